package ltb

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Exponents of the [ECCS] curve. The design values are the ECCS recommendation. The others were
// fitted to 324 rolled and 132 welded beams by Sulyok-Selimbegović, "The laterally unsupported
// steel beams designed by ECCS and AISC specification under snow loads in Croatia", section 2.
const (
	ECCSRolled         = 2.5
	ECCSRolledMean     = 2.64
	ECCSRolledFractile = 1.425
	ECCSWelded         = 2.0
	ECCSWeldedMean     = 2.44
	ECCSWeldedFractile = 1.095
)

const minExponent, maxExponent = 0.2, 50

// ECCS is the n-power curve (Sulyok-Selimbegović, section 2.3), for sections of class 1 to 3:
//
//	χ = (1 + λ²ⁿ)^(−1/n)
//
// With the design exponents it lies near the mean of the tests, not below them. Its one step is "n".
type ECCS struct {
	// N is the exponent, from 0.2 to 50. Zero means [ECCSRolled] or [ECCSWelded], by the section.
	N float64
}

// Resistance implements [Curve].
func (c ECCS) Resistance(m Member) (Resistance, error) {
	_, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	if c.N == 0 {
		if c.N = ECCSRolled; m.Section.Welded {
			c.N = ECCSWelded
		}
		r.assume("The exponent is the recommended n = %g, which lies near the mean of the tests.", c.N)
	}
	chi, err := c.Chi(r.Slenderness)
	if err != nil {
		return Resistance{}, err
	}
	r.Method, r.Steps = "ECCS n-power curve", []Step{{"n", c.N, 0}}
	return r.reduced(chi)
}

// Chi returns the reduction factor with no section in sight, so N must be set.
func (c ECCS) Chi(slenderness float64) (float64, error) {
	if c.N == 0 {
		return 0, diag.Errorf(diag.ErrInvalid, "exponent", "the exponent must be given where there is no section to choose it")
	}
	if err := cmp.Or(within("the exponent", c.N, minExponent, maxExponent, ""), checkSlenderness(slenderness)); err != nil {
		return 0, err
	}
	return nPower(slenderness, c.N), nil
}

// nPower factors out the larger term, so that no power overflows.
func nPower(slenderness, n float64) float64 {
	square := slenderness * slenderness
	return math.Pow(1+math.Pow(min(square, 1/square), n), -1/n) / max(1, square)
}
