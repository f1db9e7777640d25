package check

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// eurocode makes the checks of EN 1993-1-1 but for shear.
func (l loading) eurocode() error {
	// The resistance to compression is that of the class with no moment, so that a small moment cannot raise it.
	column, err := l.Rules.Code.Class(l.Section.Shape, l.Steel.Fy, l.axial, 0)
	if err != nil {
		return err
	}
	class := column
	if l.moment > 0 {
		if class, err = l.classWith(l.axial); err != nil {
			return err
		}
	}
	l.result.Class = max(l.result.Class, class.Class)
	area, covered := l.area(column)
	var y, z strut
	if covered && l.axial != 0 {
		l.axialResistance(area, column)
	}
	if covered && l.axial > 0 {
		if y, z, err = l.flexuralBuckling(area); err != nil {
			return err
		}
	}
	if l.moment == 0 {
		return nil
	}
	bent, err := l.classWith(0)
	if err != nil {
		return err
	}
	if bent.Class == 4 {
		l.lacks(Bending, "%v is class 4 in bending: %s. Its effective section modulus by EN 1993-1-5 is not covered.", l.Section.Shape, slenderPart(bent))
		return nil
	}
	l.bendingResistance(class)
	if covered {
		l.crossSection(class.Class, area)
	}
	segments, err := l.lateralTorsional(class.Class)
	if err == nil && covered && l.axial > 0 {
		l.beamColumn(class.Class, y, z, segments)
	}
	return err
}

// classWith returns the higher class at the largest sagging and the largest hogging moment.
func (l loading) classWith(axial float64) (worst sections.Classification, err error) {
	sagging, hogging := l.diagram.Extremes()
	moments := []float64{sagging, -hogging}
	if l.symmetric() {
		moments = []float64{l.moment}
	}
	for _, moment := range moments {
		if moment == 0 {
			continue
		}
		class, err := l.Rules.Code.Class(l.Section.Shape, l.Steel.Fy, axial, moment)
		if err != nil {
			return worst, err
		}
		if class.Class > worst.Class {
			worst = class
		}
	}
	return worst, nil
}

func slenderPart(class sections.Classification) string {
	part := class.Web
	if class.Flange.Class == 4 {
		part = class.Flange
	}
	return fmt.Sprintf("a plate is %.4g times as wide as it is thick, above the limit of %.4g", part.Ratio, part.Limits[2])
}

// area is the one that resists the axial force, if the rules cover it.
func (l loading) area(column sections.Classification) (area float64, covered bool) {
	switch _, _, webs := l.web(); {
	case column.Class < 4:
		return l.Properties.A, true
	case webs == 0:
		l.lacks(Compression, "%v is class 4: %s. It buckles as a shell, by EN 1993-1-6, which is not covered.", l.Section.Shape, slenderPart(column))
	case !l.symmetric():
		l.lacks(Compression, "%v is class 4 in compression: %s. With unequal flanges its effective centroid shifts, which is not covered.", l.Section.Shape, slenderPart(column))
	default:
		return l.effectiveArea(column), true
	}
	return 0, false
}

func (i *Item) classSteps(class sections.Classification) {
	i.step("epsilon", class.Epsilon, 0).step("flange c/t", class.Flange.Ratio, 0).step("web c/t", class.Web.Ratio, 0).step("class", float64(class.Class), 0)
}

func (l loading) axialResistance(area float64, column sections.Classification) {
	item := &Item{Name: Tension, Clause: l.Rules.Code.clause("6.2.3")}
	item.input("A", l.Properties.A, unit.Area).input("fy", l.Steel.Fy, unit.Stress).input("gamma M0", l.Rules.gammaM0(), 0).
		compare("NEd/(A fy/γM0)", math.Abs(l.axial), area*l.Steel.Fy/l.Rules.gammaM0(), unit.Force)
	if l.axial < 0 {
		l.record(item)
		return
	}
	item.Name, item.Clause = Compression, l.Rules.Code.clause("6.2.4")
	if item.classSteps(column); column.Class == 4 {
		item.step("Aeff", area, unit.Area).formula("NEd/(Aeff fy/γM0)").Notes = []string{"Aeff is by EN 1993-1-5 4.4."}
	}
	l.recordCompression(item)
}

func (l loading) bendingResistance(class sections.Classification) {
	item, modulus := &Item{Name: Bending, Clause: l.Rules.Code.clause("6.2.5")}, l.modulus(class.Class)
	item.input("Wy", modulus, unit.SectionModulus).input("fy", l.Steel.Fy, unit.Stress).input("gamma M0", l.Rules.gammaM0(), 0).classSteps(class)
	l.recordBending(item.compare("MEd/(Wy fy/γM0)", l.moment, modulus*l.Steel.Fy/l.Rules.gammaM0(), unit.Moment))
}

// strut is the outcome of a column check: the slenderness, and NEd/Nb,Rd.
type strut struct{ slenderness, ratio float64 }

// flexuralBuckling checks each mode. It returns the one in the plane, and the weakest out of it.
func (l loading) flexuralBuckling(area float64) (y, z strut, err error) {
	curveY, curveZ := l.Rules.Code.BucklingCurves(l.Section.Shape, l.Grade)
	for _, m := range l.modes {
		curve, clause, outcome := curveZ, "6.3.1.2", &z
		switch m.name {
		case BucklingY:
			curve, outcome = curveY, &y
		case TorsionalBuckling:
			clause = "6.3.1.4"
		}
		slenderness := math.Sqrt(area * l.Steel.Fy / m.critical)
		chi, err := ltb.EC3General{Alpha: ltb.Given(curve.alpha())}.Chi(slenderness)
		if err != nil {
			return y, z, err
		}
		item := m.item(l.Section, l.Rules.Code.clause(clause))
		item.input("A", area, unit.Area).input("fy", l.Steel.Fy, unit.Stress).input("gamma M1", l.Rules.gammaM1(), 0).
			step("lambda", slenderness, 0).step("alpha", curve.alpha(), 0).step("Phi", (1+curve.alpha()*(slenderness-0.2)+slenderness*slenderness)/2, 0).step("chi", chi, 0).
			compare("NEd/(χ A fy/γM1)", l.axial, chi*area*l.Steel.Fy/l.Rules.gammaM1(), unit.Force)
		item.Notes = append(item.Notes, fmt.Sprintf("Buckling curve %s.", curve))
		l.recordCompression(item)
		if item.Utilisation > outcome.ratio {
			*outcome = strut{slenderness, item.Utilisation}
		}
	}
	return y, z, nil
}

// lateralTorsional checks each segment between braces. It returns none for a tube that does not buckle so.
func (l loading) lateralTorsional(class int) ([]segment, error) {
	tube, hollow := l.Section.Shape.(sections.Hollow)
	if hollow && tube.H <= tube.Width() {
		return nil, nil // 6.3.2.1(2)
	}
	curve, note := l.curve()
	if hollow {
		curve = tubeCurve{l.Rules.Code.clause("6.3.2.2")}
	}
	segments, err := l.segments(curve, l.modulus(class), l.Rules.gammaM1(), func(item *Item, r ltb.Resistance) {
		item.formula("MEd/(χLT Wy fy/γM1)").input("Wy", r.Modulus, unit.SectionModulus).input("fy", l.Steel.Fy, unit.Stress).input("gamma M1", l.Rules.gammaM1(), 0).
			step("lambda LT", r.Slenderness, 0)
		item.Steps = append(item.Steps, r.Steps...)
		if item.step("chi LT", r.Chi, 0); note != "" && !hollow {
			item.Notes = append(item.Notes, note)
		}
	})
	return segments, err
}

func (l loading) curve() (curve ltb.Curve, note string) {
	_, rolled := l.Rules.Curve.(ltb.EC3Rolled)
	switch {
	case l.Rules.Code == EC3Of2022 && (heldInPlan(l.bare.Left) || heldInPlan(l.bare.Right)):
		return ltb.EC3General{}, "The curve of 2022 is for a member between forks, so the general one is used."
	case l.Rules.Code == EC3Of2022:
		return ltb.EC3Of2022{}, ""
	case rolled && !l.symmetric():
		return ltb.EC3General{}, "Clause 6.3.2.3 is for rolled and equivalent welded sections, so the general curve is used."
	}
	return cmp.Or[ltb.Curve](l.Rules.Curve, ltb.EC3General{}), ""
}

func heldInPlan(end ltb.End) bool {
	return end.Support == ltb.BuiltIn || end.LateralBending > 0 || end.Warping > 0
}

// tubeCurve is curve d of Table 6.4, with the leave of 6.3.2.2(4), within which nearly all tubes lie.
type tubeCurve struct{ clause string }

func (c tubeCurve) Resistance(m ltb.Member) (r ltb.Resistance, err error) {
	const plateau = 0.4
	r = ltb.Resistance{Method: c.clause, Mcr: m.Mcr, Modulus: m.Modulus, Slenderness: math.Sqrt(m.Modulus * m.Fy / m.Mcr), Chi: 1,
		Assumptions: []string{"Buckling curve d, and no reduction up to λLT = 0.4."}}
	if r.Slenderness > plateau {
		r.Steps = []ltb.Step{{Name: "alpha", Value: ltb.AlphaD}}
		r.Chi, err = ltb.EC3General{Alpha: ltb.Given(ltb.AlphaD)}.Chi(r.Slenderness)
	}
	r.Moment = r.Chi * m.Modulus * m.Fy
	return r, err
}
