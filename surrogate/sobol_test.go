package surrogate_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

// ishigami is Ishigami's function with a = 7 and b = 0.1, raised by an offset.
func ishigami(offset float64) reliability.Model {
	angle := dist.NewUniform(-math.Pi, math.Pi)
	return reliability.Model{
		Variables: []reliability.Variable{{Name: "x1", Dist: angle}, {Name: "x2", Dist: angle}, {Name: "x3", Dist: angle}},
		LimitState: reliability.Func(func(x []float64) float64 {
			sine := math.Sin(x[1])
			return offset + math.Sin(x[0])*(1+0.1*x[2]*x[2]*x[2]*x[2]) + 7*sine*sine
		}),
	}
}

// heldOfIshigami counts the six intervals that hold the exact indices.
func heldOfIshigami(indices surrogate.Indices) (held int) {
	pi4 := math.Pow(math.Pi, 4)
	v1, v2, v13 := (1+0.1*pi4/5)*(1+0.1*pi4/5)/2, 49.0/8, 0.01*pi4*pi4*8/225
	for j, parts := range [][2]float64{{v1, v1 + v13}, {v2, v2}, {0, v13}} {
		for k, interval := range [][2]float64{indices.Variables[j].FirstCI95, indices.Variables[j].TotalCI95} {
			exact := parts[k] / (v1 + v2 + v13)
			held += count(interval[0] <= exact && exact <= interval[1])
		}
	}
	return held
}

func TestSobolIntervalsHoldIshigamisIndices(t *testing.T) {
	const seeds = 50
	held := 0
	for seed := range uint64(seeds) {
		indices, err := surrogate.Sobol{Samples: 2000, Seed: seed}.Indices(t.Context(), ishigami(1e6))
		require.NoError(t, err)
		held += heldOfIshigami(indices)
		assert.Less(t, indices.Variables[0].FirstCI95[1]-indices.Variables[0].FirstCI95[0], 0.1)
	}
	assert.InDelta(t, 0.95, float64(held)/(6*seeds), 0.04)
}

func TestASurrogatesIndicesAllowForItsError(t *testing.T) {
	skipIfShort(t)
	var indices surrogate.Indices
	solver := surrogate.Solver{Samples: 120, Batch: 10, TargetCOV: 0.2, Sensitivity: func(found surrogate.Indices) { indices = found }}
	r, err := solver.Solve(t.Context(), ishigami(0))
	require.NoError(t, err)
	assert.LessOrEqual(t, r.Evaluations, solver.Samples)
	assert.Equal(t, 6, heldOfIshigami(indices))
	assert.InDelta(t, 0.4424, indices.Variables[1].First, 0.05)
}

func TestModelsWithoutIndices(t *testing.T) {
	correlated := standard(plane(3))
	correlated.Correlations = []reliability.Correlation{{A: "a", B: "b", Rho: 0.5}}
	flat, infinite := standard(func([]float64) float64 { return 1 }), standard(func(x []float64) float64 { return 1 / max(0, x[0]) })
	for _, model := range []reliability.Model{correlated, flat, infinite} {
		_, err := surrogate.Sobol{Samples: 256}.Indices(t.Context(), model)
		assert.ErrorIs(t, err, diag.ErrUnsupported)
	}
}
