package main

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/words"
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

// criterionNames are the values of --criterion.
var criterionNames = []string{
	frame.AnyFailure: "any", frame.Yield: "yield", frame.Deflection: "deflection", frame.Drift: "drift",
	frame.Serviceability: "serviceability", frame.Buckling: "buckling",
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
	parsedVar(cmd, &options.criterion.Mode, parseCriterion, "criterion", "solve this `EVENT` alone: "+strings.Join(criterionNames, ", "))
	flags.StringVar(&options.criterion.Of, "of", "", "with --criterion, only the member or drift limit of this `NAME`")
	parsedVar(cmd, &options.criterion.Station, parsePositive, "station", "with --of, only station `N` of the member, from 1 at its start")
	flags.BoolVar(&options.analyse, "analyse", false, "analyse the frame as written, every load at its full value, and ignore its variables")
	flags.StringVar(&options.figures, "figures", "", "draw the assessment's pf curves and anthills into `FOLDER`")
	parsedVar(cmd, &options.format, parseFigureFormat, "format", "with --figures, `svg` or png (default svg)")
	jsonVar(cmd, &options.json)
	return cmd
}

func parseCriterion(text string) (frame.Mode, error) {
	if i := slices.Index(criterionNames, strings.ToLower(text)); i >= 0 {
		return frame.Mode(i), nil
	}
	return 0, fmt.Errorf("unknown criterion %q; the criteria are %s", text, strings.Join(criterionNames, ", "))
}

func parseFigureFormat(text string) (string, error) {
	if format := strings.ToLower(text); format == "svg" || format == "png" {
		return format, nil
	}
	return "", fmt.Errorf("%q is not svg or png", text)
}

// frameReport is the outcome of any of the three things that the command does.
type frameReport interface {
	write(w io.Writer)
	writeJSON(w io.Writer, title string) error
	exitError() error
}

func (o *frameOptions) run(cmd *cobra.Command, path string) error {
	if err := o.checkFlags(cmd); err != nil {
		return err
	}
	file, err := problem.LoadFrame(path)
	if err != nil {
		return err
	}
	var report frameReport
	switch {
	case o.analyse || len(file.Assessment.Variables) == 0:
		report, err = o.analyseFrame(cmd, file.Assessment)
	case o.solvesOne(cmd):
		report, err = o.solveCriterion(cmd, file)
	default:
		report, err = o.assess(cmd, file)
	}
	if err != nil {
		return err
	}
	out := cmd.OutOrStdout()
	if o.json {
		return cmp.Or(report.writeJSON(out, file.Title), report.exitError())
	}
	writeTitle(out, file.Title)
	report.write(out)
	return report.exitError()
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

// Auto gets a looser target and a smaller budget than its own, since each evaluation is a whole analysis.
const (
	criterionCOV    = 0.05
	criterionBudget = 300_000
)

// criterionReport is one criterion of a frame, solved by any method.
type criterionReport struct {
	solution
	criterion frame.Criterion
	// target is zero for any failure, which has no one target.
	target float64
}

func (o *frameOptions) solveCriterion(cmd *cobra.Command, file problem.Frame) (frameReport, error) {
	model, err := file.Assessment.Model(o.criterion)
	if err != nil {
		return nil, err
	}
	empty, err := file.Assessment.Result(frame.Tally{})
	if err != nil {
		return nil, err
	}
	// A model can carry the assessment's warnings only as assumptions.
	model.Assumptions = slices.DeleteFunc(slices.Concat(model.Assumptions, file.Assumptions), func(note string) bool {
		return slices.Contains(empty.Warnings, note)
	})
	if !cmd.Flags().Changed("method") {
		o.solver.method = "auto"
	}
	if o.solver.method == "auto" {
		o.solver.cov = cmp.Or(o.solver.cov, criterionCOV)
		effort := max(criterionCOV/o.solver.cov, 1)
		o.solver.samples = cmp.Or(o.solver.samples, int64(min(criterionBudget*effort*effort, words.MaxSamples)))
	}
	report := criterionReport{criterion: o.criterion}
	for _, estimate := range frameEstimates(empty) {
		if estimate.Criterion.Mode == o.criterion.Mode {
			report.target = estimate.Target
		}
	}
	solved, err := o.solver.solve(cmd, model)
	report.solution = solution{solved.Result, solved.Seconds, solved.Interrupted}
	report.Warnings = slices.Concat(file.Warnings, report.Warnings, empty.Warnings)
	return report, err
}

func (r criterionReport) write(w io.Writer) {
	fmt.Fprintf(w, "Criterion: %s\n\n", oneLine(r.criterion.String()))
	r.writeEstimate(w)
	if r.target > 0 {
		fmt.Fprintf(w, "\nThe target of pf = %s is %s.\n", formatPf(r.target), r.Verdict(r.target))
	}
	r.writeDesignPoint(w)
	r.writeNotes(w)
}

func (r criterionReport) writeJSON(w io.Writer, title string) error {
	object := struct {
		Title     string `json:"title,omitempty"`
		Criterion string `json:"criterion"`
		Target    number `json:"target,omitempty"`
		Verdict   string `json:"verdict,omitempty"`
		solutionJSON
	}{Title: title, Criterion: r.criterion.String(), solutionJSON: r.json()}
	if r.target > 0 {
		object.Target, object.Verdict = number(r.target), r.Verdict(r.target).String()
	}
	return writeJSON(w, object)
}
