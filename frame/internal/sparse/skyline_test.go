package sparse

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// network returns springs that tie each unknown to the ground, and some to two others.
func network(rng *rand.Rand, size int) (springs []Vector) {
	for i := range size {
		springs = append(springs, Unit(i), Unit(i).Plus(rng.NormFloat64(), Unit(rng.IntN(size))).Plus(rng.NormFloat64(), Unit(rng.IntN(size))))
	}
	return springs
}

func assemble(ctx context.Context, t *testing.T, held []bool, springs []Vector) *Skyline {
	p, err := NewProfile(held, springs)
	require.NoError(t, err)
	m := NewSkyline(ctx, p)
	for _, spring := range springs {
		m.Add(1, p.Stencil(spring))
	}
	return m
}

func TestSolveRecoversTheDisplacements(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for size := 1; size < 40; size++ {
		springs, held := network(rng, size), make([]bool, size)
		want, got, forces := make([]float64, size), make([]float64, size), make([]float64, size)
		for i := range want {
			if held[i] = i%7 == 3; !held[i] {
				want[i] = rng.NormFloat64()
			}
		}
		for _, spring := range springs {
			spring.AddTo(forces, spring.Dot(want))
		}
		m := assemble(t.Context(), t, held, springs)
		require.True(t, m.Factorise())
		assert.InEpsilon(t, Dot(want, forces), m.Solve(got, forces), 1e-12)
		assert.InDeltaSlice(t, want, got, 1e-11)

		// The energy is also the square of Lᵀu.
		factor, ordered, energy := NewCholesky(m), make([]float64, len(m.Unknown)), 0.0
		for row, i := range m.Unknown {
			ordered[row] = want[i]
		}
		for row, column := range factor.Columns {
			term := factor.Diagonal[row]*ordered[row] + column.Dot(ordered)
			energy += term * term
		}
		assert.InEpsilon(t, Dot(want, forces), energy, 1e-12)
	}
}

func TestAShuffledChainHasABandOfOne(t *testing.T) {
	order := rand.New(rand.NewPCG(1, 2)).Perm(50)
	var springs []Vector
	for k := 1; k < len(order); k++ {
		springs = append(springs, Unit(order[k]).Plus(-1, Unit(order[k-1])))
	}
	assert.Equal(t, 2*50-1, assemble(t.Context(), t, make([]bool, 50), springs).Size())
}

func TestFactoriseFails(t *testing.T) {
	springs := network(rand.New(rand.NewPCG(1, 2)), 40)
	unstable := assemble(t.Context(), t, make([]bool, 40), springs)
	unstable.Add(-100, unstable.Stencil(Unit(5)))
	assert.False(t, unstable.Factorise())

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.False(t, assemble(ctx, t, make([]bool, 40), springs).Factorise())
}
