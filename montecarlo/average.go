package montecarlo

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// average gathers independent terms whose mean is the probability sought.
type average struct {
	count, evaluations int64
	sum, squares       float64
	// undefinedSum is the part of sum from points with a NaN margin, and undefinedErr names one.
	undefinedSum float64
	undefinedErr error
}

// add adds a term that count includes already. Terms of zero need no call.
func (a *average) add(term float64) {
	a.sum += term
	a.squares += term * term
}

func (a *average) merge(other *average) {
	a.count += other.count
	a.evaluations += other.evaluations
	a.sum += other.sum
	a.squares += other.squares
	a.undefinedSum += other.undefinedSum
	a.undefinedErr = cmp.Or(a.undefinedErr, other.undefinedErr)
}

func (a *average) mean() float64 { return a.sum / float64(a.count) }

func (a *average) cov() float64 {
	if !(a.sum > 0) || a.count < 2 {
		return math.Inf(1)
	}
	n := float64(a.count)
	return math.Sqrt(max(0, n/a.effective()-1) / (n - 1))
}

// effective is the number of equal terms that would carry the sum as evenly (Kish's sample size).
func (a *average) effective() float64 {
	if a.squares == 0 {
		return 0
	}
	return a.sum / a.squares * a.sum
}

// fewTerms is the effective number of terms below which their scatter says little of the error.
const fewTerms = 20

func (a *average) reaches(targetCOV float64) bool {
	return targetCOV > 0 && a.effective() >= 2*fewTerms && a.cov() <= targetCOV
}

// negligible is the share of pf that may come from points where the limit state is undefined.
const negligible = 1e-3

// failure returns the error of an undefined margin, unless such points are too unlikely to matter.
func (a *average) failure() error {
	if a.undefinedSum > negligible*a.sum {
		return a.undefinedErr
	}
	return nil
}

// tiny is near the least normal float64.
const tiny = 1e-300

// result estimates pf as scale times the mean.
func (a *average) result(method string, scale float64) reliability.Result {
	result := estimate(method, scale*a.mean(), a.cov(), max(2, int64(a.effective())))
	result.Samples, result.Evaluations = a.count, a.evaluations
	switch {
	case a.count == 0:
		warn(&result, "no-estimate", "no samples give no estimate")
	case !(a.sum > 0):
		warn(&result, "no-estimate", "none of %d samples led to a failure, which by this method sets no bound on pf", a.count)
	case result.Pf < tiny:
		result.CI95 = [2]float64{0, tiny}
		warn(&result, "underflow", "pf is below %g, too small to compute", tiny)
	case a.effective() < fewTerms:
		warn(&result, "few-terms", "the estimate rests on about %.0f terms, so its interval is unreliable", a.effective())
	}
	if a.undefinedSum > 0 {
		warn(&result, "undefined-margin", "%v; such points count as failures, and make up %.1g of pf", a.undefinedErr, a.undefinedSum/a.sum)
	}
	return result
}

// estimate gives pf, a mean of the given number of terms, Student's interval. That is taken on
// the logarithm, because the terms are positive and skewed.
func estimate(method string, pf, cov float64, terms int64) reliability.Result {
	result := reliability.Result{Method: method, Pf: max(0, min(1, pf)), COV: cov, CI95: [2]float64{0, 1}}
	result.Beta = -dist.InversePhi(result.Pf)
	if !math.IsInf(cov, 1) {
		spread := math.Exp(cov * distuv.StudentsT{Sigma: 1, Nu: float64(min(terms-1, 1e5))}.Quantile(0.975))
		result.CI95 = [2]float64{min(1, pf/spread), min(1, pf*spread)}
	}
	return result
}
