package check

import (
	"math"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// phi is the resistance factor of AISC 360 for yielding in tension, for compression and for flexure.
const phi = 0.9

// aisc makes the checks of AISC 360 but for shear.
func (l loading) aisc() error {
	var axial float64
	switch {
	case l.axial > 0:
		axial = l.aiscCompression()
	case l.axial < 0:
		item := &Item{Name: Tension, Clause: "AISC 360 D2"}
		l.record(item.input("Ag", l.Properties.A, unit.Area).input("Fy", l.Steel.Fy, unit.Stress).step("phi", phi, 0).
			compare("Pu/(φ Fy Ag)", -l.axial, phi*l.Steel.Fy*l.Properties.A, unit.Force))
		axial = item.Utilisation
	}
	if l.moment == 0 {
		return nil
	}
	plates, err := l.bare.Section.Compactness(l.Steel)
	if err != nil {
		return err
	}
	if !l.symmetric() || !plates.Web.Compact() {
		l.lacks(Bending, "Sections F2 and F3 need equal flanges and a compact web. %v needs F4 or F5, which are not covered.", l.Section.Shape)
		return nil
	}
	segments, err := l.segments(ltb.AISC360{}, 0, 1/phi, func(item *Item, r ltb.Resistance) {
		item.formula("Mu/(φ Mn)").input("Zx", l.Properties.WplY, unit.SectionModulus).input("Sx", l.Properties.WelY, unit.SectionModulus).input("Fy", l.Steel.Fy, unit.Stress)
		item.Steps = r.Steps
		item.step("phi", phi, 0)
	})
	if err == nil && l.axial != 0 {
		l.aiscInteraction(axial, segments)
	}
	return err
}

// aiscCompression applies E3, E4 and E7 to each mode, and returns the highest Pr/Pc.
func (l loading) aiscCompression() (worst float64) {
	fy, gross := l.Steel.Fy, l.Properties.A
	for _, m := range l.modes {
		elastic := m.critical / gross
		critical := 0.877 * elastic
		if fy <= 2.25*elastic {
			critical = math.Pow(0.658, fy/elastic) * fy
		}
		item := m.item(l.Section, "AISC 360 E3")
		if m.name == TorsionalBuckling {
			item.Clause = "AISC 360 E4"
		}
		item.input("Ag", gross, unit.Area).input("Fy", fy, unit.Stress).step("Fe", elastic, unit.Stress).step("Fcr", critical, unit.Stress)
		area := gross - l.slenderLoss(critical)
		if area < gross {
			item.step("Ae", area, unit.Area).Clause += " and E7"
		}
		l.recordCompression(item.step("Pn", critical*area, unit.Force).step("phi", phi, 0).compare("Pu/(φ Pn)", l.axial, phi*critical*area, unit.Force))
		worst = max(worst, item.Utilisation)
	}
	return worst
}

// slenderLoss is the area that E7.1 takes from slender plates at the stress Fcr.
func (l loading) slenderLoss(critical float64) float64 {
	s, fy := l.bare.Section, l.Steel.Fy
	// c1 and c2 are from Table E7.1, and the limits λr from Table B4.1a.
	lost := func(width, thickness, limit, c1, c2 float64) float64 {
		limit *= math.Sqrt(l.Steel.E / fy)
		if width/thickness <= limit*math.Sqrt(fy/critical) {
			return 0
		}
		root := c2 * limit * thickness / width * math.Sqrt(fy/critical)
		return width * thickness * max(0, 1-(1-c1*root)*root)
	}
	depth, _, _ := l.web()
	depth -= 2 * s.R
	flangeLimit := 0.56
	if s.Welded {
		flangeLimit = 0.64 * math.Sqrt(min(0.76, max(0.35, 4/math.Sqrt(depth/s.Tw))))
	}
	loss := lost(depth, s.Tw, 1.49, 0.18, 1.31)
	for _, side := range []sections.Section{s, s.Flipped()} {
		loss += 2 * lost(side.B/2, side.Tf, flangeLimit, 0.22, 1.49)
	}
	return loss
}

// aiscInteraction applies H1.1 or H1.2. The moments are of first order, so Appendix 8 amplifies them.
func (l loading) aiscInteraction(axial float64, segments []segment) {
	var bending float64
	for _, s := range segments {
		bending = max(bending, s.ratio)
	}
	item := &Item{Name: BendingWithAxial}
	item.input("Pr/Pc", axial, 0).input("M/Mc", bending, 0)
	if l.axial > 0 {
		cm := 1.0
		if l.diagram.Linear() && !l.cantilever() {
			cm = l.diagram.Cm() // Eq. A-8-4 is the same line, but has no floor of 0.4.
		}
		b1 := max(1, cm*amplification(l.axial, l.modes[0].critical))
		bending *= b1
		item.input("Pe1", l.modes[0].critical, unit.Force).step("Cm", cm, 0).step("B1", b1, 0)
	}
	sum, equation := sumH1(axial, bending)
	item.Clause = "AISC 360 " + equation
	formula := map[string]string{"H1-1a": "Pr/Pc + 8/9 Mr/Mc", "H1-1b": "Pr/(2 Pc) + Mr/Mc"}[equation]
	l.record(item.step("Mr/Mc", bending, 0).compare(formula, sum, 1, 0))
}

func sumH1(axial, bending float64) (sum float64, equation string) {
	if axial >= 0.2 {
		return axial + 8*bending/9, "H1-1a"
	}
	return axial/2 + bending, "H1-1b"
}
