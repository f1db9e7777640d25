package reliability

import (
	"math"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
)

// mehler returns the Pearson correlation of two variables whose normal variables have correlation
// rho, which is Σ a[k] b[k] rho^(k+1) in their Hermite coefficients (Mehler's formula).
func mehler(a, b []float64, rho float64) float64 {
	sum := 0.0
	for k := min(len(a), len(b)) - 1; k >= 0; k-- {
		sum = (sum + a[k]*b[k]) * rho
	}
	return sum
}

// mehlerSlope is the derivative of mehler with respect to rho.
func mehlerSlope(a, b []float64, rho float64) float64 {
	sum := 0.0
	for k := min(len(a), len(b)) - 1; k >= 0; k-- {
		sum = sum*rho + float64(k+1)*a[k]*b[k]
	}
	return sum
}

// hermiteRule expands a variable in the orthonormal Hermite polynomials of its normal variable z, by the
// trapezoidal rule. Unlike Gauss's rule, that copes with the kinks of a histogram and reaches far into a heavy tail.
type hermiteRule struct {
	spacing, reach float64
	degree         int
	// tolerance is the share of the variance that the series may miss.
	tolerance float64
}

var (
	// fineRule suits any distribution, even one with jumps, whose series converges slowly.
	fineRule = hermiteRule{spacing: 1.0 / 64, reach: 24, degree: 200, tolerance: 0.05}
	// smoothRule takes a hundredth of the time, and gives the same to rounding or nothing.
	smoothRule = hermiteRule{spacing: 1.0 / 4, reach: 11, degree: 48, tolerance: 1e-11}
)

// series returns the coefficients of the standardised variable from the first degree up, or nil if they miss its variance.
func (r hermiteRule) series(d dist.Distribution) []float64 {
	// No polynomial exceeds exp(z²/4) (Cramér's bound), so smaller terms are lost in rounding.
	const negligible = 1e-17
	roots, series := make([]float64, r.degree+2), make([]float64, r.degree)
	for k := range roots {
		roots[k] = math.Sqrt(float64(k))
	}
	mean, sd := d.Mean(), d.SD()
	for z := -r.reach; z <= r.reach; z += r.spacing {
		term := r.spacing * normalDensity(z) * (d.FromNormal(z) - mean) / sd
		if !numeric.Finite(term) || math.Abs(term)*math.Exp(z*z/4) < negligible {
			continue
		}
		previous, current := 1.0, z
		for k := range series {
			series[k] += term * current
			previous, current = current, (z*current-roots[k+1]*previous)/roots[k+2]
		}
	}
	if !(math.Abs(dot(series, series)-1) < r.tolerance) {
		return nil
	}
	return series
}
