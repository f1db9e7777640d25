package main

import (
	"cmp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/report"
)

func designVar(cmd *cobra.Command, dst *[]string) {
	cmd.Flags().StringSliceVar(dst, "design", nil, "find the lightest section of these `FAMILIES`, or of all, by the code and by reliability")
}

// designFamilies returns those that --design names, and none for all.
func designFamilies(cmd *cobra.Command, families []string, solver *solverFlags) ([]string, error) {
	if solver.shards.given(cmd) {
		return nil, usagef("--design solves many short runs, and takes no shards")
	}
	if len(families) == 1 && words.Key(families[0]) == "all" {
		return nil, nil
	}
	return families, nil
}

// runDesign finds the lightest section by the code and the lightest by reliability.
func (o *beamOptions) runDesign(cmd *cobra.Command, b beam.Beam) error {
	families, err := designFamilies(cmd, o.design, &o.solver)
	if err != nil {
		return err
	}
	design := calibrate.Design{Beam: b, Target: calibrate.Target{Beta: o.target.Index()}}
	if design.Sections, err = o.shape.candidates(families); err != nil {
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
