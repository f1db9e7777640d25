package table

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/textfile"
)

var (
	digitsAndComma = regexp.MustCompile(`^[+-]?\d+(,\d+)?$`)
	summaryLabel   = regexp.MustCompile(`(?i)^((grand |sub)?total[es]?|sum|summe|gesamt|ukupno|celkem|mean|average|avg|mittel(wert)?|moyenne|median|max(imum)?|min(imum)?|count|sd|std ?dev|stdev)[:.]?$`)
)

// checked refuses a table of numbers of which any row would be misread.
func checked(t *Table, err error) (*Table, error) {
	if err == nil {
		err = cmp.Or(t.checkCommas(), t.checkSummary(), t.checkWidths())
	}
	if err != nil {
		return nil, err
	}
	return t, nil
}

// CheckRow refuses a row that is longer than the header, since its cells may have moved along.
func (t *Table) CheckRow(i int) error {
	r := t.rows[i]
	count := len(r.cells)
	if t.widest > 0 && r.written > t.widest {
		count = r.written
	}
	switch {
	case count <= len(t.Names):
		return nil
	case t.separator == ',':
		return textfile.Errorf(r.line, "%d cells in a table of %d columns; numbers with commas need quotation marks, or semicolons between the cells", count, len(t.Names))
	default:
		return textfile.Errorf(r.line, "%d cells in a table of %d columns", count, len(t.Names))
	}
}

// mayBeOneColumn reports whether the commas that split the rows could all be decimal commas,
// with no header of two names to say otherwise.
func (t *Table) mayBeOneColumn() bool {
	if t.separator != ',' || t.headerLine > 0 && len(t.Names) > 1 {
		return false
	}
	split, fitting := 0, 0
	for _, r := range t.rows {
		if len(r.cells) > 1 {
			split++
			if digitsAndComma.MatchString(strings.Join(r.cells, ",")) {
				fitting++
			}
		}
	}
	return split > 0 && fitting == split
}

// checkCommas refuses a single column in which 1951,96 may as well be a year and a value.
func (t *Table) checkCommas() error {
	first := slices.IndexFunc(t.rows, func(r row) bool { return strings.Contains(r.cell(0), ",") })
	if len(t.Names) > 1 || first < 0 || t.separator == workbookCells {
		return nil
	}
	if t.separator == noSeparator && t.headerLine == 0 || t.wholePartsAreLabels() {
		return textfile.Errorf(t.Line(first), "%q may be one number or two; put a header with one name a column above the table, or use decimal points",
			textfile.Excerpt(t.Cell(first, 0)))
	}
	return nil
}

// wholePartsAreLabels reports whether the parts before the commas are years, or mostly count up or down by one.
func (t *Table) wholePartsAreLabels() bool {
	steps, years, previous := 0, 0, -2
	for _, r := range t.rows {
		digits, _, _ := strings.Cut(r.cell(0), ",")
		whole, err := strconv.Atoi(digits)
		if err != nil {
			continue
		}
		if whole == previous+1 || whole == previous-1 {
			steps++
		}
		if IsYear(digits) {
			years++
		}
		previous = whole
	}
	return years == len(t.rows) || 10*steps > 9*(len(t.rows)-1)
}

// IsYear reports whether a cell could be the year of a measurement.
func IsYear(cell string) bool {
	year, err := strconv.Atoi(strings.TrimSuffix(cell, ".0"))
	return err == nil && year >= 1700 && year <= 2200
}

// checkSummary refuses a row of totals. Its label stands once in its column, unlike the name of a group of rows.
func (t *Table) checkSummary() error {
	type label struct {
		column int
		text   string
	}
	counts := map[label]int{}
	for _, r := range t.rows {
		for j, cell := range r.cells {
			if cell != "" && cell[0] >= 'A' && summaryLabel.MatchString(cell) {
				counts[label{j, cell}]++
			}
		}
	}
	for _, r := range t.rows {
		// A label leads its row. Further right, "maximum" is a remark.
		j := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" })
		if counts[label{j, r.cells[j]}] == 1 {
			return textfile.Errorf(r.line, "the row %q sums up the others and is not data; delete it", r.cells[j])
		}
	}
	return nil
}

// checkWidths refuses rows that are longer than the header, or that stop short of a column of numbers.
func (t *Table) checkWidths() error {
	needed := len(t.Names)
	for needed > 0 && !t.Most(needed-1, IsNumber) {
		needed--
	}
	for i, r := range t.rows {
		if err := t.CheckRow(i); err != nil {
			return err
		}
		if r.written < needed {
			return textfile.Errorf(r.line, "the row %s ends before the column %q, so a value is missing", List(r.cells), textfile.Excerpt(t.Names[needed-1]))
		}
	}
	return nil
}
