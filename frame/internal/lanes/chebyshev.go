package lanes

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

const (
	// fitNodes is the number of Chebyshev nodes, and so bounds the degree.
	fitNodes = 32
	// farFromZero is the |z| beyond which powers of z itself would cancel.
	farFromZero = 15
)

// interval is the range of z over which an element's exact functions are replaced by polynomials.
type interval struct{ low, high float64 }

// origin is the z from which the polynomials' variable is measured.
func (s interval) origin() float64 {
	if max(-s.low, s.high) > farFromZero {
		return (s.low + s.high) / 2
	}
	return 0
}

// chebyshev[k][j] is the polynomial Tₖ at node j.
var chebyshev = func() (table [fitNodes][fitNodes]float64) {
	for k := range table {
		for j := range table[k] {
			table[k][j] = math.Cos(math.Pi * float64(k) * (float64(j) + 0.5) / fitNodes)
		}
	}
	return table
}()

func (s interval) node(j int) float64 { return stiffness.Between(s.low, s.high, (1+chebyshev[1][j])/2) }

// polynomial is a function of z − origin, with its constant term first.
type polynomial struct {
	coefficients []float64
	// bound is no less than its size anywhere in the interval.
	bound float64
}

// fit returns the polynomial of least degree that is within tolerance of a function with the given
// values at the nodes. It fails when the Chebyshev series has not died away well before its end
// (Trefethen, Approximation Theory and Approximation Practice).
func (s interval) fit(values *[fitNodes]float64, tolerance float64) (p polynomial, ok bool) {
	var series [fitNodes]float64
	for k := range series {
		series[k] = sparse.Dot(chebyshev[k][:], values[:]) * 2 / fitNodes
	}
	series[0] /= 2
	terms, dropped := fitNodes, 0.0
	for ; terms > 0 && dropped+math.Abs(series[terms-1]) <= tolerance; terms-- {
		dropped += math.Abs(series[terms-1])
	}
	if s.low == s.high {
		terms = min(terms, 1)
	}
	if terms > fitNodes-4 {
		return polynomial{}, false
	}
	// Tₖ₊₁ = 2t·Tₖ − Tₖ₋₁, in powers of x, where t = slope·x + shift.
	slope := 2 / (s.high - s.low)
	shift := slope * (s.origin() - (s.low+s.high)/2)
	var previous, current [fitNodes]float64
	current[0], p.coefficients = 1, make([]float64, terms)
	for k, c := range series[:terms] {
		p.bound += math.Abs(c)
		var next [fitNodes]float64
		weight := min(float64(k+1), 2)
		for i, t := range current[:k+1] {
			p.coefficients[i] += c * t
			next[i] += weight*shift*t - previous[i]
			next[i+1] = weight * slope * t
		}
		previous, current = current, next
	}
	return p, true
}
