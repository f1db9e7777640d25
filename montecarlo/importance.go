package montecarlo

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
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

const maxCentres = 128

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Importance) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings{s.Samples, s.Seed, s.Workers, s.TargetCOV, s.Progress}
	p, err := set.prepare(model, 1e5, 1e8)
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
		result, err := p.crudeInstead(ctx, set, stuck.Error())
		return set.finish(ctx, model, result, err)
	case err != nil:
		return set.finish(ctx, model, new(average).result("importance", 1), err)
	case form.DesignPoints[0].Beta < 0:
		result, err := p.crudeInstead(ctx, set, "the medians fail, so the design points border the safe region")
		result.DesignPoints, result.Evaluations = form.DesignPoints, result.Evaluations+form.Evaluations
		return set.finish(ctx, model, result, err)
	}
	run, err := aroundDesignPoints(p, form.DesignPoints)
	if err != nil {
		return reliability.Result{}, err
	}
	result, err := run.estimate(ctx, set, func(w *weighted) bool { return w.count >= 16*sample.Block && w.reaches(set.TargetCOV) })
	result.DesignPoints = form.DesignPoints
	result.Evaluations += form.Evaluations
	if slices.ContainsFunc(form.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == "region-missed" }) {
		result.Doubt = [2]float64{result.Pf, 1}
		warn(&result, "region-missed", "the design points do not cover the failure region, so pf may be far too low; use the automatic method")
	}
	return set.finish(ctx, model, result, err)
}

// crudeInstead is the last resort of a method that found nothing to go by.
func (p *problem) crudeInstead(ctx context.Context, set settings, reason string) (reliability.Result, error) {
	crude := Crude(set)
	tally, err := crude.count(ctx, p.model, 0, set.Samples, crude.reachesTarget)
	result := tally.Result()
	warn(&result, "sampled-crudely", "sampling was crude, because %s", reason)
	return result, err
}

func aroundDesignPoints(p *problem, points []reliability.DesignPoint) (importanceRun, error) {
	components, nearest := make([]component, len(points)), math.Inf(1)
	for k, point := range points {
		if len(point.Variables) != p.dimension() {
			return importanceRun{}, diag.Errorf(diag.ErrInvalid, "design points", "design point %d has %d variables, but the model has %d", k+1, len(point.Variables), p.dimension())
		}
		components[k] = unitComponent(standardPlace(point))
		beta := length(components[k].mean)
		if math.IsNaN(beta) || math.IsInf(beta, 0) {
			return importanceRun{}, diag.Errorf(diag.ErrInvalid, "design points", "design point %d is at a distance of %g", k+1, beta)
		}
		components[k].share, nearest = max(1e-300, dist.Phi(-beta)), min(nearest, beta)
	}
	return importanceRun{problem: p, density: newMixture(evenOut(components), -nearest*nearest/2), purpose: importancePurpose}, nil
}

func standardPlace(point reliability.DesignPoint) []float64 {
	u := make([]float64, len(point.Variables))
	for j, v := range point.Variables {
		u[j] = v.U
	}
	return u
}

// evenOut spreads a fifth of the shares equally, since those of the lesser components are the least sure.
func evenOut(components []component) []component {
	total := 0.0
	for _, c := range components {
		total += c.share
	}
	components = slices.Clone(components)
	for k := range components {
		components[k].share = 0.8*components[k].share/total + 0.2/float64(len(components))
	}
	return components
}
