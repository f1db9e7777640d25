package sections

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/unit"
)

// Classification is a section's class, by EN 1993-1-1:2005 Table 5.2.
type Classification struct {
	// Class, from 1 to 4, is the higher of the flange's and the web's.
	Class int
	// Epsilon is √(235 MPa / fy).
	Epsilon float64
	// Flange is the compression flange: the outstand of an I-section.
	Flange, Web Part
}

// Part is the class of one plate.
type Part struct {
	Class int
	// Ratio is c/t, where c is the flat width beside the fillets. Welds are not deducted.
	Ratio float64
	// Limits are the greatest c/t of classes 1, 2 and 3. They are +Inf for a plate with no compression.
	Limits [3]float64
}

var noLimits = [3]float64{math.Inf(1), math.Inf(1), math.Inf(1)}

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
	return Classify(s, fy, ClassCase{Moment: 1})
}

// ClassCase is what a class depends on, beside the shape and its yield stress.
type ClassCase struct {
	// Axial is in N and positive in compression. Moment is about y, in N·m, and positive when it sags.
	Axial, Moment float64
	// Edition2022 takes the lower limits for internal parts of EN 1993-1-1:2022 Table 7.3.
	Edition2022 bool
}

// Classify classifies any shape under axial force and bending, for a yield stress in pascals.
//
// The share α of a web in compression is that of the plastic section under the axial force as
// given, and ψ is the ratio of its elastic edge stresses. With no moment, the whole web is in
// compression. Tension is taken to give no relief. A tube's flat width is its side less 3 t,
// and both parts of a circular one are its wall, with the ratio d/t.
func Classify(shape Shape, fy float64, c ClassCase) (Classification, error) {
	var (
		s   Section
		h   Hollow
		p   Properties
		err error
	)
	switch shape := shape.(type) {
	case Section:
		if s = shape; c.Moment < 0 {
			s = s.Flipped()
		}
		p, err = s.Properties()
	case Hollow:
		h = shape
		p, err = h.Properties()
	default:
		err = errNoSection
	}
	if err = cmp.Or(err, yieldRange.Check("yield stress", fy), plausible.Finite("axial force", c.Axial), plausible.Finite("moment", c.Moment)); err != nil {
		return Classification{}, err
	}
	c.Axial, c.Moment = max(0, c.Axial), math.Abs(c.Moment)
	epsilon := math.Sqrt(235 * unit.Megapascal / fy)
	part := func(ratio float64, limits [3]float64) Part {
		if c.Axial == 0 && c.Moment == 0 {
			limits = noLimits
		}
		return newPart(ratio, epsilon, limits)
	}
	var flange, web Part
	switch {
	case h.Circular:
		flange = part(h.H/h.T, [3]float64{50 * epsilon, 70 * epsilon, 90 * epsilon})
		web = flange
	case h.T > 0:
		flange = part(h.B/h.T-3, plateLimits(1, 1, c.Edition2022))
		web = part(h.H/h.T-3, c.webLimits(p, fy, plate{2 * h.T, 1.5 * h.T, h.H - 1.5*h.T}, 0))
	default:
		outstand := s.outstand(s.top())
		if c.Axial > 0 {
			outstand = max(outstand, s.outstand(s.bottom()))
		}
		plates := s.plates()
		flat := plate{s.Tw, plates[1].low + s.R, plates[1].high - s.R}
		flange = part(outstand, [3]float64{9, 10, 14})
		web = part((s.webDepth()-2*s.R)/s.Tw, c.webLimits(p, fy, flat, s.bottom().width*s.bottom().thickness-s.B*s.Tf))
	}
	return Classification{Class: max(flange.Class, web.Class), Epsilon: epsilon, Flange: flange, Web: web}, nil
}

func (s Section) outstand(f flange) float64 { return ((f.width-s.Tw)/2 - s.R) / f.thickness }

// webLimits are those of the flat web under a sagging moment. The bottom flange has an excess of area over the top one.
func (c ClassCase) webLimits(p Properties, fy float64, web plate, excess float64) [3]float64 {
	if c.Moment == 0 {
		return plateLimits(1, 1, c.Edition2022)
	}
	alpha := min(1, 0.5+(c.Axial/fy+excess)/(2*web.area()))
	if c.Axial == 0 && p.Zj == 0 {
		return plateLimits(alpha, -1, c.Edition2022) // The limit jumps at ψ = −1, which rounding must not miss.
	}
	stress := func(height float64) float64 { return c.Axial/p.A + c.Moment*(height-p.Zc)/p.Iy }
	if stress(web.high) <= 0 {
		return plateLimits(alpha, math.Inf(-1), c.Edition2022)
	}
	return plateLimits(alpha, stress(web.low)/stress(web.high), c.Edition2022)
}

// plateLimits are those of an internal part at ε = 1. The share α of it that is in compression
// when plastic, and the ratio ψ of its edge stresses when elastic, decide them.
func plateLimits(alpha, psi float64, edition2022 bool) [3]float64 {
	limits := noLimits
	switch {
	case alpha > 0.5 && edition2022:
		limits[0], limits[1] = 126/(5.5*alpha-1), 188/(6.53*alpha-1)
	case alpha > 0.5:
		limits[0], limits[1] = 396/(13*alpha-1), 456/(13*alpha-1)
	case alpha > 0:
		limits[0], limits[1] = 36/alpha, 41.5/alpha
	}
	switch {
	case psi > -1 && edition2022:
		limits[2] = 38 / (0.608 + 0.343*psi + 0.049*psi*psi)
	case psi > -1:
		limits[2] = 42 / (0.67 + 0.33*psi)
	case edition2022:
		limits[2] = 60.5 * (1 - psi)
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
