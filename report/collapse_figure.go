package report

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/unit"
)

const deflectionNote = "Deflections are of the shear centre, beyond the bow. Twist is shown as the sideways movement that it gives the top face against mid-depth."

// Figure draws the path to collapse, the shape at collapse and the spread of yield, side by side.
func (r Collapse) Figure() plots.Figure {
	figure := plots.SideBySide(r.pathFigure(), r.shapeFigure(), r.yieldFigure())
	figure.Title = fmt.Sprintf("%v: %s at a load factor of %s", r.Member.Section, r.Result.EndedBy, figures(r.Result.LoadFactor))
	figure.Note = deflectionNote
	return figure
}

// deflections returns the lines of the three displacements, as lengths, in Y.
func (r Collapse) deflections(x []float64, at []collapse.Displacement) []plots.Series {
	lines := []plots.Series{{Name: "lateral", X: x}, {Name: "vertical, downward", X: x}, {Name: "twist × h/2", X: x}}
	for _, d := range at {
		for i, value := range []float64{d.Lateral, d.Vertical, d.Twist * r.Member.Section.Depth() / 2} {
			lines[i].Y = append(lines[i].Y, value)
		}
	}
	return lines
}

func (r Collapse) pathFigure() plots.Figure {
	var factors []float64
	var at []collapse.Displacement
	for _, p := range r.Result.Path {
		size := collapse.Displacement{Lateral: math.Abs(p.Lateral), Vertical: math.Abs(p.Vertical), Twist: math.Abs(p.Twist)}
		factors, at = append(factors, p.LoadFactor), append(at, size)
	}
	lines := r.deflections(factors, at)
	for i := range lines {
		lines[i].X, lines[i].Y, lines[i].Style = lines[i].Y, lines[i].X, plots.LinePoints
	}
	lines[1].Name = "vertical"
	return plots.Figure{Title: "Path to collapse", X: r.deflectionAxis("Largest deflection"), Y: plots.Axis{Label: "Load factor"}, Series: lines}
}

func (r Collapse) shapeFigure() plots.Figure {
	var positions []float64
	var at []collapse.Displacement
	for _, s := range r.Result.Shape {
		positions, at = append(positions, s.Position), append(at, s.Displacement)
	}
	return plots.Figure{Title: "Shape at collapse", X: r.spanAxis(), Y: r.deflectionAxis("Deflection"), Series: r.deflections(positions, at)}
}

func (r Collapse) yieldFigure() plots.Figure {
	line := plots.Series{Style: plots.Area}
	for _, y := range r.Result.Yield {
		line.X, line.Y = append(line.X, y.Position), append(line.Y, y.Share)
	}
	return plots.Figure{Title: "Spread of yield", X: r.spanAxis(), Y: plots.Axis{Label: "Yielded area", Unit: "%", Scale: 0.01, Max: 1}, Series: []plots.Series{line}}
}

func (r Collapse) deflectionAxis(label string) plots.Axis {
	if r.Units == US {
		return plots.Axis{Label: label, Unit: "in", Scale: unit.Inch}
	}
	return plots.Axis{Label: label, Unit: "mm", Scale: unit.Millimeter}
}

func (r Collapse) spanAxis() plots.Axis {
	axis := plots.Axis{Label: "Position", Unit: "m", Max: r.Member.Span.Length}
	if r.Units == US {
		axis.Unit, axis.Scale = "ft", unit.Foot
	}
	return axis
}
