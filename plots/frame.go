package plots

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/frame"
)

// FrameDesign is a frame with what its assessment gave. [FrameCurves] draws the Result and
// [FrameAnthills] the Anthills; the other may be left out.
type FrameDesign struct {
	// Name stands above the drawing.
	Name     string
	Frame    frame.Frame
	Result   frame.Result
	Anthills []frame.Anthill
}

const (
	maxDesigns = 4
	// deepest is the greatest height of a diagram above its member.
	deepest = 30
	// labelRoom is the least length of a member that carries a label.
	labelRoom = 42
)

var memberLine = draw.LineStyle{Color: ink, Width: 1.1}

// sketch is a frame laid out on the page, with its lower left corner at the origin.
type sketch struct {
	design        FrameDesign
	nodes         map[string]vg.Point
	members       []pageMember
	width, height vg.Length
}

// pageMember is a member on the page. Its own y is to the left of along.
type pageMember struct {
	frame.Member
	start, along vg.Point // along is one metre of it
	length       float64
}

// at returns the place at a distance in metres from the start, and at an offset along its own y.
func (m pageMember) at(position float64, offset vg.Length) vg.Point {
	left := vg.Point{X: -m.along.Y, Y: m.along.X}.Scale(offset / distance(m.along, vg.Point{}))
	return m.start.Add(m.along.Scale(vg.Length(position))).Add(left)
}

func (m pageMember) pageLength() vg.Length { return distance(m.start, m.at(m.length, 0)) }

// newSketches lays the designs out to one scale, and returns the depth that suits their diagrams.
func newSketches(designs []FrameDesign) ([]sketch, vg.Length, error) {
	return sketchesWithin(460-50*float64(len(designs)), 460, designs...)
}

func sketchesWithin(widest, tallest float64, designs ...FrameDesign) ([]sketch, vg.Length, error) {
	if len(designs) == 0 || len(designs) > maxDesigns {
		return nil, 0, fmt.Errorf("a figure holds 1 to %d frames, not %d", maxDesigns, len(designs))
	}
	scale := math.Inf(1)
	for _, design := range designs {
		low, high := extent(design.Frame)
		scale = min(scale, widest/float64(high.X-low.X), tallest/float64(high.Y-low.Y))
	}
	if !(scale > 0) || math.IsInf(scale, 0) {
		return nil, 0, errors.New("a frame needs nodes at two or more places, with finite coordinates")
	}
	sketches := make([]sketch, len(designs))
	var lengths []vg.Length
	for i, design := range designs {
		var err error
		if sketches[i], err = newSketch(design, vg.Length(scale)); err != nil {
			return nil, 0, err
		}
		for _, m := range sketches[i].members {
			lengths = append(lengths, m.pageLength())
		}
	}
	slices.Sort(lengths)
	return sketches, min(max(0.33*lengths[len(lengths)/2], 4), deepest), nil
}

func extent(f frame.Frame) (low, high vg.Point) {
	for i, n := range f.Nodes {
		p := vg.Point{X: vg.Length(n.X), Y: vg.Length(n.Y)}
		if i == 0 {
			low, high = p, p
		}
		low, high = vg.Point{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, vg.Point{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	return low, high
}

func newSketch(design FrameDesign, scale vg.Length) (sketch, error) {
	low, high := extent(design.Frame)
	s := sketch{design: design, nodes: map[string]vg.Point{}, width: scale * (high.X - low.X), height: scale * (high.Y - low.Y)}
	for _, n := range design.Frame.Nodes {
		s.nodes[n.Name] = vg.Point{X: vg.Length(n.X), Y: vg.Length(n.Y)}.Sub(low).Scale(scale)
	}
	for _, m := range design.Frame.Members {
		start, hasStart := s.nodes[m.Start]
		end, hasEnd := s.nodes[m.End]
		if !hasStart || !hasEnd || start == end {
			return sketch{}, fmt.Errorf("member %.40q must join two nodes at different places, not %.40q and %.40q", m.Name, m.Start, m.End)
		}
		length := distance(start, end) / scale
		s.members = append(s.members, pageMember{m, start, end.Sub(start).Scale(1 / length), float64(length)})
	}
	if len(s.members) == 0 {
		return sketch{}, errors.New("the frame has no members")
	}
	return s, nil
}

// diagram is what a figure draws on one member, and the text that it sets beside the member's middle.
type diagram struct {
	paint func(c draw.Canvas)
	label string
	// labelOffset is along the member's own y.
	labelOffset vg.Length
}

// block draws the frame over one diagram a member.
func (s sketch) block(depth vg.Length, diagrams []diagram) block {
	const narrowest = 300 // leaves room for the notes under a slender frame
	margin := depth + 16
	side := max(margin, (narrowest-s.width)/2)
	drawing := block{s.width + 2*side, s.height + 2*margin, func(c draw.Canvas) {
		c.Push()
		defer c.Pop()
		c.Translate(c.Min.Add(vg.Point{X: side, Y: margin}))
		for _, d := range diagrams {
			if d.paint != nil {
				d.paint(c)
			}
		}
		for _, n := range s.design.Frame.Nodes {
			paintSupport(c, s.nodes[n.Name], n.Support, s.inward(n))
		}
		for i, m := range s.members {
			m.paint(c)
			m.label(c, diagrams[i])
		}
	}}
	return column(0, paragraph(labelText, s.design.Name, drawing.width), drawing)
}

// inward returns the direction in which a support's symbol faces: up, or along the first member of a fixed end.
func (s sketch) inward(n frame.Node) float64 {
	if n.Support.HoldRotation && n.Support.HoldX && n.Support.HoldY {
		for _, m := range s.members {
			if angle := math.Atan2(float64(m.along.Y), float64(m.along.X)); m.Start == n.Name {
				return angle - math.Pi/2
			} else if m.End == n.Name {
				return angle + math.Pi/2
			}
		}
	}
	if n.Support.HoldX && !n.Support.HoldY && n.Support.SpringY == 0 {
		return n.Support.Angle + math.Pi/2
	}
	return n.Support.Angle
}
