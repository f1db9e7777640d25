package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

// shownVariables bounds the design-point table of a text report. JSON has every variable.
const shownVariables = 25

// Solution reports a solver's result, as "steelrel solve" does.
type Solution struct {
	reliability.Result
	// Title heads the report, if it is set.
	Title string
	// Seconds is the time that the solver took. Zero means that it was not measured.
	Seconds float64
	// Interrupted marks the estimate of a run that was stopped early. [Solve] sets it.
	Interrupted bool
	// Sensitivity holds the Sobol indices of the margin, if they were asked for.
	Sensitivity surrogate.Indices
}

func (s *Solution) warn(more ...diag.Diagnostic) { diag.Add(&s.Warnings, &s.Diagnostics, more...) }

// interrupt marks the result as the estimate so far, which a sampler returns with its context's error.
func (s *Solution) interrupt() {
	s.Interrupted = true
	s.warn(diag.New("interrupted", "pf", "interrupted: this is the estimate so far, from %s samples", formatCount(s.Samples)))
}

// Text returns the report for people.
func (s Solution) Text() string { return text(s.write) }

// write prints the whole solution. A report with more to say calls the three parts itself.
func (s Solution) write(w io.Writer) {
	writeTitle(w, s.Title)
	s.writeEstimate(w)
	s.writeDesignPoint(w)
	s.writeDerivatives(w)
	writeIndices(w, s.Sensitivity)
	s.writeNotes(w)
}

// writeEstimate prints pf and β with their intervals, and the work done.
func (s Solution) writeEstimate(w io.Writer) {
	heading := "Probability of failure"
	if m, ok := findMethod(s.Method); ok {
		heading += " by " + m.title
	} else if s.Method != "" {
		heading += " by " + s.Method
	}
	if s.Interrupted {
		heading += " (interrupted)"
	}
	fmt.Fprintln(w, heading)
	table := s.estimateRows()
	took := ""
	if s.Seconds > 0 {
		took = fmt.Sprintf("in %.3g s", s.Seconds)
	}
	table.add("evaluations", formatCount(s.Evaluations), took)
	table.write(w)
	s.writeModes(w)
}

func (s Solution) writeModes(w io.Writer) {
	if len(s.Modes) == 0 {
		return
	}
	fmt.Fprintln(w, "\nEach limit state alone")
	var table columns
	table.head(append([]string{"name"}, estimateHeadings...)...)
	for _, mode := range s.Modes {
		table.add(append([]string{mode.Name}, estimateCells(mode.Result)...)...)
	}
	table.write(w)
}

var estimateHeadings = []string{"pf", "β", "95 % interval of pf"}

// estimateCells shows a result in one row of a table, under estimateHeadings.
func estimateCells(r reliability.Result) []string {
	switch {
	case r.Samples == 0:
		return []string{formatPf(r.Pf), formatFixed(r.Beta, 3), "none"}
	case r.Pf == 0:
		return []string{"< " + formatPf(r.CI95[1]), "> " + formatBeta(r.CI95[1]), "no sample failed"}
	case r.Pf == 1:
		return []string{"1", "< " + formatBeta(r.CI95[0]), "every sample failed"}
	}
	return []string{formatPf(r.Pf), formatFixed(r.Beta, 3), formatPf(r.CI95[0]) + " to " + formatPf(r.CI95[1])}
}

func (s Solution) estimateRows() columns {
	var table columns
	low, high := s.CI95[0], s.CI95[1]
	switch {
	case s.Samples == 0:
		table.add("pf", formatPf(s.Pf))
		table.add("β", formatFixed(s.Beta, 3))
	case s.Pf == 0:
		table.add("pf", "< "+formatPf(high), fmt.Sprintf("no failure in %s samples: the upper end of the 95 %% interval", formatCount(s.Samples)))
		table.add("β", "> "+formatBeta(high))
	case s.Pf == 1 && low < 1:
		table.add("pf", "1", fmt.Sprintf("every sample failed: 95 %% interval %.7g to 1", low))
		table.add("β", "< "+formatBeta(low))
	default:
		table.add("pf", formatPf(s.Pf), fmt.Sprintf("95 %% interval %s to %s, cov %s %%", formatPf(low), formatPf(high), formatFixed(100*s.COV, 2)))
		table.add("β", formatFixed(s.Beta, 3), fmt.Sprintf("95 %% interval %s to %s", formatBeta(high), formatBeta(low)))
	}
	return table
}

// formatBeta shows the reliability index of a probability.
func formatBeta(pf float64) string { return formatFixed(-dist.InversePhi(pf), 3) }

// writeDesignPoint prints the nearest design point, the most important variable first.
func (s Solution) writeDesignPoint(w io.Writer) {
	if len(s.DesignPoints) == 0 {
		return
	}
	point := s.DesignPoints[0]
	fmt.Fprintf(w, "\nDesign point, at β = %s", formatFixed(point.Beta, 3))
	if len(s.DesignPoints) > 1 {
		var others []string
		for _, other := range s.DesignPoints[1:] {
			others = append(others, formatFixed(other.Beta, 3))
		}
		fmt.Fprintf(w, " (the nearest of %d; the others are at %s)", len(s.DesignPoints), strings.Join(others, ", "))
	}
	fmt.Fprintln(w)
	ranked := point.Ranking()
	var table columns
	table.head("variable", "x*", " u*", " α", "share α²")
	for _, v := range ranked[:min(len(ranked), shownVariables)] {
		table.add(v.Name, strconv.FormatFloat(v.X, 'g', 6, 64), fmt.Sprintf("%6s", formatFixed(v.U, 3)),
			fmt.Sprintf("%6s", formatFixed(v.Alpha, 3)), fmt.Sprintf("%5.1f %%", 100*v.Alpha*v.Alpha))
	}
	table.write(w)
	writeMore(w, len(ranked))
}

// writeNotes prints the solver's steps, the warnings and the assumptions.
func (s Solution) writeNotes(w io.Writer) {
	var steps []string
	for _, step := range s.Steps {
		steps = append(steps, step.String())
	}
	writeList(w, "Steps", steps)
	writeList(w, "Warnings", s.Warnings)
	writeList(w, "Assumptions", s.Assumptions)
}
