package loads

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Candidate is one family's fit to a station's maxima by maximum likelihood.
type Candidate struct {
	// Name is "Gumbel", "GEV" or "lognormal".
	Name string
	// Loaded is the fit to the years that have a load: a [dist.Gumbel], a [dist.GEV] or a [dist.Lognormal].
	// Annual is the distribution of any year's maximum, which is the same if all have one.
	Loaded, Annual dist.Distribution
	// AIC is Akaike's criterion: twice the number of parameters, less twice the log-likelihood.
	AIC float64
	// Plausible says that the record cannot tell it from the best fit: its AIC is within 4 of the lowest.
	Plausible bool
}

const (
	// plausibleAIC is where a model has "considerably less" support than the best, by Burnham and Anderson,
	// "Model selection and multimodel inference" (2002), section 2.6.
	plausibleAIC = 4
	// fewestForShape is the shortest record that says anything of its tail.
	fewestForShape = 10
	// characteristicPeriod is the return period of a climatic action's characteristic value, EN 1990 4.1.2(7).
	characteristicPeriod = 50
)

// Characteristic returns the fit's 50-year value.
func (c Candidate) Characteristic() float64 {
	return dist.Quantile(c.Annual, 1-1.0/characteristicPeriod)
}

// fitCandidates fits positive maxima, which are the given share of all years.
func fitCandidates(maxima []float64, share float64) ([]Candidate, error) {
	gumbel, err := FitGumbel(maxima, MaximumLikelihood)
	if err != nil {
		return nil, err
	}
	location, scale := gumbel.Annual.Native()
	standard, logs := make([]float64, len(maxima)), make([]float64, len(maxima))
	for i, x := range maxima {
		standard[i], logs[i] = (x-location)/scale, math.Log(x)
	}
	var all []Candidate
	add := func(name string, d dist.Distribution, parameters float64) {
		aic := 2 * parameters
		for _, x := range maxima {
			aic -= 2 * math.Log(dist.Density(d, x))
		}
		if dist.Validate(d) == nil && !math.IsNaN(aic) {
			all = append(all, Candidate{Name: name, Loaded: d, Annual: withZeros(d, share), AIC: aic})
		}
	}
	add("Gumbel", gumbel.Annual, 2)
	if shift, stretch, shape, ok := fitGEV(standard); ok {
		add("GEV", dist.NewGEV(location+scale*shift, scale*stretch, shape), 3)
	}
	add("lognormal", dist.NewLognormalNative(stat.PopMeanStdDev(logs, nil)), 2)
	for i, c := range all {
		all[i].Plausible = !slices.ContainsFunc(all, func(other Candidate) bool { return other.AIC+plausibleAIC < c.AIC })
	}
	return all, nil
}

// fitGEV climbs the likelihood (Coles, "An introduction to statistical modeling of extreme values", eq. 3.7) from the
// standard Gumbel distribution, which must be the sample's own fit. Below a shape of −1 the likelihood has no bound,
// and above 1 the distribution has no mean.
func fitGEV(sample []float64) (location, scale, shape float64, ok bool) {
	if len(sample) < fewestForShape {
		return 0, 0, 0, false
	}
	misfit := func(p []float64) float64 {
		location, scale, shape := p[0], math.Exp(p[1]), p[2]
		sum := 0.0
		for _, x := range sample {
			y := (x - location) / scale
			if math.Abs(shape) >= 1 || shape*y <= -1 {
				return math.Inf(1)
			} else if shape != 0 {
				y = math.Log1p(shape*y) / shape
			}
			sum += (1+shape)*y + math.Exp(-y)
		}
		return p[1] + sum/float64(len(sample))
	}
	// The simplex copes with the infinities beyond the distribution's bound. It stops within about 1e-7 of the peak.
	settings := &optimize.Settings{Converger: &optimize.FunctionConverge{Absolute: 1e-14, Iterations: 60}, FuncEvaluations: 5000}
	result, err := optimize.Minimize(optimize.Problem{Func: misfit}, make([]float64, 3), settings, &optimize.NelderMead{})
	const atBound = 0.99
	if err != nil || result.Status != optimize.FunctionConvergence || math.Abs(result.X[2]) > atBound {
		return 0, 0, 0, false
	}
	return result.X[0], math.Exp(result.X[1]), result.X[2], true
}

// best returns the candidate of the lowest AIC.
func (f StationFit) best() (best Candidate) {
	for i, c := range f.Candidates {
		if i == 0 || c.AIC < best.AIC {
			best = c
		}
	}
	return best
}

func (f StationFit) familyWarning() []diag.Diagnostic {
	if len(f.Candidates) == 0 || f.Candidates[0].Plausible {
		return nil
	}
	gumbel, best := f.Candidates[0], f.best()
	return []diag.Diagnostic{diag.New("better-fit", best.Name, "the %s distribution fits clearly better than the Gumbel (AIC lower by %.1f), "+
		"and its 50-year value is %.4g against %.4g", best.Name, gumbel.AIC-best.AIC, best.Characteristic(), gumbel.Characteristic())}
}
