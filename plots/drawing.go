package plots

import (
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	loadLine  = draw.LineStyle{Color: palette[0], Width: 0.7}
	forceLine = draw.LineStyle{Color: palette[0], Width: 1.3}
	smallText = textStyle{noteText.size + 0.5, ink}
)

// drawing gathers strokes and labels before they are painted, so that it knows its height and keeps labels apart.
type drawing struct {
	strokes   []func(c draw.Canvas)
	taken     []vg.Rectangle
	low, high vg.Length
}

// add takes a stroke that reaches the heights ys.
func (d *drawing) add(stroke func(c draw.Canvas), ys ...vg.Length) {
	d.strokes = append(d.strokes, stroke)
	for _, y := range ys {
		d.low, d.high = min(d.low, y), max(d.high, y)
	}
}

func (d *drawing) line(style draw.LineStyle, points ...vg.Point) {
	d.add(func(c draw.Canvas) { c.StrokeLines(style, points) }, points[0].Y, points[len(points)-1].Y)
}

// arrow draws a line with a head at its last point.
func (d *drawing) arrow(style draw.LineStyle, points ...vg.Point) {
	last := len(points) - 1
	tip := points[last]
	back := points[last-1].Sub(tip).Scale((2 + 3*style.Width) / distance(points[last-1], tip))
	neck, side := tip.Add(back), vg.Point{X: -back.Y, Y: back.X}.Scale(0.4)
	d.line(style, append(points[:last:last], neck)...)
	d.add(func(c draw.Canvas) { c.FillPolygon(style.Color, []vg.Point{tip, neck.Add(side), neck.Sub(side)}) }, tip.Y)
}

// couple draws an arrow over a third of a turn on each side of an angle.
func (d *drawing) couple(centre vg.Point, radius vg.Length, angle float64, anticlockwise bool) {
	var arc []vg.Point
	for i := -4; i <= 4; i++ {
		sin, cos := math.Sincos(angle + float64(i)*0.3)
		arc = append(arc, centre.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius)))
	}
	if !anticlockwise {
		slices.Reverse(arc)
	}
	d.arrow(forceLine, arc...)
}

// label centres a text on the first of the places that is free, and returns which, or -1.
func (d *drawing) label(text string, places ...vg.Point) int {
	half := vg.Point{X: smallText.width(text) / 2, Y: smallText.size / 2}
	for i, at := range places {
		box := vg.Rectangle{Min: at.Sub(half), Max: at.Add(half)}
		if !slices.ContainsFunc(d.taken, func(r vg.Rectangle) bool {
			return r.Min.X < box.Max.X && box.Min.X < r.Max.X && r.Min.Y < box.Max.Y && box.Min.Y < r.Max.Y
		}) {
			d.taken = append(d.taken, box)
			d.add(func(c draw.Canvas) { smallText.write(c, at, centred, text) }, box.Min.Y, box.Max.Y)
			return i
		}
	}
	return -1
}

func (d *drawing) paint(c draw.Canvas) {
	for _, stroke := range d.strokes {
		stroke(c)
	}
}

// block has the drawing's origin at a distance from its left edge.
func (d *drawing) block(left, width vg.Length) block {
	return block{width, d.high - d.low, func(c draw.Canvas) {
		c.Push()
		defer c.Pop()
		c.Translate(c.Min.Add(vg.Point{X: left, Y: -d.low}))
		d.paint(c)
	}}
}
