package dist

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/steelrel/steelrel/internal/plausible"
)

// GEV is the generalised extreme-value distribution of largest values,
// F(x) = exp(−(1 + shape (x − location)/scale)^(−1/shape)), as in Coles, "An introduction to statistical
// modeling of extreme values" (2001). A positive shape ξ gives a heavy upper tail, zero the Gumbel
// distribution, and a negative one an upper bound. SciPy's c is −ξ.
type GEV struct {
	summary
	location, scale, shape float64
}

const (
	// largestGEVShape is far past any record, and keeps the moments from overflowing.
	largestGEVShape = 20
	// gumbelShape is the size below which a shape changes no digit, and its square could underflow.
	gumbelShape = 1e-100
)

// NewGEV returns the distribution with the given location, a positive scale and a shape from −20 to 20.
// Its standard deviation is +Inf for a shape of 1/2 or more, and so is its mean for one of 1 or more.
func NewGEV(location, scale, shape float64) GEV {
	if err := cmp.Or(plausible.Finite("location", location), plausible.Positive("scale", scale),
		plausible.Require(math.Abs(shape) <= largestGEVShape, "shape", shape, "from -20 to 20")); err != nil {
		return GEV{summary: refuse("GEV", err)}
	}
	if math.Abs(shape) < gumbelShape {
		shape = 0
	}
	mean, sd := standardGEVMoments(shape)
	return GEV{summary{name: "GEV", mean: location + scale*mean, sd: scale * sd}, location, scale, shape}
}

// gevByMoments returns the GEV distribution with the given mean, standard deviation and shape.
func gevByMoments(mean, sd, shape float64) GEV {
	standard := NewGEV(0, 1, shape)
	if standard.unusable() {
		return standard
	}
	finiteSD := plausible.Require(shape < 0.5, "shape", shape, "below 0.5 for a finite standard deviation")
	if s := summarise("GEV", mean, sd, finiteSD); s.unusable() {
		return GEV{summary: s}
	}
	scale := sd / standard.sd
	return NewGEV(mean-scale*standard.mean, scale, shape)
}

// standardGEVMoments returns the moments for a location of 0 and a scale of 1.
func standardGEVMoments(shape float64) (mean, sd float64) {
	switch {
	case shape == 0:
		return eulerGamma, reducedSD
	case shape >= 1:
		return math.Inf(1), math.Inf(1)
	}
	logMean := logGamma(1 - shape)
	if math.Abs(shape) < 0.1 { // 1 − shape would lose digits, which the series of ln Γ keeps.
		var sum float64
		for n := 18.0; n >= 2; n-- {
			sum = mathext.Zeta(n, 1)/n + shape*sum
		}
		logMean = shape * (eulerGamma + shape*sum)
	}
	if mean = math.Expm1(logMean) / shape; shape >= 0.5 {
		return mean, math.Inf(1)
	}
	return mean, math.Exp(logMean) * powerCOV(-shape) / math.Abs(shape)
}

// Native returns the location, the scale and the shape.
func (d GEV) Native() (location, scale, shape float64) {
	return d.value(d.location), d.value(d.scale), d.value(d.shape)
}

// FromNormal returns the x for which F(x) = Φ(u).
func (d GEV) FromNormal(u float64) float64 {
	z := toReduced(u)
	if d.shape != 0 {
		z = math.Expm1(d.shape*z) / d.shape
	}
	return d.value(d.location + d.scale*z)
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d GEV) ToNormal(x float64) float64 { return d.value(fromReduced(d.reduced(x))) }

// reduced returns Gumbel's reduced variate, which is infinite past the bound.
func (d GEV) reduced(x float64) float64 {
	z := (x - d.location) / d.scale
	if d.shape == 0 {
		return z
	}
	return math.Log1p(max(d.shape*z, -1)) / d.shape
}

func (d GEV) density(x float64) float64 {
	y := d.reduced(x)
	if math.IsInf(y, 0) {
		return 0
	}
	return math.Exp(-(1+d.shape)*y-math.Exp(-y)) / d.scale
}

// String describes the distribution for a report.
func (d GEV) String() string {
	return d.describe(" (location %.5g, scale %.5g, shape %.5g)", d.location, d.scale, d.shape)
}
