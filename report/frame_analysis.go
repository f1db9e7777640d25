package report

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/unit"
)

// shownMembers bounds a table of members or nodes in a text report. JSON has them all.
const shownMembers = 60

const milliradian = 1e-3

// FrameAnalysis reports a frame's response to its loads, as "steelrel frame --analyse" does.
type FrameAnalysis struct {
	Title string
	// Analysis is what [frame.Assessment.Analyse] returned.
	Analysis frame.Analysis
	// Input is for HTML. A frame that is made in Go needs to set only its Assessment.
	Input problem.Frame
}

// Text returns the report for people.
func (r FrameAnalysis) Text() string { return text(r.write) }

func (r FrameAnalysis) order() string {
	if r.Analysis.Order == frame.FirstOrder {
		return "first"
	}
	return "second"
}

func (r FrameAnalysis) write(w io.Writer) {
	a := r.Analysis
	writeTitle(w, r.Title)
	fmt.Fprintf(w, "Elastic analysis to %s order\n", r.order())
	if math.IsInf(a.CriticalFactor, 1) {
		fmt.Fprintln(w, "  nothing is in compression, so there is no critical load factor")
	} else {
		fmt.Fprintf(w, "  critical load factor αcr = %.4g\n", a.CriticalFactor)
	}
	writeRows(w, "Reactions (x to the right, y up, moments anticlockwise)", a.Supports, func(n frame.NodeResponse) []string {
		return []string{n.Name, figure(n.ReactionX/unit.Kilonewton, 2), figure(n.ReactionY/unit.Kilonewton, 2), figure(n.ReactionMoment/unit.KilonewtonMeter, 2)}
	}, "node", "x kN", "y kN", "M kNm")
	writeRows(w, "Displacements", a.Nodes, func(n frame.NodeResponse) []string {
		turn := figure(n.Rotation/milliradian, 2)
		if n.Hinged {
			turn = "hinged"
		}
		return []string{n.Name, figure(n.X/unit.Millimeter, 2), figure(n.Y/unit.Millimeter, 2), turn}
	}, "node", "x mm", "y mm", "turn mrad")
	if slices.ContainsFunc(a.Nodes, func(n frame.NodeResponse) bool { return n.Hinged }) {
		writeRows(w, "Rotations of the members' ends (a hinged node has no rotation of its own)", a.Members, func(m frame.MemberAnalysis) []string {
			start, end := endsOf(m)
			return []string{m.Name, figure(start.Rotation/milliradian, 2), figure(end.Rotation/milliradian, 2)}
		}, "member", "start mrad", "end mrad")
	}
	writeRows(w, "Members (extremes along each; tension and sagging are positive, deflection is from the chord)", a.Members, memberCells,
		"member", "N kN", "V kN", "M kNm", "M start", "M end", "defl. mm", "σ MPa", "σ/fy")
	writeList(w, "Warnings", a.Warnings)
	writeList(w, "Assumptions", a.Assumptions)
}

func endsOf(m frame.MemberAnalysis) (start, end frame.Response) {
	if len(m.Stations) == 0 {
		return start, end
	}
	return m.Stations[0], m.Stations[len(m.Stations)-1]
}

// extremeOf gathers the N, V, M, stress and deflection of the greatest size, wherever each is.
func extremeOf(m frame.MemberAnalysis) frame.Response {
	e := m.Extremes
	return frame.Response{N: e.N.N, V: e.V.V, M: e.M.M, Stress: e.Stress.Stress, Deflection: e.Deflection.Deflection}
}

func memberCells(m frame.MemberAnalysis) []string {
	e := extremeOf(m)
	start, end := endsOf(m)
	cells := []string{
		m.Name, figure(e.N/unit.Kilonewton, 2), figure(e.V/unit.Kilonewton, 2), figure(e.M/unit.KilonewtonMeter, 2),
		figure(start.M/unit.KilonewtonMeter, 2), figure(end.M/unit.KilonewtonMeter, 2),
		figure(e.Deflection/unit.Millimeter, 2), figure(e.Stress/unit.Megapascal, 1), figure(m.Utilisation, 3),
	}
	if m.Slack {
		cells = append(cells, "slack")
	}
	return cells
}

// figure shows a value, or a dash where the frame lacks what it needs.
func figure(x float64, decimals int) string {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return "-"
	}
	return formatFixed(x, decimals)
}

// writeRows prints a table whose columns after the first are set flush right.
func writeRows[T any](w io.Writer, heading string, items []T, cells func(T) []string, headings ...string) {
	rows := [][]string{headings}
	for _, item := range items[:min(len(items), shownMembers)] {
		rows = append(rows, cells(item))
	}
	for _, row := range rows {
		for j := 1; j < len(row); j++ {
			row[j] = fmt.Sprintf("%8s", row[j])
		}
	}
	fmt.Fprintf(w, "\n%s\n", heading)
	(&columns{rows, true}).write(w)
	writeRest(w, len(items))
}

// writeRest counts the rows that a table of members or nodes left out.
func writeRest(w io.Writer, rows int) {
	if rows > shownMembers {
		fmt.Fprintf(w, "  and %d more, which --json lists\n", rows-shownMembers)
	}
}
