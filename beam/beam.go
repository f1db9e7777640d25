package beam

import (
	"cmp"
	"context"
	"fmt"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Beam is one span that is free to buckle between its restraints. It needs a Section, a Grade and
// a Length. The rest default to forks at both ends, EN 1993-1-1 6.3.2.2, the recommended partial
// factors and Kala's statistics.
//
// Nothing in it is derived from the section, so a copy with another Section is the same design
// problem with another beam. To store one as JSON, convert it to a [Portable].
type Beam struct {
	Section sections.Section
	Grade   sections.Grade
	// Length is the span in m.
	Length float64

	// Permanent and Variable are the characteristic actions. Either may be zero,
	// and they may differ in shape and in sign.
	Permanent, Variable Load
	// SelfWeight adds the beam's own weight, at its centroid, to Permanent.
	SelfWeight bool

	// Left and Right are the supports. A cantilever has ltb.BuiltIn at one and ltb.Free at the other.
	Left, Right ltb.End
	// Restraints hold the beam out of its plane. They carry no vertical load.
	Restraints []Restraint

	// Curve gives the design resistance. Nil means ltb.EC3General.
	Curve ltb.Curve
	// Factors are the partial factors of the check, which follows expression 6.10 and so has no ξ.
	Factors loads.Factors

	// ResistanceModel is the random resistance. The zero value chooses one that holds.
	ResistanceModel ResistanceModel
	// Statistics replaces the distributions of the variables that [Beam.Inputs] names. Each is
	// that of the variable divided by its nominal value, so its mean is the bias:
	//
	//	"fy": dist.NewLognormal(1.15, 0.08)
	Statistics map[string]dist.Distribution
}

// shortest stands for a length of zero, which is refused as it is more often a forgotten field.
const shortest = 1e-12

var lengthRange = plausible.Range{Min: shortest, Max: 500, SI: "m",
	Likely: []plausible.Unit{{Symbol: "m", Size: unit.Meter}, {Symbol: "mm", Size: unit.Millimeter}}}

// LengthFor returns the span at which the beam's section and grade have the slenderness
// √(Wy fy/Mcr) under uniform sagging moment between forks (Kala eqs. 5 and 9).
// Zero gives 10⁻¹² m, the shortest span that a Beam takes.
func (b Beam) LengthFor(slenderness float64) (float64, error) {
	steel, err := b.Grade.Steel(b.Section)
	if err != nil {
		return 0, err
	}
	member, err := ltb.Member{Section: b.Section, Fy: steel.Fy, E: steel.E, G: steel.G}.AtSlenderness(slenderness)
	if err != nil {
		return 0, err
	}
	return max(member.Length, shortest), nil
}

// span is a beam that has been checked, with its heights measured from the shear centre.
type span struct {
	Beam
	steel      sections.Steel
	properties sections.Properties
	checked    check.Section
	// bare is the beam with no load on it.
	bare                ltb.Beam
	permanent, variable action
	// stopped returns the error of the caller's context, and is asked before each buckling analysis.
	stopped func() error
}

func (b Beam) span(ctx context.Context) (s span, err error) {
	s.Beam, s.stopped = b, ctx.Err
	if s.checked, err = check.NewSection(b.Section, b.Grade); err != nil {
		return span{}, err
	}
	s.properties, s.steel = s.checked.Properties, s.checked.Steel
	if err := cmp.Or(lengthRange.Check("length", b.Length), b.Factors.Validate()); err != nil {
		return span{}, err
	}
	if s.bare, err = b.Span().Resolve(s.Section, Load{}); err != nil {
		return span{}, err
	}
	s.bare.Section, s.bare.E, s.bare.G = b.Section, s.steel.E, s.steel.G
	if s.permanent, err = s.action(b.Permanent, b.SelfWeight); err != nil {
		return span{}, fmt.Errorf("permanent load: %w", err)
	}
	if s.variable, err = s.action(b.Variable, false); err != nil {
		return span{}, fmt.Errorf("variable load: %w", err)
	}
	return s, nil
}

func (s span) unloaded() bool { return s.permanent.moment == 0 && s.variable.moment == 0 }

func (s span) betweenForks() bool {
	return s.Left == ltb.End{} && s.Right == ltb.End{} && len(s.Restraints) == 0
}

func (s span) uniformMoment() bool { return s.permanent.uniform() && s.variable.uniform() }
