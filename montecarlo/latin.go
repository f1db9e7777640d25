package montecarlo

import (
	"context"
	"math/bits"

	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// LatinHypercube samples so that each variable has one point in each of as many equally likely
// strata as there are points (McKay, Beckman and Conover, 1979). It removes the scatter that comes from
// each variable alone, so it beats [Crude] where one variable decides, and is about equal otherwise.
// The samples form 32 independent designs, whose scatter gives the interval.
type LatinHypercube struct {
	// Samples is the number to draw, or the most to draw if TargetCOV is set, rounded down to a
	// multiple of 32. Zero means 2²⁰, or 2³⁰ with a target, which is tested at each doubling.
	Samples int64
	// Seed, Workers, TargetCOV and Progress are as in [Crude].
	Seed      uint64
	Workers   int
	TargetCOV float64
	Progress  func(done, total int64)
}

// Solve samples the model. When ctx ends, it returns the estimate so far with the context's error.
func (s LatinHypercube) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	return solveByDesign(ctx, model, settings(s), "lhs", func(*simulate.Problem) (design, error) { return latin{s.Seed}, nil })
}

// latin orders the strata by a keyed permutation that is computed, not stored as gonum's is,
// so its memory does not grow with the sample.
type latin struct{ seed uint64 }

func (l latin) fill(dst []float64, j, replicate int, r round, offset int64) {
	key, size := keys(l.seed, j, replicate, r.number), uint64(r.size)
	width := bits.Len64(size - 1)
	mask, half := uint64(1)<<width-1, (width/2+1)&63
	turn, perStratum := key[3]%size, 1/float64(size)
	for i := range dst {
		// Each line permutes the numbers up to mask. Repeating them permutes those below size.
		stratum := uint64(offset) + uint64(i)
		for again := true; again; again = stratum >= size {
			for _, k := range key[:3] {
				stratum = (stratum*(k|1) + k>>19) & mask
				stratum ^= stratum >> half
			}
		}
		// A random turn makes every stratum equally likely for every point.
		if stratum += turn; stratum >= size {
			stratum -= size
		}
		dst[i] = (float64(int64(stratum)) + dst[i]) * perStratum
	}
}
