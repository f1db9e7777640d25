package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/report"
)

// beamSamples is the size of a crude run that is given neither --samples nor --cov.
const beamSamples = 10_000_000

type beamOptions struct {
	section             string
	design              []string
	shape               shapeFlags
	steel               steelFlags
	span                spanFlags
	permanent, variable loadFlags
	height              beam.Height
	selfWeight          bool
	curve               curveFlags
	factors             factorFlags
	model               beam.ResistanceModel
	statistics          []string
	target              targetFlags
	solver              solverFlags
	output              outputFlags
}

const beamHelp = `Check a beam for lateral-torsional buckling, and find its probability of failure in 50 years.

` + spanHelp + `
  SPEC    a variable of the report, then any of a distribution, mean= or bias=, and sd= or cov=.

For a beam that is held along its length, see "steelrel floor". For a pf that rests on the
collapse analysis, and for snow or wind, see "steelrel member".`

func newBeamCommand() *cobra.Command {
	var o beamOptions
	cmd := &cobra.Command{
		Use:   "beam",
		Short: "Check a beam for buckling and find its probability of failure",
		Long:  beamHelp,
		Example: `  steelrel beam --section "IPE 200" --steel S235 --length 3.02m --permanent 12kNm --variable 12kNm
  steelrel beam --section "IPE 330" --steel S235 --length 5.7m --permanent 9.56kN/m --variable 6.25kN/m \
      --load-height top --curve ec3-rolled
  steelrel beam --design IPE,HEA --steel S355 --length 8m --permanent 5kN/m --variable 60kN --restraint mid`,
		Args: noArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&o.section, "section", "", "`NAME` of a catalogue section, such as \"IPE 200\"")
	designVar(cmd, &o.design)
	o.steel.register(cmd)
	o.span.register(cmd)
	o.permanent.register(cmd, "permanent")
	o.variable.register(cmd, "variable")
	cmd.Flags().BoolVar(&o.selfWeight, "self-weight", false, "add the beam's own weight to the permanent load")
	parsedVar(cmd, &o.height, beam.ParseHeight, "load-height", "`HEIGHT` of the line and point loads (default shear-centre)")
	o.shape.register(cmd)
	o.curve.register(cmd)
	o.factors.register(cmd)
	parsedVar(cmd, &o.model, beam.ParseResistanceModel, "model", "`MODEL` of the random resistance: auto, kala, kala-quartic, kudzys (default auto)")
	statisticVar(cmd, &o.statistics)
	o.target.register(cmd)
	o.solver.register(cmd, "mc")
	o.output.register(cmd)
	return cmd
}

func (o *beamOptions) run(cmd *cobra.Command) error {
	designing := cmd.Flags().Changed("design")
	switch named := cmd.Flags().Changed("section") || o.shape.custom(cmd); {
	case designing && named:
		return usagef("--design chooses the section, so give none")
	case !designing && !named:
		return usagef(`beam needs --section, as in --section "IPE 200", or dimensions, or --design`)
	}
	b, err := o.beam(cmd)
	if err := cmp.Or(o.target.check(), err); err != nil {
		return err
	}
	if designing {
		return o.runDesign(cmd, b)
	}
	if b.Section, err = o.shape.section(cmd, o.section); err != nil {
		return err
	}
	defaults, err := b.Inputs()
	if err != nil {
		return err
	}
	if b.Statistics, err = beam.ParseStatistics(defaults, o.statistics...); err != nil {
		return flagError("statistic", err)
	}
	if o.solver.method == "mc" && o.solver.samples == 0 && o.solver.cov == 0 {
		o.solver.samples = beamSamples
	}
	r, err := report.AssessBeam(cmd.Context(), b, flagSolver{cmd, &o.solver})
	if err != nil && !r.Interrupted {
		return err
	}
	r.Target, r.Units = o.target.Target, o.output.units
	return cmp.Or(printReport(cmd, o.output.json, r), err)
}

// beam returns all of the beam but its section and statistics.
func (o *beamOptions) beam(cmd *cobra.Command) (beam.Beam, error) {
	span, spanErr := o.span.span(cmd)
	grade, gradeErr := o.steel.grade(cmd)
	curve, curveErr := o.curve.curve(cmd)
	permanent, permanentErr := o.permanent.load(span, o.height)
	variable, variableErr := o.variable.load(span, o.height)
	if len(o.permanent.parts)+len(o.variable.parts) == 0 && !o.selfWeight {
		variableErr = usagef("beam needs --permanent or --variable, such as 12kNm, 5kN/m or 20kN@1.5m")
	}
	return beam.Beam{
		Grade: grade, Length: span.Length, Left: span.Left, Right: span.Right, Restraints: span.Restraints,
		Permanent: permanent, Variable: variable, SelfWeight: o.selfWeight,
		Curve: curve, Factors: o.factors.Factors, ResistanceModel: o.model,
	}, cmp.Or(spanErr, gradeErr, curveErr, permanentErr, variableErr)
}
