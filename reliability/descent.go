package reliability

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/numeric"
)

// candidate is where a local search ended.
type candidate struct {
	halfSpace           // the tangent one
	u         []float64 // the point itself
	slope     float64   // the length of the gradient there
	tangents  []tangent
	corner    bool
	curvature float64   // along one tangent, taken at random
	serial    int       // in the order of finding
	path      []float64 // each iterate's u followed by its height
}

type outcome int

const (
	converged outcome = iota
	familiar          // it came close to a design point that is already known
	flat
	stalled
	exhausted
)

func (o outcome) arrived() bool { return o == converged || o == familiar }

// descent finds the point of a surface that is locally nearest to the origin. Its first step is
// that of Hasofer, Lind, Rackwitz and Fiessler. Later ones also use the curvature learnt on the way
// (sequential quadratic programming with limited-memory BFGS), and a line search guards them all.
// gonum's optimize has no constrained method.
type descent struct {
	surface
	tolerance     float64
	maxIterations int

	u, grad, trial, trialGrad, direction, scaledGrad []float64
	h                                                float64 // the height at u
	path                                             []float64
	memory                                           curvatureMemory
}

func (d *descent) allocate() {
	const usualSteps = 12
	d.path = d.take(usualSteps * (len(d.x) + 1))
	for _, v := range [...]*[]float64{&d.u, &d.grad, &d.trial, &d.trialGrad, &d.direction, &d.scaledGrad} {
		*v = d.vector()
	}
	for i := range memoryLength {
		d.memory.steps[i], d.memory.changes[i] = d.vector(), d.vector()
	}
}

// run searches from start, and gives up on coming within radius of a known point.
func (d *descent) run(start []float64, known []candidate, radius float64) (candidate, outcome) {
	copy(d.u, start)
	d.path, d.memory.size = d.path[:0], 0
	d.h = d.height(d.u)
	d.record()
	if !numeric.Finite(d.h) || !d.gradient(d.grad, d.u, d.h) {
		return candidate{}, flat
	}
	end := d.iterate(known, radius)
	if end == converged {
		return d.candidate(), converged
	}
	if end != familiar && d.err == nil {
		if c, ok := d.corner(); ok {
			return c, converged
		}
	}
	return candidate{}, end
}

func (d *descent) record() { d.path = append(append(d.path, d.u...), d.h) }

func (d *descent) iterate(known []candidate, radius float64) outcome {
	for range d.maxIterations {
		if d.within(d.tolerance) {
			return converged
		}
		if near(d.u, known, radius) {
			return familiar
		}
		if d.advance() {
			continue
		}
		if d.memory.size > 0 {
			d.memory.size = 0
			continue
		}
		// Rounding in the limit state can hide the last of the descent. The error of β is of
		// second order in what remains.
		if d.within(math.Sqrt(d.tolerance)) && math.Abs(d.h) <= 100*d.tolerance*norm(d.grad) {
			return converged
		}
		return stalled
	}
	if d.within(d.tolerance) {
		return converged
	}
	return exhausted
}

func near(u []float64, known []candidate, radius float64) bool {
	return slices.ContainsFunc(known, func(c candidate) bool { return distance(u, c.u) < radius })
}

// within reports whether u is on the surface and on the normal through the origin, to a tolerance.
func (d *descent) within(tolerance float64) bool {
	slope := norm(d.grad)
	along := dot(d.u, d.grad) / slope
	off := 0.0
	for j, u := range d.u {
		gap := u - along*d.grad[j]/slope
		off += gap * gap
	}
	tolerance *= max(1, math.Abs(along))
	return math.Abs(d.h) <= tolerance*slope && math.Sqrt(off) <= tolerance && along <= tolerance
}

// advance takes one step, and reports whether it found a better point.
func (d *descent) advance() bool {
	slope := norm(d.grad)
	for j, g := range d.grad {
		d.scaledGrad[j] = g / slope
	}
	d.memory.solve(d.scaledGrad)
	copy(d.direction, d.u)
	d.memory.solve(d.direction)
	multiplier := (d.h - dot(d.grad, d.direction)) / dot(d.grad, d.scaledGrad)
	for j := range d.direction {
		d.direction[j] = -d.direction[j] - multiplier*d.scaledGrad[j]
	}
	h, ok := d.lineSearch(slope, 2*max(math.Abs(multiplier), norm(d.u))+0.1)
	if !ok {
		return false
	}
	d.memory.learn(d.u, d.trial, d.grad, d.trialGrad, multiplier/slope)
	d.u, d.trial, d.grad, d.trialGrad, d.h = d.trial, d.u, d.trialGrad, d.grad, h
	d.record()
	return true
}

// lineSearch halves the step until the merit ½|u|² + penalty·|h|/slope falls enough (Armijo's rule).
// It steps back from a NaN and from a plateau alike, and leaves its point in trial and trialGrad.
func (d *descent) lineSearch(slope, penalty float64) (h float64, ok bool) {
	merit := func(u []float64, h float64) float64 { return dot(u, u)/2 + penalty*math.Abs(h)/slope }
	before := merit(d.u, d.h)
	rate := dot(d.u, d.direction) - penalty*math.Abs(d.h)/slope
	length := norm(d.direction)
	for t := min(1, max(10, 2*norm(d.u))/length); t*length > d.tolerance/10 && d.err == nil; t /= 2 {
		floats.AddScaledTo(d.trial, d.u, t, d.direction)
		h = d.height(d.trial)
		enough := before + 1e-4*t*rate
		if drift := (h - (1-t)*d.h) / slope; merit(d.trial, h) > enough && math.Abs(drift) < t*length {
			// A good step along a curved surface leaves it. Come back before judging the step.
			floats.AddScaled(d.trial, -drift/slope, d.grad)
			h = d.height(d.trial)
		}
		if merit(d.trial, h) <= enough && d.gradient(d.trialGrad, d.trial, h) {
			return h, true
		}
	}
	return 0, false
}

func (d *descent) candidate() candidate {
	slope := norm(d.grad)
	normal := floats.ScaleTo(d.vector(), -1/slope, d.grad)
	beta := max(0, dot(normal, d.u)+d.h/slope)
	return candidate{
		halfSpace: halfSpace{normal, beta},
		u:         floats.ScaleTo(d.vector(), beta, normal),
		slope:     slope,
		tangents:  []tangent{d.tangentAt(d.u, 1/slope)},
		path:      append(d.take(len(d.path))[:0], d.path...),
	}
}

// curvatureMemory is the limited-memory BFGS estimate of the Hessian of the Lagrangian
// ½|u|² + λh, which starts as the identity.
type curvatureMemory struct {
	steps, changes [memoryLength][]float64
	size           int
}

const memoryLength = 6

// learn adds the step from one point to another, over which the gradient changed as given.
func (m *curvatureMemory) learn(from, to, gradFrom, gradTo []float64, lambda float64) {
	if m.size == memoryLength {
		step, change := m.steps[0], m.changes[0]
		copy(m.steps[:], m.steps[1:])
		copy(m.changes[:], m.changes[1:])
		m.size--
		m.steps[m.size], m.changes[m.size] = step, change
	}
	step, change := m.steps[m.size], m.changes[m.size]
	for j := range step {
		step[j] = to[j] - from[j]
		change[j] = step[j] + lambda*(gradTo[j]-gradFrom[j])
	}
	// A long step says little of the curvature at its end, and the estimate must stay positive.
	if squared := dot(step, step); lambda > 0 && squared < 1 && dot(step, change) > 0.01*squared {
		m.size++
	}
}

// solve multiplies v by the inverse of the estimate.
func (m *curvatureMemory) solve(v []float64) {
	var shares [memoryLength]float64
	for i := m.size - 1; i >= 0; i-- {
		shares[i] = dot(m.steps[i], v) / dot(m.steps[i], m.changes[i])
		floats.AddScaled(v, -shares[i], m.changes[i])
	}
	for i := range m.size {
		floats.AddScaled(v, shares[i]-dot(m.changes[i], v)/dot(m.steps[i], m.changes[i]), m.steps[i])
	}
}
