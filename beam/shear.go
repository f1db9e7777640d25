package beam

import (
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
)

// Shear is the check of the web, by [check.Rules.ShearResistance]: that of AISC 360 under an
// AISC curve, and else that of the Eurocode, with γM0 and γM1 equal to the beam's γM.
type Shear struct {
	// VEd is the largest design shear force, and VplRd is Av fy/(√3 γM) of eq. 6.18, in N.
	// Under an AISC curve, VplRd is VRd.
	VEd, VplRd float64
	// Utilisation is VEd/VRd.
	Utilisation float64
	// Interaction is the largest ratio of the moment to the cross-section's resistance with the
	// web weakened by ρ = (2 V/VRd − 1)², by 6.2.8. It is zero where V stays within VRd/2, and under an AISC curve.
	Interaction float64
	// VRd is the design resistance in N by the Clause. It is below VplRd where the web buckles.
	VRd    float64
	Clause string
}

// Passes reports whether the web resists the shear, alone and with the moment.
func (s Shear) Passes() bool { return s.Utilisation <= 1 && s.Interaction <= 1 }

func (b Beam) american() bool {
	switch b.Curve.(type) {
	case ltb.AISC360, ltb.AISC1986, *ltb.AISC360, *ltb.AISC1986:
		return true
	}
	return false
}

// web returns the design resistance to shear.
func (s span) web() check.Shear {
	if !s.american() {
		return check.Rules{Factors: s.Factors}.ShearResistance(s.checked)
	}
	// Shear has its own φ. What γM holds beyond the 1/0.9 of flexure applies to both, as in allowable strength design.
	web := check.Rules{Code: check.AISC}.ShearResistance(s.checked)
	web.Design /= max(1, 0.9*s.Factors.GammaM)
	return web
}

func (s span) checkShear(combinations []loading, gammaM float64) Shear {
	web := s.web()
	shear := Shear{VplRd: s.checked.PlasticShear() / gammaM, VRd: web.Design, Clause: web.Clause}
	if s.american() {
		shear.VplRd = shear.VRd
	}
	for _, l := range combinations {
		if l.moment == 0 {
			continue
		}
		shear.VEd = max(shear.VEd, l.diagram.MaxShear())
		if !s.american() {
			shear.Interaction = max(shear.Interaction, s.checked.MomentWithShear(l.loaded, l.diagram, shear.VRd)*gammaM/(l.resistance.Modulus*s.steel.Fy))
		}
	}
	shear.Utilisation = shear.VEd / shear.VRd
	return shear
}

func (s span) shearWarnings(c Check) []diag.Diagnostic {
	var warnings []diag.Diagnostic
	if worst := max(c.Shear.Utilisation, c.Shear.Interaction); worst > min(c.Utilisation, 1) {
		warnings = append(warnings, diag.New("shear-governs", "shear",
			"Shear, alone or with the moment, uses %.3f of the cross-section; the utilisation and pf cover bending only.", worst))
	}
	if c.Shear.VEd > 0 {
		warnings = append(warnings, shearBuckling(s.web())...)
	}
	return warnings
}

func shearBuckling(web check.Shear) []diag.Diagnostic {
	if !web.Buckles {
		return nil
	}
	return warning("shear-buckling", "shear", "The web may buckle in shear, so its resistance is that of %s, which needs stiffeners at the supports.", web.Clause)
}
