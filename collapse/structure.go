package collapse

import (
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/ltb"
)

// structure is the member as finite elements. Its unknowns are the displacements under load.
type structure struct {
	section  section
	unloaded history
	// torsion is G It, and centroid the centroid's height above the shear centre.
	torsion, centroid, depth float64
	nodes                    []node
	elements                 []element

	// The loads at a factor of one. Those in constant do not depend on the shape.
	axial    float64
	constant []float64
	raised   []raisedLoad

	// initial is the imperfection, and total the shape of the shear centre's axis with it.
	initial, total []float64
	// What assemble finds.
	tangent         matrix
	internal, loads []float64
	// Scratch space.
	shape       kinematics
	halfTangent [2 * len(derivatives{})]vec.FrontRow
}

func (s *structure) size() int { return len(s.elements)*stride + perNode }

// unload frees the member of all but its residual stress, in its initial shape.
func (s *structure) unload() {
	n := s.size()
	s.total, s.internal, s.loads = resized(s.total, n), resized(s.internal, n), resized(s.loads, n)
	s.tangent = resized(s.tangent, len(s.elements))
	for i := range s.elements {
		e := &s.elements[i]
		for k := range e.points {
			var m kinematics
			p := &e.points[k]
			m.at(e, k, of(s.initial, i))
			p.initial, p.initialRate, p.history = m.strain, m.rate, s.unloaded
		}
	}
}

// deform sets the total shape.
func (s *structure) deform(u []float64) {
	for i := range s.total {
		s.total[i] = s.initial[i] + u[i]
	}
	for i := range s.nodes {
		s.total[i*stride+lateral] -= s.nodes[i].height * u[i*stride+twist]
	}
}

// strain is that which the loads cause at a point of the total shape. It holds until the next call.
func (s *structure) strain(element, point int) *resultants {
	s.shape.at(&s.elements[element], point, of(s.total, element))
	return &s.shape.loaded
}

// assemble finds the internal forces, the loads at a factor of one and the tangent stiffness.
func (s *structure) assemble(u []float64, factor float64) {
	s.deform(u)
	clear(s.internal)
	copy(s.loads, s.constant)
	for e := range s.elements {
		s.integrate(e, of(s.total, e), factor)
	}
	s.addRaised(s.total, factor)
	s.addEccentricity(s.total, factor)
	for i := range s.nodes {
		if n := &s.nodes[i]; n.springs != [perNode]float64{} {
			s.restrain(i, n, u)
		}
	}
}

// restrain moves a node's lateral unknown to the height of its restraint, and adds its springs.
func (s *structure) restrain(i int, n *node, u []float64) {
	internal, loads := s.internal[i*stride:], s.loads[i*stride:]
	internal[twist] -= n.height * internal[lateral]
	loads[twist] -= n.height * loads[lateral]
	for e := max(i-1, 0); e <= min(i, len(s.elements)-1); e++ {
		k, at := &s.tangent[e], (i-e)*stride
		if n.height != 0 {
			for j := range perElement {
				k[at+twist][j] -= n.height * k[at+lateral][j]
			}
			for j := range perElement {
				k[j][at+twist] -= n.height * k[j][at+lateral]
			}
		}
		for j, spring := range &n.springs {
			if spring >= ltb.Rigid {
				for other := range perElement {
					k[at+j][other], k[other][at+j] = 0, 0
				}
				k[at+j][at+j], internal[j], loads[j] = 1, 0, 0
			} else if e == max(i-1, 0) {
				k[at+j][at+j] += spring
				internal[j] += spring * u[i*stride+j]
			}
		}
	}
}

// commit makes the yielding at u permanent, and notes how far it has spread.
func (s *structure) commit(u []float64, spread []Yield) []Yield {
	s.deform(u)
	area := s.section.elastic[stretch][stretch] / s.section.e
	for e := range s.elements {
		for k := range s.elements[e].points {
			p, strain := &s.elements[e].points[k], s.strain(e, k)
			spread = append(spread, Yield{p.x, min(1, s.section.commit(&p.history, strain)/area)})
		}
	}
	return spread
}
