package report

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/problem"
)

// HTML returns the analysis as one page that fetches nothing, for the screen and for A4. It needs the Input.
func (r FrameAnalysis) HTML(ctx context.Context, page Page) ([]byte, error) {
	title := r.Title
	r.Title, r.Input.Assessment.Variables = "", nil
	s := frameSheet(ctx, title, "Planar steel frame under its loads as written", r.Input, r.write, nil)
	s.Outcomes = []outcome{{"Critical load factor αcr", "none", "nothing is in compression", "open"}}
	if a := r.Analysis; !math.IsInf(a.CriticalFactor, 1) {
		s.Outcomes[0].Word, s.Outcomes[0].Detail = figures(a.CriticalFactor), "elastic, in the plane of the frame"
	}
	var worst frame.MemberAnalysis
	among := ""
	for _, m := range r.Analysis.Members {
		if math.IsNaN(m.Utilisation) || math.IsInf(m.Utilisation, 0) {
			among = " of the members that have one"
		} else if m.Utilisation > worst.Utilisation {
			worst = m
		}
	}
	if worst.Utilisation > 0 {
		s.Outcomes = append(s.Outcomes, outcome{"Largest σ/fy" + among, figure(worst.Utilisation, 3), "in " + words.OneLine(worst.Name) + "; this is no check by a code",
			map[bool]string{true: "bad", false: "open"}[worst.Utilisation > 1]})
	}
	return page.render(ctx, s)
}

// HTML returns the assessment as one page that fetches nothing, for the screen and for A4. It needs the Input.
func (r FrameAssessment) HTML(ctx context.Context, page Page) ([]byte, error) {
	title := r.Title
	r.Title, r.Seconds = "", 0
	s := frameSheet(ctx, title, "Planar steel frame, and its reliability", r.Input, r.write, func(s *sheet) {
		for _, e := range []*frame.Estimate{&r.Result.Yield, r.Result.Deflection} {
			if e != nil && e.Failures > 0 {
				s.heading(fmt.Sprintf("Probability of %v along the members", e.Criterion.Mode))
				s.draw(plots.FrameCurves(e.Criterion.Mode, plots.FrameDesign{Frame: r.Input.Assessment.Frame, Result: r.Result}))
			}
		}
	})
	for i, e := range []*frame.Estimate{&r.Result.Yield, r.Result.Serviceability} {
		if e != nil {
			s.Outcomes = append(s.Outcomes, verdictOutcome([]string{"Safety against yield and buckling", "Serviceability"}[i], e.Verdict, describeEstimate(e.Result)+"; needs pf ≤ "+formatPf(e.Target)))
		}
	}
	return page.render(ctx, s)
}

// HTML returns the criterion as one page that fetches nothing, for the screen and for A4. It needs the Input.
func (r FrameCriterion) HTML(ctx context.Context, page Page) ([]byte, error) {
	title, name := r.Solution.Title, words.OneLine(r.Criterion.String())
	r.Solution.Seconds = 0
	s := frameSheet(ctx, title, "Planar steel frame, and its reliability by one criterion", r.Input, r.writeSolution, nil)
	s.Outcomes = []outcome{{"Criterion: " + name, describeEstimate(r.Solution.Result), "it has no one target", "open"}}
	if r.Target > 0 {
		s.Outcomes[0] = verdictOutcome("Criterion: "+name, r.Solution.Verdict(r.Target), describeEstimate(r.Solution.Result)+"; needs pf ≤ "+formatPf(r.Target))
	}
	return page.render(ctx, s)
}

// frameSheet puts the inputs and the figures after the first section of the results.
func frameSheet(ctx context.Context, title, subtitle string, file problem.Frame, results func(io.Writer), drawMore func(*sheet)) *sheet {
	a := file.Assessment
	s := &sheet{Title: cmp.Or(words.OneLine(title), "Frame"), Subtitle: subtitle}
	results(s)
	rest := slices.Clone(s.Sections[1:])
	s.Sections = s.Sections[:1]
	s.heading("Frame and load cases")
	drawings := []plots.Figure{titled("Nodes and members", plots.FrameSketch(a.Frame))}
	cases := loadCases(a.Frame)
	const mostCases = 7
	for _, name := range cases[:min(len(cases), mostCases)] {
		drawings = append(drawings, titled("Loads: "+cmp.Or(name, "in no case"), plots.FrameLoads(a.Frame, name)))
	}
	drawFrames(s, a.Frame, drawings...)
	if len(cases) > mostCases {
		s.add(part{Text: fmt.Sprintf("The table of loads has the other %d cases.", len(cases)-mostCases)})
	}
	writeFrameInput(s, file)
	s.heading("Moments and deflections under all the loads as written")
	const stations = 25 // enough for a smooth line
	a.Stations = stations
	if analysis, err := a.Analyse(ctx); err != nil {
		s.add(part{Text: fmt.Sprintf("There are none to draw: %v.", err)})
	} else {
		moments := titled("Bending moment", plots.FrameMoments(a.Frame, analysis))
		moments.Note = "On the side in tension, with each member's extreme in kNm."
		drawFrames(s, a.Frame, moments, titled("Deflected shape", plots.FrameDeflections(a.Frame, analysis)))
	}
	if drawMore != nil {
		drawMore(s)
	}
	s.Sections = append(s.Sections, rest...)
	return s
}

func titled(title string, f plots.Figure) plots.Figure {
	f.Title = title
	return f
}

// drawFrames sets the figures of a small frame two abreast.
func drawFrames(s *sheet, f frame.Frame, drawings ...plots.Figure) {
	const small = 35
	abreast := 1
	if len(f.Members) <= small {
		abreast = 2
	}
	for row := range slices.Chunk(drawings, abreast) {
		s.draw(row...)
	}
}

func loadCases(f frame.Frame) (cases []string) {
	add := func(name string) {
		if !slices.Contains(cases, name) {
			cases = append(cases, name)
		}
	}
	for _, l := range f.LineLoads {
		add(l.Case)
	}
	for _, l := range f.PointLoads {
		add(l.Case)
	}
	for _, l := range f.NodalLoads {
		add(l.Case)
	}
	return cases
}
