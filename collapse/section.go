package collapse

import "math"

// The strains of a cross-section. A fibre at y and z from the shear centre, with warping ordinate ω, has
//
//	ε = ε0 − y κy − z κz − ω φ″ + (y² + z²) φ′²/2
//
// after Pi and Trahair, "Nonlinear inelastic analysis of steel beam-columns", 1994. The last term is Wagner's.
const (
	stretch = iota
	lateralCurvature
	majorCurvature
	warping
	wagner
	strains
)

// resultants has a value for each strain: the strain itself, or the force that works on it.
type resultants [strains]float64

// rigidity is the derivative of the forces by the strains.
type rigidity [strains]resultants

// leastTangent is the share of its stiffness that a yielded fibre keeps in the tangent, though not in its
// stress. It keeps a plastic hinge from making the equations singular.
const leastTangent = 1e-7

// section is a cross-section of elastic, perfectly plastic steel.
type section struct {
	fibres
	e, fy   float64
	elastic rigidity
	// reach is the largest magnitude of each lever.
	reach resultants
}

// history is what one cross-section keeps of the loading so far.
type history struct {
	// locked is each fibre's stress were the section's strains to return to zero, and forces are its resultants.
	locked column
	forces resultants
	// largest is the greatest magnitude in locked.
	largest float64
}

func (s *section) lever(i int) resultants {
	return resultants{1, s.levers[0][i], s.levers[1][i], s.levers[2][i], s.levers[3][i]}
}

// unloaded sums the elastic rigidity, and returns the history of a section that has only its residual stress.
func (s *section) unloaded() (h history) {
	s.elastic, s.reach, h.locked = rigidity{}, resultants{}, s.residual
	for i := range s.count {
		lever := s.lever(i)
		for j, arm := range lever {
			s.reach[j] = max(s.reach[j], math.Abs(arm))
			for k := range lever {
				s.elastic[j][k] += s.e * s.area[i] * arm * lever[k]
			}
		}
		// The residual stress is in balance, but it does work on Wagner's strain.
		h.forces[wagner] += s.residual[i] * s.area[i] * lever[wagner]
		h.largest = max(h.largest, math.Abs(s.residual[i]))
	}
	return h
}

// bound is a strain that no fibre exceeds.
func (s *section) bound(strain *resultants) (sum float64) {
	for k, reach := range &s.reach {
		sum += reach * math.Abs(strain[k])
	}
	return sum
}

func (s *section) mayYield(h *history, strain *resultants) bool {
	return h.largest+s.e*s.bound(strain) > s.fy
}

// fibreStrain is the strain of one fibre.
func (s *section) fibreStrain(i int, strain *resultants) float64 {
	return strain[0] + strain[1]*s.levers[0][i] + strain[2]*s.levers[1][i] + (strain[3]*s.levers[2][i] + strain[4]*s.levers[3][i])
}

// respond gives the forces and the tangent at a strain. They are those of the elastic section,
// less the part of each fibre that yields.
func (s *section) respond(h *history, strain, forces *resultants, tangent *rigidity) {
	*tangent = s.elastic
	for j := range forces {
		row := &s.elastic[j]
		forces[j] = h.forces[j] + row[0]*strain[0] + row[1]*strain[1] + row[2]*strain[2] + row[3]*strain[3] + row[4]*strain[4]
	}
	if !s.mayYield(h, strain) {
		return
	}
	var lost rigidity
	for i := range fibreCount {
		stress := h.locked[i] + s.e*s.fibreStrain(i, strain)
		if !(math.Abs(stress) > s.fy) {
			continue
		}
		excess, lever := stress-math.Copysign(s.fy, stress), s.lever(i)
		for j, arm := range &lever {
			moment := s.area[i] * arm
			forces[j] -= excess * moment
			for k := j; k < strains; k++ {
				lost[j][k] += moment * lever[k]
			}
		}
	}
	for j := range strains {
		for k := j; k < strains; k++ {
			tangent[j][k] -= (1 - leastTangent) * s.e * lost[j][k]
			tangent[k][j] = tangent[j][k]
		}
	}
}

// commit makes the yielding at a strain permanent. It returns the area that is yielding.
func (s *section) commit(h *history, strain *resultants) (yielding float64) {
	if !s.mayYield(h, strain) {
		return 0
	}
	for i := range fibreCount {
		if stress := h.locked[i] + s.e*s.fibreStrain(i, strain); math.Abs(stress) > s.fy {
			excess := stress - math.Copysign(s.fy, stress)
			h.locked[i] -= excess
			h.largest = max(h.largest, math.Abs(h.locked[i]))
			for j, arm := range s.lever(i) {
				h.forces[j] -= excess * s.area[i] * arm
			}
			yielding += s.area[i]
		}
	}
	return yielding
}

// largestStrain is the greatest magnitude in any fibre.
func (s *section) largestStrain(strain *resultants) (largest float64) {
	for i := range s.count {
		if size := math.Abs(s.fibreStrain(i, strain)); size > largest {
			largest = size
		}
	}
	return largest
}
