package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/report"
)

type snowFlags struct {
	file    problem.StationFile
	options report.SnowOptions
	plot    string
	json    bool
}

func newSnowCommand() *cobra.Command {
	var flags snowFlags
	cmd := &cobra.Command{
		Use:   "snow FILE",
		Short: "Fit a weather station's record of snow, and give the characteristic load",
		Long: `Fit a Gumbel distribution to a station's annual maxima of snow, and give the characteristic load.
The GEV and the lognormal are fitted beside it.

FILE is a table or workbook of daily, monthly or irregular readings, as a weather service
delivers it, or one with a maximum for each year. The results keep its unit.
Leave out an annual maximum that is not known: a zero is read as a year without snow.`,
		Example: `  steelrel snow station.csv --plot paper.svg
  steelrel snow daily.csv --column SNWD --station "Central Park"
  steelrel snow station.csv --column swe --method moments --years 30`,
		Args: oneArg("a table of readings or annual maxima"),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0]) },
	}
	cmd.Flags().SortFlags = false
	stationFlags(cmd, &flags.file, "")
	parsedVar(cmd, &flags.options.Method, loads.ParseFitMethod, "method", "fit by `METHOD`: likelihood (default), moments or finite-sample")
	parsedVar(cmd, &flags.options.Years, positiveBelow(math.Inf(1), "number of years", "30"), "years", "describe the largest load in `N` years (default 50)")
	parsedVar(cmd, &flags.options.Fractile, positiveBelow(1, "fractile between 0 and 1", "0.95"), "fractile", "give the fractile `P` of that load (default 0.95)")
	parsedVar(cmd, &flags.options.RoofFactor, positiveBelow(10, "roof factor between 0 and 10", "0.8"), "roof-factor", "the roof takes `X` times the load on the ground (default 0.8)")
	cmd.Flags().StringVar(&flags.plot, "plot", "", "draw the probability paper into `FILE`, a .svg or .png")
	cmd.Flags().BoolVar(&flags.json, "json", false, "print one JSON object in the file's own unit")
	return cmd
}

// stationFlags adds the flags that say how to read a record, each after the prefix.
func stationFlags(cmd *cobra.Command, file *problem.StationFile, prefix string) {
	cmd.Flags().StringVar(&file.Column, prefix+"column", "", "read the record's column with this `NAME` or number (default the only one of measurements)")
	cmd.Flags().StringVar(&file.Station, prefix+"station", "", "read the station with this `NAME` or number, in a file of several")
	cmd.Flags().StringVar(&file.WinterStart, prefix+"winter-start", "", "begin each year of readings in `MONTH`, such as February south of the equator (default August)")
	cmd.Flags().StringVar(&file.DateOrder, prefix+"date-order", "", "read 01/02/03 in this `ORDER`: day-first, month-first or year-first (default as the dates show)")
}

// withStationFlag names the flag that mends an error in reading a record.
func withStationFlag(err error, prefix string) error {
	if ambiguous := (*problem.AmbiguousColumnError)(nil); errors.As(err, &ambiguous) {
		return fmt.Errorf("%w; name it with --%scolumn", err, prefix)
	}
	if fault := (*diag.Error)(nil); errors.As(err, &fault) {
		switch flag := strings.ReplaceAll(fault.Field, " ", "-"); flag {
		case "station", "date-order", "winter-start":
			return fmt.Errorf("%w; set --%s%s", err, prefix, flag)
		case "snow-unit", "snow-density", "snow-ground":
			return fmt.Errorf("%w; set --%s", err, flag)
		}
	}
	return err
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
	f.file.Path = path
	series, err := f.file.Load()
	if err != nil {
		return withStationFlag(err, "")
	}
	r, err := report.NewSnow(path, series, f.options)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if f.plot != "" {
		if err := r.Figure().Save(f.plot); err != nil {
			return fmt.Errorf("--plot: %w", err)
		}
	}
	return printReport(cmd, f.json, r)
}
