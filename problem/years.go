package problem

import (
	"maps"
	"regexp"
	"slices"
	"strconv"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

// yearInDate finds the year of 2000-02-01, 20000201, 1.2.2000, Feb 2000 or 1/2/00.
var yearInDate = regexp.MustCompile(`(?:^|\D)((?:1[789]|2[01])\d\d)(?:\D|$|\d{4}$)|^\d\d?[-/.]\d\d?[-/.](\d\d)$`)

// checkYears refuses a row that has no year where the others do, and a series with more rows a year
// than maxima can have. It warns of repeats and gaps.
func checkYears(t *table.Table, column int) (warnings []diag.Diagnostic, err error) {
	dated := t.Most(column, leadingDigit.MatchString)
	lines, rowsInYear := map[string]int{}, map[int]int{}
	for i := range t.Len() {
		cell := t.Cell(i, column)
		if dated && !leadingDigit.MatchString(cell) {
			return nil, textfile.Errorf(t.Line(i), "%s in the column %s is no year or date; mend it, or delete the row if it is not data", quote(cell), quote(t.Names[column]))
		}
		if first, seen := lines[cell]; seen && dated && warnings == nil {
			warnings = append(warnings, diag.New("repeated-date", t.Names[column], "lines %d and %d are both for %s, but each year should have one maximum", first, t.Line(i), quote(cell)))
		}
		lines[cell] = t.Line(i)
		if match := yearInDate.FindStringSubmatch(cell); match != nil {
			year, _ := strconv.Atoi(match[1] + match[2]) // the pattern admits only digits
			// Two winters can peak in one calendar year, but not three.
			if rowsInYear[year]++; rowsInYear[year] > 2 {
				return nil, textfile.Errorf(t.Line(i), "this is the third row for the year %s, so these are not annual maxima; keep the largest value of each year, or write the dates as in 1991-01-31", match[1]+match[2])
			}
		}
	}
	if years := slices.Sorted(maps.Keys(rowsInYear)); len(years) > 0 && t.Most(column, table.IsYear) {
		first, last := years[0], years[len(years)-1]
		if absent := last - first + 1 - len(years); absent > 0 {
			warnings = append(warnings, diag.New("missing-years", "record", "the file has no value for %d of the years from %d to %d", absent, first, last))
		}
	}
	return warnings, nil
}
