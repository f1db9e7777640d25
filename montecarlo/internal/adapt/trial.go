package adapt

import (
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Trial is a density with a small sample from it, which shows what a full run would cost.
type Trial struct {
	simulate.Importance
	Name     string
	estimate reliability.Result
	// failed holds the sample's failed points, which are worth as much as effective unweighted ones.
	failed    []density.Point
	effective float64
	// OnSubset holds its weights at subset simulation's failed points, and OnUncovered at those of findUncovered.
	OnSubset, OnUncovered density.HeldOut
	// ToMeetAll is the number of samples at which no held-out point of note is too heavy to be met,
	// and needed the number that also reaches the target.
	ToMeetAll, needed float64
}

// workPerSample is the cost of a sample with a cheap limit state, in the unit of a density's Cost.
func (t *Trial) workPerSample() float64 {
	const perVariable = 40 // to draw and map it
	return float64(t.Cost() + t.Rotation.Cost() + perVariable*t.Dimension())
}

func (t *Trial) work() float64 { return t.needed * t.workPerSample() }

// beats reports whether t is cheaper than the other trial, and misses nothing that the other has found.
func (t *Trial) beats(other *Trial) bool {
	return t.effective >= simulate.FewTerms && t.work() < other.work() && t.estimate.CI95[1] >= other.estimate.CI95[0]
}

// allowFor raises the samples needed until all but a share of the held-out points are light enough to be met.
func (t *Trial) allowFor(held density.HeldOut, share, target float64) {
	const spare = 1.3 // for the error of the trial's pf
	if t.estimate.Pf > 0 {
		t.ToMeetAll = max(t.ToMeetAll, spare*held.LimitFor(share)/(t.estimate.Pf*target))
		t.needed = max(t.needed, t.ToMeetAll)
	}
}

// enoughToTrain is the effective number of failed points from which a trial can train or test another density.
const enoughToTrain = 100

// try draws at most the given samples from a density.
func (s *search) try(axes *simulate.Problem, d density.Density, name string, samples int64) (*Trial, error) {
	run := simulate.Importance{Problem: axes, Density: d, Purpose: simulate.PurposeOf(simulate.TrialPurpose, s.trials), Keep: 4 * TrainingSize(s.Problem)}
	total, err := run.Sample(s.ctx, samples, nil, func(w *simulate.WeightedSample) bool { return len(w.Points) == run.Keep })
	s.trials++
	s.used += total.Evaluations
	t := &Trial{Importance: run, Name: name, estimate: total.Result("importance", d.Scale()), failed: total.Points, effective: total.Effective()}
	excess := t.estimate.COV / s.Target
	t.needed = float64(max(1, total.Count)) * excess * excess
	s.validate(t)
	return t, err
}

// validate examines a trial's density on the failed points that it was not fitted to.
func (s *search) validate(t *Trial) {
	t.OnSubset = density.NewHeldOut(t.Density, t.Rotation.Rotate(s.HeldOut), density.TotalWeight(s.HeldOut))
	t.OnUncovered = density.NewHeldOut(t.Density, t.Rotation.Rotate(s.uncovered), t.estimate.Pf+density.TotalWeight(s.uncovered))
	t.allowFor(t.OnSubset, s.Target/2, s.Target)
	t.allowFor(t.OnUncovered, s.Target/2, s.Target)
	// The first mixture may know of a region that subset simulation does not.
	const heaviest = 5 // of its points, which prove nothing
	if first := s.first; first != nil {
		t.allowFor(density.NewHeldOut(t.Density, t.Rotation.Rotate(first.failed), density.TotalWeight(first.failed)), s.Target/2+heaviest/first.effective, s.Target)
	}
}
