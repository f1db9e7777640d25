package member

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// sampler finds probabilities by importance sampling. Its fixed number of samples keeps β smooth in the member's inputs.
type sampler struct {
	*problem
	importance montecarlo.Importance
}

// solve samples a model about the points, with a share of the usual number of samples.
func (s sampler) solve(ctx context.Context, model reliability.Model, points []reliability.DesignPoint, share float64) (r reliability.Result, err error) {
	solver := s.importance
	solver.Samples = int64(math.Ceil(share * float64(solver.Samples)))
	switch beta := nearest(points); {
	case math.IsInf(beta, 1):
		return montecarlo.Auto{Samples: 10 * solver.Samples, Seed: solver.Seed, Workers: solver.Workers}.Solve(ctx, model)
	case beta < 0:
		r, err = montecarlo.Crude{Samples: solver.Samples, Seed: solver.Seed, Workers: solver.Workers, TargetCOV: solver.TargetCOV, Progress: solver.Progress}.Solve(ctx, model)
		r.DesignPoints = points
		return r, err
	}
	solver.DesignPoints = slices.DeleteFunc(slices.Clone(points), func(p reliability.DesignPoint) bool { return relative(p.Beta, points[0].Beta) < negligible })
	return solver.Solve(ctx, model)
}

const (
	// minor is the share of the samples for a probability that is only shown beside the member's.
	minor = 0.125
	// negligible is the share of pf below which a mode or a design point would only cost time.
	negligible = 1e-5
)

// alone finds the probability of one mode.
func (s sampler) alone(ctx context.Context, m mode) (reliability.Result, error) {
	points, err := s.points(ctx, m, asGiven)
	if err != nil {
		return reliability.Result{}, err
	}
	return s.solve(ctx, s.model(m.used, 1), points, minor)
}

// series finds the probability that any mode fails at a scale of the loads, and under the loads as given that of each alone.
func (s sampler) series(ctx context.Context, modes []mode, scale int) (r reliability.Result, err error) {
	points := make([][]reliability.DesignPoint, len(modes))
	for i, m := range modes {
		if points[i], err = s.points(ctx, m, scale); err != nil {
			return r, err
		}
	}
	all := nearestFirst(slices.Concat(points...))
	var near []mode
	for i, m := range modes {
		if points[i] == nil || relative(nearest(points[i]), nearest(all)) > negligible {
			near = append(near, m)
		}
	}
	if r, err = s.solve(ctx, s.problem.series(near, s.scales[scale]), all, 1); err != nil || scale != asGiven {
		return r, err
	}
	for i, m := range modes {
		alone := r
		if alone.Modes = nil; len(near) > 1 || near[0].name != m.name {
			if alone, err = s.solve(ctx, s.model(m.used, 1), points[i], minor); err != nil {
				return r, err
			}
		}
		r.Modes = append(r.Modes, reliability.ModeResult{Name: m.name, Result: alone})
	}
	return r, nil
}

// again solves the member's own pf as the method asks, where that differs from the first result.
func (s sampler) again(ctx context.Context, method Method, modes []mode, first reliability.Result) (r reliability.Result, err error) {
	if method.Solver == nil && !method.Exact && method.Samples == 0 && method.TargetCOV == 0 {
		return first, nil
	}
	if method.Exact {
		modes[0].used, s.importance.Samples = s.exactUsed(ctx), 4000
	}
	if s.importance.Progress = method.Progress; method.Samples != 0 || method.TargetCOV != 0 {
		s.importance.Samples, s.importance.TargetCOV = method.Samples, method.TargetCOV
	}
	// The modes alone are known, so the solver sees one limit state.
	model := s.problem.series(modes, 1)
	model.LimitState = reliability.Func(model.LimitState.Margin)
	if method.Solver == nil {
		r, err = s.solve(ctx, model, first.DesignPoints, 1)
	} else if r, err = method.Solver.Solve(ctx, model); err == nil {
		err = plausible.Estimate(r.Pf, r.Beta, r.Samples, r.CI95)
		if err != nil {
			return reliability.Result{}, err
		}
		r = crossCheck(r, first)
	}
	if method.Exact && ctx.Err() != nil {
		return reliability.Result{}, ctx.Err() // The last samples were cut short.
	}
	if r.Modes = first.Modes; len(r.DesignPoints) == 0 {
		r.DesignPoints = first.DesignPoints
	}
	return r, err
}

// crossCheck doubts a chosen solver's result that lies far from the default's.
func crossCheck(r, first reliability.Result) reliability.Result {
	const farthest = 1.5 // FORM is usually within this factor of pf on a member.
	low, high := r.Pf, r.Pf
	if r.Samples > 0 {
		low, high = r.CI95[0], r.CI95[1]
	}
	if high*farthest < first.CI95[0] || low > farthest*first.CI95[1] {
		diag.Add(&r.Warnings, &r.Diagnostics, diag.New("methods-disagree", "pf", "This method gives β = %.2f, but sampling about the design points gives %.2f.", r.Beta, first.Beta))
	}
	// The verdict allows for the default's answer in any case, since a method that does not sample has no interval.
	addDoubt(&r, first.Pf)
	return r
}
