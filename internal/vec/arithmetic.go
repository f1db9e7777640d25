package vec

import "math"

// Affine sets dst[i] = scale·x[i] + shift. dst may be x.
func Affine(dst, x []float64, scale, shift float64) {
	x = x[:len(dst)]
	if active == pureGo {
		for i := range dst {
			dst[i] = float64(scale*x[i]) + shift // Never fused, as in drawAngles.
		}
		return
	}
	n := vectorLength(len(dst))
	if n > 0 {
		affineVector(dst[:n], x, scale, shift)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = math.FMA(scale, x[i], shift)
	}
}

// Cubic sets dst[i] to the polynomial in x[i] whose coefficients are c, the constant term first. dst may be x.
func Cubic(dst, x []float64, c [4]float64) {
	x = x[:len(dst)]
	if active == pureGo {
		for i, v := range x {
			dst[i] = c[0] + v*(c[1]+v*(c[2]+v*c[3]))
		}
		return
	}
	n := vectorLength(len(dst))
	if n > 0 {
		cubicVector(dst[:n], x, c)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = math.FMA(math.FMA(math.FMA(c[3], x[i], c[2]), x[i], c[1]), x[i], c[0])
	}
}

// AddScaled adds scale·x[i] to dst[i].
func AddScaled(dst, x []float64, scale float64) {
	x = x[:len(dst)]
	if active == pureGo {
		for i := range dst {
			dst[i] += scale * x[i]
		}
		return
	}
	n := vectorLength(len(dst))
	if n > 0 {
		addScaledVector(dst[:n], x, scale)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = math.FMA(scale, x[i], dst[i])
	}
}

// CountNegative counts the values below zero, and reports whether any value is NaN.
func CountNegative(x []float64) (count int, hasNaN bool) {
	n := vectorLength(len(x))
	if n > 0 {
		var nanLanes int
		count, nanLanes = countNegativeVector(x[:n])
		hasNaN = nanLanes != 0
	}
	for _, v := range x[n:] {
		if v < 0 {
			count++
		}
		if math.IsNaN(v) {
			hasNaN = true
		}
	}
	return count, hasNaN
}

// HasNaN reports whether any value is NaN.
func HasNaN(x []float64) bool {
	_, hasNaN := CountNegative(x)
	return hasNaN
}

// ClearOfZero reports whether every value is finite and farther from zero than limit.
func ClearOfZero(x []float64, limit float64) bool {
	n := vectorLength(len(x))
	if n > 0 && clearOfZeroVector(x[:n], limit) != 0 {
		return false
	}
	for _, v := range x[n:] {
		if size := math.Abs(v); !(size > limit && size <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

// Outcomes are the results of a comparison of a with b.
type Outcomes struct{ Below, Same, Above float64 }

// Of returns the outcome for a and b, or NaN if either is NaN.
func (o Outcomes) Of(a, b float64) float64 {
	switch {
	case a < b:
		return o.Below
	case a == b:
		return o.Same
	case a > b:
		return o.Above
	}
	return math.NaN()
}

// Compare sets dst[i] = outcomes.Of(a[i], b[i]).
func Compare(dst, a, b []float64, outcomes Outcomes) {
	a, b = a[:len(dst)], b[:len(dst)]
	n := vectorLength(len(dst))
	if n > 0 {
		compareVector(dst[:n], a, b, outcomes)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = outcomes.Of(a[i], b[i])
	}
}

// If returns no when the condition is zero, NaN when it is NaN, and otherwise yes.
func If(condition, yes, no float64) float64 {
	switch {
	case condition == 0:
		return no
	case math.IsNaN(condition):
		return condition
	}
	return yes
}

// Choose sets dst[i] = If(condition[i], yes[i], no[i]).
func Choose(dst, condition, yes, no []float64) {
	condition, yes, no = condition[:len(dst)], yes[:len(dst)], no[:len(dst)]
	n := vectorLength(len(dst))
	if n > 0 {
		chooseVector(dst[:n], condition, yes, no)
	}
	for i := n; i < len(dst); i++ {
		dst[i] = If(condition[i], yes[i], no[i])
	}
}
