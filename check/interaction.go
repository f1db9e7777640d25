package check

import (
	"math"

	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// crossSection checks the moment with the shear and the axial force along the span, by
// EN 1993-1-1 6.2.8 to 6.2.10. For a web that buckles, ρ is that of EN 1993-1-5 7.1.
func (l loading) crossSection(class int, area float64) {
	shear := l.Rules.ShearResistance(l.Section)
	if l.axial != 0 {
		l.record(l.interaction(class, area, l.moment, 0))
	}
	var worst *Item
	for x, rho := range highShear(l.bent, l.diagram, shear.Design) {
		if item := l.interaction(class, area, math.Abs(l.diagram.Moment(x)), rho); worst == nil || item.Utilisation > worst.Utilisation {
			worst = item.input("x", x, unit.Length).input("VEd", math.Abs(l.diagram.Shear(x)), unit.Force).input("VRd", shear.Design, unit.Force)
		}
	}
	if worst == nil {
		return
	}
	worst.Name, worst.Clause = BendingWithShear, l.Rules.Code.clause("6.2.8")
	if shear.Buckles {
		worst.Clause = "EN 1993-1-5 7.1"
	} else if l.axial != 0 {
		worst.Clause = l.Rules.Code.clause("6.2.10")
	}
	l.record(worst)
}

// interaction checks one cross-section, whose shear area has lost the share rho of its strength.
func (l loading) interaction(class int, area, moment, rho float64) *Item {
	strength := l.Steel.Fy / l.Rules.gammaM0()
	item := &Item{Name: BendingWithAxial, Clause: l.Rules.Code.clause("6.2.9")}
	resistance, symbol := l.modulus(class)*strength, "Mc,Rd"
	item.input("Mc,Rd", resistance, unit.Moment)
	if rho > 0 {
		resistance, symbol = resistance*l.remaining(rho), "MV,Rd"
		item.step("rho", rho, 0).step("web's share", l.webShare(), 0).step("MV,Rd", resistance, unit.Moment)
	}
	if l.axial == 0 {
		return item.compare("MEd/(Mc,Rd (1 − ρ × web's share))", moment, resistance, unit.Moment)
	}
	if class < 4 {
		area = l.Properties.A
	}
	_, _, webs := l.web()
	lost := rho * l.Properties.Av
	if webs == 0 {
		lost = rho * area
	}
	area = max(least*area, area-lost)
	n := math.Abs(l.axial) / (area * strength)
	item.input("NEd", math.Abs(l.axial), unit.Force).step("NRd", area*strength, unit.Force).step("n", n, 0)
	if class > 2 || !l.symmetric() || n >= 1 {
		return item.input("MEd", moment, unit.Moment).compare("n + MEd/"+symbol, n+moment/resistance, 1, 0)
	}
	if webs == 0 {
		return item.compare("MEd/("+symbol+" (1 − n^1.7))", moment, resistance*(1-math.Pow(n, 1.7)), unit.Moment)
	}
	a := min(0.5, max(0, 1-l.flangeArea()/area))
	return item.step("a", a, 0).compare("MEd/("+symbol+" min(1, (1 − n)/(1 − a/2)))", moment, resistance*min(1, (1-n)/(1-a/2)), unit.Moment)
}

// flangeArea is that of both flanges of a doubly symmetric section.
func (s Section) flangeArea() float64 {
	if i, ok := s.Shape.(sections.Section); ok {
		return 2 * i.B * i.Tf
	}
	tube, _ := s.Shape.(sections.Hollow)
	return 2 * tube.B * tube.T
}

// beamColumn applies eqs. 6.61 and 6.62 with the factors of Annex B. An open section counts as
// one that twists, as does a tube that lateral-torsional buckling weakens.
func (l loading) beamColumn(class int, y, z strut, segments []segment) {
	if !l.symmetric() {
		l.lacks(BeamColumnZ, "Clause 6.3.3 is for doubly symmetric sections, and %v is not one.", l.Section.Shape)
		return
	}
	_, twists := l.Section.Shape.(sections.Section)
	bending := l.moment * l.Rules.gammaM1() / (l.modulus(class) * l.Steel.Fy)
	for _, s := range segments {
		bending, twists = max(bending, s.ratio), twists || s.chi < 1
	}
	cmy := l.diagram.Cm()
	if l.cantilever() {
		cmy = max(cmy, 0.9) // Table B.3, for a sway mode
	}
	kyy := annexKyy(class, cmy, y)
	start := func(name Name, equation, factor string, s strut, bending, k float64) *Item {
		item := &Item{Name: name, Clause: l.Rules.Code.clause("6.3.3") + ", " + equation}
		if l.Rules.Code == EC3Of2022 {
			item.Clause, item.Notes = l.Rules.Code.clause("6.3.3"), []string{"The factors are those of Annex B of 2005."}
		}
		return item.input("NEd/Nb,Rd", s.ratio, 0).input("MEd/Mb,Rd", bending, 0).input("lambda", s.slenderness, 0).
			input("class", float64(class), 0).step(factor, k, 0).compare("NEd/Nb,Rd + "+factor+" MEd/Mb,Rd", s.ratio+k*bending, 1, 0)
	}
	l.record(start(BeamColumnY, "eq. 6.61", "kyy", y, bending, kyy).input("Cmy", cmy, 0))
	if !twists {
		kzy := 0.6 * kyy
		if class > 2 {
			kzy = 0.8 * kyy
		}
		l.record(start(BeamColumnZ, "eq. 6.62", "kzy", z, bending, kzy).input("kyy", kyy, 0))
		return
	}
	for _, s := range segments {
		cm := s.diagram.Cm()
		kzy := annexKzy(class, cm, z)
		item := start(BeamColumnZ, "eq. 6.62", "kzy", z, s.ratio, kzy).input("CmLT", cm, 0)
		l.place(item, s.diagram)
		l.record(item)
	}
}

// annexKyy is from Table B.1. Here and in annexKzy the ratio stops at 1, beyond which a factor could turn negative.
func annexKyy(class int, cmy float64, y strut) float64 {
	slenderness, n := min(y.slenderness, 1), min(y.ratio, 1)
	if class > 2 {
		return cmy * (1 + 0.6*slenderness*n)
	}
	return cmy * (1 + (slenderness-0.2)*n)
}

// annexKzy is from Table B.2, for a member that twists.
func annexKzy(class int, cmLT float64, z strut) float64 {
	relief := 0.1 * min(z.slenderness, 1) * min(z.ratio, 1) / (cmLT - 0.25)
	switch {
	case class > 2:
		return 1 - relief/2
	case z.slenderness < 0.4:
		return min(0.6+z.slenderness, 1-relief)
	}
	return 1 - relief
}
