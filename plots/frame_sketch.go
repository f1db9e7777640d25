package plots

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/unit"
)

// frameFigure draws a frame over what decorate draws. That returns a label for each member, or none.
func frameFigure(f frame.Frame, decorate func(s sketch, depth vg.Length, d *drawing) []diagram) Figure {
	// A frame with few members is small enough for two to stand side by side on a page.
	size := min(215+4*float64(max(len(f.Members)-30, 0)), 460)
	sketches, depth, err := sketchesWithin(size, size, FrameDesign{Frame: f})
	if err != nil {
		return Figure{err: err}
	}
	var d drawing
	s, diagrams := sketches[0], make([]diagram, len(f.Members))
	copy(diagrams, decorate(s, depth, &d))
	diagrams[0].paint = d.paint
	return Figure{body: func() (block, error) { return s.block(deepest, diagrams), nil }}
}

// FrameSketch returns a frame with its supports, its joints, and the names that have room.
func FrameSketch(f frame.Frame) Figure {
	return frameFigure(f, func(s sketch, _ vg.Length, d *drawing) (names []diagram) {
		for _, m := range s.members {
			names = append(names, diagram{label: noteText.shorten(m.Name, m.pageLength()), labelOffset: -7})
		}
		for _, n := range f.Nodes {
			name := smallText.shorten(n.Name, labelRoom)
			d.label(name, s.nodes[n.Name].Add(vg.Point{X: -smallText.width(name)/2 - 3, Y: 7}))
		}
		return names
	})
}

// FrameLoads returns a frame with the loads of one case.
func FrameLoads(f frame.Frame, loadCase string) Figure {
	return frameFigure(f, func(s sketch, depth vg.Length, d *drawing) []diagram {
		for _, l := range f.NodalLoads {
			if l.Case == loadCase {
				d.force(s.nodes[l.Node], vg.Point{X: vg.Length(l.X), Y: vg.Length(l.Y)}, l.Moment, depth)
			}
		}
		for _, m := range s.members {
			for _, l := range f.PointLoads {
				if l.Case == loadCase && l.Member == m.Name {
					d.force(m.at(l.Position, 0), m.global(l.X, l.Y, l.Axes), l.Moment, depth)
				}
			}
			for _, l := range f.LineLoads {
				if l.Case == loadCase && l.Member == m.Name {
					d.spread(m, l, depth/2)
				}
			}
		}
		return nil
	})
}

// global returns the components of a load on the member in the frame's axes.
func (m pageMember) global(x, y float64, axes frame.Axes) vg.Point {
	if axes != frame.Local {
		return vg.Point{X: vg.Length(x), Y: vg.Length(y)}
	}
	return m.at(x/float64(distance(m.along, vg.Point{})), vg.Length(y)).Sub(m.start)
}

func (d *drawing) force(at, force vg.Point, moment float64, length vg.Length) {
	if size := distance(force, vg.Point{}); size > 0 {
		tail := at.Sub(force.Scale(max(length, 12) / size))
		d.arrow(forceLine, tail, at)
		d.label(number(float64(size)/unit.Kilonewton, 4)+" kN", tail.Add(vg.Point{Y: 7}))
	}
	if moment != 0 {
		d.couple(at, 12, math.Pi/2, moment > 0)
		d.label(number(math.Abs(moment)/unit.KilonewtonMeter, 4)+" kNm", at.Add(vg.Point{Y: 19}), at.Add(vg.Point{Y: -10}))
	}
}

func (d *drawing) spread(m pageMember, l frame.LineLoad, length vg.Length) {
	if l.To == 0 {
		l.To = m.length
	}
	load := func(share float64) vg.Point { return m.global(l.X+share*l.RiseX, l.Y+share*l.RiseY, l.Axes) }
	largest := max(distance(load(0), vg.Point{}), distance(load(1), vg.Point{}))
	if largest == 0 {
		return
	}
	var tails []vg.Point
	arrows := math.Max(2, math.Ceil(float64(m.pageLength())*(l.To-l.From)/m.length/14))
	for k := 0.0; k <= arrows; k++ {
		at := m.at(l.From+k/arrows*(l.To-l.From), 0)
		tail := at.Sub(load(k / arrows).Scale(max(length, 8) / largest))
		if tails = append(tails, tail); distance(tail, at) > 4 {
			d.arrow(loadLine, tail, at)
		}
	}
	d.line(loadLine, tails...)
	text := number(float64(largest)/unit.KilonewtonPerMeter, 4) + " kN/m"
	middle, away := tails[len(tails)/2], load(0.5).Scale(-1/largest)
	d.label(text, middle.Add(vg.Point{X: away.X * (smallText.width(text)/2 + 2), Y: away.Y * 9}))
}

// FrameMoments returns a frame's bending moments, on the side in tension, with each member's extreme in kNm.
func FrameMoments(f frame.Frame, a frame.Analysis) Figure {
	return analysisFigure(f, a, func(s sketch, depth vg.Length, d *drawing) (labels []diagram) {
		largest := 1.0 // N·m, so that rounding errors alone are not magnified into a diagram
		for _, m := range a.Members {
			largest = max(largest, math.Abs(m.Extremes.M.M))
		}
		for i, m := range s.members {
			outline, extreme := []vg.Point{m.start}, a.Members[i].Extremes.M.M
			for _, r := range a.Members[i].Stations {
				// A PDF loses the fill of an outline that has a side of next to no length.
				outline = append(outline, m.at(r.Position, -depth*vg.Length(math.Round(1000*r.M/largest)/1000)))
			}
			outline = append(outline, m.at(m.length, 0))
			d.add(func(c draw.Canvas) { c.FillPolygon(translucent(palette[0], curveAlpha), outline) })
			d.line(loadLine, outline...)
			side := math.Copysign(8, float64(a.Members[i].Stations[len(a.Members[i].Stations)/2].M))
			labels = append(labels, diagram{label: number(math.Round(extreme)/unit.KilonewtonMeter, 3), labelOffset: vg.Length(side)})
		}
		return labels
	})
}

// FrameDeflections returns a frame's deflected shape, magnified.
func FrameDeflections(f frame.Frame, a frame.Analysis) Figure {
	largest := 1e-6 // m, for the same reason
	for _, m := range a.Members {
		for _, r := range m.Stations {
			largest = max(largest, math.Hypot(r.X, r.Y))
		}
	}
	figure := analysisFigure(f, a, func(s sketch, depth vg.Length, d *drawing) []diagram {
		for i, m := range s.members {
			var shape []vg.Point
			for _, r := range a.Members[i].Stations {
				shape = append(shape, m.at(r.Position, 0).Add(vg.Point{X: vg.Length(r.X), Y: vg.Length(r.Y)}.Scale(0.7*depth/vg.Length(largest))))
			}
			d.line(draw.LineStyle{Color: palette[0], Width: 1.3, Dashes: dashes[4]}, shape...)
		}
		return nil
	})
	figure.remarks = []string{fmt.Sprintf("Magnified. The largest displacement is %s mm.", number(largest/unit.Millimeter, 3))}
	return figure
}

func analysisFigure(f frame.Frame, a frame.Analysis, decorate func(sketch, vg.Length, *drawing) []diagram) Figure {
	if !slices.EqualFunc(a.Members, f.Members, func(r frame.MemberAnalysis, m frame.Member) bool { return r.Name == m.Name && len(r.Stations) > 1 }) {
		return Figure{err: fmt.Errorf("the analysis, of %d members, is not that of this frame", len(a.Members))}
	}
	return frameFigure(f, decorate)
}
