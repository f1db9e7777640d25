package ltb

// band is a symmetric matrix by its upper band: entry [i][k] is in row i and column i + k.
// At this width gonum's Dpbtrf takes over twice as long, so the factorisation is here.
type band [][perElement]float64

// addProduct adds the matrix of the quadratic form weight·(p·u)(q·u) to the first rows.
func (a band) addProduct(weight float64, p, q *form) {
	if weight == 0 {
		return
	}
	for i := range perElement {
		row, pi, qi := &a[i], weight*p[i]/2, weight*q[i]/2
		if pi == 0 && qi == 0 {
			continue
		}
		for j := i; j < perElement; j++ {
			row[j-i] += pi*q[j] + qi*p[j]
		}
	}
}

// isolate clears a row and its column, and sets their diagonal entry.
func (a band) isolate(row int, diagonal float64) {
	for k := 1; k < perElement && k <= row; k++ {
		a[row-k][k] = 0
	}
	a[row] = [perElement]float64{diagonal}
}

// reach returns the number of entries of a row, which stop at the end of the next node.
func (a band) reach(row int) int { return min(perElement-row%perNode, len(a)-row) }

// factorise overwrites a with D U of a = Uᵀ D U. It stops with false if a is not positive definite.
func (a band) factorise() bool {
	for i := range a {
		row, reach := &a[i], a.reach(i)
		if !(row[0] > 0) {
			return false
		}
		inverse := 1 / row[0]
		for k := 1; k < reach; k++ {
			below, ratio := &a[i+k], row[k]*inverse
			for j, entry := range row[k:reach] {
				below[j] -= ratio * entry
			}
		}
	}
	return true
}

// solve overwrites x with a⁻¹ x, once a is factorised.
func (a band) solve(x []float64) {
	for i := range a {
		for k := 1; k < a.reach(i); k++ {
			x[i+k] -= a[i][k] / a[i][0] * x[i]
		}
	}
	for i := len(a) - 1; i >= 0; i-- {
		for k := 1; k < a.reach(i); k++ {
			x[i] -= a[i][k] * x[i+k]
		}
		x[i] /= a[i][0]
	}
}

func (a band) times(product, x []float64) {
	clear(product)
	for i := range a {
		product[i] += a[i][0] * x[i]
		for k := 1; k < a.reach(i); k++ {
			product[i] += a[i][k] * x[i+k]
			product[i+k] += a[i][k] * x[i]
		}
	}
}
