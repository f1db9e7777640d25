package main

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/report"
)

const scheduleHelp = `

FILE is a schedule: a CSV file or an .xlsx workbook with a row for each member. Its columns are mark
and the names of the flags, which stand for its empty cells. A unit may be in the heading: Length (m).`

// scheduleFlags are those that a schedule takes, besides the fields of a member and a station's snow.
var scheduleFlags = []string{"check-only", "class", "target-beta", "exact", "method", "samples", "cov", "seed", "workers", "units", "json", "out", "report", "mark"}

// scheduleArg allows one file, and the flags that go with it or without it.
func scheduleArg(cmd *cobra.Command, args []string) (err error) {
	if len(args) == 0 && cmd.Flags().Changed("out") {
		return usagef("--out writes the results of a schedule, so it needs a FILE")
	} else if len(args) == 0 {
		return nil
	}
	if _, missing := os.Stat(table.File(args[0])); missing != nil && !strings.ContainsAny(args[0], "./\\") {
		return noArgs(cmd, args) // the second half of --section IPE 330
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if !slices.Contains(scheduleFlags, flag.Name) && !strings.HasPrefix(flag.Name, "snow-") && new(member.Input).Set(flag.Name) != nil {
			err = usagef("--%s does not apply to a schedule", flag.Name)
		}
	})
	return cmp.Or(err, noArgs(cmd, args[1:]))
}

func (o *memberOptions) runSchedule(cmd *cobra.Command, path string, defaults member.Input) (err error) {
	save := cmd.Flags().Changed("out")
	if save {
		err = flagError("out", table.CheckOutput(o.out, path, o.snow.file.Path))
	}
	snow, snowErr := o.snow.model()
	if err = cmp.Or(err, snowErr, o.target.check()); err != nil {
		return err
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	in := report.ScheduleInput{Path: path, Defaults: defaults, Snow: snow, Target: o.target.Target, Units: o.output.units,
		CheckOnly: o.checkOnly, Method: o.method(cmd, bar), Brief: !cmd.Flags().Changed("report")}
	if f := o.solver; in.Method.Solver != nil {
		f.workers = 1 // the rows have the cores, and the bar
		if in.Method.Solver, err = f.solver(new(statusline.Bar)); err != nil {
			return err
		}
	}
	if o.output.json {
		if in.Stream = cmd.OutOrStdout(); statusline.New(os.Stdout).OnTerminal() {
			in.Method.Progress = nil // the rows show it
		}
	}
	s, err := report.AssessSchedule(cmd.Context(), in)
	if bar.Close(); err != nil && !s.Interrupted {
		return err
	}
	if !o.output.json {
		fmt.Fprint(cmd.OutOrStdout(), s.Text())
	}
	if save {
		err = cmp.Or(s.Save(o.out), err)
	}
	return cmp.Or(err, savePage(cmd, s), s.Err())
}
