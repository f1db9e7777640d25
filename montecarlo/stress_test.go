package montecarlo_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/reliability"
)

var seeds = flag.Int("seeds", 0, "run the full stress and coverage suites with this many seeds, and print their tables")

func load(t *testing.T, name string) reliability.Model {
	t.Helper()
	p, err := problem.Load(reference.Project("testdata/problems/" + name + ".toml"))
	require.NoError(t, err)
	return p.Model
}

// checkAuto holds Auto to 5 % of the truth at a cov of 1 %.
func checkAuto(t *testing.T, model reliability.Model, pf float64) {
	var worst, cov float64
	var evaluations int64
	var covered, warned int
	var result reliability.Result
	for seed := range max(1, *seeds) {
		var err error
		result, err = montecarlo.Auto{Seed: uint64(seed + 1)}.Solve(t.Context(), model)
		require.NoError(t, err)
		assert.InDelta(t, pf, result.Pf, 0.05*pf, "seed %d: %q %q", seed+1, result.Steps, result.Warnings)
		assert.Positive(t, result.CI95[1])
		worst, cov, evaluations = max(worst, math.Abs(result.Pf/pf-1)), max(cov, result.COV), max(evaluations, result.Evaluations)
		covered += int(step(result.CI95[0] <= pf && pf <= result.CI95[1]))
		warned += min(1, len(result.Warnings))
	}
	if *seeds > 0 {
		fmt.Printf("| %s | %d | %.2g | %s | %.1f %% | %.1f %% | %.1e | %d | %d |\n",
			t.Name(), len(model.Variables), pf, result.Method, 100*worst, 100*cov, float64(evaluations), covered, warned)
	}
	t.Logf("%q %q", result.Steps, result.Warnings)
}

// forEachFile runs a test on the problems of a folder that are wanted, with the pf of its expected.csv.
func forEachFile(t *testing.T, folder string, wanted func(name string) bool, test func(*testing.T, reliability.Model, float64)) {
	for _, row := range reference.Rows(t, reference.Project("testdata/problems/"+folder+"/expected.csv")) {
		if wanted(row["problem"]) {
			t.Run(row["problem"], func(t *testing.T) {
				pf, err := strconv.ParseFloat(row["pf"], 64)
				require.NoError(t, err)
				test(t, load(t, folder+"/"+row["problem"]), pf)
			})
		}
	}
}

func TestAutoOnBenchmarks(t *testing.T) {
	forEachFile(t, "benchmark", func(name string) bool { return !testing.Short() || name == "rp77" }, checkAuto)
}

func TestAutoOnHardFiles(t *testing.T) {
	// These need a shape for each variable, the principal axes and the audit.
	quick := []string{"five-of-twenty", "correlated-chain-30", "island-beside-plane", "touches-zero"}
	forEachFile(t, "hard", func(name string) bool { return *seeds > 0 || (!testing.Short() && slices.Contains(quick, name)) }, checkAuto)
}

// The problems are small enough for the race detector, and each needs the density that it names.
func TestAutoFitsOtherDensitiesAlikeForAnyWorkers(t *testing.T) {
	for note, k := range map[string]known{
		"a shape for each variable": {formula: "0.3 - min(" + each("x#", ",", 1, 14) + ")", dists: normals(14), pf: math.Pow(tail(0.3), 14)},
		"principal axes":            {formula: "max(abs(x1 - x2) - 0.002, 5 - x1 - x2)", dists: normals(3), pf: (1 - 2*tail(0.002/math.Sqrt2)) * tail(5/math.Sqrt2)},
	} {
		settings := montecarlo.Crude{Samples: 2e6, Seed: 1, Workers: 1}
		one := sampled(t, "auto", settings, k.model(t))
		assert.InEpsilon(t, k.pf, one.Pf, 0.04)
		assert.Contains(t, fmt.Sprint(one.Steps), note)
		settings.Workers = 3
		assert.Equal(t, one, sampled(t, "auto", settings, k.model(t)))
	}
}

func BenchmarkAuto(b *testing.B) {
	files, err := filepath.Glob(reference.Project("testdata/problems/*/*.toml"))
	require.NoError(b, err)
	for _, file := range files {
		if folder := filepath.Base(filepath.Dir(file)); folder == "benchmark" || folder == "hard" {
			b.Run(folder+"/"+filepath.Base(file), func(b *testing.B) {
				p, err := problem.Load(file)
				require.NoError(b, err)
				for b.Loop() {
					_, err := montecarlo.Auto{Seed: 1}.Solve(b.Context(), p.Model)
					require.NoError(b, err)
				}
			})
		}
	}
}

func TestAutoOnHardProblems(t *testing.T) {
	quick := []string{"likely", "far tail", "beyond the levels", "deep rp110", "outside a sphere in 10", "corner of 5", "island and plane", "cliff", "plateau", "undefined far out"}
	for _, k := range slices.Concat(challengeProblems(), hardProblems()) {
		if *seeds > 0 || slices.Contains(quick, k.name) {
			t.Run(k.name, func(t *testing.T) { checkAuto(t, k.model(t), k.pf) })
		}
	}
}

// One crude failure at a pf of 10⁻⁷ is luck once in some hundred runs. Seed 1 has such a sample.
func TestAutoIsNotSwayedByOneLuckyFailure(t *testing.T) {
	k := known{formula: "5.2 - x2", dists: normals(2), pf: tail(5.2)}
	for _, budget := range []int64{300_000, 0} {
		r := sampled(t, "auto", montecarlo.Crude{Samples: budget, Seed: 1, TargetCOV: 0.05}, k.model(t))
		require.Positive(t, r.Steps[1].Pf, "the first look must meet the lucky sample")
		assert.InEpsilon(t, k.pf, r.Pf, 0.2)
		assert.Empty(t, r.Warnings)
	}
}

func TestAutoIsHonestOnASmallBudget(t *testing.T) {
	// FORM can finish within a budget of 300 evaluations, but not of 100.
	for name, pf := range map[string]float64{"four-branch": 2.2228e-3, "rp8": 7.89794e-4} {
		model := load(t, "benchmark/"+name)
		for _, budget := range []int64{100, 300, 1000} {
			const runs = 20
			var covered, near int
			for seed := range uint64(runs) {
				r := sampled(t, "auto", montecarlo.Crude{Samples: budget, Seed: seed + 1}, model)
				assert.LessOrEqual(t, r.Evaluations, budget)
				assert.False(t, r.Pf < pf/3 && r.COV < 0.25, "%s with seed %d: %q", name, seed+1, r.Steps)
				covered += int(step(r.CI95[0] <= pf && pf <= r.CI95[1]))
				near += int(step(r.Pf > pf/3 && r.Pf < 3*pf))
			}
			assert.GreaterOrEqual(t, covered, runs-3, "%s on %d", name, budget)
			assert.True(t, budget < 300 || near >= runs-3, "%s on %d: %d are near", name, budget, near)
		}
	}
}

// With seed 7, five of the first 30 crude samples fail, which is six times too many.
func TestAutoPrefersItsOwnEstimateToALuckyFirstLook(t *testing.T) {
	r := sampled(t, "auto", montecarlo.Crude{Samples: 300, Seed: 7}, load(t, "dear/oscillator"))
	require.InDelta(t, 5.0/30, r.Steps[1].Pf, 1e-12)
	assert.InEpsilon(t, 0.028637, r.Pf, 0.3)
}
