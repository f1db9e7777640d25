package beam

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Check is the design check of a beam under its worst combination of actions.
// Moments are magnitudes in N·m, and forces magnitudes in N.
type Check struct {
	// Steel is the nominal material, and Class the section's class under these moments.
	Steel sections.Steel
	Class int

	// Permanent and Variable are the largest moments of each characteristic action alone.
	Permanent, Variable float64
	// GammaG and GammaQ are the factors of the worst combination, KFI included.
	// GammaQ is zero when the beam is worse off without the variable action.
	GammaG, GammaQ float64
	// MEd is the largest moment under that combination.
	MEd float64

	// Method names the buckling curve, and Steps are its intermediate values.
	Method string
	Steps  []ltb.Step
	// Mcr is the elastic critical moment. It is from the exact formula when ClosedForm is set,
	// which is under uniform moment between forks, and else from finite elements.
	Mcr        float64
	ClosedForm bool
	// Modulus is Wy in m³, Slenderness is √(Wy fy/Mcr), and Chi is the reduction factor χLT.
	Modulus, Slenderness, Chi float64
	// MbRd is χLT Wy fy/γM, EN 1993-1-1 eq. 6.55.
	GammaM, MbRd float64
	// Utilisation is MEd/MbRd.
	Utilisation float64

	// Shear is the check of the web, under whichever combination is worst for it.
	Shear Shear

	// Warnings are reasons to doubt the check, and Assumptions the choices behind it.
	Warnings, Assumptions []string
	// Diagnostics are the Warnings with their codes, which the package lists.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// Passes reports whether the beam resists bending, shear and the two together.
// It does not look at the Warnings.
func (c Check) Passes() bool {
	return c.MbRd > 0 && c.Utilisation <= 1 && c.Shear.Passes()
}

func (c *Check) warn(more ...[]diag.Diagnostic) {
	diag.Add(&c.Warnings, &c.Diagnostics, slices.Concat(more...)...)
}

// Check verifies the beam by EN 1993-1-1 6.3.2 with its Curve, and its [Shear].
//
// It takes the worst of three combinations of EN 1990 expression 6.10: both actions at their
// upper factors, the permanent action alone, and the variable action against a favourable
// permanent one. An AISC curve with a γG set above 1 adds what ASCE 7 asks: 1.4 times the permanent
// action alone, and 0.9 as the default favourable factor. A beam with no load gets the resistance to uniform moment, and no utilisation.
func (b Beam) Check() (Check, error) {
	s, err := b.span(context.Background())
	if err != nil {
		return Check{}, err
	}
	return s.check()
}

func (s span) check() (Check, error) {
	if s.unloaded() {
		return s.checkUnloaded()
	}
	combinations, err := s.designCombinations()
	if err != nil {
		return Check{}, err
	}
	worst := slices.MaxFunc(combinations, func(a, b loading) int { return cmp.Compare(a.ratio(), b.ratio()) })
	c, err := s.checkBending(worst)
	if err != nil {
		return Check{}, err
	}
	c.Shear = s.checkShear(combinations, c.GammaM)
	c.warn(s.inputWarnings(c), s.weightWarnings(c), s.curveWarnings(), s.shearWarnings(c))
	return c, nil
}

func (s span) checkUnloaded() (c Check, err error) {
	probe := s
	if probe.permanent, err = s.action(Load{Moment: 1}, false); err != nil {
		return Check{}, fmt.Errorf("with no load, the resistance is that to uniform moment, but at the %w", err)
	}
	l, err := probe.combine(1, 0)
	if err != nil {
		return Check{}, err
	}
	factors := s.Factors.WithDefaults()
	l.moment, l.gammaG, l.gammaQ = 0, factors.KFI*factors.GammaG, factors.KFI*factors.GammaQ
	if c, err = s.checkBending(l); err != nil {
		return Check{}, err
	}
	c.Shear = s.checkShear(nil, c.GammaM)
	c.warn(warning("no-load", "load", "No load bends the beam, so the resistance is that to uniform moment."), s.Span().idleParts(s.Permanent, s.Variable))
	return c, nil
}

// lrfd reports an AISC curve with load factors of the user's own. Those of allowable strength design are 1.
func (b Beam) lrfd() bool { return b.american() && b.Factors.GammaG > 1 }

func (s span) designCombinations() ([]loading, error) {
	f := s.Factors.WithDefaults()
	if s.lrfd() {
		f.GammaGInf = cmp.Or(s.Factors.GammaGInf, loads.ASCE7FavourableDead)
	}
	pairs := [][2]float64{{f.KFI * f.GammaG, f.KFI * f.GammaQ}}
	if s.permanent.moment > 0 && s.variable.moment > 0 {
		// A partial factor under study may lie below the favourable one, which must not then govern.
		pairs = append(pairs, [2]float64{f.KFI * f.GammaG, 0}, [2]float64{min(f.GammaGInf, f.KFI*f.GammaG), f.KFI * f.GammaQ})
	}
	if s.lrfd() && s.permanent.moment > 0 {
		pairs = append(pairs, [2]float64{f.KFI * loads.ASCE7DeadAlone, 0})
	}
	combinations := make([]loading, len(pairs))
	for i, pair := range pairs {
		var err error
		if combinations[i], err = s.combine(pair[0], pair[1]); err != nil {
			return nil, err
		}
	}
	return combinations, nil
}

func (s span) checkBending(l loading) (Check, error) {
	r, gammaM := l.resistance, s.Factors.WithDefaults().GammaM
	if err := checkResistance(r); err != nil {
		return Check{}, err
	}
	class, err := s.class(l.diagram)
	if err != nil {
		return Check{}, err
	}
	return Check{
		Steel: s.steel, Class: class, Permanent: s.permanent.moment, Variable: s.variable.moment,
		GammaG: l.gammaG, GammaQ: l.gammaQ, MEd: l.moment,
		Method: r.Method, Steps: r.Steps, Mcr: r.Mcr, ClosedForm: s.uniformMoment() && s.betweenForks(),
		Modulus: r.Modulus, Slenderness: r.Slenderness, Chi: r.Chi,
		GammaM: gammaM, MbRd: r.Moment / gammaM, Utilisation: l.ratio() * gammaM,
		Assumptions: append(s.checkAssumptions(), r.Assumptions...),
	}, nil
}

// checkResistance guards against a curve of the user's own.
func checkResistance(r ltb.Resistance) error {
	if !(r.Moment > 0) || math.IsInf(r.Moment, 1) {
		return diag.Errorf(diag.ErrInvalid, "curve", "the curve gives a resistance of %g N·m, but it must be positive and finite", r.Moment)
	}
	return nil
}

// class is the highest under the moments that the diagram holds.
func (s span) class(diagram ltb.Diagram) (int, error) {
	upright, err := s.Section.Class(s.steel.Fy)
	if err != nil {
		return 0, err
	}
	flipped, err := s.Section.Flipped().Class(s.steel.Fy)
	switch sagging, hogging := diagram.Extremes(); {
	case hogging == 0:
		return upright.Class, err
	case sagging == 0:
		return flipped.Class, err
	}
	return max(upright.Class, flipped.Class), err
}

func (s span) checkAssumptions() []string {
	var notes []string
	if s.betweenForks() {
		notes = append(notes, "Both ends are forks: held against lateral movement and twist, free to rotate and warp.")
	}
	if s.SelfWeight {
		notes = append(notes, fmt.Sprintf("The permanent load includes a self-weight of %.3g kN/m.", s.weight()/unit.KilonewtonPerMeter))
	} else {
		notes = append(notes, fmt.Sprintf("The self-weight of %.3g kN/m is not added to the permanent load.", s.weight()/unit.KilonewtonPerMeter))
	}
	if s.Permanent.atShearCentre() || s.Variable.atShearCentre() {
		notes = append(notes, "Loads with no height act at the shear centre; on the top flange they would lower Mcr.")
	}
	if s.lrfd() {
		notes = append(notes, "As ASCE 7 asks, 1.4 times the permanent load is checked alone too.")
	}
	if s.Factors.GammaG == 0 || s.Factors.GammaQ == 0 || s.Factors.GammaM == 0 {
		f := s.Factors.WithDefaults()
		notes = append(notes, fmt.Sprintf("The partial factors are γG %.4g, γQ %.4g and γM %.4g, with KFI %.4g, in EN 1990 expression 6.10.",
			f.GammaG, f.GammaQ, f.GammaM, f.KFI))
	}
	return append(notes, "Deflection, axial force, torsion and the web under concentrated loads are not checked.")
}

func (l Load) atShearCentre() bool {
	return l.Level == ShearCentre && (slices.ContainsFunc(l.LineLoads, func(l ltb.LineLoad) bool { return l.Height == 0 }) ||
		slices.ContainsFunc(l.PointLoads, func(l ltb.PointLoad) bool { return l.Height == 0 }))
}
