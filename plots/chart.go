package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/internal/numeric"
)

// The size of the data area, in points.
const (
	areaWidth  = 340
	areaHeight = 230
)

const (
	tickLength = 3.5
	labelGap   = 3
	maxTargets = 12
	// widestName bounds the names of targets and of rows of bars.
	widestName = 130
)

// underlay is a drawing on the axes that is not a series.
type underlay struct {
	// x and y are values that the ranges must hold.
	x, y []float64
	// width and height replace the usual size of the data area where they are not zero.
	width, height vg.Length
	paint         func(f dataArea)
	// annotate, if set, writes over the target lines.
	annotate func(f dataArea)
}

// chart is a checked figure with its ranges settled.
type chart struct {
	underlay
	x, y    scale
	traces  []trace
	targets []Target
	extra   []key
	remarks []string
}

func newChart(f Figure) (*chart, error) {
	c := &chart{targets: f.Targets, extra: f.keys, remarks: slices.Clone(f.remarks)}
	if f.underlay != nil {
		c.underlay = *f.underlay
	}
	c.width, c.height = cmp.Or(vg.Length(f.Width), c.width, areaWidth), cmp.Or(vg.Length(f.Height), c.height, areaHeight)
	for _, size := range []float64{f.Width, f.Height} {
		if size != 0 && !(size >= 50 && size <= 2000) {
			return nil, fmt.Errorf("a chart's width and height must be from 50 to 2000 points, not %g", size)
		}
	}
	var err error
	if c.traces, err = newTraces(f.Series); err != nil {
		return nil, err
	}
	if len(f.Targets) > maxTargets {
		return nil, fmt.Errorf("a figure holds at most %d targets, not %d", maxTargets, len(f.Targets))
	}
	xs, ys := [][]float64{c.underlay.x}, [][]float64{c.underlay.y}
	for _, s := range f.Series {
		xs, ys = append(xs, s.X), append(ys, s.Y, s.Low, s.High)
		if s.Style == Area {
			ys = append(ys, []float64{0})
		}
	}
	for _, t := range f.Targets {
		axis, values := f.Y, &ys
		if t.Vertical {
			axis, values = f.X, &xs
		}
		if !numeric.Finite(axis.position(t.Value)) && numeric.Finite(axis.position(1)) {
			return nil, fmt.Errorf("the target %.40q is at %g, which its axis cannot show", t.Name, t.Value)
		}
		*values = append(*values, []float64{t.Value})
	}
	if c.x, err = f.X.fit(xs...); err != nil {
		return nil, fmt.Errorf("x axis: %w", err)
	}
	if c.y, err = f.Y.fit(ys...); err != nil {
		return nil, fmt.Errorf("y axis: %w", err)
	}
	c.remarkOnLostPoints()
	return c, c.checkInk()
}

// checkInk refuses lines that would blot out the chart, and take minutes to draw.
func (c *chart) checkInk() error {
	const maxCrossings = 5000
	var crossings float64
	for _, t := range c.traces {
		if t.joined() {
			crossings += c.x.travel(t.X) + c.y.travel(t.Y) + c.y.travel(t.Low) + c.y.travel(t.High)
		}
	}
	if crossings > maxCrossings {
		return fmt.Errorf("the lines cross the chart %.0f times, but the limit is %d; draw them as Points or a Cloud", crossings, maxCrossings)
	}
	return nil
}

func (c *chart) remarkOnLostPoints() {
	var missing, beyond int
	for _, t := range c.traces {
		for i, x := range t.X {
			if math.IsNaN(x) || math.IsNaN(t.Y[i]) {
				missing++
			} else if !(dataArea{x: c.x, y: c.y}).canShow(x, t.Y[i]) {
				beyond++
			}
		}
	}
	if missing > 0 {
		c.remarks = append(c.remarks, fmt.Sprintf("Points left out because they have no value: %d.", missing))
	}
	if beyond > 0 {
		c.remarks = append(c.remarks, fmt.Sprintf(
			"Triangles at the edge mark points that are infinite, or not positive on a logarithmic axis: %d.", beyond))
	}
}

func (c *chart) keys() []key {
	keys := slices.Clone(c.extra)
	for _, t := range c.traces {
		keys = append(keys, t.key())
	}
	return keys
}

// shownTargets returns those of one direction that lie within range, in rising order.
func (c *chart) shownTargets(vertical bool) []Target {
	axis := c.y
	if vertical {
		axis = c.x
	}
	var shown []Target
	for _, t := range c.targets {
		if t.Vertical == vertical && axis.holds(axis.position(t.Value)) {
			t.Name = noteText.shorten(t.Name, widestName)
			shown = append(shown, t)
		}
	}
	slices.SortStableFunc(shown, func(a, b Target) int { return cmp.Compare(a.Value, b.Value) })
	return shown
}

// top returns the room above the data area.
func (c *chart) top() vg.Length {
	if len(c.shownTargets(true)) > 0 {
		return noteText.lineHeight() + labelGap
	}
	return tickText.size / 2
}

func (c *chart) block() block {
	overhang := c.x.widestLabel() / 2
	if c.x.named {
		overhang = 0
	}
	left := max(overhang, c.y.widestLabel()+tickLength+labelGap+c.y.titleRoom(c.height))
	right := overhang
	for _, t := range c.shownTargets(false) {
		right = max(right, noteText.width(t.Name)+labelGap+1)
	}
	bottom := tickLength + labelGap + c.x.labelRows(c.width)*tickText.lineHeight() + c.x.titleRoom(c.width)
	area := block{c.width, c.height, func(canvas draw.Canvas) { c.paintAll(dataArea{canvas, c.x, c.y}, left, bottom) }}
	return area.inset(left, c.top(), right, bottom)
}

func (c *chart) paintAll(f dataArea, left, bottom vg.Length) {
	f.paintGrid()
	if c.paint != nil {
		c.paint(f)
	}
	for _, t := range c.traces {
		t.paintShade(f)
	}
	c.paintTargets(f)
	if c.annotate != nil {
		c.annotate(f)
	}
	f.paintAxes(left, bottom)
	for _, t := range c.traces {
		t.paint(f)
	}
}

// paintTargets draws each line with its name in the margin, moved along where names would collide.
func (c *chart) paintTargets(f dataArea) {
	free := vg.Length(math.Inf(-1))
	for _, t := range c.shownTargets(false) {
		y := f.Y(c.y.share(c.y.position(t.Value)))
		f.StrokeLine2(targetLine, f.Min.X, y, f.Max.X, y)
		y = max(y, free)
		noteText.write(f.Canvas, vg.Point{X: f.Max.X + labelGap + 1, Y: y}, flushLeft, t.Name)
		free = y + noteText.size
	}
	free = f.Min.X
	for _, t := range c.shownTargets(true) {
		x, width := f.X(c.x.share(c.x.position(t.Value))), noteText.width(t.Name)
		f.StrokeLine2(targetLine, x, f.Min.Y, x, f.Max.Y)
		x = max(min(x-width/2, f.Max.X-width), free)
		noteText.write(f.Canvas, vg.Point{X: x + width/2, Y: f.Max.Y + labelGap + noteText.size/2}, centred, t.Name)
		free = x + width + 2*labelGap
	}
}
