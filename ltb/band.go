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
		// Unrolled, since the search for an eigenvalue spends its time here. Entries beyond the reach are zero.
		inverse, r1, r2, r3, r4, r5, r6, r7 := 1/row[0], row[1], row[2], row[3], row[4], row[5], row[6], row[7]
		below := a[i:][:reach]
		if reach > 7 {
			below[7][0] -= r7 * inverse * r7
		}
		if k := r6 * inverse; reach > 6 {
			b := &below[6]
			b[0], b[1] = b[0]-k*r6, b[1]-k*r7
		}
		if k := r5 * inverse; reach > 5 {
			b := &below[5]
			b[0], b[1], b[2] = b[0]-k*r5, b[1]-k*r6, b[2]-k*r7
		}
		if k := r4 * inverse; reach > 4 {
			b := &below[4]
			b[0], b[1], b[2], b[3] = b[0]-k*r4, b[1]-k*r5, b[2]-k*r6, b[3]-k*r7
		}
		if k := r3 * inverse; reach > 3 {
			b := &below[3]
			b[0], b[1], b[2], b[3], b[4] = b[0]-k*r3, b[1]-k*r4, b[2]-k*r5, b[3]-k*r6, b[4]-k*r7
		}
		if k := r2 * inverse; reach > 2 {
			b := &below[2]
			b[0], b[1], b[2], b[3], b[4], b[5] = b[0]-k*r2, b[1]-k*r3, b[2]-k*r4, b[3]-k*r5, b[4]-k*r6, b[5]-k*r7
		}
		if k := r1 * inverse; reach > 1 {
			b := &below[1]
			b[0], b[1], b[2], b[3], b[4], b[5], b[6] = b[0]-k*r1, b[1]-k*r2, b[2]-k*r3, b[3]-k*r4, b[4]-k*r5, b[5]-k*r6, b[6]-k*r7
		}
	}
	return true
}

// solve overwrites x with a⁻¹ x, once a is factorised.
func (a band) solve(x []float64) {
	for i := range a {
		rest, ratio := x[i:][:a.reach(i)], x[i]/a[i][0]
		for k := 1; k < len(rest); k++ {
			rest[k] -= a[i][k] * ratio
		}
	}
	for i := len(a) - 1; i >= 0; i-- {
		rest, sum := x[i:][:a.reach(i)], x[i]
		for k := len(rest) - 1; k > 0; k-- {
			sum -= a[i][k] * rest[k]
		}
		x[i] = sum / a[i][0]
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
