package dist

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/internal/numeric"
)

// Truncated is another distribution restricted to an interval,
// (F(x) − F(lower))/(F(upper) − F(lower)). The interval may lie far out in a tail.
type Truncated struct {
	summary
	parent  Distribution
	low     cut
	high    cut
	logMass float64
}

// cut is one end of a truncated distribution.
type cut struct {
	// x is the bound and u its place in the parent's normal space.
	x, u float64
	// inward is +1 at the lower bound and −1 at the upper.
	inward float64
	// Within reach of the bound, which holds the probability share, a difference of two
	// values of F would cancel, and the density is integrated instead.
	reach, share float64
}

// NewTruncated returns d restricted to the values from lower to upper, either of which may be infinite.
// Mean and SD are those after truncation, found by integration.
func NewTruncated(d Distribution, lower, upper float64) Truncated {
	if err := cmp.Or(Validate(d), ordered(lower, upper)); err != nil {
		return Truncated{summary: refuse("truncated", err)}
	}
	t := Truncated{summary: summary{name: "truncated"}, parent: d,
		low: cut{x: lower, u: scoreBelow(d, lower), inward: 1}, high: cut{x: upper, u: normalScore(d, upper), inward: -1}}
	// Beyond this, rounding in the logarithm of the probability would reach its seventh digit.
	const farthest = 1e4
	if t.logMass = logMassBetween(t.low.u, t.high.u); !(t.logMass > -farthest*farthest/2) {
		return Truncated{summary: refuse("truncated", fmt.Errorf("%s has no probability from %g to %g", nameOf(d), lower, upper))}
	}
	t.low, t.high = t.withReach(t.low), t.withReach(t.high)
	t.mean, t.sd = integrateMoments(t.FromNormal)
	return t
}

// scoreBelow is the normal score of the probability below x, without any that is lumped at x itself.
func scoreBelow(d Distribution, x float64) float64 {
	at, before := normalScore(d, x), normalScore(d, math.Nextafter(x, math.Inf(-1)))
	if at-before > 1e-9 && !math.IsInf(x, 0) {
		return before
	}
	return at
}

// logMassBetween returns ln(Φ(b) − Φ(a)).
func logMassBetween(a, b float64) float64 {
	if a >= b {
		return math.Inf(-1)
	}
	if a+b > 0 {
		a, b = -b, -a
	}
	upTo := logPhi(b)
	if math.IsInf(upTo, 0) {
		return upTo
	}
	return upTo + logComplement(logPhi(a)-upTo)
}

// withReach sets the reach of a cut if the density is smooth enough there to integrate.
func (d Truncated) withReach(c cut) cut {
	if !(math.Abs(c.u) < 30) {
		return c
	}
	inner := c.u + c.inward*min(0.02/(1+math.Abs(c.u)), (d.high.u-d.low.u)/4)
	reach := c.inward * (d.parent.FromNormal(inner) - c.x)
	share := math.Exp(logMassBetween(min(c.u, inner), max(c.u, inner)) - d.logMass)
	if math.Abs(d.massWithin(c, reach)/share-1) < 1e-11 {
		c.reach, c.share = reach, share
	}
	return c
}

func (d Truncated) massWithin(c cut, distance float64) float64 {
	return numeric.Lobatto(func(t float64) float64 { return d.density(c.x + c.inward*t) }, 0, distance)
}

// FromNormal returns the x for which F(x) = Φ(u).
func (d Truncated) FromNormal(u float64) float64 {
	if d.unusable() {
		return math.NaN()
	}
	near := d.low
	if u > 0 {
		near = d.high
	}
	if p := Phi(-math.Abs(u)); p < near.share {
		distance := near.reach * (p / near.share)
		for range 3 {
			distance -= (d.massWithin(near, distance) - p) / d.density(near.x+near.inward*distance)
		}
		return near.x + near.inward*distance
	}
	// Each of the parent's tails is a weighted mean of its values at the two bounds, so nothing cancels.
	below, above := logPhi(u), logPhi(-u)
	v := fromLogTails(logSum(above+logPhi(d.low.u), below+logPhi(d.high.u)),
		logSum(above+logPhi(-d.low.u), below+logPhi(-d.high.u)))
	// A parent with a gap jumps at a bound's own score.
	v = min(max(v, d.low.inside()), d.high.inside())
	return min(max(d.parent.FromNormal(v), d.low.x), d.high.x)
}

func (c cut) inside() float64 {
	if math.IsInf(c.u, 0) {
		return c.u
	}
	return c.u + c.inward*1e-15*(1+math.Abs(c.u))
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d Truncated) ToNormal(x float64) float64 {
	switch {
	case d.unusable() || math.IsNaN(x):
		return math.NaN()
	case x < d.low.x:
		return math.Inf(-1)
	case x >= d.high.x:
		return math.Inf(1)
	}
	for _, c := range [...]cut{d.low, d.high} {
		if distance := c.inward * (x - c.x); distance < c.reach {
			return c.inward * InversePhi(d.massWithin(c, distance))
		}
	}
	v := normalScore(d.parent, x)
	return fromLogTails(logMassBetween(d.low.u, v)-d.logMass, logMassBetween(v, d.high.u)-d.logMass)
}

func (d Truncated) density(x float64) float64 {
	if x < d.low.x || x > d.high.x {
		return 0
	}
	parent := Density(d.parent, x)
	if parent < smallestNormal && d.logMass < -30 {
		return differencedDensity(d, d.ToNormal(x))
	}
	return math.Exp(logOf(parent) - d.logMass)
}

// String describes the distribution for a report.
func (d Truncated) String() string {
	switch {
	case d.unusable():
		return d.summary.String()
	case math.IsInf(d.high.x, 0):
		return fmt.Sprintf("%s truncated below %.5g", nameOf(d.parent), d.low.x)
	case math.IsInf(d.low.x, 0):
		return fmt.Sprintf("%s truncated above %.5g", nameOf(d.parent), d.high.x)
	}
	return fmt.Sprintf("%s truncated at %.5g and %.5g", nameOf(d.parent), d.low.x, d.high.x)
}
