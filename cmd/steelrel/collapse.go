package main

import (
	"cmp"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/report"
	"github.com/steelrel/steelrel/unit"
)

type collapseOptions struct {
	input  report.CollapseInput
	shape  shapeFlags
	steel  steelFlags
	span   spanFlags
	plot   string
	output outputFlags
}

func newCollapseCommand() *cobra.Command {
	var o collapseOptions
	cmd := &cobra.Command{
		Use:   "collapse",
		Short: "Find the load at which an imperfect member collapses",
		Long: `Find the multiple of its loads at which an imperfect member collapses, by a geometrically
and materially nonlinear analysis (GMNIA). No partial factor is applied.

` + spanHelp + `

A LOAD may also be axial: 500kN:compression or 500kN:tension.`,
		Example: `  steelrel collapse --section "IPE 330" --steel S355 --length 6m --load 10kN/m --plot collapse.svg
  steelrel collapse --section "HEB 200" --steel S355 --length 5m --load 400kN:compression --load 50kNm --in-plane-bow L/1000`,
		Args: noArgs,
		RunE: func(cmd *cobra.Command, _ []string) error { return o.run(cmd) },
	}
	flags, in := cmd.Flags(), &o.input
	flags.SortFlags = false
	flags.StringVar(&o.shape.Section, "section", "", "`NAME` of an I-section or a hot-finished hollow section, such as \"IPE 330\"")
	o.steel.register(cmd)
	o.span.register(cmd)
	flags.StringArrayVar(&in.Loads, "load", nil, "a `LOAD`; repeat it to add loads")
	textVar(cmd, &in.LoadHeight, beam.ParseHeight, "load-height", "`HEIGHT` of the line and point loads (default top)")
	flags.BoolVar(&in.SelfWeight, "self-weight", false, "add the member's own weight, which rises with the loads")
	textVar(cmd, &in.Imperfection, words.NewChoices("imperfection", "mode sine", collapse.Mode, collapse.Sine).Parse,
		"imperfection", "`SHAPE` of the bow: mode, the first buckling mode, or a lateral sine (default mode)")
	textVar(cmd, &in.Bow, collapse.ParseBow, "bow", "`SIZE` of the bow, as in L/500 or 6mm (default L/1000)")
	textVar(cmd, &in.InPlaneBow, collapse.ParseBow, "in-plane-bow", "`SIZE` of a second bow, in the plane of bending (default none)")
	textVar(cmd, &in.ResidualStress, unit.Stress.Parse, "residual-stress", "the residual `STRESS` (default by the section)")
	textVar(cmd, &in.ResidualPattern, words.NewChoices("residual pattern", "rolled welded", collapse.Rolled, collapse.Welded).Parse,
		"residual-pattern", "its `PATTERN` in an I-section: rolled or welded (default by the section)")
	parsedVar(cmd, &in.Elements, parsePositive, "elements", "use at least `N` elements, to check the mesh")
	o.shape.register(cmd)
	flags.StringVar(&o.plot, "plot", "", "draw the path, the shape and the spread of yield into `FILE`, a .svg or .png")
	o.output.register(cmd)
	return cmd
}

func (o *collapseOptions) run(cmd *cobra.Command) error {
	if err := o.checkFlags(cmd); err != nil {
		return err
	}
	o.input.SectionInput, o.input.SteelInput, o.input.SpanInput = o.shape.SectionInput, o.steel.SteelInput, o.span.SpanInput
	r, err := o.input.Analyse(cmd.Context())
	if err != nil {
		return err
	}
	if r.Units = o.output.units; o.plot != "" {
		if err = r.Figure().Save(o.plot); err != nil {
			err = fmt.Errorf("--plot: %w", err)
		}
	}
	return cmp.Or(printReport(cmd, o.output.json, r), err)
}

// checkFlags finds the faults of the command line, as against those of the member.
func (o *collapseOptions) checkFlags(cmd *cobra.Command) error {
	if !cmd.Flags().Changed("section") && !o.shape.custom(cmd) {
		return usagef(`collapse needs --section, as in --section "IPE 330", or dimensions`)
	}
	_, gradeErr := o.steel.grade(cmd)
	span, spanErr := o.span.span(cmd)
	_, loadErr := span.ParseLoad(beam.Height{}, o.input.Loads...)
	if len(o.input.Loads) == 0 && !o.input.SelfWeight {
		return cmp.Or(gradeErr, spanErr, usagef("collapse needs --load, such as 10kN/m, 20kN@1.5m or 500kN:compression"))
	}
	return cmp.Or(o.shape.checkGiven(cmd), gradeErr, spanErr, flagError("load", loadErr))
}
