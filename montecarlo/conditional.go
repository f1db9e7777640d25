package montecarlo

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Conditional is conditional Monte Carlo. It samples all the variables but one, finds for each sample
// the values of that one which fail, and averages their exact probability. A sample takes about
// twenty evaluations, which pays where that variable dominates, as a variable load often does.
//
// The margin need not be monotone. A band of failing values too narrow for the search to see is
// counted as [Crude] would count it, so the estimate stays unbiased. But a failure region that needs the
// other variables far in their tails is as rarely met as by [Crude], and the interval does not show that.
// A warning does, if FORM finds its design point.
type Conditional struct {
	// Samples is the number to draw, or the most to draw if TargetCOV is set.
	// Zero means 10⁵, or 10⁸ with a target.
	Samples int64
	// Seed, Workers, TargetCOV and Progress are as in [Crude].
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
	// Variable names the one that is integrated. Empty means the one that FORM finds most important.
	Variable string
}

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Conditional) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings{s.Samples, s.Seed, s.Workers, s.TargetCOV, s.Progress}
	p, err := set.prepare(ctx, model, 1e5, 1e8)
	if err != nil {
		return reliability.Result{}, err
	}
	index, form, err := s.choose(ctx, model)
	if err != nil {
		return set.finish(ctx, model, new(simulate.Average).Result("conditional", 1), err)
	}
	lines, err := newLines(ctx, p, index)
	if err != nil {
		return reliability.Result{}, err
	}
	total, progress := simulate.Average{Evaluations: form.Evaluations}, simulate.Throttle(set.Progress, set.Samples)
	_, err = sample.Job[simulate.Average]{
		Count: set.Samples, Workers: set.Workers,
		NewWorker: func() func(*simulate.Average, int64, int, int) error { return lines.newScanner(ctx).block },
		Merge: func(part *simulate.Average, done int64) bool {
			total.Merge(part)
			stop := done >= leastBeforeStop && total.Reaches(set.TargetCOV)
			progress(done, stop)
			return !stop
		},
	}.Run(ctx)
	result := total.Result("conditional", 1)
	if total.Count > 0 && !(total.Sum > 0) {
		// No point as drawn has failed either, which bounds pf as crude sampling does.
		bound := Tally{Samples: total.Count}.Result()
		result.CI95, result.Warnings, result.Diagnostics = bound.CI95, bound.Warnings, bound.Diagnostics
	}
	if result.COV < rootTolerance {
		// With no scatter left, the error is that of the roots.
		floor := simulate.Estimate("conditional", result.Pf, rootTolerance, total.Count)
		result.COV, result.CI95 = floor.COV, floor.CI95
	}
	if result.Pf > 0 && outOfReach(form.DesignPoints, index, result) {
		result.Doubt = [2]float64{result.Pf, 1}
		simulate.Warn(&result, "region-missed", "a design point needs variables other than %q further out than the samples reach, so pf may be too low; use the automatic method", model.Variables[index].Name)
	}
	if s.Variable == "" {
		result.Assumptions = []string{fmt.Sprintf("%q is integrated exactly, and the other variables are sampled", model.Variables[index].Name)}
	}
	return set.finish(ctx, model, result, cmp.Or(err, total.Failure()))
}

// choose returns the index of the variable to integrate, and FORM's result, which is empty if it found no design point.
func (s Conditional) choose(ctx context.Context, model reliability.Model) (index int, form reliability.Result, err error) {
	index = len(model.Variables) - 1
	if s.Variable != "" {
		var names []string
		for _, v := range model.Variables {
			names = append(names, v.Name)
		}
		if index = slices.Index(names, s.Variable); index < 0 {
			return 0, form, diag.Errorf(diag.ErrUnknown, "variable", "the model has no variable %q to integrate%s", s.Variable, suggest.Hint(s.Variable, names))
		}
	}
	// Sampling will meet whatever stopped FORM, if it matters.
	if form, err = (reliability.FORM{}).Solve(ctx, model); err != nil || s.Variable != "" {
		return index, form, ctx.Err()
	}
	values := form.DesignPoints[0].Variables
	index = 0
	for j, v := range values {
		if math.Abs(v.Alpha) > math.Abs(values[index].Alpha) {
			index = j
		}
	}
	return index, form, nil
}

// outOfReach reports whether a design point of note needs the sampled variables further out than the samples go.
func outOfReach(points []reliability.DesignPoint, index int, result reliability.Result) bool {
	return slices.ContainsFunc(points, func(point reliability.DesignPoint) bool {
		alpha := point.Variables[index].Alpha
		reached := float64(result.Samples) * dist.Phi(-point.Beta*math.Sqrt(max(0, 1-alpha*alpha)))
		return point.Beta > 0 && reached < fewFailures && dist.Phi(-point.Beta) > result.Pf*min(1, result.COV)
	})
}
