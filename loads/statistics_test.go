package loads_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
)

func modelOf(t *testing.T, kind loads.Kind) loads.Model {
	model, err := kind.Model()
	require.NoError(t, err)
	require.NoError(t, model.Validate())
	return model
}

// SC 10 designs a steel member by expression 6.10 and averages β over load ratios. Its Gumbels have a mean of 1.
func TestMeanReliabilityIndicesOfSC10(t *testing.T) {
	for kind, want := range map[loads.Kind]float64{loads.ImposedKind: 3.94, loads.SnowKind: 3.17, loads.WindKind: 3.52} {
		load, sum := modelOf(t, kind), 0.0
		qk := 1 / load.Maximum.Mean()
		variables := []reliability.Variable{
			{Name: "thetaR", Dist: dist.LognormalFamily.ByCOV(1.15, 0.05)}, {Name: "fy", Dist: dist.NewLognormal(1, 0.05)},
			{Name: "thetaE", Dist: loads.EffectFactor()}, {Name: "self", Dist: loads.SelfWeight().Maximum},
			{Name: "other", Dist: modelOf(t, loads.PermanentKind).Maximum},
			{Name: "theta", Dist: load.Theta}, {Name: "Q", Dist: dist.Scale(load.Maximum, qk)},
		}
		for i := range 10 {
			aQ := 0.3 + 0.5*float64(i)/9
			z := (1.35*(1-aQ) + 1.5*aQ*qk) / 0.83
			for _, aG := range []float64{0.6, 0.8, 1} {
				g := reliability.Func(func(x []float64) float64 {
					return z*x[0]*x[1] - x[2]*((1-aQ)*(aG*x[3]+(1-aG)*x[4])+aQ*x[5]*x[6])
				})
				result, err := reliability.FORM{}.Solve(t.Context(), reliability.Model{Variables: variables, LimitState: g})
				require.NoError(t, err)
				sum += result.Beta
			}
		}
		assert.InDelta(t, want, sum/30, 0.01, kind)
	}
}

func TestACompanionTakesItsMaximumOverTheLongerRenewalPeriod(t *testing.T) {
	imposed, snow, wind := modelOf(t, loads.ImposedKind), modelOf(t, loads.SnowKind), modelOf(t, loads.WindKind)
	station := snow
	station.Maximum = dist.NewLognormal(1, 0.3)
	for _, c := range []struct {
		load, leading loads.Model
		periods       float64
	}{{snow, imposed, 10}, {imposed, snow, 10}, {wind, snow, 50}, {station, wind, 50}, {loads.SelfWeight(), snow, 1}} {
		for _, x := range []float64{0.8, 1, 1.7} {
			assert.InDelta(t, dist.CDF(c.load.Maximum, x), math.Pow(dist.CDF(c.load.MaximumOver(c.leading.Renewal), x), c.periods), 1e-12)
		}
	}
	for _, years := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		assert.Error(t, dist.Validate(snow.MaximumOver(years)), years)
	}
	assert.Error(t, dist.Validate(loads.Model{}.MaximumOver(5)))
	assert.ErrorContains(t, loads.Model{}.Validate(), "maximum")
}

func TestKindsAreReadFromText(t *testing.T) {
	var kinds []loads.Kind
	require.NoError(t, json.Unmarshal([]byte(`["Permanent", "imposed", " SNOW", "wind"]`), &kinds))
	assert.Equal(t, loads.Kinds(), kinds)
	assert.ErrorContains(t, json.Unmarshal([]byte(`["snwo"]`), &kinds), `did you mean "snow"`)
	_, err := loads.Kind("").Model()
	assert.ErrorContains(t, err, "permanent, imposed, snow, wind")
}

func TestModelsSurviveJSON(t *testing.T) {
	models := []loads.Model{{}, loads.SelfWeight(), modelOf(t, loads.SnowKind)}
	data, err := json.Marshal(models)
	require.NoError(t, err)
	var back []loads.Model
	require.NoError(t, json.Unmarshal(data, &back))
	assert.Equal(t, models, back)
}
