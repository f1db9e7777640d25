package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/reliability"
)

// HTML returns the check as one page that fetches nothing, for the screen and for A4.
func (r MemberCheck) HTML(ctx context.Context, page Page) ([]byte, error) {
	return page.render(ctx, r.sheet(page.Mark))
}

// HTML returns the assessment as one page that fetches nothing, for the screen and for A4.
func (r Member) HTML(ctx context.Context, page Page) ([]byte, error) {
	return page.render(ctx, r.sheet(ctx, page.Mark))
}

// HTML returns one page with the choice, and then the calculation of each section that is chosen.
func (r MemberDesign) HTML(ctx context.Context, page Page) ([]byte, error) {
	choice := &sheet{Title: strings.TrimPrefix(words.OneLine(page.Mark)+": Choice of section", ": "), Subtitle: "Steel member"}
	r.write(choice)
	// The text ends by saying how to get the whole reports, which follow here.
	last := &choice.Sections[len(choice.Sections)-1]
	last.Parts = last.Parts[:len(last.Parts)-1]
	sheets, candidates := []*sheet{choice}, []*calibrate.MemberCandidate{r.ByCode, r.ByReliability}
	for i, c := range r.choices() {
		choice.Outcomes = append(choice.Outcomes, outcome{[]string{"By the check", "By reliability"}[i], cmp.Or(c.section, "none"), "", "open"})
		if candidates[i] != nil && (i == 0 || c.section != choice.Outcomes[0].Word) {
			sheets = append(sheets, r.member(candidates[i]).sheetOf(ctx, page.Mark, r.CheckOnly))
		}
	}
	return page.render(ctx, sheets...)
}

func (r Member) sheetOf(ctx context.Context, mark string, checkOnly bool) *sheet {
	if checkOnly {
		return r.check().sheet(mark)
	}
	return r.sheet(ctx, mark)
}

func (r MemberCheck) sheet(mark string) *sheet {
	var verdict columns
	verdict.add("design check", r.outcome())
	s := r.startSheet(mark, verdict)
	if s.err == nil {
		r.drawMode(s)
		writeList(s, "Warnings", r.Check.Warnings)
		writeList(s, "Assumptions", r.Check.Assumptions)
	}
	return s
}

// startSheet runs from the verdict to the end of the design check.
func (r MemberCheck) startSheet(mark string, verdict columns) *sheet {
	resolved, err := r.Member.Resolve()
	if err == nil && (r.Check.Section.Shape == nil || slices.ContainsFunc(r.Check.Checks, func(i check.Item) bool { return len(i.Factors) != len(resolved.Actions) })) {
		err = diag.Errorf(diag.ErrInvalid, "check", "the report's check is not that of its member")
	}
	if err != nil {
		return &sheet{err: err}
	}
	s := &sheet{Subtitle: "Steel member to " + r.Check.Code.Title(), Outcomes: []outcome{r.pageOutcome()}}
	s.heading("Verdict")
	verdict.write(s)
	r.writeGiven(s)
	given := &s.Sections[1]
	s.Title, given.Heading = given.Heading, "Inputs"
	if mark != "" {
		s.Title = words.OneLine(mark) + ": " + s.Title
	}
	s.heading("Span, loads and restraints")
	s.draw(plots.MemberSketch(r.Member, r.Units.show, r.Units.along))
	s.add(part{Text: "Loads are characteristic, and added where they overlap. Distances are from the left end. The depth is not to scale."})
	r.drawMoments(s, resolved)
	r.writeSummary(s)
	s.class = "step"
	r.writeSteps(s)
	s.class = ""
	r.writeOmitted(s)
	return s
}

func (r MemberCheck) pageOutcome() outcome {
	word, detail, _ := strings.Cut(r.outcome(), ": ")
	if r.Check.Passes() {
		return outcome{"Design check", word, detail, "good"}
	}
	return outcome{"Design check", word, detail, "bad"}
}

func (r Member) sheet(ctx context.Context, mark string) *sheet {
	a := &r.Assessment
	r.Seconds = 0 // The same input gives the same page.
	s := r.check().startSheet(mark, r.verdictRows())
	if s.err != nil {
		return s
	}
	s.Subtitle += ", and its reliability in 50 years"
	if a.NoPf != "" {
		s.Outcomes = append(s.Outcomes, outcome{"Reliability", "no pf", "so the target is not shown to be met", "open"})
		r.check().drawMode(s)
	} else {
		s.Outcomes = append(s.Outcomes, verdictOutcome("Reliability, against "+r.Target.name(), r.verdict(), describeEstimate(a.Result)+fmt.Sprintf("; needs β ≥ %g", r.Target.Index())))
		r.writeCollapse(s)
		r.drawCollapse(s)
		r.drawDensities(ctx, s)
		r.writeProbability(s)
	}
	r.solution().writeNotes(s)
	return s
}

func describeEstimate(r reliability.Result) string {
	return fmt.Sprintf("β %s, pf %s", betaOf(r), estimateCells(r)[0])
}

// The size of a chart's area, in points: as wide as the page, or one of two.
const (
	wideChart, halfChart = 535, 235
	lowChart, tallChart  = 80, 140
)

func sized(f plots.Figure, width, height float64) plots.Figure {
	f.Width, f.Height = width, height
	return f
}

// strengthChecks lists one check for each combination that governs a check of strength, the worst first.
func (r MemberCheck) strengthChecks() (items []check.Item) {
	for _, item := range slices.SortedStableFunc(slices.Values(r.Check.Checks), func(a, b check.Item) int { return cmp.Compare(b.Utilisation, a.Utilisation) }) {
		if item.Name != check.Deflection && !slices.ContainsFunc(items, func(old check.Item) bool { return old.Combination == item.Combination }) {
			items = append(items, item)
		}
	}
	return items
}

// collapse gives the figures of a [Collapse] what they read.
func (r MemberCheck) collapse() Collapse {
	c := Collapse{Units: r.Units}
	c.Member.Section, c.Member.Span.Length = r.Check.Section.Shape, r.Member.Length
	return c
}

func (r Member) drawCollapse(s *sheet) {
	c := r.check().collapse()
	c.Result = r.Assessment.Collapse.Typical
	shape := c.shapeFigure()
	shape.Title = "Buckled shape, at collapse"
	s.draw(sized(shape, halfChart, tallChart), sized(c.pathFigure(), halfChart, tallChart))
	s.add(part{Text: fmt.Sprintf("The figures are of the member with typical properties, which collapses at %s times those loads. %s", figures(c.Result.LoadFactor), deflectionNote)})
}
