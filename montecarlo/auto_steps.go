package montecarlo

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// autoRun is the state of one call of Auto.Solve.
type autoRun struct {
	*simulate.Problem
	ctx           context.Context
	target        float64
	budget, spent int64
	progress      func(done int64, last bool)

	// answer is the best estimate so far.
	answer   reliability.Result
	steps    []reliability.Step
	warnings []diag.Diagnostic

	form  reliability.Result
	tally Tally
	plan  *simulate.SubsetPlan
	// runs are those of subset simulation, in stages batches.
	runs   simulate.WeightedSample
	stages int
}

func (a *autoRun) left() int64 { return a.budget - a.spent }

// record notes a finished step and pays for it.
func (a *autoRun) record(r reliability.Result, note string) {
	a.spent += r.Evaluations
	a.steps = append(a.steps, reliability.Step{Method: r.Method, Pf: r.Pf, COV: r.COV, Evaluations: r.Evaluations, Note: note})
	a.progress(a.spent, false)
}

// recordSearch notes a step that gives no estimate.
func (a *autoRun) recordSearch(method string, evaluations int64, note string) {
	a.record(reliability.Result{Method: method, COV: math.Inf(1), Evaluations: evaluations}, note)
}

// stage returns the settings of a step that may take the given evaluations.
func (a *autoRun) stage(evaluations int64, target float64) settings {
	return settings{
		Samples: min(evaluations, a.left()), Seed: a.Seed, Workers: a.Workers, TargetCOV: target,
		Progress: func(done, _ int64) { a.progress(a.spent+done, false) },
	}
}

// crudeCost is the number of crude samples that reach the target.
func (a *autoRun) crudeCost(pf float64) float64 { return (1 - pf) / (pf * a.target * a.target) }

// crude adds samples to the tally, until it reaches the target if that is not zero.
func (a *autoRun) crude(samples int64, target float64, note string) error {
	crude, before := Crude(a.stage(samples, target)), a.tally
	more, err := crude.count(a.ctx, a.Problem, before.Samples, crude.Samples, func(t Tally) bool { return crude.reachesTarget(before.Add(t)) })
	a.tally = before.Add(more)
	result := a.tally.Result()
	if more.Samples > 0 && (a.answer.Method == "mc" || result.COV < a.answer.COV) {
		a.answer = result
	}
	result.Evaluations = more.Samples
	a.record(result, note)
	return err
}

// subset adds runs of subset simulation, after a pilot the first time, and keeps some failed points.
func (a *autoRun) subset(evaluations int64, target float64, keep int, note string) error {
	set, pilot := a.stage(evaluations, target), int64(0)
	if a.plan == nil {
		var err error
		a.plan, err = a.PlanSubset(a.ctx, set.Samples)
		if pilot = a.plan.Evaluations; err != nil || a.plan.Stalled != "" {
			a.recordSearch("subset", pilot, "it "+cmp.Or(a.plan.Stalled, "was interrupted"))
			return err
		}
		set.Samples -= pilot
	}
	more, err := a.plan.Repeat(a.ctx, set.Samples, target, set.Progress, a.stages, keep)
	a.stages++
	a.runs.Merge(&more.Average)
	a.runs.Points = append(a.runs.Points, more.Points...)
	result := a.subsetResult()
	result.Evaluations = pilot + more.Evaluations
	a.record(result, note)
	return err
}

func (a *autoRun) subsetResult() reliability.Result {
	if a.runs.Count == 0 {
		return reliability.Result{Method: "subset", COV: math.Inf(1)}
	}
	return a.plan.Result(&a.runs)
}

// subsetCost is the number of evaluations with which subset simulation would reach the target.
func (a *autoRun) subsetCost() float64 {
	if a.runs.Count == 0 {
		return math.Inf(1)
	}
	return float64(a.runs.Evaluations) * math.Pow(a.runs.COV()/a.target, 2)
}
