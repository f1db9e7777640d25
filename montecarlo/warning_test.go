package montecarlo_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

func codes(r reliability.Result) (all []string) {
	for _, d := range r.Diagnostics {
		all = append(all, d.Code)
	}
	return all
}

func TestEverySolverCarriesTheModelsWarningsOnce(t *testing.T) {
	pair := known{formula: "x1", dists: []dist.Distribution{dist.NewNormal(3, 1), dist.NewNormal(0, 1)}}.model(t)
	pair.LimitState = reliability.Difference{}
	pair.Diagnostics = []diag.Diagnostic{diag.New("odd-load", "x2", "the load is odd")}
	pair.Correlations = []reliability.Correlation{{A: "x1", B: "x2"}}
	system := pair
	system.LimitState = reliability.Series(reliability.Mode{Name: "only", LimitState: pair.LimitState})
	check := func(solver reliability.Solver, model reliability.Model) {
		r, err := solver.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.Equal(t, diag.Messages(r.Diagnostics), r.Warnings, "%T", solver)
		assert.Equal(t, []string{"odd-load", "correlation-zero"}, codes(r)[:2], "%T", solver)
		assert.NotContains(t, codes(r)[2:], "odd-load", "%T", solver)
		assert.NotContains(t, codes(r), "other", "%T", solver)
	}
	for _, solver := range []reliability.Solver{reliability.FORM{}, reliability.SORM{}, reliability.FOSM{}, reliability.ClosedForm{}, reliability.Quadrature{}} {
		check(solver, pair)
	}
	for _, name := range append([]string{"mc"}, samplerNames...) {
		check(samplerLike(name, montecarlo.Crude{Samples: 200, TargetCOV: 0.01}), pair)
	}
	check(montecarlo.Modes{Samples: 200}, system)
	check(reliability.EachMode{Solver: reliability.FOSM{}}, system)
}

func TestAMissedRegionLeavesTheVerdictOpen(t *testing.T) {
	model := known{formula: "if(x2 > 3.2, -1, 3 - x1)", dists: normals(2)}.model(t)
	for _, solver := range []reliability.Solver{reliability.FORM{}, montecarlo.Importance{Samples: 300}} {
		r, err := solver.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.Contains(t, codes(r), "region-missed")
		// The plane alone has 1.35e-3, and the whole 2.04e-3.
		assert.Equal(t, reliability.Undecided, r.Verdict(1.9e-3))
		assert.Equal(t, reliability.NotMet, r.Verdict(5e-4))
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	model := known{formula: "sqrt(x1 - 1)", dists: normals(1)}.model(t)
	for kind, solver := range map[error]reliability.Solver{
		diag.ErrInvalid:           montecarlo.Crude{Workers: -1},
		diag.ErrUnknown:           montecarlo.Conditional{Variable: "y"},
		diag.ErrUnsupported:       reliability.Quadrature{},
		reliability.ErrNotANumber: montecarlo.Crude{},
	} {
		_, err := solver.Solve(t.Context(), model)
		assert.ErrorIs(t, err, kind)
	}
	_, err := reliability.FORM{}.Solve(t.Context(), load(t, "awkward/never-fails"))
	assert.ErrorIs(t, err, diag.ErrNotConverged)
	var invalid *diag.Error
	_, err = montecarlo.Auto{TargetCOV: 5}.Solve(t.Context(), model)
	require.ErrorAs(t, err, &invalid)
	assert.Equal(t, "cov", invalid.Field)
}
