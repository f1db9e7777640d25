package beamcolumn

import "math"

const (
	// ClampedBuckling is the z at which an element buckles with both ends clamped.
	ClampedBuckling = 4 * math.Pi * math.Pi
	// seriesLimit bounds |z| for power series. Beyond it closed forms no longer cancel.
	seriesLimit = 4
)

// Curve holds W and its first three derivatives at a point.
type Curve [4]float64

// Add adds a multiple of another curve.
func (c *Curve) Add(weight float64, other Curve) {
	for i := range c {
		c[i] += weight * other[i]
	}
}

// freeCurves returns the unloaded solutions that are even and odd about the middle, to any scale.
func freeCurves(z, xi float64) (even, odd Curve) {
	y := xi - 0.5
	if z >= -seriesLimit {
		l := stumpff(z, y)
		return l.curve(2), l.curve(3)
	}
	k := math.Sqrt(-z)
	right, left := math.Exp(k*(y-0.5)), math.Exp(-k*(y+0.5))
	cosh, sinh := right+left, right-left
	return Curve{cosh, k * sinh, -z * cosh, -z * k * sinh}, Curve{sinh, k * cosh, -z * sinh, -z * k * cosh}
}

// Element is an element under a given axial force. Its bending is the sum of a symmetric part,
// driven by the difference of its end slopes, and an antisymmetric one, driven by their sum.
type Element struct {
	Z float64
	// even and odd are the free curves at the far end.
	even, odd Curve
}

// New returns the element under the axial force that z stands for.
func New(z float64) Element {
	even, odd := freeCurves(z, 1)
	return Element{z, even, odd}
}

// Stiffness returns the element's stability functions.
func (b Element) Stiffness() Stiffness {
	return Stiffness{b.even[2] / (2 * b.even[1]), b.odd[2] / (2*b.odd[1] - 4*b.odd[0])}
}

// Ends holds a particular solution just outside the ends of an element.
type Ends struct{ Start, End Curve }

// slopes returns the difference and the sum of the end slopes, measured from the chord.
func (p *Ends) slopes() (difference, sum float64) {
	return p.Start[1] - p.End[1], p.Start[1] + p.End[1] - 2*(p.End[0]-p.Start[0])
}

// EndMoments returns half the difference and half the sum of the anticlockwise end moments, when
// the end slopes have the given difference and sum.
func (k Stiffness) EndMoments(p *Ends, difference, sum float64) (symmetric, antisymmetric float64) {
	ownDifference, ownSum := p.slopes()
	return k.Symmetric*(difference-ownDifference) - (p.Start[2]+p.End[2])/2, k.Antisymmetric*(sum-ownSum) + (p.End[2]-p.Start[2])/2
}

// Complete adds to a particular solution, which is c at ξ, the free curves that bring its ends
// to the chord with the given slopes.
func (b Element) Complete(c Curve, p Ends, difference, sum, xi float64) Curve {
	ownDifference, ownSum := p.slopes()
	even, odd := freeCurves(b.Z, xi)
	even[0] -= b.even[0]
	odd[0] -= b.odd[0] * (2*xi - 1)
	odd[1] -= b.odd[0] * 2
	c.Add(-1, Curve{p.Start[0]*(1-xi) + p.End[0]*xi, p.End[0] - p.Start[0]})
	c.Add((ownDifference-difference)/(2*b.even[1]), even)
	c.Add((sum-ownSum)/(2*b.odd[1]-4*b.odd[0]), odd)
	return c
}
