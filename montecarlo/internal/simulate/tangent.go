package simulate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
)

// Tangents linearises the limit state by forward differences, for one goroutine.
type Tangents struct {
	*Problem
	// Allowance is the number of evaluations that it may still take.
	Allowance int64

	limitState *StandardEvaluator
	probes     [][]float64
}

// TangentFoot returns the point nearest the origin of the failure surface linearised at u.
// It is nil where there is no slope, or no evaluations are left to find one.
func (t *Tangents) TangentFoot(ctx context.Context, u []float64) ([]float64, error) {
	const step, negligible = 1e-4, 0.01 // in standard deviations
	n := len(u)
	if t.Allowance <= int64(n) {
		return nil, nil
	}
	t.Allowance -= int64(n + 1)
	if t.limitState == nil {
		t.limitState, t.probes = t.NewEvaluator(ctx), sample.Columns(n, sample.Block)
	}
	// Point j is shifted along axis j, and the last one is u itself.
	g := make([]float64, n+1)
	for first := 0; first <= n; first += sample.Block {
		count := min(sample.Block, n+1-first)
		for j, column := range t.probes {
			vec.Affine(column[:count], column, 0, u[j])
			if j >= first && j < first+count {
				column[j-first] += step
			}
		}
		if _, err := t.limitState.At(g[first:first+count], t.probes); err != nil && !Undefined(err) {
			return nil, err
		}
	}
	slope := g[:n]
	floats.AddConst(-g[n], slope)
	size := density.Length(slope)
	floats.Scale(-1/size, slope)
	beta := floats.Dot(slope, u) + g[n]*step/size
	if !(beta > 0 && beta < math.Inf(1)) {
		return nil, nil
	}
	for j := range slope {
		// Leaving out what hardly matters makes the weights quicker to compute.
		if slope[j] *= beta; math.Abs(slope[j]) < negligible {
			slope[j] = 0
		}
	}
	return slope, nil
}
