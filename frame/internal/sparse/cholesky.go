package sparse

import (
	"math"
	"slices"
)

// Cholesky is a sparse lower triangular factor. Its rows and columns leave out the diagonal, and
// list the entries nearest to it last.
type Cholesky struct {
	Diagonal      []float64
	Rows, Columns []Vector
}

// NewCholesky takes a factorised matrix, and leaves out its zeros.
func NewCholesky(m *Skyline) Cholesky {
	n := len(m.first)
	c := Cholesky{make([]float64, n), make([]Vector, n), make([]Vector, n)}
	// One array holds all rows and one all columns, since growing each of a large factor's takes seconds.
	heights := make([]int, n)
	for i, first := range m.first {
		for j := first; j < i; j++ {
			heights[j]++
		}
	}
	rows, columns := make(Vector, len(m.Entries)), make(Vector, len(m.Entries))
	for i, first := range m.first {
		c.Diagonal[i] = math.Sqrt(m.Pivot(i))
		c.Rows[i], c.Columns[i], rows, columns = rows[:0], columns[:0], rows[i-first:], columns[heights[i]:]
		for k, entry := range m.lower(i, first) {
			if j := first + k; entry != 0 {
				c.Rows[i] = append(c.Rows[i], Entry{j, entry * c.Diagonal[j]})
				c.Columns[j] = append(c.Columns[j], Entry{i, entry * c.Diagonal[j]})
			}
		}
	}
	for _, column := range c.Columns {
		slices.Reverse(column)
	}
	return c
}
