package stiffness

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
)

const (
	// firstShift is the share of its estimate by which the first factorisation falls short of the critical
	// factor. A smaller one converges faster, but is more often past buckling, and must then be made again.
	firstShift = 0.01
	// certainty is the share of the critical factor within which a second mode may pass for the first.
	certainty = 1e-8
	// maxShifts and stepsPerShift end a search that bisection would finish sooner.
	maxShifts, stepsPerShift = 8, 6
)

// CriticalFactorNear is CriticalFactor to full precision, given a motion that resembles the buckling mode. It
// most often takes two factorisations, where bisection takes forty.
//
// It uses residual inverse iteration (Neumaier, "Residual inverse iteration for the nonlinear eigenvalue
// problem", 1985). That could settle on a higher mode, so the frame must prove stable just below the answer.
func (s *Solver) CriticalFactorNear(guess []float64) float64 {
	high, _ := s.clampedFactor()
	if guess == nil || len(s.Ties) > 0 || math.IsInf(high, 1) {
		return s.CriticalFactor(Tolerance)
	}
	copy(s.mode, guess)
	// Newton's method from no load gives the linear buckling estimate, and then its nonlinear correction.
	low, estimate, shift := 0.0, 0.0, firstShift
	for range 2 {
		estimate, _ = s.rayleighStep(estimate, high)
	}
	for range maxShifts {
		trial := max(min(estimate, high)*(1-shift), (low+min(estimate, high))/2)
		if !s.StableAt(trial) {
			high, shift = trial, 4*firstShift+4*shift
			continue
		}
		low, shift = trial, firstShift/10
		if !s.inverseIteration(&estimate, high) {
			continue
		}
		if s.StableAt(estimate * (1 - certainty)) {
			return estimate
		}
		high, shift = estimate*(1-certainty), firstShift
		copy(s.mode, s.arbitrary)
	}
	return s.criticalFactorBetween(low, high, Tolerance)
}

// inverseIteration improves s.mode and the estimate with the present factorisation, and reports whether they have settled.
func (s *Solver) inverseIteration(estimate *float64, high float64) bool {
	for range stepsPerShift {
		next, slope := s.rayleighStep(*estimate, high)
		change := (next - *estimate) / next
		*estimate = next
		// The energy of the correction is about what it takes off the mode's own.
		energy := s.Matrix.Solve(s.step, s.previousResidual)
		if max(energy/(-slope*next), change*change) <= Tolerance && slope < 0 {
			return true
		}
		for _, i := range s.Profile.Unknown {
			s.mode[i] -= s.step[i]
		}
	}
	return false
}

// rayleighStep takes a step of Newton's method towards the factor at which s.mode stores no energy, but stays
// below high. It also returns the energy's slope, and leaves the mode's forces there in s.previousResidual.
func (s *Solver) rayleighStep(factor, high float64) (next, slope float64) {
	forces, energy := s.previousResidual, 0.0
	clear(forces)
	for _, spring := range s.Springs {
		strain := spring.Strain.Dot(s.mode)
		energy += spring.Stiffness * strain * strain
		spring.Strain.AddTo(forces, spring.Stiffness*strain)
	}
	for i := range s.Elements {
		v, stress := s.Elements[i].strainsOf(s.mode), &s.modalStresses[i]
		stress[0], stress[1] = s.stresses(i, v, factor)
		energy, slope = energy+stress[0].dot(v), slope+stress[1].dot(v)
	}
	if next = factor - energy/slope; !(slope < 0 && next > 0 && next < high) {
		next, slope = (min(factor, high)+high)/2, 0
	}
	for i := range s.Elements {
		e, at, rate := &s.Elements[i], &s.modalStresses[i][0], &s.modalStresses[i][1]
		e.Stretch.AddTo(forces, at.stretch)
		e.Chord.AddTo(forces, at.chord+(next-factor)*rate.chord)
		e.Difference.AddTo(forces, at.difference+(next-factor)*rate.difference)
		e.Sum.AddTo(forces, at.sum+(next-factor)*rate.sum)
	}
	return next, slope
}

// strains holds a number for each strain of an [Element]: the strain itself, or the force that works on it.
type strains struct{ stretch, chord, difference, sum float64 }

func (e *Element) strainsOf(u []float64) strains {
	return strains{e.Stretch.Dot(u), e.Chord.Dot(u), e.Difference.Dot(u), e.Sum.Dot(u)}
}

func (a strains) dot(b strains) float64 {
	return a.stretch*b.stretch + a.chord*b.chord + a.difference*b.difference + a.sum*b.sum
}

// stresses returns an element's forces under a multiple of its compression, and how they change with that multiple.
func (s *Solver) stresses(i int, v strains, factor float64) (at, rate strains) {
	state, pl := &s.States[i], s.Compression[i]*s.Elements[i].Length
	at, rate = strains{stretch: state.EA * v.stretch, chord: -factor * pl * v.chord}, strains{chord: -pl * v.chord}
	if !s.Elements[i].Tie {
		z := factor * pl / state.EI
		k := beamcolumn.StiffnessAt(z)
		slope := k.Slope(z)
		at.difference, at.sum = state.EI*k.Symmetric*v.difference, state.EI*k.Antisymmetric*v.sum
		rate.difference, rate.sum = pl*slope.Symmetric*v.difference, pl*slope.Antisymmetric*v.sum
	}
	return at, rate
}
