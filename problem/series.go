package problem

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/internal/weather"
)

// Series is a station's annual maxima, in the file's own unit.
type Series struct {
	// Column is the heading of the column that was read.
	Column string
	Values []float64
	// Warnings are reasons to doubt that the file holds one maximum for every year.
	Warnings []string
	// Diagnostics has each warning with its code and subject.
	Diagnostics []diag.Diagnostic
	// Years has the year of each value, which for a winter is the year of its end. It is nil if the file gives none.
	Years []int
	// Station and Unit are as the file names them, or empty.
	Station, Unit string
	// Interval is "annual" for a file of maxima, and else "daily", "monthly" or "irregular".
	Interval string
	// Readings counts the values that the file has, and WinterStart is the month in which each winter begins.
	// LeftOut has the winters with too little of their season. All three are zero for a file of maxima.
	Readings    int
	WinterStart time.Month
	LeftOut     []Winter
}

func (s *Series) warn(more ...diag.Diagnostic) { diag.Add(&s.Warnings, &s.Diagnostics, more...) }

// AmbiguousColumnError reports that [LoadSeries] was told no column, and that several would do.
type AmbiguousColumnError struct {
	// Columns are their headings.
	Columns []string
}

// Error lists the columns.
func (e *AmbiguousColumnError) Error() string {
	return "choose the column to read: " + table.List(e.Columns)
}

// timeHeadings name a column that tells when a value was measured.
var timeHeadings = []string{"year", "years", "yr", "water year", "winter", "season", "date", "datum", "jahr", "année", "año", "anno", "rok", "godina"}

var (
	dateCell     = regexp.MustCompile(`^\d{4}[-/–]\d|^\d\d?[-/.]\d\d?[-/.]\d\d`)
	leadingDigit = regexp.MustCompile(`^[+-]?\d`)
)

// LoadSeries reads a station's annual maxima, such as those of snow, as [StationFile.Load] does with its defaults.
func LoadSeries(path, column string) (Series, error) {
	return StationFile{Path: path, Column: column}.Load()
}

// readMaxima reads a table that has a row for each year.
func (s *Series) readMaxima(t *table.Table, column int, dates []int) (err error) {
	if s.Values, err = t.Numbers(column); err != nil {
		return err
	}
	if err := checkMaxima(t, s.Values); err != nil {
		return err
	}
	for j := range t.Names {
		if j != column && (holdsTimes(t, j) || len(dates) > 0 && j == dates[0]) {
			warnings, err := checkYears(t, j)
			if s.warn(warnings...); s.Years == nil && !t.Most(j, yearInDate.MatchString) {
				s.warn(undatedWarning(t)...)
			}
			return err
		}
	}
	// Dates in a form that is not known may still show their years, and so that these repeat.
	for j := range t.Names {
		if j != column && t.Most(j, yearInDate.MatchString) && differsByRow(t, j) {
			if _, err := checkYears(t, j); err != nil {
				return err
			}
		}
	}
	s.warn(append(gapWarnings(t), undatedWarning(t)...)...)
	if t.Most(column, table.IsYear) && holdsTimes(t, column) {
		return fmt.Errorf("the column %s holds years, not maxima", quote(s.Column))
	}
	return checkUnlabelledTotal(t, s.Values)
}

func differsByRow(t *table.Table, column int) bool {
	seen := map[string]bool{}
	for i := range t.Len() {
		seen[t.Cell(i, column)] = true
	}
	return len(seen) == t.Len() && !countsRows(t, column)
}

// undatedWarning is for a table whose dates, if it has any, are in a form that is not known.
func undatedWarning(t *table.Table) []diag.Diagnostic {
	const longestRecord = 300 // years; no station has measured for longer
	switch {
	case t.Len() > longestRecord:
		return []diag.Diagnostic{diag.New("not-annual", "record", "%d values are more than a station has years; "+
			"daily or monthly values, fitted as annual maxima, give loads that are far too small", t.Len())}
	case len(t.Names) > 1:
		return []diag.Diagnostic{diag.New("undated", "record", "no years or dates were found, so each row is taken as one year's maximum; "+
			"if the rows are days or months, write their dates as in 1991-01-31")}
	}
	return nil
}

// gapWarnings reports an empty line in a single column, which is how a spreadsheet saves a missing value there.
func gapWarnings(t *table.Table) []diag.Diagnostic {
	for i := 1; i < t.Len() && len(t.Names) == 1; i++ {
		if line := t.Line(i-1) + 1; line < t.Line(i) {
			return []diag.Diagnostic{diag.New("missing-years", "record", "line %d has no value and is left out; a year without snow needs a 0", line)}
		}
	}
	return nil
}

// namedColumn finds a column by its name or number. For no name it returns −1.
func namedColumn(t *table.Table, name string) (int, error) {
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(t.Names) && t.Matches(name) == nil {
		return number - 1, nil
	}
	if name == "" {
		return -1, nil
	}
	return t.Column(name)
}

// onlyColumn finds the one column of numbers besides times, row numbers and the given labels.
func onlyColumn(t *table.Table, labels []int) (int, error) {
	var (
		found int
		names []string
	)
	for j, heading := range t.Names {
		if !slices.Contains(labels, j) && holdsNumbers(t, j) && !holdsTimes(t, j) && (len(t.Names) == 1 || !countsRows(t, j) || j > 0) {
			found, names = j, append(names, heading)
		}
	}
	switch len(names) {
	case 0:
		return 0, errors.New("no column of measured values among " + table.List(t.Names))
	case 1:
		return found, nil
	}
	return 0, &AmbiguousColumnError{Columns: names}
}

// holdsNumbers errs towards yes, so that a column with faults is reported rather than passed over.
func holdsNumbers(t *table.Table, column int) bool {
	for i := range t.Len() {
		if table.IsNumber(t.Cell(i, column)) {
			return true
		}
	}
	return t.Most(column, leadingDigit.MatchString)
}

func holdsTimes(t *table.Table, column int) bool {
	return slices.Contains(t.Matches(timeHeadings...), column) ||
		t.Most(column, dateCell.MatchString) ||
		t.Most(column, table.IsYear) && countsRows(t, column)
}

// countsRows reports whether a column mostly goes up or down by one.
func countsRows(t *table.Table, column int) bool {
	steps := 0
	for i := 1; i < t.Len(); i++ {
		before, errBefore := strconv.ParseFloat(t.Cell(i-1, column), 64)
		here, errHere := strconv.ParseFloat(t.Cell(i, column), 64)
		if errBefore == nil && errHere == nil && math.Abs(here-before) == 1 {
			steps++
		}
	}
	return 2*steps >= t.Len()
}

// checkMaxima refuses the numbers that weather services write in place of a missing value.
func checkMaxima(t *table.Table, values []float64) error {
	largest := weather.LargestMeasured(values)
	for i, value := range values {
		if value < 0 {
			return textfile.Errorf(t.Line(i), "the value %g is negative; if it stands for a missing value, delete the row", value)
		}
		if value > 2*largest {
			return textfile.Errorf(t.Line(i), "%g looks like a code for a missing value; fill it in or delete the row", value)
		}
	}
	return nil
}

// checkUnlabelledTotal refuses a last value that is the sum of the rest, in a table with no years to betray it.
func checkUnlabelledTotal(t *table.Table, values []float64) error {
	const fewest = 5 // among fewer values, one may be the sum of the others by chance
	last, sum := len(values)-1, 0.0
	for _, value := range values[:last] {
		sum += value
	}
	if len(values) >= fewest && math.Abs(values[last]-sum) < 1e-3*sum {
		return textfile.Errorf(t.Line(last), "%g is the sum of the values above it and is not data; delete the row", values[last])
	}
	return nil
}
