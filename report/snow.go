package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/plots"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/reliability"
)

var (
	snowMethods       = []loads.FitMethod{loads.MaximumLikelihood, loads.Moments, loads.FiniteSample}
	snowReturnPeriods = []float64{10, 25, 50, 100}
)

// characteristicPeriod is the return period of sk, EN 1990 4.1.2(7).
const characteristicPeriod = 50

// SnowOptions choose what a [Snow] report gives. A field left at zero takes its default.
type SnowOptions struct {
	// Method is that of the Gumbel fit from which the loads are read (likelihood).
	Method loads.FitMethod
	// Years (50) and Fractile (0.95) choose a fractile of the largest load in that period.
	Years, Fractile float64
	// RoofFactor is the load on the roof over that on the ground (0.8).
	RoofFactor float64
}

// Snow reports the fits to a station's record, as "steelrel snow" does. Make one with [NewSnow].
type Snow struct {
	name    string
	series  problem.Series
	options SnowOptions
	// fits has one entry for each of snowMethods, and returns one for each of snowReturnPeriods.
	fits     []snowFit
	chosen   snowFit
	returns  []loads.Estimate
	fractile loads.Estimate
}

type snowFit struct {
	loads.StationFit
	characteristic loads.Estimate
}

// NewSnow fits a series. The name, such as that of its file, heads the report.
func NewSnow(name string, series problem.Series, o SnowOptions) (Snow, error) {
	method, err := loads.ParseFitMethod(string(cmp.Or(o.Method, loads.MaximumLikelihood)))
	o = SnowOptions{method, cmp.Or(o.Years, loads.ReferenceYears), cmp.Or(o.Fractile, 0.95), cmp.Or(o.RoofFactor, loads.RoofFactor)}
	if err = cmp.Or(err, plausible.Positive("roof factor", o.RoofFactor)); err != nil {
		return Snow{}, err
	}
	r := Snow{name: name, series: series, options: o}
	for _, method := range snowMethods {
		var fit snowFit
		if fit.StationFit, err = loads.FitStation(series.Values, series.Years, method); err != nil {
			return Snow{}, r.withLeftOut(err)
		}
		if fit.characteristic, err = fit.ReturnValue(characteristicPeriod); err != nil {
			return Snow{}, err
		}
		r.fits = append(r.fits, fit)
	}
	r.chosen = r.fits[slices.Index(snowMethods, o.Method)]
	r.fractile, err = r.chosen.Characteristic(o.Years, o.Fractile)
	for _, period := range snowReturnPeriods {
		value, failure := r.chosen.ReturnValue(period)
		r.returns, err = append(r.returns, value), cmp.Or(err, failure)
	}
	return r, err
}

// withLeftOut explains why a file of many rows gave so few maxima.
func (r Snow) withLeftOut(err error) error {
	if r.series.Readings == 0 {
		return err
	}
	return fmt.Errorf("%w (the %d readings are of %d winters, and %d of those have too little of their season)",
		err, r.series.Readings, len(r.series.Values)+len(r.series.LeftOut), len(r.series.LeftOut))
}

// Text returns the report for people.
func (r Snow) Text() string { return text(r.write) }

func (r Snow) diagnostics() []diag.Diagnostic {
	return slices.Concat(diag.Of(r.series.Warnings, r.series.Diagnostics), r.chosen.Diagnostics)
}

func (r Snow) assumptions() []string {
	assumptions := []string{
		"the values are independent annual maxima without a trend, and follow a Gumbel distribution",
		"the intervals cover the shortness of the record, not the choice of that distribution",
		fmt.Sprintf("the roof takes %g times the load on the ground, and has no drifts", r.options.RoofFactor),
	}
	if r.series.Interval == "monthly" {
		assumptions = append(assumptions, "each reading is the largest of its month, and not a mean or a sum")
	}
	return assumptions
}

// format shows a load with the decimals that give the standard deviation four figures.
func (r Snow) format(load float64) string {
	decimals := 3 - int(math.Floor(math.Log10(r.chosen.SD)))
	if decimals > 9 || decimals < -9 {
		return fmt.Sprintf("%.4g", load)
	}
	return formatFixed(load, max(decimals, 0))
}

func (r Snow) interval(e loads.Estimate) string {
	return r.format(e.CI95[0]) + " to " + r.format(e.CI95[1])
}

func (r Snow) write(w io.Writer) {
	if r.fits == nil {
		return
	}
	r.writeRecord(w)
	fmt.Fprintln(w, "\nGumbel fits")
	var fits columns
	fits.add("method", "location", "scale", "50-year value", "95 % interval")
	for _, fit := range r.fits {
		location, scale := fit.Gumbel.Annual.Native()
		fits.add(string(fit.Gumbel.Method), r.format(location), r.format(scale), r.format(fit.characteristic.Value), r.interval(fit.characteristic))
	}
	fits.write(w)
	r.writeCandidates(w)
	r.writeLoads(w)
	writeList(w, "Warnings", diag.Messages(r.diagnostics()))
	writeList(w, "Assumptions", r.assumptions())
}

func (r Snow) writeRecord(w io.Writer) {
	s := r.series
	fmt.Fprintf(w, "%s, column %q: %d annual maxima\n", words.OneLine(r.name), s.Column, r.chosen.Count)
	fmt.Fprintf(w, "  mean %s, sd %s, largest %s; all loads are in the file's own unit\n",
		r.format(r.chosen.Mean), r.format(r.chosen.SD), r.format(slices.Max(s.Values)))
	if s.Station != "" {
		fmt.Fprintf(w, "  station %s\n", words.OneLine(s.Station))
	}
	if s.Readings > 0 && s.Years != nil {
		fmt.Fprintf(w, "  from %s %s readings, in winters from %s to %s that end in %d to %d\n", formatCount(int64(s.Readings)), s.Interval,
			s.WinterStart, (s.WinterStart+10)%12+1, slices.Min(s.Years), slices.Max(s.Years))
	}
	if trend := r.chosen.Trend; !math.IsNaN(trend.P) && !trend.Significant() {
		fmt.Fprintf(w, "  no steady rise or fall (Mann–Kendall, p = %.2f)\n", trend.P)
	}
}

func (r Snow) writeCandidates(w io.Writer) {
	fmt.Fprintln(w, "\nDistributions by likelihood")
	var table columns
	table.add("", "50-year value", "AIC", "parameters")
	var alike []string
	for _, c := range r.chosen.Candidates {
		var parameters []string
		for _, p := range parametersOf(c.Loaded) {
			parameters = append(parameters, p.Name+" "+figures(p.Value))
		}
		table.add(c.Name, r.format(c.Characteristic()), formatFixed(c.AIC, 1), strings.Join(parameters, ", "))
		if c.Plausible {
			alike = append(alike, "the "+c.Name)
		}
	}
	table.write(w)
	if !slices.ContainsFunc(r.chosen.Candidates, func(c loads.Candidate) bool { return c.Name == "GEV" }) {
		fmt.Fprintln(w, "  The record is too short or too irregular to fix the shape of a GEV.")
	}
	if last := len(alike) - 1; last > 0 {
		fmt.Fprintf(w, "  The record cannot tell %s and %s apart.\n", strings.Join(alike[:last], ", "), alike[last])
	} else if last == 0 {
		fmt.Fprintf(w, "  The record favours %s.\n", alike[0])
	}
}

func (r Snow) writeLoads(w io.Writer) {
	fmt.Fprintf(w, "\nLoads by the %s fit\n", r.options.Method)
	var values columns
	values.add("", "ground", "95 % interval", "roof")
	add := func(label string, e loads.Estimate) {
		values.add(label, r.format(e.Value), r.interval(e), r.format(r.options.RoofFactor*e.Value))
	}
	for i, period := range snowReturnPeriods {
		label := fmt.Sprintf("%g-year value", period)
		if period == characteristicPeriod {
			label += " (characteristic, sk)"
		}
		add(label, r.returns[i])
	}
	add(fmt.Sprintf("%.10g %% fractile in %g years", 100*r.options.Fractile, r.options.Years), r.fractile)
	values.write(w)

	maximum, family := r.chosen.Maximum(r.options.Years), "is Gumbel, with"
	if r.chosen.Zeros > 0 {
		family = "has"
	}
	fmt.Fprintf(w, "\nThe largest load on the ground in %g years %s mean %s and sd %s.\n",
		r.options.Years, family, r.format(maximum.Mean()), r.format(maximum.SD()))
}

// Figure returns the maxima and all the fits on Gumbel probability paper.
func (r Snow) Figure() plots.Figure {
	var lines []reliability.Variable
	for _, fit := range r.fits {
		lines = append(lines, reliability.Variable{Name: "Gumbel, " + string(fit.Gumbel.Method) + " fit", Dist: fit.Maximum(1)})
	}
	for _, c := range r.chosen.Candidates {
		if c.Name != "Gumbel" {
			lines = append(lines, reliability.Variable{Name: c.Name, Dist: c.Annual})
		}
	}
	figure := plots.GumbelPaper(plots.Axis{Label: r.series.Column}, r.series.Values, lines...)
	for _, line := range figure.Series {
		for i, load := range line.Y {
			line.Y[i] = max(load, 0) // the lower tail of a fit is no snow
		}
	}
	figure.Title = fmt.Sprintf("%s: %d annual maxima", filepath.Base(r.name), r.chosen.Count)
	return figure
}
