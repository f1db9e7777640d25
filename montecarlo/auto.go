package montecarlo

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Auto chooses a method and checks it against an independent one. It is the solver for a problem
// that you do not know well.
//
// It runs FORM for the design points, and samples crudely if that can reach the target cheaply.
// Otherwise it gathers failed points in two ways: by subset simulation, which follows the margin,
// and by sampling with widened scatter, which no slope can mislead. It fits a density to all of them,
// looks for failures that the density leaves out, and samples from it. Where the density proves poor,
// the rest of the budget goes to subset simulation or crude sampling.
//
// [reliability.Result.Method] names the method that gave Pf, and Steps lists all that was done.
// A warning says if the methods disagree, if none could check the answer, or if the budget ran out.
// No method is sure to find a failure region that is tiny and that no margin leads to.
type Auto struct {
	// Samples is the budget: the most evaluations of the limit state, of which few problems need a fifth.
	// Zero means 10⁹/(n + 6) for n variables, a tenth of that for a limit state that does not take
	// columns, and at least 2·10⁶; a target below 0.01 raises it in step. Set it for a slow limit state.
	Samples int64
	// Seed, Workers and Progress are as in [Crude]. Progress counts towards the budget.
	Seed    uint64
	Workers int
	// TargetCOV is the coefficient of variation to reach. Zero means 0.01.
	TargetCOV float64
	Progress  func(done, total int64)
}

const defaultCOV = 0.01

// smallBudget is that below which a tenth is too little for FORM to find a few design points in a few variables.
const smallBudget = 4000

// Each step takes a share of the budget, but no more than these, which hold it to a fraction of a second on a formula.
const (
	firstLookSamples  = 1 << 18 // meets ten failures at a pf of 4·10⁻⁵, below which crude sampling is too dear
	checkEvaluations  = 3e5     // of subset simulation, to check crude sampling within a few per cent
	subsetEvaluations = 1.2e6   // gives a cov near 5 % at a pf of 10⁻⁷
	scatterSamples    = 5e5     // for each spread
	// weightWork limits the arithmetic of the importance weights, in the unit of a density's Cost, to a few seconds.
	weightWork = 1.2e10
)

// Solve estimates pf. When ctx ends, it returns the best estimate so far with the context's error.
func (s Auto) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings(s)
	set.TargetCOV = cmp.Or(s.TargetCOV, defaultCOV)
	budget := defaultBudget(model, set.TargetCOV)
	p, err := set.prepare(ctx, model, budget, budget)
	if err != nil {
		return reliability.Result{}, err
	}
	a := &autoRun{Problem: p, ctx: ctx, budget: set.Samples, target: set.TargetCOV, progress: simulate.Throttle(s.Progress, set.Samples), answer: Tally{}.Result()}
	if err = a.run(); err != nil && !parallel.Interrupted(ctx, err) {
		return reliability.Result{}, err
	}
	a.progress(a.spent, true)
	if ratio := a.form.Pf / a.answer.Pf; a.form.Method != "" && a.answer.COV < roughCOV && (ratio > 3 || ratio < 1.0/3) {
		a.steps[0].Note += "; its pf is far off, so read them with care"
	}
	result := a.answer
	result.Evaluations, result.Steps, result.DesignPoints = a.spent, a.steps, a.form.DesignPoints
	diag.Add(&result.Warnings, &result.Diagnostics, a.warnings...)
	if err == nil && result.COV > a.target && result.Pf > 0 {
		simulate.Warn(&result, "budget-spent", "the budget of %d evaluations ran out before the cov fell to %g", a.budget, a.target)
	}
	return model.Annotate(result), err
}

func defaultBudget(model reliability.Model, target float64) int64 {
	budget := 1e9 / sampleCost(model)
	if _, ok := model.LimitState.(reliability.ColumnLimitState); !ok {
		budget /= 10
	}
	return int64(max(2e6, budget) * effort(target))
}

// sampleCost is that of a sample of a formula, in variables drawn.
func sampleCost(model reliability.Model) float64 { return float64(len(model.Variables) + 6) }

// effort is the work that a target takes, as a multiple of that of the default, between 1 and 100.
func effort(target float64) float64 {
	return max(1, min(100, defaultCOV*defaultCOV/(target*target)))
}

func (a *autoRun) run() error {
	if err := a.findDesignPoints(); err != nil {
		return err
	}
	if err := a.crude(min((a.budget+9)/10, firstLookSamples), 0, "a first look"); err != nil {
		return err
	}
	a.answer = a.tally.Result()
	if a.tally.Failures >= fewFailures && a.crudeCost(a.answer.Pf) <= float64(a.budget)/4 {
		return a.finishCrudely()
	}
	return a.finishRare()
}

// finishCrudely serves a pf that is large enough for the method that assumes nothing.
func (a *autoRun) finishCrudely() error {
	if a.answer.COV > a.target {
		if err := a.crude(a.left()*9/10, a.target, "pf is large enough for the method that assumes nothing"); err != nil {
			return err
		}
	}
	if a.form.Method != "" && math.Abs(a.form.Pf-a.answer.Pf) <= max(2*a.answer.COV, 0.05)*a.answer.Pf {
		a.steps[0].Note += "; it confirms the answer"
		return nil
	}
	if err := a.subset(min(a.left(), checkEvaluations), 0, 0, "an independent check"); err != nil {
		return err
	}
	// Crude sampling misses nothing, so only a higher figure casts doubt on it.
	if check := a.subsetResult(); exceeds(check, a.answer) {
		a.warnOfDisagreement(check)
	} else if disagree(a.answer, check) {
		a.steps[len(a.steps)-1].Note += ", which missed part of the failure region"
	}
	return nil
}

// finishWithoutFailures serves a model in which no search has found a failure. All it can give is a bound.
func (a *autoRun) finishWithoutFailures() error {
	err := a.crude(a.left()/4, a.target, "no search found a failure")
	if err == nil && a.tally.Failures > 0 {
		err = a.crude(a.left(), a.target, "crude sampling did")
	}
	return err
}
