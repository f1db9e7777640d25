package montecarlo_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

var samplerNames = []string{"importance", "subset", "conditional", "lhs", "sobol", "auto"}

// samplerLike returns the named sampler with the settings of c.
func samplerLike(name string, c montecarlo.Crude) reliability.Solver {
	return map[string]reliability.Solver{
		"mc":          c,
		"importance":  montecarlo.Importance{Samples: c.Samples, Seed: c.Seed, Workers: c.Workers, TargetCOV: c.TargetCOV, Progress: c.Progress},
		"subset":      montecarlo.Subset(c),
		"conditional": montecarlo.Conditional{Samples: c.Samples / 20, Seed: c.Seed, Workers: c.Workers, TargetCOV: c.TargetCOV, Progress: c.Progress},
		"lhs":         montecarlo.LatinHypercube(c),
		"sobol":       montecarlo.Sobol(c),
		"auto":        montecarlo.Auto(c),
	}[name]
}

func forEachSampler(t *testing.T, test func(t *testing.T, name string)) {
	for _, name := range samplerNames {
		t.Run(name, func(t *testing.T) { test(t, name) })
	}
}

func sampled(t *testing.T, name string, c montecarlo.Crude, model reliability.Model) reliability.Result {
	t.Helper()
	result, err := samplerLike(name, c).Solve(t.Context(), model)
	require.NoError(t, err)
	return result
}

// correlatedRatio fails where a lognormal load exceeds a correlated lognormal resistance.
func correlatedRatio() known {
	variance := math.Log1p(0.09)
	return known{
		formula: "x1 - x2", dists: []dist.Distribution{dist.NewLognormal(2.3, 0.69), dist.NewLognormal(1, 0.3)}, rho: 0.5,
		pf: tail(math.Log(2.3) / math.Sqrt(2*variance-2*math.Log1p(0.5*0.09))),
	}
}

func TestSamplersAreRightAndTheSameForAnyWorkers(t *testing.T) {
	k := correlatedRatio()
	model := k.model(t)
	model.Assumptions = []string{"kept"}
	forEachSampler(t, func(t *testing.T, name string) {
		for _, target := range []float64{0, 0.08} {
			settings := montecarlo.Crude{Samples: 200_001, Seed: 5, Workers: 1, TargetCOV: target}
			one := sampled(t, name, settings, model)
			assert.InEpsilon(t, k.pf, one.Pf, 4*one.COV)
			assert.LessOrEqual(t, one.COV, 0.08)
			assert.InDelta(t, one.Pf, dist.Phi(-one.Beta), 1e-15)
			assert.Equal(t, "kept", one.Assumptions[0])
			assert.Empty(t, one.Warnings)

			var done int64
			settings.Workers, settings.Progress = 5, func(now, total int64) {
				assert.True(t, done <= now && now <= total, "progress from %d to %d of %d", done, now, total)
				done = now
			}
			assert.Equal(t, one, sampled(t, name, settings, model))
			assert.Positive(t, done)
			settings.Seed, settings.Progress = 6, nil
			assert.NotEqual(t, one.CI95, sampled(t, name, settings, model).CI95)
		}
	})
}

func TestSamplersOnAwkwardProblems(t *testing.T) {
	settings := montecarlo.Crude{Samples: 200_000, Seed: 1}
	forEachSampler(t, func(t *testing.T, name string) {
		always := sampled(t, name, settings, load(t, "awkward/always-fails"))
		assert.Equal(t, 1.0, always.Pf)

		never := sampled(t, name, settings, load(t, "awkward/never-fails"))
		assert.Zero(t, never.Pf)
		assert.NotEmpty(t, never.Warnings)
		assert.True(t, never.CI95[1] > 1e-6 && never.CI95[1] < 1e-3, "bound %g", never.CI95[1])

		_, err := samplerLike(name, settings).Solve(t.Context(), load(t, "awkward/not-a-number"))
		assert.ErrorContains(t, err, "is not a number at x = -")

		for file, pf := range map[string]float64{"mean-fails": 0.92135, "kink-at-mean": 0.0046723, "unused-variables": tail(3), "plateau": 3.16712e-5} {
			r := sampled(t, name, settings, load(t, "awkward/"+file))
			assert.InDelta(t, pf, r.Pf, r.CI95[1]-r.CI95[0]+1e-5*pf, file)
		}
		if !slices.Contains([]string{"lhs", "sobol"}, name) {
			r := sampled(t, name, montecarlo.Crude{Samples: 1e6, TargetCOV: 0.2}, load(t, "awkward/far-tail"))
			assert.InDelta(t, 9, r.Beta, 0.1)
		}
	})
}

func TestSamplersReturnTheEstimateSoFarWhenCancelled(t *testing.T) {
	forEachSampler(t, func(t *testing.T, name string) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		var calls atomic.Int64
		model := known{formula: "x1", dists: normals(2)}.model(t)
		model.LimitState = reliability.Func(func(x []float64) float64 {
			if calls.Add(1) == 150_000 {
				cancel()
			}
			return 3 - x[0] - x[1]
		})
		r, err := samplerLike(name, montecarlo.Crude{Samples: 1e10, Workers: 1}).Solve(ctx, model)
		require.ErrorIs(t, err, context.Canceled)
		assert.InEpsilon(t, tail(3/math.Sqrt2), r.Pf, 4*r.COV)
		assert.Less(t, r.COV, 0.1)
		assert.Positive(t, r.Samples)
	})
}

func TestSamplersRefuseBadInput(t *testing.T) {
	model := correlatedRatio().model(t)
	forEachSampler(t, func(t *testing.T, name string) {
		for want, settings := range map[string]montecarlo.Crude{"samples is -": {Samples: -100}, "workers is -1": {Workers: -1}, "cov is 5": {TargetCOV: 5}, "cov is NaN": {TargetCOV: math.NaN()}} {
			_, err := samplerLike(name, settings).Solve(t.Context(), model)
			assert.ErrorContains(t, err, want)
		}
		_, err := samplerLike(name, montecarlo.Crude{}).Solve(t.Context(), reliability.Model{})
		assert.ErrorContains(t, err, "no variables")
		_, err = samplerLike(name, montecarlo.Crude{}).Solve(t.Context(), reliability.Model{
			Variables: model.Variables, LimitState: reliability.Func(func(x []float64) float64 { return x[2] }),
		})
		assert.ErrorContains(t, err, "panicked")
	})
}

func TestSmallBudgetsAreKeptAndHonest(t *testing.T) {
	k := known{formula: "6 - x1 - x2", dists: normals(3), pf: tail(6 / math.Sqrt2)}
	model := k.model(t)
	for _, name := range []string{"subset", "lhs", "sobol", "auto"} {
		for _, budget := range []int64{1, 7, 100, 3000, 50_000} {
			r := sampled(t, name, montecarlo.Crude{Samples: budget, TargetCOV: 0.001}, model)
			assert.LessOrEqual(t, r.Evaluations, budget, name)
			assert.NotEmpty(t, r.Warnings, name)
			assert.True(t, r.CI95[0]/2 <= k.pf && k.pf <= 2*r.CI95[1], "%s with %d: %v", name, budget, r.CI95)
		}
	}
}

func TestAutoMeetsNoTargetOnAFewWeights(t *testing.T) {
	const pf = 7.4363e-9
	for seed := range uint64(3) {
		r := sampled(t, "auto", montecarlo.Crude{Samples: 5000, Seed: seed}, load(t, "hard/five-of-twenty"))
		assert.Greater(t, r.CI95[1], pf)
		assert.Equal(t, reliability.Undecided, r.Verdict(pf))
	}
}

func TestAutoWarnsWhenSubsetSimulationIsMisled(t *testing.T) {
	k := known{formula: "if(x1 < -5.5, -1, 6 - x1)", dists: normals(2), pf: tail(5.5) + tail(6)}
	r := sampled(t, "auto", montecarlo.Crude{Samples: 2e6}, k.model(t))
	assert.InEpsilon(t, k.pf, r.Pf, 0.04)
	require.Len(t, r.Warnings, 1)
	assert.Contains(t, r.Warnings[0], "the methods disagree")
	var evaluations int64
	for _, step := range r.Steps {
		evaluations += step.Evaluations
	}
	assert.Equal(t, r.Evaluations, evaluations)
}

func TestImportanceWarnsOfWhatItCannotCover(t *testing.T) {
	for want, margin := range map[string]string{
		"do not cover":         "if(x2 > 3.2, -1, 3 - x1)",
		"too small to compute": "50 - x1",
		"the medians fail":     "x1 - 1",
	} {
		r := sampled(t, "importance", montecarlo.Crude{Samples: 10_000}, known{formula: margin, dists: normals(2)}.model(t))
		assert.Contains(t, fmt.Sprint(r.Warnings), want)
		assert.Positive(t, r.CI95[1])
	}
	model := known{formula: "3 - x1", dists: normals(1)}.model(t)
	given := []reliability.DesignPoint{{Variables: []reliability.DesignValue{{U: 2.5}}}}
	r, err := montecarlo.Importance{Samples: 10_000, DesignPoints: given}.Solve(t.Context(), model)
	require.NoError(t, err)
	assert.InEpsilon(t, tail(3), r.Pf, 4*r.COV)
	_, err = montecarlo.Importance{DesignPoints: make([]reliability.DesignPoint, 1)}.Solve(t.Context(), model)
	assert.ErrorContains(t, err, "has 0 variables")
}

func TestConditionalCountsWhatItsSearchMisses(t *testing.T) {
	for _, k := range []known{
		{formula: "4 - x2 - abs(x1)", pf: 0.0046723},
		{formula: "max(abs(x1 - 0.7) - 0.1, x2)", pf: (tail(0.6) - tail(0.8)) / 2},
	} {
		k.dists = normals(2)
		r, err := montecarlo.Conditional{Samples: 20_000, Variable: "x1"}.Solve(t.Context(), k.model(t))
		require.NoError(t, err)
		assert.InEpsilon(t, k.pf, r.Pf, 4*r.COV)
	}
	_, err := montecarlo.Conditional{Variable: "X1"}.Solve(t.Context(), correlatedRatio().model(t))
	assert.ErrorContains(t, err, `no variable "X1"`)
}

func TestConditionalWarnsOfARegionOutOfReach(t *testing.T) {
	for formula, warnings := range map[string]int{"min(5 - x1, 5.2 - x2)": 1, "5 - x1 - 0.2*x2": 0} {
		r := sampled(t, "conditional", montecarlo.Crude{Samples: 200_000}, known{formula: formula, dists: normals(2)}.model(t))
		assert.Len(t, r.Warnings, warnings, formula)
	}
}

func TestDesignsBeatCrudeSampling(t *testing.T) {
	for name, k := range map[string]known{
		"lhs":   {formula: "2 - x5 - 0.01*x1", dists: normals(5), pf: tail(2 / math.Hypot(1, 0.01))},
		"sobol": {formula: "2 - x1 - x2", dists: normals(5), pf: tail(math.Sqrt2)},
	} {
		settings := montecarlo.Crude{Samples: 1 << 17}
		r := sampled(t, name, settings, k.model(t))
		assert.InEpsilon(t, k.pf, r.Pf, 4*r.COV)
		assert.Less(t, r.COV, sampled(t, "mc", settings, k.model(t)).COV/3, name)
	}
}

// TestIntervalsAreHonest prints the table of docs/methods.md when it is given -seeds 200.
func TestIntervalsAreHonest(t *testing.T) {
	problems := []known{
		{name: "linear", formula: "3*sqrt(5) - " + sumOf("x#", 1, 5), dists: normals(5), pf: tail(3)},
		{name: "curved", formula: "3.3 - x1 - 0.12*x2^2 + 0.2*x3^2", dists: normals(3), pf: curvedPf()},
		{name: "four regions", formula: "min(3 + 0.1*(x1 - x2)^2 - abs(x1 + x2)/sqrt(2), 7/sqrt(2) - abs(x1 - x2))", dists: normals(2), pf: 0.0022228},
	}
	// Of 30 honest intervals, fewer than 24 hold the truth once in two thousand tries.
	runs, least, samples := 30, 24, int64(40_000)
	if *seeds > 0 {
		runs, least, samples = *seeds, *seeds*9/10, 200_000
		problems = append(problems, known{name: "rare", formula: "5 - x1 + 0.1*x2^2", dists: normals(2), pf: overNormal(func(u float64) float64 { return tail(5 + 0.1*u*u) })})
	} else if testing.Short() {
		t.Skip("a campaign, which takes minutes under an emulator")
	}
	for _, name := range append([]string{"mc"}, samplerNames...) {
		line := "| " + name + " |"
		for _, k := range problems {
			model, covered, cov := k.model(t), 0, 0.0
			for seed := range runs {
				r := sampled(t, name, montecarlo.Crude{Samples: samples, Seed: uint64(seed + 1), Workers: 1}, model)
				covered += int(step(r.CI95[0] <= k.pf && k.pf <= r.CI95[1]))
				cov += r.COV / float64(runs)
			}
			assert.GreaterOrEqual(t, covered, least, "%s on the %s problem", name, k.name)
			line += strings.Replace(fmt.Sprintf(" %.1f %% (%.1f %%) |", 100*float64(covered)/float64(runs), 100*cov), "+Inf %", "a bound", 1)
		}
		if *seeds > 0 {
			fmt.Println(line)
		}
	}
}

// curvedPf integrates over two variables on a coarse grid, which is exact to rounding for so smooth a function.
func curvedPf() (pf float64) {
	const spacing = 0.1
	for a := -9.0; a < 9; a += spacing {
		for b := -9.0; b < 9; b += spacing {
			pf += tail(3.3-0.12*a*a+0.2*b*b) * math.Exp(-(a*a+b*b)/2) * spacing * spacing / (2 * math.Pi)
		}
	}
	return pf
}
