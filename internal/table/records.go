package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/internal/textfile"
)

// ReadCells is Read for records: rows of text that stand or fall alone, and may hold no number.
// The header is the first row with the most expected names. The caller asks [Table.CheckRow] of each row.
func ReadCells(path string, expected ...string) (*Table, error) {
	return read(path, expected, recordsOfText, recordsOfSheet)
}

func recordsOfText(text string, expected []string) (*Table, error) {
	if err := checkLines(text); err != nil {
		return nil, err
	}
	text, declared := blankNotes(text)
	separator := cmp.Or(declared, detectSeparator(text, expected))
	rows, err := split(text, separator, MaxRows+1)
	if err != nil {
		return nil, err
	}
	return records(rows, separator, expected)
}

// namesOfHeader surely make a row a header. Fewer may be a detail in a title, or a record's own words.
const namesOfHeader = 3

func records(rows []row, separator rune, expected []string) (*Table, error) {
	if err := checkCount(rows); err != nil {
		return nil, err
	}
	at, most, keys := 0, 0, keysOf(expected)
	for i, r := range rows[:min(len(rows), sampledRows)] {
		if count := r.named(keys); count > most {
			at, most = i, count
		}
	}
	if most == 0 {
		return nil, fmt.Errorf("no row has headings such as %s", List(expected[:min(len(expected), 4)]))
	}
	for _, r := range rows {
		if r.named(keys) >= namesOfHeader && !slices.Equal(r.cells, rows[at].cells) {
			return nil, textfile.Errorf(r.line, "this header is not that of line %d; keep one table to a file or sheet", rows[at].line)
		}
	}
	units, data := belowHeader(rows[at+1:])
	for last := len(data) - 1; last > 0 && credit.MatchString(data[last].cells[0]) && len(data[last].cells) < len(data[0].cells); last-- {
		data = data[:last]
	}
	if len(data) == 0 {
		return nil, errors.New("there are no rows below the header")
	}
	t, err := newTable(rows[at], units, data, separator)
	if err == nil && separator != workbookCells {
		// A stray separator pushes a row's last cell out, which shows only here if that cell is empty.
		t.widest = max(rows[at].written, slices.MinFunc(data, func(a, b row) int { return a.written - b.written }).written)
	}
	return t, err
}
