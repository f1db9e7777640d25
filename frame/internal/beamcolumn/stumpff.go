package beamcolumn

import "math"

// integrals holds functions F₋₁ to F₅ of x, each the integral of the one before, where F₀ solves
// d²F/dx² + z F = 0. At z = 0, Fₙ is xⁿ/n!.
type integrals [7]float64

// curve returns Fₙ and its derivatives, for n from 2 to 5.
func (l *integrals) curve(n int) Curve { return Curve{l[n+1], l[n], l[n-1], l[n-2]} }

var inverseFactorial = func() (table [28]float64) {
	table[0] = 1
	for n := 1; n < len(table); n++ {
		table[n] = table[n-1] / float64(n)
	}
	return table
}()

// stumpff returns the integrals Fₙ = xⁿ cₙ(z x²), where cₙ are Stumpff's functions (Danby, Fundamentals of
// Celestial Mechanics, 6.9), for z x² ≥ −seriesLimit.
func stumpff(z, x float64) integrals {
	var c [6]float64
	if t := z * x * x; t <= seriesLimit {
		for n := 24; n >= 4; n -= 2 {
			c[4] = inverseFactorial[n] - t*c[4]
			c[5] = inverseFactorial[n+1] - t*c[5]
		}
		for n := 3; n >= 0; n-- {
			c[n] = inverseFactorial[n] - t*c[n+2]
		}
	} else {
		k := math.Sqrt(t)
		sin, cos := math.Sincos(k)
		c[0], c[1] = cos, sin/k
		for n := 2; n < len(c); n++ {
			c[n] = (inverseFactorial[n-2] - c[n-2]) / t
		}
	}
	x2 := x * x
	return integrals{-z * x * c[1], c[0], x * c[1], x2 * c[2], x2 * x * c[3], x2 * x2 * c[4], x2 * x2 * x * c[5]}
}

// influence returns the integrals whose F₀ jumps by one at x = 0, so that F₃ answers a unit force there.
// In strong tension they are those that die away on both sides, which cannot overflow.
func influence(z, x float64, past bool) integrals {
	if z >= -seriesLimit {
		if !past {
			return integrals{}
		}
		return stumpff(z, x)
	}
	k := math.Sqrt(-z)
	decay, rate, step := math.Exp(-k*math.Abs(x))/2, -k, 1.0
	if !past {
		decay, rate, step = -decay, k, 0
	}
	l := integrals{rate * decay, decay, decay / rate}
	for n := 2; n <= 5; n++ {
		l[n+1] = (step - l[n-1]) / z
		step *= x / float64(n-1)
	}
	return l
}
