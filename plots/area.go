package plots

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/internal/numeric"
)

// dataArea is the canvas inside the axes, with the scales that place values on it.
type dataArea struct {
	draw.Canvas
	x, y scale
}

func (f dataArea) at(x, y float64) vg.Point {
	return vg.Point{X: f.X(f.x.share(f.x.position(x))), Y: f.Y(f.y.share(f.y.position(y)))}
}

// canShow reports whether some range of the axes would hold the point.
func (f dataArea) canShow(x, y float64) bool {
	return numeric.Finite(f.x.position(x)) && numeric.Finite(f.y.position(y))
}

func (f dataArea) clamp(p vg.Point) vg.Point {
	return vg.Point{X: min(max(p.X, f.Min.X), f.Max.X), Y: min(max(p.Y, f.Min.Y), f.Max.Y)}
}

func (f dataArea) path(x, y []float64, run [2]int) []vg.Point {
	points := make([]vg.Point, 0, run[1]-run[0])
	for i := run[0]; i < run[1]; i++ {
		points = append(points, f.at(x[i], y[i]))
	}
	return points
}

// stroke draws the part of a line that lies within the axes.
func (f dataArea) stroke(style draw.LineStyle, points []vg.Point) {
	const slack = 0.01 // keeps a line that runs along an axis
	within := draw.Crop(f.Canvas, -slack, slack, -slack, slack)
	points = straighten(points)
	for _, piece := range f.pieces(points) {
		f.StrokeLines(style, within.ClipLinesXY(points[piece[0]:piece[1]])...)
	}
}

// pieces cuts lines of equally many points into ranges that share their end points. The rasteriser's
// time grows with the square of a jagged path's length; a smooth line stays in one piece.
func (f dataArea) pieces(lines ...[]vg.Point) [][2]int {
	const longest = 10 * areaWidth
	var ranges [][2]int
	var length vg.Length
	for start, i := 0, 1; i < len(lines[0]); i++ {
		for _, line := range lines {
			length += distance(f.clamp(line[i-1]), f.clamp(line[i]))
		}
		if length > longest || i == len(lines[0])-1 {
			ranges = append(ranges, [2]int{start, i + 1})
			start, length = i, 0
		}
	}
	return ranges
}

// visible returns the points within the axes, but only the first in each square of the given side.
func (f dataArea) visible(points []vg.Point, side vg.Length) []vg.Point {
	var kept []vg.Point
	taken := map[[2]int]bool{}
	for _, p := range points {
		cell := [2]int{int(p.X / side), int(p.Y / side)}
		if distance(p, f.clamp(p)) < 0.01 && !taken[cell] {
			taken[cell] = true
			kept = append(kept, p)
		}
	}
	return kept
}

// pointOutward draws a triangle at the edge that points to a place outside the axes.
func (f dataArea) pointOutward(colour color.Color, outside vg.Point) {
	tip := f.clamp(outside)
	back := tip.Sub(outside).Scale(6 / distance(tip, outside))
	side := vg.Point{X: -back.Y, Y: back.X}.Scale(0.55)
	f.FillPolygon(colour, []vg.Point{tip, tip.Add(back).Add(side), tip.Add(back).Sub(side)})
}

func distance(a, b vg.Point) vg.Length {
	return vg.Length(math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
}

// straighten drops the points of a line that cannot be told from the chord past them, which keeps files small.
func straighten(points []vg.Point) []vg.Point {
	const tolerance, longestChord = 0.03, 32
	var kept []vg.Point
	anchor := 0
	for i, p := range points {
		needed := i == 0 || i == len(points)-1 || i-anchor == longestChord
		for k := anchor + 1; k <= i && !needed; k++ {
			needed = offChord(points[k], points[anchor], points[i+1]) > tolerance
		}
		if needed {
			kept, anchor = append(kept, p), i
		}
	}
	return kept
}

// offChord returns the distance of p from the segment between a and b.
func offChord(p, a, b vg.Point) vg.Length {
	chord := b.Sub(a)
	if chord.Dot(chord) == 0 {
		return distance(p, a)
	}
	along := min(max(p.Sub(a).Dot(chord)/chord.Dot(chord), 0), 1)
	return distance(p, a.Add(chord.Scale(along)))
}

// label writes a small text on a white patch, so that no line runs through it.
func (f dataArea) label(centre vg.Point, text string) {
	half := vg.Point{X: noteText.width(text)/2 + 1, Y: 0.6 * noteText.size}
	fillRectangle(f.Canvas, color.White, vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)})
	textStyle{noteText.size, ink}.write(f.Canvas, centre, centred, text)
}
