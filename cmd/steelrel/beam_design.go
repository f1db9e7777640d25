package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/report"
)

// runDesign finds the lightest section by the code and the lightest by reliability.
func (o *beamOptions) runDesign(cmd *cobra.Command, b beam.Beam) (err error) {
	if o.solver.shards.given(cmd) {
		return usagef("--design solves many short runs, and takes no shards")
	}
	design := calibrate.Design{Beam: b, Target: calibrate.Target{Beta: o.target.Index()}}
	if design.Sections, err = o.shape.candidates(o.design); err != nil {
		return err
	}
	if err := o.designStatistics(&design); err != nil {
		return err
	}
	if !cmd.Flags().Changed("method") {
		o.solver.method = "auto"
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	if design.Solver, err = o.solver.solver(bar); err != nil {
		return err
	}
	found, err := design.Run(cmd.Context())
	bar.Close()
	if err != nil {
		return err
	}
	for _, c := range slices.Compact([]*calibrate.Candidate{found.ByCode, found.ByReliability}) {
		if c != nil {
			diag.Add(&c.Warnings, &c.Diagnostics, o.solver.ignoredFlags(cmd)...)
		}
	}
	return printReport(cmd, o.output.json, report.Design{Choice: found, Target: o.target.Target, Units: o.output.units})
}

// designStatistics reads --statistic against the first section that has the variables it names.
func (o *beamOptions) designStatistics(design *calibrate.Design) (first error) {
	b := design.Beam
	for _, b.Section = range design.Sections {
		inputs, err := b.Inputs()
		if err == nil {
			if design.Beam.Statistics, err = beam.ParseRelativeStatistics(inputs, o.statistics...); err == nil {
				return nil
			}
			err = flagError("statistic", err)
		}
		first = cmp.Or(first, err)
	}
	return first
}
