package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/cubic"
)

const (
	// twistLimit, in rad, is where a member has ceased to serve, and the theory's moderate rotations end.
	twistLimit = 0.5
	// strainLimit, in yield strains, is the ductility that EN 1993-1-1, 3.2.2 asks of a steel.
	strainLimit = 15
)

// largest returns the value of greatest magnitude of a field of a shape, plus a multiple of the twist.
func (s *structure) largest(shape []float64, field int, height float64) (largest float64) {
	for e := range s.elements {
		u, h := of(shape, e), s.elements[e].length
		at := func(i int) float64 { return u[unknown(field, i)] + height*u[unknown(twist, i)] }
		left, leftSlope, right, rightSlope := at(0), at(1), at(2), at(3)
		// No slope's shape function exceeds 4h/27, which spares most of the searches.
		bulge := 4 * h / 27 * (math.Abs(leftSlope) + math.Abs(rightSlope))
		for _, sign := range [...]float64{1, -1} {
			if max(sign*left, sign*right)+bulge <= math.Abs(largest) {
				continue
			}
			if peak, _ := cubic.Peak([4]float64{sign * left, sign * leftSlope, sign * right, sign * rightSlope}, h); peak > math.Abs(largest) {
				largest = sign * peak
			}
		}
	}
	return largest
}

// meanStrain returns the greatest mean, over one depth of the span, of each section's largest strain.
// Without hardening, the strain at a hinge itself would grow with every finer mesh.
func (p *path) meanStrain(u []float64) (greatest float64) {
	s := &p.structure
	s.deform(u)
	// Each point stands for the length of its weight. These are the lengths' ends, and the integral up to each.
	ends, sums := append(p.ends[:0], 0), append(p.sums[:0], 0)
	for e := range s.elements {
		for k := range s.elements[e].points {
			strain, length := s.strain(e, k), s.elements[e].points[k].weight
			ends = append(ends, ends[len(ends)-1]+length)
			sums = append(sums, sums[len(sums)-1]+length*s.section.largestStrain(strain))
		}
	}
	p.ends, p.sums = ends, sums
	span := ends[len(ends)-1]
	window := min(s.depth, span)
	// The greatest mean has an edge on one of the ends.
	for _, shift := range [...]float64{0, window} {
		var cells [2]int
		for _, end := range ends {
			from, mean := max(0, min(end-shift, span-window)), 0.0
			for side, x := range [...]float64{from, from + window} {
				i := cells[side]
				for i < len(ends)-2 && ends[i+1] < x {
					i++
				}
				cells[side], mean = i, sums[i]+(sums[i+1]-sums[i])*(x-ends[i])/(ends[i+1]-ends[i])-mean
			}
			greatest = max(greatest, mean/window)
		}
	}
	return greatest
}

// measure sets how much of each limit a state uses, and which of them it uses most.
func (p *path) measure(at *state) {
	s := &p.structure
	at.used, at.limit = at.factor/p.bifurcation, LossOfStability
	if used := math.Abs(s.largest(at.u, twist, 0)) / twistLimit; used > at.used {
		at.used, at.limit = used, TwistLimit
	}
	if used := p.meanStrain(at.u) / (strainLimit * s.section.fy / s.section.e); used > at.used {
		at.used, at.limit = used, StrainLimit
	}
}

// straightIsStable reports whether the member would be stable at a load factor, were it straight and elastic.
// Unlike ltb's eigenvalue, this counts the deflection before buckling. It leaves the structure straight.
func (p *path) straightIsStable(factor float64) bool {
	s := &p.structure
	fy := s.section.fy
	defer func() { s.section.fy = fy }()
	s.section.fy = math.Inf(1)
	clear(s.initial)
	s.unload()
	// The straight member's deflection is linear, so one step finds it.
	u := p.correction
	clear(u)
	s.assemble(u, factor)
	// This tangent says nothing of stability: it has the height of the loads, but not yet the moments that may steady them.
	s.tangent.factorise()
	for i := range u {
		u[i] = factor * s.loads[i]
	}
	s.tangent.solve(u)
	s.assemble(u, factor)
	return s.tangent.factorise() == 0
}
