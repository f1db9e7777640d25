package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/internal/textfile"
)

var (
	missingMark = regexp.MustCompile(`(?i)^([-–—?.*]+|n[./]?a\.?|nan|[+-]?inf(inity)?|null|none|missing|no data|trace|#[A-Z/0]+[!?]?|#{3,})$`)
	unitLabel   = regexp.MustCompile(`(?i)^(|-|%|\(.*\)|\[.*\]|[cm]?m|in|inch(es)?|ft|[km]?pa|psf|ksi|[km]?n[·. -]?([cm]?m)?|(kips?|k|lbf?)([·. -](ft|in))?|(k?n|kg)/m?m\^?[2²]?|(kips?|k|lbf?)/ft|[kp]lf|gpa|h|hours|d|days)$`)
	looseNumber = regexp.MustCompile(`(^|\s)[<>~≈≤≥+-]?\d+([.,]\d+)?(\s|$)|^\d+[.,]\d`)
)

// isValue reports whether a cell is a number, a date or a mark for a missing value, and so no heading.
func isValue(cell string) bool {
	hasDigit, hasLetter := strings.ContainsFunc(cell, unicode.IsDigit), strings.ContainsFunc(cell, unicode.IsLetter)
	return hasDigit && !hasLetter || IsNumber(cell) || missingMark.MatchString(cell)
}

func (r row) hasValue() bool { return slices.ContainsFunc(r.cells, isValue) }

func (r row) isUnits() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return !unitLabel.MatchString(cell) })
}

// isRule reports a row that underlines a header of several columns.
func (r row) isRule() bool {
	return len(r.cells) > 1 && !slices.ContainsFunc(r.cells, func(cell string) bool { return len(cell) < 3 || strings.Trim(cell, "-=") != "" })
}

// resemblesNumber reports whether a cell is likelier a number with a slip or a unit than a heading.
func resemblesNumber(cell string) bool {
	rest := strings.TrimLeft(cell, "<>~≈≤≥+-0123456789.,")
	number := cell[:len(cell)-len(rest)]
	if !strings.ContainsFunc(number, unicode.IsDigit) {
		return false
	}
	return unitLabel.MatchString(strings.TrimSpace(rest)) || len(rest) <= 4
}

func (r row) isAllNumbers() bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && !IsNumber(cell) })
}

// matches counts the expected names in a row that could be a header.
func (r row) matches(expected []string) int {
	if r.hasValue() {
		return 0
	}
	return r.named(keysOf(expected))
}

func (r row) named(keys nameSet) int {
	count := 0
	for _, cell := range r.cells {
		if keys.has(cell) {
			count++
		}
	}
	return count
}

// findHeader parts the rows into the header, whose line is 0 if there is none, the row of units and the data.
func findHeader(rows []row, expected []string) (header, units row, data []row, err error) {
	top := rows[:min(len(rows), sampledRows)]
	at := headerByName(top, expected)
	if at < 0 {
		if at, err = headerByPlace(top); err != nil {
			return row{}, row{}, nil, err
		}
	}
	if at < 0 {
		return row{}, row{}, rows, nil
	}
	for _, above := range rows[:at] {
		if len(above.cells) == len(rows[at].cells) && above.isAllNumbers() {
			return row{}, row{}, nil, textfile.Errorf(above.line, "this row of numbers stands above the header on line %d", rows[at].line)
		}
	}
	units, data = belowHeader(rows[at+1:])
	return rows[at], units, data, nil
}

// belowHeader takes any rule and row of units off the top of the rows.
func belowHeader(rows []row) (units row, data []row) {
	data = rows
	if len(data) > 0 && data[0].isRule() {
		data = data[1:]
	}
	if len(data) > 0 && data[0].isUnits() && !slices.Equal(data[0].cells, []string{"-"}) {
		units, data = data[0], data[1:]
	}
	return units, data
}

// headerByName finds the row with the most expected names, in the first run of rows of text that has any.
func headerByName(rows []row, expected []string) int {
	at, most := -1, 0
	for i, r := range rows {
		if at >= 0 && r.hasValue() {
			if i < at+2 || rows[at].line+1 == rows[at+1].line || rows[at+1].isUnits() || r.line > rows[i-1].line+1 || len(rows[i-1].cells) == 1 {
				break
			}
			at, most = -1, 0 // it ended a block of details, and these values have a header of their own
		}
		if count := r.matches(expected); count > 0 && count >= most {
			at, most = i, count
		}
	}
	return at
}

// headerByPlace finds the row of text above the first row of data, or gives -1.
func headerByPlace(rows []row) (int, error) {
	at := firstData(rows) - 1
	for at >= 0 && rows[at].hasValue() {
		at-- // a row of data with a fault, which is reported when its column is read
	}
	if at >= 0 && len(rows[at].cells) == 1 && resemblesNumber(rows[at].cells[0]) {
		return 0, headerOrData(rows[at])
	}
	if at <= 0 || rows[at-1].line+1 < rows[at].line || rows[at-1].hasValue() {
		return at, nil
	}
	above, last := rows[at-1], rows[at]
	switch {
	case last.isUnits() && len(above.cells) >= len(last.cells):
		return at - 1, nil
	case len(above.cells) < len(last.cells) || slices.Contains(above.cells, ""):
		return at, nil
	case len(last.cells) == 1 && !looseNumber.MatchString(last.cells[0]) && usualWidth(rows) == 1:
		return at, nil
	}
	return 0, headerOrData(last)
}

func headerOrData(r row) error {
	return textfile.Errorf(r.line, "cannot tell whether %s is the header or a row of data; keep one header row, with an empty line below any title", List(r.cells))
}

// firstData returns the first row that has a number in every column where most rows have one.
// That passes over details such as "Elevation, 261" above the table.
func firstData(rows []row) int {
	var counts [MaxColumns]int
	total := 0
	for _, r := range rows {
		if r.hasValue() {
			total++
		}
		for j, cell := range r.cells {
			if IsNumber(cell) {
				counts[j]++
			}
		}
	}
	first := slices.IndexFunc(rows, func(r row) bool {
		for j, count := range counts {
			if 2*count > total && !IsNumber(r.cell(j)) {
				return false
			}
		}
		return r.hasValue()
	})
	if first < 0 {
		return 1 // no numbers at all: take the first row as the header, and report the cells below it
	}
	return first
}

// usualWidth returns the most common number of cells in a row, or the larger of two as common.
func usualWidth(rows []row) int {
	var counts [MaxColumns + 1]int
	for _, r := range rows {
		counts[len(r.cells)]++
	}
	usual := 0
	for width, count := range counts {
		if count >= counts[usual] {
			usual = width
		}
	}
	return usual
}
