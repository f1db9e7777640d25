package kriging

import (
	"math"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/vec"
)

// farthest bounds a standardised input, so that no warp overflows however far out a sampler looks.
const farthest = 60

// input standardises one variable: its logarithm if it is positive, and otherwise itself.
type input struct {
	index         int
	logarithmic   bool
	centre, scale float64
}

// newInputs leaves out the constants.
func newInputs(variables []dist.Distribution) []input {
	var inputs []input
	for j, d := range variables {
		low, median, high := d.FromNormal(-2), d.FromNormal(0), d.FromNormal(2)
		if low == high { // nearly all the probability is at one value
			low, high = d.FromNormal(-8), d.FromNormal(8)
		}
		switch {
		case low == high:
		case d.FromNormal(-8) > 0:
			inputs = append(inputs, input{j, true, math.Log(median), math.Log(high/low) / 4})
		default:
			inputs = append(inputs, input{j, false, median, (high - low) / 4})
		}
	}
	return inputs
}

// standardise sets t to the standardised values of x. The two must not overlap.
func (in input) standardise(t, x []float64) {
	if in.logarithmic {
		vec.Log(t, x)
		x = t
	}
	for i, v := range x[:len(t)] {
		if t[i] = (v - in.centre) / in.scale; !(t[i] > -farthest) { // as is the logarithm of a negative number
			t[i] = -farthest
		} else if t[i] > farthest {
			t[i] = farthest
		}
	}
}

// bendPrior is the normal prior of the bend. For a positive variable the bend over the scale is
// Box and Cox's power, which is expected between the reciprocal and the square.
func (in input) bendPrior() (mean, sd float64) {
	const anyVariable = 0.05
	if in.logarithmic {
		return in.scale / 2, anyVariable + math.Min(in.scale, 0.5)
	}
	return 0, anyVariable
}

// bend sets z = (exp(κt) − 1)/κ (Manly, "Exponential Data Transformations", 1976), and overwrites t.
func bend(z, t []float64, kappa float64) {
	if math.Abs(kappa) < 1e-3 { // the difference would cancel
		vec.Cubic(z, t, [4]float64{0, 1, kappa / 2, kappa * kappa / 6})
		return
	}
	vec.Affine(t, t, kappa, 0)
	vec.Exp(z, t)
	vec.Affine(z, z, 1/kappa, -1/kappa)
}

// bendSlope is the derivative of z with respect to κ.
func bendSlope(z, t, kappa float64) float64 {
	if math.Abs(kappa) < 1e-3 {
		return t * t * (0.5 + kappa*t/3)
	}
	return (t*(1+kappa*z) - z) / kappa
}

// output warps the function's values: linearly within width of the centre and logarithmically beyond
// (Snelson, Rasmussen and Ghahramani, "Warped Gaussian Processes", 2004). It keeps zero and the sign.
type output struct{ centre, width float64 }

// gain makes the slope one at zero.
func (o output) gain() float64 { return math.Hypot(o.width, o.centre) }

func (o output) warp(g float64) float64 {
	return o.gain() * (math.Asinh((g-o.centre)/o.width) + math.Asinh(o.centre/o.width))
}

func (o output) unwarp(y float64) float64 {
	const largest = 300 // of an exponent that stays finite
	half := max(-largest, min(largest, y/o.gain())) / 2
	// The difference of two sinh, as a product that keeps the sign of a tiny y.
	return 2 * o.width * math.Cosh(half-math.Asinh(o.centre/o.width)) * math.Sinh(half)
}

// logSlope is the logarithm of the warp's derivative at g.
func (o output) logSlope(g float64) float64 {
	return math.Log(o.gain() / math.Hypot(o.width, g-o.centre))
}
