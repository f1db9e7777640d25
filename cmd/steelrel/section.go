package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/report"
	"github.com/steelrel/steelrel/sections"
)

type sectionFlags struct {
	shape    shapeFlags
	steel    steelFlags
	families []string
	list     bool
	json     bool
}

func newSectionCommand() *cobra.Command {
	var flags sectionFlags
	cmd := &cobra.Command{
		Use:   "section NAME",
		Short: "Print a section's properties, or list the catalogue",
		Example: `  steelrel section "HE 300 B" --steel S355
  steelrel section "SHS 200x6.3"
  steelrel section --family IPE,HEA
  steelrel section --depth 600mm --width 300mm --tw 10mm --tf 20mm --bottom-width 150mm`,
		// A name may be typed without quotes: steelrel section IPE 200.
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, strings.Join(args, " ")) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().BoolVar(&flags.list, "list", false, "list all the I-sections")
	cmd.Flags().StringSliceVar(&flags.families, "family", nil, "list these `FAMILIES`: "+strings.Join(sections.ShapeFamilies(), ", "))
	flags.steel.register(cmd)
	flags.shape.register(cmd)
	jsonVar(cmd, &flags.json)
	return cmd
}

func (f *sectionFlags) run(cmd *cobra.Command, name string) error {
	if _, err := sections.Shapes(name); err == nil {
		f.families, name = append(f.families, name), ""
	}
	listing, single := f.list || len(f.families) > 0, name != "" || f.shape.custom(cmd)
	switch {
	case listing && (single || f.shape.Welded):
		return usagef("give one section or ask for a list, not both")
	case listing:
		return f.runList(cmd)
	case !single:
		return usagef(`section needs a name such as "IPE 200", dimensions, --family or --list`)
	}
	s, err := f.shape.anyShape(cmd, name)
	if err != nil {
		return err
	}
	r, err := f.report(cmd, s)
	if err != nil {
		return err
	}
	return printReport(cmd, f.json, r)
}

func (f *sectionFlags) report(cmd *cobra.Command, s sections.Shape) (report.Section, error) {
	if !f.steel.given(cmd) {
		return report.NewSection(s, nil)
	}
	grade, err := f.steel.grade(cmd)
	if err != nil {
		return report.Section{}, err
	}
	return report.NewSection(s, &grade)
}

func (f *sectionFlags) runList(cmd *cobra.Command) error {
	families := f.families
	if len(families) == 0 {
		families = sections.Families()
	}
	all, err := sections.Shapes(families...)
	if err != nil {
		return err
	}
	catalogue := make(report.Catalogue, len(all))
	for i, s := range all {
		if catalogue[i], err = f.report(cmd, s); err != nil {
			return err
		}
	}
	return printReport(cmd, f.json, catalogue)
}
