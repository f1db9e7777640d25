package reliability

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
)

// The derivatives of β follow Hohenbichler and Rackwitz, "Sensitivity and importance measures in structural
// reliability" (1986): the design point need not move, since β is least there.

// tangent is a point at which the search took a tangent plane, with the gain in β for a unit rise of g there.
// A smooth design point has one, and a corner one for each face.
type tangent struct {
	u, physical []float64 // the latter is ∂g/∂x, or nil where it is not known exactly
	weight      float64
}

// tangentAt must follow the call of gradient at u.
func (s *surface) tangentAt(u []float64, weight float64) tangent {
	t := tangent{u: append(s.vector()[:0], u...), weight: weight}
	if s.chained {
		t.physical = append(s.vector()[:0], s.physical...)
	}
	return t
}

// betaPerConstant returns the derivative of β with respect to the value of variable j, which has no scatter.
func (s *surface) betaPerConstant(c candidate, j int) (perValue float64) {
	for _, t := range c.tangents {
		if t.physical != nil && numeric.Finite(t.physical[j]) {
			perValue += t.weight * t.physical[j]
		} else {
			perValue += t.weight * s.slopeOfConstant(t.u, j)
		}
	}
	return perValue
}

// slopeOfConstant returns ∂g/∂x[j] by central differences. A constant may be a count or a switch
// that takes no other value, so the slope is zero where g jumps, is NaN or panics beside it.
func (s *surface) slopeOfConstant(u []float64, j int) float64 {
	if s.err != nil {
		return 0
	}
	s.place(u)
	value := s.x[j]
	step := s.step * cmp.Or(math.Abs(value), 1)
	var g [3]float64
	for k := range g {
		s.x[j] = value + float64(k-1)*step
		g[k] = s.margin(nil)
	}
	s.err = s.ctx.Err()
	if below, above := g[1]-g[0], g[2]-g[1]; math.Abs(above-below) < math.Abs(above+below)/2 {
		return (above + below) / (2 * step)
	}
	return 0
}

// family returns the distribution with d's mean and another standard deviation, where that changes its shape.
// It is nil for one that is only stretched.
func family(d dist.Distribution) func(sd float64) dist.Distribution {
	switch d.(type) {
	case dist.Lognormal:
		return func(sd float64) dist.Distribution { return dist.NewLognormal(d.Mean(), sd) }
	case dist.Gamma:
		return func(sd float64) dist.Distribution { return dist.NewGamma(d.Mean(), sd) }
	case dist.Weibull:
		return func(sd float64) dist.Distribution { return dist.NewWeibull(d.Mean(), sd) }
	case dist.Frechet:
		return func(sd float64) dist.Distribution { return dist.NewFrechet(d.Mean(), sd) }
	}
	return nil
}

// sdStep is the relative step of central differences in a standard deviation, whose error is its square.
const sdStep = 1e-4

// momentSlopes returns the derivatives of x = d.FromNormal(z) with respect to d's mean and standard deviation.
func momentSlopes(d dist.Distribution, z, x float64) (perMean, perSD float64) {
	mean, sd, withSD := d.Mean(), d.SD(), family(d)
	if withSD == nil {
		if perSD = (x - mean) / sd; !numeric.Finite(perSD) {
			perSD = 0
		}
		return 1, perSD
	}
	perSD = (withSD(sd*(1+sdStep)).FromNormal(z) - withSD(sd*(1-sdStep)).FromNormal(z)) / (2 * sdStep * sd)
	if !numeric.Finite(perSD) {
		return 0, 0
	}
	// Scaling the mean and the standard deviation together scales x.
	return (x - sd*perSD) / mean, perSD
}

// link holds the derivatives of the correlation of two normal variables: with respect to the correlation that
// the user gave, and, with that held, to the logarithm of each variable's coefficient of variation.
type link struct {
	Correlation
	variables [2]int
	perRho    float64
	perLogCOV [2]float64
}

// links differentiates Nataf's equation. It leaves out a correlation of zero that could have no other value.
func (m *nataf) links(ctx context.Context, correlations []Correlation) (links []link) {
	changes := make(map[int][]float64)
	for _, c := range correlations {
		if ctx.Err() != nil {
			return nil
		}
		i, j := m.index[c.A], m.index[c.B]
		l := link{Correlation: c, variables: [2]int{i, j}, perRho: math.Pi / 3 * math.Cos(math.Pi*c.Rho/6)}
		if !c.Rank {
			if m.expand(i) != nil || m.expand(j) != nil {
				continue
			}
			rho := m.normal[[2]int{max(i, j), min(i, j)}]
			l.perRho = 1 / mehlerSlope(m.series[i], m.series[j], rho)
			for k, own := range l.variables {
				if _, known := changes[own]; !known {
					changes[own] = m.seriesPerLogCOV(m.variables[own].Dist)
				}
				l.perLogCOV[k] = -l.perRho * mehler(changes[own], m.series[l.variables[1-k]], rho)
			}
		}
		links = append(links, l)
	}
	return links
}

// seriesPerLogCOV returns the derivatives of d's Hermite coefficients, or nil if its shape is fixed.
func (m *nataf) seriesPerLogCOV(d dist.Distribution) []float64 {
	withSD := family(d)
	if withSD == nil {
		return nil
	}
	above, below := m.seriesOf(withSD(d.SD()*(1+sdStep)), true), m.seriesOf(withSD(d.SD()*(1-sdStep)), true)
	change := make([]float64, min(len(above), len(below)))
	for k := range change {
		change[k] = (above[k] - below[k]) / (2 * sdStep)
	}
	return change
}

// addCorrelations gives a point the derivatives that act through the correlations.
// rise[j] is the gain in β for a unit shift of variable j's own normal variable.
func (s *surface) addCorrelations(point *DesignPoint, rise []float64, links []link) {
	for _, l := range links {
		// From β² = zᵀR⁻¹z, in which R⁻¹z = −β·rise.
		perNormalRho := -point.Beta * rise[l.variables[0]] * rise[l.variables[1]]
		point.Correlations = append(point.Correlations, CorrelationSensitivity{l.Correlation, perNormalRho*l.perRho + 0})
		for k, j := range l.variables {
			if perLogCOV := perNormalRho * l.perLogCOV[k]; perLogCOV != 0 {
				point.Variables[j].BetaPerMean -= perLogCOV / s.space.variables[j].Dist.Mean()
				point.Variables[j].BetaPerSD += perLogCOV / s.space.variables[j].Dist.SD()
			}
		}
	}
}
