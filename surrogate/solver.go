package surrogate

import (
	"cmp"
	"context"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
)

// Solver learns the limit state from few evaluations, and samples what it has learnt.
// Its result depends on the model, the budget, the target, the seed and the batch, not on the workers.
//
// COV and CI95 include the surrogate's own error. Evaluations counts the true limit state alone,
// and Samples the points drawn on the surrogate. The design points are the surrogate's.
type Solver struct {
	// Samples is the budget: the most evaluations of the limit state. It is never exceeded.
	// Zero means 400. More than 1000 are never used, since the work of a fit grows with their cube.
	Samples int64
	Seed    uint64
	// Workers is the number of goroutines. Zero means all cores.
	Workers int
	// TargetCOV is the coefficient of variation of pf at which to stop. Zero means 0.025.
	TargetCOV float64
	// Progress, if set, is told the evaluations done and the budget after each batch.
	Progress func(done, total int64)
	// Batch is the number of points that are chosen together and evaluated side by side, at most 256.
	// Zero means 4. A larger batch takes fewer rounds and more evaluations.
	// A [reliability.ColumnLimitState] gets each batch in one call.
	Batch int
	// Sensitivity, if set, is given the surrogate's Sobol indices before Solve returns. They need the
	// margin everywhere, so more of the budget is spent once pf is settled.
	Sensitivity func(Indices)
}

const (
	defaultBudget = 400
	leastBudget   = 4
	mostPoints    = 1000
	defaultCOV    = 0.025
	defaultBatch  = 4
	largestBatch  = sample.Block
	mostVariables = 100
	methodName    = "surrogate"
)

// Solve estimates pf. When ctx ends, it returns the estimate so far with the context's error.
func (s Solver) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	if err := s.check(); err != nil {
		return reliability.Result{}, err
	}
	s.Samples = min(cmp.Or(s.Samples, defaultBudget), mostPoints)
	s.TargetCOV, s.Batch = cmp.Or(s.TargetCOV, defaultCOV), cmp.Or(s.Batch, defaultBatch)
	l, err := newLearner(s, model)
	if err != nil {
		return reliability.Result{}, err
	}
	result, err := l.solve(ctx)
	if err != nil && !parallel.Interrupted(ctx, err) {
		return reliability.Result{}, err
	}
	return model.Annotate(result), err
}

func (s Solver) check() error {
	switch {
	case s.Samples != 0 && s.Samples < leastBudget:
		return diag.Errorf(diag.ErrInvalid, "samples", "a budget of %d evaluations is too small: a surrogate needs at least %d, and usually 30 to 150", s.Samples, leastBudget)
	case !(s.TargetCOV >= 0 && s.TargetCOV < 1):
		return diag.Errorf(diag.ErrInvalid, "target cov", "the target cov is %g, but must be a fraction between 0 and 1, such as 0.05", s.TargetCOV)
	case s.Batch < 0 || s.Batch > largestBatch:
		return diag.Errorf(diag.ErrInvalid, "batch", "the batch is %d points, but must be from 1 to %d", s.Batch, largestBatch)
	}
	return sample.CheckWorkers(s.Workers)
}
