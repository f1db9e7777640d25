package member

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Method says how pf is found. Its zero value fits a response surface to a few hundred collapse analyses,
// checks it with fresh ones, and samples it about the design points.
type Method struct {
	// Solver, if set, finds the member's pf. It is not used for the deflection or for β at the code's limit.
	Solver reliability.Solver
	// Exact runs the collapse analyses at every sample of the member's pf, with no surface.
	Exact bool
	// Samples and TargetCOV are as in [montecarlo.Importance], and apply only where Solver is nil.
	// Both zero means 40 000 samples, or 4000 if Exact.
	Samples   int64
	TargetCOV float64
	// Seed chooses the random streams.
	Seed uint64
	// Workers is the number of goroutines, and zero means all cores. It does not change the result.
	Workers int
	// Progress, if set, is told the samples drawn for the member's pf. It is not passed to a Solver.
	Progress func(done, total int64)
}

// DeflectionBeta is the target of the deflection in 50 years: that of EN 1990 Table C2 for irreversible serviceability.
const DeflectionBeta = 1.5

// Assessment is the design check of a member beside its reliability in 50 years.
type Assessment struct {
	Check Check
	// NoPf, unless it is empty, says why the member has no probability. Pf and Beta are then NaN.
	NoPf string
	// Result has Pf and Beta of all the Modes in series, and each mode alone. Its interval includes the
	// error of the response surface. Its Warnings and Assumptions include those of the check.
	reliability.Result
	// Variables are those of [Member.Variables]. Ranking has their values at the nearest design point, the most important first.
	Variables []Variable
	Ranking   []reliability.DesignValue
	Collapse  Collapse
	// Deflection is the probability of exceeding its limit. It has no Samples where there is no limit or no bending.
	Deflection reliability.Result
	// CodeLimit is the multiple of all the loads at which the checks of strength are just met, and BetaAtCodeLimit β under
	// those loads. If that is low too, a low β is the code's own. It is NaN where the section would then be class 4.
	CodeLimit, BetaAtCodeLimit float64
	// Analyses counts the collapse analyses, and SurfaceError is how far the surface may put the log of Pf out: 0.01 is 1 %.
	Analyses     int64
	SurfaceError float64
}

// Verdict compares Pf with a target, as [reliability.Result.Verdict] does. No target is met by a member
// that has no pf, or that needs a check which is not made.
func (a Assessment) Verdict(targetPf float64) reliability.Verdict {
	verdict := a.Result.Verdict(targetPf)
	if verdict == reliability.Met && !a.Check.Complete() {
		return reliability.Undecided
	}
	return verdict
}

// Share returns a mode's part of the sum of all the modes' pf.
func (a Assessment) Share(mode string) (share float64) {
	total := 0.0
	for _, m := range a.Modes {
		if total += m.Pf; m.Name == mode {
			share = m.Pf
		}
	}
	return share / cmp.Or(total, 1)
}

// Assess checks the member, and finds its probability of failure in 50 years from its collapse analysis.
// When ctx ends during the sampling of that probability, it returns the estimate so far with the error.
func (m Member) Assess(ctx context.Context, method Method) (Assessment, error) {
	if err := cmp.Or(plausible.NotNilPointer("solver", method.Solver),
		plausible.Require(method.Samples >= 0, "the number of samples", float64(method.Samples), "zero or more")); err != nil {
		return Assessment{}, err
	}
	p, err := m.problem(ctx, method.Workers)
	if p == nil {
		return Assessment{}, err
	}
	a := Assessment{Check: p.check, Variables: p.variables, CodeLimit: math.NaN(), BetaAtCodeLimit: math.NaN()}
	found := p.check.Diagnostics
	if errors.Is(err, diag.ErrUnsupported) {
		a.NoPf, a.Pf, a.Beta, a.Assumptions = err.Error(), math.NaN(), math.NaN(), p.check.Assumptions
		diag.Add(&a.Warnings, &a.Diagnostics, append(slices.Clip(found), diag.New("no-pf", "pf", "There is no pf: %s.", a.NoPf))...)
		return a, nil
	}
	if err = p.assess(ctx, method, &a); err != nil && a.Samples == 0 {
		return Assessment{}, err
	}
	if a.Analyses = p.analyses.Load(); p.understated() {
		addDoubt(&a.Result, 1)
		addDoubt(&a.Deflection, 1)
	}
	a.Assumptions = slices.Concat(p.check.Assumptions, p.assumptions(), p.bowNote(a.Collapse.Typical.Bow), a.Assumptions)
	a.Diagnostics = slices.Concat(found, p.doubts(), diag.Of(a.Warnings, a.Diagnostics))
	a.Warnings = diag.Messages(a.Diagnostics)
	return a, err
}

func (p *problem) assess(ctx context.Context, method Method, a *Assessment) error {
	scale, class, err := p.codeLimit(ctx)
	if err != nil {
		return err
	}
	if p.scales[atCodeLimit] = scale; class < 4 || scale != 1 { // Else no limit was found.
		a.CodeLimit = scale
	}
	e, err := p.elastic()
	if err != nil {
		return err
	}
	if err := p.learn(ctx, method.Seed); err != nil {
		return err
	}
	if a.Collapse, err = p.describeCollapse(ctx); err != nil {
		return err
	}
	s := sampler{p, montecarlo.Importance{Samples: 40_000, Seed: method.Seed, Workers: method.Workers}}
	if deflection := e.deflectionMode(); deflection.parts != nil {
		if a.Deflection, err = s.alone(ctx, deflection); err != nil {
			return err
		}
	}
	if class < 4 {
		limit, err := s.series(ctx, e.modes(p.surfaceUsed, class), atCodeLimit)
		if err != nil {
			return err
		}
		a.BetaAtCodeLimit = limit.Beta
	}
	modes := e.modes(p.surfaceUsed, p.class)
	r, err := s.series(ctx, modes, asGiven)
	if err != nil {
		return err
	}
	if a.Result, err = s.again(ctx, method, modes, r); !method.Exact {
		a.SurfaceError = p.surfaceError(asGiven, nil) * (Assessment{Result: r}).Share(CollapseMode)
		a.widen()
	}
	if len(a.DesignPoints) > 0 {
		a.Ranking = a.DesignPoints[0].Ranking()
	}
	return cmp.Or(err, s.doubtInteraction(ctx, a), s.doubtRotation(ctx, e, a))
}

// widen puts the error of the surface in the interval.
func (a *Assessment) widen() {
	factor := math.Exp(a.SurfaceError)
	if a.Samples == 0 {
		return
	}
	a.CI95 = [2]float64{a.CI95[0] / factor, min(1, a.CI95[1]*factor)}
	a.COV = math.Hypot(a.COV, a.SurfaceError/dist.InversePhi(0.975))
}
