package kriging

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/diff/fd"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
)

var variables = []dist.Distribution{dist.NewNormal(0, 1), dist.NewLognormal(2, 0.5), dist.NewGumbel(1, 1)}

func observations(seed uint64, count int) (x [][]float64, g []float64) {
	random := rand.New(rand.NewPCG(seed, 0))
	x, g = sample.Columns(len(variables), count), make([]float64, count)
	for i := range g {
		for j, d := range variables {
			x[j][i] = d.FromNormal(random.NormFloat64())
		}
		g[i] = math.Sin(x[0][i]) + x[2][i]/x[1][i]
	}
	return x, g
}

func TestTheGradientIsThatOfTheCost(t *testing.T) {
	d, random := NewFitter(variables, 0).newData(observations(1, 21)), rand.New(rand.NewPCG(2, 0))
	for k := range kernels {
		parameters := make([]float64, firstLength+2*len(variables))
		if k == ridged {
			parameters = append(parameters, make([]float64, ridges*len(variables))...)
		}
		for i := range parameters {
			parameters[i] = random.NormFloat64() - 0.5
		}
		got := make([]float64, len(parameters))
		d.condition(k, parameters).gradient(got)
		want := fd.Gradient(nil, func(p []float64) float64 { return d.condition(k, p).cost }, parameters, &fd.Settings{Formula: fd.Central})
		assert.InDeltaSlice(t, want, got, 1e-5, "kernel %d", k)
	}
}

func TestFreshPointsLieWithinTheirStandardDeviations(t *testing.T) {
	x, g := observations(1, 50)
	p, err := NewFitter(variables, 0).Fit(t.Context(), x, g)
	require.NoError(t, err)
	x, g = observations(2, 100)
	mean, sd, alone := make([]float64, len(g)), make([]float64, len(g)), make([]float64, len(g))
	predictor, within := p.NewPredictor(len(g)), 0
	predictor.Predict(mean, sd, x)
	predictor.Mean(alone, x)
	assert.InDeltaSlice(t, mean, alone, 1e-6)
	for i := range g {
		assert.InDelta(t, g[i], p.Unwarp(p.Warp(g[i])), 1e-12)
		assert.InDelta(t, g[i], p.Unwarp(mean[i]), 0.2)
		if math.Abs(p.Warp(g[i])-mean[i]) < 3*sd[i] {
			within++
		}
	}
	assert.GreaterOrEqual(t, within, 90)
}
