package collapse

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/cubic"
	"github.com/steelrel/steelrel/ltb"
)

// raisedLoad is a downward force off the shear centre, which twists the member further once it has twisted.
type raisedLoad struct {
	element int
	value   cubic.Shapes
	// moment is the force times its height.
	moment float64
}

// load turns the loads into forces on the unknowns.
func (s *structure) load(b *ltb.Beam) {
	s.axial, s.raised, s.constant = b.Axial, s.raised[:0], zeroed(s.constant, s.size())
	for _, l := range b.PointLoads {
		s.addForce(l.Position, l.Force, l.Height)
	}
	// Gauss's three points are exact for a linear load on a cubic.
	offsets, weights := [3]float64{-math.Sqrt(0.15), 0, math.Sqrt(0.15)}, [3]float64{5.0 / 18, 8.0 / 18, 5.0 / 18}
	for _, l := range b.LineLoads {
		if l.From == 0 && l.To == 0 {
			l.To = b.Length
		}
		for e := range s.elements {
			from, to := max(l.From, s.nodes[e].x), min(l.To, s.nodes[e+1].x)
			for k := 0; k < len(weights) && from < to; k++ {
				x := from + (0.5+offsets[k])*(to-from)
				s.addForce(x, (l.Intensity+l.Rise*(x-l.From)/(l.To-l.From))*weights[k]*(to-from), l.Height)
			}
		}
	}
	s.addCouple(0, b.EndMoments[0])
	s.addCouple(b.Length, -b.EndMoments[1])
	for _, c := range b.Couples {
		s.addCouple(c.Position, c.Moment)
	}
	for e := range s.elements {
		for k := range s.elements[e].points {
			of(s.constant, e)[perNode+k] = -b.Axial * s.elements[e].points[k].weight
		}
	}
}

func (s *structure) addForce(x, force, height float64) {
	e, value, _ := s.locate(x)
	of(s.constant, e).add(vertical, -force, &value)
	if height == 0 {
		return
	}
	// Loads over the same stretch share their points, each of which costs a sine at every iteration.
	if i := slices.IndexFunc(s.raised, func(l raisedLoad) bool { return l.element == e && l.value == value }); i >= 0 {
		s.raised[i].moment += force * height
	} else {
		s.raised = append(s.raised, raisedLoad{e, value, force * height})
	}
}

func (s *structure) addCouple(x, clockwise float64) {
	e, _, slope := s.locate(x)
	of(s.constant, e).add(vertical, -clockwise, &slope)
}

// addRaised adds the forces and the stiffness of the loads' work −F·height·cos φ.
func (s *structure) addRaised(total []float64, factor float64) {
	for i := range s.raised {
		l := &s.raised[i]
		sin, cos := math.Sincos(of(total, l.element).dot(twist, &l.value))
		of(s.loads, l.element).add(twist, l.moment*sin, &l.value)
		for j, value := range &l.value {
			asLocal(&s.tangent[l.element][unknown(twist, j)]).add(twist, -factor*l.moment*cos*value, &l.value)
		}
	}
}

// addEccentricity adds the work of the axial force on the ends' rotations, ±N z0 (v′ sin φ + w′ cos φ).
// The force acts at the centroid, which is z0 above the shear centre.
func (s *structure) addEccentricity(total []float64, factor float64) {
	for end, sign := range [...]float64{-1, 1} {
		e, at := end*(len(s.elements)-1), end*stride
		u, loads, k := of(total, e), of(s.loads, e), &s.tangent[e]
		v, phi, w := at+lateral+1, at+twist, at+vertical+1
		sin, cos := math.Sincos(u[phi])
		sin, cos = sin*sign*s.axial*s.centroid, cos*sign*s.axial*s.centroid
		loads[v] += sin
		loads[w] += cos
		loads[phi] += u[v]*cos - u[w]*sin
		k[phi][phi] += factor * (u[v]*sin + u[w]*cos)
		k[v][phi] -= factor * cos
		k[w][phi] += factor * sin
		k[phi][v], k[phi][w] = k[v][phi], k[w][phi]
	}
}
