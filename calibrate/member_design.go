package calibrate

import (
	"context"
	"errors"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

// MemberDesign chooses a member's section by reliability, beside the choice by the code.
type MemberDesign struct {
	// Member is the design problem. Each of the Sections takes the place of its own.
	Member member.Member
	// Sections are those to choose from, in any order, such as [sections.Shapes]. The limit is 10 000.
	Sections []sections.Shape
	Target   Target
	Method   member.Method
	// CheckOnly chooses by the code alone, and finds no probability.
	CheckOnly bool
	// Progress, if set, hears of each section that has been tried. The design may end before the total.
	Progress func(done, total int64)
}

// MemberChoice is the outcome of a MemberDesign. A candidate is nil when no section qualifies.
type MemberChoice struct {
	// ByCode is the lightest section that passes the design check, deflection included. It may have no pf.
	ByCode *MemberCandidate
	// ByReliability is the lightest whose [member.Assessment.Verdict] is met, and whose deflection does not miss
	// its own target. It may fail the check, which a notional pf does not replace.
	ByReliability *MemberCandidate
	// Skipped lists the sections on the way to those two that have no pf or could not be judged, lightest first.
	Skipped []ShapeSkip
	// CheckOnly is the design's. ByReliability is then nil, and the Assessment of ByCode has only its Check.
	CheckOnly bool
}

// MemberCandidate is the member with one of the sections.
type MemberCandidate struct {
	Member member.Member
	// Mass is in kg/m.
	Mass float64
	member.Assessment
}

// ShapeSkip is a [Skip] of any shape.
type ShapeSkip struct {
	Section sections.Shape
	Reason  string
}

// Run tries the sections from the lightest up, and assesses only those that [member.Member.Screen] leaves a chance.
// A fault that every section shares, such as a bad length, is an error, and so is a failed assessment.
func (d MemberDesign) Run(ctx context.Context) (MemberChoice, error) {
	target, err := d.Target.resolve()
	if err != nil {
		return MemberChoice{}, err
	}
	s := memberSearch{MemberDesign: d, target: target, choice: MemberChoice{CheckOnly: d.CheckOnly}, seeking: !d.CheckOnly}
	var tried int64
	err = designer[sections.Shape]{
		try: func(shape sections.Shape, mass float64) (fault, err error) {
			err = parallel.Guarded(func() (err error) {
				fault, err = s.try(ctx, shape, mass)
				return err
			})
			if tried++; d.Progress != nil {
				d.Progress(tried, int64(len(d.Sections)))
			}
			return fault, err
		},
		skip: s.skip,
		done: func() bool { return s.choice.ByCode != nil && !s.seeking },
	}.fromLightest(ctx, d.Sections)
	if err != nil {
		return MemberChoice{}, err
	}
	return s.choice, nil
}

type memberSearch struct {
	MemberDesign
	target Target
	choice MemberChoice
	// seeking holds while a section may yet be chosen by reliability.
	seeking bool
}

func (s *memberSearch) skip(shape sections.Shape, reason string) {
	s.choice.Skipped = append(s.choice.Skipped, ShapeSkip{shape, reason})
}

// try gives the section whichever open places of the choice it earns.
func (s *memberSearch) try(ctx context.Context, shape sections.Shape, mass float64) (fault, err error) {
	c := &MemberCandidate{Member: withShape(s.Member, shape), Mass: mass}
	hopeful, fault := s.screen(ctx, shape, c)
	if fault != nil {
		return fault, nil
	}
	if !c.Check.Complete() && (hopeful || s.CheckOnly && c.Check.Utilisation <= 1) {
		s.skip(shape, "it needs a check that is not made")
		return nil, nil
	}
	byCode := s.choice.ByCode == nil && c.Check.Passes()
	if byCode {
		s.choice.ByCode = c
	}
	if s.CheckOnly || !byCode && !hopeful {
		return nil, nil
	}
	if c.Assessment, err = c.Member.Assess(ctx, s.Method); err == nil && hopeful {
		s.judge(shape, c)
	}
	return nil, err
}

// screen checks the candidate, and reports whether it may yet be the choice by reliability.
func (s *memberSearch) screen(ctx context.Context, shape sections.Shape, c *MemberCandidate) (hopeful bool, fault error) {
	if !s.seeking {
		c.Check, fault = c.Member.Check(ctx)
		return false, fault
	}
	if fault := relativeStatistics(c.Member); fault != nil {
		return false, fault
	}
	check, misses, err := c.Member.Screen(ctx, s.target.Pf)
	if c.Check = check; err == nil {
		return !misses, nil
	}
	if c.Check, fault = c.Member.Check(ctx); fault == nil && errors.Is(err, diag.ErrUnsupported) {
		s.skip(shape, "no pf: "+err.Error())
		return false, nil
	}
	// An analysis that failed has ruled nothing out.
	return true, fault
}

func (s *memberSearch) judge(shape sections.Shape, c *MemberCandidate) {
	understated := func(a member.Action) bool { return a.Model != nil && a.Model.Understated }
	switch verdict := c.Verdict(s.target.Pf); {
	case c.Deflection.Verdict(dist.Phi(-member.DeflectionBeta)) == reliability.NotMet:
	case verdict == reliability.Met:
		s.choice.ByReliability, s.seeking = c, false
	case c.Pf <= s.target.Pf && slices.ContainsFunc(c.Member.Actions, understated):
		s.skip(shape, "its pf meets the target, but a load's statistics may understate it, which leaves every section undecided")
		s.seeking = false
	case verdict == reliability.Undecided:
		s.skip(shape, whyUndecided(c.Result, s.target))
	}
}

// withShape returns the member with that section, by name where the name says all.
func withShape(m member.Member, shape sections.Shape) member.Member {
	m.Section, m.Dimensions = shape.String(), sections.Section{}
	if section, ok := shape.(sections.Section); ok {
		if known, err := sections.Lookup(m.Section); err != nil || known != section {
			m.Section, m.Dimensions = "", section
		}
	}
	return m
}

// relativeStatistics refuses a statistic that would give every section the same dimension.
func relativeStatistics(m member.Member) error {
	variables, err := m.Variables()
	if err != nil {
		return err
	}
	inputs := make([]beam.Input, len(variables))
	for i, v := range variables {
		inputs[i] = v.Input
	}
	_, err = beam.ParseRelativeStatistics(inputs, m.Statistics...)
	return words.InField("statistic", err)
}
