package problem

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

// Series is a station's annual maxima, in the file's own unit.
type Series struct {
	// Column is the heading of the column that was read.
	Column string
	Values []float64
	// Warnings are reasons to doubt that the file holds one maximum for every year.
	Warnings []string
}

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
var timeHeadings = []string{"year", "years", "yr", "water year", "winter", "season", "date", "jahr", "année", "año", "anno", "rok", "godina"}

var (
	dateCell     = regexp.MustCompile(`^\d{4}[-/–]\d|^\d\d?[-/.]\d\d?[-/.]\d\d`)
	leadingDigit = regexp.MustCompile(`^[+-]?\d`)
)

// LoadSeries reads annual maxima, such as those of snow, from a table. The column is chosen by
// its name, in any case, or by its number. If column is empty, the table must have just one column
// of numbers besides years and row numbers, or else the error is an [*AmbiguousColumnError].
//
// A missing or negative value, a code such as 9999 and a row of totals are errors that name the line.
func LoadSeries(path, column string) (Series, error) {
	return loadTable(path, append(slices.Clip(timeHeadings), column), func(t *table.Table) (Series, error) { return readSeries(t, column) })
}

func readSeries(t *table.Table, name string) (Series, error) {
	column, err := seriesColumn(t, name)
	if err != nil {
		return Series{}, err
	}
	values, err := t.Numbers(column)
	if err != nil {
		return Series{}, err
	}
	if err := checkMaxima(t, values); err != nil {
		return Series{}, err
	}
	series := Series{Column: t.Names[column], Values: values}
	for j := range t.Names {
		if j != column && holdsTimes(t, j) {
			series.Warnings, err = checkYears(t, j)
			return series, err
		}
	}
	series.Warnings = gapWarnings(t)
	if t.Most(column, table.IsYear) && holdsTimes(t, column) {
		return Series{}, fmt.Errorf("the column %s holds years, not maxima", quote(series.Column))
	}
	return series, checkUnlabelledTotal(t, values)
}

// gapWarnings reports an empty line in a single column, which is how a spreadsheet saves a missing value there.
func gapWarnings(t *table.Table) []string {
	for i := 1; i < t.Len() && len(t.Names) == 1; i++ {
		if line := t.Line(i-1) + 1; line < t.Line(i) {
			return []string{fmt.Sprintf("line %d has no value and is left out; a year without snow needs a 0", line)}
		}
	}
	return nil
}

func seriesColumn(t *table.Table, name string) (int, error) {
	if number, err := strconv.Atoi(name); err == nil && number >= 1 && number <= len(t.Names) && t.Matches(name) == nil {
		return number - 1, nil
	}
	if name != "" {
		return t.Column(name)
	}
	var (
		found int
		names []string
	)
	for j, heading := range t.Names {
		if holdsNumbers(t, j) && !holdsTimes(t, j) && (len(t.Names) == 1 || !countsRows(t, j) || j > 0) {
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
	codes := []float64{999, 999.9, 999.99, 9999, 9999.9, 9999.99, 32767, 65535, 99999, 99999.9, 999999}
	largest := 0.0
	for _, value := range values {
		if !slices.Contains(codes, value) {
			largest = max(largest, value)
		}
	}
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
