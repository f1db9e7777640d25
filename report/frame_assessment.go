package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/problem"
)

// FrameAssessment reports every criterion of a frame, as "steelrel frame" does.
type FrameAssessment struct {
	// Result is what [frame.Assessment.Run] returned.
	Result frame.Result
	// Title, Seconds and Interrupted are as in a [Solution].
	Title       string
	Seconds     float64
	Interrupted bool
	// Input is for HTML. A frame that is made in Go needs to set only its Assessment.
	Input problem.Frame
}

// Text returns the report for people.
func (r FrameAssessment) Text() string { return text(r.write) }

// solution is that of any failure anywhere, with the notes of the whole assessment.
func (r FrameAssessment) solution() Solution {
	s := Solution{Result: r.Result.AnyFailure.Result, Title: r.Title, Seconds: r.Seconds}
	s.Warnings, s.Diagnostics, s.Assumptions = r.Result.Warnings, r.Result.Diagnostics, r.Result.Assumptions
	if r.Interrupted {
		s.interrupt()
	}
	return s
}

func (r FrameAssessment) write(w io.Writer) {
	writeTitle(w, r.Title)
	fmt.Fprintf(w, "Probabilities of failure from %s samples", formatCount(r.Result.Samples))
	if r.Seconds > 0 {
		fmt.Fprintf(w, " in %.3g s", r.Seconds)
	}
	if r.Interrupted {
		fmt.Fprint(w, " (interrupted)")
	}
	fmt.Fprintln(w)
	var table columns
	table.head(slices.Concat([]string{"criterion"}, estimateHeadings, []string{"target", "verdict"})...)
	estimates := r.Result.Estimates()
	if len(r.Result.Drifts) > 1 {
		estimates = append(estimates, r.Result.Drifts...)
	}
	for _, e := range estimates {
		target := ""
		if e.Target > 0 {
			target = formatPf(e.Target)
		}
		table.add(slices.Concat([]string{e.Criterion.String()}, estimateCells(e.Result), []string{target, e.Verdict.String()})...)
	}
	table.write(w)
	r.writeCurves(w, "Yield", func(m frame.MemberResult) *frame.Curve { return &m.Yield })
	r.writeCurves(w, "Deflection", func(m frame.MemberResult) *frame.Curve { return m.Deflection })
	r.solution().writeNotes(w)
}

// writeCurves lists the members that failed in any sample, the likeliest first.
func (r FrameAssessment) writeCurves(w io.Writer, heading string, curveOf func(frame.MemberResult) *frame.Curve) {
	checked := slices.DeleteFunc(slices.Clone(r.Result.Members), func(m frame.MemberResult) bool { return curveOf(m) == nil })
	failed := slices.DeleteFunc(slices.Clone(checked), func(m frame.MemberResult) bool { return curveOf(m).Anywhere.Failures == 0 })
	if len(failed) == 0 {
		return
	}
	slices.SortStableFunc(failed, func(a, b frame.MemberResult) int { return byFailures(curveOf(b).Anywhere, curveOf(a).Anywhere) })
	fmt.Fprintf(w, "\n%s anywhere along each member\n", heading)
	var table columns
	table.head(slices.Concat([]string{"member"}, estimateHeadings, []string{"verdict", "likeliest at"})...)
	for _, m := range failed[:min(len(failed), shownMembers)] {
		curve := curveOf(m)
		place := "between stations"
		if worst := slices.MaxFunc(curve.Stations, byFailures); worst.Failures > r.Result.Buckling.Failures {
			place = fmt.Sprintf("%.2f m (station %d)", curve.Positions[worst.Criterion.Station-1], worst.Criterion.Station)
		} else if worst.Failures == curve.Anywhere.Failures {
			place = "only with no equilibrium"
		}
		table.add(slices.Concat([]string{m.Name}, estimateCells(curve.Anywhere.Result), []string{curve.Anywhere.Verdict.String(), place})...)
	}
	table.write(w)
	writeRest(w, len(failed))
	if len(failed) < len(checked) {
		fmt.Fprintf(w, "  no sample failed in %d of the %d members\n", len(checked)-len(failed), len(checked))
	}
}

func byFailures(a, b frame.Estimate) int { return cmp.Compare(a.Failures, b.Failures) }
