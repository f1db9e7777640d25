package plots

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// classes are listed safest first. Each colour shades
// where its class is met, from blue to red with falling lightness on either side of RC2's limit.
var classes = []struct {
	reliability.Class
	colour color.NRGBA
}{
	{reliability.RC3, rgb(0x92c5de)},
	{reliability.RC2, rgb(0xdcebf3)},
	{reliability.RC1, rgb(0xfddbc7)},
}

// contourPowers are the powers of ten of pf that get a line. Those left out would crowd the limits of the classes.
var contourPowers = []int{-1, -2, -3, -6, -7, -8, -10, -12}

var belowAllClasses = rgb(0xee9470)

// BetaTargets returns the least reliability indices of the classes RC1 to RC3 over 50 years (EN 1990 Table B2).
func BetaTargets() []Target {
	var targets []Target
	for _, class := range slices.Backward(classes) {
		targets = append(targets, Target{Name: class.String(), Value: class.Beta()})
	}
	return targets
}

// PfTargets returns the failure probabilities that correspond to [BetaTargets].
func PfTargets() []Target {
	targets := BetaTargets()
	for i := range targets {
		targets[i].Value = dist.Phi(-targets[i].Value)
	}
	return targets
}

// ReliabilityMap returns the contours of a failure probability over two parameters, shaded by the
// reliability class that it meets over 50 years (EN 1990 Table B2). pf[i][j] belongs to xs[i] and ys[j],
// which must rise. Contours are interpolated in β. The grid holds at most a million points.
func ReliabilityMap(x, y Axis, xs, ys []float64, pf [][]float64) Figure {
	z, err := negativeBetas(xs, ys, pf)
	if err != nil {
		return Figure{err: err}
	}
	f := Figure{X: x.spanning(xs), Y: y.spanning(ys)}
	for _, class := range classes {
		f.keys = append(f.keys, swatch(fmt.Sprintf("%s: β ≥ %g", class.String(), class.Beta()), class.colour))
	}
	f.keys = append(f.keys, swatch("below RC1", belowAllClasses))
	f.remarks = []string{"Contours are labelled with the probability of failure."}
	f.underlay = &underlay{x: xs, y: ys, height: 270, paint: func(area dataArea) {
		s := surface{z: z}
		for _, value := range xs {
			s.x = append(s.x, area.at(value, ys[0]).X)
		}
		for _, value := range ys {
			s.y = append(s.y, area.at(xs[0], value).Y)
		}
		paintClasses(area, s)
		paintContours(area, s)
	}}
	return f
}

// spanning fixes a free range to that of the rising values.
func (a Axis) spanning(values []float64) Axis {
	if a.Min == 0 && a.Max == 0 {
		a.Min, a.Max = values[0], values[len(values)-1]
	}
	return a
}

// negativeBetas checks a map and returns −β, which rises with pf, at each point.
func negativeBetas(xs, ys []float64, pf [][]float64) ([][]float64, error) {
	if len(xs) < 2 || len(ys) < 2 || len(xs) > maxPoints/len(ys) {
		return nil, fmt.Errorf("a map needs from 2 × 2 to %d points, not %d × %d", maxPoints, len(xs), len(ys))
	}
	for _, values := range [][]float64{xs, ys} {
		for i, value := range values {
			if !numeric.Finite(value) || i > 0 && value <= values[i-1] {
				return nil, fmt.Errorf("the coordinates of a map must be finite and rising, but number %d is %g", i+1, value)
			}
		}
	}
	if len(pf) != len(xs) {
		return nil, fmt.Errorf("the map has %d values of x but %d rows of pf", len(xs), len(pf))
	}
	const beyondFloat = 40 // stands for the infinite β of a pf of 0 or 1
	z := make([][]float64, len(xs))
	for i, row := range pf {
		if len(row) != len(ys) {
			return nil, fmt.Errorf("the map has %d values of y but %d of pf at x = %g", len(ys), len(row), xs[i])
		}
		for j, p := range row {
			if !(p >= 0 && p <= 1) {
				return nil, fmt.Errorf("pf is %g at x = %g, y = %g, but must lie between 0 and 1", p, xs[i], ys[j])
			}
			z[i] = append(z[i], min(max(dist.InversePhi(p), -beyondFloat), beyondFloat))
		}
	}
	return z, checkRoughness(z)
}

// checkRoughness refuses a map that is all speckle, whose contours would say nothing and take minutes to draw.
func checkRoughness(z [][]float64) error {
	const maxCrossings = 400
	var levels []float64
	for _, class := range classes {
		levels = append(levels, -class.Beta())
	}
	for _, power := range contourPowers {
		levels = append(levels, dist.InversePhi(math.Pow10(power)))
	}
	var crossings float64
	count := func(a, b float64, cells int) {
		for _, level := range levels {
			if (a > level) != (b > level) {
				crossings += 1 / float64(cells)
			}
		}
	}
	for i := 1; i < len(z); i++ {
		for j := 1; j < len(z[i]); j++ {
			count(z[i][j], z[i-1][j], len(z[i]))
			count(z[i][j], z[i][j-1], len(z))
		}
	}
	if crossings > maxCrossings {
		return fmt.Errorf("the contours cross the map %.0f times, but the limit is %d; take more samples or fewer points", crossings, maxCrossings)
	}
	return nil
}

// shadeAt returns the colour just on the unsafe side of a reliability index.
func shadeAt(beta float64) color.NRGBA {
	for _, class := range classes {
		if beta > class.Beta() {
			return class.colour
		}
	}
	return belowAllClasses
}

func paintClasses(area dataArea, s surface) {
	fill := func(beta float64) {
		var region vg.Path
		for _, o := range s.outlines(-beta) {
			for k, p := range area.ClipPolygonXY(straighten(o.points)) {
				if k == 0 {
					region.Move(p)
				} else {
					region.Line(p)
				}
			}
		}
		if len(region) > 0 {
			area.SetColor(shadeAt(beta))
			area.Fill(region)
		}
	}
	fill(math.Inf(1))
	for _, class := range classes {
		fill(class.Beta())
	}
}
