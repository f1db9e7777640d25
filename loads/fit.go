package loads

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/words"
)

const (
	fewestMaxima = 3
	mostMaxima   = 1_000_000
	// shortRecord is the number of years below which a fit carries a warning.
	shortRecord = 20
)

// FitMethod is a way to fit a Gumbel distribution to annual maxima.
type FitMethod string

// The methods.
const (
	// MaximumLikelihood has the narrowest intervals, and is what the zero value means.
	MaximumLikelihood FitMethod = "likelihood"
	// Moments matches the sample's mean and standard deviation (Sulyok-Selimbegović eq. 3).
	Moments FitMethod = "moments"
	// FiniteSample is Gumbel's own method (Sulyok-Selimbegović eq. 8). It is Moments with the mean ȳN and
	// standard deviation σN of the reduced variates at i/(N + 1) in place of 0.5772 and π/√6,
	// which gives larger loads from short records.
	FiniteSample FitMethod = "finite-sample"
)

// GumbelFit is a Gumbel distribution of annual maxima, in the unit of the data.
type GumbelFit struct {
	Method FitMethod
	// Count, Mean and SD describe the record. SD has the divisor Count − 1.
	Count    int
	Mean, SD float64
	// Annual is the fitted distribution of one year's maximum.
	Annual dist.Gumbel
	// Warnings are reasons to doubt the fit.
	Warnings []string
	// Diagnostics has each warning with its code and subject.
	Diagnostics []diag.Diagnostic
}

// FitGumbel fits from 3 to a million annual maxima, which it takes as independent and free of trend.
// Leave out a year that has no record: a zero is read as a year without load,
// and as a draw from the Gumbel distribution. [FitStation] sets such years apart.
func FitGumbel(maxima []float64, method FitMethod) (GumbelFit, error) {
	method = cmp.Or(method, MaximumLikelihood)
	if err := cmp.Or(method.check(), checkCount(len(maxima)), checkMaxima(maxima)); err != nil {
		return GumbelFit{}, err
	}
	// Between 0 and 1, no unit or offset can make a sum overflow or cancel.
	scaled := slices.Sorted(slices.Values(maxima))
	least, width := scaled[0], scaled[len(scaled)-1]-scaled[0]
	for i, x := range scaled {
		scaled[i] = (x - least) / width
	}
	mean, sd := stat.MeanStdDev(scaled, nil)
	location, scale := method.estimator(len(scaled))(scaled)
	fit := GumbelFit{Method: method, Count: len(maxima), Mean: least + width*mean, SD: width * sd,
		Annual: dist.NewGumbelNative(least+width*location, width*scale)}
	diag.Add(&fit.Warnings, &fit.Diagnostics, slices.Concat(lengthWarning(len(maxima)), zeroWarning(maxima), shapeWarning(scaled))...)
	return fit, fit.Annual.Err()
}

// FitGumbelMoments fits a record of which only the mean, the standard deviation and the number of years
// are published. The method is [Moments] or [FiniteSample].
func FitGumbelMoments(mean, sd float64, count int, method FitMethod) (GumbelFit, error) {
	if method != Moments && method != FiniteSample {
		return GumbelFit{}, diag.Errorf(diag.ErrUnsupported, "method", "the method is %.40q, but without the maxima themselves it must be %q or %q", method, Moments, FiniteSample)
	}
	if err := cmp.Or(plausible.Finite("mean", mean), plausible.Positive("standard deviation", sd), checkCount(count)); err != nil {
		return GumbelFit{}, err
	}
	fit := GumbelFit{Method: method, Count: count, Mean: mean, SD: sd,
		Annual: dist.NewGumbelNative(method.reduced(count).match(mean, sd))}
	diag.Add(&fit.Warnings, &fit.Diagnostics, lengthWarning(count)...)
	return fit, fit.Annual.Err()
}

var fitMethods = words.NewChoices("method", "likelihood moments finite-sample", MaximumLikelihood, Moments, FiniteSample)

// ParseFitMethod reads a method's name in any case.
func ParseFitMethod(name string) (FitMethod, error) { return fitMethods.Parse(name) }

func (m FitMethod) check() error {
	if m != MaximumLikelihood && m != Moments && m != FiniteSample {
		return diag.Errorf(diag.ErrUnknown, "method", "the method is %.40q, but must be %q, %q or %q", m, MaximumLikelihood, Moments, FiniteSample)
	}
	return nil
}

func checkCount(count int) error {
	if count < fewestMaxima || count > mostMaxima {
		return diag.Errorf(diag.ErrInvalid, "maxima", "a fit takes from %d to %d annual maxima, but was given %d", fewestMaxima, mostMaxima, count)
	}
	return nil
}

func checkMaxima(maxima []float64) error {
	if len(maxima) == 0 {
		return diag.Errorf(diag.ErrInvalid, "maxima", "there are no annual maxima")
	}
	for i, x := range maxima {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return diag.Errorf(diag.ErrInvalid, "maxima", "annual maximum %d is %g, but must be finite", i+1, x)
		}
	}
	width := slices.Max(maxima) - slices.Min(maxima)
	if width == 0 {
		return diag.Errorf(diag.ErrInvalid, "maxima", "all %d annual maxima are %g, so there is no spread to fit", len(maxima), maxima[0])
	}
	return plausible.Finite("range of the annual maxima", width)
}

func lengthWarning(count int) []diag.Diagnostic {
	if count >= shortRecord {
		return nil
	}
	return []diag.Diagnostic{diag.New("short-record", "record", "the record has only %d years; fewer than %d say little about rare loads", count, shortRecord)}
}

func zeroWarning(maxima []float64) []diag.Diagnostic {
	zeros := 0
	for _, x := range maxima {
		if x == 0 {
			zeros++
		}
	}
	if zeros == 0 || slices.Min(maxima) < 0 {
		return nil
	}
	return []diag.Diagnostic{diag.New("zero-years", "record", "the maximum is 0 in %d of the %d years, which is fitted as a year without load; "+
		"leave out any that stand for a missing value", zeros, len(maxima))}
}

// shapeWarning is the Anderson–Darling test of sorted maxima at the 1 % level, with the critical value
// of Stephens (1977) for a Gumbel distribution fitted by maximum likelihood.
func shapeWarning(sorted []float64) []diag.Diagnostic {
	const critical = 1.038
	location, scale := fitLikelihood(sorted)
	n := float64(len(sorted))
	statistic := -n
	for i, x := range sorted {
		logBelow, weight := -math.Exp(-(x-location)/scale), 2*float64(i)+1
		statistic -= (weight*logBelow + (2*n-weight)*math.Log(-math.Expm1(logBelow))) / n
	}
	if statistic *= 1 + 0.2/math.Sqrt(n); statistic <= critical {
		return nil
	}
	return []diag.Diagnostic{diag.New("poor-fit", "Gumbel", "the maxima do not follow a Gumbel distribution (Anderson–Darling %.2f, above the 1 %% limit of %.2f); "+
		"look for outliers on probability paper", statistic, critical)}
}
