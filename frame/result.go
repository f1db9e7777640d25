package frame

import (
	"context"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Result holds the probability of every criterion of an [Assessment].
type Result struct {
	Samples int64
	// Buckled counts the samples with no stable equilibrium, Unconverged those whose iteration did
	// not settle, and Impossible those with a stiffness, area or strength that is not positive.
	// All of them are among the failures of every estimate.
	Buckled, Unconverged, Impossible int64

	// AnyFailure is any failure anywhere in the frame. Where there are serviceability limits it has no
	// one Target, and its verdict is the worse of those of Yield and Serviceability.
	AnyFailure Estimate
	// Yield is yield anywhere, which is the frame's safety. Buckling is the part with no equilibrium.
	Yield, Buckling Estimate
	// Deflection and Drift are any such limit passed, and Serviceability is either.
	// Each is nil when the assessment sets no such limit.
	Deflection, Drift, Serviceability *Estimate

	// Members is in the order of the frame's, and Drifts in that of the assessment's limits.
	Members []MemberResult
	Drifts  []Estimate

	// Warnings are reasons to doubt the result, and Assumptions the choices that the user did not make.
	Warnings, Assumptions []string
	// Diagnostics gives each warning a code and a subject.
	Diagnostics []diag.Diagnostic
}

// Estimates lists the criteria of the frame as a whole that the assessment has, with AnyFailure last.
func (r Result) Estimates() (estimates []Estimate) {
	for _, estimate := range []*Estimate{&r.Yield, &r.Buckling, r.Deflection, r.Drift, r.Serviceability, &r.AnyFailure} {
		if estimate != nil {
			estimates = append(estimates, *estimate)
		}
	}
	return estimates
}

// MemberResult holds a member's probability of failure curves (Marek and Křivý, figures 3 and 4).
type MemberResult struct {
	Name  string
	Yield Curve
	// Deflection is nil when the member has no such limit.
	Deflection *Curve
}

// Curve is the probability of one mode of failure along a member.
type Curve struct {
	// Anywhere is failure at any of its stations or between them.
	Anywhere Estimate
	// Positions holds the distance of each station from the member's start, and Stations the failure there.
	Positions []float64
	Stations  []Estimate
}

// Estimate is the probability of one criterion, with its interval and its verdict.
type Estimate struct {
	reliability.Result
	// Criterion gives the same event to [Assessment.Model].
	Criterion Criterion
	Failures  int64
	// Target is the greatest allowed probability. The Verdict is undecided while the interval straddles it.
	Target  float64
	Verdict reliability.Verdict
}

// Result turns a tally of this assessment into probabilities.
func (a Assessment) Result(tally Tally) (Result, error) {
	p, err := newReviewedPlan(context.Background(), a)
	if err != nil {
		return Result{}, err
	}
	if tally.Samples == 0 && len(tally.Failures) == 0 {
		tally.Failures = make([]int64, p.counts())
	}
	if err := p.checkTally(tally); err != nil {
		return Result{}, err
	}
	return p.result(tally), nil
}

// estimator makes the estimates of a tally. Most counts recur, and their intervals are costly.
type estimator struct {
	*plan
	tally Tally
	known map[int64]reliability.Result
}

func (p *plan) result(t Tally) Result {
	e := estimator{p, t, map[int64]reliability.Result{}}
	r := Result{
		Samples: t.Samples, Buckled: t.Buckled, Unconverged: t.Unconverged, Impossible: t.Impossible,
		AnyFailure: *e.ofMode(AnyFailure), Yield: *e.ofMode(Yield), Buckling: e.estimate(Criterion{Mode: Buckling}, p.modeCount(Buckling)),
		Deflection: e.ofMode(Deflection), Drift: e.ofMode(Drift), Serviceability: e.ofMode(Serviceability),
	}
	if r.Serviceability != nil {
		r.AnyFailure.Verdict = worse(r.Yield.Verdict, r.Serviceability.Verdict)
	}
	for i, g := range p.groups {
		switch modeOf(g.Effect) {
		case Yield:
			r.Members = append(r.Members, MemberResult{Name: g.Name, Yield: *e.curve(i)})
		case Deflection:
			r.Members[g.Member].Deflection = e.curve(i)
		default:
			r.Drifts = append(r.Drifts, e.estimate(Criterion{Mode: Drift, Of: g.Name}, p.groupCount(i)))
		}
	}
	r.Diagnostics, r.Assumptions = e.allWarnings(), e.allAssumptions()
	r.Warnings = diag.Messages(r.Diagnostics)
	return r
}

func worse(a, b reliability.Verdict) reliability.Verdict {
	if a == reliability.NotMet || b == reliability.Met {
		return a
	}
	return b
}

func (e estimator) estimate(c Criterion, count int) Estimate {
	failures := e.tally.Failures[count] + e.tally.unsolved()
	result, ok := e.known[failures]
	if !ok {
		result = montecarlo.Tally{Samples: e.tally.Samples, Failures: failures}.Result()
		e.known[failures] = result
	}
	result.Warnings, result.Diagnostics = slices.Clone(result.Warnings), slices.Clone(result.Diagnostics)
	if doubt := e.doubt(c); doubt[1] > 0 {
		result.Doubt = [2]float64{min(doubt[0], result.Pf), doubt[1]}
	}
	target := e.Target(c.Mode)
	return Estimate{Result: result, Criterion: c, Failures: failures, Target: target, Verdict: result.Verdict(target)}
}

func (e estimator) ofMode(mode Mode) *Estimate {
	if !slices.ContainsFunc(e.groups, func(g stiffness.Group) bool { return mode.includes(modeOf(g.Effect)) }) {
		return nil
	}
	estimate := e.estimate(Criterion{Mode: mode}, e.modeCount(mode))
	return &estimate
}

func (e estimator) curve(group int) *Curve {
	g := &e.groups[group]
	curve := &Curve{Anywhere: e.estimate(Criterion{Mode: modeOf(g.Effect), Of: g.Name}, e.groupCount(group))}
	for k, station := range g.Stations {
		curve.Positions = append(curve.Positions, station.Share*e.mesh.Members[g.Member].Length)
		curve.Stations = append(curve.Stations, e.estimate(Criterion{modeOf(g.Effect), g.Name, k + 1}, g.First+k))
	}
	return curve
}

func (e estimator) allWarnings() []diag.Diagnostic {
	warnings := slices.Clone(e.warnings)
	note := func(count int64, code, what string) {
		if count > 0 {
			warnings = append(warnings, diag.New(code, "samples",
				"%d of %d samples %s, and count as failures of every criterion", count, e.tally.Samples, what))
		}
	}
	note(e.tally.Buckled, "samples-buckled", "are past buckling")
	note(e.tally.Unconverged, "samples-unconverged", "did not converge")
	note(e.tally.Impossible, "samples-impossible", "have a stiffness, area or strength that is not positive (a lognormal or truncated variable cannot)")
	return warnings
}

func (e estimator) allAssumptions() []string {
	assumptions := slices.Clone(e.assumptions)
	if e.SafetyTarget == 0 {
		assumptions = append(assumptions, fmt.Sprintf("the safety target is pf = %.2g, that of EN 1990 class RC2 over 50 years", e.Target(Yield)))
	}
	if e.ServiceabilityTarget == 0 && e.limitsServiceability() {
		assumptions = append(assumptions, fmt.Sprintf("the serviceability target is pf = %.2g, that of EN 1990 Table C2 over 50 years", e.Target(Drift)))
	}
	return assumptions
}
