package reliability

import (
	"context"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
)

// EachMode solves a model whose limit state is a [*System], and then each of its modes alone,
// which it lists in [Result.Modes]. Evaluations counts those of all the runs, and Warnings holds theirs too.
// A mode that has no result alone, such as one that never fails by FORM, is left out with a warning.
type EachMode struct {
	// Solver does each run. Nil means FORM.
	Solver Solver
}

// Solve implements [Solver].
func (e EachMode) Solve(ctx context.Context, model Model) (Result, error) {
	system, ok := model.LimitState.(*System)
	if !ok {
		return Result{}, diag.Errorf(diag.ErrUnsupported, "limit state", "the limit state is a %T, not a series or parallel system", model.LimitState)
	}
	if err := plausible.NotNilPointer("solver", e.Solver); err != nil {
		return Result{}, err
	}
	if e.Solver == nil {
		e.Solver = FORM{}
	}
	whole, err := e.Solver.Solve(ctx, model)
	if err != nil {
		return whole, err
	}
	whole.Modes = nil
	ofModel := model.Annotate(Result{}).Diagnostics
	for _, mode := range system.modes {
		model.LimitState = mode.LimitState
		alone, err := e.Solver.Solve(ctx, model)
		whole.Evaluations += alone.Evaluations
		switch {
		case ctx.Err() != nil:
			return whole, ctx.Err()
		case err != nil:
			whole.warn("mode-unsolved", mode.Name, "%.40q alone has no result: %v", mode.Name, err)
			continue
		}
		for _, d := range diag.Of(alone.Warnings, alone.Diagnostics) {
			if !slices.Contains(ofModel, d) {
				whole.warn(d.Code, mode.Name, "%.40q alone: %s", mode.Name, d.Message)
			}
		}
		whole.Modes = append(whole.Modes, ModeResult{Name: mode.Name, Result: alone})
	}
	return whole, nil
}
