package table

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/textfile"
)

var (
	plainNumber = regexp.MustCompile(`^[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?$`)
	// eitherWay is 1,234 or 1.234: a little over one, or over a thousand.
	eitherWay = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}[.,]\d{3}$`)
	// groupedNumbers have thousands separators that cannot be taken for decimal marks.
	groupedNumbers = []*regexp.Regexp{
		regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:(,)\d{3})+(?:\.\d+)?$`),
		regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:(\.)\d{3})+(?:,\d+)?$`),
		regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(?:([\x{a0}\x{2009}\x{202f}'’])\d{3})+(?:[.,]\d+)?$`),
	}
)

// plain returns a number without thousands separators and with an ordinary minus sign.
func plain(cell string) (string, bool) {
	if cell == "" || cell[0] >= 'A' && cell[0] <= 'z' { // spares most text the patterns
		return "", false
	}
	cell = strings.Replace(cell, "−", "-", 2)
	if strings.Trim(cell, "0123456789") == "" || plainNumber.MatchString(cell) {
		return cell, true
	}
	for _, pattern := range groupedNumbers {
		if match := pattern.FindStringSubmatch(cell); match != nil {
			cell = strings.ReplaceAll(cell, match[1], "")
			return cell, plainNumber.MatchString(cell)
		}
	}
	return "", false
}

// IsNumber reports whether a cell is written as a number.
func IsNumber(cell string) bool {
	_, ok := plain(cell)
	return ok
}

// Numbers returns a column of finite numbers, or an error for the first cell that is none.
func (t *Table) Numbers(column int) ([]float64, error) { return t.numbers(column, false) }

// Readings is Numbers for a weather record: a blank or a mark for a missing value is NaN, and a trace is 0.
func (t *Table) Readings(column int) ([]float64, error) { return t.numbers(column, true) }

func (t *Table) numbers(column int, readings bool) ([]float64, error) {
	name := textfile.Excerpt(t.Names[column])
	decimal := t.decimalMark(column)
	values := make([]float64, len(t.rows))
	for i, r := range t.rows {
		cell := r.cell(column)
		text, ok := plain(cell)
		switch {
		case readings && (cell == "T" || strings.EqualFold(cell, "trace")):
			continue
		case readings && !ok && (cell == "" || cell == "M" || missingMark.MatchString(cell)):
			values[i] = math.NaN()
			continue
		case cell == "":
			return nil, textfile.Errorf(r.line, "the value of %q is missing; fill it in or delete the row", name)
		case missingMark.MatchString(cell):
			return nil, textfile.Errorf(r.line, "the value of %q is missing (%q); fill it in or delete the row", name, textfile.Excerpt(cell))
		case !ok:
			return nil, textfile.Errorf(r.line, "%q in the column %q is not a number%s", textfile.Excerpt(cell), name, notNumberHint(cell))
		case eitherWay.MatchString(text) && markOf(text) != decimal:
			return nil, textfile.Errorf(r.line, "%w", eitherWayError(cell, name, text))
		}
		var err error
		if values[i], err = strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64); err != nil {
			return nil, textfile.Errorf(r.line, "%q in the column %q is too large", textfile.Excerpt(cell), name)
		}
	}
	return values, nil
}

func eitherWayError(cell, column, text string) error {
	return fmt.Errorf("%q in the column %q may have a decimal mark or a thousands separator; write %s0 or %s",
		cell, column, text, strings.Replace(text, markOf(text), "", 1))
}

// Number respells a text of the column that passes [IsNumber], with a decimal point and no thousands separator.
// It is not safe for concurrent use.
func (t *Table) Number(column int, cell string) (string, error) {
	text, _ := plain(cell)
	if eitherWay.MatchString(text) {
		if _, known := t.marks[column]; !known {
			t.marks[column] = t.decimalMark(column)
		}
		if markOf(text) != t.marks[column] {
			return "", eitherWayError(cell, textfile.Excerpt(t.Names[column]), text)
		}
	}
	return strings.Replace(text, ",", ".", 1), nil
}

func notNumberHint(cell string) string {
	words := strings.Fields(cell)
	switch {
	case len(words) < 2 || !IsNumber(words[0]):
		return ""
	case IsNumber(words[1]):
		return "; separate the columns in one way, with one heading each, and write numbers without spaces"
	}
	return "; a unit belongs in the header"
}

func markOf(text string) string {
	if i := strings.IndexAny(text, ".,"); i >= 0 {
		return text[i : i+1]
	}
	return ""
}

// decimalMark returns the decimal mark that the column proves, or else the rest of the table, or else
// the use of commas as separators. It is empty when there is no proof, or proof of both marks.
func (t *Table) decimalMark(column int) string {
	marks := t.provenMarks(column)
	if marks == "" && t.separator == workbookCells {
		return "."
	}
	for j := 0; j < len(t.Names) && marks == ""; j++ {
		marks = t.provenMarks(j)
	}
	if marks == "" && t.separator == ',' && (len(t.Names) > 1 || !t.hasHundreds(column)) {
		return "."
	}
	if len(marks) == 1 {
		return marks
	}
	return ""
}

func (t *Table) provenMarks(column int) string {
	marks := ""
	for _, r := range t.rows {
		if text, ok := plain(r.cell(column)); ok && !eitherWay.MatchString(text) && !strings.Contains(marks, markOf(text)) {
			marks += markOf(text)
		}
	}
	return marks
}

// hasHundreds reports a value such as 987, beside which 1.102 is likely to be over a thousand.
func (t *Table) hasHundreds(column int) bool {
	for _, r := range t.rows {
		if cell := r.cell(column); len(cell) == 3 && IsNumber(cell) {
			return true
		}
	}
	return false
}
