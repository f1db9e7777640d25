package report

import (
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
)

// SnowJSON holds the keys of "steelrel snow", in the record's own unit. See [problem.Series] and [loads.StationFit].
type SnowJSON struct {
	Count  int    `json:"count"`
	Mean   Number `json:"mean"`
	SD     Number `json:"sd"`
	Column string `json:"column"`
	// SnowFitJSON is the fit by the chosen method, and Fits has those of all three.
	SnowFitJSON
	RoofFactor   Number           `json:"roof_factor"`
	ReturnValues []SnowReturnJSON `json:"return_values"`
	Maximum      SnowMaximumJSON  `json:"maximum"`
	Fits         []SnowFitJSON    `json:"fits"`
	// Distributions are the Gumbel, the GEV and the lognormal, each by maximum likelihood.
	Distributions []SnowDistributionJSON `json:"distributions"`
	// TrendSlope is the change in a year, and TrendP the probability of such a trend by chance.
	TrendSlope Number `json:"trend_slope"`
	TrendP     Number `json:"trend_p"`
	Station    string `json:"station,omitempty"`
	// Interval is "annual", "monthly", "daily" or "irregular".
	Interval string `json:"interval"`
	// Zeros counts the winters without snow.
	Zeros   int                  `json:"zeros"`
	Winters List[SnowWinterJSON] `json:"winters"`
	LeftOut List[SnowWinterJSON] `json:"left_out"`
	NotesJSON
}

// SnowFitJSON is a Gumbel fit to the winters with snow, and the 50-year value that follows from it.
type SnowFitJSON struct {
	Method         loads.FitMethod `json:"method"`
	Location       Number          `json:"location"`
	Scale          Number          `json:"scale"`
	Characteristic SnowLoadJSON    `json:"characteristic"`
}

// SnowLoadJSON is a load on the ground with its interval, and the load on the roof.
type SnowLoadJSON struct {
	Value Number    `json:"value"`
	CI95  [2]Number `json:"ci95"`
	Roof  Number    `json:"roof"`
}

// SnowReturnJSON is the load of a return period.
type SnowReturnJSON struct {
	Years Number `json:"years"`
	SnowLoadJSON
}

// SnowMaximumJSON describes the largest load in a number of years, and gives a fractile of it.
type SnowMaximumJSON struct {
	Years    Number `json:"years"`
	Mean     Number `json:"mean"`
	SD       Number `json:"sd"`
	Fractile Number `json:"fractile"`
	SnowLoadJSON
}

// SnowDistributionJSON is a [loads.Candidate]. The parameters are location and scale, with the GEV's shape ξ,
// or else mu and sigma of the logarithm. Characteristic is the 50-year value.
type SnowDistributionJSON struct {
	Name           string `json:"name"`
	Parameters     ByName `json:"parameters"`
	Characteristic Number `json:"characteristic"`
	AIC            Number `json:"aic"`
	Plausible      bool   `json:"plausible"`
}

// SnowWinterJSON is a winter's maximum. Year is that of its end, if the file gives one.
// Coverage is the share of the season that has readings, for a winter that is left out.
type SnowWinterJSON struct {
	Year     int      `json:"year,omitempty"`
	Maximum  Number   `json:"maximum"`
	Coverage Optional `json:"coverage,omitzero"`
}

// JSON returns the report for programs.
func (r Snow) JSON() SnowJSON {
	if r.fits == nil {
		return SnowJSON{}
	}
	fit, maximum, warnings := r.chosen, r.chosen.Maximum(r.options.Years), r.diagnostics()
	object := SnowJSON{
		Count: fit.Count, Mean: Number(fit.Mean), SD: Number(fit.SD), Column: r.series.Column,
		SnowFitJSON: r.fitJSON(fit), RoofFactor: Number(r.options.RoofFactor),
		Maximum: SnowMaximumJSON{Number(r.options.Years), Number(maximum.Mean()), Number(maximum.SD()),
			Number(r.options.Fractile), r.loadJSON(r.fractile)},
		TrendSlope: Number(fit.Trend.Slope), TrendP: Number(fit.Trend.P), Station: r.series.Station, Interval: r.series.Interval, Zeros: fit.Zeros,
		NotesJSON: newNotesJSON(diag.Messages(warnings), warnings, r.assumptions()),
	}
	for i, period := range snowReturnPeriods {
		object.ReturnValues = append(object.ReturnValues, SnowReturnJSON{Number(period), r.loadJSON(r.returns[i])})
	}
	for _, fit := range r.fits {
		object.Fits = append(object.Fits, r.fitJSON(fit))
	}
	for _, c := range fit.Candidates {
		object.Distributions = append(object.Distributions,
			SnowDistributionJSON{c.Name, parametersOf(c.Loaded), Number(c.Characteristic()), Number(c.AIC), c.Plausible})
	}
	for i, value := range r.series.Values {
		if object.Winters = append(object.Winters, SnowWinterJSON{Maximum: Number(value)}); r.series.Years != nil {
			object.Winters[i].Year = r.series.Years[i]
		}
	}
	for _, w := range r.series.LeftOut {
		object.LeftOut = append(object.LeftOut, SnowWinterJSON{w.Year, Number(w.Maximum), Optional{Number(w.Coverage), true}})
	}
	return object
}

func (r Snow) loadJSON(e loads.Estimate) SnowLoadJSON {
	return SnowLoadJSON{Number(e.Value), [2]Number{Number(e.CI95[0]), Number(e.CI95[1])}, Number(r.options.RoofFactor * e.Value)}
}

func (r Snow) fitJSON(fit snowFit) SnowFitJSON {
	location, scale := fit.Gumbel.Annual.Native()
	return SnowFitJSON{fit.Gumbel.Method, Number(location), Number(scale), r.loadJSON(fit.characteristic)}
}

func parametersOf(d dist.Distribution) ByName {
	switch d := d.(type) {
	case dist.Gumbel:
		location, scale := d.Native()
		return ByName{{"location", location}, {"scale", scale}}
	case dist.GEV:
		location, scale, shape := d.Native()
		return ByName{{"location", location}, {"scale", scale}, {"shape", shape}}
	case dist.Lognormal:
		mu, sigma := d.Native()
		return ByName{{"mu", mu}, {"sigma", sigma}}
	}
	return nil
}
