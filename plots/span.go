package plots

import (
	"cmp"
	"errors"
	"image/color"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// The size of a span on the page, in points. Its depth is not to scale.
const (
	spanWidth = 335
	spanDepth = 16
	// endRoom holds an axial force or an end moment, and nameRoom an action's name.
	endRoom, nameRoom = 56, 68
)

// MemberSketch returns a sketch of a member: for each action, the span with its supports, its restraints and the
// loads at their heights, beside the cross-section. The labels come from two functions of a value in SI units:
// show writes a load or a dimension with its unit, and along a distance along the span.
func MemberSketch(m member.Member, show func(value float64, kind unit.Kind) string, along func(length float64) string) Figure {
	if show == nil || along == nil {
		return Figure{err: errors.New("a member's sketch needs both functions that write its labels")}
	}
	resolved, err := m.Resolve()
	if err != nil {
		return Figure{err: err}
	}
	properties, _ := resolved.Shape.Properties() // Resolve has checked the shape.
	var rows []block
	positions := []float64{0, m.Length}
	for _, r := range resolved.Span.Restraints {
		positions = append(positions, r.Position)
	}
	for _, action := range resolved.Actions {
		e := elevation{Beam: action.Loads, depth: resolved.Shape.Depth(), shearCentre: properties.Zs, centroid: properties.Zc, show: show}
		e.drawSpan(action.Name)
		e.drawEndLoads()
		e.drawPointLoads()
		e.drawLineLoads()
		rows, positions = append(rows, e.block(nameRoom+endRoom, nameRoom+spanWidth+2*endRoom)), append(positions, e.positions...)
	}
	rows = append(rows, dimensionLine(positions, along))
	return Figure{Width: spanWidth, keys: restraintKeys(resolved.Span.Restraints), body: func() (block, error) {
		return row(8, column(7, rows...), crossSection(resolved.Shape, show)), nil
	}}
}

// elevation draws one action. Its origin is the left end of the underside.
type elevation struct {
	drawing
	ltb.Beam
	// shearCentre and centroid are heights above the underside.
	depth, shearCentre, centroid float64
	show                         func(float64, unit.Kind) string
	// positions are those of its loads.
	positions []float64
}

// at takes a height above the shear centre, and keeps it within a depth of the member.
func (e *elevation) at(position, height float64) vg.Point {
	return vg.Point{X: vg.Length(spanWidth * position / e.Length), Y: vg.Length(spanDepth * min(max((height+e.shearCentre)/e.depth, -1), 2))}
}

func (e *elevation) drawSpan(name string) {
	title := paragraph(smallText, smallText.shorten(name, 2.5*nameRoom), nameRoom)
	e.add(func(c draw.Canvas) {
		title.paintAt(c, vg.Point{X: -nameRoom - endRoom, Y: (spanDepth + title.height) / 2})
		outline := vg.Rectangle{Max: vg.Point{X: spanWidth, Y: spanDepth}}
		fillRectangle(c, faint, outline)
		strokeRectangle(c, axisLine, outline)
	}, (spanDepth-title.height)/2, (spanDepth+title.height)/2, spanDepth+2)
	for i, end := range []ltb.End{e.Left, e.Right} {
		x, outward := vg.Length(i*spanWidth), vg.Length(2*i-1)
		switch end.Support {
		case ltb.Free:
		case ltb.Fork:
			support := frame.Support{HoldX: i == 0, HoldY: true}
			e.add(func(c draw.Canvas) { paintSupport(c, vg.Point{X: x}, support, 0) }, -14)
		default:
			e.line(memberLine, vg.Point{X: x, Y: -6}, vg.Point{X: x, Y: spanDepth + 6})
			for y := vg.Length(-6); y < spanDepth+4; y += 3.5 {
				e.line(axisLine, vg.Point{X: x, Y: y + 3.5}, vg.Point{X: x + 4*outward, Y: y})
			}
		}
	}
	for _, r := range e.Restraints {
		e.add(func(c draw.Canvas) {
			paintTwistRestraint(c, vg.Point{X: e.at(r.Position, 0).X, Y: spanDepth / 2}, spanDepth/2+3, r.Twist)
			paintLateralRestraint(c, e.at(r.Position, r.Height), r.Lateral)
		}, -4, e.at(0, r.Height).Y-4, e.at(0, r.Height).Y+4)
	}
}

// paintLateralRestraint draws a disc, which is hollow for a spring.
func paintLateralRestraint(c draw.Canvas, at vg.Point, stiffness float64) {
	if stiffness > 0 {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: palette[1], Radius: 3.2, Shape: draw.CircleGlyph{}}, at)
	}
	if stiffness > 0 && stiffness < ltb.Rigid {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: color.White, Radius: 2, Shape: draw.CircleGlyph{}}, at)
	}
}

// paintTwistRestraint draws a bar across the depth, which is dashed for a spring.
func paintTwistRestraint(c draw.Canvas, at vg.Point, reach vg.Length, stiffness float64) {
	style := draw.LineStyle{Color: palette[1], Width: 2}
	if stiffness < ltb.Rigid {
		style.Dashes = []vg.Length{2, 1.5}
	}
	if stiffness > 0 {
		c.StrokeLine2(style, at.X, at.Y-reach, at.X, at.Y+reach)
	}
}

func restraintKeys(restraints []ltb.Restraint) (keys []key) {
	add := func(what string, stiffness float64, sample func(c draw.Canvas)) {
		name := what + map[bool]string{true: " held", false: " sprung"}[stiffness >= ltb.Rigid]
		if stiffness > 0 && !slices.ContainsFunc(keys, func(k key) bool { return k.name == name }) {
			keys = append(keys, key{name, sample})
		}
	}
	for _, r := range restraints {
		add("lateral movement", r.Lateral, func(c draw.Canvas) { paintLateralRestraint(c, c.Center(), r.Lateral) })
		add("twist", r.Twist, func(c draw.Canvas) { paintTwistRestraint(c, c.Center(), 6, r.Twist) })
	}
	return keys
}

func (e *elevation) drawEndLoads() {
	for i, moment := range e.EndMoments {
		end, outward := e.at(float64(i)*e.Length, e.centroid-e.shearCentre), vg.Length(2*i-1)
		beyond := func(x, y vg.Length) vg.Point { return end.Add(vg.Point{X: outward * x, Y: y}) }
		if moment != 0 {
			e.couple(end, 17, math.Pi*float64(1-i), (moment > 0) == (i == 1))
			e.label(e.show(math.Abs(moment), unit.Moment), beyond(endRoom/2, 23))
		}
		if e.Axial != 0 {
			tail, tip := beyond(endRoom-8, 0), beyond(5, 0)
			if e.Axial < 0 {
				tail, tip = tip, tail
			}
			e.arrow(forceLine, tail, tip)
			e.label(e.show(math.Abs(e.Axial), unit.Force), beyond(endRoom/2+6, map[bool]vg.Length{true: 8, false: -21}[moment == 0]))
		}
	}
}

// load draws an arrow between a load's place and a level above it.
func (e *elevation) load(style draw.LineStyle, at vg.Point, top vg.Length, size float64) {
	if size > 0 {
		e.arrow(style, vg.Point{X: at.X, Y: top}, at)
	} else if size < 0 {
		e.arrow(style, at, vg.Point{X: at.X, Y: top})
	}
}

// drawPointLoads works from the right, and lengthens an arrow whose label would meet another.
func (e *elevation) drawPointLoads() {
	forces := map[[2]float64]float64{}
	for _, l := range e.PointLoads {
		forces[[2]float64{l.Position, l.Height}] += l.Force
	}
	reach := vg.Length(20)
	if len(e.LineLoads) > 0 {
		reach = 32
	}
	places := slices.SortedFunc(maps.Keys(forces), func(a, b [2]float64) int { return slices.Compare(b[:], a[:]) })
	for i, place := range places {
		at, text := e.at(place[0], place[1]), e.show(math.Abs(forces[place]), unit.Force)
		top, x, half := max(at.Y, spanDepth)+reach, at.X, smallText.width(text)/2
		// The label keeps to the right of the arrows that are still to come.
		if i+1 < len(places) {
			x = max(x, e.at(places[i+1][0], 0).X+half+1)
		}
		const tier = 10
		var tiers []vg.Point
		for k := range 5 {
			tiers = append(tiers, vg.Point{X: x, Y: top + 6 + tier*vg.Length(k)})
		}
		top += tier * vg.Length(max(0, e.label(text, tiers...)))
		e.load(forceLine, at, top, forces[place])
		e.taken = append(e.taken, vg.Rectangle{Min: at.Sub(vg.Point{X: 1}), Max: vg.Point{X: at.X + 1, Y: top}})
		e.positions = append(e.positions, place[0])
	}
}

// drawLineLoads draws the sum of the loads at each height, so that any number of them fit.
func (e *elevation) drawLineLoads() {
	byHeight := map[float64][]ltb.LineLoad{}
	for _, l := range e.LineLoads {
		l.To = cmp.Or(l.To, e.Length)
		byHeight[l.Height] = append(byHeight[l.Height], l)
	}
	base := vg.Length(spanDepth)
	for _, height := range slices.Sorted(maps.Keys(byHeight)) {
		stretches, largest := sumLineLoads(byHeight[height])
		base = max(base, e.at(0, height).Y)
		for _, l := range stretches {
			top := func(share float64) vg.Point {
				return vg.Point{X: e.at(l.From+share*(l.To-l.From), 0).X, Y: base + 6 + vg.Length(10*math.Abs(l.Intensity+share*l.Rise)/largest)}
			}
			e.line(loadLine, top(0), top(1))
			arrows := math.Ceil(float64(top(1).X-top(0).X) / 16)
			for k := 0.0; k <= arrows && arrows > 0; k++ {
				e.load(loadLine, vg.Point{X: top(k / arrows).X, Y: e.at(0, height).Y}, top(k/arrows).Y, l.Intensity+k/arrows*l.Rise)
			}
			text := e.show(math.Abs(l.Intensity), unit.LineLoad)
			if l.Rise != 0 {
				text += " to " + e.show(math.Abs(l.Intensity+l.Rise), unit.LineLoad)
			}
			var places []vg.Point
			for _, share := range []float64{0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9} {
				places = append(places, vg.Point{X: top(share).X, Y: base + 23})
			}
			e.label(text, places...)
			e.positions = append(e.positions, l.From, l.To)
		}
		base += 26
	}
}

// sumLineLoads cuts loads into stretches that do not overlap, and returns their largest intensity too.
func sumLineLoads(loads []ltb.LineLoad) (stretches []ltb.LineLoad, largest float64) {
	var cuts []float64
	for _, l := range loads {
		cuts = append(cuts, l.From, l.To)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i := 1; i < len(cuts); i++ {
		sum := ltb.LineLoad{From: cuts[i-1], To: cuts[i]}
		for _, l := range loads {
			if slope := l.Rise / (l.To - l.From); l.From <= sum.From && sum.To <= l.To {
				sum.Intensity += l.Intensity + slope*(sum.From-l.From)
				sum.Rise += slope * (sum.To - sum.From)
			}
		}
		if sum.Intensity != 0 || sum.Rise != 0 {
			stretches, largest = append(stretches, sum), max(largest, math.Abs(sum.Intensity), math.Abs(sum.Intensity+sum.Rise))
		}
	}
	return stretches, largest
}

// dimensionLine marks positions, of which the first two are the ends, and names those that have room.
func dimensionLine(positions []float64, along func(float64) string) block {
	var d drawing
	d.line(axisLine, vg.Point{}, vg.Point{X: spanWidth})
	for i, position := range positions {
		if x := vg.Length(spanWidth * position / positions[1]); slices.Index(positions, position) == i {
			d.line(axisLine, vg.Point{X: x, Y: 3}, vg.Point{X: x, Y: -3})
			d.label(along(position), vg.Point{X: x, Y: -10})
		}
	}
	return d.block(nameRoom+endRoom, nameRoom+spanWidth+2*endRoom)
}

// crossSection draws a shape to scale, over its dimensions.
func crossSection(shape sections.Shape, show func(float64, unit.Kind) string) block {
	const size, width = 52, 76
	var d drawing
	var names []string
	var dimensions []float64
	var scale float64
	// plate fills a rectangle about the vertical axis, with corners of a radius.
	plate := func(colour color.Color, b, low, high, radius float64) {
		var outline []vg.Point
		for k := range 28 {
			sin, cos := math.Sincos(math.Pi / 2 * (float64(k/7) + float64(k%7)/6))
			x, y := []float64{1, -1, -1, 1}[k/7]*(b/2-radius), []float64{high - radius, low + radius}[k/14]
			outline = append(outline, vg.Point{X: vg.Length(scale * (x + radius*cos)), Y: vg.Length(scale * (y + radius*sin))})
		}
		d.add(func(c draw.Canvas) { c.FillPolygon(colour, slices.Compact(outline)) }, vg.Length(scale*high)+4)
	}
	switch s := shape.(type) {
	case sections.Section:
		b, tf := cmp.Or(s.BottomB, s.B), cmp.Or(s.BottomTf, s.Tf)
		scale, names, dimensions = size/max(s.H, s.B, b), []string{"h", "b", "t_{w}", "t_{f}", "r", "b_{2}", "t_{f2}"}, []float64{s.H, s.B, s.Tw, s.Tf, s.R, s.BottomB, s.BottomTf}
		plate(grey, s.Tw, 0, s.H, 0)
		plate(grey, s.B, s.H-s.Tf, s.H, 0)
		plate(grey, b, 0, tf, 0)
	case sections.Hollow:
		scale, names, dimensions = size/max(s.H, s.Width()), []string{"h", "b", "t"}, []float64{s.H, s.B, s.T}
		outer, inner := s.Radii()
		if s.Circular {
			outer, inner, names, dimensions = s.H/2, s.H/2-s.T, []string{"d", "t"}, []float64{s.H, s.T}
		}
		plate(grey, s.Width(), 0, s.H, outer)
		plate(color.White, s.Width()-2*s.T, s.T, s.H-s.T, inner)
	}
	for i, dimension := range dimensions {
		if dimension > 0 {
			d.label(names[i]+" "+show(dimension, unit.Length), vg.Point{Y: min(d.low, -4) - 7})
		}
	}
	return d.block(width/2, width)
}
