package frame

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// CriticalFactor returns the elastic critical load factor αcr of EN 1993-1-1 5.2.1: the least
// multiple of the first-order axial forces of the perfect frame at which it buckles in its plane,
// whether it sways or one member buckles between its nodes. It is below one for a frame loaded
// past buckling, and +Inf when nothing is in compression.
func (f Frame) CriticalFactor() (float64, error) {
	return f.CriticalFactorContext(context.Background())
}

// CriticalFactorContext is [Frame.CriticalFactor], but returns the context's error soon after it ends.
func (f Frame) CriticalFactorContext(ctx context.Context) (float64, error) {
	s, err := newStructure(ctx, f)
	if err != nil {
		return 0, err
	}
	factor, _, err := s.criticalFactor(ctx)
	return factor, err
}

// criticalFactor also returns the solver that found it.
func (s *structure) criticalFactor(ctx context.Context) (factor float64, solver *stiffness.Solver, err error) {
	factor = 1
	// The division of members under axial line loads must suit the loads at buckling, so go twice.
	for range 2 {
		m, err := stiffness.NewMesh(ctx, s.Structure, s.Nominal(), factor)
		if err != nil {
			return 0, nil, err
		}
		if solver != nil && len(m.Elements) == len(solver.Elements) {
			break
		}
		solver = stiffness.NewSolver(ctx, m)
		switch outcome := solver.Solve(stiffness.Theory{}); {
		case outcome == stiffness.Buckled:
			return 0, nil, s.slackMechanism(ctx, solver)
		case outcome != stiffness.Solved:
			return 0, nil, cmp.Or(ctx.Err(), errIllConditioned)
		}
		solver.SetReferenceLoad()
		if factor = solver.CriticalFactor(stiffness.Tolerance); ctx.Err() != nil {
			return 0, nil, ctx.Err()
		}
	}
	return factor, solver, nil
}

// slackMechanism describes the mechanism that a solver's slack ties leave.
func (s *structure) slackMechanism(ctx context.Context, solver *stiffness.Solver) error {
	taut, compressed := *s.Structure, 0
	taut.Members = slices.Clone(s.Members)
	for _, i := range slices.Backward(solver.Ties) {
		if member := solver.Elements[i].Member; solver.Slack[i] {
			taut.Members = slices.Delete(taut.Members, member, member+1)
			if solver.States[i].N < 0 {
				compressed = member
			}
		}
	}
	free, err := taut.Mechanism(ctx)
	if free == nil {
		return cmp.Or(err, errIllConditioned)
	}
	return fmt.Errorf("tension-only member %q is compressed and goes slack, so %w", s.Members[compressed].Name, s.mechanismError(free))
}

// explainFailure says why an analysis that ended in outcome found no equilibrium.
func (s *structure) explainFailure(ctx context.Context, outcome stiffness.Outcome) error {
	factor, solver, err := s.criticalFactor(ctx)
	if err != nil {
		return err
	}
	if outcome != stiffness.Buckled {
		return diag.Errorf(diag.ErrNotConverged, "", "the axial forces did not converge in %d iterations; the critical load factor is %.4g",
			stiffness.MaxIterations, factor)
	}
	buckling := &BucklingError{CriticalFactor: factor}
	if member, ok := solver.BucklingMember(factor); ok {
		buckling.Member = s.Members[member].Name
	}
	return cmp.Or[error](ctx.Err(), buckling)
}
