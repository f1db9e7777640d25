package dist

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat/distuv"
)

// continuous returns members of every continuous kind, with shapes drawn over a wide range.
func continuous(random *rand.Rand) []Distribution {
	spread := func(from, to float64) float64 { return from * math.Pow(to/from, random.Float64()) }
	mean, inf := spread(1e-6, 1e11), math.Inf(1)
	sd, cut := mean*spread(0.005, 1.5), 20*random.Float64()-10
	return []Distribution{
		NewNormal(mean, sd), NewLognormal(mean, sd), NewGumbel(-mean, sd), NewWeibull(mean, sd),
		NewFrechet(mean, min(sd, mean/2)), NewGamma(mean, sd), NewExponential(mean), NewUniform(0, mean),
		NewBetaNative(spread(0.5, 1e4), spread(0.5, 1e4), 0, mean),
		NewHermite(mean, sd, random.Float64()-0.5, spread(2.3, 8)),
		NewMaximum(NewLognormal(mean, sd), spread(0.1, 1e6)),
		NewTruncated(NewNormal(cut*sd, sd), 0, inf),
		NewTruncated(NewGumbel(mean, sd), mean+cut*sd/10, mean+2*sd),
		NewGumbelMin(mean, sd), NewGEV(mean, sd, 0.6*random.Float64()-0.4), NewShiftedLognormal(mean, sd, -mean),
		NewTriangular(0, mean*random.Float64(), mean), NewTriangular(0, 0, mean), NewTriangular(-mean, 0, 0),
		Scale(NewGumbel(mean, sd), -2), Shift(NewWeibull(mean, sd), mean),
	}
}

func eachContinuous(t *testing.T, rounds int, check func(d Distribution)) {
	t.Helper()
	if testing.Short() {
		rounds = 1
	}
	random := rand.New(rand.NewPCG(3, 4))
	for range rounds {
		for _, d := range continuous(random) {
			require.NoError(t, Validate(d))
			check(d)
		}
	}
}

// Where x cannot resolve u, as beside a bound, the floats on either side of x must enclose u.
func TestMapsInvertEachOther(t *testing.T) {
	eachContinuous(t, 20, func(d Distribution) {
		for u := -20.0; u <= 20; u += 0.625 {
			x := d.FromNormal(u)
			rounding := 1e-14*math.Abs(x) + 1e-300
			if low, high := d.ToNormal(x-rounding), d.ToNormal(x+rounding); !(low-1e-10 <= u && u <= high+1e-10) {
				t.Fatalf("%v: u = %g gives x = %g, which gives %g to %g", d, u, x, low, high)
			}
		}
	})
}

func TestMapsRiseAllTheWay(t *testing.T) {
	inf := math.Inf(1)
	scores := []float64{-inf, -1e300, -1e10, -100}
	for u := -40.0; u <= 40; u += 0.25 {
		scores = append(scores, u)
	}
	scores = append(scores, 100, 1e10, 1e300, inf)
	values := []float64{-inf, -math.MaxFloat64, -1e100, -1, -1e-300, 0, 5e-324, 1e-300, 1, 1e100, math.MaxFloat64, inf}
	eachContinuous(t, 10, func(d Distribution) {
		for i, u := range scores[1:] {
			if before, x := d.FromNormal(scores[i]), d.FromNormal(u); !(before <= x) {
				t.Fatalf("%v: x falls from %g to %g at u = %g", d, before, x, u)
			}
		}
		for i, x := range values[1:] {
			if before, u := d.ToNormal(values[i]), d.ToNormal(x); !(before <= u && Density(d, x) >= 0) {
				t.Fatalf("%v: u goes from %g to %g at x = %g, density %g", d, before, u, x, Density(d, x))
			}
		}
		assert.Equal(t, []float64{-inf, inf}, []float64{d.ToNormal(-inf), d.ToNormal(inf)}, "%v", d)
		assert.True(t, math.IsNaN(d.FromNormal(math.NaN())) && math.IsNaN(d.ToNormal(math.NaN())), "%v", d)
	})
}

// A fourth difference over a tiny step leaves nothing but rounding noise, magnified up to 16 times.
func TestFromNormalIsSmooth(t *testing.T) {
	const h = 0x1p-20
	eachContinuous(t, 20, func(d Distribution) {
		for u := -6.0; u <= 6; u += 0.25 {
			at := func(i float64) float64 { return d.FromNormal(u + i*h) }
			noise := math.Abs(at(-2)-4*at(-1)+6*at(0)-4*at(1)+at(2)) / 16
			if size := math.Abs(at(0)) + d.SD(); noise > 1e-14*size {
				t.Fatalf("%v: noise of %.2g at u = %g", d, noise/size, u)
			}
		}
	})
}

func TestMomentsAreThoseOfTheMap(t *testing.T) {
	eachContinuous(t, 3, func(d Distribution) {
		got := integratedMoments(d)
		assert.InDelta(t, got.mean, d.Mean(), 1e-9*got.sd, "%v", d)
		assert.InEpsilon(t, got.sd, d.SD(), 1e-9, "%v", d)
	})
}

// foreign hides all but the interface, as a user's own distribution would.
type foreign struct{ Distribution }

func TestDensityIsTheSlopeOfTheMap(t *testing.T) {
	eachContinuous(t, 10, func(d Distribution) {
		for _, u := range []float64{-3, -1, 0.1, 2, 3} {
			x := d.FromNormal(u)
			assert.InEpsilon(t, Density(foreign{d}, x), Density(d, x), 1e-6, "%v at u = %g", d, u)
		}
	})
}

func TestNativeParametersAgreeWithGonum(t *testing.T) {
	type source interface {
		CDF(float64) float64
		Prob(float64) float64
		Mean() float64
		StdDev() float64
	}
	for _, theirs := range []source{
		distuv.Normal{Mu: 1, Sigma: 2}, distuv.LogNormal{Mu: 1, Sigma: 0.4}, distuv.GumbelRight{Mu: 3, Beta: 2},
		distuv.Weibull{K: 12, Lambda: 3}, distuv.Weibull{K: 0.7, Lambda: 3}, distuv.Gamma{Alpha: 3, Beta: 2},
		distuv.ChiSquared{K: 5}, distuv.Beta{Alpha: 2, Beta: 5}, distuv.Exponential{Rate: 4}, &distuv.Uniform{Min: 1, Max: 4},
	} {
		ours := Adapt(theirs)
		assert.InEpsilon(t, theirs.Mean(), ours.Mean(), 1e-12, "%v", ours)
		assert.InEpsilon(t, theirs.StdDev(), ours.SD(), 1e-12, "%v", ours)
		for _, p := range []float64{0.01, 0.5, 0.9} {
			x := Quantile(ours, p)
			assert.InEpsilon(t, p, theirs.CDF(x), 1e-12, "%v", ours)
			assert.InEpsilon(t, p, CDF(ours, x), 1e-12, "%v", ours)
			assert.InEpsilon(t, 1-p, Survival(ours, x), 1e-12, "%v", ours)
			assert.InEpsilon(t, theirs.Prob(x), Density(ours, x), 1e-12, "%v", ours)
		}
	}
}

func TestGammaAndBetaConvergeAtTheLimitsOfTheirShapes(t *testing.T) {
	shapes := []float64{leastShape, 0.02, 1, 30, mostShape}
	var all []Distribution
	for _, a := range shapes {
		all = append(all, NewGammaNative(a, 1))
		for _, b := range shapes {
			all = append(all, NewBetaNative(a, b, 0, 1))
		}
	}
	for _, d := range all {
		for _, u := range []float64{-38, -20, -5, -1, -0.01, 0, 0.01, 1, 3, 5, 20, 38} {
			x := d.FromNormal(u)
			low, high := d.ToNormal(x*(1-1e-10)-1e-300), d.ToNormal(x*(1+1e-10)+1e-300)
			assert.True(t, low-1e-10 <= u && u <= high+1e-10, "%+v: u = %g gives %g, which gives %g to %g", d, u, x, low, high)
		}
	}
}
