package ltb

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
)

// pencil is the eigenvalue problem stiffness·u = λ·geometric·u.
type pencil struct {
	stiffness, geometric, work band
	u, product                 []float64
}

// reset makes room for n unknowns, with matrices of zeros.
func (m *pencil) reset(n int) {
	m.stiffness, m.geometric, m.work = zeroed(m.stiffness, n), zeroed(m.geometric, n), zeroed(m.work, n)
	m.u, m.product = zeroed(m.u, n), zeroed(m.product, n)
}

func zeroed[S ~[]E, E any](s S, n int) S {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// stable reports whether stiffness − λ·geometric is positive definite, and leaves its factors in work.
func (m *pencil) stable(lambda float64) bool {
	work := m.work
	for i := range work {
		row, stiffness, geometric := &work[i], &m.stiffness[i], &m.geometric[i]
		for k := range row {
			row[k] = stiffness[k] - lambda*geometric[k]
		}
	}
	return work.factorise()
}

// lowest returns the lowest positive eigenvalue, from just below. The beam is stable for every λ
// from zero up to it and for none beyond, so bisection on stability can neither skip a mode,
// however close the next one is, nor find a negative one. The search starts at guess, by a relative step.
// An eigenvalue beyond limit is +Inf.
func (m *pencil) lowest(guess, step, limit float64) (float64, error) {
	const precision, farthest = 1e-7, 1e40
	if !m.stable(0) {
		return 0, diag.Errorf(diag.ErrInvalid, "restraint", "the beam is a mechanism: its restraints are too soft to hold it sideways")
	}
	if !math.IsInf(limit, 1) && m.stable(limit) {
		return math.Inf(1), nil
	}
	below, above := 0.0, math.Inf(1)
	for trial := guess; below < (1-precision)*above; step *= 4 {
		if !(guess/farthest < trial && trial < guess*farthest) {
			return 0, diag.Errorf(diag.ErrNotConverged, "", "no multiple of the loads is found at which the beam buckles")
		}
		if m.stable(trial) {
			below = trial
		} else {
			above = trial
		}
		switch {
		case below == 0:
			trial = above / (1 + step)
		case math.IsInf(above, 1):
			trial = below * (1 + step)
		default:
			trial = math.Sqrt(below) * math.Sqrt(above)
		}
	}
	return below, nil
}

// mode returns the eigenvector, by inverse iteration at the stable value that lowest gave.
func (m *pencil) mode(lambda float64) []float64 {
	m.stable(lambda)
	work, u, product := m.work, m.u, m.product
	for i := range u {
		u[i] = math.Sin(float64(i)*float64(i) + 1) // No symmetry, so it holds a part of every mode.
	}
	for range 4 {
		work.solve(u)
		floats.Scale(1/floats.Norm(u, math.Inf(1)), u)
		m.geometric.times(product, u)
		u, product = product, u
	}
	work.solve(u)
	return u
}
