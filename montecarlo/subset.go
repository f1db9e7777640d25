package montecarlo

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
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
	p, err := set.prepare(model, 1e6, 1e9)
	if err != nil {
		return reliability.Result{}, err
	}
	l, err := p.newLadder(ctx, set.Samples)
	var result reliability.Result
	rest := set
	rest.Samples -= l.evaluations
	switch {
	case err != nil:
		result = new(average).result("subset", 1)
	case l.stalled != "":
		result, err = p.crudeInstead(ctx, rest, "subset simulation "+l.stalled)
	case len(l.levels) == 1:
		// A single level is crude sampling, which has an exact interval.
		var tally Tally
		tally, err = Crude(rest).count(ctx, model, 0, rest.Samples, Crude(rest).reachesTarget)
		result = tally.Result()
		result.Method = "subset"
	default:
		var total *weighted
		total, err = l.repeat(ctx, rest, 0, 0)
		result = l.result(total)
	}
	result.Evaluations += l.evaluations
	return set.finish(ctx, model, result, err)
}

// repeat makes independent runs down the ladder, and returns the failed points that the first of them
// end with, up to keep of them.
func (l *ladder) repeat(ctx context.Context, set settings, stage, keep int) (*weighted, error) {
	runs := set.Samples / l.cost()
	total, progress := new(weighted), throttle(set.Progress, runs*l.cost())
	perRun := min(l.chains, int((int64(keep)+runs-1)/max(1, runs)))
	_, err := sample.Job[weighted]{
		Count: runs * sample.Block, Workers: l.workers,
		NewWorker: func() func(*weighted, int64, int, int) error {
			d := l.newDescent()
			return func(part *weighted, run int64, _, _ int) error {
				d.seed(l.seed, purposeOf(subsetPurpose, stage), uint64(run))
				pf, err := d.descend(ctx, l.levels)
				part.count++
				part.evaluations += d.evaluations
				part.add(pf / l.rough)
				for i := 0; i < perRun && pf > 0; i++ {
					point := d.get(i * l.chains / perRun)
					point.weight = pf / l.rough
					part.points = append(part.points, point)
				}
				return err
			}
		},
		Merge: func(part *weighted, _ int64) bool {
			total.merge(&part.average)
			total.points = append(total.points, part.points[:min(len(part.points), keep-len(total.points))]...)
			stop := total.reaches(set.TargetCOV)
			progress(total.count*l.cost(), stop)
			return !stop
		},
	}.Run(ctx)
	return total, err
}

func (l *ladder) result(total *weighted) reliability.Result {
	result := total.result("subset", l.rough)
	result.Samples = total.evaluations
	// The runs' estimates have a long upper tail, so their scatter is known about as well as that
	// of a third as many normal ones (Satterthwaite's rule for a kurtosis of seven).
	if result.Pf >= tiny {
		result.CI95 = estimate("subset", result.Pf, result.COV, max(2, int64(total.effective()/3)+1)).CI95
	}
	if total.sum > 0 && total.effective() < fewTerms {
		result.Warnings, result.Diagnostics = nil, nil
		warn(&result, "few-terms", "the estimate rests on about %.0f independent runs, so its interval is unreliable", total.effective())
	}
	return result
}

// descent takes chains down a ladder, for one goroutine.
type descent struct {
	*chains
	source rand.PCG
	// pool is a uniform sample of the points that have passed the current level, which number passed.
	pool   []particle
	passed int
}

func (l *ladder) newDescent() *descent {
	d := &descent{chains: l.newChains(l.chains), pool: make([]particle, l.chains)}
	for i := range d.pool {
		d.pool[i].u = make([]float64, l.dimension())
	}
	return d
}

func (d *descent) seed(seed, purpose, run uint64) {
	var uniform [vec.DrawMultiple]float64
	d.stream.Seed(seed, purpose, run)
	d.stream.Uniform(uniform[:])
	d.source.Seed(math.Float64bits(uniform[0]), math.Float64bits(uniform[1]))
	d.evaluations, d.passed = 0, 0
}

// descend returns one unbiased estimate of pf. If that is not zero, the chains end at failed points.
func (d *descent) descend(ctx context.Context, levels []level) (pf float64, err error) {
	pf, limit := 1, math.Inf(1)
	for _, level := range levels {
		for range level.steps {
			if _, err := d.step(ctx, level.sigma, limit); err != nil {
				return 0, err
			}
			d.gather(level.threshold)
		}
		if d.passed == 0 {
			return 0, nil
		}
		pf *= float64(d.passed) / float64(level.steps*len(d.g))
		limit = level.threshold
		d.restart()
	}
	return pf, nil
}

// gather offers the pool every chain whose margin is below the threshold (reservoir sampling).
func (d *descent) gather(threshold float64) {
	for i, g := range d.g {
		if g >= threshold {
			continue
		}
		slot := d.passed
		if d.passed++; slot >= len(d.pool) {
			slot = d.below(d.passed)
		}
		if slot < len(d.pool) {
			d.pool[slot].margin = g
			for j, column := range d.u {
				d.pool[slot].u[j] = column[i]
			}
		}
	}
}

// restart deals the pool out to the chains in turn from a random place, which favours no point.
func (d *descent) restart() {
	size := min(d.passed, len(d.pool))
	first := d.below(size)
	d.start(func(i int) *particle { return &d.pool[(first+i)%size] })
	d.passed = 0
}

func (d *descent) below(n int) int { return int(d.source.Uint64() % uint64(n)) }
