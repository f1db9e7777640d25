package montecarlo

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Importance samples around the design points, and weighs each failure by the ratio of the true
// density to the one sampled. Where the failure surface is near its tangent planes, about 50 000
// samples give a cov of 1 %, however small pf is. A failure region far from every design point
// is missed, and the interval does not show that: [Auto] looks for such regions.
//
// Where the medians fail, or FORM finds no design point, it warns and samples as [Crude] does.
// A NaN margin is an error, unless such points make up under a thousandth of pf: they then count
// as failures, with a warning.
type Importance struct {
	// Samples is the number to draw, or the most to draw if TargetCOV is set.
	// Zero means 10⁵, or 10⁸ with a target.
	Samples int64
	// Seed, Workers, TargetCOV and Progress are as in [Crude].
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
	// DesignPoints are the centres, of which only U and the sign of Beta are read.
	// If there are none, FORM searches for them.
	DesignPoints []reliability.DesignPoint
}

// maxCentres limits the design points, each of which adds to the cost of every weight.
const maxCentres = 128

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Importance) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings{s.Samples, s.Seed, s.Workers, s.TargetCOV, s.Progress}
	p, err := set.prepare(ctx, model, 1e5, 1e8)
	if err != nil {
		return reliability.Result{}, err
	}
	form := reliability.Result{DesignPoints: s.DesignPoints}
	if len(s.DesignPoints) == 0 {
		form, err = reliability.FORM{MaxDesignPoints: maxCentres}.Solve(ctx, model)
	}
	var stuck *reliability.ConvergenceError
	switch {
	case errors.As(err, &stuck):
		result, err := crudeInstead(ctx, p, set, stuck.Error())
		return set.finish(ctx, model, result, err)
	case err != nil:
		return set.finish(ctx, model, new(simulate.Average).Result("importance", 1), err)
	case form.DesignPoints[0].Beta < 0:
		result, err := crudeInstead(ctx, p, set, "the medians fail, so the design points border the safe region")
		result.DesignPoints, result.Evaluations = form.DesignPoints, result.Evaluations+form.Evaluations
		return set.finish(ctx, model, result, err)
	}
	run, err := aroundDesignPoints(p, form.DesignPoints)
	if err != nil {
		return reliability.Result{}, err
	}
	result, err := run.Estimate(ctx, set.Samples, set.Progress, func(w *simulate.WeightedSample) bool { return w.Count >= leastBeforeStop && w.Reaches(set.TargetCOV) })
	result.DesignPoints = form.DesignPoints
	result.Evaluations += form.Evaluations
	if slices.ContainsFunc(form.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == "region-missed" }) {
		result.Doubt = [2]float64{result.Pf, 1}
		simulate.Warn(&result, "region-missed", "the design points do not cover the failure region, so pf may be far too low; use the automatic method")
	}
	return set.finish(ctx, model, result, err)
}

// crudeInstead is the last resort of a method that found nothing to go by.
func crudeInstead(ctx context.Context, p *simulate.Problem, set settings, reason string) (reliability.Result, error) {
	crude := Crude(set)
	tally, err := crude.count(ctx, p, 0, set.Samples, crude.reachesTarget)
	result := tally.Result()
	simulate.Warn(&result, "sampled-crudely", "sampling was crude, because %s", reason)
	return result, err
}

func aroundDesignPoints(p *simulate.Problem, points []reliability.DesignPoint) (simulate.Importance, error) {
	components, nearest := make([]density.Component, len(points)), math.Inf(1)
	for k, point := range points {
		if len(point.Variables) != p.Dimension() {
			return simulate.Importance{}, diag.Errorf(diag.ErrInvalid, "design points", "design point %d has %d variables, but the model has %d", k+1, len(point.Variables), p.Dimension())
		}
		components[k] = density.UnitComponent(standardPlace(point))
		beta := density.Length(components[k].Mean)
		if math.IsNaN(beta) || math.IsInf(beta, 0) {
			return simulate.Importance{}, diag.Errorf(diag.ErrInvalid, "design points", "design point %d is at a distance of %g", k+1, beta)
		}
		components[k].Share, nearest = max(simulate.Tiny, dist.Phi(-beta)), min(nearest, beta)
	}
	return simulate.Importance{Problem: p, Density: density.NewMixture(density.EvenShares(components), -nearest*nearest/2), Purpose: simulate.ImportancePurpose}, nil
}

func standardPlace(point reliability.DesignPoint) []float64 {
	u := make([]float64, len(point.Variables))
	for j, v := range point.Variables {
		u[j] = v.U
	}
	return u
}
