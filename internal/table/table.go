// Package table reads tables as people and spreadsheets save them: as workbooks, or with commas, semicolons,
// tabs or spaces, decimal points or commas, a title above the header, empty rows and a licence below.
// Where a file can be read in two ways it returns an error that names the line, and never guesses.
package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/textfile"
)

// Limits, far above real use.
const (
	// MaxSize, in bytes, has room for 200 years of daily rows of 450 bytes.
	MaxSize = 32 << 20
	// MaxUnpacked, in bytes, has room for the same rows in a workbook, with 30 cells each.
	MaxUnpacked = 100 << 20
	MaxRows     = 200_000
	MaxColumns  = 1000
	MaxCells    = 5_000_000
	// maxLine, in bytes, has room for the empty cells of a spreadsheet's whole width.
	maxLine = 100_000
)

// Table is a header and at least one row of data.
type Table struct {
	// Names has one name a column. A column that the header leaves unnamed is "column 2" and so on.
	Names []string
	// OtherSheets, from [ReadCells], also have such headings, where the path chose no sheet.
	OtherSheets []string

	headerLine int // 0 without a header
	units      row // the row below the header, if it holds units
	rows       []row
	separator  rune
	widest     int            // the most cells that a record may write, if that is known
	marks      map[int]string // the decimal marks that Number has found
}

// row is one record, without the empty cells at its end.
type row struct {
	line    int
	cells   []string
	written int // the number of cells, with those empty ones
}

func (r row) cell(column int) string {
	if column < len(r.cells) {
		return r.cells[column]
	}
	return ""
}

// Parse reads the text that textfile gives. The expected column names, of which any may be
// absent, help to tell the header from a title.
func Parse(text string, expected ...string) (*Table, error) { return checked(parse(text, expected)) }

func parse(text string, expected []string) (*Table, error) {
	if err := checkLines(text); err != nil {
		return nil, err
	}
	text, declared := blankNotes(text)
	separator := declared
	if declared == 0 {
		separator = detectSeparator(text, expected)
	}
	if declared == 0 && separator == ',' && spacesSplitRows(text) {
		if t, err := parseSpaced(text, expected); t != nil || err != nil {
			return t, err
		}
	}
	t, err := parseWith(text, separator, expected)
	if err == nil && declared == 0 && t.mayBeOneColumn() {
		t, err = parseWith(text, noSeparator, expected)
	}
	return t, err
}

func parseWith(text string, separator rune, expected []string) (*Table, error) {
	rows, err := split(text, separator, MaxRows+1)
	if err != nil {
		return nil, err
	}
	return fromRows(rows, separator, expected)
}

func fromRows(rows []row, separator rune, expected []string) (*Table, error) {
	if err := checkCount(rows); err != nil {
		return nil, err
	}
	header, units, data, err := findHeader(rows, expected)
	if err != nil {
		return nil, err
	}
	if data = withoutFooter(data, separator); len(data) == 0 {
		return nil, errors.New("the file has no rows of numbers")
	}
	return newTable(header, units, data, separator)
}

func checkCount(rows []row) error {
	switch {
	case len(rows) == 0:
		return errors.New("the file is empty")
	case len(rows) > MaxRows:
		return fmt.Errorf("the table has more than the limit of %d rows", MaxRows)
	}
	return nil
}

func newTable(header, units row, data []row, separator rune) (*Table, error) {
	t := &Table{Names: header.cells, headerLine: header.line, units: units, rows: data, separator: separator, marks: map[int]string{}}
	if header.line == 0 {
		t.Names = make([]string, usualWidth(data))
	}
	if len(t.Names)*len(data) > MaxCells {
		return nil, fmt.Errorf("%d rows of %d columns are more than the limit of %d cells", len(data), len(t.Names), MaxCells)
	}
	for j, name := range t.Names {
		if name == "" {
			t.Names[j] = "column " + strconv.Itoa(j+1)
		}
	}
	return t, nil
}

// Len returns the number of rows of data.
func (t *Table) Len() int { return len(t.rows) }

// Where returns the table of the rows that pass the test, of which there must be one at least.
func (t *Table) Where(keep func(i int) bool) *Table {
	part := *t
	part.rows = nil
	for i, r := range t.rows {
		if keep(i) {
			part.rows = append(part.rows, r)
		}
	}
	return &part
}

// RepeatsHeader reports whether row i is the header again, as where downloads were joined.
func (t *Table) RepeatsHeader(i int) bool { return slices.Equal(t.rows[i].cells, t.Names) }

// Line returns the line of the file on which row i starts.
func (t *Table) Line(i int) int { return t.rows[i].line }

// HeaderLine returns the line of the header.
func (t *Table) HeaderLine() int { return t.headerLine }

// Cell returns the text of a cell, without the space around it.
func (t *Table) Cell(i, column int) string { return t.rows[i].cell(column) }

// Unit returns what the heading has in brackets or the row of units says of a column, or "".
func (t *Table) Unit(column int) string {
	unit := t.units.cell(column)
	if i := strings.IndexAny(t.Names[column], "(["); i > 0 {
		unit = t.Names[column][i:]
	}
	return strings.Trim(unit, "()[] -")
}

// Key folds a name so that case, spacing, punctuation and the storage of accents do not matter.
func Key(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPunct(r) || unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKC.String(name))
}

// nameSet holds the keys of names.
type nameSet map[string]bool

func keysOf(names []string) nameSet {
	keys := nameSet{}
	for _, name := range names {
		keys[Key(name)] = true
	}
	return keys
}

// has reports whether a heading is one of the names, with or without a unit in brackets.
func (keys nameSet) has(heading string) bool {
	bare := heading
	if i := strings.IndexAny(heading, "(["); i > 0 {
		bare = heading[:i]
	}
	whole := Key(heading)
	return whole != "" && (keys[whole] || keys[Key(bare)])
}

// Matches returns the columns that have one of the names.
func (t *Table) Matches(names ...string) []int {
	var columns []int
	keys := keysOf(names)
	for j, heading := range t.Names {
		if keys.has(heading) {
			columns = append(columns, j)
		}
	}
	return columns
}

// Column returns the one column that has one of the names, of which the first is the usual one.
func (t *Table) Column(names ...string) (int, error) {
	columns := t.Matches(names...)
	exact := slices.DeleteFunc(slices.Clone(columns), func(j int) bool { return t.Names[j] != names[0] })
	switch {
	case len(columns) == 1:
		return columns[0], nil
	case len(exact) == 1:
		return exact[0], nil
	case len(columns) > 1:
		return 0, textfile.Errorf(t.headerLine, "columns %d and %d could both be %q", columns[0]+1, columns[1]+1, names[0])
	}
	hint := suggest.Hint(names[0], t.Names)
	if hint == "" {
		hint = "; the columns are " + List(t.Names)
	}
	return 0, textfile.Errorf(t.headerLine, "there is no column %q%s", textfile.Excerpt(names[0]), hint)
}

// List quotes names for a message, as many as fit.
func List(names []string) string {
	const shown = 8
	var quoted []string
	for _, name := range names[:min(len(names), shown)] {
		quoted = append(quoted, strconv.Quote(textfile.Excerpt(name)))
	}
	if len(names) > shown {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-shown))
	}
	return strings.Join(quoted, ", ")
}

// Most reports whether more than half of a column's cells pass the test.
func (t *Table) Most(column int, test func(cell string) bool) bool {
	count := 0
	for i, r := range t.rows {
		if test(r.cell(column)) {
			count++
		}
		if 2*max(count, i+1-count) > len(t.rows) {
			break
		}
	}
	return 2*count > len(t.rows)
}
