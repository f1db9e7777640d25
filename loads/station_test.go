package loads

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

var thirtyWinters = []float64{79, 77, 74, 48, 57, 149, 46, 97, 63, 62, 37, 76, 69, 57, 64, 65, 67, 39, 87, 79, 72, 62, 88, 43, 72, 50, 105, 51, 77, 42}

func station(t *testing.T, maxima []float64) StationFit {
	t.Helper()
	fit, err := FitStation(maxima, nil, "")
	require.NoError(t, err)
	return fit
}

func codesOf(diagnostics []diag.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return codes
}

// The expected values are those of SciPy's gumbel_r.fit, genextreme.fit, lognorm.fit with floc=0, and theilslopes.
func TestCandidatesAgreeWithSciPy(t *testing.T) {
	fit := station(t, thirtyWinters)
	var got []float64
	for _, c := range fit.Candidates {
		switch d := c.Loaded.(type) {
		case dist.GEV:
			location, scale, shape := d.Native()
			got = append(got, location, scale, shape, c.AIC)
		case interface{ Native() (float64, float64) }:
			first, second := d.Native()
			got = append(got, first, second, c.AIC)
		}
		assert.True(t, c.Plausible)
	}
	assert.InEpsilonSlice(t, []float64{58.664674, 16.800109, 268.29001, 58.335520, 16.585945, 0.03535485, 270.21290, 4.1787705, 0.30408191, 268.43505}, got, 1e-5)
	assert.InEpsilon(t, -0.23076923, fit.Trend.Slope, 1e-7)
	assert.Empty(t, fit.Diagnostics)
}

func TestGEVRecoversItsShapeAndCanRuleOutTheGumbel(t *testing.T) {
	for _, shape := range []float64{-0.4, 0.4} {
		var maxima []float64
		for i := range 300 {
			maxima = append(maxima, dist.Quantile(dist.NewGEV(1e-3, 1e-4, shape), (float64(i)+0.5)/300))
		}
		fit := station(t, maxima)
		_, _, got := fit.Candidates[1].Loaded.(dist.GEV).Native()
		assert.InDelta(t, shape, got, 0.02)
		assert.Equal(t, []string{"poor-fit", "better-fit"}, codesOf(fit.Diagnostics), "a sorted list has no trend")
	}
	assert.Len(t, station(t, thirtyWinters[:9]).Candidates, 2)
}

func TestWintersWithoutSnowAreNoDraws(t *testing.T) {
	mixed := slices.Concat(make([]float64, 15), thirtyWinters, make([]float64, 15))
	fit, snowy := station(t, mixed), station(t, thirtyWinters)
	assert.Equal(t, snowy.Gumbel, fit.Gumbel)
	// Half of the winters have snow, so the 50-year value is the 25-year one of those.
	want, err := snowy.ReturnValue(25)
	require.NoError(t, err)
	got, err := fit.ReturnValue(50)
	require.NoError(t, err)
	assert.InEpsilon(t, want.Value, got.Value, 1e-12)
	assert.InEpsilon(t, want.Value, fit.Candidates[0].Characteristic(), 1e-12)
	assert.Greater(t, got.CI95[1]-got.CI95[0], want.CI95[1]-want.CI95[0])
	assert.InEpsilon(t, math.Pow(0.98, 50), dist.CDF(fit.Maximum(50), got.Value), 1e-9)
	assert.InEpsilon(t, snowy.Gumbel.Annual.Mean()/2, fit.Candidates[0].Annual.Mean(), 1e-6)
	common, err := fit.ReturnValue(1.2)
	require.NoError(t, err)
	assert.Zero(t, common)
}

func TestTrendFollowsTheClosedForm(t *testing.T) {
	// Of the 45 pairs one falls and one is tied: S = 42, with the variance (10·9·25 − 2·1·9)/18.
	maxima, years := []float64{2, 1, 3, 3, 5, 6, 7, 8, 9, 10}, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10}
	slices.Reverse(maxima)
	slices.Reverse(years)
	fit, err := FitStation(maxima, years, Moments)
	require.NoError(t, err)
	assert.InEpsilon(t, math.Erfc(41/math.Sqrt(2*124)), fit.Trend.P, 1e-9)
	assert.InEpsilon(t, 1, fit.Trend.Slope, 1e-12)
	assert.Contains(t, codesOf(fit.Diagnostics), "trend")
}

func TestStationRefusals(t *testing.T) {
	for want, maxima := range map[string][]float64{"only 2 of the 4": {0, 0, 1, 2}, "is -1": {-1, 1, 2, 3}, "no spread": {0, 2, 2, 2}, "finite": {1, 2, math.NaN()}} {
		_, err := FitStation(maxima, nil, "")
		assert.ErrorContains(t, err, want)
	}
	_, err := StationFit{}.SnowModel(SnowBasis{})
	assert.Error(t, err)
	_, err = station(t, thirtyWinters[:9]).SnowModel(SnowBasis{Unit: "psf", Ground: "100psf"})
	assert.ErrorIs(t, err, diag.ErrUnsupported)
}

// A station's model stands at the same number of fitted scales above the fitted location whatever the record. So other
// records of its length, from a known distribution, show how often its fractiles are truly exceeded.
func TestSnowModelIsExceededAsOftenAsItSays(t *testing.T) {
	const years, records = 15, 10_000
	fit := station(t, thirtyWinters[:years])
	model, err := fit.SnowModel(SnowBasis{Unit: "Pa", Ground: "1 Pa"})
	require.NoError(t, err)
	location, scale := fit.Gumbel.Annual.Native()
	random, truth := rand.New(rand.NewPCG(7, 7)), dist.NewGumbelNative(math.Log(50), 1)
	probabilities, exceeded, plain := []float64{0.3, 0.03, 1e-3}, make([]float64, 3), 0.0
	for range records {
		record := make([]float64, years)
		for i := range record {
			record[i] = reducedVariate(random.Float64())
		}
		l, s := fitLikelihood(record)
		beyond := func(d dist.Distribution, p float64) float64 {
			return dist.Survival(truth, l+s*(dist.Quantile(d, 1-p)-location)/scale) / records
		}
		for k, p := range probabilities {
			exceeded[k] += beyond(model.Maximum, p)
		}
		plain += beyond(fit.Maximum(50), 1e-3)
	}
	assert.InEpsilonSlice(t, probabilities, exceeded, 0.15)
	assert.Greater(t, plain, 10e-3, "the fit alone is exceeded over ten times as often")
}

func TestSnowModelTakesItsUnitsFromTheUser(t *testing.T) {
	fit := station(t, thirtyWinters)
	median := func(basis SnowBasis) float64 {
		model, err := fit.SnowModel(basis)
		require.NoError(t, err)
		return model.Maximum.FromNormal(0)
	}
	perPascal := median(SnowBasis{Unit: "Pa", Ground: "1Pa"})
	for basis, want := range map[SnowBasis]float64{
		{"cm", "300 kg/m³", "2 kPa"}: 3 * 9.80665 / 2000, {"mm", "Water", "1kN/m2"}: 9.80665 / 1000,
		{"in", "12pcf", "50psf"}: 1.0 / 50, {"kg/m²", "", "1kPa"}: 9.80665 / 1000, {"cm", "2,5 kN/m3", "2kPa"}: 25.0 / 2000,
	} {
		assert.InEpsilon(t, want*perPascal, median(basis), 1e-12, basis)
	}
	for basis, field := range map[SnowBasis]string{
		{"", "", "1kPa"}: "snow unit", {"kN", "", "1kPa"}: "snow unit", {"cm", "", "1kPa"}: "snow density", {"cm", "300", "1kPa"}: "snow density",
		{"cm", "3kg/m3", "1kPa"}: "snow density", {"kPa", "water", "1kPa"}: "snow density", {"kPa", "", ""}: "snow ground", {"kPa", "", "0kPa"}: "snow ground",
	} {
		_, err := fit.SnowModel(basis)
		var fault *diag.Error
		require.ErrorAs(t, err, &fault, basis)
		assert.Equal(t, field, fault.Field, basis)
	}
	model, err := fit.SnowModel(SnowBasis{"mm", "200kg/m3", "2kPa"})
	require.NoError(t, err)
	assert.Equal(t, []string{"snow-mismatch"}, codesOf(model.Diagnostics))
	assert.True(t, model.Understated)
}

func TestOnlyADoubtOnTheUnsafeSideUnderstatesTheSnow(t *testing.T) {
	rising, heavy := slices.Clone(thirtyWinters), slices.Clone(thirtyWinters)
	for i := range rising {
		rising[i] += 3 * float64(i)
	}
	falling := slices.Clone(rising)
	slices.Reverse(falling)
	heavy[3], heavy[25] = 400, 600
	for i, maxima := range [][]float64{thirtyWinters, falling, rising, heavy} {
		model, err := station(t, maxima).SnowModel(SnowBasis{Unit: "psf", Ground: "150psf"})
		require.NoError(t, err)
		written, err := json.Marshal(model)
		require.NoError(t, err)
		var read Model
		require.NoError(t, json.Unmarshal(written, &read))
		assert.Equal(t, i >= 2, read.Understated, i)
		assert.Equal(t, model.Diagnostics, read.Diagnostics)
	}
}
