package dist

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Weibull is the two-parameter type III distribution of smallest values,
// F(x) = 1 − exp(−(x/scale)^shape) for x ≥ 0. [Shift] gives it another lower bound.
type Weibull struct {
	summary
	shape, scale float64
}

// NewWeibull returns the Weibull distribution with the given mean and standard deviation, both positive.
// It solves 1 + (sd/mean)² = Γ(1 + 2/shape)/Γ(1 + 1/shape)².
func NewWeibull(mean, sd float64) Weibull {
	power, err := powerOf(mean, sd, 50)
	return Weibull{summarise("Weibull", mean, sd, err), 1 / power, mean / math.Gamma(1+power)}
}

// NewWeibullNative returns the Weibull distribution with a positive shape and scale.
func NewWeibullNative(shape, scale float64) Weibull {
	mean := scale * math.Gamma(1+1/shape)
	return Weibull{summarise("Weibull", mean, mean*powerCOV(1/shape),
		plausible.Positive("shape", shape), plausible.Positive("scale", scale)), shape, scale}
}

// Native returns the shape and the scale.
func (d Weibull) Native() (shape, scale float64) { return d.value(d.shape), d.value(d.scale) }

// FromNormal returns the x for which F(x) = Φ(u).
func (d Weibull) FromNormal(u float64) float64 {
	return d.value(d.scale * math.Exp(-toReduced(-u)/d.shape))
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d Weibull) ToNormal(x float64) float64 {
	return d.value(-fromReduced(-d.shape * logRatio(x, d.scale)))
}

func (d Weibull) density(x float64) float64 {
	if x <= 0 {
		return densityAtBound(x, d.shape, 1/d.scale)
	}
	return reducedDensity(-d.shape*logRatio(x, d.scale)) * d.shape / x
}

// densityAtBound is the density at x ≤ 0 of a positive variable whose F(x) starts as x^shape.
func densityAtBound(x, shape, atShapeOne float64) float64 {
	if x < 0 {
		return 0
	}
	return atShapeOne * math.Pow(0, shape-1)
}

// Frechet is the type II distribution of largest values, F(x) = exp(−(x/scale)^−shape) for x > 0.
type Frechet struct {
	summary
	shape, scale float64
}

// NewFrechet returns the Fréchet distribution with the given mean and standard deviation, both positive.
// It solves 1 + (sd/mean)² = Γ(1 − 2/shape)/Γ(1 − 1/shape)².
func NewFrechet(mean, sd float64) Frechet {
	power, err := powerOf(mean, sd, -0.5+1e-7)
	return Frechet{summarise("Fréchet", mean, sd, err), -1 / power, mean / math.Gamma(1+power)}
}

// NewFrechetNative returns the Fréchet distribution with a positive shape and scale.
// Its standard deviation is +Inf for a shape of 2 or less, and so is its mean for one of 1 or less.
func NewFrechetNative(shape, scale float64) Frechet {
	mean, sd := math.Inf(1), math.Inf(1)
	if shape > 1 {
		mean = scale * math.Gamma(1-1/shape)
	}
	if shape > 2 {
		sd = mean * powerCOV(-1/shape)
	}
	if err := cmp.Or(plausible.Positive("shape", shape), plausible.Positive("scale", scale)); err != nil {
		return Frechet{summary: refuse("Fréchet", err)}
	}
	return Frechet{summary{name: "Fréchet", mean: mean, sd: sd}, shape, scale}
}

// Native returns the shape and the scale.
func (d Frechet) Native() (shape, scale float64) { return d.value(d.shape), d.value(d.scale) }

// FromNormal returns the x for which F(x) = Φ(u).
func (d Frechet) FromNormal(u float64) float64 {
	return d.value(d.scale * math.Exp(toReduced(u)/d.shape))
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d Frechet) ToNormal(x float64) float64 {
	return d.value(fromReduced(d.shape * logRatio(x, d.scale)))
}

func (d Frechet) density(x float64) float64 {
	if x <= 0 {
		return 0
	}
	return reducedDensity(d.shape*logRatio(x, d.scale)) * d.shape / x
}

// String describes the distribution for a report.
func (d Frechet) String() string {
	if math.IsInf(d.sd, 0) {
		return d.describe(" (shape %.5g, scale %.5g)", d.shape, d.scale)
	}
	return d.summary.String()
}

// powerCOV is the coefficient of variation of a standard exponential variable raised to a power:
// 1/shape makes it Weibull and −1/shape Fréchet.
func powerCOV(power float64) float64 {
	if math.Abs(power) > 0.1 {
		return math.Sqrt(math.Expm1(logGamma(1+2*power) - 2*logGamma(1+power)))
	}
	var sum float64
	for n := len(powerSeries) - 1; n >= 0; n-- {
		sum = powerSeries[n] - power*sum
	}
	return math.Sqrt(math.Expm1(power * power * sum))
}

// powerSeries expands (ln Γ(1 + 2s) − 2 ln Γ(1 + s))/s² in −s, since the difference cancels for a small s.
var powerSeries = func() (terms [24]float64) {
	for i := range terms {
		n := float64(i + 2)
		terms[i] = mathext.Zeta(n, 1) * (math.Exp2(n) - 2) / n
	}
	return terms
}()

// powerOf inverts powerCOV between zero and limit.
func powerOf(mean, sd, limit float64) (float64, error) {
	if err := cmp.Or(plausible.Positive("mean", mean), plausible.Positive("standard deviation", sd)); err != nil {
		return 0, err
	}
	const least = 1e-100
	cov, most := sd/mean, powerCOV(limit)
	if cov < least || cov > most {
		return 0, fmt.Errorf("the coefficient of variation is %g, but must be from %g to %.2g", cov, least, most)
	}
	size := numeric.FirstTrue(0, math.Abs(limit), func(s float64) bool { return powerCOV(math.Copysign(s, limit)) >= cov })
	return math.Copysign(size, limit), nil
}
