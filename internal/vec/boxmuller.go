package vec

import "math"

// The pure Go Box–Muller transform. The assembly's long series suit vectors; one value at a time, it is
// far quicker to look up the nearest knot of a table and to sum two or three terms from there (Tang,
// "Table-Driven Implementation of the Logarithm Function in IEEE Floating-Point Arithmetic").
//
// The loops draw their own words, so that the integer and floating-point units work at once.

const (
	mantissaBits = 52
	// With 2⁹ knots the terms left out are below 1e-16, and the tables take 12 kB of the first-level cache.
	knotBits = 9
	knots    = 1 << knotBits
	restBits = mantissaBits - knotBits
)

// knotTable holds the values at the knots. They carry the constant factors that the loops leave out.
// The loops take it as an argument, because the compiler would form a global's address at every use.
type knotTable struct {
	// A knot's two entries add up to −³⁄₂ ln u, which is ¾ of the squared radius. They cancel exactly at u = 1.
	logMantissa [knots]float64
	logExponent [64]float64
	// direction is at the middle of each of the quadrant's equal parts.
	direction [knots]struct{ cos, sin float64 }
}

var atKnots = func() (t knotTable) {
	for i := range knots {
		t.logMantissa[i] = -1.5 * math.Log(0.5+float64(i)/(2*knots))
		sin, cos := math.Sincos((float64(i) + 0.5) * (math.Pi / 2 / knots))
		factor := math.Sqrt(4.0/3) * 32 / 3
		t.direction[i].cos, t.direction[i].sin = factor*cos, factor*sin
	}
	const bias = 1023
	for exponent := range mantissaBits + 2 {
		t.logExponent[(bias+exponent)%64] = t.logMantissa[0] * float64(mantissaBits-exponent)
	}
	return t
}()

// drawRadii takes a word for each pair. It sets squares to ¾ of the squared radius, and scales to sd with the word's sign.
func (s *Stream) drawRadii(scales, squares []float64, sd float64, t *knotTable) {
	_ = t.direction[0] // one nil check
	squares = squares[:len(scales)]
	signed := [2]float64{sd, -sd}
	for lane := range uint(generators) {
		g := s.generator(lane)
		for i := lane; i < uint(len(scales)); i += generators {
			word := g.word()
			g = g.next()
			scales[i] = signed[word>>63]
			u := float64(int64(word<<12>>11 | 1)) // 2⁵³ times the uniform number
			knot := (math.Float64bits(u) + 1<<(restBits-1)) >> restBits
			c := math.Float64frombits(knot << restBits)
			z := (c - u) / (c + u) // ln c − ln u = 2 artanh z = ⅔ z (3 + z²)
			squares[i] = z*(3+z*z) + (t.logMantissa[knot%knots] + t.logExponent[knot/knots%64])
		}
		s.setGenerator(lane, g)
	}
}

// drawAngles takes a second word for each pair, and turns what drawRadii left in a and b into normal numbers.
func (s *Stream) drawAngles(a, b []float64, mean, sd float64, t *knotTable) {
	_ = t.direction[0] // one nil check
	b = b[:len(a)]
	signed := [2]float64{sd, -sd}
	for lane := range uint(generators) {
		g := s.generator(lane)
		for i := lane; i < uint(len(a)); i += generators {
			word := g.word()
			g = g.next()
			// d is a quarter of the angle from the knot, for then the two series share e. They give
			// 3/32 of that angle's cosine and of its negated sine.
			d := float64(int64(word<<(64-restBits)^signBit)) * (math.Pi / 2 / knots / 0x1p64 / 4)
			e := d*d - 3.0/8
			cos, sin := e*e-3.0/64, d*e
			knot, radius := t.direction[word>>restBits%knots], math.Sqrt(b[i])
			a[i] = float64(a[i]*(radius*(knot.cos*cos+knot.sin*sin))) + mean
			b[i] = float64(signed[word>>63]*(radius*(knot.sin*cos-knot.cos*sin))) + mean
		}
		s.setGenerator(lane, g)
	}
}
