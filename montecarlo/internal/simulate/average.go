package simulate

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// Average gathers independent terms whose mean is the probability sought.
type Average struct {
	Count, Evaluations int64
	Sum, squares       float64
	// UndefinedSum is the part of sum from points with a NaN margin, and UndefinedErr names one.
	UndefinedSum float64
	UndefinedErr error
}

// Add adds a term that Count includes already. Terms of zero need no call.
func (a *Average) Add(term float64) {
	a.Sum += term
	a.squares += term * term
}

// Merge adds the terms of another average.
func (a *Average) Merge(other *Average) {
	a.Count += other.Count
	a.Evaluations += other.Evaluations
	a.Sum += other.Sum
	a.squares += other.squares
	a.UndefinedSum += other.UndefinedSum
	a.UndefinedErr = cmp.Or(a.UndefinedErr, other.UndefinedErr)
}

func (a *Average) mean() float64 { return a.Sum / float64(a.Count) }

// COV is the coefficient of variation of the mean.
func (a *Average) COV() float64 {
	if !(a.Sum > 0) || a.Count < 2 {
		return math.Inf(1)
	}
	n := float64(a.Count)
	return math.Sqrt(max(0, n/a.Effective()-1) / (n - 1))
}

// Effective is the number of equal terms that would carry the sum as evenly (Kish's sample size).
func (a *Average) Effective() float64 {
	if a.squares == 0 {
		return 0
	}
	return a.Sum / a.squares * a.Sum
}

// FewTerms is the effective number of terms below which their scatter says little of the error.
const FewTerms = 20

// Reaches reports whether enough terms show that the cov is down to a target that is not zero.
func (a *Average) Reaches(targetCOV float64) bool {
	return targetCOV > 0 && a.Effective() >= 2*FewTerms && a.COV() <= targetCOV
}

// negligible is the share of pf that may come from points where the limit state is undefined.
const negligible = 1e-3

// Failure returns the error of an undefined margin, unless such points are too unlikely to matter.
func (a *Average) Failure() error {
	if a.UndefinedSum > negligible*a.Sum {
		return a.UndefinedErr
	}
	return nil
}

// Tiny is near the least normal float64.
const Tiny = 1e-300

// Result estimates pf as scale times the mean.
func (a *Average) Result(method string, scale float64) reliability.Result {
	result := Estimate(method, scale*a.mean(), a.COV(), max(2, int64(a.Effective())))
	result.Samples, result.Evaluations = a.Count, a.Evaluations
	switch {
	case a.Count == 0:
		Warn(&result, "no-estimate", "no samples give no estimate")
	case !(a.Sum > 0):
		Warn(&result, "no-estimate", "none of %d samples led to a failure, which by this method sets no bound on pf", a.Count)
	case result.Pf < Tiny:
		result.CI95 = [2]float64{0, Tiny}
		Warn(&result, "underflow", "pf is below %g, too small to compute", Tiny)
	case a.Effective() < FewTerms:
		Warn(&result, "few-terms", "the estimate rests on about %.0f terms, so its interval is unreliable", a.Effective())
	}
	if a.UndefinedSum > 0 {
		Warn(&result, "undefined-margin", "%v; such points count as failures, and make up %.1g of pf", a.UndefinedErr, a.UndefinedSum/a.Sum)
	}
	return result
}

// Estimate gives pf, a mean of the given number of terms, Student's interval. That is taken on
// the logarithm, because the terms are positive and skewed.
func Estimate(method string, pf, cov float64, terms int64) reliability.Result {
	result := reliability.Result{Method: method, Pf: max(0, min(1, pf)), COV: cov, CI95: [2]float64{0, 1}}
	result.Beta = -dist.InversePhi(result.Pf)
	if !math.IsInf(cov, 1) {
		spread := math.Exp(cov * distuv.StudentsT{Sigma: 1, Nu: float64(min(terms-1, 1e5))}.Quantile(0.975))
		result.CI95 = [2]float64{min(1, pf/spread), min(1, pf*spread)}
	}
	return result
}
