package surrogate_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

// standard is a model of two standard normal variables.
func standard(g reliability.Func) reliability.Model {
	normal := dist.NewNormal(0, 1)
	return reliability.Model{Variables: []reliability.Variable{{Name: "a", Dist: normal}, {Name: "b", Dist: normal}}, LimitState: g}
}

// plane fails with a probability of Φ(−beta).
func plane(beta float64) reliability.Func {
	return func(x []float64) float64 { return beta - 0.6*x[0] - 0.8*x[1] }
}

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("each solution takes up to a second")
	}
}

func codes(r reliability.Result) (all []string) {
	for _, d := range r.Diagnostics {
		all = append(all, d.Code)
	}
	return all
}

func assertHolds(t *testing.T, interval [2]float64, truth float64) {
	t.Helper()
	assert.True(t, interval[0] <= truth && truth <= interval[1], "%g is outside %g", truth, interval)
}

func TestTheClassicProblemsInFewEvaluations(t *testing.T) {
	skipIfShort(t)
	for _, p := range problemsIn(t, "testdata/dear") {
		if len(p.model.Variables) > 10 {
			continue
		}
		r, err := surrogate.Solver{Seed: 1}.Solve(t.Context(), p.model)
		require.NoError(t, err)
		assert.InEpsilon(t, p.pf, r.Pf, 0.05, p.name)
		assert.LessOrEqual(t, float64(r.Evaluations), p.evaluations, p.name)
		assert.Empty(t, r.Warnings, p.name)
	}
}

func TestAnyPfOfAWarpedPlane(t *testing.T) {
	skipIfShort(t)
	for _, beta := range []float64{-1, 5.2} {
		r, err := surrogate.Solver{}.Solve(t.Context(), standard(func(x []float64) float64 { return 1e9 * math.Expm1(plane(beta)(x)/3) }))
		require.NoError(t, err)
		assert.InEpsilon(t, dist.Phi(-beta), r.Pf, 0.05)
	}
}

func TestConstantsCostNothingAndNoPointIsRepeated(t *testing.T) {
	skipIfShort(t)
	seen := map[float64]bool{}
	model := standard(func(x []float64) float64 { seen[x[1]] = true; return x[0] - x[1] })
	model.Variables[0].Dist = dist.NewConstant(3)
	r, err := surrogate.Solver{Workers: 1}.Solve(t.Context(), model)
	require.NoError(t, err)
	assert.InEpsilon(t, dist.Phi(-3), r.Pf, 0.05)
	assert.Len(t, seen, int(r.Evaluations))
}

func TestModesAreLearntFromTheSamePoints(t *testing.T) {
	skipIfShort(t)
	model := standard(nil)
	a := reliability.Mode{Name: "a", LimitState: reliability.Func(func(x []float64) float64 { return 2 - x[0] })}
	b := reliability.Mode{Name: "b", LimitState: reliability.Func(func(x []float64) float64 { return 1e6 * (2 - x[1]) })}
	each := dist.Phi(-2)
	for system, pf := range map[*reliability.System]float64{reliability.Series(a, b): each * (2 - each), reliability.Parallel(a, b): each * each} {
		model.LimitState = system
		r, err := surrogate.Solver{Samples: 30, TargetCOV: 0.05}.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.InEpsilon(t, pf, r.Pf, 0.05)
		assert.Empty(t, r.Warnings)
	}
}

func TestTheBudgetIsHardAndTheWorkersChangeNothing(t *testing.T) {
	var calls atomic.Int64
	model := standard(func(x []float64) float64 { calls.Add(1); return min(plane(2)(x), 2+x[0]) })
	for budget, code := range map[int64]string{5: "too-few-evaluations", 19: "budget-spent"} {
		calls.Store(0)
		solver := surrogate.Solver{Samples: budget, Batch: 3, TargetCOV: 0.05, Workers: 1}
		one, err := solver.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.Equal(t, [2]int64{budget, budget}, [2]int64{calls.Load(), one.Evaluations})
		assert.Contains(t, codes(one), code)
		assert.Equal(t, reliability.Undecided, one.Verdict(2*dist.Phi(-2)))
		solver.Workers = 3
		three, err := solver.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.Equal(t, one, three)
	}
}

// The noise has a standard deviation of one half, so β is 2/√1.25.
func TestARoughLimitStateIsSaidToBeSo(t *testing.T) {
	skipIfShort(t)
	model := standard(func(x []float64) float64 {
		return plane(2)(x) + 0.5*rand.New(rand.NewPCG(math.Float64bits(x[0]), math.Float64bits(x[1]))).NormFloat64()
	})
	r, err := surrogate.Solver{Samples: 60, Batch: 10, TargetCOV: 0.05}.Solve(t.Context(), model)
	require.NoError(t, err)
	assert.Contains(t, codes(r), "too-rough")
	assertHolds(t, r.CI95, dist.Phi(-2/math.Sqrt(1.25)))
}

func TestAFailureRegionThatIsNeverSeenLeavesTheVerdictOpen(t *testing.T) {
	skipIfShort(t)
	r, err := surrogate.Solver{Samples: 24, TargetCOV: 0.1}.Solve(t.Context(), standard(func([]float64) float64 { return 1 }))
	require.NoError(t, err)
	assert.Contains(t, codes(r), "no-failure-seen")
	assert.Equal(t, reliability.Undecided, r.Verdict(1e-4))
}

func TestErrors(t *testing.T) {
	for _, solver := range []surrogate.Solver{{Samples: 1}, {TargetCOV: math.NaN()}, {Batch: -1}} {
		_, err := solver.Solve(t.Context(), standard(plane(3)))
		assert.ErrorIs(t, err, diag.ErrInvalid)
	}
	_, err := surrogate.Solver{}.Solve(t.Context(), standard(func(x []float64) float64 { return math.Sqrt(1 + x[0]) }))
	assert.ErrorIs(t, err, reliability.ErrNotANumber)
	_, err = surrogate.Solver{}.Solve(t.Context(), standard(func(x []float64) float64 { return x[2] }))
	assert.ErrorAs(t, err, new(*reliability.PointError))
}

func TestAnInterruptionGivesTheEstimateSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	r, err := surrogate.Solver{Progress: func(done, _ int64) {
		if done > 12 {
			cancel()
		}
	}}.Solve(ctx, standard(plane(3)))
	assert.ErrorIs(t, err, context.Canceled)
	assert.Positive(t, r.Samples)
	assertHolds(t, r.CI95, dist.Phi(-3))
}

// BenchmarkOwnWork spends 100 evaluations on a cheap formula of eight variables.
func BenchmarkOwnWork(b *testing.B) {
	problems := problemsIn(b, "testdata/smooth")
	damper := problems[slices.IndexFunc(problems, func(p known) bool { return p.name == "damper" })]
	for b.Loop() {
		r, err := surrogate.Solver{Samples: 100, Seed: 1}.Solve(b.Context(), damper.model)
		require.NoError(b, err)
		require.Equal(b, int64(100), r.Evaluations)
	}
}
