package main

import (
	"cmp"
	"errors"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/report"
)

type memberOptions struct {
	checkOnly, exact bool
	design           []string
	target           targetFlags
	snow             siteFlags
	solver           solverFlags
	output           outputFlags
	out              string
}

const memberHelp = `Check a beam, a column or a beam-column by a design code, and find its probability of failure
in 50 years from its collapse analysis.

` + spanHelp + `
  SPEC    a variable of the report, then any of a distribution, mean= or bias=, and sd= or cov=.

A LOAD may also be axial: 500kN:compression or 500kN:tension. Loads of one kind act together,
unless they have names: --wind down=2kN/m --wind up=-3kN/m are two, and either may act alone.` + scheduleHelp

func newMemberCommand() *cobra.Command {
	var o memberOptions
	cmd := &cobra.Command{
		Use:   "member [FILE]",
		Short: "Check a beam or a column, and find its probability of failure",
		Long:  memberHelp,
		Example: `  steelrel member --section "IPE 330" --steel S355 --length 6m --permanent 5kN/m --imposed 8kN/m
  steelrel member --section W14x90 --steel A992 --length 30ft --restraint mid --code aisc --units us \
      --permanent 140kip:compression --imposed 420kip:compression --check-only`,
		Args: scheduleArg,
		RunE: o.run,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	for _, field := range member.Fields() {
		switch {
		case field.Switch:
			flags.Bool(field.Name, false, field.Help)
		case field.List:
			flags.StringArray(field.Name, nil, field.Help)
		default:
			flags.String(field.Name, "", field.Help)
		}
	}
	designVar(cmd, &o.design)
	flags.BoolVar(&o.checkOnly, "check-only", false, "make the code check, and find no probability")
	o.snow.register(cmd)
	o.target.register(cmd)
	flags.BoolVar(&o.exact, "exact", false, "run the collapse analysis at every sample, with no response surface")
	o.solver.register(cmd, "importance")
	reportVar(cmd)
	flags.String("mark", "", "with --report, the member's `NAME`; of a schedule, the one member to report")
	o.output.register(cmd)
	flags.StringVar(&o.out, "out", "", "write a schedule's results to a `FILE`, .csv or .xlsx")
	return cmd
}

func (o *memberOptions) run(cmd *cobra.Command, args []string) error {
	input, err := memberInput(cmd)
	if err != nil {
		return err
	}
	if len(args) > 0 {
		return o.runSchedule(cmd, args[0], input)
	}
	m, err := input.Member()
	if err != nil {
		return asFlagError(err)
	}
	designing := cmd.Flags().Changed("design")
	if input.Section == "" && input.Depth == "" && !designing {
		return usagef(`member needs --section, as in --section "IPE 330", or dimensions, or --design`)
	}
	if m, err = o.snow.apply(m); err != nil {
		return err
	}
	if err := o.target.check(); err != nil {
		return err
	}
	if designing {
		return o.runDesign(cmd, m)
	}
	if o.checkOnly {
		c, err := m.Check(cmd.Context())
		if err != nil {
			return err
		}
		return printReport(cmd, o.output.json, report.MemberCheck{Member: m, Check: c, Units: o.output.units})
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	r, err := report.AssessMember(cmd.Context(), m, o.method(cmd, bar))
	if bar.Close(); err != nil && !r.Interrupted {
		return err
	}
	r.Target, r.Units = o.target.Target, o.output.units
	return cmp.Or(printReport(cmd, o.output.json, r), err)
}

// method leaves importance sampling to the library, which knows the design points.
func (o *memberOptions) method(cmd *cobra.Command, bar *statusline.Bar) member.Method {
	f := &o.solver
	method := member.Method{Exact: o.exact, Samples: f.samples, TargetCOV: f.cov, Seed: f.seed, Workers: f.workers, Progress: bar.Update}
	if f.method != "importance" || f.shards.given(cmd) {
		method.Solver = flagSolver{cmd, f}
	}
	return method
}

// memberInput gathers the flags that are given.
func memberInput(cmd *cobra.Command) (input member.Input, err error) {
	for _, field := range member.Fields() {
		flag := cmd.Flags().Lookup(field.Name)
		if !flag.Changed {
			continue
		}
		texts := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			texts = list.GetSlice()
		}
		if err := input.Set(field.Name, texts...); err != nil {
			return input, asFlagError(err)
		}
	}
	return input, nil
}

// asFlagError spells the key of an input's error as a flag.
func asFlagError(err error) error {
	var keyed *words.KeyError
	if !errors.As(err, &keyed) {
		return usagef("%w", err)
	}
	return flagError(strings.ReplaceAll(keyed.Key, "_", "-"), keyed.Err)
}
