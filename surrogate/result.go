package surrogate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

const (
	// samplingBudget bounds the evaluations of the surrogate for the final pf at the default target,
	// and mostEffort is the factor by which a finer target may raise it.
	samplingBudget, mostEffort = 300_000, 25
	// awkwardEffort raises it again for a failure region that proves hard to sample, such as a thin band.
	awkwardEffort = 10
	// populationCOV is about the scatter of a population's own estimate, at a small pf.
	populationCOV = 0.3
	// leastCOV is the least error that is credited to a surrogate, however sure of itself it is, unless the target is finer.
	leastCOV = 0.01
	z95      = 1.96
)

// solve returns the estimate so far with any error.
func (l *learner) solve(ctx context.Context) (reliability.Result, error) {
	if err := l.learn(ctx); err != nil {
		return l.resultSoFar(), err
	}
	effort := max(1, min(mostEffort, defaultCOV*defaultCOV/(l.TargetCOV*l.TargetCOV)))
	sampler := montecarlo.Auto{Samples: int64(samplingBudget * effort), Seed: l.Seed, Workers: l.Workers, TargetCOV: l.samplingTarget()}
	sampled, err := sampler.Solve(ctx, l.surrogateModel())
	if err == nil && l.settled && sampled.Pf > 0 && sampled.COV > 2*sampler.TargetCOV {
		sampler.Samples *= awkwardEffort
		sampled, err = sampler.Solve(ctx, l.surrogateModel())
	}
	if err != nil {
		return l.resultSoFar(), err
	}
	result := l.result(sampled)
	if l.Sensitivity != nil {
		err = l.addIndices(ctx, &result)
	}
	return result, err
}

// resultSoFar is the estimate of the latest population. It has no samples if there is none yet.
func (l *learner) resultSoFar() reliability.Result {
	if len(l.population.points) == 0 {
		return reliability.Result{Method: methodName, Pf: math.NaN(), Beta: math.NaN(), Evaluations: int64(len(l.known))}
	}
	pf := l.population.below(0)
	return l.result(reliability.Result{
		Method: "subset", Pf: pf, Samples: int64(len(l.population.points)), COV: populationCOV,
		CI95: [2]float64{pf * math.Exp(-z95*populationCOV), min(1, pf*math.Exp(z95*populationCOV))},
	})
}

// result adds the processes' error to the result of sampling them.
func (l *learner) result(sampled reliability.Result) reliability.Result {
	own := max(l.cov, min(leastCOV, l.TargetCOV/2))
	if !l.tested() {
		own = max(own, 1)
	}
	r := reliability.Result{
		Method: methodName, Pf: sampled.Pf, Beta: -dist.InversePhi(sampled.Pf), COV: math.Hypot(own, sampled.COV),
		Evaluations: int64(len(l.known)), Samples: sampled.Samples, DesignPoints: sampled.DesignPoints,
		CI95: l.interval(sampled, own), Doubt: sampled.Doubt,
	}
	r.Steps = []reliability.Step{{
		Method: methodName, Pf: r.Pf, COV: own, Evaluations: r.Evaluations,
		Note: fmt.Sprintf("this cov is the surrogate's own error, and the rest comes from sampling it (%s)", sampled.Method),
	}}
	for _, d := range diag.Of(sampled.Warnings, sampled.Diagnostics) {
		// The sampler's budget is not the user's, and the model's own warning comes once.
		if d.Code != "budget-spent" && d.Code != "correlation-zero" {
			warn(&r, d.Code, "in sampling the surrogate, %s", d.Message)
		}
	}
	l.warnOfDoubts(&r)
	return r
}

// interval widens that of the sample by the processes' error. One that has not settled
// also covers the case that all margins are off in the same direction.
func (l *learner) interval(sampled reliability.Result, own float64) [2]float64 {
	pf, low, high := sampled.Pf, sampled.CI95[0], sampled.CI95[1]
	if pf > 0 && !math.IsInf(own, 1) {
		spread := z95 * math.Sqrt(math.Log1p(own*own))
		low = pf * math.Exp(-math.Hypot(spread, math.Log(pf/low)))
		high = pf * math.Exp(math.Hypot(spread, math.Log(high/pf)))
	}
	if p := l.population; !l.settled || !p.reached {
		scale := 1.0
		if pf > 0 && p.below(0) > 0 {
			scale = pf / p.below(0) // which takes out most of the population's own scatter
		}
		low, high = min(low, scale*p.below(-plausibleZ)), max(high, scale*p.below(plausibleZ))
	}
	return [2]float64{low, min(1, high)}
}

// tooRough reports whether more points seem unlikely to help: because most of the margins' variance is
// roughness, or because the second half of many points has not halved an error that is still large.
func (l *learner) tooRough() bool {
	const roughShare = 0.5
	// These are points enough for most smooth limit states.
	many := len(l.known) >= max(60, 12*l.variables)
	half := len(l.covs) / 2
	stalled := many && half > 1 && slices.Min(l.covs[half:]) > max(2*l.TargetCOV, slices.Min(l.covs[:half])/2)
	return stalled || l.rough > roughShare && l.cov > l.learningTarget()
}

func (l *learner) warnOfDoubts(r *reliability.Result) {
	if !l.explored() { // so other failure regions may have been left out
		r.Doubt = [2]float64{r.CI95[0], 1}
	}
	switch n := len(l.known); {
	case !l.tested():
		warn(r, "too-few-evaluations", "%d evaluations are too few to test the surrogate, so pf is a guess: this model needs about %d or more",
			n, 2*(leastDesign+l.probesNeeded()))
		r.CI95 = [2]float64{0, 1}
	case !l.sawFailure():
		warn(r, "no-failure-seen", "none of the %d evaluations failed, so pf rests on extrapolation, and a failure region that no margin leads to would be missed", n)
		r.Doubt = [2]float64{0, 1}
	case l.settled || l.left() > 0: // an interruption is reported by its error
	case l.tooRough():
		warn(r, "too-rough", "after %d evaluations the limit state looks too rough to learn: more points have hardly helped, as with noise, rounding or jumps; go by the interval of pf, or use a sampler", n)
	case l.cov > l.learningTarget():
		warn(r, "budget-spent", "the budget of %d evaluations ran out before the cov fell to %g: allow more, unless the limit state has jumps or is otherwise too rough to learn", n, l.TargetCOV)
	default:
		warn(r, "budget-spent", "the budget of %d evaluations ran out before fresh points had confirmed the surrogate and looked for other failure regions", n)
	}
}

func warn(r *reliability.Result, code, format string, args ...any) {
	diag.Add(&r.Warnings, &r.Diagnostics, diag.New(code, "pf", format, args...))
}
