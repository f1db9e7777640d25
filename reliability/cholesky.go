package reliability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// cholesky is the lower triangular factor L of a correlation matrix, by rows. It is nil for independent variables.
// It keeps no long stretch of zeros, so a chain of variables in any order costs in step with its length.
// gonum's factors are dense or banded, cannot be interrupted, and would not say which row fails.
type cholesky [][]segment

// segment is a stretch of a row, from column first. The last of a row ends on the diagonal.
type segment struct {
	first  int
	values []float64
}

func (s segment) end() int { return s.first + len(s.values) }

// shortestGap is the fewest zeros that are worth a new segment.
const shortestGap = 32

// entry is an element of a correlation matrix, left of the diagonal.
type entry struct {
	column int
	rho    float64
}

// extend adds the row for the next variable. It reports false if the matrix is then not positive definite.
// work holds zeros, before and after.
func (l *cholesky) extend(entries []entry, work []float64) bool {
	const singular = 1e-12 // the variance left to a variable that is a combination of the others, by rounding
	i := len(*l)
	row, first := work[:i+1], i
	defer clear(row)
	for _, e := range entries {
		row[e.column], first = e.rho, min(first, e.column)
	}
	for j := first; j < i; j++ {
		for _, s := range (*l)[j] {
			if from, to := max(first, s.first), min(j, s.end()); from < to {
				row[j] -= dot(row[from:to], s.values[from-s.first:to-s.first])
			}
		}
		row[j] /= l.diagonal(j)
	}
	rest := 1 - dot(row[:i], row[:i])
	row[i] = math.Sqrt(rest)
	*l = append(*l, segmentsOf(row))
	return rest > singular
}

func segmentsOf(row []float64) (segments []segment) {
	first, end := 0, 0
	for j, value := range row {
		if value == 0 {
			continue
		}
		if j-end >= shortestGap {
			if end > 0 {
				segments = append(segments, segment{first, slices.Clone(row[first:end])})
			}
			first = j
		}
		end = j + 1
	}
	return append(segments, segment{first, slices.Clone(row[first:end])})
}

func (l cholesky) diagonal(j int) float64 {
	last := l[j][len(l[j])-1].values
	return last[len(last)-1]
}

// times returns element j of L u.
func (l cholesky) times(j int, u []float64) (z float64) {
	if l == nil {
		return u[j]
	}
	for _, s := range l[j] {
		z += dot(s.values, u[s.first:s.end()])
	}
	return z
}

// reads reports whether element j of L u depends on any of u[from:to].
func (l cholesky) reads(j, from, to int) bool {
	if l == nil {
		return from <= j && j < to
	}
	for _, s := range l[j] {
		if s.first < to && from < s.end() {
			return true
		}
	}
	return false
}

// addRow adds to dst a multiple of row j without its diagonal.
func (l cholesky) addRow(dst []float64, multiple float64, j int) {
	for _, s := range l[j] {
		end := min(j, s.end())
		floats.AddScaled(dst[s.first:end], multiple, s.values[:end-s.first])
	}
}

// slopeInU turns a gradient with respect to z = L u into that with respect to u, Lᵀ times it.
func (l cholesky) slopeInU(slope []float64) {
	for j := range l {
		l.addRow(slope, slope[j], j)
		slope[j] *= l.diagonal(j)
	}
}

// slopeInZ undoes slopeInU.
func (l cholesky) slopeInZ(slope []float64) {
	for j := range slices.Backward(l) {
		slope[j] /= l.diagonal(j)
		l.addRow(slope, -slope[j], j)
	}
}
