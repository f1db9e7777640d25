package montecarlo

import (
	"context"
	"fmt"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Modes samples many limit states in one pass. The model's limit state is a [reliability.Series] or
// [reliability.Parallel] system of them. The result is the one that [Crude] gives for the system, and
// its Modes hold that of each limit state alone, from the same samples.
type Modes struct {
	// All the fields are as in [Crude]. TargetCOV is for the system as a whole.
	Samples   int64
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
}

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Modes) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	set := settings(s)
	p, err := set.prepare(ctx, model, 1e6, 1e9)
	if err != nil {
		return reliability.Result{}, err
	}
	system, ok := model.LimitState.(*reliability.System)
	if !ok {
		return reliability.Result{}, diag.Errorf(diag.ErrUnsupported, "limit state", "the limit state is a %T, not a series or parallel system", model.LimitState)
	}
	modes := system.Modes()
	// The last tally is the system's.
	totals := make([]Tally, len(modes)+1)
	draw := Draw{Seed: s.Seed, Samples: set.Samples, Workers: s.Workers, Progress: s.Progress}
	_, err = walk(ctx, p.Transform, draw, func() Visitor[[]Tally] { return countModes(ctx, model, system) }, func(part *[]Tally) bool {
		for k, t := range *part {
			totals[k] = totals[k].Add(t)
		}
		return !Crude(set).reachesTarget(totals[len(modes)])
	})
	result := totals[len(modes)].Result()
	for k, mode := range modes {
		result.Modes = append(result.Modes, reliability.ModeResult{Name: mode.Name, Result: totals[k].Result()})
	}
	return set.finish(ctx, model, result, err)
}

func countModes(ctx context.Context, model reliability.Model, system *reliability.System) Visitor[[]Tally] {
	modes, columns := system.Modes(), sample.Columns(3, sample.Block)
	limitStates := make([]*simulate.Evaluator, len(modes))
	for k, mode := range modes {
		model.LimitState = mode.LimitState
		limitStates[k] = simulate.NewEvaluator(ctx, model)
	}
	needed := 1
	if system.IsParallel() {
		needed = len(modes)
	}
	return func(part *[]Tally, _ int64, x [][]float64) error {
		if *part == nil {
			*part = make([]Tally, len(modes)+1)
		}
		n := len(x[0])
		// spare is how many more modes may fail before the system does.
		g, spare, zeros := columns[0][:n], columns[1][:n], columns[2][:n]
		vec.Affine(spare, zeros, 0, float64(needed-1))
		for k, limitState := range limitStates {
			failures, err := limitState.Margins(g, x)
			if err != nil {
				return fmt.Errorf("mode %q: %w", modes[k].Name, err)
			}
			(*part)[k] = (*part)[k].Add(Tally{Samples: int64(n), Failures: int64(failures)})
			vec.Compare(g, g, zeros, vec.Outcomes{Below: 1})
			vec.AddScaled(spare, g, -1)
		}
		failures, _ := vec.CountNegative(spare)
		(*part)[len(modes)] = (*part)[len(modes)].Add(Tally{Samples: int64(n), Failures: int64(failures)})
		return nil
	}
}
