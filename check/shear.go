package check

import (
	"iter"
	"math"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Shear is a section's resistance to a shear force along its web, in N.
type Shear struct {
	// Nominal has no partial or resistance factor, and Design has.
	Nominal, Design float64
	// Buckles reports that the web buckles before it yields.
	Buckles bool
	Clause  string
}

// ShearResistance follows EN 1993-1-1 6.2.6 with η = 1, and EN 1993-1-5 5.2 where hw/tw exceeds 72 ε,
// or else AISC 360 G2.1. The web has stiffeners at its supports alone, and the flanges add nothing.
func (r Rules) ShearResistance(s Section) Shear { return r.shear(s, nil) }

func (r Rules) shear(s Section, sheet *Item) Shear {
	if i, ok := s.Shape.(sections.Section); ok && r.Code == AISC {
		return aiscShear(i, s.Steel, sheet)
	}
	plastic := s.PlasticShear()
	shear := Shear{Nominal: plastic, Design: plastic / r.gammaM0(), Clause: "EN 1993-1-1 6.2.6"}
	if r.Code == EC3Of2022 {
		shear.Clause = "EN 1993-1-1:2022 8.2.6"
	}
	sheet.formula("VEd/(Av fy/(√3 γM0))").input("Av", s.Properties.Av, unit.Area).input("fy", s.Steel.Fy, unit.Stress).input("gamma M0", r.gammaM0(), 0)
	depth, thickness, webs := s.web()
	ratio, limit := depth/thickness, 72*epsilon(s.webFy())
	if webs > 0 {
		sheet.step("hw/tw", ratio, 0).step("72 epsilon", limit, 0)
	}
	if ratio <= limit {
		return shear
	}
	slenderness := ratio / (86.4 * epsilon(s.webFy()))
	chi := 0.83 / slenderness
	if r.RigidEndPost && slenderness >= 1.08 {
		chi = 1.37 / (0.7 + slenderness)
	}
	buckling := chi * webs * depth * thickness * s.webFy() / math.Sqrt(3)
	sheet.input("hw", depth, unit.Length).input("tw", webs*thickness, unit.Length).input("fyw", s.webFy(), unit.Stress).input("gamma M1", r.gammaM1(), 0).
		step("Vpl,Rd", shear.Design, unit.Force).step("lambda w", slenderness, 0).step("chi w", chi, 0)
	shear.Nominal = min(plastic, buckling)
	if design := buckling / r.gammaM1(); design < shear.Design {
		shear.Design, shear.Buckles, shear.Clause = design, true, "EN 1993-1-5 5.2"
		sheet.formula("VEd/(χw hw tw fyw/(√3 γM1))")
	}
	return shear
}

// PlasticShear is Av fy/√3, in N.
func (s Section) PlasticShear() float64 { return s.Properties.Av * s.Steel.Fy / math.Sqrt(3) }

func aiscShear(s sections.Section, steel sections.Steel, sheet *Item) Shear {
	const kv = 5.34 // a web with no stiffeners
	ratio, root := (s.H-s.Tf-s.Flipped().Tf-2*s.R)/s.Tw, math.Sqrt(steel.E/steel.Fy)
	phi, cv := 1.0, 1.0
	if s.Welded || ratio > 2.24*root {
		phi, cv = 0.9, min(1, 1.1*math.Sqrt(kv)*root/ratio)
	}
	sheet.formula("Vu/(φ 0.6 Fy Aw Cv1)").input("Aw", s.H*s.Tw, unit.Area).input("Fy", steel.Fy, unit.Stress).step("h/tw", ratio, 0).step("Cv1", cv, 0).step("phi", phi, 0)
	nominal := 0.6 * steel.Fy * s.H * s.Tw * cv
	return Shear{Nominal: nominal, Design: phi * nominal, Buckles: cv < 1, Clause: "AISC 360 G2.1"}
}

// shearLoss is ρ of EN 1993-1-1 6.2.8(3), the share of its strength that the web loses to a shear force.
func shearLoss(shear, resistance float64) float64 {
	excess := min(1, max(0, 2*math.Abs(shear)/resistance-1))
	return excess * excess
}

// MomentWithShear applies EN 1993-1-1 6.2.8 along a loaded span with that diagram, for a design shear resistance in N.
// It returns the moment in N·m that the cross-section must resist with its whole web, where the shear
// exceeds half of its resistance. That is zero if it nowhere does.
func (s Section) MomentWithShear(b ltb.Beam, d ltb.Diagram, resistance float64) (worst float64) {
	for x, rho := range highShear(b, d, resistance) {
		worst = max(worst, math.Abs(d.Moment(x))/s.remaining(rho))
	}
	return worst
}

// least is the share of its strength that a circular tube keeps once shear has failed it. It has no
// flanges to fall back on, and its ratios must stay finite.
const least = 0.01

// remaining is the share of the resistance to bending that a loss of rho leaves.
func (s Section) remaining(rho float64) float64 { return max(least, 1-rho*s.webShare()) }

// highShear yields each station at which the shear weakens the web, with its ρ.
func highShear(b ltb.Beam, d ltb.Diagram, resistance float64) iter.Seq2[float64, float64] {
	return func(yield func(x, rho float64) bool) {
		if d.MaxShear() <= resistance/2 {
			return
		}
		for _, x := range stations(b) {
			if rho := shearLoss(d.Shear(x), resistance); rho > 0 && !yield(x, rho) {
				return
			}
		}
	}
}

// webShare is the part of the plastic moment that is lost with the shear area. With unequal flanges
// it is taken as all but the couple that the smaller flange can form.
func (s Section) webShare() float64 {
	depth, thickness, webs := s.web()
	top, isI := s.Shape.(sections.Section)
	switch bottom := top.Flipped(); {
	case webs == 0:
		return 1
	case !isI:
		return min(1, s.Properties.Av*s.Shape.Depth()/4/s.Properties.WplY)
	case top != bottom:
		return 1 - min(top.B*top.Tf, bottom.B*bottom.Tf)*(top.H-(top.Tf+bottom.Tf)/2)/s.Properties.WplY
	}
	return thickness * depth * depth / 4 / s.Properties.WplY
}

// stations are close and even, and lie on both sides of each point load and couple, where the diagram jumps.
func stations(b ltb.Beam) []float64 {
	const intervals, beside = 400, 1e-7
	places := make([]float64, intervals+1)
	for i := range places {
		places[i] = b.Length * float64(i) / intervals
	}
	around := func(x float64) {
		places = append(places, max(0, x-beside*b.Length), min(b.Length, x+beside*b.Length))
	}
	for _, load := range b.PointLoads {
		around(load.Position)
	}
	for _, couple := range b.Couples {
		around(couple.Position)
	}
	return places
}
