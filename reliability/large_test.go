package reliability_test

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// chain correlates each of n variables with the next, in the given order, and fails where their sum is 3 standard deviations high.
func chain(order []int, rho float64, of func(j int) dist.Distribution) reliability.Model {
	dists, mean, variance := make([]dist.Distribution, len(order)), 0.0, 0.0
	var correlations pairs
	for k, j := range order {
		dists[j] = of(k)
		mean, variance = mean+dists[j].Mean(), variance+dists[j].SD()*dists[j].SD()
		if k > 0 {
			correlations = append(correlations, reliability.Correlation{A: fmt.Sprint("x", order[k-1]+1), B: fmt.Sprint("x", j+1), Rho: rho})
			variance += 2 * rho * dists[j].SD() * dists[order[k-1]].SD()
		}
	}
	model := modelOf(linear{mean + 3*math.Sqrt(variance), slices.Repeat([]float64{-1}, len(order))}, dists...)
	model.Correlations = correlations
	return model
}

func shuffled(n int) []int { return rand.New(rand.NewPCG(1, 1)).Perm(n) }

func normalAt(j int) dist.Distribution { return dist.NewNormal(10, 1+float64(j%7)) }

func TestFORMOnAChainInAnyOrder(t *testing.T) {
	for _, order := range [][]int{shuffled(300), slices.Sorted(slices.Values(shuffled(300)))} {
		model := chain(order, 0.4, normalAt)
		for _, state := range []reliability.LimitState{model.LimitState, fn(model.LimitState.Margin)} {
			model.LimitState = state
			r := solve(t, reliability.FORM{}, model)
			assert.InDelta(t, 3, r.Beta, 1e-7)
			assert.Empty(t, r.Warnings)
			first := r.DesignPoints[0].Variables[0]
			for _, v := range r.DesignPoints[0].Variables {
				assert.InEpsilon(t, first.BetaPerMean, v.BetaPerMean, 1e-5)
			}
		}
	}
}

func TestFactorOfALongChainGivesItsCorrelations(t *testing.T) {
	order, cov := shuffled(150), func(k int) float64 { return 0.1 + float64(k)/200 }
	space, err := chain(order, 0.3, func(k int) dist.Distribution { return dist.NewLognormal(1, cov(k)) }).Space()
	require.NoError(t, err)
	factor := space.CorrelationFactor()
	for a, i := range order {
		for b, j := range order[:a] {
			want := 0.0
			if a == b+1 {
				want = math.Log1p(0.3*cov(a)*cov(b)) / math.Sqrt(math.Log1p(cov(a)*cov(a))*math.Log1p(cov(b)*cov(b)))
			}
			require.InDelta(t, want, floats.Dot(factor[i][:min(i, j)+1], factor[j][:min(i, j)+1]), 1e-11)
		}
	}
}

func TestAPlaneInManyVariablesIsNotCurved(t *testing.T) {
	const n = 10_000
	for _, mean := range []float64{0, 10, 3e4} {
		model := modelOf(linear{n*mean + 300, slices.Repeat([]float64{-1}, n)}, slices.Repeat([]dist.Distribution{dist.NewNormal(mean, 1)}, n)...)
		r := solve(t, reliability.FORM{MaxDesignPoints: 1}, model)
		assert.InDelta(t, 3, r.Beta, 1e-5)
		assert.Empty(t, r.Warnings, mean)
	}
	// Each curvature is slight here, but together they raise pf to about Φ(−1).
	bowl := standard(1000, func(x []float64) float64 { return 3 - x[0] - 0.002*floats.Dot(x[1:], x[1:]) })
	r := solve(t, reliability.FORM{MaxDesignPoints: 1}, bowl)
	assert.Contains(t, fmt.Sprint(r.Warnings), "strongly curved")
	assert.Equal(t, reliability.Undecided, r.Verdict(0.01))
}

// counted is a distribution that ends a context at one of its calls, and counts those that follow.
type counted struct {
	dist.Distribution
	left   *int
	cancel func()
}

func (d counted) FromNormal(u float64) float64 {
	if *d.left--; *d.left == 0 {
		d.cancel()
	}
	return d.Distribution.FromNormal(u)
}

func TestSolversStopSoonAfterTheirContext(t *testing.T) {
	const n = 120
	for _, solver := range []reliability.Solver{reliability.FORM{}, reliability.SORM{}} {
		for _, calls := range []int{1000, 11_500, 13_000} {
			ctx, cancel := context.WithCancel(t.Context())
			left := calls
			model := chain(shuffled(n), 0.3, func(k int) dist.Distribution { return counted{dist.NewGumbel(10+float64(k), 1), &left, cancel} })
			_, err := solver.Solve(ctx, model)
			assert.ErrorIs(t, err, context.Canceled)
			assert.Greater(t, left, -5*n, "%T after %d calls", solver, calls)
		}
	}
}

// BenchmarkFORMOnAChain has as many correlated variables as a model may.
func BenchmarkFORMOnAChain(b *testing.B) {
	const n = 5000
	inOrder := slices.Sorted(slices.Values(shuffled(n)))
	differences := chain(inOrder, 0.4, normalAt)
	differences.LimitState = fn(differences.LimitState.Margin)
	for name, model := range map[string]reliability.Model{
		"normal":      chain(inOrder, 0.4, normalAt),
		"shuffled":    chain(shuffled(n), 0.4, normalAt),
		"differences": differences,
		"lognormal":   chain(inOrder, 0.4, func(j int) dist.Distribution { return dist.NewLognormal(10, 1+float64(j)/n) }),
		"gamma":       chain(inOrder, 0.4, func(j int) dist.Distribution { return dist.NewGamma(10, 1+float64(j)/n) }),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := reliability.FORM{}.Solve(b.Context(), model)
				require.NoError(b, err)
			}
		})
	}
}
