package montecarlo

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/montecarlo/internal/adapt"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// finishRare serves a pf that is too small for crude sampling.
func (a *autoRun) finishRare() error {
	if err := a.subset(min(a.budget/5, subsetEvaluations), 0, 2*adapt.TrainingSize(a.Problem), "an independent estimate, and failed points to learn from"); err != nil {
		return err
	}
	if check := a.subsetResult(); check.COV < a.answer.COV {
		a.answer = check
	}
	scattered, err := a.scatter()
	if err != nil {
		return err
	}
	best, err := a.fit(scattered)
	if err != nil {
		return err
	}
	if best == nil {
		return a.finishWithoutFailures()
	}
	weighted, missed, err := a.importance(best)
	if err != nil {
		return err
	}
	return a.decide(weighted, missed)
}

// scatter gathers failed points by sampling with ever wider scatter, and then narrower if none is found.
func (a *autoRun) scatter() (found []density.Point, err error) {
	samples, before := min(a.budget/100, scatterSamples), a.spent
	var spent int64
	filled, widest := 0, 0.0
	for stage, spread := range [...]float64{1.2, 1.45, 1.75, 2.1, 2.6, 3.3, 4.5, 7, 0.8, 0.6, 0.3} {
		if filled == 2 || (spread < 1 && len(found)+len(a.runs.Points) > 0) || err != nil {
			break
		}
		count := samples
		if spread > 3 {
			// Few are needed so far out, where distributions are not tabulated and can be slow.
			count /= 10
		}
		var more []density.Point
		var evaluations int64
		more, evaluations, err = a.ScaledSigma(a.ctx, stage, spread, count, adapt.TrainingSize(a.Problem)/2)
		found, spent, widest = append(found, more...), spent+evaluations, max(widest, spread)
		if len(found) >= (filled+1)*adapt.TrainingSize(a.Problem)/2 {
			filled++
		}
		a.progress(before+spent, false)
	}
	a.recordSearch("search", spent, fmt.Sprintf("%d failed points with up to %g times the scatter", len(found), widest))
	return found, err
}

// fit finds a sampling density. It returns nil if there is nothing to go by.
func (a *autoRun) fit(scattered []density.Point) (*adapt.Trial, error) {
	// The later runs of subset simulation are held out, to test the fit.
	half := len(a.runs.Points) / 2
	known := adapt.Evidence{Training: [][]density.Point{a.runs.Points[:half], scattered}, HeldOut: a.runs.Points[half:]}
	for _, point := range a.form.DesignPoints {
		// One of negative β borders the safe region.
		if point.Beta >= 0 {
			known.Centres = append(known.Centres, density.Point{U: standardPlace(point)})
		}
	}
	set := adapt.Settings{Target: a.target, Budget: a.budget, Left: a.left(), Reference: max(a.subsetResult().Pf, a.form.Pf)}
	best, used, err := adapt.Fit(a.ctx, a.Problem, known, set)
	switch {
	case err != nil:
		a.recordSearch("fit", used, "it was interrupted")
	case best != nil:
		a.recordSearch("fit", used, best.Name)
	}
	return best, err
}

// uncoveredShares are shares of the failure region where the sampling density is too thin for its sample to be trusted.
// Subset simulation has reached the first. It may miss the second too, which wider scatter has found.
type uncoveredShares struct{ onSubset, onUncovered float64 }

func (m uncoveredShares) most() float64 { return max(m.onSubset, m.onUncovered) }

// importance runs importance sampling.
func (a *autoRun) importance(best *adapt.Trial) (result reliability.Result, missed uncoveredShares, err error) {
	// Weights from a large mixture cost more than the limit state does.
	affordable := int64(weightWork * effort(a.target) / float64(best.Cost()+best.Rotation.Cost()))
	most := min(affordable, a.left()*9/10)
	if a.runs.Count > 0 && a.subsetCost() < float64(a.left()) {
		most = min(most, max(a.left()-int64(a.subsetCost()), a.left()/5))
	}
	least := adapt.LeastSamples(a.target)
	if best.ToMeetAll < float64(most) {
		least = max(least, best.ToMeetAll)
	}
	run := simulate.Importance{Problem: best.Problem, Density: best.Density, Purpose: simulate.ImportancePurpose}
	result, err = run.Estimate(a.ctx, most, a.stage(most, a.target).Progress, func(w *simulate.WeightedSample) bool {
		// It gives up early if the samples so far show that subset simulation would do better.
		cost := float64(w.Count) * math.Pow(w.COV()/a.target, 2)
		hopeless := w.Count >= most/10 && cost > 2*float64(most) && cost > 2*a.subsetCost()
		return hopeless || (float64(w.Count) >= least && w.Reaches(a.target))
	})
	note := "sampling from that density"
	if err == nil && result.Pf > 0 {
		limit := result.Pf * float64(result.Samples) * max(a.target, result.COV)
		missed = uncoveredShares{best.OnSubset.ShareAbove(limit), best.OnUncovered.ShareAbove(limit)}
		if missed.most() > a.target/2 {
			note += fmt.Sprintf(", which misses %.1f %% of the failed points kept back to test it", 100*missed.most())
		}
	}
	if err != nil && result.COV < a.answer.COV {
		a.answer = result
	}
	a.record(result, note)
	return result, missed, err
}
