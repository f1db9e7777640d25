package dist

import (
	"errors"
	"fmt"
	"math"
	"reflect"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/internal/numeric"
)

// Adapt makes a Distribution of one of gonum's distuv, or of anything else that has a CDF method.
//
// The distuv families that this package has too become ours, and so are exact in both tails.
// For the others it uses the methods Quantile, Survival, Prob, Mean and StdDev where they exist, and
// the tails are only as good as CDF and Survival are. An upper tail that is computed as 1 − CDF
// has six digits at u = 6 and ends at u = 8.3, a probability of 1e-16.
func Adapt(source interface{ CDF(x float64) float64 }) (d Distribution) {
	// The distuv types have no constructors, and panic on bad parameters when they are used.
	defer func() {
		if cause := recover(); cause != nil {
			d = invalid("adapted", fmt.Errorf("%T panicked: %v", source, cause))
		}
	}()
	if source == nil {
		return invalid("adapted", errors.New("there is nothing to adapt"))
	}
	if ours := equivalent(reflect.Indirect(reflect.ValueOf(source)).Interface()); ours != nil {
		return ours
	}
	return newAdapted(source)
}

func equivalent(source any) Distribution {
	switch s := source.(type) {
	case distuv.Normal:
		return NewNormal(s.Mu, s.Sigma)
	case distuv.LogNormal:
		return NewLognormalNative(s.Mu, s.Sigma)
	case distuv.GumbelRight:
		return NewGumbelNative(s.Mu, s.Beta)
	case distuv.Weibull:
		return NewWeibullNative(s.K, s.Lambda)
	case distuv.Gamma:
		return NewGammaNative(s.Alpha, 1/s.Beta)
	case distuv.ChiSquared:
		return NewGammaNative(s.K/2, 2)
	case distuv.Beta:
		return NewBetaNative(s.Alpha, s.Beta, 0, 1)
	case distuv.Exponential:
		return NewExponential(1 / s.Rate)
	case distuv.Uniform:
		return NewUniform(s.Min, s.Max)
	}
	return nil
}

type adapted struct {
	summary
	cdf, survival func(x float64) float64
	// quantile and prob may be nil.
	quantile, prob func(float64) float64
	lower, upper   float64
}

func newAdapted(source interface{ CDF(x float64) float64 }) Distribution {
	d := &adapted{summary: summary{name: fmt.Sprintf("%T", source)}, cdf: source.CDF, lower: math.Inf(-1), upper: math.Inf(1)}
	d.survival = func(x float64) float64 { return 1 - source.CDF(x) }
	if s, ok := source.(interface{ Survival(float64) float64 }); ok {
		d.survival = s.Survival
	}
	if s, ok := source.(interface{ Prob(float64) float64 }); ok {
		d.prob = s.Prob
	}
	if s, ok := source.(distuv.Quantiler); ok {
		d.quantile = s.Quantile
		if lower, upper := s.Quantile(0), s.Quantile(1); lower <= upper {
			d.lower, d.upper = lower, upper
		}
	}
	if err := Validate(d); err != nil {
		return invalid(d.name, err)
	}
	if s, ok := source.(interface {
		Mean() float64
		StdDev() float64
	}); ok {
		d.mean, d.sd = s.Mean(), s.StdDev()
	} else {
		d.mean, d.sd = integrateMoments(d.FromNormal)
	}
	return d
}

func (d *adapted) FromNormal(u float64) float64 {
	switch {
	case math.IsNaN(u):
		return u
	case d.quantile != nil && math.Abs(u) <= 3:
		return d.quantile(Phi(u))
	}
	p := max(Phi(-math.Abs(u)), smallestNormal)
	if u > 0 {
		return d.search(func(x float64) bool { return d.survival(x) <= p })
	}
	return d.search(func(x float64) bool { return d.cdf(x) >= p })
}

// search returns the least x of the support that is far enough. It widens its bracket step by step,
// because many a CDF overflows far beyond the values that occur.
func (d *adapted) search(farEnough func(x float64) bool) float64 {
	start := min(max(0, d.lower), d.upper)
	low, high := start, start
	for step := 1.0; low > d.lower && farEnough(low); step *= 4 {
		low, high = max(start-step, d.lower), low
	}
	for step := 1.0; high < d.upper && !farEnough(high); step *= 4 {
		low, high = high, min(start+step, d.upper)
	}
	x := numeric.FirstTrue(low, high, farEnough)
	// A CDF that floors x + 1, as distuv's Poisson does, steps just short of each whole number.
	if whole := math.Round(x); math.Abs(x-whole) <= 0x1p-51*math.Abs(whole) && whole <= d.upper && farEnough(whole) {
		return whole
	}
	return x
}

func (d *adapted) ToNormal(x float64) float64 {
	switch {
	case math.IsNaN(x):
		return x
	case x < d.lower || math.IsInf(x, -1):
		return math.Inf(-1)
	case x >= d.upper:
		return math.Inf(1)
	}
	return fromTails(d.cdf(x), d.survival(x))
}

func (d *adapted) density(x float64) float64 {
	switch {
	case x < d.lower || x > d.upper || math.IsInf(x, 0):
		return 0
	case d.prob != nil:
		return d.prob(x)
	}
	return differencedDensity(d, d.ToNormal(x))
}
