package calibrate

import (
	"context"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

// Design chooses a beam's section by reliability, beside the choice by the code.
type Design struct {
	// Beam is the design problem. Each of the Sections takes the place of its own.
	Beam beam.Beam
	// Sections are those to choose from, in any order, such as a [sections.Catalogue]. The limit is 10 000.
	Sections []sections.Section
	Target   Target
	// Solver is montecarlo.Auto when nil.
	Solver reliability.Solver
}

// Choice is the outcome of a Design. A Candidate is nil when no section qualifies.
type Choice struct {
	// ByCode is the lightest section that passes the design check.
	ByCode *Candidate
	// ByReliability is the lightest that reaches the target, with its whole 95 % interval where pf is sampled.
	// Since pf covers bending alone, it must also pass the check in shear. It may fail the check in
	// bending, and a notional pf does not replace that check.
	ByReliability *Candidate
	// Skipped lists the sections on the way to those two that could not be judged, lightest first.
	Skipped []Skip
}

// Candidate is a section with its design check and its reliability.
type Candidate struct {
	Section sections.Section
	// Mass is in kg/m.
	Mass float64
	beam.Assessment
}

// Skip is a section that was passed over, such as one of class 4, and the reason.
type Skip struct {
	Section sections.Section
	Reason  string
}

// Run tries the sections from the lightest up, since a heavier one need not be stronger.
// A fault that every section shares, such as a bad length, is an error, and so is a solver's failure.
func (d Design) Run(ctx context.Context) (Choice, error) {
	target, err := d.Target.resolve()
	if err != nil {
		return Choice{}, err
	}
	var choice Choice
	err = designer[sections.Section]{
		try: func(section sections.Section, mass float64) (fault, err error) {
			c := Candidate{Section: section, Mass: mass}
			var model reliability.Model
			if c.Check, model, fault = d.prepare(ctx, section); fault != nil {
				return fault, nil
			}
			return nil, d.consider(ctx, &choice, c, model, target)
		},
		skip: func(section sections.Section, reason string) {
			choice.Skipped = append(choice.Skipped, Skip{section, reason})
		},
		done: func() bool { return choice.ByCode != nil && choice.ByReliability != nil },
	}.fromLightest(ctx, d.Sections)
	if err != nil {
		return Choice{}, err
	}
	return choice, nil
}

func (d Design) prepare(ctx context.Context, section sections.Section) (check beam.Check, model reliability.Model, err error) {
	err = parallel.Guarded(func() error {
		d.Beam.Section = section
		if check, err = d.Beam.Check(); err == nil {
			model, err = d.Beam.ModelContext(ctx)
		}
		return err
	})
	return check, model, err
}

// consider gives the candidate whichever open places of the choice it earns.
func (d Design) consider(ctx context.Context, choice *Choice, c Candidate, model reliability.Model, target Target) (err error) {
	byCode := choice.ByCode == nil && c.Check.Passes()
	// A beam that fails with every variable at its median has a pf near a half or above, and needs no solver.
	hopeless := target.Pf < 0.01 && failsAtMedian(model)
	byReliability := choice.ByReliability == nil && !hopeless && c.Check.Shear.Passes()
	if !byCode && !byReliability {
		return nil
	}
	d.Beam.Section = c.Section
	err = parallel.Guarded(func() (err error) {
		c.Assessment, err = d.Beam.Assess(ctx, d.Solver)
		return err
	})
	if err != nil {
		return err
	}
	diag.Add(&c.Warnings, &c.Diagnostics, c.Disagreement(target.Pf)...)
	if byCode {
		choice.ByCode = &c
	}
	switch verdict := c.Verdict(target.Pf); {
	case byReliability && verdict == reliability.Met:
		choice.ByReliability = &c
	case byReliability && verdict == reliability.Undecided:
		choice.Skipped = append(choice.Skipped, Skip{c.Section, whyUndecided(c.Result, target)})
	}
	return nil
}

func failsAtMedian(model reliability.Model) bool {
	x := make([]float64, len(model.Variables))
	for j, v := range model.Variables {
		x[j] = v.Dist.FromNormal(0)
	}
	return model.LimitState.Margin(x) < 0
}
