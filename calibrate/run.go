package calibrate

import (
	"context"

	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// solve builds a model and solves it. The result is a probability, or there is an error.
func solve(ctx context.Context, solver reliability.Solver, build func() (reliability.Model, error)) (reliability.Result, error) {
	if err := plausible.NotNilPointer("solver", solver); err != nil {
		return reliability.Result{}, err
	}
	if solver == nil {
		solver = montecarlo.Auto{}
	}
	var result reliability.Result
	err := parallel.Guarded(func() error {
		if err := ctx.Err(); err != nil {
			return err
		}
		model, err := build()
		if err == nil {
			result, err = solver.Solve(ctx, model)
		}
		return err
	})
	if err == nil {
		err = plausible.Estimate(result.Pf, result.Beta, result.Samples, result.CI95)
	}
	return result, err
}
