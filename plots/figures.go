package plots

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// Buckling returns buckling curves and test points, as the reduction factor against the slenderness,
// under the bound of a perfect beam, min(1, 1/λ²). Make a curve's series with [Function].
func Buckling(series ...Series) Figure {
	f := Figure{X: Axis{Label: "Slenderness λ_{LT}"}, Y: Axis{Label: "Reduction factor χ_{LT}"}, Series: series}
	if len(series) == 0 {
		return f
	}
	bound := trace{Series: Series{Name: "perfect beam"}, line: axisLine}
	f.keys = []key{bound.key()}
	f.underlay = &underlay{x: []float64{0}, y: []float64{0, 1.05}, paint: func(area dataArea) {
		from, to := area.x.low, area.x.high
		if area.x.Log {
			from, to = math.Pow(10, from), math.Pow(10, to)
		}
		bound := Function("", from, to, func(slenderness float64) float64 { return min(1, 1/(slenderness*slenderness)) })
		area.stroke(axisLine, area.path(bound.X, bound.Y, [2]int{0, len(bound.X)}))
	}}
	return f
}

// Densities returns the probability densities of variables of one kind, such as a load and a
// resistance, between their 0.01 % and 99.99 % fractiles. A constant is a vertical line.
func Densities(x Axis, variables ...reliability.Variable) Figure {
	f := Figure{X: x, Y: Axis{Label: "Probability density"}}
	if x.Unit != "" {
		f.Y.Unit = "per " + x.Unit
	}
	if x.Scale > 0 {
		f.Y.Scale = 1 / x.Scale
	}
	for _, v := range variables {
		if err := dist.Validate(v.Dist); err != nil {
			return Figure{err: fmt.Errorf("variable %.40q: %w", v.Name, err)}
		}
		const reach = 3.72
		if low, high := v.Dist.FromNormal(-reach), v.Dist.FromNormal(reach); low == high {
			f.Targets = append(f.Targets, Target{Name: v.Name, Value: low, Vertical: true})
		} else {
			f.Series = append(f.Series, density(v, low, high))
		}
	}
	return f
}

// density takes even steps in x to draw the tails, and even steps in probability for a peak that is narrow beside them.
func density(v reliability.Variable, low, high float64) Series {
	const steps = 200
	var xs []float64
	for i := range steps + 1 {
		xs = append(xs, low+(high-low)*float64(i)/steps, v.Dist.FromNormal(dist.InversePhi((float64(i)+0.5)/(steps+1))))
	}
	slices.Sort(xs)
	s := Series{Name: v.Name, Style: Area, X: xs}
	for _, x := range xs {
		s.Y = append(s.Y, dist.Density(v.Dist, x))
	}
	return s
}

// Convergence returns the estimates of a growing sample, such as a sampler's progress reports,
// with their 95 % confidence intervals.
func Convergence(results []reliability.Result) Figure {
	s := Series{Name: "estimate with its 95 % confidence interval"}
	for i, r := range results {
		if r.Samples <= 0 {
			return Figure{err: fmt.Errorf("result %d has %d samples, but convergence needs the results of a sampler", i+1, r.Samples)}
		}
		s.X, s.Y = append(s.X, float64(r.Samples)), append(s.Y, r.Pf)
		s.Low, s.High = append(s.Low, r.CI95[0]), append(s.High, r.CI95[1])
	}
	return Figure{X: Axis{Label: "Samples", Log: true}, Y: Axis{Label: "Probability of failure", Log: true}, Series: []Series{s}}
}

// GumbelPaper returns annual maxima and the distributions fitted to them on probability paper,
// where a Gumbel distribution is a straight line. The i-th smallest of n maxima is plotted at the
// probability i/(n + 1). The X of a series added later is the reduced variate −ln(−ln F).
func GumbelPaper(y Axis, maxima []float64, fits ...reliability.Variable) Figure {
	if len(maxima) == 0 {
		return Figure{err: errors.New("there are no maxima to plot")}
	}
	if i := slices.IndexFunc(maxima, func(x float64) bool { return !numeric.Finite(x) }); i >= 0 {
		return Figure{err: fmt.Errorf("maximum %d is %g, but must be finite", i+1, maxima[i])}
	}
	reduced := func(probability float64) float64 { return -math.Log(-math.Log(probability)) }
	observed := Series{Name: "annual maxima", Style: Points, Y: slices.Sorted(slices.Values(maxima))}
	for i := range maxima {
		observed.X = append(observed.X, reduced(float64(i+1)/float64(len(maxima)+1)))
	}
	x := Axis{Label: "Return period", Unit: "years", Min: min(observed.X[0], -1.6) - 0.2, Max: max(observed.X[len(maxima)-1], 5.3) + 0.2}
	for _, years := range []float64{1.01, 1.1, 1.5, 2, 5, 10, 20, 50, 100, 200, 500, 1e3, 1e4, 1e5, 1e6} {
		x.ticks = append(x.ticks, tick{reduced(1 - 1/years), number(years, 3)})
	}
	f := Figure{X: x, Y: y, Series: []Series{observed}}
	for _, fit := range fits {
		if err := dist.Validate(fit.Dist); err != nil {
			return Figure{err: fmt.Errorf("fit %.40q: %w", fit.Name, err)}
		}
		f.Series = append(f.Series, Function(fit.Name, observed.X[0], x.Max, func(variate float64) float64 {
			return fit.Dist.FromNormal(-dist.InversePhi(-math.Expm1(-math.Exp(-variate))))
		}))
	}
	return f
}
