package member

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Member is one prismatic span under axial force and bending about y. It needs a section, a Steel,
// a Length and a load. The rest default to forks at both ends, and to EN 1993-1-1:2005 with its
// recommended parameters. It survives [encoding/json] both ways.
type Member struct {
	// Section is a name that [sections.LookupShape] reads, such as "IPE 330" or "SHS 200x6.3".
	// Dimensions give any other I-section, which is welded if it has no root radius.
	Section    string           `json:"section,omitempty"`
	Dimensions sections.Section `json:"dimensions,omitzero"`
	// Welded applies the rules for welded sections to a rolled shape.
	Welded bool `json:"welded,omitempty"`
	// Steel is read by [sections.ParseGrade], as "S355" or "fy 345MPa".
	Steel string `json:"steel"`

	// Length is the span in m.
	Length float64 `json:"length"`
	// Left and Right are the supports. A cantilever has ltb.BuiltIn at one and ltb.Free at the other.
	Left  ltb.End `json:"left,omitzero"`
	Right ltb.End `json:"right,omitzero"`
	// Restraints hold the member out of its plane. They carry no vertical load.
	Restraints []beam.Restraint `json:"restraints,omitempty"`

	// Actions are characteristic, and independent of each other.
	Actions []Action `json:"actions,omitempty"`
	// SelfWeight adds the member's own weight across its span, as a permanent action after the others.
	SelfWeight bool `json:"self_weight,omitempty"`

	// Code and the national parameters below it are as in [check.Rules]. Curve is read by [ltb.ParseCurve].
	Code         check.Code       `json:"code,omitempty"`
	Factors      loads.Factors    `json:"factors,omitzero"`
	Expression   loads.Expression `json:"expression,omitempty"`
	GammaM0      float64          `json:"gamma_m0,omitempty"`
	GammaM1      float64          `json:"gamma_m1,omitempty"`
	Curve        string           `json:"curve,omitempty"`
	RigidEndPost bool             `json:"rigid_end_post,omitempty"`

	// DeflectionLimit is the Length over the allowed deflection. Zero means 250, or 125 for a cantilever.
	DeflectionLimit float64 `json:"deflection_limit,omitempty"`
	// VariableDeflection applies that limit to the variable actions alone, and AnyDeflection lifts it.
	VariableDeflection bool `json:"variable_deflection,omitempty"`
	AnyDeflection      bool `json:"any_deflection,omitempty"`

	// Statistics change the [Member.Variables], as in "fy:lognormal:bias=1.15:cov=0.07"; see [beam.ParseStatistics].
	Statistics []string `json:"statistics,omitempty"`
	// Ratios replace variables by name with any distribution, of the variable over its nominal value.
	// Statistics apply after them.
	Ratios map[string]dist.Text `json:"ratios,omitempty"`
}

// Action is a set of loads that rise and fall together. Forces are positive downward, and moments when they sag.
type Action struct {
	Kind loads.Kind `json:"kind"`
	// Name tells apart the actions of one kind.
	Name string `json:"name,omitempty"`

	// Line is a load over the whole span in N/m, and LineLoads are any others.
	Line       float64         `json:"line,omitempty"`
	LineLoads  []ltb.LineLoad  `json:"line_loads,omitempty"`
	PointLoads []ltb.PointLoad `json:"point_loads,omitempty"`
	// Moment is the same along the span, and EndMoments act at the left and right ends, in N·m.
	Moment     float64    `json:"moment,omitempty"`
	EndMoments [2]float64 `json:"end_moments,omitzero"`
	// Axial is in N, and positive in compression.
	Axial float64 `json:"axial,omitempty"`
	// Height, which [beam.ParseHeight] reads, is where the line and point loads act. Their own
	// Height counts upward from it. Empty means the top face.
	Height string `json:"height,omitempty"`

	// Category and Psi0 give the combination factor, as in [loads.Term].
	Category loads.Category `json:"category,omitempty"`
	Psi0     *float64       `json:"psi0,omitempty"`

	// Model replaces the statistics of the Kind, as [loads.StationFit.SnowModel] does.
	Model *loads.Model `json:"model,omitempty"`
}

// SelfWeightName labels the action that [Member.SelfWeight] adds.
const SelfWeightName = "self-weight"

// Label is the action's Kind, with any Name after it.
func (a Action) Label() string {
	if a.Name == "" {
		return string(a.Kind)
	}
	return fmt.Sprintf("%s (%s)", a.Kind, a.Name)
}

// Load returns the action's loads at their height.
func (a Action) Load() (beam.Load, error) {
	height, err := beam.ParseHeight(cmp.Or(a.Height, "top"))
	load := beam.Load{Moment: a.Moment, EndMoments: a.EndMoments, Axial: a.Axial, Level: height.Level,
		LineLoads: slices.Clone(a.LineLoads), PointLoads: slices.Clone(a.PointLoads)}
	if a.Line != 0 {
		load.LineLoads = append(load.LineLoads, ltb.LineLoad{Intensity: a.Line})
	}
	for i := range load.LineLoads {
		load.LineLoads[i].Height += height.Offset
	}
	for i := range load.PointLoads {
		load.PointLoads[i].Height += height.Offset
	}
	return load, err
}

// Shape returns the cross-section.
func (m Member) Shape() (sections.Shape, error) {
	switch s := m.Dimensions; {
	case s == sections.Section{} && m.Section != "":
		return beam.SectionInput{Section: m.Section, Welded: m.Welded}.Shape()
	case m.Section != "":
		return nil, diag.Errorf(diag.ErrInvalid, "section", "give the section %.40q or its dimensions, not both", m.Section)
	default:
		err := s.Validate()
		if s != (sections.Section{}) && (m.Welded || s.R == 0) {
			s.Welded = true
			err = s.Validate()
		}
		return s, err
	}
}

// Resolve returns the member as package check takes it: with its section and steel looked up, and every
// height measured from the shear centre. Its Actions are the member's, in order, and then any self-weight.
func (m Member) Resolve() (check.Member, error) {
	shape, err := m.Shape()
	if err != nil {
		return check.Member{}, err
	}
	span, _ := m.span(shape.Depth())
	c := check.Member{Shape: shape, DeflectionLimit: m.DeflectionLimit, VariableDeflection: m.VariableDeflection,
		Rules: check.Rules{Code: m.Code, Factors: m.Factors, Expression: m.Expression, GammaM0: m.GammaM0, GammaM1: m.GammaM1, RigidEndPost: m.RigidEndPost}}
	if m.AnyDeflection {
		c.DeflectionLimit = math.Inf(1)
	}
	var gradeErr, curveErr, spanErr error
	if c.Grade, gradeErr = sections.ParseGrade(m.Steel); m.Steel == "" {
		gradeErr = diag.Errorf(diag.ErrInvalid, "grade", "no steel is given")
	}
	if m.Curve != "" {
		c.Rules.Curve, curveErr = ltb.ParseCurve(m.Curve)
	}
	c.Span, spanErr = span.Resolve(shape, beam.Load{})
	if err := cmp.Or(gradeErr, words.InField("curve", curveErr), spanErr); err != nil {
		return check.Member{}, err
	}
	for _, action := range m.Actions {
		load, heightErr := action.Load()
		resolved, err := span.Resolve(shape, load)
		if err = cmp.Or(heightErr, err); err != nil {
			return check.Member{}, fmt.Errorf("%s load: %w", action.Label(), err)
		}
		c.Actions = append(c.Actions, check.Action{Name: action.Label(), Loads: resolved,
			Term: loads.Term{Kind: action.Kind, Category: action.Category, Psi0: action.Psi0}})
	}
	if m.SelfWeight {
		weight, err := span.Resolve(shape, selfWeight(shape))
		c.Actions = append(c.Actions, check.Action{Name: SelfWeightName, Term: loads.Term{Kind: loads.PermanentKind}, Loads: weight})
		return c, err
	}
	return c, nil
}

// selfWeight is that of a valid shape.
func selfWeight(shape sections.Shape) beam.Load {
	p, _ := shape.Properties()
	return beam.Load{Level: beam.Centroid, LineLoads: []ltb.LineLoad{{Intensity: p.Mass * unit.StandardGravity}}}
}

// span leaves out each restraint that would make a clamp with a support or an earlier restraint, and returns those too.
func (m Member) span(depth float64) (span beam.Span, dropped []beam.Restraint) {
	span = beam.Span{Length: m.Length, Left: m.Left, Right: m.Right}
	for _, r := range m.Restraints {
		if r.Position > 0 && r.Position < m.Length && span.Clamps(depth, r.Position) {
			dropped = append(dropped, r)
		} else {
			span.Restraints = append(span.Restraints, r)
		}
	}
	return span, dropped
}
