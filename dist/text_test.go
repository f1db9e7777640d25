package dist

import (
	"encoding/json"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/diag"
)

func roundTrip(t *testing.T, d Distribution) Distribution {
	data, err := json.Marshal(Text{d})
	require.NoError(t, err)
	var back Text
	require.NoError(t, json.Unmarshal(data, &back), string(data))
	return back.Dist
}

func TestTextGivesTheDistributionBack(t *testing.T) {
	near := func(d Distribution) {
		back := roundTrip(t, d)
		for _, u := range []float64{-8, -1, 0, 2, 8} {
			x := d.FromNormal(u)
			assert.InDelta(t, x, back.FromNormal(u), 1e-12*(math.Abs(x)+d.SD()), "%v", d)
		}
	}
	eachContinuous(t, 3, near)
	near(NewHistogram([]Bin{{0, 0, 3}, {1, 2.5, 7}, {-4, -1e-7, 1}}))
	near(Scale(Shift(Scale(NewLognormalNative(0.3, 0.2), -3), 5), 2))
	for _, d := range []Distribution{nil, NewConstant(-1e-7), NewLognormal(280, 19.6), NewGumbel(1, 0.3), NewGumbelNative(1, 0.3),
		NewGumbelMinNative(3, 0.7), NewWeibull(3, 1), NewFrechetNative(1.5, 2), NewGammaNative(3, 0.1), NewBeta(1, 0.2, 0, 3),
		NewGEV(40, 12, 1.5), NewMaximum(NewTruncated(NewNormal(1, 2), 0, math.Inf(1)), 50)} {
		assert.Equal(t, d, roundTrip(t, d))
	}
	_, err := Format(NewMaximum(Adapt(distuv.Laplace{Scale: 1}), 2))
	assert.ErrorIs(t, err, diag.ErrUnsupported)
}

func TestParseNamesTheFault(t *testing.T) {
	for text, want := range map[string]string{
		"":                                     "write it as in",
		"normal":                               "write it as in",
		"normal(1, 2)":                         `not "1"`,
		"normal(mean=1,5, sd=1)":               `not "5"`,
		"normal(mean=1 kN, sd=1)":              `mean is "1 kn"`,
		"normal(mean=1, sd=1, sd=2)":           `"sd" is given twice`,
		"normal(mean=1, sd=1))":                "do not match",
		"normal(mean=1, sd=1, cov=1)":          "takes (mean, sd) or",
		"normal(mean=1, sd=-1)":                "standard deviation is -1",
		"normal(mean=1, sd=1, times=nan)":      "factor is NaN",
		"histogram(bins=0 1 1; 2 3)":           "bin 2",
		"gev(mean=1, sd=1, shape=0.5)":         "below 0.5",
		"lognormal(mean=1, sd=1, lower=2)":     "above the lower bound, 2",
		"triangular(lower=0, mode=3, upper=2)": "mode is 3",
	} {
		_, err := Parse(text)
		assert.ErrorContains(t, err, want, text)
		assert.ErrorIs(t, err, diag.ErrInvalid, text)
	}
	_, err := Parse("gumble(mean=1, sd=1)")
	assert.ErrorIs(t, err, diag.ErrUnknown)
	assert.ErrorContains(t, err, `did you mean "gumbel"?`)
	assert.Error(t, Validate(Forms()[0].Build(nil, nil)))
	assert.Error(t, Validate(Form{}.Build(nil, nil)))
}

func FuzzParse(f *testing.F) {
	f.Add("maximum(of=gev(mean=1, cov=0.2, shape=-0.1), n=50, times=-2, plus=1)")
	f.Add("histogram(bins=0 0 1; 1 2 3)")
	f.Add("Log-Normal (log_mean=0, log_sd=1, lower=-3)")
	f.Fuzz(func(t *testing.T, text string) {
		if d, err := Parse(text); err == nil {
			_, err = Format(d)
			require.NoError(t, err)
		}
	})
}

func ExampleParse() {
	d, _ := Parse("Gumbel(mean=10, cov=0.2)")
	text, _ := Format(NewMaximum(d, 50))
	fmt.Println(text)
	// Output: maximum(of=gumbel(mean=10, sd=2), n=50)
}
