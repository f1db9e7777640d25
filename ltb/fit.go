package ltb

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// TestPoint is the result of one buckling test: its Slenderness √(Mp/Mcr), and as Chi the
// ultimate moment over Mp.
type TestPoint struct{ Slenderness, Chi float64 }

// ECCSFit holds the curves that fit a set of tests.
type ECCSFit struct {
	// Mean fits the tests, and Fractile their lower 5 % fractile.
	Mean, Fractile ECCS
	// SD is the standard deviation of the tests' Chi about the mean curve.
	SD float64
}

// FitECCS fits the exponent of the [ECCS] curve by least squares (Sulyok-Selimbegović eq. 2),
// to between 3 and 100 000 tests.
//
// The fractile curve is fitted to the tests less 1.645 standard deviations. Scatter varies with
// slenderness, so the deviation is taken within groups of at least ten neighbouring tests.
// It makes no allowance for the size of the sample, as EN 1990 Annex D would.
func FitECCS(tests []TestPoint) (ECCSFit, error) {
	if len(tests) < 3 {
		return ECCSFit{}, diag.Errorf(diag.ErrInvalid, "tests", "a fit needs at least 3 tests, but there are %d", len(tests))
	}
	if err := checkEach("test", tests, 100_000, func(t TestPoint) error {
		return cmp.Or(within("the slenderness", t.Slenderness, 0, 20, ""), within("the ratio Mu/Mp", t.Chi, 1e-3, 3, ""))
	}); err != nil {
		return ECCSFit{}, err
	}
	tests = slices.SortedFunc(slices.Values(tests), func(p, q TestPoint) int {
		return cmp.Or(cmp.Compare(p.Slenderness, q.Slenderness), cmp.Compare(p.Chi, q.Chi))
	})
	mean, err := bestExponent(tests, "tests")
	if err != nil {
		return ECCSFit{}, err
	}
	variance := squaredMisfit(tests, mean) / float64(len(tests)-1)
	lowerToFractile(tests, mean)
	fractile, err := bestExponent(tests, "5 % fractile of the tests")
	if err != nil {
		return ECCSFit{}, err
	}
	return ECCSFit{Mean: ECCS{mean}, Fractile: ECCS{fractile}, SD: math.Sqrt(variance)}, nil
}

func squaredMisfit(tests []TestPoint, n float64) (sum float64) {
	for _, t := range tests {
		misfit := t.Chi - nPower(t.Slenderness, n)
		sum += misfit * misfit
	}
	return sum
}

// lowerToFractile shifts sorted tests down by their local scatter about the mean curve.
func lowerToFractile(tests []TestPoint, mean float64) {
	const k95 = 1.6448536269514722
	total := float64(len(tests))
	size := max(10, int(math.Sqrt(total)))
	for len(tests) > 0 {
		end := size
		for end < len(tests) && tests[end].Slenderness == tests[end-1].Slenderness {
			end++
		}
		if len(tests)-end < size {
			end = len(tests)
		}
		// The groups share the one degree of freedom that the mean exponent took.
		freedom := float64(end) * (1 - 1/total)
		shift := k95 * math.Sqrt(squaredMisfit(tests[:end], mean)/freedom)
		for i := range end {
			tests[i].Chi -= shift
		}
		tests = tests[end:]
	}
}

// bestExponent scans the whole range before it narrows in by golden section,
// because the misfit can have several minima and is flat for large exponents.
func bestExponent(tests []TestPoint, what string) (float64, error) {
	const steps = 32
	misfit := func(step float64) float64 { return squaredMisfit(tests, exponentAt(step/steps)) }
	scan := make([]float64, steps+1)
	for i := range scan {
		scan[i] = misfit(float64(i))
	}
	least := slices.Min(scan)
	if min(scan[0], scan[steps]) <= least*(1+rounding) {
		return 0, diag.Errorf(diag.ErrNotConverged, "tests", "no exponent between %g and %d fits the %s: they must lie below min(1, 1/λ²) on the whole, and some near λ = 1", minExponent, maxExponent, what)
	}
	middle := float64(slices.Index(scan, least))
	for near, far := middle-1, middle+1; math.Abs(far-near) > 1e-8; {
		if math.Abs(near-middle) > math.Abs(far-middle) {
			near, far = far, near
		}
		trial := middle + (2-math.Phi)*(far-middle)
		if value := misfit(trial); value < least {
			near, middle, least = middle, trial, value
		} else {
			far = trial
		}
	}
	return exponentAt(middle / steps), nil
}

// exponentAt maps 0 to 1 onto the range of exponents, evenly in the logarithm.
func exponentAt(share float64) float64 {
	return minExponent * math.Pow(maxExponent/minExponent, share)
}
