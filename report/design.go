package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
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
func candidateSolution(c *calibrate.Candidate) Solution {
	solved := Solution{Result: c.Result, Seconds: math.NaN()}
	if !c.Check.Passes() {
		solved.Warn(diag.New("check-fails", "section", "It fails the design check, which a notional pf does not replace."))
	}
	return solved
}

func (r Design) diagnostics() (all []diag.Diagnostic) {
	for _, c := range []*calibrate.Candidate{r.ByCode, r.ByReliability} {
		if c == nil {
			continue
		}
		solved := candidateSolution(c)
		for _, d := range diag.Of(solved.Warnings, solved.Diagnostics) {
			if d.Message = c.Section.String() + ": " + d.Message; !slices.Contains(all, d) {
				all = append(all, d)
			}
		}
	}
	return all
}

// JSON returns the report for programs.
func (r Design) JSON() DesignJSON {
	candidate := func(c *calibrate.Candidate) *CandidateJSON {
		if c == nil {
			return nil
		}
		return &CandidateJSON{newBeamCheckJSON(c.Section, c.Check), Number(c.Mass), c.ResistanceModel.String(), c.Verdict(r.Target.Pf()).String(), candidateSolution(c).JSON()}
	}
	object := DesignJSON{TargetBeta: Number(r.Target.Index()), ByCode: candidate(r.ByCode), ByReliability: candidate(r.ByReliability), Diagnostics: r.diagnostics()}
	for _, skip := range r.Skipped {
		object.Skipped = append(object.Skipped, SkipJSON{skip.Section.String(), skip.Reason})
	}
	return object
}

func (r Design) write(w io.Writer) {
	fmt.Fprintf(w, "The lightest sections, by the design check and for %v\n", r.Target)
	var table columns
	table.add(append([]string{"", "section", "mass", "Mb,Rd", "utilisation", "target"}, estimateHeadings...)...)
	var assumptions, skipped []string
	for i, c := range []*calibrate.Candidate{r.ByCode, r.ByReliability} {
		name := []string{"by the check", "by reliability"}[i]
		if c == nil {
			table.add(name, "none")
			continue
		}
		table.add(append([]string{name, c.Section.String(), r.Units.mass(c.Mass), r.Units.show(c.Check.MbRd, unit.Moment),
			formatUtilisation(c.Check.Utilisation), c.Verdict(r.Target.Pf()).String()}, estimateCells(c.Result)...)...)
		for _, note := range c.Assumptions {
			if !r.bothAssume(note) {
				note = c.Section.String() + ": " + note
			}
			if !slices.Contains(assumptions, note) {
				assumptions = append(assumptions, note)
			}
		}
	}
	table.write(w)
	const shown = 10
	for _, skip := range r.Skipped[:min(len(r.Skipped), shown)] {
		skipped = append(skipped, fmt.Sprintf("%v: %s", skip.Section, skip.Reason))
	}
	if len(r.Skipped) > shown {
		skipped = append(skipped, fmt.Sprintf("and %d more, which --json lists", len(r.Skipped)-shown))
	}
	writeList(w, "Passed over", skipped)
	writeList(w, "Warnings", diag.Messages(r.diagnostics()))
	writeList(w, "Assumptions", assumptions)
	fmt.Fprintln(w, "\nGive a section to --section, in place of --design, for its whole report.")
}

func (r Design) bothAssume(note string) bool {
	return r.ByCode == nil || r.ByReliability == nil ||
		slices.Contains(r.ByCode.Assumptions, note) && slices.Contains(r.ByReliability.Assumptions, note)
}
