package dist

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/internal/plausible"
)

// Triangular is the distribution whose density rises straight from a lower bound to its mode,
// and falls straight to an upper bound.
type Triangular struct {
	summary
	lower, mode, upper float64
}

// NewTriangular returns the triangular distribution between two finite bounds. The mode may be at either.
func NewTriangular(lower, mode, upper float64) Triangular {
	width := upper - lower
	rise := (mode - lower) / width
	between := plausible.Require(lower <= mode && mode <= upper, "mode", mode, fmt.Sprintf("from %g to %g", lower, upper))
	return Triangular{summarise("triangular", lower+width*((1+rise)/3), width*math.Sqrt((1-rise+rise*rise)/18),
		bounded(lower, upper), between), lower, mode, upper}
}

// shares returns the width, and the probabilities below and above the mode.
func (d Triangular) shares() (width, rise, fall float64) {
	width = d.upper - d.lower
	return width, (d.mode - d.lower) / width, (d.upper - d.mode) / width
}

// FromNormal returns the x for which F(x) = Φ(u).
func (d Triangular) FromNormal(u float64) float64 {
	width, rise, fall := d.shares()
	// The upper tail is the lower one of the mirror image.
	near, inward := d.lower, width
	if u > 0 {
		near, inward, rise, fall = d.upper, -width, fall, rise
	}
	p := Phi(-math.Abs(u))
	if p <= rise {
		return d.value(near + inward*math.Sqrt(p)*math.Sqrt(rise))
	}
	// This is 1 − √(fall (1 − p)), which would cancel where the mode is at the bound.
	return d.value(near + inward*(rise+fall*p)/(1+math.Sqrt(fall*(1-p))))
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d Triangular) ToNormal(x float64) float64 {
	width, rise, fall := d.shares()
	x = min(max(x, d.lower), d.upper)
	return d.value(fromTails(triangleTail((x-d.lower)/width, rise, fall), triangleTail((d.upper-x)/width, fall, rise)))
}

// triangleTail returns the probability within a share of the width from one bound, where the mode is at rise.
func triangleTail(share, rise, fall float64) float64 {
	switch {
	case share == 0:
		return 0
	case share <= rise || fall == 0:
		return share * (share / rise)
	}
	past := share - rise
	return rise + past*(2-past/fall)
}

func (d Triangular) density(x float64) float64 {
	peak := 2 / (d.upper - d.lower)
	switch {
	case x < d.lower || x > d.upper:
		return 0
	case x < d.mode:
		return peak * ((x - d.lower) / (d.mode - d.lower))
	case x > d.mode:
		return peak * ((d.upper - x) / (d.upper - d.mode))
	}
	return peak
}

// String describes the distribution for a report.
func (d Triangular) String() string {
	return d.describe(" (%.5g to %.5g, mode %.5g)", d.lower, d.upper, d.mode)
}
