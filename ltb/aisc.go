package ltb

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// AISC360 is the nominal moment Mn of ANSI/AISC 360-16, sections F2 and F3, for a doubly
// symmetric section with a compact web. With Mp = Fy WplY and Mr = 0.7 Fy WelY:
//
//	Lb ≤ Lp       Mp
//	Lp < Lb ≤ Lr  Cb (Mp − (Mp − Mr)(Lb − Lp)/(Lr − Lp)) ≤ Mp   (F2-2)
//	Lr < Lb       Fcr WelY ≤ Mp                                 (F2-3)
//
// A noncompact or slender flange limits Mn by F3-1 or F3-2. The design strength is 0.9 Mn.
//
// These formulas put the load at the shear centre and take every brace as perfect. So where the
// member has an Mcr, Lb is at least the length at which Cb times the critical uniform moment is Mcr.
//
// Its steps are "Lb", "Cb", "Lp", "Lr", "Mp", "Mr" and "Mn", and "Mn of the flange" under F3.
type AISC360 struct {
	// Cb is the factor for the moment gradient, from 1 to 5. Zero means eq. F1-1 on the
	// member's diagram, and 1 for an unbraced cantilever.
	Cb float64
}

// Resistance implements [Curve].
func (c AISC360) Resistance(m Member) (Resistance, error) {
	a, err := newAmerican(m, "AISC 360 F2", cmp.Or(c.Cb, m.Diagram.cb360()))
	if err != nil {
		return Resistance{}, err
	}
	stress := 0.7 * m.Fy
	rts := math.Sqrt(math.Sqrt(a.Iz*a.Iw) / a.WelY)
	torsion := a.It / (a.WelY * (m.Section.H - m.Section.Tf))
	lr := 1.95 * rts * a.e / stress * math.Sqrt(torsion+math.Hypot(torsion, 2.6*stress/a.e))
	square := a.lb * a.lb / (rts * rts)
	fcr := math.Pi * math.Pi * a.e / square * math.Sqrt(1+0.078*torsion*square)
	mn := a.nominal(lr, stress*a.WelY, fcr*a.WelY)
	if !a.flange.Compact() {
		local := a.flangeBuckling(m.Section, stress*a.WelY)
		a.result.Method = "AISC 360 F3"
		a.result.Steps = append(a.result.Steps, Step{"Mn of the flange", local, unit.Moment})
		mn = min(mn, local)
	}
	return a.result.reduced(mn / a.result.Moment)
}

// AISC1986 is the nominal moment Mn of the AISC LRFD Specification of 1986, F1.3 and F1.4
// (Sulyok-Selimbegović eq. 1), for a compact doubly symmetric section. It has the three ranges
// and the Lb of [AISC360], with Mr = (Fy − Fr) WelY and with the exact critical moment beyond Lr.
//
// Its steps are "Lb", "Cb", "Lp", "Lr", "Mp", "Mr" and "Mn".
type AISC1986 struct {
	// ResidualStress is Fr in Pa. Nil means 10 ksi when rolled and 16.5 ksi when welded.
	ResidualStress *float64
	// Cb is the factor for the moment gradient, from 1 to 5. Zero means 1.75 − 1.05 ψ + 0.3 ψ² ≤ 2.3,
	// with ψ the ratio of the end moments, and 1 where a moment inside the member is as large as those.
	Cb float64
}

// Resistance implements [Curve].
func (c AISC1986) Resistance(m Member) (Resistance, error) {
	a, err := newAmerican(m, "AISC LRFD 1986 F1", cmp.Or(c.Cb, m.Diagram.cb1986()))
	if err != nil {
		return Resistance{}, err
	}
	if !a.flange.Compact() {
		return Resistance{}, notCompact(a.result.Method, "flange", m.Section, a.flange)
	}
	residual := 10 * unit.Ksi
	if m.Section.Welded {
		residual = 16.5 * unit.Ksi
	}
	if residual = givenOr(c.ResidualStress, residual); c.ResidualStress == nil {
		a.result.assume("The residual stress is the specification's %.0f MPa.", residual/unit.Megapascal)
	}
	if residual != 0 && !(residual >= unit.Megapascal && residual < m.Fy) {
		return Resistance{}, diag.Errorf(diag.ErrInvalid, "residual stress", "the residual stress is %g Pa, but must be zero, or lie between 1 MPa and the yield stress", residual)
	}
	mr := (m.Fy - residual) * a.WelY
	mn := a.nominal(a.uniformLength(mr), mr, a.uniformMcr(a.lb))
	return a.result.reduced(mn / a.result.Moment)
}

// american holds what the two specifications share.
type american struct {
	elastic
	flange     sections.Element
	lb, lp, cb float64
	// result is that of the full plastic moment.
	result Resistance
}

func newAmerican(m Member, method string, cb float64) (american, error) {
	s, mcr, err := m.check()
	if err != nil {
		return american{}, err
	}
	if err := cmp.Or(
		m.symmetric(method),
		within("Cb", cb, 1, 5, ""),
		within("A", s.A, 1e-9, 10, "m²"),
		within("WelY", s.WelY, 1e-12, s.WplY, "m³"),
		within("Iw", s.Iw, 1e-20, 10, "m⁶"),
	); err != nil {
		return american{}, err
	}
	plates, err := m.Section.Compactness(sections.Steel{Fy: m.Fy, E: s.e, G: s.g})
	if err != nil {
		return american{}, err
	}
	if !plates.Web.Compact() {
		return american{}, notCompact(method, "web", m.Section, plates.Web)
	}
	a := american{elastic: s, flange: plates.Flange, cb: cb, lb: m.Length, lp: 1.76 * math.Sqrt(s.Iz/s.A*s.e/m.Fy)}
	if m.Mcr == 0 {
		mcr *= cb
	}
	if a.result, err = m.withModulus(s.WplY, mcr); err != nil {
		return american{}, err
	}
	a.result.Method = method
	if equivalent := s.uniformLength(mcr / cb); math.IsInf(mcr, 1) || equivalent > (1+1e-4)*m.Length {
		if a.lb = equivalent; equivalent > 0 {
			a.result.assume("Lb is %.4g m, the length that gives the member's critical moment with Cb = %.3g.", equivalent, cb)
		}
	}
	return a, nil
}

func notCompact(method, plate string, section sections.Section, e sections.Element) error {
	return diag.Errorf(diag.ErrUnsupported, "section", "%s needs a compact %s, but that of %v is %v: its width over thickness is %.1f, above %.1f",
		method, plate, section, e, e.Ratio, e.CompactLimit)
}

// nominal returns Mn for lateral-torsional buckling, given the critical uniform moment at Lb, and records the steps.
func (a *american) nominal(lr, mr, uniformMcr float64) float64 {
	mp := a.result.Moment
	a.result.Steps = []Step{{"Lb", a.lb, unit.Length}, {"Cb", a.cb, 0}, {"Lp", a.lp, unit.Length}, {"Lr", lr, unit.Length}, {"Mp", mp, unit.Moment}, {"Mr", mr, unit.Moment}}
	mn := mp
	switch {
	case a.lb > lr:
		mn = min(mp, a.cb*uniformMcr)
	case a.lb > a.lp:
		mn = min(mp, a.cb*(mp-(mp-mr)*(a.lb-a.lp)/(lr-a.lp)))
	}
	a.result.Steps = append(a.result.Steps, Step{"Mn", mn, unit.Moment})
	return mn
}

// flangeBuckling is eq. F3-1 for a noncompact flange and F3-2 for a slender one.
func (a *american) flangeBuckling(section sections.Section, mr float64) float64 {
	mp, f := a.result.Moment, a.flange
	if !f.Slender() {
		return mp - (mp-mr)*(f.Ratio-f.CompactLimit)/(f.NoncompactLimit-f.CompactLimit)
	}
	kc := min(0.76, max(0.35, 4/math.Sqrt((section.H-2*section.Tf-2*section.R)/section.Tw)))
	return 0.9 * a.e * kc * a.WelY / (f.Ratio * f.Ratio)
}
