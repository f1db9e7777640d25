package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// Design reports the lightest sections, as "steelrel beam --design" does.
type Design struct {
	calibrate.Choice
	// Target is the one that the design was run for.
	Target Target
	Units  Units
}

// Text returns the report for people.
func (r Design) Text() string { return text(r.write) }

// CandidateJSON is a chosen section. Its Mass is in kg/m.
type CandidateJSON struct {
	BeamCheckJSON
	Mass    Number `json:"mass"`
	Model   string `json:"resistance_model"`
	Verdict string `json:"verdict"`
	SolutionJSON
}

// SkipJSON is a section that could not be judged.
type SkipJSON struct {
	Section string `json:"section"`
	Reason  string `json:"reason"`
}

// DesignJSON holds the keys of "steelrel beam --design". A candidate is null when no section qualifies.
type DesignJSON struct {
	TargetBeta    Number         `json:"target_beta"`
	ByCode        *CandidateJSON `json:"by_code"`
	ByReliability *CandidateJSON `json:"by_reliability"`
	Skipped       List[SkipJSON] `json:"skipped"`
	// Diagnostics gathers those of both candidates, each message led by its section.
	Diagnostics List[diag.Diagnostic] `json:"diagnostics"`
}

// candidateSolution has no time, which is not measured.
func candidateSolution(r reliability.Result, passes bool) Solution {
	solved := Solution{Result: r, Seconds: math.NaN()}
	if !passes {
		solved.warn(diag.New("check-fails", "section", "It fails the design check, which a notional pf does not replace."))
	}
	return solved
}

// chosen is what the report of any design shows of a section. The zero value means that none qualifies.
type chosen struct {
	section string
	// cells follow the section's name in the table.
	cells []string
	notes Solution
}

// choices are the section by the check, and then any by reliability.
type choices []chosen

func (r Design) choices() choices {
	all := make(choices, 2)
	for i, c := range []*calibrate.Candidate{r.ByCode, r.ByReliability} {
		if c != nil {
			all[i] = chosen{c.Section.String(), append([]string{r.Units.mass(c.Mass), r.Units.show(c.Check.MbRd, unit.Moment),
				formatUtilisation(c.Check.Utilisation), c.Verdict(r.Target.Pf()).String()}, estimateCells(c.Result)...), r.solution(c)}
		}
	}
	return all
}

func (r Design) solution(c *calibrate.Candidate) Solution {
	return candidateSolution(c.Result, c.Check.Passes())
}

func (r Design) skipped() (all []SkipJSON) {
	for _, skip := range r.Skipped {
		all = append(all, SkipJSON{skip.Section.String(), skip.Reason})
	}
	return all
}

func (all choices) diagnostics() (found []diag.Diagnostic) {
	for _, c := range all {
		for _, d := range diag.Of(c.notes.Warnings, c.notes.Diagnostics) {
			if d.Message = c.section + ": " + d.Message; !slices.Contains(found, d) {
				found = append(found, d)
			}
		}
	}
	return found
}

// assumptions names the section of each one that is not shared.
func (all choices) assumptions() (notes []string) {
	for _, c := range all {
		for _, note := range c.notes.Assumptions {
			if slices.ContainsFunc(all, func(other chosen) bool { return other.section != "" && !slices.Contains(other.notes.Assumptions, note) }) {
				note = c.section + ": " + note
			}
			if !slices.Contains(notes, note) {
				notes = append(notes, note)
			}
		}
	}
	return notes
}

// JSON returns the report for programs.
func (r Design) JSON() DesignJSON {
	candidate := func(c *calibrate.Candidate) *CandidateJSON {
		if c == nil {
			return nil
		}
		return &CandidateJSON{newBeamCheckJSON(c.Section, c.Check), Number(c.Mass), c.ResistanceModel.String(), c.Verdict(r.Target.Pf()).String(), r.solution(c).JSON()}
	}
	return DesignJSON{Number(r.Target.Index()), candidate(r.ByCode), candidate(r.ByReliability), r.skipped(), r.choices().diagnostics()}
}

func (r Design) write(w io.Writer) {
	fmt.Fprintf(w, "The lightest sections, by the design check and for %v\n", r.Target)
	r.choices().write(w, append([]string{"mass", "Mb,Rd", "utilisation", "target"}, estimateHeadings...), r.skipped())
}

func (all choices) write(w io.Writer, headings []string, skips []SkipJSON) {
	var table columns
	table.head(append([]string{"", "section"}, headings...)...)
	for i, c := range all {
		table.add(append([]string{[]string{"by the check", "by reliability"}[i], cmp.Or(c.section, "none")}, c.cells...)...)
	}
	table.write(w)
	const shown = 10
	var skipped []string
	for _, skip := range skips[:min(len(skips), shown)] {
		skipped = append(skipped, fmt.Sprintf("%v: %s", skip.Section, skip.Reason))
	}
	if len(skips) > shown {
		skipped = append(skipped, fmt.Sprintf("and %d more, which --json lists", len(skips)-shown))
	}
	writeList(w, "Passed over", skipped)
	writeList(w, "Warnings", diag.Messages(all.diagnostics()))
	writeList(w, "Assumptions", all.assumptions())
	fmt.Fprintln(w, "\nGive a section to --section, in place of --design, for its whole report.")
}
