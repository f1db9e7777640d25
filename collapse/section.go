package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/vec"
)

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
	// moments has each fibre's area times the products of two levers: the upper triangle, row by row.
	moments [fibreCount]vec.FrontRow
	// excess is each yielding fibre's elastic stress beyond yield, as yielding last found it.
	excess vec.FibreColumn
	lost   vec.FrontRow
}

// history is what one cross-section keeps of the loading so far.
type history struct {
	// locked is each fibre's stress were the section's strains to return to zero, and forces are its resultants.
	locked vec.FibreColumn
	forces resultants
	// largest is the greatest magnitude in locked.
	largest float64
}

func (s *section) lever(i int) resultants {
	return resultants{1, s.levers[0][i], s.levers[1][i], s.levers[2][i], s.levers[3][i]}
}

// unloaded sums the elastic rigidity, and returns the history of a section that has only its residual stress.
func (s *section) unloaded() (h history) {
	s.reach, h.locked = resultants{}, s.residual
	var sums vec.FrontRow
	for i := range fibreCount {
		if i >= s.count { // A spare fibre lies on the first, so that it is never the most strained.
			for j := range s.levers {
				s.levers[j][i] = s.levers[j][0]
			}
		}
		lever, at := s.lever(i), 0
		for j, arm := range &lever {
			s.reach[j] = max(s.reach[j], math.Abs(arm))
			for _, other := range lever[j:] {
				s.moments[i][at] = s.area[i] * arm * other
				sums[at] += s.moments[i][at]
				at++
			}
		}
		// The residual stress is in balance, but it does work on Wagner's strain.
		h.forces[wagner] += s.residual[i] * s.area[i] * lever[wagner]
		h.largest = max(h.largest, math.Abs(s.residual[i]))
	}
	s.elastic = rigidity{}
	s.elastic.add(s.e, &sums)
	return h
}

// add takes a sum of fibres' moments.
func (r *rigidity) add(modulus float64, moments *vec.FrontRow) {
	at := 0
	for j := range strains {
		for k := j; k < strains; k++ {
			r[j][k] += modulus * moments[at]
			r[k][j] = r[j][k]
			at++
		}
	}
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

// yielding finds the fibres that yield at a strain. It leaves the sum of their moments in lost,
// and takes what their excess stress would carry from the forces.
func (s *section) yielding(h *history, strain, forces *resultants) vec.FibreSet {
	var stress [strains]float64
	for j := range stress {
		stress[j] = s.e * strain[j]
	}
	fibres, _ := s.excess.Excess(&h.locked, &s.levers, &stress, s.fy)
	var shed vec.FrontRow
	fibres.Sum(&s.lost, &shed, &s.moments, &s.excess)
	for j := range forces {
		forces[j] -= shed[j]
	}
	return fibres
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
	if s.yielding(h, strain, forces) != (vec.FibreSet{}) {
		tangent.add(-(1-leastTangent)*s.e, &s.lost)
	}
}

// commit makes the yielding at a strain permanent. It returns the area that is yielding.
func (s *section) commit(h *history, strain *resultants) (area float64) {
	if !s.mayYield(h, strain) {
		return 0
	}
	for i := range s.yielding(h, strain, &h.forces).All {
		h.locked[i] -= s.excess[i]
		if size := math.Abs(h.locked[i]); size > h.largest {
			h.largest = size
		}
	}
	return s.lost[0]
}

// largestStrain is the greatest magnitude in any fibre.
func (s *section) largestStrain(strain *resultants) float64 {
	_, largest := s.excess.Excess(&unstrained, &s.levers, (*[strains]float64)(strain), math.Inf(1))
	return largest
}

var unstrained vec.FibreColumn
