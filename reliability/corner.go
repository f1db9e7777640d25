package reliability

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/numeric"
)

// facet is the half-space beyond a tangent plane of the limit state.
type facet struct {
	halfSpace
	slope   float64
	tangent tangent
	weight  float64 // its Lagrange multiplier in the nearest point of all the facets
}

// corner goes on where the smooth search stalls, as it does where the faces of max(g1, g2, ...) meet
// and no single gradient points at the origin. It gathers tangent planes from the faces around, and
// moves to the nearest point that lies beyond them all (a cutting-plane method).
func (d *descent) corner() (candidate, bool) {
	offset := max(1e-3, 30*d.step)
	var facets []facet
	for k := range 4 {
		oblique(d.direction, k/2)
		floats.AddScaledTo(d.trial, d.u, float64(1-2*(k%2))*offset, d.direction)
		facets = d.addFacet(facets, d.trial)
	}
	for range d.maxIterations {
		copy(d.direction, d.u)
		if len(facets) == 0 || !d.nearestBeyond(d.u, facets, 0) || d.err != nil {
			break
		}
		moved := distance(d.u, d.direction)
		facets = slices.DeleteFunc(facets, func(f facet) bool { return f.weight == 0 && len(facets) > 20 })
		d.h = d.height(d.u)
		d.record()
		active := slices.DeleteFunc(slices.Clone(facets), func(f facet) bool { return f.weight == 0 })
		if len(active) == 0 {
			break
		}
		if moved < offset && math.Abs(d.h) < offset/30*active[0].slope {
			return d.cornerCandidate(active, offset)
		}
		facets = d.refresh(facets, active, offset)
	}
	return candidate{}, false
}

// refresh takes a new tangent plane beside u on the side of each active facet, and one at u.
func (d *descent) refresh(facets, active []facet, offset float64) []facet {
	mean, total := d.scaledGrad, 0.0
	clear(mean)
	for _, f := range active {
		floats.AddScaled(mean, f.weight, f.normal)
		total += f.weight / f.slope
	}
	for _, f := range active {
		floats.ScaleTo(d.trial, 1/total, mean)
		floats.AddScaled(d.trial, -f.slope, f.normal)
		if length := norm(d.trial); length > 1e-6*f.slope {
			floats.AddScaledTo(d.trial, d.u, offset/length, d.trial)
			facets = d.addFacet(facets, d.trial)
		}
	}
	if math.Abs(d.h) > offset*active[0].slope || len(active) == 1 {
		facets = d.addFacet(facets, d.u)
	}
	return facets
}

// addFacet adds the tangent plane at u. It drops the planes that the new one repeats, and those
// that overstate the height at u, since they would cut off a part of the failure region.
func (d *descent) addFacet(facets []facet, u []float64) []facet {
	h, normal := d.height(u), d.vector()
	if !numeric.Finite(h) || !d.gradient(normal, u, h) {
		return facets
	}
	slope := norm(normal)
	floats.Scale(-1/slope, normal)
	facets = slices.DeleteFunc(facets, func(f facet) bool {
		return dot(f.normal, normal) > 1-1e-6 || f.distance-dot(f.normal, u) > h/f.slope+1e-5
	})
	return append(facets, facet{halfSpace: halfSpace{normal, dot(normal, u) + h/slope}, slope: slope, tangent: d.tangentAt(u, 0)})
}

// cornerCandidate accepts u if the limit state does change sign just inside the corner.
func (d *descent) cornerCandidate(active []facet, offset float64) (candidate, bool) {
	beta := norm(d.u)
	if !d.nearestBeyond(d.trial, active, offset) || !d.beyond(d.height(d.trial)) {
		return candidate{}, false
	}
	c := candidate{u: slices.Clone(d.u), path: slices.Clone(d.path)}
	c.halfSpace = halfSpace{floats.ScaleTo(d.vector(), 1/beta, d.u), beta}
	total := 0.0
	for _, f := range active {
		total += f.weight / f.slope
		f.tangent.weight = f.weight / (f.slope * norm(d.trial))
		c.tangents = append(c.tangents, f.tangent)
		c.corner = c.corner || dot(f.normal, c.normal) < 0.9999
	}
	c.slope = beta / total
	return c, true
}

// nearestBeyond sets dst to the point nearest the origin that is at least depth beyond every facet,
// by coordinate ascent on the multipliers (Hildreth's method). It reports whether there is one.
func (d *descent) nearestBeyond(dst []float64, facets []facet, depth float64) bool {
	clear(dst)
	for _, f := range facets {
		floats.AddScaled(dst, f.weight, f.normal)
	}
	largest, changes, move := 0.0, make([]float64, len(facets)), make([]float64, len(dst))
	for range 5000 {
		largest = 0
		for i := range facets {
			f := &facets[i]
			change := max(-f.weight, f.distance+depth-dot(f.normal, dst))
			f.weight, changes[i] = f.weight+change, change
			floats.AddScaled(dst, change, f.normal)
			largest = max(largest, math.Abs(change))
		}
		if d.err = cmp.Or(d.err, d.ctx.Err()); largest < 1e-9 || d.err != nil {
			break
		}
		extendSweep(dst, move, facets, changes, depth)
	}
	return largest < 1e-4 && norm(dst) < farthest
}

// extendSweep carries the changes of one sweep on to the best multiple of them. Between
// nearly parallel facets, the sweeps alone pass the weight over in thousands of tiny steps.
func extendSweep(dst, move []float64, facets []facet, changes []float64, depth float64) {
	clear(move)
	gain, longest := 0.0, math.Inf(1)
	for i, f := range facets {
		floats.AddScaled(move, changes[i], f.normal)
		gain += changes[i] * (f.distance + depth - dot(f.normal, dst))
		if changes[i] < 0 {
			longest = min(longest, f.weight/-changes[i])
		}
	}
	multiple := min(longest, gain/dot(move, move))
	if !(multiple > 0) || !numeric.Finite(multiple) {
		return
	}
	for i := range facets {
		facets[i].weight = max(0, facets[i].weight+multiple*changes[i])
	}
	floats.AddScaled(dst, multiple, move)
}
