package collapse

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// outcome is how a search for equilibrium ended.
type outcome int

const (
	converged outcome = iota
	// ranAway means that no stable equilibrium lies near the step's end.
	ranAway
	stalled
)

// norm measures displacements by their elastic strain energy, which weighs all unknowns alike.
func (p *path) norm(x []float64) float64 {
	p.elastic.times(p.product, x)
	return math.Sqrt(floats.Dot(p.product, x))
}

// equilibrate moves a state to equilibrium by Newton's method, on the plane that is normal to the path
// at the start of the step (Riks, "An incremental approach to the solution of snapping and buckling
// problems", 1979). It settles only where the member is stable so long as it is held on that plane.
func (p *path) equilibrate(at *state, step float64) outcome {
	const patience, mostIterations = 12, 40
	s := &p.structure
	// A short step may cross a corner of the path, beyond which equilibrium lies further to the side.
	radius := max(step, shortStep*p.scale)
	// The last correction is applied too, and leaves an error of a few hundredths of this.
	tolerance := 0.01 * min(radius, 0.1*p.scale)
	copy(p.predicted, at.u)
	s.assemble(at.u, at.factor)
	moved, held := 0.0, false
	copy(p.plane, p.normal)
	for iteration := range mostIterations {
		if iteration == patience {
			// Where nearly all has yielded, the iterates can circle. On a plane of equal work they minimise the energy, and cannot.
			copy(p.plane, s.loads)
		}
		copy(p.factors, s.tangent)
		unstable := p.factors.factorise()
		held = p.held(unstable)
		if !held && !p.stiffen() {
			return stalled
		}
		change := p.correct(at)
		if !held {
			p.addBuckle(at, radius/4)
		}
		size := p.norm(p.correction)
		if !(size < math.Inf(1)) {
			return stalled
		}
		if held && size <= tolerance {
			floats.Add(at.u, p.correction)
			at.factor += change
			at.unstable, at.rate = unstable > 0, 1/floats.Dot(p.normal, at.direction)
			if at.unstable && at.rate > 0 {
				return ranAway // The step has leapt a bifurcation, onto a path that rises but is unstable.
			}
			return converged
		}
		if moved += size * p.search(at, change, min(1, radius/size)); moved > radius {
			floats.SubTo(p.correction, at.u, p.predicted)
			if moved = p.norm(p.correction); moved > 1.5*radius { // Over 56° off the tangent.
				return ranAway
			}
		}
	}
	if !held {
		return ranAway
	}
	return stalled
}

// held reports whether the factorised tangent is positive definite on the plane.
func (p *path) held(unstable int) bool {
	if unstable != 1 {
		return unstable == 0
	}
	copy(p.product, p.plane)
	p.factors.solve(p.product)
	return floats.Dot(p.product, p.plane) < 0
}

// stiffen factorises the tangent with enough of the elastic stiffness to be stable, as Levenberg and Marquardt do.
func (p *path) stiffen() bool {
	const least, most = 1e-5, 100
	for share := least; share < most; share *= 4 {
		p.factors.setSum(p.structure.tangent, share, p.elastic)
		if p.held(p.factors.factorise()) {
			return true
		}
	}
	return false
}

// correct sets the state's direction, and Newton's correction. It returns the change of the load factor.
func (p *path) correct(at *state) float64 {
	s := &p.structure
	copy(at.direction, s.loads)
	p.factors.solve(at.direction)
	for i := range p.correction {
		p.correction[i] = at.factor*s.loads[i] - s.internal[i]
	}
	p.factors.solve(p.correction)
	return p.ontoPlane(p.correction, at)
}

// ontoPlane adds the multiple of the state's direction that brings x onto the plane, and returns that multiple.
func (p *path) ontoPlane(x []float64, at *state) float64 {
	change := -floats.Dot(p.plane, x) / floats.Dot(p.plane, at.direction)
	floats.AddScaled(x, change, at.direction)
	return change
}

// addBuckle adds the unstable mode to the correction. Newton's method alone would stay on an unstable path,
// and miss the one on which a yielded member bends and some fibres unload (Shanley, "Inelastic column theory", 1947).
func (p *path) addBuckle(at *state, size float64) {
	s, mode := &p.structure, p.mode
	for i := range mode {
		p.product[i] = math.Sin(float64(i*i + 1)) // No symmetry, so it holds a part of every mode.
	}
	for i := range s.nodes {
		for j, spring := range &s.nodes[i].springs {
			if spring > 0 {
				p.product[i*stride+j] = 0
			}
		}
	}
	for range 4 { // Inverse iteration.
		copy(mode, p.product)
		p.factors.solve(mode)
		p.ontoPlane(mode, at)
		floats.Scale(1/p.norm(mode), mode)
	}
	// The mode goes the way that the member is already pushed.
	floats.AddScaled(p.correction, math.Copysign(size, floats.Dot(p.product, p.correction)), mode)
}

// search moves along the correction, by at most the given share of it, until the forces out of balance do
// little work on it (Crisfield, Non-linear Finite Element Analysis of Solids and Structures, 9.2).
// It returns the share that it took, and leaves the structure assembled there.
func (p *path) search(at *state, change, most float64) (share float64) {
	const slack, mostTrials = 0.5, 8
	s, start := &p.structure, at.factor
	work := func() float64 {
		return (start+change)*floats.Dot(p.correction, s.loads) - floats.Dot(p.correction, s.internal)
	}
	first := work()
	low, high, atLow, atHigh, next := 0.0, most, first, 0.0, most
	for range mostTrials {
		floats.AddScaled(at.u, next-share, p.correction)
		share, at.factor = next, start+next*change
		s.assemble(at.u, at.factor)
		switch w := work(); {
		case math.Abs(w) <= slack*first || w > 0 && share == most:
			return share
		case w > 0:
			low, atLow = share, w
		default:
			high, atHigh = share, w
		}
		// False position, kept clear of the ends since yielding puts kinks in the work.
		next = low + (high-low)*min(max(atLow/(atLow-atHigh), 0.2), 0.8)
	}
	return share
}
