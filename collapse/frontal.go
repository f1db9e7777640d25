package collapse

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

// matrix is symmetric, and is kept as the sum of its elements' matrices. It is factorised in place by
// Irons's frontal method ("A frontal solution program for finite element analysis", 1970).
// gonum's band Cholesky cannot go on past a negative pivot, and is slower at this width.
type matrix [][perElement]local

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
		for p := range m.pivots(e) {
			pivot := &front[p]
			if !(pivot[p] > 0) {
				unstable++
			}
			pivot[p] = 1 / pivot[p]
			for i := p + 1; i < perElement; i++ {
				row, ratio := &front[i], pivot[i]*pivot[p]
				for j := i; j < perElement; j++ {
					row[j] -= ratio * pivot[j]
				}
				pivot[i] = ratio
			}
		}
	}
	return unstable
}

// solve overwrites x with m⁻¹ x, once m is factorised.
func (m matrix) solve(x []float64) {
	for e := range m {
		part := of(x, e)
		for p := range m.pivots(e) {
			row, value := &m[e][p], part[p]
			for j := p + 1; j < perElement; j++ {
				part[j] -= row[j] * value
			}
		}
	}
	for e := len(m) - 1; e >= 0; e-- {
		part := of(x, e)
		for p := m.pivots(e) - 1; p >= 0; p-- {
			row := &m[e][p]
			sum := part[p] * row[p]
			for j := perElement - 1; j > p; j-- {
				sum -= row[j] * part[j]
			}
			part[p] = sum
		}
	}
}

// times sets product to m x.
func (m matrix) times(product, x []float64) {
	clear(product)
	for e := range m {
		to, from := of(product, e), of(x, e)
		for i := range perElement {
			row, sum := &m[e][i], 0.0
			for j := range row {
				sum += row[j] * from[j]
			}
			to[i] += sum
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
