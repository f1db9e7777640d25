package stiffness

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/internal/numeric"
)

// SetReferenceLoad notes the present axial forces, as the pattern that StableAt multiplies.
// Forces that are only rounding are dropped.
func (s *Solver) SetReferenceLoad() {
	const rounding = 1e-9
	scale := 0.0
	for i := range s.Elements {
		e, state := &s.Elements[i], &s.States[i]
		bending := state.EI * (math.Abs(e.Difference.Dot(s.U)) + math.Abs(e.Sum.Dot(s.U))) / e.Length
		scale = max(scale, math.Abs(state.N), bending)
	}
	for i, state := range s.States {
		s.Compression[i] = -state.N
		if math.Abs(state.N) < rounding*scale {
			s.Compression[i] = 0
		}
	}
}

// StableAt reports whether the frame stands a multiple of s.Compression. It spoils the element states.
// Ties are slack or taut as they would be under the loads, with the stiffness that is then left.
func (s *Solver) StableAt(factor float64) bool {
	for i := range s.States {
		s.States[i].N = -factor * s.Compression[i]
	}
	if len(s.Ties) == 0 || s.KeepSlack {
		return s.factorise()
	}
	copy(s.slackBefore, s.Slack)
	defer copy(s.Slack, s.slackBefore)
	return s.findSlack(s.step, func() Outcome {
		if s.resetTies(); !s.factorise() {
			return Buckled
		}
		s.Matrix.Solve(s.step, s.loads)
		return Solved
	}) == Solved
}

// Restore undoes what StableAt does to the element states of a first-order solution.
func (s *Solver) Restore() {
	s.resetTies()
	s.advance(0)
	for i := range s.States {
		s.States[i].Element = beamcolumn.New(0)
	}
}

// clampedFactor returns the least multiple of s.Compression at which an element buckles with both its
// ends clamped, and that element. The frame cannot stand more. It is +Inf if nothing is in compression.
func (s *Solver) clampedFactor() (factor float64, element int) {
	factor = math.Inf(1)
	for i, compression := range s.Compression {
		e := &s.Elements[i]
		if own := beamcolumn.ClampedBuckling * s.States[i].EI / (e.Length * compression); compression > 0 && !e.Tie && own < factor {
			factor, element = own, i
		}
	}
	return factor, element
}

// CriticalFactor returns the least multiple of s.Compression that the frame does not stand. The test of
// stability counts every mode below the load (Wittrick and Williams, "A general algorithm for computing
// natural frequencies of elastic structures", 1971), so bisection cannot skip the first.
func (s *Solver) CriticalFactor(precision float64) float64 {
	high, _ := s.clampedFactor()
	if math.IsInf(high, 1) {
		return high
	}
	return s.criticalFactorBetween(0, high, precision)
}

func (s *Solver) criticalFactorBetween(low, high, precision float64) float64 {
	// Most frames buckle within this ratio of the clamped factor: a sway column at a sixteenth or so.
	const stride = 8
	if low == 0 {
		for low = high / stride; low > 0 && !s.StableAt(low); {
			low, high = low/stride, low
		}
	}
	low, _ = numeric.Bisect(low, high, precision*high, s.StableAt)
	return low
}

// Mode returns the buckling mode at a factor that CriticalFactor has given, by inverse iteration. It is nil
// if nothing buckles, or if an element does so with its ends at rest.
func (s *Solver) Mode(factor float64) []float64 {
	// nearly is well above any precision of the factor, and a few sweeps then leave only the first mode.
	const nearly, sweeps = 1 - 1e-5, 4
	if clamped, _ := s.clampedFactor(); factor >= nearly*clamped || !s.StableAt(nearly*factor) {
		return nil
	}
	mode, forces := slices.Clone(s.arbitrary), make([]float64, len(s.U))
	for range sweeps {
		copy(forces, mode)
		s.Matrix.Solve(mode, forces)
		normalise(mode)
	}
	return mode
}

// BucklingMember returns the member whose compression does the most work in the mode of a critical
// factor, and of members that do alike the first. It reports false if nothing buckles.
func (s *Solver) BucklingMember(factor float64) (member int, ok bool) {
	mode := s.Mode(factor)
	if mode == nil {
		clamped, element := s.clampedFactor()
		return s.Elements[element].Member, !math.IsInf(clamped, 1)
	}
	work := make([]float64, len(s.Members))
	for i := range s.Elements {
		strains := s.Elements[i].strainsOf(mode)
		_, rate := s.stresses(i, strains, factor)
		work[s.Elements[i].Member] -= rate.dot(strains)
	}
	const alike = 1 - 1e-4
	most := slices.Max(work)
	return max(slices.IndexFunc(work, func(w float64) bool { return w >= alike*most }), 0), true
}
