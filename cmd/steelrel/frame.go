package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/report"
)

type frameOptions struct {
	solver    solverFlags
	criterion frame.Criterion
	analyse   bool
	figures   string
	format    string
	json      bool
}

func newFrameCommand() *cobra.Command {
	options := frameOptions{format: "svg"}
	cmd := &cobra.Command{
		Use:   "frame FILE",
		Short: "Analyse a planar frame, or assess its reliability",
		Long: `Analyse the planar frame of a TOML file or, if the file has variables, assess its reliability.

An assessment gives the probabilities of yield, deflection and drift everywhere in the frame from
one pass of Monte Carlo samples. For a probability too small for that, solve one --criterion alone.`,
		Example: `  steelrel frame portal.toml --samples 1e6 --figures out
  steelrel frame portal.toml --analyse
  steelrel frame portal.toml --criterion yield --of left_column --method subset`,
		Args: oneArg("a frame file"),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0]) },
	}
	options.solver.register(cmd, "mc")
	flags := cmd.Flags()
	flags.Lookup("method").Usage = "solve one criterion by `NAME`: " + strings.Join(report.Methods(), ", ") + " (default auto with --criterion)"
	parsedVar(cmd, &options.criterion.Mode, frame.ParseMode, "criterion", "solve this `EVENT` alone: "+strings.Join(frame.ModeKeys(), ", "))
	flags.StringVar(&options.criterion.Of, "of", "", "with --criterion, only the member or drift limit of this `NAME`")
	parsedVar(cmd, &options.criterion.Station, parsePositive, "station", "with --of, only station `N` of the member, from 1 at its start")
	flags.BoolVar(&options.analyse, "analyse", false, "analyse the frame as written, every load at its full value, and ignore its variables")
	flags.StringVar(&options.figures, "figures", "", "draw the assessment's pf curves and anthills into `FOLDER`")
	parsedVar(cmd, &options.format, parseFigureFormat, "format", "with --figures, `svg` or png (default svg)")
	reportVar(cmd)
	jsonVar(cmd, &options.json)
	return cmd
}

func parseFigureFormat(text string) (string, error) {
	if format := strings.ToLower(text); format == "svg" || format == "png" {
		return format, nil
	}
	return "", fmt.Errorf("%q is not svg or png", text)
}

func (o *frameOptions) run(cmd *cobra.Command, path string) error {
	if err := o.checkFlags(cmd); err != nil {
		return err
	}
	file, err := problem.LoadFrameContext(cmd.Context(), path)
	switch {
	case err != nil:
		return err
	case o.analyse || len(file.Assessment.Variables) == 0:
		return o.analyseFrame(cmd, file)
	case o.solvesOne(cmd):
		return o.solveCriterion(cmd, file)
	}
	return o.assess(cmd, file)
}

func (o *frameOptions) solvesOne(cmd *cobra.Command) bool {
	return cmd.Flags().Changed("criterion") || o.solver.method != "mc"
}

func (o *frameOptions) checkFlags(cmd *cobra.Command) error {
	for _, pair := range [][2]string{{"of", "criterion"}, {"station", "of"}, {"format", "figures"}} {
		if cmd.Flags().Changed(pair[0]) && !cmd.Flags().Changed(pair[1]) {
			return usagef("--%s needs --%s", pair[0], pair[1])
		}
	}
	switch {
	case o.solvesOne(cmd) && o.figures != "":
		return usagef("--figures draws the whole assessment, so it cannot go with --criterion or a --method other than mc")
	case !o.solvesOne(cmd) && cmd.Flags().Changed("cov"):
		return usagef("--cov needs a --criterion whose pf it is to hold for; for the whole assessment give --samples")
	}
	return nil
}

func (o *frameOptions) analyseFrame(cmd *cobra.Command, file problem.Frame) (err error) {
	why := map[bool]string{true: "so it cannot go with --analyse", false: "but the file has no [variables], so nothing is random"}[o.analyse]
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if flag.Name != "json" && flag.Name != "analyse" && flag.Name != "report" {
			err = usagef("--%s is for an assessment, %s", flag.Name, why)
		}
	})
	if err != nil {
		return err
	}
	analysis, err := file.Assessment.Analyse(cmd.Context())
	if err != nil {
		return err
	}
	return printReport(cmd, o.json, report.FrameAnalysis{Title: file.Title, Analysis: analysis, Input: file})
}

func (o *frameOptions) solveCriterion(cmd *cobra.Command, file problem.Frame) error {
	model, err := file.Model(cmd.Context(), o.criterion)
	if err != nil {
		return err
	}
	if s := &o.solver; s.method == "auto" || !cmd.Flags().Changed("method") {
		s.method = "auto"
		s.cov, s.samples = frame.AutoSettings(s.cov, s.samples)
	}
	solved, err := o.solver.solve(cmd, model)
	if err != nil {
		return err
	}
	solved.Title = file.Title
	r := report.FrameCriterion{Solution: solved, Criterion: o.criterion, Target: file.Assessment.Target(o.criterion.Mode), Input: file}
	return cmp.Or(printReport(cmd, o.json, r), exitError(solved.Interrupted))
}

func (o *frameOptions) assess(cmd *cobra.Command, file problem.Frame) error {
	if err := os.MkdirAll(cmp.Or(o.figures, "."), 0o777); err != nil {
		return fmt.Errorf("--figures: %w", err)
	}
	a, start := file.Assessment, time.Now()
	a.Samples, a.Seed, a.Workers = o.solver.samples, o.solver.seed, o.solver.workers
	result, err := o.sample(cmd, a)
	r := report.FrameAssessment{Title: file.Title, Result: file.Annotate(result), Seconds: time.Since(start).Seconds(), Input: file}
	if r.Interrupted = errors.Is(err, context.Canceled) && result.Samples > 0; err != nil && !r.Interrupted {
		return err
	}
	if err == nil && o.figures != "" { // A figure's failure must not lose the result.
		if err = plots.SaveFrameFigures(cmd.Context(), o.figures, o.format, file.Title, a, result); err != nil {
			err = fmt.Errorf("--figures: %w", err)
		}
	}
	return cmp.Or(printReport(cmd, o.json, r), err)
}

func (o *frameOptions) sample(cmd *cobra.Command, a frame.Assessment) (frame.Result, error) {
	if o.solver.shards.given(cmd) {
		return runShards(cmd.Context(), cmd, o.solver.shards, func(progress func(done, total int64)) cluster.Job[frame.Result] {
			a.Progress = progress
			return cluster.Frame(a)
		})
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	defer bar.Close()
	a.Progress = bar.Update
	return a.Run(cmd.Context())
}
