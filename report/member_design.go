package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
)

// MemberDesign reports the lightest sections, as "steelrel member --design" does.
type MemberDesign struct {
	calibrate.MemberChoice
	// Target is the one that the design was run for.
	Target Target
	Units  Units
}

// Text returns the report for people.
func (r MemberDesign) Text() string { return text(r.write) }

// member returns a candidate's whole report.
func (r MemberDesign) member(c *calibrate.MemberCandidate) Member {
	m := Member{Member: c.Member, Assessment: c.Assessment, Target: r.Target, Units: r.Units, Seconds: math.NaN()}
	a := &m.Assessment
	if r.CheckOnly {
		a.Warnings, a.Diagnostics, a.Assumptions = a.Check.Warnings, a.Check.Diagnostics, a.Check.Assumptions
	}
	a.Result = candidateSolution(a.Result, a.Check.Passes()).Result
	if a.Deflection.Samples > 0 && m.deflectionVerdict() != reliability.Met {
		diag.Add(&a.Warnings, &a.Diagnostics, diag.New("deflection-missed", "deflection",
			"Its deflection has β %s against a target of %g.", betaOf(a.Deflection), member.DeflectionBeta))
	}
	return m
}

func (r MemberDesign) choices() choices {
	all := make(choices, 2)
	for i, c := range []*calibrate.MemberCandidate{r.ByCode, r.ByReliability} {
		if c == nil {
			continue
		}
		cells := []string{r.Units.mass(c.Mass), formatUtilisation(c.Check.Utilisation), string(c.Check.Governing().Name)}
		if c.NoPf != "" {
			cells = append(cells, "no pf")
		} else if !r.CheckOnly {
			cells = slices.Concat(cells, []string{c.Verdict(r.Target.Pf()).String()}, estimateCells(c.Result))
		}
		all[i] = chosen{c.Check.Section.Shape.String(), cells, r.member(c).solution()}
	}
	if r.CheckOnly {
		return all[:1]
	}
	return all
}

func (r MemberDesign) skipped() (all []SkipJSON) {
	for _, skip := range r.Skipped {
		all = append(all, SkipJSON{skip.Section.String(), skip.Reason})
	}
	return all
}

func (r MemberDesign) write(w io.Writer) {
	headings := []string{"mass", "utilisation", "in"}
	if r.CheckOnly {
		fmt.Fprintln(w, "The lightest section by the design check")
	} else {
		fmt.Fprintf(w, "The lightest sections, by the design check and for %v\n", r.Target)
		headings = slices.Concat(headings, []string{"target"}, estimateHeadings)
	}
	// The heaviest come first, since they are nearest to the choice.
	skipped := r.skipped()
	slices.Reverse(skipped)
	r.choices().write(w, headings, skipped)
}

// MemberCandidateJSON is a chosen section, with the keys of its own report. Its Mass is in kg/m.
type MemberCandidateJSON struct {
	MemberCheckJSON
	Mass Number `json:"mass"`
	// MemberJSON is nil where only the check is made.
	*MemberJSON
}

// MemberDesignJSON holds the keys of "steelrel member --design". A candidate is null when no section qualifies.
type MemberDesignJSON struct {
	// TargetBeta is absent where only the check is made.
	TargetBeta    Number               `json:"target_beta,omitempty"`
	ByCode        *MemberCandidateJSON `json:"by_code"`
	ByReliability *MemberCandidateJSON `json:"by_reliability"`
	Skipped       List[SkipJSON]       `json:"skipped"`
	// Diagnostics and Assumptions gather those of both candidates, each led by its section unless it is a shared assumption.
	Diagnostics List[diag.Diagnostic] `json:"diagnostics"`
	Assumptions List[string]          `json:"assumptions"`
}

// JSON returns the report for programs.
func (r MemberDesign) JSON() MemberDesignJSON {
	candidate := func(c *calibrate.MemberCandidate) *MemberCandidateJSON {
		if c == nil {
			return nil
		}
		object := &MemberCandidateJSON{MemberCheckJSON: newMemberCheckJSON(c.Check.Result), Mass: Number(c.Mass)}
		if !r.CheckOnly {
			whole := r.member(c).JSON()
			object.MemberJSON = &whole
		}
		return object
	}
	all := r.choices()
	object := MemberDesignJSON{0, candidate(r.ByCode), candidate(r.ByReliability), r.skipped(), all.diagnostics(), all.assumptions()}
	if !r.CheckOnly {
		object.TargetBeta = Number(r.Target.Index())
	}
	return object
}
