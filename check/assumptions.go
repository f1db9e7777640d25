package check

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// disclose lists what the checks take for granted, and what they leave to the connections.
func (v *verifier) disclose() {
	r := &v.result
	if _, made := r.Item(WebShear); made {
		r.omit(Omission{Name: "web under concentrated forces", Reason: "It depends on the bearings and stiffeners at the supports and under point loads." + v.patchLoad()})
	}
	if _, made := r.Item(Tension); made {
		r.omit(Omission{Name: "rupture in tension", Reason: "It depends on the holes and the end connections."})
	}
	if r.Code == AISC {
		r.assume("The combinations are those of ASCE 7-16 2.3.1, so wind is at strength level. Dead load that relieves takes 0.9.")
	} else {
		f := v.Rules.Factors.WithDefaults()
		r.assume("EN 1990 expression %s, with γG %.4g or %.4g, γQ %.4g and KFI %.4g; γM0 %.4g and γM1 %.4g.",
			cmp.Or(v.Rules.Expression, loads.Expression610), f.GammaG, f.GammaGInf, f.GammaQ, f.KFI, v.Rules.gammaM0(), v.Rules.gammaM1())
	}
	if r.Code == EC3Of2022 {
		r.assume("The rules of 2022 are provisional: its buckling curves and class limits were not read in the standard itself, and the rest is as in 2005.")
	}
	if item, made := r.Item(WebShear); made && r.Code != AISC && v.Rules.ShearResistance(v.Section).Buckles {
		r.assume("The web buckles in shear, and %s needs stiffeners at the supports.", item.Clause)
	}
	if _, made := r.Item(Deflection); made {
		of := "all the characteristic loads"
		if v.VariableDeflection {
			of = "the variable characteristic loads"
		}
		r.assume("The deflection is limited to L/%.4g under %s, combined by EN 1990 expression 6.14b.", v.bare.Length/v.AllowedDeflection(), of)
	}
	if v.modes != nil && !v.cantilever() {
		r.assume("The ends do not sway.")
	}
	r.assume("No load bends the member about z or twists it.")
}

// patchLoad tells of a point load that the bare web cannot take. It follows EN 1993-1-5 6, with no length of bearing.
func (v *verifier) patchLoad() string {
	s, open := v.Section.Shape.(sections.Section)
	if !open {
		return ""
	}
	depth, _, _ := v.web()
	critical, resistance := 0.9*6*v.Steel.E*s.Tw*s.Tw*s.Tw/depth, math.Inf(1)
	for _, flange := range []sections.Section{s, s.Flipped()} {
		yield := func(m2 float64) float64 { return 2 * flange.Tf * (1 + math.Sqrt(flange.B/s.Tw+m2)) * s.Tw * v.Steel.Fy }
		force := yield(0.02 * depth * depth / (flange.Tf * flange.Tf))
		if force <= critical/4 { // λF ≤ 0.5
			force = yield(0)
		}
		resistance = min(resistance, force*min(1, 0.5/math.Sqrt(force/critical))/v.Rules.gammaM1())
	}
	if v.pointLoad <= resistance {
		return ""
	}
	return fmt.Sprintf(" A point load of %.0f kN needs one or the other: the bare web takes %.0f kN (EN 1993-1-5 6).", v.pointLoad/unit.Kilonewton, resistance/unit.Kilonewton)
}

func (r *Result) assume(format string, args ...any) {
	r.Assumptions = append(r.Assumptions, fmt.Sprintf(format, args...))
}
