package montecarlo

import (
	"context"
	"errors"
	"fmt"

	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
)

var errFORMBudget = errors.New("it needed more than its share of the budget")

// findDesignPoints runs FORM, whose failure is no reason to stop.
func (a *autoRun) findDesignPoints() error {
	ctx, cancel := context.WithCancelCause(a.ctx)
	defer cancel(nil)
	if a.budget < 10 {
		return nil
	}
	// FORM has a tenth of the budget. On a small one nothing else can place a density, so it has up to half.
	limit := min(a.budget/2, max(a.budget, smallBudget)/10)
	model, meter := a.Model, &meteredState{state: a.Model.LimitState, limit: limit, stop: cancel}
	model.LimitState = meter
	if exact, ok := a.Model.LimitState.(reliability.GradientLimitState); ok {
		model.LimitState = meteredGradient{meter, exact}
	}
	result, err := reliability.FORM{}.Solve(ctx, model)
	if err == nil {
		a.form = result
		a.record(result, fmt.Sprintf("design points: %d, the nearest at β = %.4g", len(result.DesignPoints), result.DesignPoints[0].Beta))
		return nil
	}
	if parallel.Interrupted(ctx, err) {
		err = context.Cause(ctx)
	}
	a.recordSearch("form", meter.count, err.Error())
	return a.ctx.Err()
}

// meteredState counts FORM's evaluations, which come from one goroutine, and stops it at a limit.
type meteredState struct {
	state        reliability.LimitState
	count, limit int64
	stop         context.CancelCauseFunc
}

func (m *meteredState) tick() {
	if m.count++; m.count >= m.limit {
		m.stop(errFORMBudget)
	}
}

func (m *meteredState) Margin(x []float64) float64 {
	m.tick()
	return m.state.Margin(x)
}

type meteredGradient struct {
	*meteredState
	exact reliability.GradientLimitState
}

func (m meteredGradient) Gradient(dst, x []float64) float64 {
	m.tick()
	return m.exact.Gradient(dst, x)
}
