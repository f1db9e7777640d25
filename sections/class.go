package sections

import (
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

// Classification is a section's class in strong-axis bending, by EN 1993-1-1:2005 Table 5.2.
type Classification struct {
	// Class, from 1 to 4, is the higher of the flange's and the web's.
	Class int
	// Epsilon is √(235 MPa / fy).
	Epsilon float64
	// Flange is the outstand of the compression flange.
	Flange, Web Part
}

// Part is the class of one plate.
type Part struct {
	Class int
	// Ratio is c/t, where c is the flat width beside the fillets. Welds are not deducted.
	Ratio float64
	// Limits are the greatest c/t of classes 1, 2 and 3. They are +Inf for a web with no compression.
	Limits [3]float64
}

func newPart(ratio, epsilon float64, limits [3]float64) Part {
	// A ratio that is exactly on its limit meets it, whatever the rounding of the dimensions.
	const rounding = 1 + 1e-12
	p := Part{Class: 4, Ratio: ratio}
	for i := len(limits) - 1; i >= 0; i-- {
		p.Limits[i] = limits[i] * epsilon
		if ratio <= p.Limits[i]*rounding {
			p.Class = i + 1
		}
	}
	return p
}

// Class classifies the section under a sagging moment with no axial force, for a yield stress in
// pascals. For hogging, classify [Section.Flipped].
func (s Section) Class(fy float64) (Classification, error) {
	if err := s.Validate(); err != nil {
		return Classification{}, err
	}
	if err := yieldRange.Check("yield stress", fy); err != nil {
		return Classification{}, err
	}
	epsilon := math.Sqrt(235 * unit.Megapascal / fy)
	flange := newPart(((s.B-s.Tw)/2-s.R)/s.Tf, epsilon, [3]float64{9, 10, 14})
	web := newPart((s.webDepth()-2*s.R)/s.Tw, epsilon, s.webLimits())
	return Classification{Class: max(flange.Class, web.Class), Epsilon: epsilon, Flange: flange, Web: web}, nil
}

// webLimits are those of an internal part at ε = 1. With unequal flanges, the share α of the web
// in compression when plastic, and the ratio ψ of its edge stresses when elastic, decide them.
func (s Section) webLimits() [3]float64 {
	if s.DoublySymmetric() {
		return [3]float64{72, 83, 124}
	}
	web, centroid := s.plates()[1], s.centroid()
	limits := [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}
	switch alpha := min(1, (web.high-s.plasticAxis())/s.webDepth()); {
	case alpha > 0.5:
		limits[0], limits[1] = 396/(13*alpha-1), 456/(13*alpha-1)
	case alpha > 0:
		limits[0], limits[1] = 36/alpha, 41.5/alpha
	}
	switch psi := (web.low - centroid) / (web.high - centroid); {
	case web.high <= centroid:
	case psi > -1:
		limits[2] = 42 / (0.67 + 0.33*psi)
	default:
		limits[2] = 62 * (1 - psi) * math.Sqrt(-psi)
	}
	return limits
}

// Modulus returns the modulus Wy that the class allows under a sagging moment (EN 1993-1-1
// 6.2.5(2)): WplY for classes 1 and 2, and WelY for class 3. Class 4 buckles locally before
// it yields, needs the effective section of EN 1993-1-5, and is refused with [diag.ErrUnsupported].
func (s Section) Modulus(fy float64) (float64, error) {
	class, err := s.Class(fy)
	if err != nil {
		return 0, err
	}
	p, err := s.Properties()
	switch {
	case err != nil:
		return 0, err
	case class.Class <= 2:
		return p.WplY, nil
	case class.Class == 3:
		return p.WelY, nil
	}
	name, part := "web", class.Web
	if class.Flange.Class == 4 {
		name, part = "compression flange", class.Flange
	}
	return 0, diag.Errorf(diag.ErrUnsupported, "class", "%v is class 4 at fy = %.4g MPa: its %s has c/t = %.4g, above the limit of %.4g, so it buckles locally before it yields; effective sections are not covered",
		s, fy/unit.Megapascal, name, part.Ratio, part.Limits[2])
}
