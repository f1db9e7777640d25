package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// shapeFlags give a section by its dimensions.
type shapeFlags struct{ beam.SectionInput }

var dimensionFlags = []string{"depth", "width", "tw", "tf", "radius", "bottom-width", "bottom-tf"}

func (f *shapeFlags) register(cmd *cobra.Command) {
	size := sizeOf(unit.Length)
	textVar(cmd, &f.Depth, size, "depth", "custom section: overall depth, a `LENGTH` such as 600mm")
	textVar(cmd, &f.Width, size, "width", "custom section: flange width, a `LENGTH`")
	textVar(cmd, &f.Tw, size, "tw", "custom section: web thickness, a `LENGTH`")
	textVar(cmd, &f.Tf, size, "tf", "custom section: flange thickness, a `LENGTH`")
	textVar(cmd, &f.Radius, unit.Length.Parse, "radius", "custom section: root radius, a `LENGTH`; without one it is welded")
	textVar(cmd, &f.BottomWidth, size, "bottom-width", "custom section: width of an unequal bottom flange, a `LENGTH`")
	textVar(cmd, &f.BottomTf, size, "bottom-tf", "custom section: thickness of an unequal bottom flange, a `LENGTH`")
	cmd.Flags().BoolVar(&f.Welded, "welded", false, "apply the rules for welded sections to a rolled shape")
}

func (f *shapeFlags) custom(cmd *cobra.Command) bool {
	return len(givenFlags(cmd, dimensionFlags...)) > 0
}

// section returns the I-section of that name, or else the one that the dimensions give.
func (f *shapeFlags) section(cmd *cobra.Command, name string) (sections.Section, error) {
	f.Section = name
	s, err := f.ISection()
	return s, cmp.Or(f.checkGiven(cmd), err)
}

// anyShape is section, but takes the name of a hollow section too.
func (f *shapeFlags) anyShape(cmd *cobra.Command, name string) (sections.Shape, error) {
	f.Section = name
	shape, err := f.Shape()
	return shape, cmp.Or(f.checkGiven(cmd), err)
}

func (f *shapeFlags) checkGiven(cmd *cobra.Command) error {
	switch {
	case !f.custom(cmd):
		return nil
	case f.Section != "":
		return usagef("give the section %q or %s, not both", f.Section, strings.Join(givenFlags(cmd, dimensionFlags...), ", "))
	}
	return requireFlags(cmd, dimensionFlags[:4]...)
}

// candidates returns the sections of the families that --design names.
func (f *shapeFlags) candidates(families []string) ([]sections.Section, error) {
	all, err := sections.Catalogue(families...)
	for i := range all {
		all[i].Welded = f.Welded
	}
	return all, err
}

// steelFlags give a grade by name, or by its yield stress.
type steelFlags struct{ beam.SteelInput }

func (f *steelFlags) register(cmd *cobra.Command) {
	textVar(cmd, &f.Steel, sections.ParseGrade, "steel", "steel `GRADE`: "+strings.Join(sections.Grades(), ", "))
	cmd.Flags().BoolVar(&f.Table31, "table-3.1", false, "take the yield stress from EN 1993-1-1 Table 3.1, not from EN 10025")
	size := sizeOf(unit.Stress)
	textVar(cmd, &f.Fy, size, "fy", "nominal yield `STRESS`, in place of the grade's")
	textVar(cmd, &f.ElasticModulus, size, "elastic-modulus", "E, a `STRESS` (default the grade's, or 210GPa)")
	textVar(cmd, &f.ShearModulus, size, "shear-modulus", "G, a `STRESS` (default the grade's, or E/2.6 when E is given)")
}

func (f *steelFlags) given(cmd *cobra.Command) bool {
	return len(givenFlags(cmd, "steel", "table-3.1", "fy", "elastic-modulus", "shear-modulus")) > 0
}

func (f *steelFlags) grade(cmd *cobra.Command) (sections.Grade, error) {
	switch {
	case f.Table31 && f.Fy != "":
		return sections.Grade{}, usagef("give --fy or --table-3.1, not both")
	case f.Steel == "" && f.Fy == "":
		return sections.Grade{}, usagef("%s needs --steel or --fy", cmd.Name())
	}
	return f.Grade()
}
