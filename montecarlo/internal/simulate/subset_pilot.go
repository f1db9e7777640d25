package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// level is one factor of pf: the probability of a margin below threshold, given the level before.
type level struct {
	threshold float64
	sigma     float64 // of the chains' proposals
	steps     int     // of each chain
}

// SubsetPlan holds the levels of subset simulation, as its pilot run found them.
type SubsetPlan struct {
	*Problem
	chains int
	Levels []level
	// roughPf is the pilot's own estimate of pf.
	roughPf     float64
	Evaluations int64
	// Stalled says why the levels do not reach failure, and is empty if they do.
	Stalled string
}

const (
	// stepsPerLevel is also the reciprocal of a level's usual probability.
	stepsPerLevel = 10
	// longestLevel is the most steps spent in search of a way off a plateau.
	longestLevel = 1000
	// maxLevels reaches a pf of about 10⁻⁴⁰.
	maxLevels = 40
)

// PlanSubset runs the pilot, on a third of the budget at most. It returns a plan even with an error.
func (p *Problem) PlanSubset(ctx context.Context, budget int64) (*SubsetPlan, error) {
	// Many chains make a run's estimate nearly normal, but the budget must also pay for many runs.
	const perChain = 3000 // evaluations: some fifty runs through six levels
	chains := max(1, min(budget/perChain, sample.Block)/vec.DrawMultiple) * vec.DrawMultiple
	s := &SubsetPlan{Problem: p, chains: int(chains), roughPf: 1}
	d := s.newRun(ctx)
	d.seed(p.Seed, subsetPilotPurpose, 0)
	defer func() { s.Evaluations = d.evaluations }()
	last := level{threshold: math.Inf(1), sigma: 1}
	for last.threshold > 0 && s.Stalled == "" {
		spare := int(min((budget/3-d.evaluations)/chains, longestLevel))
		switch {
		case spare < 2*stepsPerLevel:
			s.Stalled = fmt.Sprintf("had too few samples to go beyond a probability of %.1g", s.roughPf)
		case len(s.Levels) == maxLevels:
			s.Stalled = fmt.Sprintf("found no failure in %d levels, where the margin came down to %.6g", maxLevels, last.threshold)
		default:
			var err error
			if last, err = s.extend(ctx, d, last, spare); err != nil {
				return s, err
			}
		}
	}
	return s, nil
}

// extend adds a level in at most the given steps: some to place it, and more to fill the pool below it.
func (s *SubsetPlan) extend(ctx context.Context, d *subsetRun, last level, steps int) (level, error) {
	next, margins := level{sigma: last.sigma}, make([]float64, 0, stepsPerLevel*s.chains)
	for range stepsPerLevel {
		acceptance, err := d.step(ctx, next.sigma, last.threshold)
		if err != nil {
			return next, err
		}
		next.sigma, margins = retune(next.sigma, acceptance), append(margins, d.g...)
	}
	next.threshold = placeThreshold(margins)
	for next.steps < stepsPerLevel || (d.passed < s.chains/2 && next.steps < steps-stepsPerLevel) {
		if _, err := d.step(ctx, next.sigma, last.threshold); err != nil {
			return next, err
		}
		d.gather(next.threshold)
		next.steps++
	}
	const mostChainsPerSeed = 16 // with fewer seeds, the next level would be copies of a few points
	if d.passed < s.chains/mostChainsPerSeed {
		s.Stalled = fmt.Sprintf("stalled at a margin of %.6g", next.threshold)
		return next, nil
	}
	s.roughPf *= float64(d.passed) / float64(next.steps*s.chains)
	s.Levels = append(s.Levels, next)
	d.restart()
	return next, nil
}

// placeThreshold returns the margin that a tenth of the given ones are below, or zero if more fail.
// If that falls on a plateau, the level takes in the plateau, unless that is nearly everything.
func placeThreshold(margins []float64) float64 {
	slices.Sort(margins)
	n := len(margins)
	threshold := max(0, margins[n/stepsPerLevel])
	above := math.Nextafter(threshold, math.Inf(1))
	tooFew, nearlyAll := n/50, n*9/10
	if sort.SearchFloat64s(margins, threshold) < tooFew && sort.SearchFloat64s(margins, above) < nearlyAll {
		return above
	}
	return threshold
}

// Cost is the most evaluations that a run takes.
func (s *SubsetPlan) Cost() int64 {
	steps := 0
	for _, level := range s.Levels {
		steps += level.steps
	}
	return int64(steps * s.chains)
}
