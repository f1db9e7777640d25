package reliability

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
)

// integrateFailure averages over a standard normal u the probability of failure, given as the
// logarithm of that of survival. It integrates the smaller of the two, so β is accurate on both sides.
func integrateFailure(method string, logSurvival func(u float64) float64) (Result, error) {
	r := Result{Method: method}
	average := func(of func(float64) float64) float64 {
		return integrate(func(u float64) float64 {
			r.Evaluations++
			return normalDensity(u) * of(logSurvival(u))
		})
	}
	r.Pf = average(func(log float64) float64 { return -math.Expm1(log) })
	r.Beta = -dist.InversePhi(r.Pf)
	if r.Pf > 0.5 {
		survival := average(math.Exp)
		r.Pf, r.Beta = 1-survival, dist.InversePhi(survival)
	}
	if math.IsNaN(r.Pf) {
		return Result{}, diag.Errorf(diag.ErrNotConverged, "", "the integral did not converge: a distribution gives NaN or is not smooth anywhere")
	}
	return r, nil
}

// integrate returns the integral of f ≥ 0 over standard space, or NaN.
func integrate(f func(float64) float64) float64 {
	// The panels are narrow enough to meet the overlap of two bounded variables, and the splits enough for a histogram.
	const width, splits = 0.5, 500_000
	edges := floats.Span(make([]float64, 2*farthest/width+1), -farthest, farthest)
	integral := numeric.NewIntegral(f, edges)
	if sum, converged := integral.Refine(1e-11*integral.Size+1e-300, splits); converged {
		return sum
	}
	return math.NaN()
}
