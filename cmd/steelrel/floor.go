package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/report"
	"github.com/steelrel/steelrel/unit"
)

type floorOptions struct {
	floor      beam.Floor
	section    string
	shape      shapeFlags
	steel      steelFlags
	factors    factorFlags
	statistics []string
	target     targetFlags
	mode       beam.FloorMode
	solver     solverFlags
	output     outputFlags
}

func newFloorCommand() *cobra.Command {
	var o floorOptions
	cmd := &cobra.Command{
		Use:   "floor",
		Short: "Check a restrained floor beam in bending, shear and deflection",
		Long: `Check a simply supported beam under uniform load, whose top flange the floor holds along its length,
and find its probability of failure in 50 years in bending, in shear and in deflection.

  SPEC    a variable of the report, then any of a distribution, mean= or bias=, and sd= or cov=.

For a beam that can buckle sideways, see "steelrel beam".`,
		Example: `  steelrel floor --section "IPE 360" --steel S235 --length 6m --permanent 15kN/m --variable 15kN/m`,
		Args:    noArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.StringVar(&o.section, "section", "", "`NAME` of a catalogue section, such as \"IPE 360\"")
	parsedVar(cmd, &o.floor.Length, sizeOf(unit.Length), "length", "the span, a `LENGTH` such as 6m or 20ft")
	o.steel.register(cmd)
	summedLoadVar(cmd, &o.floor.Permanent, "permanent")
	summedLoadVar(cmd, &o.floor.Variable, "variable")
	flags.BoolVar(&o.floor.SelfWeight, "self-weight", false, "add the beam's own weight to the permanent load")
	parsedVar(cmd, &o.floor.SpanRatio, beam.ParseDeflectionLimit, "deflection-limit", "allowed deflection, a `SHARE` of the span (default L/350)")
	flags.BoolVar(&o.floor.VariableDeflection, "variable-deflection", false, "apply that limit to the variable load alone")
	o.shape.register(cmd)
	o.factors.register(cmd)
	_ = flags.MarkHidden("gamma-g-inf") // No load on a floor beam is favourable. The flag exists, so this cannot fail.
	statisticVar(cmd, &o.statistics)
	o.target.register(cmd)
	flags.Lookup("target-beta").Usage += "; deflection keeps 1.5"
	parsedVar(cmd, &o.mode, beam.ParseFloorMode, "mode", "find pf for one `MODE`: bending, shear, deflection (default all)")
	o.solver.register(cmd, "form")
	o.output.register(cmd)
	return cmd
}

// summedLoadVar adds a line load flag whose repeats add up, as those of the beam command do.
func summedLoadVar(cmd *cobra.Command, dst *float64, name string) {
	parsedVar(cmd, dst, func(text string) (float64, error) {
		load, err := unit.LineLoad.Parse(text)
		return *dst + load, err
	}, name, "characteristic "+name+" `LOAD`, such as 15kN/m; repeats add up")
}

func (o *floorOptions) run(cmd *cobra.Command) error {
	modes := beam.FloorModes()
	if cmd.Flags().Changed("mode") {
		modes = []beam.FloorMode{o.mode}
	} else if o.solver.shards.given(cmd) {
		return usagef("a run folder holds one mode: choose it with --mode")
	}
	if err := o.completeFloor(cmd); err != nil {
		return err
	}
	r, err := report.AssessFloor(cmd.Context(), o.floor, flagSolver{cmd, &o.solver}, modes...)
	if err != nil && !r.Interrupted {
		return err
	}
	r.Target, r.Units = o.target.Target, o.output.units
	return cmp.Or(printReport(cmd, o.output.json, r), err)
}

func (o *floorOptions) completeFloor(cmd *cobra.Command) (err error) {
	if !cmd.Flags().Changed("section") && !o.shape.custom(cmd) {
		return usagef(`floor needs --section, as in --section "IPE 360", or dimensions`)
	}
	if err := cmp.Or(requireFlags(cmd, "length"), o.target.check()); err != nil {
		return err
	}
	f := &o.floor
	f.Factors = o.factors.Factors
	if f.Section, err = o.shape.section(cmd, o.section); err != nil {
		return err
	}
	if f.Grade, err = o.steel.grade(cmd); err != nil {
		return err
	}
	defaults, err := f.InputsOf(beam.FloorModes()...)
	if err != nil {
		return err
	}
	f.Statistics, err = beam.ParseStatistics(defaults, o.statistics...)
	return flagError("statistic", err)
}
