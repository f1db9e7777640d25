package report

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/unit"
)

// writeFrameInput lists all that defines a frame and its assessment.
func writeFrameInput(s *sheet, file problem.Frame) {
	a := file.Assessment
	write := func(heading string, table columns) {
		if len(table.rows) > 1 || len(table.rows) == 1 && !table.headed {
			s.heading(heading)
			table.write(s)
		}
	}
	write("Nodes", nodeRows(a.Frame))
	write("Members", frameMemberRows(a.Frame, file.Sections))
	write("Loads (x to the right, y up, moments anticlockwise)", frameLoadRows(a.Frame))
	write("Variables", frameVariableRows(a))
	write("Other inputs", frameSettingRows(a))
}

// present shows a quantity, or nothing for zero.
func present(value float64, kind unit.Kind) string {
	if value == 0 {
		return ""
	}
	return SI.show(value, kind)
}

func nodeRows(f frame.Frame) (table columns) {
	table.head("node", "x", "y", "support")
	for _, n := range f.Nodes {
		var holds []string
		describe := func(what string, held bool, spring float64, kind unit.Kind) {
			if held {
				holds = append(holds, what+" held")
			} else if spring > 0 {
				holds = append(holds, what+" "+SI.describeStiffness(spring, kind))
			}
		}
		describe("x", n.Support.HoldX, n.Support.SpringX, unit.Stiffness)
		describe("y", n.Support.HoldY, n.Support.SpringY, unit.Stiffness)
		describe("rotation", n.Support.HoldRotation, n.Support.SpringRotation, unit.RotationalStiffness)
		if n.Support.Angle != 0 {
			holds = append(holds, "turned by "+figures(n.Support.Angle)+" rad")
		}
		table.add(n.Name, SI.along(n.X), SI.along(n.Y), strings.Join(holds, ", "))
	}
	return table
}

func frameMemberRows(f frame.Frame, sections map[string]string) (table columns) {
	table.head("member", "start", "end", "section", "A", "Iy", "Wel,y", "E", "fy", "")
	end := func(node string, j frame.Joint) string {
		if j.Stiffness > 0 {
			return node + ", " + SI.describeStiffness(j.Stiffness, unit.RotationalStiffness)
		} else if j.Released {
			return node + ", hinged"
		}
		return node
	}
	for _, m := range f.Members {
		more := ""
		if m.TensionOnly {
			more = "tension only"
		} else if m.Bow != 0 {
			more = "bow " + SI.show(m.Bow, unit.Length)
		}
		table.add(m.Name, end(m.Start, m.StartJoint), end(m.End, m.EndJoint), sections[m.Name], present(m.Section.A, unit.Area), present(m.Section.Iy, unit.Inertia),
			present(m.Section.WelY, unit.SectionModulus), figures(cmp.Or(m.E/unit.Gigapascal, 210))+" GPa", present(m.Fy, unit.Stress), more)
	}
	return table
}

func frameLoadRows(f frame.Frame) (table columns) {
	table.head("case", "on", "x", "y", "moment", "axes")
	axes := map[frame.Axes]string{frame.Global: "global", frame.Local: "the member's", frame.Projected: "global, projected"}
	intensity := func(start, rise float64) string {
		if rise == 0 {
			return present(start, unit.LineLoad)
		}
		return SI.show(start, unit.LineLoad) + " to " + SI.show(start+rise, unit.LineLoad)
	}
	for _, l := range f.LineLoads {
		on := l.Member
		if l.From != 0 {
			on += " from " + SI.along(l.From)
		}
		if l.To != 0 {
			on += " up to " + SI.along(l.To)
		}
		table.add(l.Case, on, intensity(l.X, l.RiseX), intensity(l.Y, l.RiseY), "", axes[l.Axes])
	}
	for _, l := range f.PointLoads {
		table.add(l.Case, l.Member+" at "+SI.along(l.Position), present(l.X, unit.Force), present(l.Y, unit.Force), present(l.Moment, unit.Moment), axes[l.Axes])
	}
	for _, l := range f.NodalLoads {
		table.add(l.Case, "node "+l.Node, present(l.X, unit.Force), present(l.Y, unit.Force), present(l.Moment, unit.Moment), axes[frame.Global])
	}
	return table
}

func frameVariableRows(a frame.Assessment) (table columns) {
	table.head("name", "acts on", "distribution", "mean", "sd")
	kinds := map[frame.Property]unit.Kind{frame.Bow: unit.Length, frame.Fy: unit.Stress, frame.E: unit.Stress, frame.A: unit.Area, frame.Iy: unit.Inertia, frame.WelY: unit.SectionModulus}
	for _, v := range a.Variables {
		on, kind := v.Property.String(), kinds[v.Property]
		if v.Relative {
			on, kind = "factor on "+on, 0
		}
		if len(v.Of) > 0 {
			on += " of " + strings.Join(v.Of, ", ")
		}
		if v.Independent {
			on += ", each its own"
		}
		table.add(v.Name, on, familyName(beam.Input{Ratio: v.Dist}), SI.show(v.Dist.Mean(), kind), SI.show(v.Dist.SD(), kind))
	}
	return table
}

func frameSettingRows(a frame.Assessment) (table columns) {
	if a.Frame.Sway != 0 {
		table.add("sway", "φ = 1/"+figures(1/a.Frame.Sway))
	}
	if a.Frame.SelfWeight {
		table.add("self-weight", "on every member")
	}
	if len(a.Variables) == 0 {
		return table
	}
	for _, c := range a.Correlations {
		table.add("correlation", fmt.Sprintf("%s between %s and %s%s", figures(c.Rho), c.A, c.B, map[bool]string{true: ", by rank"}[c.Rank]))
	}
	for _, d := range a.Deflections {
		limit := cmp.Or(present(d.Limit, unit.Length), "L/"+figures(d.SpanRatio)) + map[bool]string{true: " in all", false: " from the chord"}[d.Absolute]
		table.add("deflection limit", limit+", in "+cmp.Or(strings.Join(d.Members, ", "), "every member"))
	}
	for _, d := range a.Drifts {
		text := SI.show(d.Limit, unit.Length) + " at " + strings.Join(d.Nodes, ", ")
		if len(d.RelativeTo) > 0 {
			text += " against " + strings.Join(d.RelativeTo, ", ")
		}
		table.add("drift limit", strings.TrimPrefix(d.Name+": "+text, ": "))
	}
	return table
}
