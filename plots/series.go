package plots

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/internal/numeric"
)

// Series is a run of points. A figure holds at most 50 series, with a million points in all
// and 20 000 in any one that is not drawn as Points or a Cloud.
type Series struct {
	// Name is its entry in the legend. It has none without a name.
	Name string
	X, Y []float64
	// Low and High optionally bound each Y. They are drawn as a band around a line, and as error bars on points.
	Low, High []float64
	Style     Style
}

// Style is how a series is drawn.
type Style int

// The styles of a series.
const (
	Line       Style = iota // a line through the points
	Points                  // a marker at each point
	LinePoints              // both
	Area                    // a line, shaded down to zero
	Cloud                   // a small dot at each of very many points
)

const (
	maxSeries     = 50
	maxPoints     = 1_000_000
	maxLinePoints = 20_000
)

// Function returns the line of f from one x to another. A nil f gives an empty series.
func Function(name string, from, to float64, f func(x float64) float64) Series {
	const steps = 240
	s := Series{Name: name}
	for i := 0; i <= steps && f != nil; i++ {
		x := from + (to-from)*(float64(i)/steps)
		s.X, s.Y = append(s.X, x), append(s.Y, f(x))
	}
	return s
}

func (s Series) joined() bool { return s.Style != Points && s.Style != Cloud }

func (s Series) marked() bool { return s.Style == Points || s.Style == LinePoints }

func (s Series) check() error {
	switch {
	case s.Style < Line || s.Style > Cloud:
		return fmt.Errorf("has the unknown style %d", s.Style)
	case len(s.X) != len(s.Y):
		return fmt.Errorf("has %d values of X but %d of Y", len(s.X), len(s.Y))
	case len(s.X) == 0:
		return fmt.Errorf("has no points")
	case len(s.Low) != len(s.High) || len(s.Low) > 0 && len(s.Low) != len(s.Y):
		return fmt.Errorf("has %d points, but %d values of Low and %d of High", len(s.Y), len(s.Low), len(s.High))
	case (s.joined() || len(s.Low) > 0) && len(s.X) > maxLinePoints:
		return fmt.Errorf("has %d points, but a line or band takes at most %d", len(s.X), maxLinePoints)
	}
	return nil
}

// trace is a series with its look.
type trace struct {
	Series
	colour color.NRGBA
	line   draw.LineStyle
	marker draw.GlyphStyle
}

func newTraces(series []Series) ([]trace, error) {
	if len(series) > maxSeries {
		return nil, fmt.Errorf("a figure holds at most %d series, not %d", maxSeries, len(series))
	}
	traces := make([]trace, len(series))
	var points, lines, marked int
	for i, s := range series {
		if err := s.check(); err != nil {
			return nil, fmt.Errorf("series %d (%.40q) %w", i+1, s.Name, err)
		}
		colour := colourOf(i, len(series))
		traces[i] = trace{s, colour,
			draw.LineStyle{Color: colour, Width: 1.4, Dashes: dashes[lines%len(dashes)]},
			draw.GlyphStyle{Color: colour, Radius: 2.6, Shape: markers[marked%len(markers)]}}
		if s.joined() {
			lines++
		}
		if s.marked() {
			marked++
		}
		points += len(s.X)
	}
	if points > maxPoints {
		return nil, fmt.Errorf("a figure holds at most %d points, not %d", maxPoints, points)
	}
	return traces, nil
}

const shadeAlpha = 48

func (t trace) key() key {
	return key{t.Name, func(c draw.Canvas) {
		middle := c.Center()
		if t.Style == Area || t.joined() && len(t.Low) > 0 {
			fillRectangle(c, translucent(t.colour, shadeAlpha), draw.Crop(c, 0, 0, 3, -3).Rectangle)
		}
		if t.joined() {
			c.StrokeLine2(t.line, c.Min.X, middle.Y, c.Max.X, middle.Y)
		}
		if t.marked() || t.Style == Cloud {
			c.DrawGlyphNoClip(t.marker, middle)
		}
	}}
}

// stretches returns the first and last-plus-one index of each run of points that pass the test.
func (t trace) stretches(test func(i int) bool) [][2]int {
	var runs [][2]int
	for i := range t.X {
		if !test(i) {
			continue
		}
		if last := len(runs) - 1; last >= 0 && runs[last][1] == i {
			runs[last][1]++
		} else {
			runs = append(runs, [2]int{i, i + 1})
		}
	}
	return runs
}

// paintShade draws what lies behind all lines: the area, the band or the error bars.
func (t trace) paintShade(f dataArea) {
	if t.Style == Area {
		t.paintBand(f, make([]float64, len(t.Y)), t.Y)
	}
	if len(t.Low) > 0 && t.joined() && len(t.X) > 1 {
		t.paintBand(f, t.Low, t.High)
		return
	}
	for i := range t.Low {
		if !math.IsNaN(t.X[i]) && !math.IsNaN(t.Low[i]) && !math.IsNaN(t.High[i]) {
			bar := []vg.Point{f.at(t.X[i], t.Low[i]), f.at(t.X[i], t.High[i])}
			f.stroke(draw.LineStyle{Color: t.colour, Width: 0.8}, bar)
		}
	}
}

func (t trace) paintBand(f dataArea, low, high []float64) {
	known := func(i int) bool {
		return numeric.Finite(f.x.position(t.X[i])) && !math.IsNaN(low[i]) && !math.IsNaN(high[i])
	}
	for _, run := range t.stretches(known) {
		lower, upper := f.path(t.X, low, run), f.path(t.X, high, run)
		for _, piece := range f.pieces(lower, upper) {
			outline := slices.Clone(lower[piece[0]:piece[1]])
			slices.Reverse(outline)
			outline = append(outline, upper[piece[0]:piece[1]]...)
			f.FillPolygon(translucent(t.colour, shadeAlpha), f.ClipPolygonXY(straighten(outline)))
		}
	}
}

func (t trace) paint(f dataArea) {
	for _, run := range t.stretches(func(i int) bool { return f.canShow(t.X[i], t.Y[i]) }) {
		points := f.path(t.X, t.Y, run)
		if t.joined() {
			f.stroke(t.line, points)
		}
		switch {
		case t.Style == Cloud:
			paintCloud(f, t.colour, f.visible(points, 0.75))
		case t.marked() || len(points) == 1: // A lone point has no line to show it.
			for _, p := range f.visible(points, 1) {
				f.DrawGlyphNoClip(t.marker, p)
			}
		}
	}
	t.paintBeyond(f)
}

func paintCloud(f dataArea, colour color.NRGBA, points []vg.Point) {
	const half = 0.55
	for some := range slices.Chunk(points, 500) {
		var dots vg.Path
		for _, p := range some {
			dots.Move(vg.Point{X: p.X - half, Y: p.Y})
			dots.Line(vg.Point{X: p.X + half, Y: p.Y})
		}
		f.SetLineStyle(draw.LineStyle{Color: translucent(colour, 150), Width: 2 * half})
		f.Stroke(dots)
	}
}

// paintBeyond marks the points that no range could hold.
func (t trace) paintBeyond(f dataArea) {
	marked := map[[2]int]bool{}
	for i, x := range t.X {
		if y := t.Y[i]; !math.IsNaN(x) && !math.IsNaN(y) && !f.canShow(x, y) {
			p := f.clamp(f.at(x, y))
			if cell := [2]int{int(p.X), int(p.Y)}; !marked[cell] {
				marked[cell] = true
				f.pointOutward(t.colour, f.at(x, y))
			}
		}
	}
}
