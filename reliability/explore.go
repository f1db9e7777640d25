package reliability

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/numeric"
)

const (
	// samePoint is the distance in standard space within which two design points are one.
	samePoint = 0.02
	// patience is the number of searches that may find nothing new before the exploration ends.
	patience = 6
	// obliqueProbes is the number of directions tried besides the axes.
	obliqueProbes = 8
)

// explorer runs local searches from several starting points and keeps the distinct design points.
type explorer struct {
	descent
	finds     int
	limit     int
	found     []candidate // the nearest first
	truncated bool        // more than limit were found
	// unexplained says that a probe lay beyond the surface, and no search from it found a design point.
	unexplained bool
	start       []float64
}

// first finds a design point from the origin or, failing that, from where a ray meets the surface.
func (e *explorer) first() error {
	clear(e.start)
	end := e.searchFrom(e.start)
	if len(e.found) > 0 || e.err != nil {
		return e.err
	}
	history := e.history(e.path)
	e.castRays()
	for attempt := 0; attempt < 3 && len(e.found) == 0 && numeric.Finite(e.crossingDistance); attempt++ {
		e.searchFromCrossing()
	}
	if len(e.found) > 0 || e.err != nil {
		return e.err
	}
	return &ConvergenceError{Reason: e.reason(end), History: history}
}

func (e *explorer) reason(end outcome) string {
	switch {
	case !numeric.Finite(e.crossingDistance) && e.side > 0:
		return fmt.Sprintf("found no failure region: the least margin seen is %.6g", e.lowest)
	case !numeric.Finite(e.crossingDistance):
		return fmt.Sprintf("found no safe region: the greatest margin seen is %.6g", -e.lowest)
	case end == flat:
		return "stalled where the limit state is flat or jumps, which only a sampler can handle"
	case end == exhausted:
		return "did not converge"
	default:
		return "stalled, as it does where the limit state jumps or is noisy, which only a sampler can handle"
	}
}

// castRays looks outwards in all the probing directions until it has crossed the surface.
func (e *explorer) castRays() {
	for radius := 0.5; radius < min(farthest, e.crossingDistance) && e.err == nil; radius *= 1.5 {
		for k := 0; k < e.directions() && e.err == nil; k++ {
			e.ray(e.start, k, radius)
			e.height(e.start)
		}
	}
}

func (e *explorer) directions() int { return 2 * (len(e.x) + 1 + obliqueProbes/2) }

// ray sets dst to the point at radius in direction k: both ways along each axis, along the
// diagonal and along a few oblique lines.
func (e *explorer) ray(dst []float64, k int, radius float64) {
	n := len(dst)
	switch line := k / 2; {
	case line < n:
		clear(dst)
		dst[line] = 1
	case line == n:
		for j := range dst {
			dst[j] = 1 / math.Sqrt(float64(n))
		}
	default:
		oblique(dst, line-n)
	}
	floats.Scale(radius*float64(1-2*(k%2)), dst)
}

// searchFromCrossing bisects the ray to the nearest point seen beyond the surface, and starts there.
func (e *explorer) searchFromCrossing() { e.searchTowards(slices.Clone(e.crossing)) }

// searchTowards does the same for any point beyond the surface, and reports whether the search ended well.
func (e *explorer) searchTowards(far []float64) bool {
	low, high := numeric.Bisect(0, 1, 0x1p-12, func(share float64) bool { return !e.beyond(e.height(floats.ScaleTo(e.start, share, far))) })
	end := e.searchFrom(floats.ScaleTo(e.start, high, far))
	if end == flat {
		// The near side of a cliff may lead to a known point, which explains nothing.
		return e.searchFrom(floats.ScaleTo(e.start, low, far)) == converged
	}
	return end.arrived()
}

// searchFrom runs one local search, and keeps its end if that is a new design point.
func (e *explorer) searchFrom(start []float64) outcome {
	// A search that has come nine tenths of the way to a known point is going there.
	radius := math.Inf(1)
	for _, known := range e.found {
		radius = min(radius, max(samePoint, distance(start, known.u)/10))
	}
	c, end := e.run(start, e.found, radius)
	if end != converged {
		return end
	}
	c = e.settle(c)
	if near(c.u, e.found, samePoint) {
		return familiar
	}
	if !c.corner && !e.crosses(c) {
		return stalled
	}
	if !c.corner {
		c.corner, c.curvature = e.bend(c)
	}
	e.keep(c)
	return converged
}

// bend returns the curvature at c along one oblique tangent, and reports whether the surface falls away on both
// sides as from an edge. A search that runs exactly along one sees the mean of the two slopes, and takes it for smooth.
func (e *explorer) bend(c candidate) (creased bool, curvature float64) {
	// In many variables a slight curvature matters, and the rounding of g can pass for one.
	const span, many = 1e-3, 30
	rise, curvature := e.sag(c, span)
	if c.curvature = curvature; c.stronglyCurved() && len(c.u) > many {
		// Moving each variable by a tenth of its scatter leaves rounding far behind.
		if _, wide := e.sag(c, math.Sqrt(float64(len(c.u)))/10); numeric.Finite(wide) {
			curvature = wide
		}
	}
	return rise > 0.1*span*c.slope, curvature
}

// sag returns the second difference of the height over a span along one oblique tangent, and the curvature that it implies.
func (e *explorer) sag(c candidate, span float64) (rise, curvature float64) {
	rise, squared := -2*e.height(c.u), 0.0
	for _, offset := range [...]float64{-span, span} {
		oblique(e.start, 0)
		floats.AddScaled(e.start, -dot(e.start, c.normal), c.normal)
		squared = dot(e.start, e.start)
		rise += e.height(floats.AddScaledTo(e.start, c.u, offset, e.start))
	}
	if squared > 1e-3 {
		curvature = rise / (span * span * squared * c.slope)
	}
	return rise, curvature
}

// settle nudges a point until the search returns to it. A search that runs along a plane of
// symmetry, as that of |e| at e = 0, ends on a saddle or a ridge, which is no design point.
func (e *explorer) settle(c candidate) candidate {
	const nudge = 0.02
	for k := 0; k < 10 && len(c.u) > 1 && c.distance > 0; k++ {
		oblique(e.start, k)
		floats.AddScaledTo(e.start, c.u, nudge, e.start)
		next, end := e.run(e.start, []candidate{c}, nudge/100)
		if end != converged || next.distance > c.distance-max(10*e.tolerance, 1e-5) {
			break
		}
		next.path = append(c.path, next.path...)
		c = next
	}
	return c
}

// crosses reports whether the limit state changes sign at c, rather than only touching zero.
func (e *explorer) crosses(c candidate) bool {
	for _, depth := range [...]float64{1e-3, 1e-5, 3e-2} {
		if e.beyond(e.height(floats.AddScaledTo(e.start, c.u, depth*max(1, c.distance), c.normal))) {
			return true
		}
	}
	return false
}

// reach is the distance beyond which a design point adds under a thousandth to the probability.
func (e *explorer) reach() float64 {
	return math.Sqrt(e.found[0].distance*e.found[0].distance + 2*math.Log(1000))
}

func (e *explorer) keep(c candidate) {
	e.finds++
	c.serial = e.finds
	e.found = append(e.found, c)
	slices.SortStableFunc(e.found, func(a, b candidate) int {
		if math.Abs(a.distance-b.distance) < 1e-9 {
			return 0
		}
		return cmp.Compare(a.distance, b.distance)
	})
	reach := e.reach()
	e.found = slices.DeleteFunc(e.found, func(c candidate) bool { return c.distance > reach })
	if len(e.found) > e.limit {
		e.found, e.truncated = e.found[:e.limit], true
	}
}

// missedNearer reports whether a point was seen beyond the surface, nearer than every design point.
func (e *explorer) missedNearer() bool {
	return e.crossingDistance < e.found[0].distance-samePoint/10
}
