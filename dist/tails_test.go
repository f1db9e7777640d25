package dist

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
)

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	require.NoError(t, err)
	return x
}

// The rows of more-tails.csv invert the distribution function in mpmath, at 130 digits or more.
func TestTailsMatchArbitraryPrecision(t *testing.T) {
	inf := math.Inf(1)
	named := map[string]Distribution{
		"lognormal mean=500 sd=270":         NewLognormal(500, 270),
		"gumbel mean=1 sd=0.2":              NewGumbel(1, 0.2),
		"exponential mean=2":                NewExponential(2),
		"weibull shape=2 scale=3":           NewWeibullNative(2, 3),
		"frechet shape=5 scale=2":           NewFrechetNative(5, 2),
		"gamma shape=0.5 scale=1":           NewGammaNative(0.5, 1),
		"gamma shape=25 scale=0.04":         NewGammaNative(25, 0.04),
		"maximum n=50 of a standard normal": NewMaximum(NewNormal(0, 1), 50),

		"gamma shape=0.05 scale=1":               NewGammaNative(0.05, 1),
		"gamma shape=10000 scale=1":              NewGammaNative(10000, 1),
		"beta a=2.5 b=7 from 0 to 1":             NewBetaNative(2.5, 7, 0, 1),
		"beta a=0.5 b=300 from 0 to 1":           NewBetaNative(0.5, 300, 0, 1),
		"beta a=400 b=0.8 from -1 to 0":          NewBetaNative(400, 0.8, -1, 0),
		"truncated normal mean=3 sd=1 from 0":    NewTruncated(NewNormal(3, 1), 0, inf),
		"truncated normal mean=-12 sd=1 from 0":  NewTruncated(NewNormal(-12, 1), 0, inf),
		"truncated normal mean=1 sd=2 up to 0":   NewTruncated(NewNormal(1, 2), -inf, 0),
		"maximum n=0.02 of a standard normal":    NewMaximum(NewNormal(0, 1), 0.02),
		"maximum n=1000000 of a standard normal": NewMaximum(NewNormal(0, 1), 1e6),

		"gev location=40 scale=12 shape=0.1":  NewGEV(40, 12, 0.1),
		"gev location=-4 scale=1 shape=-0.25": NewGEV(-4, 1, -0.25),
		"gev location=0 scale=1 shape=1e-9":   NewGEV(0, 1, 1e-9),
		"gumbel_min location=3 scale=2":       NewGumbelMinNative(3, 2),
		"triangular 0 1 4":                    NewTriangular(0, 1, 4),
		"triangular -1 0 0":                   NewTriangular(-1, 0, 0),
		"lognormal mean=280 sd=25 lower=150":  NewShiftedLognormal(280, 25, 150),
	}
	rows := reference.Rows(t, reference.Project("testdata/reference/tails.csv"))
	for _, row := range append(rows, reference.Rows(t, "testdata/more-tails.csv")...) {
		name, u, x := row["distribution"]+" "+row["parameters"], number(t, row["u"]), number(t, row["x"])
		require.Contains(t, named, name)
		assert.InEpsilon(t, x, named[name].FromNormal(u), 1e-12, "%s at u = %g", name, u)
		assert.InDelta(t, u, named[name].ToNormal(x), 1e-12, "%s at u = %g", name, u)
	}
}

// The expected values are mpmath's.
func TestPhiKeepsItsDigits(t *testing.T) {
	for u, p := range map[float64]float64{
		1:     0.841344746068542949,
		-1:    0.158655253931457051,
		-3.75: 0.0000884172852008038678,
		-9:    1.12858840595384065e-19,
		-20:   2.7536241186062337e-89,
		-37:   5.72557122252457682e-300,
	} {
		assert.InEpsilon(t, p, Phi(u), 1e-15, "u = %g", u)
		assert.InEpsilon(t, u, InversePhi(p), 1e-15, "u = %g", u)
	}
	assert.InEpsilon(t, -38.4674056171443463, InversePhi(5e-324), 1e-15)
	assert.Equal(t, []float64{0, 0.5, 1}, []float64{Phi(math.Inf(-1)), Phi(0), Phi(math.Inf(1))})
	assert.Equal(t, []float64{math.Inf(-1), 0, math.Inf(1)}, []float64{InversePhi(0), InversePhi(0.5), InversePhi(1)})
	for _, p := range []float64{-0.1, 1.1, math.NaN()} {
		assert.True(t, math.IsNaN(InversePhi(p)), "p = %g", p)
	}
}

// The mean is (Γ(1 − ξ) − 1)/ξ and the variance (Γ(1 − 2ξ) − Γ(1 − ξ)²)/ξ², here by mpmath.
func TestGEVMomentsPassSmoothlyThroughGumbel(t *testing.T) {
	for shape, want := range map[float64][2]float64{
		-2:     {-0.5, 2.23606797749979},
		-0.099: {0.4873264923866085, 1.145698380522598},
		-1e-09: {0.5772156639124769, 1.282549828484316},
		1e-13:  {0.5772156649016318, 1.282549830162032},
		0.101:  {0.6874927911324004, 1.494663551358036},
		0.45:   {1.369165041630167, 5.837998154567737},
	} {
		d := NewGEV(0, 1, shape)
		assert.InEpsilonSlice(t, want[:], []float64{d.Mean(), d.SD()}, 1e-12, "shape %g", shape)
	}
	assert.Equal(t, NewGumbelNative(3, 2).FromNormal(5), NewGEV(3, 2, 0).FromNormal(5))
	assert.Equal(t, []float64{math.Inf(1), math.Inf(1)}, []float64{NewGEV(0, 1, 0.5).SD(), NewGEV(0, 1, 1).Mean()})
	assert.Equal(t, []float64{2, math.Inf(1)}, []float64{NewGEV(0, 1, -0.5).FromNormal(math.Inf(1)), NewGEV(0, 1, -0.5).ToNormal(3)})
}
