package montecarlo

import (
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Tally counts the failures among independent samples.
type Tally struct {
	Samples  int64 `json:"samples"`
	Failures int64 `json:"failures"`
}

// Add returns the tally of both sets of samples, which must not overlap.
func (t Tally) Add(other Tally) Tally {
	return Tally{Samples: t.Samples + other.Samples, Failures: t.Failures + other.Failures}
}

// fewFailures is the count below which an estimate is too rough to stop at or to pass without a warning.
const fewFailures = 10

// Result returns the share of failures with its exact binomial interval (Clopper and Pearson).
// When no sample failed, or all did, the interval is one-sided: about 3/Samples wide.
// A tally without samples has a Pf of NaN and the interval [0, 1].
func (t Tally) Result() reliability.Result {
	result := reliability.Result{Method: "mc", Pf: math.NaN(), Beta: math.NaN(), COV: math.Inf(1), CI95: [2]float64{0, 1}}
	if t.Samples <= 0 || t.Failures < 0 || t.Failures > t.Samples {
		simulate.Warn(&result, "no-estimate", "%d failures in %d samples give no estimate", t.Failures, t.Samples)
		return result
	}
	result.Samples, result.Evaluations = t.Samples, t.Samples
	result.Pf = float64(t.Failures) / float64(t.Samples)
	result.Beta, result.COV, result.CI95 = -dist.InversePhi(result.Pf), t.cov(), t.interval()
	switch {
	case t.Failures == 0:
		simulate.Warn(&result, "no-failures", "none of %d samples failed, which shows only that pf < %.2g (95 %% confidence)", t.Samples, result.CI95[1])
	case t.Failures < fewFailures && t.Failures < t.Samples:
		simulate.Warn(&result, "few-failures", "only %d of %d samples failed, so pf is rough: read its interval", t.Failures, t.Samples)
	}
	return result
}

func (t Tally) cov() float64 {
	return math.Sqrt(float64(t.Samples-t.Failures) / (float64(t.Samples) * float64(t.Failures)))
}

func (t Tally) interval() [2]float64 {
	k, n := float64(t.Failures), float64(t.Samples)
	switch {
	case k > n/2:
		safe := Tally{Samples: t.Samples, Failures: t.Samples - t.Failures}.interval()
		return [2]float64{1 - safe[1], 1 - safe[0]}
	case k == 0:
		return [2]float64{0, -math.Expm1(math.Log(0.05) / n)}
	case k < 1e-7*n:
		// gonum's inverse beta loses digits as n grows, and here the Poisson limit is good to seven.
		return [2]float64{mathext.GammaIncRegInv(k, 0.025) / n, mathext.GammaIncRegInv(k+1, 0.975) / n}
	}
	return [2]float64{mathext.InvRegIncBeta(k, n-k+1, 0.025), mathext.InvRegIncBeta(k+1, n-k, 0.975)}
}
