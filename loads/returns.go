package loads

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Estimate is a value read from a fit.
type Estimate struct {
	Value float64
	// CI95 is its 95 % confidence interval. It covers the shortness of the record,
	// and not the doubt whether the maxima follow a Gumbel distribution.
	CI95 [2]float64
}

// Maximum returns the distribution of the largest load in a positive number of years. It is the annual
// one moved up by scale × ln years (Sulyok-Selimbegović eqs. 4 and 5).
func (f GumbelFit) Maximum(years float64) dist.Distribution {
	if plausible.Positive("years", years) != nil || f.Annual.Err() != nil {
		return dist.NewMaximum(f.Annual, years) // It holds the error.
	}
	location, scale := f.Annual.Native()
	return dist.NewGumbelNative(location+scale*math.Log(years), scale)
}

// ReturnValue returns the load that one year in so many exceeds, for a period above 1.
// The 50-year value is the characteristic value of a climatic action in EN 1990 4.1.2(7).
func (f GumbelFit) ReturnValue(years float64) (Estimate, error) {
	return StationFit{Gumbel: f}.ReturnValue(years)
}

// Characteristic returns the load that is not exceeded in a number of years with the probability fractile:
// location + scale (ln years − ln(−ln fractile)), Sulyok-Selimbegović eq. 6. That paper takes 30 years and 0.95,
// which is a return period of 585 years.
func (f GumbelFit) Characteristic(years, fractile float64) (Estimate, error) {
	return StationFit{Gumbel: f}.Characteristic(years, fractile)
}

// Maximum is [GumbelFit.Maximum] with the years that have no load.
func (f StationFit) Maximum(years float64) dist.Distribution {
	if f.Zeros == 0 {
		return f.Gumbel.Maximum(years)
	}
	return dist.NewMaximum(withZeros(f.Gumbel.Annual, f.share()), years)
}

// ReturnValue is [GumbelFit.ReturnValue] with the years that have no load. The interval covers the doubt about their share too.
func (f StationFit) ReturnValue(years float64) (Estimate, error) {
	if err := plausible.Require(years > 1 && !math.IsInf(years, 0), "return period", years, "finite and more than 1 year"); err != nil {
		return Estimate{}, err
	}
	return f.estimate(-math.Log(-math.Log1p(-1 / years)))
}

// Characteristic is [GumbelFit.Characteristic] with the years that have no load.
func (f StationFit) Characteristic(years, fractile float64) (Estimate, error) {
	if err := cmp.Or(plausible.Positive("number of years", years),
		plausible.Require(fractile > 0 && fractile < 1, "fractile", fractile, "between 0 and 1, as 0.95 is for 95 %")); err != nil {
		return Estimate{}, err
	}
	return f.estimate(math.Log(years) + reducedVariate(fractile))
}

// estimate returns the load at the reduced variate y. Every method moves and stretches with its data, so its
// error in units of the fitted scale has one distribution whatever the true parameters are. Simulating that
// gives an interval that holds for the shortest records too, where the usual ±1.96 standard errors does not.
func (f StationFit) estimate(y float64) (Estimate, error) {
	if err := f.check(); err != nil {
		return Estimate{}, err
	}
	location, scale := f.Gumbel.Annual.Native()
	fits, shares, shrink := f.errors()
	load := func(fit standardFit, share float64) float64 {
		y := amongLoaded(y, share)
		x := location + scale*y + scale*(shrink*((y-fit.location)/fit.scale-y))
		if f.Zeros > 0 && !(x > 0) { // also where y is −Inf, among the years without load
			return 0
		}
		return x
	}
	loads := make([]float64, len(fits))
	for i, fit := range fits {
		loads[i] = load(fit, shares[i])
	}
	slices.Sort(loads)
	const tail = (simulatedRecords + 1) / 40
	low, high := loads[tail-1], loads[simulatedRecords-tail]
	if err := cmp.Or(plausible.Finite("load", low), plausible.Finite("load", high)); err != nil {
		return Estimate{}, err
	}
	return Estimate{load(standardFit{0, 1}, f.share()), [2]float64{low, high}}, nil
}

// amongLoaded turns the reduced variate of all years into that of the share of them that have a load.
func amongLoaded(y, share float64) float64 {
	if share == 1 {
		return y
	}
	return -math.Log(-math.Log1p(max(math.Expm1(-math.Exp(-y))/share, -1)))
}

// errors returns fits to simulated records from the standard Gumbel distribution, and the factor that shrinks their errors
// to those of this record. Each has a share of years with load from Jeffreys's posterior, or 1 if the record has no zeros.
func (f StationFit) errors() (fits []standardFit, shares []float64, shrink float64) {
	count := min(f.Gumbel.Count, longestSimulated)
	shares = slices.Repeat([]float64{1}, simulatedRecords)
	posterior := distuv.Beta{Alpha: float64(f.Gumbel.Count) + 0.5, Beta: float64(f.Zeros) + 0.5, Src: rand.NewPCG(1, 2)}
	for i := 0; i < len(shares) && f.Zeros > 0; i++ {
		shares[i] = posterior.Rand()
	}
	return simulatedFits(f.Gumbel.Method, count), shares, math.Sqrt(float64(count) / float64(f.Gumbel.Count))
}

const (
	simulatedRecords = 19_999
	// The errors of longer records are those of this length, shrunk by the square root of the ratio.
	longestSimulated = 200
)

type standardFit struct{ location, scale float64 }

// lastSimulation spares the several values read from one fit from repeating it. It never changes a result.
var lastSimulation struct {
	sync.Mutex
	method FitMethod
	count  int
	fits   []standardFit
}

// simulatedFits returns the fits to records drawn from the standard Gumbel distribution with a fixed seed.
func simulatedFits(method FitMethod, count int) []standardFit {
	last := &lastSimulation
	last.Lock()
	defer last.Unlock()
	if last.method == method && last.count == count {
		return last.fits
	}
	random, estimator := rand.New(rand.NewPCG(1, 1)), method.estimator(count)
	fits, record := make([]standardFit, simulatedRecords), make([]float64, count)
	for i := range fits {
		for j := range record {
			record[j] = -math.Log(random.ExpFloat64())
		}
		fits[i].location, fits[i].scale = estimator(record)
	}
	last.method, last.count, last.fits = method, count, fits
	return fits
}
