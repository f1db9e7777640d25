package calibrate

import (
	"context"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// Search finds the value of any one parameter, such as a span, a load or a partial factor,
// at which a model just reaches a target.
type Search struct {
	// Model returns the model for a value of the parameter.
	Model func(x float64) (reliability.Model, error)
	// Lower and Upper bound the value. The target must be met at one and missed at the other.
	Lower, Upper float64
	Target       Target
	// Solver is montecarlo.Auto when nil.
	Solver reliability.Solver
}

// Root is what a search found.
type Root struct {
	Value float64
	// CI95 is the 95 % confidence interval of Value that follows from the solver's.
	// Both ends are Value when the solver does not sample.
	CI95 [2]float64
	// Result is the solution at Value.
	Result reliability.Result
}

// trial is one value of the parameter, with its β less the target's.
type trial struct {
	x, excess float64
	result    reliability.Result
}

// Run narrows the bounds until β is within 10⁻⁶ of the target, or within what a sampler can resolve.
// It needs no derivative and keeps the target bracketed, so sampling noise cannot lead it astray.
// Bounds that do not bracket the target, a β that jumps over it and too small a sample are errors.
func (s Search) Run(ctx context.Context) (Root, error) {
	target, err := s.Target.resolve()
	switch {
	case err != nil:
		return Root{}, err
	case s.Model == nil:
		return Root{}, diag.Errorf(diag.ErrInvalid, "model", "the search has no model")
	case !numeric.Finite(s.Upper-s.Lower) || s.Lower >= s.Upper:
		return Root{}, diag.Errorf(diag.ErrInvalid, "bounds", "the bounds %g and %g must be finite and rising", s.Lower, s.Upper)
	}
	var trials []trial
	try := func(x float64) (trial, error) {
		result, err := solve(ctx, s.Solver, func() (reliability.Model, error) { return s.Model(x) })
		if err != nil {
			return trial{}, fmt.Errorf("at %g: %w", x, err)
		}
		trials = append(trials, trial{x, result.Beta - target.Beta, result})
		return trials[len(trials)-1], nil
	}
	low, err := try(s.Lower)
	if err != nil {
		return Root{}, err
	}
	high, err := try(s.Upper)
	if err != nil {
		return Root{}, err
	}
	if !low.onTarget() && !high.onTarget() && (low.excess < 0) == (high.excess < 0) {
		return Root{}, diag.Errorf(diag.ErrInvalid, "bounds", "β is %.4g at %g and %.4g at %g, which do not bracket the target %.4g",
			low.result.Beta, low.x, high.result.Beta, high.x, target.Beta)
	}
	if low, high, err = narrow(low, high, try); err != nil {
		return Root{}, err
	}
	return settle(low, high, trials, target)
}

// onTarget reports whether a closer value would mean nothing.
func (t trial) onTarget() bool {
	noise := betaNoise(t.result)
	return numeric.Finite(noise) && math.Abs(t.excess) <= max(1e-6, noise/10)
}

// narrow is the Illinois method, with bisection where β is infinite or the bracket shrinks slowly.
// It ends when either trial is on target, or no number lies between them.
func narrow(low, high trial, try func(x float64) (trial, error)) (trial, trial, error) {
	const maxTrials = 200
	ends, earlierWidth := [2]trial{low, high}, math.Inf(1)
	bracket := numeric.Bracket{X: [2]float64{low.x, high.x}, F: [2]float64{low.excess, high.excess}}
	for i := 0; i < maxTrials && !ends[0].onTarget() && !ends[1].onTarget(); i++ {
		a, b := ends[0].x, ends[1].x
		if b-a <= 1e-12*max(math.Abs(a), math.Abs(b)) {
			break
		}
		x := bracket.Next(i%3 == 2 && b-a > earlierWidth/2)
		if i%3 == 0 {
			earlierWidth = b - a
		}
		t, err := try(x)
		if err != nil {
			return trial{}, trial{}, err
		}
		ends[bracket.Update(x, t.excess)] = t
	}
	return ends[0], ends[1], nil
}

// settle picks the better end of the last bracket, if it can be told to lie at the target.
func settle(low, high trial, trials []trial, target Target) (Root, error) {
	best := low
	if high.onTarget() || !low.onTarget() && math.Abs(high.excess) < math.Abs(low.excess) {
		best = high
	}
	// With fewer than about ten failures in the sample, an interval is too lopsided to carry over to the parameter.
	const largestCOV = 0.33
	// FORM and its kin stop at a tolerance of their own, which makes small steps in β.
	const solverTolerance = 1e-3
	noise := betaNoise(best.result)
	switch {
	case best.result.Samples > 0 && !(best.result.COV <= largestCOV && numeric.Finite(noise)):
		return Root{}, diag.Errorf(diag.ErrNotConverged, "samples", "%d samples are too few to resolve pf = %.3g; take more, or use another solver", best.result.Samples, target.Pf)
	case math.Abs(best.excess) > max(solverTolerance, 2*noise):
		return Root{}, diag.Errorf(diag.ErrNotConverged, "", "β jumps from %.4g to %.4g at %g, so no value gives the target %.4g",
			low.result.Beta, high.result.Beta, best.x, target.Beta)
	}
	root := Root{best.x, [2]float64{best.x, best.x}, best.result}
	if noise > 0 {
		spread := (noise + math.Abs(best.excess)) / slope(best, trials, noise)
		root.CI95 = [2]float64{best.x - spread, best.x + spread}
	}
	return root, nil
}

// slope returns |dβ/dx| from the nearest trial whose β differs beyond doubt. It is zero if there is none.
func slope(at trial, trials []trial, noise float64) float64 {
	nearest, slope := math.Inf(1), 0.0
	for _, t := range trials {
		rise, run := math.Abs(t.excess-at.excess), math.Abs(t.x-at.x)
		if numeric.Finite(rise) && rise > 2*(noise+betaNoise(t.result)) && run < nearest {
			nearest, slope = run, rise/run
		}
	}
	return slope
}
