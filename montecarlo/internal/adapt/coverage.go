package adapt

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
)

// mostForCoverage is the most variables in which widened scatter can be expected to hit a small region.
const mostForCoverage = 20

// cover looks for failures that the best density all but never draws, and fits it again to take them in.
// The first search keeps only so many failed points, among which a large region can crowd out a small one
// of the same probability. Those of the last look are held out.
func (s *search) cover() error {
	const mostLooks = 3
	for look := 1; s.Dimension() <= mostForCoverage && s.best.estimate.Pf > 0 && s.used < s.Left/3; look++ {
		uncovered, err := s.findUncovered()
		if err != nil {
			return err
		}
		if s.uncovered = uncovered; density.TotalWeight(uncovered) < s.tolerableMiss() {
			return nil
		}
		if s.validate(s.best); look == mostLooks {
			return nil
		}
		if err := s.addTraining(density.Resample(uncovered, TrainingSize(s.Problem))); err != nil {
			return err
		}
		if err := s.tryFamilies(); err != nil {
			return err
		}
	}
	return nil
}

// tolerableMiss is a probability that is lost in the sampling error.
func (s *search) tolerableMiss() float64 { return s.best.estimate.Pf * s.Target / 4 }

// findUncovered returns failed points that a run from the best density would not meet, each weighted by the probability
// that it stands for. It widens the scatter enough to reach a point at the distance β, and one at half of that.
func (s *search) findUncovered() (uncovered []density.Point, err error) {
	// Beyond the widest scatter, many values fall where distributions are not tabulated and can be slow.
	const widest = 2.5
	// The work, in the unit of a density's Cost, is less for a looser target than the usual one.
	const work, usualTarget = fairWork / 2, 0.01
	n, best := s.Dimension(), s.best
	var wide []density.Component
	for _, distance := range [...]float64{best.estimate.Beta, best.estimate.Beta / 2} {
		sd := min(widest, math.Sqrt(1+distance*distance/float64(n+1)))
		wide = append(wide, density.Component{Share: 1, Mean: make([]float64, n), SD: slices.Repeat([]float64{sd}, n)})
	}
	run := simulate.Importance{
		Problem: best.Problem, Density: density.NewMixture(wide, s.logScale), Purpose: simulate.PurposeOf(simulate.TrialPurpose, s.trials), Keep: TrainingSize(s.Problem),
		Except: best.Density, ExceptBelow: best.estimate.Pf * max(min(best.needed, fairSamples), LeastSamples(s.Target)) * s.Target,
	}
	samples := min(s.Budget/coverageDivisor, int64(work*min(1, usualTarget/s.Target)/(best.workPerSample()+float64(run.Cost()))))
	// Most such points are far out in a known region, and stand for nothing.
	run.KeepFrom = s.tolerableMiss() / float64(run.Keep) * float64(samples) / run.Scale()
	total, err := run.Sample(s.ctx, samples, nil, func(*simulate.WeightedSample) bool { return false })
	s.trials++
	s.used += total.Evaluations
	for i := range total.Points {
		best.Rotation.Restore(total.Points[i].U)
		total.Points[i].Weight *= run.Scale() / float64(total.Count)
	}
	return total.Points, err
}
