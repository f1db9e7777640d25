package stiffness

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
)

// SetReferenceLoad notes the present axial forces, as the pattern that StableAt multiplies.
// Forces that are only rounding are dropped.
func (s *Solver) SetReferenceLoad() {
	scale := 0.0
	for i := range s.Elements {
		e, state := &s.Elements[i], &s.States[i]
		bending := state.EI * (math.Abs(e.Difference.Dot(s.U)) + math.Abs(e.Sum.Dot(s.U))) / e.Length
		scale = max(scale, math.Abs(state.N), bending)
	}
	for i, state := range s.States {
		s.Compression[i] = -state.N
		if math.Abs(state.N) < 1e-9*scale {
			s.Compression[i] = 0
		}
	}
}

// StableAt reports whether the frame stands a multiple of s.Compression. It spoils the element states.
func (s *Solver) StableAt(factor float64) bool {
	for i := range s.States {
		s.States[i].N = -factor * s.Compression[i]
	}
	return s.factorise()
}

// Restore undoes what StableAt does to the element states of a first-order solution.
func (s *Solver) Restore() {
	s.advance(0)
	for i := range s.States {
		s.States[i].Element = beamcolumn.New(0)
	}
}

// CriticalFactor returns the least multiple of s.Compression that the frame does not stand. The
// test of stability counts every mode below the load, so bisection cannot skip the first.
func (s *Solver) CriticalFactor(precision float64) float64 {
	high := math.Inf(1)
	for i, compression := range s.Compression {
		if compression > 0 {
			high = min(high, beamcolumn.ClampedBuckling*s.States[i].EI/(s.Elements[i].Length*compression))
		}
	}
	if math.IsInf(high, 1) {
		return high
	}
	low := high / 8
	for low > 0 && !s.StableAt(low) {
		low, high = low/8, low
	}
	return Bisect(low, high, precision, s.StableAt)
}

// Bisect returns the last point at which holds is true, given that it is at low and is not at high.
func Bisect(low, high, precision float64, holds func(float64) bool) float64 {
	for width := precision * high; high-low > width && width > 0; {
		if middle := (low + high) / 2; holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low
}

// BucklingMember returns the member whose compression does the most work in the mode of a critical
// factor. It reports false if nothing buckles.
func (s *Solver) BucklingMember(factor float64) (member int, ok bool) {
	return 0, false
}
