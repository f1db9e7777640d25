package beam

import (
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Shear is the check of the web by EN 1993-1-1, with γM0 equal to the beam's γM.
type Shear struct {
	// VEd is the largest design shear force, and VplRd is Av fy/(√3 γM) of eq. 6.18, in N.
	VEd, VplRd float64
	// Utilisation is VEd/VplRd.
	Utilisation float64
	// Interaction is the largest ratio of the moment to the cross-section's resistance with the
	// web weakened by ρ = (2 V/VplRd − 1)², by 6.2.8. It is zero where V stays within VplRd/2.
	Interaction float64
}

// Passes reports whether the web resists the shear, alone and with the moment.
func (s Shear) Passes() bool { return s.Utilisation <= 1 && s.Interaction <= 1 }

func (s span) checkShear(combinations []loading, gammaM float64) Shear {
	shear := Shear{VplRd: s.properties.Av * s.steel.Fy / (math.Sqrt(3) * gammaM)}
	for _, l := range combinations {
		if l.moment == 0 {
			continue
		}
		shear.VEd = max(shear.VEd, l.diagram.MaxShear())
		if l.diagram.MaxShear() > shear.VplRd/2 {
			shear.Interaction = max(shear.Interaction, gammaM*s.interaction(l, shear.VplRd))
		}
	}
	shear.Utilisation = shear.VEd / shear.VplRd
	return shear
}

// interaction applies eq. 6.30, with the modulus of the section's class, along the span.
func (s span) interaction(l loading, resistance float64) float64 {
	var worst float64
	for _, x := range s.stations(l) {
		if share := math.Abs(l.diagram.Shear(x)) / resistance; share > 0.5 {
			rho := min(1, (2*share-1)*(2*share-1))
			reduced := l.resistance.Modulus * (1 - rho*s.webShare())
			worst = max(worst, math.Abs(l.diagram.Moment(x))/(reduced*s.steel.Fy))
		}
	}
	return worst
}

// stations are close and even, and lie on both sides of each point load, where the shear jumps.
func (s span) stations(l loading) []float64 {
	const intervals, beside = 400, 1e-7
	var places []float64
	for i := range intervals + 1 {
		places = append(places, s.Length*float64(i)/intervals)
	}
	for _, load := range l.loaded.PointLoads {
		places = append(places, max(0, load.Position-beside*s.Length), min(s.Length, load.Position+beside*s.Length))
	}
	return places
}

func webDepth(s sections.Section) float64 { return s.H - s.Tf - s.Flipped().Tf }

// webShare is the part of the plastic moment that is lost with the web. With unequal flanges
// it is taken as all but the couple that the smaller flange can form.
func (s span) webShare() float64 {
	top, bottom := s.Section, s.Section.Flipped()
	if top == bottom {
		return top.Tw * webDepth(top) * webDepth(top) / 4 / s.properties.WplY
	}
	return 1 - min(top.B*top.Tf, bottom.B*bottom.Tf)*(top.H-(top.Tf+bottom.Tf)/2)/s.properties.WplY
}

func (s span) shearWarnings(c Check) []diag.Diagnostic {
	var warnings []diag.Diagnostic
	if worst := max(c.Shear.Utilisation, c.Shear.Interaction); worst > min(c.Utilisation, 1) {
		warnings = append(warnings, diag.New("shear-governs", "shear",
			"Shear, alone or with the moment, uses %.3f of the cross-section; the utilisation and pf cover bending only.", worst))
	}
	if err := checkShearBuckling(s.Section, s.steel.Fy); err != nil && c.Shear.VEd > 0 {
		warnings = append(warnings, diag.New("shear-buckling", "shear", "The shear check is not enough: %v.", err))
	}
	return warnings
}

// checkShearBuckling applies EN 1993-1-1 6.2.6(6), with η = 1 as in the shear area.
func checkShearBuckling(section sections.Section, fy float64) error {
	slenderness, limit := webDepth(section)/section.Tw, 72*math.Sqrt(235*unit.Megapascal/fy)
	if slenderness > limit {
		return diag.Errorf(diag.ErrUnsupported, "section", "the web has hw/tw = %.1f, above 72ε = %.1f, so it may buckle in shear below Vpl,Rd; check it by EN 1993-1-5", slenderness, limit)
	}
	return nil
}
