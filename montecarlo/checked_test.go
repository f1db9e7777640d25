package montecarlo_test

import (
	"context"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// A crane is there in one lifetime of twenty, and a method that works from the means never sees it. The true pf is
// 0.05·Φ(−3) + 0.95·Φ(−6) = 6.7e-5.
func ExampleChecked() {
	model := reliability.Model{
		Variables: []reliability.Variable{{Name: "R", Dist: dist.NewNormal(60, 10)}, {Name: "chance", Dist: dist.NewUniform(0, 1)}},
		LimitState: reliability.Func(func(x []float64) float64 {
			if x[1] > 0.95 {
				return x[0] - 30
			}
			return x[0]
		}),
	}
	result, err := montecarlo.Checked{Solver: reliability.FOSM{}}.Solve(context.Background(), model)
	if err != nil {
		panic(err)
	}
	fmt.Printf("pf %.0e, by the check %.0e\n", result.Pf, result.Steps[0].Pf)
	fmt.Println(result.Diagnostics[1].Code, result.Verdict(reliability.RC3.Pf()))
	// Output:
	// pf 1e-09, by the check 7e-05
	// methods-disagree undecided
}

func TestCheckedCatchesAWrongMethod(t *testing.T) {
	for name, c := range map[string]struct {
		solver reliability.Solver
		pf     float64
	}{
		"thin-band":        {montecarlo.Conditional{Seed: 1}, 2.24e-7},
		"sometimes-loaded": {reliability.FORM{}, 9.718e-5},
		"wavy":             {reliability.FORM{}, 5.89e-6},
	} {
		model := load(t, "faults/"+name)
		alone, err := c.solver.Solve(t.Context(), model)
		require.NoError(t, err)
		r, err := montecarlo.Checked{}.Check(t.Context(), model, alone)
		require.NoError(t, err)
		assert.Equal(t, []string{"methods-disagree"}, codes(r), name)
		assert.InEpsilon(t, c.pf, r.Steps[0].Pf, 0.2, name)
		assert.Equal(t, []float64{alone.Pf, float64(alone.Evaluations)}, []float64{r.Pf, float64(r.Evaluations)})
		between := math.Sqrt(c.pf * r.Pf)
		assert.NotEqual(t, reliability.Undecided, alone.Verdict(between), name)
		assert.Equal(t, reliability.Undecided, r.Verdict(between), name)
		assert.Equal(t, reliability.Met, r.Verdict(1e-3), name)
	}
}

func TestCheckedLeavesARightAnswerAlone(t *testing.T) {
	model := correlatedRatio().model(t)
	solvers := []reliability.Solver{nil, reliability.SORM{}, montecarlo.Sobol{Samples: 64}}
	for _, name := range samplerNames {
		solvers = append(solvers, samplerLike(name, montecarlo.Crude{Samples: 1e5}))
	}
	for seed, solver := range solvers {
		r, err := montecarlo.Checked{Solver: solver, Seed: uint64(seed), Samples: 2e5}.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.Zero(t, r.Doubt, "%T", solver)
		assert.Contains(t, r.Steps[len(r.Steps)-1].Note, "which agrees", "%T", solver)
	}
	r, err := montecarlo.Checked{Solver: montecarlo.Crude{Samples: 100}}.Solve(t.Context(), model)
	require.NoError(t, err)
	assert.Empty(t, r.Steps)
}

// FORM gives Φ(−3) = 1.35e-3, and the parabola has 1.04e-3.
func TestASmallErrorOfFORMOpensTheVerdictWithoutAWarning(t *testing.T) {
	r, err := montecarlo.Checked{}.Solve(t.Context(), known{formula: "3 - x1 + 0.1*x2^2", dists: normals(2)}.model(t))
	require.NoError(t, err)
	assert.Empty(t, r.Warnings)
	assert.Equal(t, reliability.Undecided, r.Verdict(1.2e-3))
}

func TestCheckedComparesWithABound(t *testing.T) {
	for formula, wrong := range map[string]reliability.Result{
		"3 - x1":   {Method: "own", Samples: 1e6, CI95: [2]float64{0, 3e-6}},
		"1 + x1^2": {Method: "own", Pf: 0.01},
	} {
		r, err := montecarlo.Checked{Samples: 1e5}.Check(t.Context(), known{formula: formula, dists: normals(1)}.model(t), wrong)
		require.NoError(t, err)
		assert.Equal(t, []string{"methods-disagree"}, codes(r), formula)
	}
}

func TestACheckThatCannotFinishKeepsTheAnswer(t *testing.T) {
	model := known{formula: "4 - x1 + 0*sqrt(x2 + 2)", dists: normals(2)}.model(t)
	form := reliability.Result{Method: "form", Pf: tail(4), Beta: 4}
	r, err := montecarlo.Checked{}.Check(t.Context(), model, form)
	require.NoError(t, err)
	assert.Equal(t, []string{"unchecked"}, codes(r))
	assert.Equal(t, reliability.Undecided, r.Verdict(1e-3), "a margin that is NaN is not safe")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r, err = montecarlo.Checked{}.Check(ctx, model, form)
	assert.ErrorIs(t, err, context.Canceled)
	assert.Equal(t, form.Pf, r.Pf)
	assert.Equal(t, []string{"unchecked"}, codes(r))

	_, err = montecarlo.Checked{Samples: -1}.Check(t.Context(), model, form)
	assert.ErrorIs(t, err, diag.ErrInvalid)
}

func TestCheckedSaysWhenAModelIsTooLarge(t *testing.T) {
	r, err := montecarlo.Checked{Solver: reliability.FOSM{}}.Solve(t.Context(), known{formula: "3 - x1", dists: normals(1001)}.model(t))
	require.NoError(t, err)
	assert.Contains(t, r.Steps[0].Note, "not checked")
}
