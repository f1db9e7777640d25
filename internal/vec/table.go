package vec

import (
	"math"
	"math/bits"
)

// Row holds a polynomial's coefficients, the constant term first. It fills one cache line.
type Row [8]float64

// MissingRow returns a row that sends its values to the table's exact function.
func MissingRow() Row { return Row{math.NaN()} }

// At evaluates the polynomial by Estrin's scheme, whose products do not wait for each other.
func (c *Row) At(t float64) float64 {
	s := t * t
	return c[0] + (t*c[1] + s*(c[2]+t*c[3]) + s*s*(c[4]+t*c[5]+s*(c[6]+t*c[7])))
}

// Table is a function stored as polynomials on equal intervals around zero.
type Table struct {
	rows    []Row
	density float64
	exact   func(float64) float64
}

// NewTable takes an odd number of rows, with the one for x = 0 in the middle. The row k places from
// it gives the function at x = (k + t)/density for t in [−½, ½]. The density is a power of two.
// exact serves beyond the rows and in missing ones.
func NewTable(rows []Row, density float64, exact func(float64) float64) *Table {
	// Go aligns a block whose size is a power of two, which keeps each row within a cache line.
	guarded := make([]Row, len(rows)+2, 1<<bits.Len(uint(len(rows)+1)))
	copy(guarded[1:], rows)
	guarded[0], guarded[len(rows)+1] = MissingRow(), MissingRow()
	return &Table{rows: guarded, density: density, exact: exact}
}

// LookUp sets dst[i] to the function at x[i], and reports whether any result is NaN.
// The two must not overlap.
func (t *Table) LookUp(dst, x []float64) (hasNaN bool) {
	x = x[:len(dst)]
	if active == pureGo {
		return t.lookUpGo(dst, x) && replaceNaN(dst, x, t.exact)
	}
	padded(dst, x, t.lookUpVector)
	return replaceNaN(dst, x, t.exact)
}

// lookUpGo gives NaN where there is no row, and reports whether it gave any.
func (t *Table) lookUpGo(dst, x []float64) (hasNaN bool) {
	// Adding and subtracting rounder rounds to the nearest integer, ties to even.
	const rounder = 0x1.8p52
	rows, density := t.rows, t.density
	// The low bits of the rounded sum count from the middle row. Those of NaN or a huge number are out of range.
	first := math.Float64bits(rounder) - uint64(len(rows)/2)
	dst = dst[:len(x)]
	for i, v := range x {
		place := v * density
		rounded, y := place+rounder, math.NaN()
		if row := math.Float64bits(rounded) - first; row < uint64(len(rows)) {
			y = rows[row].At(place - (rounded - rounder))
		}
		if dst[i] = y; math.IsNaN(y) {
			hasNaN = true
		}
	}
	return hasNaN
}
