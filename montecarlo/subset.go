package montecarlo

import (
	"context"

	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Subset is subset simulation (Au and Beck, 2001). It writes pf as a product of probabilities of about
// a tenth, each of a lower margin given the one before, and estimates them with Markov chains. It needs
// no design point, and about 4·(log₁₀ pf)³/cov² evaluations whatever the number of variables.
//
// The usual error formula ignores the dependence between levels and is too small. Here a pilot run fixes
// the levels, and the interval comes from the scatter of independent runs through them, each unbiased.
//
// It follows falling margins, so it can miss a failure region that they do not lead to, and the interval
// does not show that: [Auto] looks for such regions. Where the margins lead to no failure at all,
// it warns and samples as [Crude] does.
type Subset struct {
	// Samples is the most evaluations to spend over all levels and runs. Zero means 10⁶, or 10⁹ with a target.
	Samples int64
	// Seed, Workers, TargetCOV and Progress are as in [Crude].
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
}

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Subset) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings(s)
	p, err := set.prepare(ctx, model, 1e6, 1e9)
	if err != nil {
		return reliability.Result{}, err
	}
	l, err := p.PlanSubset(ctx, set.Samples)
	var result reliability.Result
	rest := set
	rest.Samples -= l.Evaluations
	switch {
	case err != nil:
		result = new(simulate.Average).Result("subset", 1)
	case l.Stalled != "":
		result, err = crudeInstead(ctx, p, rest, "subset simulation "+l.Stalled)
	case len(l.Levels) == 1:
		// A single level is crude sampling, which has an exact interval.
		var tally Tally
		tally, err = Crude(rest).count(ctx, p, 0, rest.Samples, Crude(rest).reachesTarget)
		result = tally.Result()
		result.Method = "subset"
	default:
		var total *simulate.WeightedSample
		total, err = l.Repeat(ctx, rest.Samples, rest.TargetCOV, rest.Progress, 0, 0)
		result = l.Result(total)
	}
	result.Evaluations += l.Evaluations
	return set.finish(ctx, model, result, err)
}
