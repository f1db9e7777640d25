package reliability_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

type pairs = []reliability.Correlation

func TestNatafMatchesClosedForms(t *testing.T) {
	normal, uniform := dist.NewNormal(3, 2), dist.NewUniform(1, 4)
	for _, rho := range []float64{-0.3, 0.01, 0.5, 0.8} {
		for want, model := range map[float64]reliability.Model{
			rho:                         difference(normal, normal, rho),
			rho * math.Sqrt(math.Pi/3):  difference(normal, uniform, rho),
			2 * math.Sin(rho*math.Pi/6): difference(uniform, uniform, rho),
			rho / math.Sqrt(math.Ln2):   difference(normal, dist.NewLognormal(1, 1), rho),
			math.Log1p(rho*2*1) / math.Sqrt(math.Log(5)*math.Ln2): difference(dist.NewLognormal(1, 2), dist.NewLognormal(7, 7), rho),
		} {
			space, err := model.Space()
			require.NoError(t, err)
			assert.InDeltaSlice(t, []float64{want, math.Sqrt(1 - want*want)}, space.CorrelationFactor()[1], 1e-9)
		}
	}
}

func TestBadCorrelationsAreNamed(t *testing.T) {
	wide := dist.NewLognormal(1, 1)
	model := modelOf(nil, wide, wide, wide, dist.NewConstant(1), wide)
	for want, correlations := range map[string]pairs{
		`"x1" and "x2" cannot have a correlation of -0.8: with their distributions it lies between -0.5 and 1`: {{A: "x1", B: "x2", Rho: -0.8}},
		`among ["x1" "x3" "x5"] cannot all hold`: {{A: "x1", B: "x3", Rho: 0.9}, {A: "x5", B: "x3", Rho: 0.9}},
		`unknown variable "X1"`:                  {{A: "X1", B: "x2", Rho: 0.1}},
		"with itself":                            {{A: "x1", B: "x1", Rho: 0.1}},
		"given twice":                            {{A: "x1", B: "x2", Rho: 0.1}, {A: "x2", B: "x1", Rho: 0.1}},
		"NaN":                                    {{A: "x1", B: "x2", Rho: math.NaN()}},
		"one variable":                           {{A: "x1", B: "x2", Rho: 1}},
		`"x4" has a standard deviation of 0`:     {{A: "x1", B: "x4", Rho: 0.1}},
	} {
		_, err := reliability.NewSpace(model.Variables, correlations)
		assert.ErrorContains(t, err, want)
	}
}

func TestFORMWithCorrelation(t *testing.T) {
	// Var(x1 + x2 − x3) = 1 + 4 + 9 + 2·0.5·2 − 2·0.25·6 = 13.
	weights := linear{10, []float64{1, 1, -1}}
	for _, state := range []reliability.LimitState{weights, fn(weights.Margin)} {
		model := modelOf(state, dist.NewNormal(0, 1), dist.NewNormal(0, 2), dist.NewNormal(0, 3))
		model.Correlations = pairs{{A: "x2", B: "x1", Rho: 0.5}, {A: "x2", B: "x3", Rho: 0.25}}
		r := solve(t, reliability.FORM{}, model)
		assert.InDelta(t, 10/math.Sqrt(13), r.Beta, 1e-8)
		for j, v := range r.DesignPoints[0].Variables {
			assert.InDelta(t, weights.weights[j]*float64(j+1)/math.Sqrt(14), v.Alpha, 1e-8)
			assert.InDelta(t, weights.weights[j]/math.Sqrt(13), v.BetaPerMean, 1e-8)
		}
	}
}

func TestSystems(t *testing.T) {
	// The second mode has the larger margin everywhere near the origin, and is the likelier to fail.
	modes := []reliability.Mode{
		{Name: "bending", LimitState: linear{3.2, []float64{-1}}},
		{Name: "shear", LimitState: linear{3e6 * 3, []float64{0, -1e6, -1e6, -1e6, -1e6, -1e6, -1e6, -1e6, -1e6, -1e6}}},
	}
	model := standard(10, nil)
	model.LimitState = reliability.Series(modes...)
	r := solve(t, reliability.EachMode{}, model)
	assert.InEpsilon(t, 1-dist.Phi(3.2)*dist.Phi(3), r.Pf, 1e-6)
	require.Len(t, r.Modes, 2)
	assert.Equal(t, "shear", r.Modes[1].Name)
	assert.InDeltaSlice(t, []float64{3.2, 3}, []float64{r.Modes[0].Beta, r.Modes[1].Beta}, 1e-8)

	model.LimitState = reliability.Series(modes[0], reliability.Mode{Name: "empty", LimitState: reliability.Parallel()})
	_, err := model.Space()
	assert.EqualError(t, err, `mode 2 ("empty"): the system has no modes`)
}

func TestSystemColumnsMatchItsPoints(t *testing.T) {
	modes := []reliability.Mode{{LimitState: reliability.Difference{}}, {LimitState: fn(func(x []float64) float64 { return math.Sqrt(x[0]) })}}
	columns, got := [][]float64{{4, 9, -1}, {3, 1, 0}}, make([]float64, 3)
	for want, system := range map[[2]float64]*reliability.System{{1, 3}: reliability.Series(modes...), {2, 8}: reliability.Parallel(modes...)} {
		system.NewColumnFunc()(got, columns)
		assert.Equal(t, want[:], got[:2])
		assert.Equal(t, want[1], system.Margin([]float64{9, 1}))
		assert.True(t, math.IsNaN(got[2]) && math.IsNaN(system.Margin([]float64{-1, 0})), "a NaN mode must not be hidden")
	}
}

func TestRankCorrelation(t *testing.T) {
	rank := pairs{{A: "x1", B: "x2", Rho: 0.25, Rank: true}}
	model := modelOf(linear{4, []float64{-1, -1}}, dist.NewNormal(0, 1), dist.NewNormal(0, 1))
	model.Correlations = rank
	assert.InEpsilon(t, 5.889e-3, solve(t, reliability.FORM{}, model).Pf, 1e-4)

	// Between uniform variables it is Pearson's, and their variances are 1/12.
	model = modelOf(linear{4, []float64{-1, -1}}, dist.NewUniform(0, 1), dist.NewUniform(0, 1))
	model.Correlations = rank
	assert.InDelta(t, 3/math.Sqrt(2.5/12), solve(t, reliability.FOSM{}, model).Beta, 1e-7)

	// These two can have no Pearson correlation below −0.5.
	model = modelOf(reliability.Difference{}, dist.NewLognormal(9, 9), dist.NewLognormal(1, 1))
	model.Correlations = pairs{{A: "x1", B: "x2", Rho: -0.9, Rank: true}}
	assert.InDelta(t, math.Log(9)/math.Sqrt(2*math.Ln2*(1+2*math.Sin(0.15*math.Pi))), solve(t, reliability.ClosedForm{}, model).Beta, 1e-12)
	model.Variables[0].Dist = dist.NewConstant(1)
	_, err := model.Space()
	assert.ErrorContains(t, err, `"x1" has a standard deviation of 0`)
}
