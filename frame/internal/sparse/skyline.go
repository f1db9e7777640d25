package sparse

import "context"

// rowsPerCheck is how often a factorisation looks at its context: so many of the widest rows take a tenth of a second.
const rowsPerCheck = 16

// Skyline is a matrix with a profile or, once factorised, its L and D.
type Skyline struct {
	*Profile
	Entries, work []float64
	done          <-chan struct{}
}

// NewSkyline returns a matrix of zeros, whose factorisations fail once ctx has ended.
func NewSkyline(ctx context.Context, p *Profile) *Skyline {
	return &Skyline{p, make([]float64, p.Size()), make([]float64, len(p.Unknown)), ctx.Done()}
}

// Cancelled reports whether the matrix's context has ended.
func (m *Skyline) Cancelled() bool {
	select {
	case <-m.done:
		return true
	default:
		return false
	}
}

// Stencil lists where a spring of unit stiffness adds to the matrix, and the two weights whose product it adds.
type Stencil []struct {
	place       int
	row, column float64
}

// Stencil returns that of a spring that acts along a vector of the unknowns.
func (p *Profile) Stencil(f Vector) Stencil {
	stencil, n := make(Stencil, len(f)*(len(f)+1)/2), 0
	for _, a := range f {
		for _, b := range f {
			if i, j := p.Row[a.Index], p.Row[b.Index]; 0 <= j && j <= i {
				stencil[n].place, stencil[n].row, stencil[n].column = p.Diagonal[i]-i+j, a.Weight, b.Weight
				n++
			}
		}
	}
	return stencil[:n]
}

// Add adds the stiffness of a spring.
func (m *Skyline) Add(stiffness float64, stencil Stencil) {
	entries := m.Entries
	for _, t := range stencil {
		entries[t.place] += stiffness * t.row * t.column
	}
}

// lower returns the entries of row i from column from up to the diagonal, which is left out.
func (m *Skyline) lower(i, from int) []float64 {
	return m.Entries[m.Diagonal[i]-i+from : m.Diagonal[i]]
}

// Pivot returns the diagonal entry of a row: that of D, once the matrix is factorised.
func (m *Skyline) Pivot(i int) float64 { return m.Entries[m.Diagonal[i]] }

// Factorise replaces the matrix by L D Lᵀ (Bathe, Finite Element Procedures, 8.2.3), and reports whether it is positive definite.
func (m *Skyline) Factorise() bool {
	inverse := m.work
	for i, first := range m.first {
		if i%rowsPerCheck == rowsPerCheck-1 && m.Cancelled() {
			return false
		}
		row := m.lower(i, first)
		for k := 1; k < len(row); k++ {
			// Rows i and j overlap in the columns just before j.
			j := first + k
			overlap, end := min(k, j-m.first[j]), m.Diagonal[j]
			row[k] -= Dot(m.Entries[end-overlap:end], row[k-overlap:])
		}
		pivot := m.Pivot(i)
		for k, entry := range row {
			row[k] = entry * inverse[first+k]
			pivot -= entry * row[k]
		}
		if !(pivot > 0) {
			return false
		}
		m.Entries[m.Diagonal[i]], inverse[i] = pivot, 1/pivot
	}
	return true
}

// Solve sets dst to the displacements under the given forces, and returns the work that those do.
// Held unknowns are left alone.
func (m *Skyline) Solve(dst, forces []float64) (energy float64) {
	x := m.work
	for i, first := range m.first {
		x[i] = forces[m.Unknown[i]] - Dot(m.lower(i, first), x[first:])
	}
	for i, y := range x {
		x[i] = y / m.Pivot(i)
		energy += y * x[i]
	}
	for i := len(x) - 1; i >= 0; i-- {
		above, known := x[m.first[i]:i], x[i]
		for k, entry := range m.lower(i, m.first[i]) {
			above[k] -= entry * known
		}
		dst[m.Unknown[i]] = known
	}
	return energy
}

// Dot is short enough to inline, which on rows this short beats gonum's assembly.
// It keeps two sums, so that no addition waits for the one before.
func Dot(a, b []float64) (sum float64) {
	b = b[:len(a)]
	var odd float64
	i := 1
	for ; i < len(a); i += 2 {
		sum += a[i-1] * b[i-1]
		odd += a[i] * b[i]
	}
	if i == len(a) {
		sum += a[i-1] * b[i-1]
	}
	return sum + odd
}
