package simulate

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/reliability"
)

// Repeat makes independent runs through the levels, within the evaluations and until a target that is not
// zero is reached. It returns the failed points that the first of them end with, up to keep of them.
func (s *SubsetPlan) Repeat(ctx context.Context, evaluations int64, targetCOV float64, report func(done, total int64), stage, keep int) (*WeightedSample, error) {
	runs := evaluations / s.Cost()
	total, progress := new(WeightedSample), Throttle(report, runs*s.Cost())
	perRun := min(s.chains, int((int64(keep)+runs-1)/max(1, runs)))
	_, err := sample.Job[WeightedSample]{
		Count: runs * sample.Block, Workers: s.Workers,
		NewWorker: func() func(*WeightedSample, int64, int, int) error {
			d := s.newRun(ctx)
			return func(part *WeightedSample, run int64, _, _ int) error {
				d.seed(s.Seed, PurposeOf(subsetPurpose, stage), uint64(run))
				pf, err := d.descend(ctx, s.Levels)
				part.Count++
				part.Evaluations += d.evaluations
				part.Add(pf / s.roughPf)
				for i := 0; i < perRun && pf > 0; i++ {
					point := d.get(i * s.chains / perRun)
					point.Weight = pf / s.roughPf
					part.Points = append(part.Points, point)
				}
				return err
			}
		},
		Merge: func(part *WeightedSample, _ int64) bool {
			total.Merge(&part.Average)
			total.Points = append(total.Points, part.Points[:min(len(part.Points), keep-len(total.Points))]...)
			stop := total.Reaches(targetCOV)
			progress(total.Count*s.Cost(), stop)
			return !stop
		},
	}.Run(ctx)
	return total, err
}

// Result estimates pf from the runs of Repeat.
func (s *SubsetPlan) Result(total *WeightedSample) reliability.Result {
	result := total.Result("subset", s.roughPf)
	result.Samples = total.Evaluations
	// The runs' estimates have a long upper tail, so their scatter is known about as well as that
	// of a third as many normal ones (Satterthwaite's rule for a kurtosis of seven).
	if result.Pf >= Tiny {
		result.CI95 = Estimate("subset", result.Pf, result.COV, max(2, int64(total.Effective()/3)+1)).CI95
	}
	if total.Sum > 0 && total.Effective() < FewTerms {
		result.Warnings, result.Diagnostics = nil, nil
		Warn(&result, "few-terms", "the estimate rests on about %.0f independent runs, so its interval is unreliable", total.Effective())
	}
	return result
}

// subsetRun takes chains through the levels, for one goroutine.
type subsetRun struct {
	*chains
	source rand.PCG
	// pool is a uniform sample of the points that have passed the current level, which number passed.
	pool   []density.Point
	passed int
}

func (s *SubsetPlan) newRun(ctx context.Context) *subsetRun {
	d := &subsetRun{chains: s.newChains(ctx, s.chains), pool: make([]density.Point, s.chains)}
	for i := range d.pool {
		d.pool[i].U = make([]float64, s.Dimension())
	}
	return d
}

func (d *subsetRun) seed(seed, purpose, run uint64) {
	var uniform [vec.DrawMultiple]float64
	d.stream.Seed(seed, purpose, run)
	d.stream.Uniform(uniform[:])
	d.source.Seed(math.Float64bits(uniform[0]), math.Float64bits(uniform[1]))
	d.evaluations, d.passed = 0, 0
}

// descend returns one unbiased estimate of pf. If that is not zero, the chains end at failed points.
func (d *subsetRun) descend(ctx context.Context, levels []level) (pf float64, err error) {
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
func (d *subsetRun) gather(threshold float64) {
	for i, g := range d.g {
		if g >= threshold {
			continue
		}
		slot := d.passed
		if d.passed++; slot >= len(d.pool) {
			slot = d.below(d.passed)
		}
		if slot < len(d.pool) {
			d.pool[slot].Margin = g
			for j, column := range d.u {
				d.pool[slot].U[j] = column[i]
			}
		}
	}
}

// restart deals the pool out to the chains in turn from a random place, which favours no point.
func (d *subsetRun) restart() {
	size := min(d.passed, len(d.pool))
	first := d.below(size)
	d.start(func(i int) *density.Point { return &d.pool[(first+i)%size] })
	d.passed = 0
}

func (d *subsetRun) below(n int) int { return int(d.source.Uint64() % uint64(n)) }
