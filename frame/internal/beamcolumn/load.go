package beamcolumn

import "math"

// SamePlace is the share of a length within which two positions are one.
const SamePlace = 1e-9

// Kind is the shape of a load.
type Kind int

// The kinds of load.
const (
	Force   Kind = iota // a unit force at from
	Couple              // a unit anticlockwise couple at from
	Uniform             // a unit intensity between from and to
	Ramp                // an intensity that rises from nothing at from to one at to
	Bow                 // a unit tension on the part of a unit half-sine between from and to
)

// Load is a load of unit size on an element of unit length.
type Load struct {
	Kind     Kind
	From, To float64
}

// Concentrated reports whether the load acts at a point.
func (p Load) Concentrated() bool { return p.Kind == Force || p.Kind == Couple }

// Side settles which value is meant where a force or a couple makes it jump.
type Side bool

// The two sides of a point.
const (
	Before Side = false
	After  Side = true
)

// Particular returns a solution of the beam-column equation under the load.
func (p Load) Particular(z, xi float64, s Side) (c Curve) {
	if p.Kind == Bow {
		return bowCurve(z, xi, math.Pi*p.From, math.Pi*(p.To-p.From))
	}
	if p.Kind == Uniform && p.From == 0 && p.To == 1 && z < -seriesLimit {
		return Curve{xi * xi / (2 * z), xi / z, 1 / z}
	}
	x := xi - p.From
	if p.Concentrated() {
		l := influence(z, x, x > SamePlace || s == After && x >= -SamePlace)
		if p.Kind == Force {
			return l.curve(3)
		}
		c.Add(-1, l.curve(2))
		return c
	}
	start, end := influence(z, x, x > 0), influence(z, xi-p.To, xi > p.To)
	if p.Kind == Uniform {
		c = start.curve(4)
	} else {
		c.Add(1/(p.To-p.From), start.curve(5))
		c.Add(-1/(p.To-p.From), end.curve(5))
	}
	c.Add(-1, end.curve(4))
	return c
}

// Ends returns the particular solution at the ends of the element.
func (p Load) Ends(z float64) Ends {
	return Ends{p.Particular(z, 0, Before), p.Particular(z, 1, After)}
}

// LeverShares returns what the ends of a simply supported element take of the load.
func (p Load) LeverShares() (start, end float64) {
	c := p.Particular(0, 1, After)
	return c[2], c[3] - c[2]
}

// Axial returns, for the load acting along the element, how far the axial force at ξ is above
// its mean, and the integral of that from the start.
func (p Load) Axial(xi float64, s Side) (excess, integral float64) {
	mean, _ := p.LeverShares()
	c := p.Particular(0, xi, s)
	return mean - c[3], mean*xi - c[2]
}

// bowCurve solves the equation for the right side −β² sin(α + βξ). The plain solution,
// sin(α + βξ)/(z − β²), is infinite at the Euler load z = β², so near there a free curve
// sin(α + kξ), with k² = z, is taken from it and the difference is formed without cancelling.
func bowCurve(z, xi, alpha, beta float64) Curve {
	if z <= beta*beta/2 {
		sin, cos := math.Sincos(alpha + beta*xi)
		scale := 1 / (z - beta*beta)
		return Curve{scale * sin, scale * beta * cos, -scale * beta * beta * sin, -scale * beta * beta * beta * cos}
	}
	k := math.Sqrt(z)
	sinc := xi
	if half := (beta - k) * xi / 2; half != 0 {
		sinc *= math.Sin(half) / half
	}
	sinMean, cosMean := math.Sincos(alpha + (beta+k)*xi/2)
	sinFree, cosFree := math.Sincos(alpha + k*xi)
	// The divided differences of sin and cos between k and β.
	dSin, dCos := cosMean*sinc, -sinMean*sinc
	var c Curve
	c.Add(-1/(beta+k), Curve{
		dSin,
		beta*dCos + cosFree,
		-beta*beta*dSin - (beta+k)*sinFree,
		-beta*beta*beta*dCos - (beta*beta+beta*k+z)*cosFree,
	})
	return c
}
