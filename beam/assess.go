package beam

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Assessment is the design check of a beam beside its reliability.
type Assessment struct {
	Check Check
	// ResistanceModel is the one that was used, and never Auto.
	ResistanceModel ResistanceModel
	// Result has Pf and Beta in bending. Its Warnings and Assumptions include those of the check.
	reliability.Result
	// Ranking is the nearest design point's variables, the most important first.
	// It is empty, with a warning, if FORM finds no design point.
	Ranking []reliability.DesignValue
	// OtherModel is Kala or Kudzys, whichever was not used, and OtherPf its pf. It is Auto where only one holds.
	OtherModel ResistanceModel `json:",omitempty"`
	OtherPf    float64         `json:",omitempty"`
	// Inputs are those of [Beam.Inputs].
	Inputs []Input `json:"-"`
}

// Assess checks the beam and solves its [Beam.Model]. A nil solver means [montecarlo.Auto].
// Where the solver gives no design point, FORM adds one for the Ranking.
// When ctx ends, it stops after the buckling analysis at hand, and returns any sampler's estimate so far with the error.
func (b Beam) Assess(ctx context.Context, solver reliability.Solver) (Assessment, error) {
	p, err := b.problem(ctx)
	if err != nil {
		return Assessment{}, err
	}
	model, err := p.margin()
	if err != nil {
		return Assessment{}, err
	}
	if err := plausible.NotNilPointer("solver", solver); err != nil {
		return Assessment{}, err
	}
	if solver == nil {
		solver = montecarlo.Auto{}
	}
	resistance, effect, err := p.inputs()
	if err != nil {
		return Assessment{}, err
	}
	a := Assessment{Check: p.design, ResistanceModel: p.model, Inputs: append(resistance, effect...)}
	if a.Result, err = solve(ctx, solver, model); err != nil && a.Samples == 0 {
		return Assessment{}, err
	}
	a.Assumptions = slices.Concat(p.design.Assumptions, a.Assumptions)
	// FORM takes a millisecond, so an interrupted run gets its ranking too.
	a.rank(context.WithoutCancel(ctx), model)
	a.OtherModel, a.OtherPf = p.other(context.WithoutCancel(ctx))
	a.warnOfImpossibleDesignPoint()
	a.warnOfRoughMethod()
	return a, err
}

// solve guards against a solver of the user's own, which may drop the model's warnings or give no pf.
func solve(ctx context.Context, solver reliability.Solver, model reliability.Model) (reliability.Result, error) {
	warnings := model.Diagnostics
	model.Diagnostics = nil
	r, err := solver.Solve(ctx, model)
	if err == nil {
		if err := plausible.Estimate(r.Pf, r.Beta, r.Samples, r.CI95); err != nil {
			return reliability.Result{}, err
		}
	}
	r.Diagnostics = slices.Concat(warnings, diag.Of(r.Warnings, r.Diagnostics))
	r.Warnings = diag.Messages(r.Diagnostics)
	return r, err
}

// Verdict compares Pf with a target, as [reliability.Result.Verdict] does. Pf covers bending alone,
// so a beam that meets the target but fails the check in shear is undecided. It is the verdict of one
// resistance model: see [Assessment.Disagreement].
func (a Assessment) Verdict(targetPf float64) reliability.Verdict {
	verdict := a.Result.Verdict(targetPf)
	if verdict == reliability.Met && !a.Check.Shear.Passes() {
		return reliability.Undecided
	}
	return verdict
}

func (a *Assessment) rank(ctx context.Context, model reliability.Model) {
	if len(a.DesignPoints) == 0 {
		form, err := reliability.FORM{}.Solve(ctx, model)
		if err != nil {
			diag.Add(&a.Warnings, &a.Diagnostics, diag.New("not-ranked", "ranking", "The variables are not ranked: %v.", err))
			return
		}
		a.DesignPoints = form.DesignPoints
	}
	if len(a.DesignPoints) > 0 {
		a.Ranking = a.DesignPoints[0].Ranking()
	}
}

// warnOfImpossibleDesignPoint speaks up where a beam is so safe that it fails only with, say,
// no web at all. The fitted distributions mean nothing so far out.
func (a *Assessment) warnOfImpossibleDesignPoint() {
	const farthest = 8
	for _, v := range a.Ranking {
		if !slices.Contains([]string{"e0", "G", "Q"}, v.Name) && (v.X <= 0 || math.Abs(v.U) > farthest) {
			diag.Add(&a.Warnings, &a.Diagnostics, diag.New("beyond-data", v.Name,
				"The design point has %s far beyond the data behind its distribution: neither so small a pf nor the ranking is to be taken literally.", v.Name))
			return
		}
	}
}

// warnOfRoughMethod speaks up where an approximation strays from the design point, as the
// mean-value method does by orders of magnitude on Kala's model, whose bow has a kink at the mean.
func (a *Assessment) warnOfRoughMethod() {
	const farthest = 0.5
	if a.Samples == 0 && len(a.DesignPoints) > 0 && math.Abs(a.Beta-a.DesignPoints[0].Beta) > farthest {
		diag.Add(&a.Warnings, &a.Diagnostics, diag.New("rough-method", "method",
			"This method gives β = %.2f, but the design point lies at β = %.2f: do not rely on it, and use a method that samples.", a.Beta, a.DesignPoints[0].Beta))
	}
}
