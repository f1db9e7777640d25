package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// shapeFlags give a section by its dimensions.
type shapeFlags struct{ shape sections.Section }

var dimensionFlags = []string{"depth", "width", "tw", "tf", "radius", "bottom-width", "bottom-tf"}

func (f *shapeFlags) register(cmd *cobra.Command) {
	size := sizeOf(unit.Length)
	parsedVar(cmd, &f.shape.H, size, "depth", "custom section: overall depth, a `LENGTH` such as 600mm")
	parsedVar(cmd, &f.shape.B, size, "width", "custom section: flange width, a `LENGTH`")
	parsedVar(cmd, &f.shape.Tw, size, "tw", "custom section: web thickness, a `LENGTH`")
	parsedVar(cmd, &f.shape.Tf, size, "tf", "custom section: flange thickness, a `LENGTH`")
	quantityVar(cmd, &f.shape.R, unit.Length, "radius", "custom section: root radius, a `LENGTH`; without one it is welded")
	parsedVar(cmd, &f.shape.BottomB, size, "bottom-width", "custom section: width of an unequal bottom flange, a `LENGTH`")
	parsedVar(cmd, &f.shape.BottomTf, size, "bottom-tf", "custom section: thickness of an unequal bottom flange, a `LENGTH`")
	cmd.Flags().BoolVar(&f.shape.Welded, "welded", false, "apply the rules for welded sections to a rolled shape")
}

func (f *shapeFlags) custom(cmd *cobra.Command) bool {
	return len(givenFlags(cmd, dimensionFlags...)) > 0
}

// section returns the section of that name, or else the one that the dimensions give.
func (f *shapeFlags) section(cmd *cobra.Command, name string) (sections.Section, error) {
	if !f.custom(cmd) {
		s, err := sections.Lookup(name)
		s.Welded = f.shape.Welded
		return s, err
	}
	if name != "" {
		return sections.Section{}, usagef("give the section %q or %s, not both", name, strings.Join(givenFlags(cmd, dimensionFlags...), ", "))
	}
	if err := requireFlags(cmd, dimensionFlags[:4]...); err != nil {
		return sections.Section{}, err
	}
	s := f.shape
	s.Welded = s.Welded || s.R == 0
	return s, s.Validate()
}

// candidates returns the sections of the families that --design names.
func (f *shapeFlags) candidates(families []string) ([]sections.Section, error) {
	if len(families) == 1 && words.Key(families[0]) == "all" {
		families = nil
	}
	all, err := sections.Catalogue(families...)
	for i := range all {
		all[i].Welded = f.shape.Welded
	}
	return all, err
}

// steelFlags give a grade by name, or by its yield stress.
type steelFlags struct {
	named      sections.Grade
	custom     sections.Steel
	simplified bool
}

func (f *steelFlags) register(cmd *cobra.Command) {
	parsedVar(cmd, &f.named, sections.LookupGrade, "steel", "steel `GRADE`: "+strings.Join(sections.Grades(), ", "))
	cmd.Flags().BoolVar(&f.simplified, "table-3.1", false, "take the yield stress from EN 1993-1-1 Table 3.1, not from EN 10025")
	size := sizeOf(unit.Stress)
	parsedVar(cmd, &f.custom.Fy, size, "fy", "nominal yield `STRESS`, in place of the grade's")
	parsedVar(cmd, &f.custom.E, size, "elastic-modulus", "E, a `STRESS` (default the grade's, or 210GPa)")
	parsedVar(cmd, &f.custom.G, size, "shear-modulus", "G, a `STRESS` (default the grade's, or E/2.6 when E is given)")
}

func (f *steelFlags) given(cmd *cobra.Command) bool {
	return len(givenFlags(cmd, "steel", "table-3.1", "fy", "elastic-modulus", "shear-modulus")) > 0
}

func (f *steelFlags) grade(cmd *cobra.Command) (sections.Grade, error) {
	switch {
	case f.simplified && f.custom.Fy != 0:
		return sections.Grade{}, usagef("give --fy or --table-3.1, not both")
	case !cmd.Flags().Changed("steel") && f.custom.Fy == 0:
		return sections.Grade{}, usagef("%s needs --steel or --fy", cmd.Name())
	case !cmd.Flags().Changed("steel"):
		return sections.CustomGrade(f.custom), nil
	case f.simplified:
		grade, err := f.named.Simplified()
		return grade.With(f.custom), err
	}
	return f.named.With(f.custom), nil
}
