package cluster_test

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/formula"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// requireSameBits compares by the shortest digits that spell each float, so that NaN equals NaN.
func requireSameBits[T any](t *testing.T, want, got T) {
	t.Helper()
	require.Equal(t, fmt.Sprintf("%+v", want), fmt.Sprintf("%+v", got))
}

func tie() reliability.Model {
	model := modelOf(rMinusS, dist.NewLognormal(5, 1), dist.NewGumbel(3, 1))
	model.Correlations = []reliability.Correlation{{A: "R", B: "S", Rho: 0.2}}
	model.Assumptions = []string{"a tie"}
	return model
}

func TestCrudeMergesToThePlainRun(t *testing.T) {
	for samples, counts := range map[int64][]int{0: {3}, 13: {1, 13}, 100_003: {1, 2, 7, 64}} {
		solver := montecarlo.Crude{Samples: samples, Seed: 7}
		plain, err := solver.Solve(t.Context(), tie())
		require.NoError(t, err)
		for _, shards := range counts {
			solver.Workers = 1 + shards%3
			requireSameBits(t, plain, sharded(t, cluster.Crude(solver, tie()), shards))
		}
	}
}

func TestShardsKeepTheModelsWarnings(t *testing.T) {
	model := tie()
	model.Diagnostics = []diag.Diagnostic{diag.New("cov-implausible", "R", "a doubt")}
	result := sharded(t, cluster.Crude(montecarlo.Crude{Samples: 1000}, model), 2)
	require.Contains(t, result.Diagnostics, model.Diagnostics[0])
	require.Contains(t, result.Warnings, "a doubt")
}

func TestCrudeRefusesWhatCannotBeCut(t *testing.T) {
	_, err := cluster.NewPlan(cluster.Crude(montecarlo.Crude{TargetCOV: 0.1}, tie()), 2)
	require.ErrorContains(t, err, "cannot stop at a cov of 0.1")
	_, err = cluster.NewPlan(cluster.Crude(montecarlo.Crude{Samples: -5}, tie()), 2)
	require.ErrorContains(t, err, "-5 samples")
	_, err = cluster.NewPlan(cluster.Crude(montecarlo.Crude{}, reliability.Model{}), 2)
	require.EqualError(t, err, "the model has no variables")
}

func TestAnInterruptedShardCountsButIsNotStored(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	solver := montecarlo.Crude{Samples: 1e13, Progress: func(done, _ int64) {
		if done > 0 {
			cancel()
		}
	}}
	dir := t.TempDir()
	got, err := cluster.Run(ctx, cluster.Crude(solver, tie()), cluster.Options{Dir: dir, Shards: 2})
	require.ErrorIs(t, err, context.Canceled)
	require.Positive(t, got.Samples)
	require.InDelta(t, 0.06, got.Pf, 0.05)
	require.NoFileExists(t, shardPath(dir, 0))
}

// loadSweep has a point without a model, a point that panics, and points where no sample fails.
func loadSweep(solver reliability.Solver) calibrate.Sweep {
	return calibrate.Sweep{
		Parameters: []calibrate.Parameter{{Name: "mean", Values: calibrate.Steps(4, 12, 5)}, {Name: "sd", Values: []float64{0.5, -1, 1}}},
		Model: func(v []float64) (reliability.Model, error) {
			if v[0] == 4 && v[1] == 0.5 {
				return reliability.Model{}, errors.New("out of range")
			}
			if v[0] == 12 && v[1] == 1 {
				panic("out of range")
			}
			model := modelOf(rMinusS, dist.NewNormal(v[0], v[1]), dist.NewGumbel(3, 1))
			model.Assumptions = []string{"a tie"}
			return model, nil
		},
		Solver: solver,
	}
}

func TestSweepMergesToThePlainRun(t *testing.T) {
	for _, solver := range []reliability.Solver{reliability.FORM{}, montecarlo.Crude{Samples: 2000, Seed: 3}} {
		plain, failed := loadSweep(solver).Run(t.Context())
		require.ErrorContains(t, failed, "7 of 15 points failed")
		for _, shards := range []int{1, 4, 15} {
			merged, err := cluster.Run(t.Context(), cluster.Sweep(loadSweep(solver)), cluster.Options{Dir: t.TempDir(), Shards: shards})
			require.EqualError(t, err, failed.Error())
			requireSameBits(t, plain, merged)
		}
	}
	_, err := cluster.NewPlan(cluster.Sweep(calibrate.Sweep{}), 1)
	require.ErrorContains(t, err, "parameters")
}

func TestAnotherSweepIsNamed(t *testing.T) {
	planned := loadSweep(montecarlo.Crude{Samples: 2000, Seed: 3})
	scaledAtOnePoint := func(factor float64) func(*calibrate.Sweep) {
		return func(s *calibrate.Sweep) {
			s.Model = func(v []float64) (reliability.Model, error) {
				model, err := planned.Model(v)
				if v[0] == 6 && v[1] == 1 {
					model.LimitState = reliability.Func(func(x []float64) float64 { return factor*x[0] - x[1] })
				}
				return model, err
			}
		}
	}
	for _, c := range []struct {
		change func(*calibrate.Sweep)
		named  string
	}{
		{func(s *calibrate.Sweep) { s.Solver = montecarlo.Crude{Samples: 2000, Seed: 4} }, `the solver.Seed is "3" there and "4" here`},
		{func(s *calibrate.Sweep) { s.Solver = reliability.FORM{} }, "the type of solver"},
		{func(s *calibrate.Sweep) { s.Parameters[1].Values[1] = -2 }, "the parameter sd is not the same (-1 there, -2 here)"},
		{scaledAtOnePoint(1 + 1e-7), "the model at one of the points"},
		{scaledAtOnePoint(1 + 1e-15), ""},
		{func(s *calibrate.Sweep) {
			s.Workers, s.Solver = 5, &montecarlo.Crude{Samples: 2000, Seed: 3, Workers: 2, Progress: func(_, _ int64) {}}
		}, ""},
	} {
		live := loadSweep(planned.Solver)
		c.change(&live)
		got := compare(t, cluster.Sweep(planned), cluster.Sweep(live))
		require.Contains(t, got, c.named)
		require.Equal(t, c.named == "", got == "", got)
	}
}

func TestASweepSeesOneChangedConstantOfOneFormula(t *testing.T) {
	with := func(odd string) cluster.Job[calibrate.Table] {
		return cluster.Sweep(calibrate.Sweep{
			Parameters: []calibrate.Parameter{{Name: "mean", Values: calibrate.Steps(4, 8, 5)}},
			Model: func(v []float64) (model reliability.Model, err error) {
				text := "R - 1.5*S*1e-12*1e12"
				if v[0] == 5 {
					text = odd
				}
				model = modelOf(nil, dist.NewNormal(v[0], 1), dist.NewGumbel(3, 1))
				model.LimitState, err = formula.Compile(formula.Source{Variables: []string{"R", "S"}, Formula: text})
				return model, err
			},
		})
	}
	planned := with("R - 1.5*S*1e-12*1e12")
	for _, changed := range []string{"R - 1.500001*S*1e-12*1e12", "R - 1.5*S*1.00001e-12*1e12", "R - S*1.5*1e-12*1e12"} {
		require.Contains(t, compare(t, planned, with(changed)), "at one of the points", changed)
	}
	require.Empty(t, compare(t, planned, with("R-1.5000000000000002*S*1e-12*1e12")))
}
