package adapt

import (
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
)

// Settings are what a search for a density may spend, and what it aims at.
type Settings struct {
	// Target is the cov that a full run from the density is to reach.
	Target float64
	// Budget is the evaluations of the whole solution, of which the search's steps take fixed shares, and Left those unspent.
	Budget, Left int64
	// Reference is a rough pf, or zero.
	Reference float64
}

// Evidence is what is known of the failure region.
type Evidence struct {
	// Centres are design points, and Training holds sets of failed points to fit.
	Centres  []density.Point
	Training [][]density.Point
	// HeldOut holds failed points from subset simulation, which test each density and are never fitted.
	HeldOut []density.Point
}

// search is the state of one call of Fit.
type search struct {
	*simulate.Problem
	Settings
	Evidence
	ctx context.Context
	// sets are the training sets after burn-in.
	sets [][]density.Point
	// uncovered holds the failed points that findUncovered met last. They test each density too.
	uncovered []density.Point

	// first is the trial of the mixture on the original axes, if that is good enough to test others.
	first, best *Trial
	logScale    float64
	trials      int
	used        int64
}

// Fit returns the trial of the best density that it finds, or nil if there is nothing to go by,
// and the evaluations that it took.
func Fit(ctx context.Context, p *simulate.Problem, known Evidence, set Settings) (*Trial, int64, error) {
	s := &search{Problem: p, Settings: set, Evidence: known, ctx: ctx}
	err := s.addTraining(known.Training...)
	if err == nil && len(s.Centres)+len(s.sets) > 0 {
		if err = s.tryFamilies(); err == nil {
			err = s.cover()
		}
	}
	return s.best, s.used, err
}

// TrainingSize is the number of failed points to gather in each way, where the budget allows.
// It is smaller for very many variables, to bound the memory.
func TrainingSize(p *simulate.Problem) int {
	const most, values = 2048, 500_000
	return max(sample.Block, min(most, values/p.Dimension()))
}

// LeastSamples keeps a run from stopping before it has met its larger weights. It is about what
// a plane at β = 5 needs, whose weights have a relative variance of six.
func LeastSamples(target float64) float64 {
	const relativeVariance, most = 6, 1 << 20
	return min(relativeVariance/(target*target), most)
}

// Each step may take the budget over its divisor, so that most is left for the full run.
// A trial has a limit of its own too, beyond which it shows no more.
const (
	burnInDivisor, longBurnInDivisor         = 20, 10
	tangentDivisor                           = 50
	mixtureTrialDivisor, mixtureTrialSamples = 40, 2e5
	productTrialDivisor, productTrialSamples = 100, 5e4
	coverageDivisor                          = 20
)

// tryFamilies tries one family of densities after another, until one is cheap.
func (s *search) tryFamilies() error {
	s.first, s.best = nil, nil
	err := s.fitMixture(s.Problem, "")
	if err == nil && s.best.effective >= enoughToTrain {
		s.first = s.best
	}
	for _, other := range [...]func() error{s.fitProduct, s.fitRotated} {
		if err == nil && len(s.sets) > 0 && s.isDear(s.best) {
			err = other()
		}
	}
	return err
}

// A run is cheap up to this many samples, and this much work in the unit of a density's Cost: about a second.
const fairSamples, fairWork = 1e6, 4e9

// isDear reports whether a full run would cost more than a search for a better density, which the budget allows.
func (s *search) isDear(t *Trial) bool {
	return (t.needed > min(fairSamples, float64(s.Budget)/4) || t.work() > fairWork) && s.used < s.Left/2
}

// addTraining runs Markov chains from each set of failed points, and keeps those that are not empty.
func (s *search) addTraining(sets ...[]density.Point) error {
	const usualSteps, mostRounds = 2 * simulate.RoundOfSteps, 10
	chains := int(min(s.Budget/burnInDivisor/usualSteps, int64(TrainingSize(s.Problem))))
	width := min(sample.Block, chains/vec.DrawMultiple*vec.DrawMultiple)
	for _, points := range sets {
		if len(points) > 0 && width > 0 {
			rounds := int(min(mostRounds, s.Budget/longBurnInDivisor/simulate.RoundOfSteps/int64(chains)))
			settled, err := s.BurnIn(s.ctx, len(s.sets), points, chains/width*width, width, rounds)
			if s.used += settled.Evaluations; err != nil {
				return err
			}
			points = settled.Points
		}
		if len(points) > 0 {
			s.sets = append(s.sets, points)
		}
	}
	return nil
}

// fitMixture refines a mixture on samples of its own, whose weights give each region its true share.
func (s *search) fitMixture(axes *simulate.Problem, remark string) error {
	const mostRounds = 3
	const goodEnough = 30 // samples for each effective failed point, at which one more round is the last
	planes := &simulate.Tangents{Problem: axes, Allowance: s.Budget / tangentDivisor}
	m := &density.Greedy{Reference: s.Reference, TangentFoot: planes.TangentFoot}
	defer func() { s.used += s.Budget/tangentDivisor - planes.Allowance }()
	var sets [][]density.Point
	for _, set := range s.sets {
		sets = append(sets, axes.Rotation.Rotate(set))
	}
	m.Start(axes.Rotation.Rotate(s.Centres), sets)
	s.logScale = m.LogScale
	if len(sets) > 0 {
		if err := m.Fit(s.ctx, slices.Concat(sets...), density.ChainIndependence); err != nil {
			return err
		}
	}
	for round, good := 0, false; ; round++ {
		name := fmt.Sprintf("a sampling density of %d normal parts%s", len(m.Components), remark)
		t, err := s.try(axes, m.Density(), name, min(s.Budget/mixtureTrialDivisor, mixtureTrialSamples))
		if err != nil {
			return err
		}
		if good || round == mostRounds || len(m.Components) == density.MaxComponents {
			if s.best == nil || t.beats(s.best) {
				s.best = t
			}
			return nil
		}
		if t.effective > 1 {
			if err := m.Fit(s.ctx, t.failed, 1); err != nil {
				return err
			}
		}
		good = t.effective > float64(t.estimate.Samples)/goodEnough
	}
}

// fitProduct refines a product density in the same way.
func (s *search) fitProduct() error {
	const mostRounds = 3
	// Chains that move slowly repeat their points, and only a fit that pools the variables survives that.
	for _, independence := range [...]float64{0.01, density.ChainIndependence} {
		points := slices.Concat(s.sets...)
		for range mostRounds {
			p := density.NewProduct(points, independence, s.logScale)
			if p == nil {
				return nil
			}
			t, err := s.try(s.Problem, p, "a sampling density with a shape for each variable", min(s.Budget/productTrialDivisor, productTrialSamples))
			if err != nil {
				return err
			}
			if t.beats(s.best) {
				s.best = t
			}
			if !s.isDear(s.best) {
				return nil
			}
			if t.effective < enoughToTrain {
				break
			}
			points, independence = t.failed, 1
		}
	}
	return nil
}

// fitRotated fits a mixture on the principal axes of the failed points.
func (s *search) fitRotated() error {
	turned := *s.Problem
	if turned.Rotation = density.PrincipalRotation(slices.Concat(s.sets...), density.ChainIndependence); turned.Rotation == nil {
		return nil
	}
	return s.fitMixture(&turned, ", on the principal axes of the failed points")
}
