package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/vec"
)

// The unknowns of an element are those of its left node, the stretch at each of its two
// integration points, and those of its right node. Each field is followed by its slope.
const (
	lateral  = 0
	twist    = 2
	vertical = 4
	perNode  = 6
	// stride is the distance from one node's unknowns to the next one's.
	stride     = perNode + 2
	perElement = stride + perNode
)

// local has a value for each unknown of one element.
type local [perElement]float64

// of returns an element's part of a vector.
func of(vector []float64, element int) *local { return (*local)(vector[element*stride:]) }

func asLocal(row *vec.FrontRow) *local { return (*local)(row[:]) }

// matrix is symmetric, and is kept as the sum of its elements' matrices. It is factorised in place by
// Irons's frontal method ("A frontal solution program for finite element analysis", 1970).
// gonum's band Cholesky cannot go on past a negative pivot, and is slower at this width.
type matrix []vec.Front

// pivots is the number of unknowns that an element is the last to touch.
func (m matrix) pivots(element int) int {
	if element == len(m)-1 {
		return perElement
	}
	return stride
}

// factorise overwrites the upper triangles with U of Uᵀ D U, and the diagonals with 1/D.
// It returns the number of pivots that are not positive, which is that of the unstable modes.
func (m matrix) factorise() (unstable int) {
	for e := range m {
		front := &m[e]
		if e > 0 {
			for i := range perNode {
				row, left := &front[i], &m[e-1][stride+i]
				for j := i; j < perNode; j++ {
					row[j] += left[stride+j]
				}
			}
		}
		front.Eliminate(m.pivots(e))
		for p := range m.pivots(e) {
			if inverse := front[p][p]; !(inverse > 0) || math.IsInf(inverse, 1) {
				unstable++
			}
		}
	}
	return unstable
}

// solve overwrites x with m⁻¹ x, once m is factorised.
func (m matrix) solve(x []float64) {
	for e := range m {
		m[e].Forward((*[perElement]float64)(of(x, e)), m.pivots(e))
	}
	for e := len(m) - 1; e >= 0; e-- {
		m[e].Backward((*[perElement]float64)(of(x, e)), m.pivots(e))
	}
}

// times sets product to m x.
func (m matrix) times(product, x []float64) {
	clear(product)
	for e := range m {
		var part vec.FrontRow
		part.Combine(of(x, e)[:], m[e][:])
		to := of(product, e)
		for i := range to {
			to[i] += part[i]
		}
	}
}

// setSum sets m to a + scale·b.
func (m matrix) setSum(a matrix, scale float64, b matrix) {
	for e := range m {
		for i := range perElement {
			for j := range perElement {
				m[e][i][j] = a[e][i][j] + scale*b[e][i][j]
			}
		}
	}
}
