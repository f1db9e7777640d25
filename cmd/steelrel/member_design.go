package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/report"
	"github.com/steelrel/steelrel/sections"
)

func (o *memberOptions) runDesign(cmd *cobra.Command, m member.Member) error {
	if len(givenFlags(cmd, append([]string{"section"}, dimensionFlags...)...)) > 0 {
		return usagef("--design chooses the section, so give none")
	}
	families, err := designFamilies(cmd, o.design, &o.solver)
	shapes, shapesErr := sections.Shapes(families...)
	if err := cmp.Or(err, shapesErr); err != nil {
		return err
	}
	bar := statusline.NewBar(cmd.ErrOrStderr())
	choice, err := calibrate.MemberDesign{Member: m, Sections: shapes, Target: calibrate.Target{Beta: o.target.Index()},
		Method: o.method(cmd, new(statusline.Bar)), CheckOnly: o.checkOnly, Progress: bar.Update}.Run(cmd.Context())
	if bar.Close(); err != nil {
		return err
	}
	return printReport(cmd, o.output.json, report.MemberDesign{MemberChoice: choice, Target: o.target.Target, Units: o.output.units})
}
