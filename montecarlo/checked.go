package montecarlo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Checked runs another solver, and checks its answer against a short run of [Auto] on other random numbers.
// That shows what no method can see of itself: a failure region that it has missed, or a surface that
// is far from FORM's plane. The result's Pf and Evaluations stay the solver's own, and the check is the last of its Steps.
//
// Where the two differ by more than chance, [reliability.Result.Doubt] takes in the check's interval, so
// a verdict that depends on which is right is undecided. A warning says so too, but for an approximation
// such as FORM only beyond a factor of 1.5. A result of crude sampling needs no check, and gets none.
type Checked struct {
	// Solver gives the answer. Nil means FORM.
	Solver reliability.Solver
	// Samples is the most evaluations for the check, which stops at a cov of 5 %. Zero means 2·10⁷/(n + 6)
	// for n variables, a fraction of a second on a formula, and no check beyond 1000 variables.
	// Set it for a slow limit state.
	Samples int64
	// Seed, Workers and Progress are those of the check, as in [Crude].
	Seed     uint64
	Workers  int
	Progress func(done, total int64)
}

const (
	checkCOV  = 0.05
	checkWork = 2e7
	// mostChecked is the number of variables beyond which that work buys too few samples to show anything.
	mostChecked = 1000
	// approximationFactor is the error in pf that an approximation is expected to have: 0.1 in β near 3.8.
	approximationFactor = 1.5
)

// Solve implements [reliability.Solver].
func (c Checked) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	if err := plausible.NotNilPointer("solver", c.Solver); err != nil {
		return reliability.Result{}, err
	}
	if c.Solver == nil {
		c.Solver = reliability.FORM{}
	}
	result, err := c.Solver.Solve(ctx, model)
	if err != nil {
		return result, err
	}
	return c.Check(ctx, model, result)
}

// Check does the same for a result of the model that you have already, in place of c.Solver's.
// When ctx ends, it returns the result, marked as unchecked, with the context's error.
func (c Checked) Check(ctx context.Context, model reliability.Model, result reliability.Result) (reliability.Result, error) {
	if result.Method == "mc" {
		return result, nil
	}
	if c.Samples == 0 && len(model.Variables) > mostChecked {
		skipped := reliability.Step{Method: "check", COV: math.Inf(1), Note: fmt.Sprintf("the answer is not checked beyond %d variables", mostChecked)}
		result.Steps = append(slices.Clip(result.Steps), skipped)
		return result, nil
	}
	budget := cmp.Or(c.Samples, int64(checkWork/sampleCost(model)))
	check, err := Auto{Samples: budget, Seed: scramble(c.Seed), Workers: c.Workers, TargetCOV: checkCOV, Progress: c.Progress}.Solve(ctx, model)
	var undefined *reliability.PointError
	switch {
	case parallel.Interrupted(ctx, err):
		simulate.Warn(&result, "unchecked", "the independent check was interrupted")
		return result, err
	case errors.As(err, &undefined):
		// Where the limit state has no value, the structure may fail.
		result.Doubt = cover(result.Doubt, [2]float64{result.Pf, 1})
		simulate.Warn(&result, "unchecked", "the independent check could not finish: %v", err)
		return result, nil
	case err != nil:
		return reliability.Result{}, err
	}
	step := reliability.Step{Method: "check", Pf: check.Pf, COV: check.COV, Evaluations: check.Evaluations}
	step.Note = "an independent run of auto, which " + judge(&result, check)
	result.Steps = append(slices.Clip(result.Steps), step)
	return result, nil
}

// judge gives the result the doubts that the check raises, and says what it found.
func judge(result *reliability.Result, check reliability.Result) string {
	own, allowed := *result, 1.0
	if own.Samples == 0 {
		own.CI95, allowed = [2]float64{own.Pf, own.Pf}, approximationFactor
	}
	if !disagree(own, check) && !aboveBound(own, check) && !aboveBound(check, own) {
		switch {
		case check.Doubt[1] > result.Doubt[1]:
			result.Doubt = cover(result.Doubt, check.Doubt)
			return fmt.Sprintf("cannot rule out a pf of %.2g", check.Doubt[1])
		case check.COV < roughCOV:
			return "agrees"
		}
		return "is too rough to confirm the answer"
	}
	result.Doubt = cover(result.Doubt, check.CI95)
	if own.Pf <= allowed*check.CI95[1] && check.CI95[0] <= allowed*own.Pf {
		return "differs as much as is usual for an approximation"
	}
	simulate.Warn(result, "methods-disagree",
		"the methods disagree: %s gives pf = %.3g, but an independent check puts it between %.3g and %.3g; use the automatic method",
		own.Method, own.Pf, check.CI95[0], check.CI95[1])
	return "disagrees"
}

// aboveBound reports whether an estimate is too high for a run that met no failure.
func aboveBound(estimate, none reliability.Result) bool {
	const factor = 3 // turns a 95 % bound into one that chance breaks once in 8000 runs
	return none.Pf == 0 && estimate.CI95[0] > factor*none.CI95[1]
}

// cover returns a result's Doubt, widened to take in another range.
func cover(doubt, other [2]float64) [2]float64 {
	if doubt == [2]float64{} {
		return other
	}
	return [2]float64{min(doubt[0], other[0]), max(doubt[1], other[1])}
}
