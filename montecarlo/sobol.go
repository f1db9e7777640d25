package montecarlo

import (
	"context"
	"math/bits"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Sobol samples by a scrambled Sobol sequence, which fills the space more evenly than random points.
// It beats [Crude] by most where few variables matter and pf is not small, and gains most if those
// variables come first. The samples form 32 independent scramblings, whose scatter gives the interval.
// It takes up to 10 000 variables.
type Sobol struct {
	// Samples is the number to draw, or the most to draw if TargetCOV is set, rounded down to a
	// multiple of 32. A power of two is best, and 2³⁷ the most. Zero means 2²⁰, or 2³⁰ with a target,
	// which is tested at each doubling.
	Samples int64
	// Seed, Workers, TargetCOV and Progress are as in [Crude].
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
}

const (
	sobolBits         = 32
	maxSobolVariables = 10_000
)

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s Sobol) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	return solveByDesign(ctx, model, settings(s), "sobol", func(p *simulate.Problem) (design, error) {
		if p.Dimension() > maxSobolVariables {
			return nil, diag.Errorf(diag.ErrUnsupported, "variables", "the model has %d variables, but a Sobol design takes at most %d", p.Dimension(), maxSobolVariables)
		}
		if s.Samples > replicates<<sobolBits {
			return nil, diag.Errorf(diag.ErrInvalid, "samples", "the number of samples is %d, but a Sobol design has at most 2^37", s.Samples)
		}
		return newSobol(s.Seed, p.Dimension()), nil
	})
}

// sobol holds each coordinate's direction numbers with their bits reversed, the first digit lowest.
type sobol struct {
	seed       uint64
	directions [][sobolBits + 1]uint32
}

// newSobol generates its direction numbers rather than take them from a table. They follow Sobol's
// recurrence on the irreducible polynomials in order (Faure and Lemieux, "Irreducible Sobol' sequences
// in prime power bases", 2016), from fixed pseudorandom starting values.
func newSobol(seed uint64, dimension int) sobol {
	s := sobol{seed, make([][sobolBits + 1]uint32, dimension)}
	for k := range sobolBits {
		s.directions[0][k] = 1 << k
	}
	for j, polynomial := range irreducibles(dimension - 1) {
		degree, v := bits.Len32(polynomial)-1, &s.directions[j+1]
		for k := range degree {
			v[k] = 1<<k | uint32(keys(0, j, k)[0])&(1<<k-1)
		}
		for k := degree; k < sobolBits; k++ {
			v[k] = v[k-degree] << degree
			for back := 1; back <= degree; back++ {
				v[k] ^= v[k-back] * (polynomial >> (degree - back) & 1)
			}
		}
	}
	return s
}

// irreducibles returns the first irreducible polynomials over two elements, but for x, as bits.
func irreducibles(count int) (found []uint32) {
	for candidate := uint32(3); len(found) < count; candidate += 2 {
		small, _ := slices.BinarySearch(found, 1<<((bits.Len32(candidate)+1)/2))
		if !slices.ContainsFunc(found[:small], func(divisor uint32) bool { return remainder(candidate, divisor) == 0 }) {
			found = append(found, candidate)
		}
	}
	return found
}

func remainder(polynomial, divisor uint32) uint32 {
	for bits.Len32(polynomial) >= bits.Len32(divisor) {
		polynomial ^= divisor << (bits.Len32(polynomial) - bits.Len32(divisor))
	}
	return polynomial
}

// fill takes the points in Gray code order, and scrambles them after Owen by a hash in which each
// digit depends on the earlier ones alone (Laine and Karras, 2011).
func (s sobol) fill(dst []float64, j, replicate int, r round, offset int64) {
	key, directions, index := keys(s.seed, j, replicate), &s.directions[j], uint32(r.first+offset)
	var point uint32
	for gray := index ^ index>>1; gray != 0; gray &= gray - 1 {
		point ^= directions[bits.TrailingZeros32(gray)]
	}
	for i := range dst {
		x := point
		for _, k := range key[:3] {
			x += uint32(k)
			x ^= x * (uint32(k>>32) &^ 1)
		}
		dst[i] = (float64(bits.Reverse32(x)) + dst[i]) / (1 << sobolBits)
		index++
		point ^= directions[bits.TrailingZeros32(index)]
	}
}
