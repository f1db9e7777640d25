package collapse

import (
	"math"

	"github.com/steelrel/steelrel/internal/cubic"
)

// locate narrows the step from the low state to the collapsed trial state, and leaves the low one at collapse.
// All trials start from the same history, so the answer does not depend on where they fall.
// It returns no ending if one of them finds no equilibrium.
func (p *path) locate() Ending {
	const mostTrials = 40
	p.high, p.trial = p.trial, p.high
	low, high := &p.low, &p.high
	for round := range mostTrials {
		share, factor, doubt, ending := p.estimate()
		width := high.distance - low.distance
		if doubt <= precision*factor || width < leastStep*p.scale {
			between(low, low, high, share)
			low.factor = factor
			return ending
		}
		// A kink in the path defeats interpolation, so later trials keep clear of the ends.
		margin := min(0.02+0.05*float64(round), 0.3)
		between(&p.trial, low, high, min(max(share, margin), 1-margin))
		result := p.try(width)
		if result != converged {
			high.distance = p.trial.distance
			break
		}
		if p.collapsed(&p.trial) {
			p.high, p.trial = p.trial, p.high
		} else {
			p.low, p.trial = p.trial, p.low
		}
	}
	return ""
}

func between(at, low, high *state, share float64) {
	for i := range at.u {
		at.u[i] = low.u[i] + share*(high.u[i]-low.u[i])
	}
	at.factor, at.distance = low.factor+share*(high.factor-low.factor), low.distance+share*(high.distance-low.distance)
}

// estimate interpolates collapse between the low and high states: its share of the way, its load factor,
// and how far that could be out.
func (p *path) estimate() (share, factor, doubt float64, ending Ending) {
	low, high := &p.low, &p.high
	width, rise := high.distance-low.distance, high.factor-low.factor
	share = 1
	if high.used > 1 {
		share = (1 - low.used) / (high.used - low.used)
		if !high.unstable && rise >= 0 {
			return share, low.factor + share*rise, min(share, 1-share) * rise, high.limit
		}
	}
	// The path is concave about a peak, so it lies below its tangents.
	best, climb := max(low.factor, high.factor), math.Abs(low.rate)*width
	if fall := high.rate * width; low.rate > 0 && fall < 0 && fall < rise && rise < climb {
		peak, at := cubic.Peak([4]float64{low.factor, low.rate, high.factor, high.rate}, width)
		ceiling := low.factor + climb*(rise-fall)/(climb-fall)
		return min(share, at), min(peak, ceiling), (ceiling - best) / 2, Peak
	}
	return min(share, 0.5), low.factor, max(climb, rise), Peak
}
