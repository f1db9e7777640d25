package ltb

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/unit"
)

// Kala is the elastic-plastic capacity of a beam that is bowed and twisted in the shape of its
// first mode (Kala eqs. 8 to 12). The moment MR at first yield is the smaller root of
//
//	M/WelY + Pz |e0| M / (WelZ (Mcr − M)) = fy,  Pz = π² E Iz/L²
//
// and the capacity is MR (1 + α (WplY/WelY − 1)), with α from [Kala.PlasticShare].
//
// It holds for a doubly symmetric section of class 1 or 2 under uniform moment between forks,
// down to a length of zero. It leaves out residual stresses, so it is no design curve.
// Its steps are "bow", "first yield" and "plastic share".
type Kala struct {
	// Bow is e0, the initial lateral offset of the compression flange at midspan, in m. Its sign
	// does not matter. Nil means L/1000, which 95 % of the beams in Kala's Table 2 stay within.
	Bow *float64
	// Quartic reads eq. 11 as α = (1 + λ⁴)⁻⁴. The printed (1 + λ)⁻⁴ is the more cautious for λ < 1.
	Quartic bool
}

// PlasticShare returns α of Kala's eq. 11, the share of the plastic reserve that a beam of this
// nominal slenderness reaches: 1 at zero slenderness, and NaN below it.
func (c Kala) PlasticShare(slenderness float64) float64 {
	if slenderness < 0 {
		return math.NaN()
	}
	if c.Quartic {
		slenderness = math.Pow(slenderness, 4)
	}
	return math.Pow(1+slenderness, -4)
}

// Resistance implements [Curve].
func (c Kala) Resistance(m Member) (Resistance, error) {
	m.Modulus = 0
	s, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	length := s.uniformLength(r.Mcr)
	bow := math.Abs(givenOr(c.Bow, length/1000))
	if err := cmp.Or(checkImperfectBeam(m, s, length), inMetres("the bow", bow, 0, 1)); err != nil {
		return Resistance{}, err
	}
	if c.Bow == nil {
		r.assume("The bow is L/1000, and there is no residual stress.")
	}
	elastic, share := s.firstYield(m.Fy, length, bow), c.PlasticShare(r.Slenderness)
	r.Method = "Kala's imperfect beam"
	r.Steps = []Step{{"bow", bow, unit.Length}, {"first yield", elastic, unit.Moment}, {"plastic share", share, 0}}
	return r.reduced(min(1, elastic*(1+share*(s.WplY/s.WelY-1))/r.Moment))
}

func checkImperfectBeam(m Member, s elastic, length float64) error {
	const method = "the imperfect beam of Kala"
	class, err := m.class()
	if err := cmp.Or(err, m.symmetric(method), within("WelY", s.WelY, 1e-12, s.WplY, "m³"), within("WelZ", s.WelZ, 1e-12, s.WplY*100, "m³")); err != nil {
		return err
	}
	switch {
	case class > 2:
		return diag.Errorf(diag.ErrUnsupported, "section", "%s needs a section of class 1 or 2, but %v is of class %d", method, m.Section, class)
	case m.Diagram.ungraded || !m.Diagram.uniform():
		return diag.Errorf(diag.ErrUnsupported, "curve", "%s holds for uniform moment between forks only", method)
	case m.Length > 0 && math.Abs(length-m.Length) > 0.005*m.Length:
		return diag.Errorf(diag.ErrUnsupported, "curve", "%s holds for uniform moment between forks only, but the critical moment is that of a span of %.4g m, not %.4g m", method, length, m.Length)
	}
	return nil
}

// firstYield divides the quadratic by Mcr and writes its discriminant as a sum of positive
// terms, so that nothing cancels near Mcr = fy WelY and nothing overflows as the length goes to zero.
func (s elastic) firstYield(fy, length, bow float64) float64 {
	yield, pz := fy*s.WelY, s.eulerLoad(length)
	lever := math.Sqrt(s.Iw/s.Iz + s.g*s.It/pz) // Mcr/Pz
	ratio, imperfection := yield/(pz*lever), bow*s.WelY/(s.WelZ*lever)
	discriminant := (1-ratio)*(1-ratio) + imperfection*(imperfection+2*(1+ratio))
	return 2 * yield / (1 + ratio + imperfection + math.Sqrt(discriminant))
}
