package loads

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
)

// StationFit describes a station's annual maxima, in their own unit. A year has no load with the probability
// p = Zeros/Count, and else a Gumbel one: F(x) = p + (1 − p) G(x). Make one with [FitStation].
type StationFit struct {
	// Count, Mean and SD describe all years, and Zeros counts those whose maximum is 0.
	Count, Zeros int
	Mean, SD     float64
	// Gumbel is the fit to the other years. All estimates come from it.
	Gumbel GumbelFit
	// Candidates are the Gumbel, the GEV and the lognormal distribution, in that order, to judge that choice by.
	// The GEV is absent if fewer than 10 years have a load, or if its likelihood has no peak with a shape between −1 and 1.
	Candidates []Candidate
	Trend      Trend
	// Diagnostics are reasons to doubt the fit.
	Diagnostics []diag.Diagnostic
}

// FitStation fits annual maxima, of which none may be negative and at least three must be above zero.
// The years, one for each, serve the test for a trend. If they are nil, the maxima are taken to be in order.
func FitStation(maxima []float64, years []int, method FitMethod) (StationFit, error) {
	if err := cmp.Or(checkCount(len(maxima)), checkMaxima(maxima)); err != nil {
		return StationFit{}, err
	}
	loaded := slices.DeleteFunc(slices.Clone(maxima), func(x float64) bool { return x == 0 })
	switch {
	case slices.Min(maxima) < 0:
		return StationFit{}, notNegative("least annual maximum", slices.Min(maxima))
	case years != nil && len(years) != len(maxima):
		return StationFit{}, diag.Errorf(diag.ErrInvalid, "years", "there are %d years for %d maxima", len(years), len(maxima))
	case len(loaded) < fewestMaxima:
		return StationFit{}, diag.Errorf(diag.ErrUnsupported, "maxima", "only %d of the %d years have a maximum above 0, but a fit takes %d", len(loaded), len(maxima), fewestMaxima)
	}
	gumbel, err := FitGumbel(loaded, method)
	if err != nil {
		return StationFit{}, err
	}
	f := StationFit{Count: len(maxima), Zeros: len(maxima) - len(loaded), Mean: gumbel.Mean, SD: gumbel.SD, Gumbel: gumbel,
		Trend: mannKendall(maxima, years), Diagnostics: lengthWarning(len(maxima))}
	if f.Diagnostics == nil && len(loaded) < shortRecord {
		f.Diagnostics = []diag.Diagnostic{diag.New("short-record", "record", "only %d years have a load; fewer than %d say little about rare loads", len(loaded), shortRecord)}
	}
	if f.Zeros > 0 {
		f.Mean, f.SD = stat.MeanStdDev(maxima, nil)
		f.Diagnostics = append(f.Diagnostics, diag.New("zero-years", "record", "the maximum is 0 in %d of the %d years, which count as years without load, "+
			"and the fits are to the other %d; leave out any that stand for a missing value", f.Zeros, f.Count, len(loaded)))
	}
	if f.Candidates, err = fitCandidates(loaded, f.share()); err != nil {
		return StationFit{}, err
	}
	f.Diagnostics = slices.Concat(f.Diagnostics, gumbel.Diagnostics[len(lengthWarning(len(loaded))):], f.familyWarning(), f.Trend.warning())
	return f, nil
}

// share is that of the years that have a load.
func (f StationFit) share() float64 {
	return float64(f.Gumbel.Count) / float64(f.Gumbel.Count+f.Zeros)
}

func (f StationFit) check() error {
	return cmp.Or(f.Gumbel.Annual.Err(), f.Gumbel.Method.check(), checkCount(f.Gumbel.Count),
		plausible.Require(f.Zeros >= 0, "number of zeros", float64(f.Zeros), "0 or more"))
}

// zeroInflated is 0, but for a share of draws from another distribution. Any part of that below zero is 0 too.
type zeroInflated struct {
	loaded dist.Distribution
	share  float64
}

func withZeros(loaded dist.Distribution, share float64) dist.Distribution {
	if share == 1 {
		return loaded
	}
	return zeroInflated{loaded, share}
}

func (d zeroInflated) FromNormal(u float64) float64 {
	return max(d.loaded.FromNormal(-dist.InversePhi(min(dist.Phi(-u)/d.share, 1))), 0)
}

func (d zeroInflated) ToNormal(x float64) float64 {
	if x < 0 {
		return math.Inf(-1)
	}
	return -dist.InversePhi(d.share * dist.Survival(d.loaded, x))
}

// The largest of one draw is the draw, and package dist integrates its moments.
func (d zeroInflated) Mean() float64 { return dist.NewMaximum(d, 1).Mean() }
func (d zeroInflated) SD() float64   { return dist.NewMaximum(d, 1).SD() }
func (d zeroInflated) Err() error    { return dist.Validate(d.loaded) }
