package ltb

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Curve gives the buckling resistance of a member. One that depends on the slenderness alone
// takes a line with [Member.Reduce].
type Curve interface {
	// Resistance returns an error for a member outside the curve's range.
	Resistance(Member) (Resistance, error)
}

// Member is a length of beam between lateral restraints, as a [Curve] sees it.
// It needs a Section, Fy, and at least one of Length and Mcr.
type Member struct {
	Section sections.Section
	// Properties, if set, replaces all the properties computed from Section, say by published ones.
	Properties sections.Properties
	// Fy is the yield stress and E and G are the moduli, in Pa. Zero moduli are as in [Beam].
	Fy, E, G float64
	// Length is the unbraced length in m. Zero means the length between forks that gives Mcr.
	Length float64
	// Mcr is the elastic critical moment in N·m, from [Formula] or [Beam.Buckle], and +Inf for a
	// member that is braced throughout. Zero means that of uniform moment between forks Length apart.
	Mcr float64
	// Diagram gives the moment gradient, and tells which flanges are in compression.
	// Only its shape counts. The zero value is uniform sagging.
	Diagram Diagram
	// Modulus is Wy in m³, for the curves that follow EN 1993-1-1. Zero means the one that
	// the section's class allows, and class 4 is then refused.
	Modulus float64
}

// Resistance is the answer of a [Curve].
type Resistance struct {
	// Method names the curve and its clause.
	Method string
	// Moment is Chi·Modulus·Fy in N·m, before any partial or resistance factor: Mb,Rk or Mn.
	Moment float64
	// Mcr is the elastic critical moment in N·m, and Modulus the section modulus in m³.
	Mcr, Modulus float64
	// Slenderness is √(Modulus·Fy/Mcr), and Chi the reduction factor.
	Slenderness, Chi float64
	// Steps are the intermediate values that a check by hand needs, in order.
	Steps []Step
	// Assumptions are the choices that the user did not make.
	Assumptions []string
	// Diagnostics are those of [Beam.Diagnostics], which [Beam.Resistance] passes on.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// Step is a named intermediate value in SI units. Kind is zero for a pure number.
type Step struct {
	Name  string
	Value float64
	Kind  unit.Kind
}

// Step returns the value of the step with that name, and whether there is one.
func (r Resistance) Step(name string) (float64, bool) {
	for _, s := range r.Steps {
		if s.Name == name {
			return s.Value, true
		}
	}
	return 0, false
}

func (r *Resistance) assume(format string, args ...any) {
	r.Assumptions = append(r.Assumptions, fmt.Sprintf(format, args...))
}

// Reduce returns the resistance χ Wy fy, where χ is a function of the slenderness √(Wy fy/Mcr)
// and must lie above 0 and at most at 1. The caller names the Method.
func (m Member) Reduce(chi func(slenderness float64) float64) (Resistance, error) {
	if chi == nil {
		return Resistance{}, diag.Errorf(diag.ErrInvalid, "reduction factor", "no reduction factor is given")
	}
	_, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	return r.reduced(chi(r.Slenderness))
}

// AtSlenderness returns the member under uniform sagging moment between forks, with the Length
// and Mcr that give it the slenderness √(Wy fy/Mcr), from 0 to 100 (Kala eqs. 5 and 9).
func (m Member) AtSlenderness(slenderness float64) (Member, error) {
	if err := within("the slenderness", slenderness, 0, 100, ""); err != nil {
		return Member{}, err
	}
	m.Length, m.Mcr, m.Diagram = 0, math.Inf(1), Diagram{}
	s, r, err := m.unreduced()
	if err != nil {
		return Member{}, err
	}
	m.Mcr = r.Moment / (slenderness * slenderness)
	m.Length = s.uniformLength(m.Mcr)
	return m, nil
}

// check returns the member's stiffness and its critical moment.
func (m Member) check() (s elastic, mcr float64, err error) {
	if s, err = newElastic(m.Section, m.Properties, m.E, m.G); err != nil {
		return s, 0, err
	}
	if err := cmp.Or(m.Section.Validate(), sections.Steel{Fy: m.Fy, E: s.e, G: s.g}.Validate()); err != nil {
		return s, 0, err
	}
	sagging, hogging := m.Diagram.Extremes()
	switch {
	case sagging == 0 && hogging == 0:
		return s, 0, diag.Errorf(diag.ErrInvalid, "diagram", "the moment diagram is zero throughout")
	case m.Mcr > 0:
		return s, m.Mcr, within("the length", m.Length, 0, math.MaxFloat64, "m")
	case m.Mcr != 0:
		return s, 0, diag.Errorf(diag.ErrInvalid, "critical moment", "the critical moment is %g N·m, but must be positive", m.Mcr)
	}
	if err := checkLength(m.Length); err != nil {
		return s, 0, err
	}
	// The smaller flange governs if it is in compression anywhere.
	worst := s
	if hogging > 0 && (sagging == 0 || s.Zj > 0) {
		worst.Zj = -s.Zj
	}
	return s, worst.uniformMcr(m.Length), nil
}

// class returns the highest class of the flanges and web that the diagram compresses.
func (m Member) class() (int, error) {
	sagging, hogging := m.Diagram.Extremes()
	class := 0
	for i, section := range []sections.Section{m.Section, m.Section.Flipped()} {
		if []float64{sagging, hogging}[i] == 0 {
			continue
		}
		c, err := section.Class(m.Fy)
		if err == nil && c.Class == 4 {
			_, err = section.Modulus(m.Fy) // Its refusal gives the reason.
		}
		if err != nil {
			return 0, err
		}
		class = max(class, c.Class)
	}
	return class, nil
}

// unreduced returns the resistance of the cross-section by EN 1993-1-1 6.3.2.1(3), with its slenderness.
func (m Member) unreduced() (elastic, Resistance, error) {
	s, mcr, err := m.check()
	if err != nil {
		return s, Resistance{}, err
	}
	modulus := m.Modulus
	if modulus == 0 {
		class, err := m.class()
		if err != nil {
			return s, Resistance{}, err
		}
		if modulus = s.WplY; class == 3 {
			modulus = s.WelY
		}
	}
	r, err := m.withModulus(modulus, mcr)
	return s, r, err
}

func (m Member) withModulus(modulus, mcr float64) (Resistance, error) {
	// No modulus exceeds that of the solid rectangle around the section.
	solid := max(m.Section.B, m.Section.BottomB) * m.Section.H * m.Section.H / 4
	if err := within("the section modulus", modulus, solid/1e4, solid, "m³"); err != nil {
		return Resistance{}, err
	}
	moment := modulus * m.Fy
	r := Resistance{Moment: moment, Mcr: mcr, Modulus: modulus, Slenderness: math.Sqrt(moment / mcr), Chi: 1}
	return r, checkSlenderness(r.Slenderness)
}

func checkSlenderness(slenderness float64) error {
	return within("the slenderness", slenderness, 0, 1e6, "")
}

// reduced applies χ to the resistance of the cross-section.
func (r Resistance) reduced(chi float64) (Resistance, error) {
	if !(chi > 0 && chi <= 1) {
		return Resistance{}, diag.Errorf(diag.ErrInvalid, "reduction factor", "the reduction factor at slenderness %.4g is %g, but must lie above 0 and at most at 1", r.Slenderness, chi)
	}
	r.Moment, r.Chi = r.Moment*chi, chi
	return r, nil
}

// symmetric refuses a monosymmetric section on behalf of a method.
func (m Member) symmetric(method string) error {
	if m.Section.DoublySymmetric() && m.Properties.Zj == 0 {
		return nil
	}
	return diag.Errorf(diag.ErrUnsupported, "section", "%s holds for doubly symmetric sections only, and %v is not one", method, m.Section)
}
