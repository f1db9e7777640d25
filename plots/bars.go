package plots

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/steelrel/steelrel/reliability"
)

const maxBars = 120

// Bars returns grouped bars, such as β by site, each with its value. Every series has one Y for
// each group; only its Name and Y are used. A figure holds at most 120 bars.
func Bars(y Axis, groups []string, series ...Series) Figure {
	if bars := len(groups) * len(series); bars == 0 || bars > maxBars {
		return Figure{err: fmt.Errorf("a figure holds 1 to %d bars, not %d groups of %d", maxBars, len(groups), len(series))}
	}
	f := Figure{X: categories(groups), Y: y}
	const narrowestBar = 22
	u := &underlay{y: []float64{0}, width: max(areaWidth, vg.Length(len(groups)*(len(series)+1)*narrowestBar))}
	for i, s := range series {
		if len(s.Y) != len(groups) {
			return Figure{err: fmt.Errorf("series %d (%.40q) has %d values for %d groups", i+1, s.Name, len(s.Y), len(groups))}
		}
		for _, value := range s.Y {
			u.y = append(u.y, value, 1.07*value) // room for the value over the bar
			if y.Log {
				u.y = append(u.y, value/2, 2*value)
			}
		}
		f.keys = append(f.keys, swatch(s.Name, colourOf(i, len(series))))
	}
	u.paint = func(area dataArea) {
		eachBar(area, series, func(i int, _ float64, bar vg.Rectangle) {
			fillRectangle(area.Canvas, colourOf(i, len(series)), bar)
		})
		area.stroke(axisLine, []vg.Point{area.at(-1, 0), area.at(maxBars, 0)})
	}
	u.annotate = func(area dataArea) {
		eachBar(area, series, func(_ int, value float64, bar vg.Rectangle) { labelBar(area, bar, value) })
	}
	f.underlay = u
	return f
}

// categories returns an axis with the names at 0, 1, 2 and so on.
func categories(names []string) Axis {
	axis := Axis{Min: -0.5, Max: float64(len(names)) - 0.5, named: true}
	for i, name := range names {
		axis.ticks = append(axis.ticks, tick{float64(i), name})
	}
	return axis
}

// eachBar visits the bars, which run from Min at the base to Max. A value that no bar could show has one of no height.
func eachBar(area dataArea, series []Series, visit func(series int, value float64, bar vg.Rectangle)) {
	width := 1 / float64(len(series)+1)
	for i, s := range series {
		for group, value := range s.Y {
			centre, height := float64(group)+width*(float64(i)-float64(len(series)-1)/2), value
			if !area.canShow(centre, value) {
				height = 0
			}
			visit(i, value, vg.Rectangle{Min: area.clamp(area.at(centre-0.48*width, 0)), Max: area.clamp(area.at(centre+0.48*width, height))})
		}
	}
}

func labelBar(area dataArea, bar vg.Rectangle, value float64) {
	offset := 0.8 * noteText.size
	if bar.Max.Y < bar.Min.Y {
		offset = -offset
	}
	value /= cmp.Or(area.y.Scale, 1)
	text := number(value, 3)
	if size := math.Abs(value); size >= 0.1 && size < 99 {
		text = withMinus(fmt.Sprintf("%#.3g", value))
	}
	area.label(vg.Point{X: (bar.Min.X + bar.Max.X) / 2, Y: min(max(bar.Max.Y+offset, area.Min.Y+6), area.Max.Y-6)}, text)
}

// Sensitivities returns the sensitivity factors α of a design point as bars, the largest on top.
// Of more than 20 variables it shows the 20 largest, and says what the others add up to.
func Sensitivities(point reliability.DesignPoint) Figure {
	const shown, rowHeight = 20, 17
	values := point.Variables
	if len(values) == 0 {
		return Figure{err: fmt.Errorf("the design point has no variables")}
	}
	for _, v := range values {
		if !(math.Abs(v.Alpha) <= 1+tickSlack) {
			return Figure{err: fmt.Errorf("the sensitivity factor of %.40q is %g, but must lie between -1 and 1", v.Name, v.Alpha)}
		}
	}
	values = point.Ranking()
	f := Figure{
		X:    Axis{Label: "Sensitivity factor α", Min: -1.2, Max: 1.2},
		keys: []key{swatch("resistance", palette[0]), swatch("load", palette[1])},
	}
	if len(values) > shown {
		var rest float64
		for _, v := range values[shown:] {
			rest += v.Alpha * v.Alpha
		}
		f.remarks = []string{fmt.Sprintf("The other %d variables have Σα^{2} = %s.", len(values)-shown, number(rest, 2))}
		values = values[:shown]
	}
	slices.Reverse(values)
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = tickText.shorten(v.Name, widestName)
	}
	f.Y = categories(names)
	f.underlay = &underlay{height: vg.Length(max(len(values), 3) * rowHeight), paint: func(area dataArea) {
		for i, v := range values {
			paintFactor(area, float64(i), v.Alpha)
		}
		area.stroke(axisLine, []vg.Point{area.at(0, -1), area.at(0, shown)})
	}}
	return f
}

func paintFactor(area dataArea, place, alpha float64) {
	colour, align, offset := palette[0], vg.Length(flushLeft), vg.Length(labelGap)
	if alpha < 0 {
		colour, align, offset = palette[1], flushRight, -labelGap
	}
	bar := vg.Rectangle{Min: area.clamp(area.at(0, place-0.35)), Max: area.clamp(area.at(alpha, place+0.35))}
	fillRectangle(area.Canvas, colour, bar)
	end := area.clamp(area.at(alpha, place))
	noteText.write(area.Canvas, vg.Point{X: end.X + offset, Y: end.Y}, align, withMinus(fmt.Sprintf("%.2f", alpha)))
}
