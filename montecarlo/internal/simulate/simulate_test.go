package simulate_test

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// plane fails where 3a + 4b exceeds 20, at β = 4.
func plane(t *testing.T) *simulate.Problem {
	p, err := simulate.NewProblem(t.Context(), reliability.Model{
		Variables:  []reliability.Variable{{Name: "a", Dist: dist.NewNormal(0, 1)}, {Name: "b", Dist: dist.NewNormal(0, 1)}},
		LimitState: reliability.Func(func(x []float64) float64 { return 20 - 3*x[0] - 4*x[1] }),
	}, 1, 0)
	require.NoError(t, err)
	return p
}

func TestBurnInSettlesIntoTheTrueDensity(t *testing.T) {
	settled, err := plane(t).BurnIn(t.Context(), 0, []density.Point{{U: []float64{9, 1}, Margin: -11}}, 1024, 256, 10)
	require.NoError(t, err)
	require.Len(t, settled.Points, 1024)
	depth := 0.0
	for _, p := range settled.Points {
		depth -= p.Margin / 5 / 1024
	}
	// The mean of a normal tail is φ(β)/Φ(−β).
	assert.InDelta(t, math.Exp(-8)/math.Sqrt(2*math.Pi)/dist.Phi(-4), 4+depth, 0.03)
}

func TestScaledSigmaFindsFailuresAtTheirScaledRate(t *testing.T) {
	found, evaluations, err := plane(t).ScaledSigma(t.Context(), 0, 2, 40_000, 40_000)
	require.NoError(t, err)
	assert.InEpsilon(t, dist.Phi(-2), float64(len(found))/float64(evaluations), 0.12)
}

func TestSubsetRunsAverageToPf(t *testing.T) {
	plan, err := plane(t).PlanSubset(t.Context(), 3e5)
	require.NoError(t, err)
	runs, err := plan.Repeat(t.Context(), 3e5, 0, nil, 0, 0)
	require.NoError(t, err)
	assert.InEpsilon(t, dist.Phi(-4), plan.Result(runs).Pf, 0.2)
}

func TestTangentFootOfAPlaneIsItsDesignPoint(t *testing.T) {
	tangents := simulate.Tangents{Problem: plane(t), Allowance: 4}
	foot, err := tangents.TangentFoot(t.Context(), []float64{7, 2})
	require.NoError(t, err)
	assert.InDeltaSlice(t, []float64{2.4, 3.2}, foot, 1e-8)
	foot, err = tangents.TangentFoot(t.Context(), []float64{7, 2})
	require.NoError(t, err)
	assert.Nil(t, foot, "the allowance is spent")
}

func TestABlockOfPointsStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls, columns := 0, sample.Columns(2, sample.Block)
	model := reliability.Model{Variables: make([]reliability.Variable, 1), LimitState: reliability.Func(func([]float64) float64 {
		calls++
		cancel()
		return 1
	})}
	_, err := simulate.NewEvaluator(ctx, model).Margins(columns[0], columns[1:])
	assert.ErrorIs(t, err, context.Canceled)
	assert.LessOrEqual(t, calls, 4)
}
