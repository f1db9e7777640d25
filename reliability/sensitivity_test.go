package reliability_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// The expected values follow from the closed form for two lognormal variables.
func TestSensitivitiesHoldTheWrittenCorrelation(t *testing.T) {
	point := solve(t, reliability.FORM{}, difference(dist.NewLognormal(8, 6), dist.NewLognormal(2, 1.6), 0.5)).DesignPoints[0]
	r, s := point.Variables[0], point.Variables[1]
	assert.InDeltaSlice(t, []float64{2.1862, 0.3483, -0.6586, -0.2061, -0.1454}, []float64{point.Beta, r.BetaPerMean, s.BetaPerMean, r.BetaPerSD, s.BetaPerSD}, 1e-4)
}

func TestEverySensitivityMatchesASecondRun(t *testing.T) {
	weights := linear{0, []float64{1, -1, -1, -1, -2}}
	random := rand.New(rand.NewPCG(5, 5))
	for round := range 4 {
		// The moments of four variables, a constant and four correlations. In the last two rounds the medians fail.
		inputs := []float64{30, 9, 5, 3, 4, 2, 3, 1, 1 + 15*float64(round/2), 0.4 * random.Float64(), -0.4 * random.Float64(), 0.4 * random.Float64(), 0}
		run := func(changed int, by float64) reliability.DesignPoint {
			p := slices.Clone(inputs)
			p[changed] += by
			model := modelOf([]reliability.LimitState{weights, fn(weights.Margin)}[round%2],
				dist.NewWeibull(p[0], p[1]), dist.NewLognormal(p[2], p[3]), dist.NewGamma(p[4], p[5]), dist.NewGumbel(p[6], p[7]), dist.NewConstant(p[8]))
			model.Correlations = pairs{{A: "x1", B: "x2", Rho: p[9]}, {A: "x3", B: "x2", Rho: p[10]}, {A: "x3", B: "x4", Rho: p[11], Rank: true}, {A: "x1", B: "x4", Rho: p[12]}}
			return solve(t, reliability.FORM{MaxDesignPoints: 1}, model).DesignPoints[0]
		}
		var got []float64
		point := run(0, 0)
		for _, v := range point.Variables {
			got = append(got, v.BetaPerMean, v.BetaPerSD)
		}
		got = got[:9]
		for _, c := range point.Correlations {
			got = append(got, c.BetaPerRho)
		}
		require.Len(t, got, len(inputs))
		for k := range inputs {
			assert.InDelta(t, (run(k, 1e-3).Beta-run(k, -1e-3).Beta)/2e-3, got[k], 1e-4, "round %d, input %d", round, k)
		}
	}
}

func TestSensitivityToConstantsAtACornerAndToCounts(t *testing.T) {
	normal, constant := dist.NewNormal(0, 1), dist.NewConstant
	// β = √(x3² + x4²).
	corner := modelOf(fn(func(x []float64) float64 { return max(x[2]-x[0], 7*(x[3]-x[1])) }), normal, normal, constant(1.5), constant(2))
	v := solve(t, reliability.FORM{}, corner).DesignPoints[0].Variables
	assert.InDeltaSlice(t, []float64{0.6, 0.8}, []float64{v[2].BetaPerMean, v[3].BetaPerMean}, 1e-3)

	counted := modelOf(fn(func(x []float64) float64 { return []float64{3}[int(x[1])-1] + math.Floor(x[2]) - x[0] }), normal, constant(1), constant(1))
	r := solve(t, reliability.FORM{}, counted)
	assert.InDelta(t, 4, r.Beta, 1e-6)
	assert.Zero(t, r.DesignPoints[0].Variables[1].BetaPerMean)
	assert.Zero(t, r.DesignPoints[0].Variables[2].BetaPerMean)
}
