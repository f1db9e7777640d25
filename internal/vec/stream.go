package vec

import (
	"math"
	"math/bits"
)

// DrawMultiple is the number that the length of every draw must be a multiple of.
const DrawMultiple = 2 * group

const (
	generators = 16
	signBit    = 1 << 63
)

// Stream is sixteen xoroshiro128++ generators (Blackman and Vigna, "Scrambled Linear Pseudorandom
// Number Generators") that run side by side. It is cheap to seed, so each block of samples has its own.
// The sources of math/rand/v2 give one number at a time, which is ten times slower.
type Stream struct {
	// state holds the first word of each generator, then the second.
	state [2 * generators]uint64
}

// Seed starts the stream that belongs to the three numbers. Any two triples give unrelated streams.
func (s *Stream) Seed(seed, purpose, counter uint64) {
	const golden = 0x9e3779b97f4a7c15
	// The two words come from separately hashed starts, so that streams collide only if 128 bits do.
	for word := range uint64(2) {
		z := mix(mix(mix(seed+(word+1)*golden)+purpose) + counter)
		words := s.state[word*generators:][:generators]
		for i := range words {
			z += golden
			words[i] = mix(z)
		}
	}
}

// mix is the output function of SplitMix64.
func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uniform fills dst with numbers between 0 and 1, both left out, in steps of 2⁻⁵².
func (s *Stream) Uniform(dst []float64) {
	s.signedUnits(dst)
	for i, v := range dst {
		dst[i] = math.Abs(v) - (1 - 0x1p-53)
	}
}

// Normal fills dst with standard normal numbers by the Box–Muller transform, whose radius
// reaches 8.57. The two halves of dst hold the two numbers of each pair.
func (s *Stream) Normal(dst []float64) { s.ScaledNormal(dst, 0, 1) }

// ScaledNormal gives the bits of Normal followed by Affine, in one pass. The words of the first half
// give the radii, those of the second the angles within a quadrant, and their signs the quadrant.
func (s *Stream) ScaledNormal(dst []float64, mean, sd float64) {
	checkDraw(dst)
	a, b := dst[:len(dst)/2], dst[len(dst)/2:]
	if active == pureGo {
		s.drawRadii(a, b, sd, &atKnots)
		s.drawAngles(a, b, mean, sd, &atKnots)
		return
	}
	s.signedUnitsVector(dst)
	boxMullerVector(a, b, mean, sd)
}

// signedUnits draws numbers of random sign whose magnitude is uniform on [1, 2).
func (s *Stream) signedUnits(dst []float64) {
	checkDraw(dst)
	if active != pureGo {
		s.signedUnitsVector(dst)
		return
	}
	const keep, one = signBit | (1<<mantissaBits - 1), 0x3ff << mantissaBits
	for lane := range uint(generators) {
		g := s.generator(lane)
		for i := lane; i < uint(len(dst)); i += generators {
			dst[i], g = math.Float64frombits(g.word()&keep|one), g.next()
		}
		s.setGenerator(lane, g)
	}
}

func checkDraw(dst []float64) {
	if len(dst) == 0 || len(dst)%DrawMultiple != 0 {
		panic("vec: the length of a draw is not a positive multiple of DrawMultiple")
	}
}

// generator is the state of one xoroshiro128++ generator. That of a lane fills every sixteenth place of a draw.
type generator struct{ a, b uint64 }

func (s *Stream) generator(lane uint) generator {
	return generator{s.state[lane], s.state[generators+lane]}
}

func (s *Stream) setGenerator(lane uint, g generator) {
	s.state[lane], s.state[generators+lane] = g.a, g.b
}

func (g generator) word() uint64 { return bits.RotateLeft64(g.a+g.b, 17) + g.a }

func (g generator) next() generator {
	c := g.a ^ g.b
	return generator{bits.RotateLeft64(g.a, 49) ^ c ^ c<<21, bits.RotateLeft64(c, 28)}
}
