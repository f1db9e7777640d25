package reliability

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// probe is a place to look for another design point: along a ray, or at a mirror image of a known point.
type probe struct {
	mirrored []float64 // nil for a ray
	index    int       // the ray, or the variable whose sign is turned; one past them turns all
	height   float64
	// foretold is the least height there of the tangent planes of the design points found so far.
	foretold float64
}

func (e *explorer) pointOf(p probe, radius float64) []float64 {
	switch {
	case p.mirrored == nil:
		e.ray(e.start, p.index, radius)
	case p.index == len(e.start):
		floats.ScaleTo(e.start, -radius/norm(p.mirrored), p.mirrored)
	default:
		copy(e.start, p.mirrored)
		e.start[p.index] *= -1
	}
	return e.start
}

// others looks for further design points. A probe costs one evaluation, and a search starts only
// from those where the limit state is markedly lower than the known tangent planes foretell.
func (e *explorer) others() {
	radius := e.reach()
	probes := make([]probe, 0, 32)
	for k := range e.directions() {
		probes = e.addProbe(probes, probe{index: k}, radius)
	}
	probes = e.addMirrors(probes, e.found[0], radius)
	for misses := 0; misses < patience && !e.truncated && e.err == nil; {
		best := mostSurprising(probes)
		if best < 0 {
			break
		}
		p, before := probes[best], e.finds
		probes = slices.Delete(probes, best, best+1)
		if !e.searchFrom(e.pointOf(p, radius)).arrived() && e.beyond(p.height) {
			e.unexplained = !e.searchTowards(slices.Clone(e.pointOf(p, radius))) || e.unexplained
		}
		if added := slices.IndexFunc(e.found, func(c candidate) bool { return c.serial > before }); added >= 0 {
			for i := 0; i < len(probes) && e.ctx.Err() == nil; i++ {
				probes[i].foretold = min(probes[i].foretold, e.found[added].heightAt(e.pointOf(probes[i], radius)))
			}
			probes = e.addMirrors(probes, e.found[added], radius)
		} else {
			misses++
		}
	}
}

func (e *explorer) addMirrors(probes []probe, c candidate, radius float64) []probe {
	for j := range len(c.u) + 1 {
		if c.distance > 0 && (j == len(c.u) || math.Abs(c.u[j]) > samePoint) {
			probes = e.addProbe(probes, probe{mirrored: c.u, index: j}, radius)
		}
	}
	return probes
}

func (e *explorer) addProbe(probes []probe, p probe, radius float64) []probe {
	if e.err = cmp.Or(e.err, e.ctx.Err()); e.err != nil {
		return probes
	}
	u := e.pointOf(p, radius)
	p.foretold = math.Inf(1)
	for _, c := range e.found {
		if p.foretold = min(p.foretold, c.heightAt(u)); p.foretold <= 0 {
			return probes
		}
	}
	if p.height = e.height(u); p.height < surprising*p.foretold {
		probes = append(probes, p)
	}
	return probes
}

// surprising is the share of its foretold height below which a probe starts a search.
const surprising = 0.8

// heightAt is that of the tangent plane, lowered a little so that the point itself lies beyond it.
func (c candidate) heightAt(u []float64) float64 {
	return c.slope * (c.distance - dot(c.normal, u) - 1e-4)
}

// mostSurprising returns the probe that is lowest against its foretold height, or −1 if none is low.
func mostSurprising(probes []probe) int {
	best, lowest := -1, surprising
	for i, p := range probes {
		if p.foretold > 0 && p.height < lowest*p.foretold {
			best, lowest = i, p.height/p.foretold
		}
	}
	return best
}
