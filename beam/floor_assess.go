package beam

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/reliability"
)

// FloorAssessment is the design check of a floor beam beside its reliability.
type FloorAssessment struct {
	Check FloorCheck
	// Modes holds those that were solved. The Check warns of one that has no model.
	Modes []FloorResult
	// Inputs are the variables of the modes that were asked for.
	Inputs []Input `json:"-"`
}

// FloorResult is the reliability in one mode.
type FloorResult struct {
	Mode FloorMode
	reliability.Result
}

// Assess checks the beam and solves the [Floor.Model] of each mode, or of all when none is given.
// A nil solver means [reliability.FORM]. When ctx ends, a sampler's estimate so far
// is the last of the Modes, and is returned together with the error.
func (f Floor) Assess(ctx context.Context, solver reliability.Solver, modes ...FloorMode) (a FloorAssessment, err error) {
	if err := plausible.NotNilPointer("solver", solver); err != nil {
		return FloorAssessment{}, err
	}
	if solver == nil {
		solver = reliability.FORM{}
	}
	if len(modes) == 0 {
		modes = FloorModes()
	}
	if a.Check, err = f.Check(); err != nil {
		return FloorAssessment{}, err
	}
	if a.Inputs, err = f.InputsOf(modes...); err != nil {
		return FloorAssessment{}, err
	}
	var refusal error
	for _, mode := range modes {
		model, err := f.Model(mode)
		if err != nil {
			// A mode that has no model, such as shear in a slender web, leaves the others standing.
			refusal = cmp.Or(refusal, err)
			diag.Add(&a.Check.Warnings, &a.Check.Diagnostics, diag.New("no-pf", mode.String(), "There is no pf for %v: %v.", mode, err))
			continue
		}
		model.Diagnostics = nil // The Check has them, once for all modes.
		result, err := solve(ctx, solver, model)
		if err != nil && result.Samples == 0 {
			return FloorAssessment{}, fmt.Errorf("%v: %w", mode, withLikelyCause(err, a.Check.Diagnostics))
		}
		if a.Modes = append(a.Modes, FloorResult{mode, result}); err != nil {
			return a, fmt.Errorf("%v: %w", mode, err)
		}
	}
	if len(a.Modes) == 0 {
		return FloorAssessment{}, refusal
	}
	return a, nil
}

// withLikelyCause adds to a solver's error the warning of a slip in a unit, if the check has seen one.
func withLikelyCause(err error, diagnostics []diag.Diagnostic) error {
	for _, d := range diagnostics {
		if d.Code == codeShortSpan || d.Code == codeOddLoads {
			return fmt.Errorf("%w. %s", err, d.Message)
		}
	}
	return err
}

// InputsOf lists the [Floor.Inputs] of several modes, each variable once.
func (f Floor) InputsOf(modes ...FloorMode) ([]Input, error) {
	var all []Input
	for _, mode := range modes {
		inputs, err := f.Inputs(mode)
		if err != nil {
			return nil, err
		}
		for _, in := range inputs {
			if !slices.ContainsFunc(all, func(known Input) bool { return known.Name == in.Name }) {
				all = append(all, in)
			}
		}
	}
	return all, nil
}
