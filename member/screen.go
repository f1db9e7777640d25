package member

import (
	"context"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Screen checks the member, and reports whether it plainly misses a target pf, or the [DeflectionBeta].
// It takes a few collapse analyses and no sampling, so a search over sections need assess only those that do not miss.
// The utilisation could not serve for that, since it changes with the partial factors and knows nothing of the statistics.
// A member with no pf gives the error of [Member.Model].
//
// A member misses if one mode's pf by FORM is twice the target. Collapse is that of the member with its own variables
// at their medians: half of all members are weaker, and their scatter raises pf by more than FORM is out.
func (m Member) Screen(ctx context.Context, targetPf float64) (c Check, misses bool, err error) {
	if err := plausible.Require(targetPf > 0 && targetPf < 1, "the target pf", targetPf, "between 0 and 1"); err != nil {
		return Check{}, false, err
	}
	p, err := m.problem(ctx, 1)
	if err != nil {
		return Check{}, false, err
	}
	beta := -dist.InversePhi(min(1, 2*targetPf))
	for _, failsWithin := range []func(context.Context, float64) (bool, error){p.collapsesWithin, p.modeWithin} {
		if misses, err = failsWithin(ctx, beta); misses || err != nil {
			break
		}
	}
	return p.check, misses, err
}

// collapsesWithin analyses one point of each load case, at a distance β in standard space and where the loads grow fastest.
func (p *problem) collapsesWithin(ctx context.Context, beta float64) (bool, error) {
	if beta < 0 {
		return false, nil
	}
	for _, leader := range append(p.leaders(), -1) {
		c := p.caseOf(leader)
		x := p.uphill(func(x []float64) float64 {
			f := p.loads(c, x)
			return p.modelFactor(x) * p.weigh(&p.sizes, &f)
		}, beta/2, beta)
		t := trial{ratios: p.typical(), loads: p.loads(c, x)}
		if err := p.analyse(ctx, &t); err != nil || p.modelFactor(x)*t.utilisation > 1 {
			return err == nil, err
		}
	}
	return false, nil
}

// modeWithin looks for a design point nearer than β, on the planes of collapse and in the elastic modes.
func (p *problem) modeWithin(ctx context.Context, beta float64) (bool, error) {
	e, err := p.elastic()
	if err != nil {
		return false, err
	}
	if points, err := p.points(ctx, e.deflectionMode(), asGiven); err != nil || dist.Phi(-nearest(points)) > 2*dist.Phi(-DeflectionBeta) {
		return err == nil, err
	}
	for _, mode := range e.modes(nil, p.class)[1:] {
		if points, err := p.points(ctx, mode, asGiven); err != nil || nearest(points) < beta {
			return err == nil, err
		}
	}
	if err := p.findCases(ctx); err != nil {
		return false, err
	}
	err = p.locate(ctx)
	return err == nil && nearest(p.centres(asGiven)) < beta, err
}
