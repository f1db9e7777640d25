package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/problem"
)

var (
	snowMethods       = []loads.FitMethod{loads.MaximumLikelihood, loads.Moments, loads.FiniteSample}
	snowReturnPeriods = []float64{10, 25, 50, 100}
)

const (
	// characteristicPeriod is the return period of sk, EN 1990 4.1.2(7).
	characteristicPeriod = 50
	// longestSnowRecord is more years than any station has measured.
	longestSnowRecord = 300
)

type snowFlags struct {
	column, plot                string
	method                      loads.FitMethod
	years, fractile, roofFactor float64
	json                        bool
}

func newSnowCommand() *cobra.Command {
	flags := snowFlags{method: loads.MaximumLikelihood, years: 50, fractile: 0.95, roofFactor: loads.RoofFactor}
	cmd := &cobra.Command{
		Use:   "snow FILE",
		Short: "Fit a station's annual maxima of snow, and give the characteristic load",
		Long: `Fit a Gumbel distribution to a station's annual maxima of snow, and give the characteristic load.

FILE is a table with one row a year, in any unit; the results keep that unit.
Leave out a year that has no record: a zero is read as a year without snow.`,
		Example: `  steelrel snow station.csv --plot paper.svg
  steelrel snow station.csv --column swe --method moments --years 30`,
		Args: oneArg("a table of annual maxima"),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	cmd.Flags().StringVar(&flags.column, "column", "", "read the column with this `NAME` or number (default the only one besides the years)")
	parsedVar(cmd, &flags.method, parseFitMethod, "method", "fit by `METHOD`: likelihood (default), moments or finite-sample")
	parsedVar(cmd, &flags.years, positiveBelow(math.Inf(1), "number of years", "30"), "years", "describe the largest load in `N` years (default 50)")
	parsedVar(cmd, &flags.fractile, positiveBelow(1, "fractile between 0 and 1", "0.95"), "fractile", "give the fractile `P` of that load (default 0.95)")
	parsedVar(cmd, &flags.roofFactor, positiveBelow(10, "roof factor between 0 and 10", "0.8"), "roof-factor", "the roof takes `X` times the load on the ground (default 0.8)")
	cmd.Flags().StringVar(&flags.plot, "plot", "", "draw the probability paper into `FILE`, a .svg or .png")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print one JSON object in the file's own unit")
	return cmd
}

func parseFitMethod(text string) (loads.FitMethod, error) {
	var names []string
	for _, method := range snowMethods {
		if strings.EqualFold(strings.TrimSpace(text), string(method)) {
			return method, nil
		}
		names = append(names, string(method))
	}
	return "", fmt.Errorf("%q is not one of %s%s", text, strings.Join(names, ", "), suggest.Hint(text, names))
}

// positiveBelow returns a reader of plain numbers between zero and a limit.
func positiveBelow(limit float64, what, example string) func(string) (float64, error) {
	return func(text string) (float64, error) {
		digits := strings.Replace(strings.TrimSpace(text), ",", ".", 1)
		x, err := strconv.ParseFloat(digits, 64)
		if grouped := x >= 1 && words.GroupedDigits.MatchString(digits); err != nil || grouped || !(x > 0 && x < limit) {
			return 0, fmt.Errorf("%q is not a %s; write one as in %s", text, what, example)
		}
		return x, nil
	}
}

func (f *snowFlags) run(cmd *cobra.Command, path string) error {
	series, err := problem.LoadSeries(path, f.column)
	if ambiguous := (*problem.AmbiguousColumnError)(nil); errors.As(err, &ambiguous) {
		return fmt.Errorf("%w; name it with --column", err)
	}
	if err != nil {
		return err
	}
	report, err := f.analyse(series)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	report.path = path
	if f.plot != "" {
		if err := report.savePaper(f.plot); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	if f.json {
		return writeJSON(cmd.OutOrStdout(), report.json())
	}
	report.write(cmd.OutOrStdout())
	return nil
}

func (f *snowFlags) analyse(series problem.Series) (snowReport, error) {
	report := snowReport{flags: *f, series: series}
	for _, method := range snowMethods {
		fit, err := loads.FitGumbel(series.Values, method)
		if err != nil {
			return report, err
		}
		characteristic, err := fit.ReturnValue(characteristicPeriod)
		if err != nil {
			return report, err
		}
		report.fits = append(report.fits, snowFit{fit, characteristic})
	}
	report.chosen = report.fits[slices.Index(snowMethods, f.method)]
	var err error
	report.fractile, err = report.chosen.Characteristic(f.years, f.fractile)
	for _, period := range snowReturnPeriods {
		value, failure := report.chosen.ReturnValue(period)
		report.returns, err = append(report.returns, value), cmp.Or(err, failure)
	}
	return report, err
}
