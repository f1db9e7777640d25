package report

import (
	"cmp"
	"context"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// CollapseInput is the input of "steelrel collapse". What it leaves out is nominal; see [collapse.Member].
type CollapseInput struct {
	beam.SectionInput
	beam.SteelInput
	beam.SpanInput
	// Loads are read by [beam.Span.ParseLoad], and LoadHeight by [beam.ParseHeight]. An empty one means the top face.
	Loads      []string `json:"load,omitempty"`
	LoadHeight string   `json:"load_height,omitempty"`
	// SelfWeight adds the member's own weight at its centroid. It rises with the other loads.
	SelfWeight bool `json:"self_weight,omitempty"`

	// Imperfection is "mode" or "sine". The bows are read by [collapse.ParseBow].
	Imperfection string `json:"imperfection,omitempty"`
	Bow          string `json:"bow,omitempty"`
	InPlaneBow   string `json:"in_plane_bow,omitempty"`
	// ResidualStress is a stress such as "70.5MPa", and ResidualPattern "rolled" or "welded".
	ResidualStress  string `json:"residual_stress,omitempty"`
	ResidualPattern string `json:"residual_pattern,omitempty"`
	Elements        int    `json:"elements,omitempty"`
}

// Member reads the input.
func (in CollapseInput) Member() (m collapse.Member, err error) {
	shape, shapeErr := in.Shape()
	grade, gradeErr := in.Grade()
	span, spanErr := in.Span()
	load, loadErr := parseLoad(span, "load", cmp.Or(in.LoadHeight, "top"), in.Loads)
	bow, bowErr := words.Field("bow", in.Bow, words.Optional(collapse.ParseBow))
	inPlane, inPlaneErr := words.Field("in_plane_bow", in.InPlaneBow, words.Optional(collapse.ParseBow))
	stress, stressErr := words.Field("residual_stress", in.ResidualStress, words.Optional(unit.Stress.Parse))
	if err := cmp.Or(shapeErr, gradeErr, spanErr, loadErr, bowErr, inPlaneErr, stressErr); err != nil {
		return collapse.Member{}, err
	}
	m = collapse.Member{Section: shape, Imperfection: collapse.Imperfection(words.Key(in.Imperfection)), Bow: bow, InPlaneBow: inPlane,
		Pattern: collapse.Pattern(words.Key(in.ResidualPattern)), ResidualStress: stress}
	p, propertiesErr := shape.Properties()
	m.Steel, gradeErr = grade.SteelOf(shape)
	m.Span, spanErr = span.Resolve(shape, load)
	if err := cmp.Or(propertiesErr, gradeErr, spanErr); err != nil {
		return collapse.Member{}, err
	}
	if m.Span.Elements = in.Elements; in.SelfWeight {
		m.Span.LineLoads = append(m.Span.LineLoads, ltb.LineLoad{Intensity: p.Mass * unit.StandardGravity, Height: p.Zc - p.Zs})
	}
	return m, nil
}

// Analyse reads the input and calls [AnalyseCollapse].
func (in CollapseInput) Analyse(ctx context.Context) (Collapse, error) {
	m, err := in.Member()
	if err != nil {
		return Collapse{}, err
	}
	r, err := AnalyseCollapse(ctx, m)
	if err != nil {
		return Collapse{}, err
	}
	weight := "The self-weight is not added."
	if in.SelfWeight {
		weight = "The self-weight is the last line load, and rises with the others."
	}
	r.Assumptions = append(r.Assumptions, weight)
	upward := slices.ContainsFunc(m.Span.LineLoads, func(l ltb.LineLoad) bool { return l.Intensity < 0 }) ||
		slices.ContainsFunc(m.Span.PointLoads, func(l ltb.PointLoad) bool { return l.Force < 0 })
	if upward && in.LoadHeight == "" {
		r.Diagnostics = append(r.Diagnostics, diag.New("uplift-on-top", "load_height",
			"An upward load is taken to pull on the top face, where it steadies the member: give its height if it acts lower."))
	}
	r.Grade, err = in.Grade()
	return r, err
}
