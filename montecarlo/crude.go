package montecarlo

import (
	"context"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Crude estimates pf as the share of random samples that fail. It assumes nothing about the limit
// state, and needs about 1/(pf·cov²) samples: 10⁸ for a pf of 10⁻⁴ within a cov of 1 %.
// Its memory does not grow with the samples.
type Crude struct {
	// Samples is the number to draw, or the most to draw if TargetCOV is set.
	// Zero means 10⁶, or 10⁹ with a target.
	Samples int64
	Seed    uint64
	// Workers is the number of goroutines. Zero means all cores. It does not change the result.
	Workers int
	// TargetCOV, if positive, stops the run once the estimate's coefficient of variation is that small.
	TargetCOV float64
	// Progress, if set, is told the samples done several times a second and at the end. Its calls never overlap.
	Progress func(done, total int64)
}

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (c Crude) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings(c)
	if err := set.complete(1e6, 1e9); err != nil {
		return reliability.Result{}, err
	}
	tally, err := c.countModel(ctx, model, 0, set.Samples, c.reachesTarget)
	return set.finish(ctx, model, tally.Result(), err)
}

// Count tallies the given number of samples, starting at number first, in place of c.Samples and
// c.TargetCOV. The tallies of adjoining ranges add up to exactly that of one run over them all.
// When ctx ends, it returns the tally so far with the context's error.
func (c Crude) Count(ctx context.Context, model reliability.Model, first, samples int64) (Tally, error) {
	return c.countModel(ctx, model, first, samples, func(Tally) bool { return false })
}

func (c Crude) countModel(ctx context.Context, model reliability.Model, first, samples int64, enough func(Tally) bool) (Tally, error) {
	p, err := simulate.NewProblem(ctx, model, c.Seed, c.Workers)
	if err != nil {
		return Tally{}, err
	}
	return c.count(ctx, p, first, samples, enough)
}

func (c Crude) count(ctx context.Context, p *simulate.Problem, first, samples int64, enough func(Tally) bool) (Tally, error) {
	var total Tally
	draw := Draw{Seed: c.Seed, First: first, Samples: samples, Workers: c.Workers, Progress: c.Progress}
	_, err := walk(ctx, p.Transform, draw, func() Visitor[Tally] {
		limitState, g := simulate.NewEvaluator(ctx, p.Model), sample.Columns(1, sample.Block)[0]
		return func(part *Tally, _ int64, x [][]float64) error {
			failures, err := limitState.Margins(g[:len(x[0])], x)
			*part = part.Add(Tally{Samples: int64(len(x[0])), Failures: int64(failures)})
			return err
		}
	}, func(part *Tally) bool {
		total = total.Add(*part)
		return !enough(total)
	})
	return total, err
}

// reachesTarget also asks for a narrow interval, because the cov is zero as long as every sample fails.
func (c Crude) reachesTarget(t Tally) bool {
	return c.TargetCOV > 0 && t.Failures >= fewFailures && t.cov() <= c.TargetCOV && float64(t.Samples)*c.TargetCOV >= 3
}
