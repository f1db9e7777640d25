package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/xuri/excelize/v2"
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

func records(rows []row, separator rune, expected []string) (*Table, error) {
	if err := checkCount(rows); err != nil {
		return nil, err
	}
	at, most := 0, 0
	for i, r := range rows[:min(len(rows), sampledRows)] {
		if count := r.named(expected); count > most {
			at, most = i, count
		}
	}
	if most == 0 {
		return nil, fmt.Errorf("no row has headings such as %s", List(expected[:min(len(expected), 4)]))
	}
	units, data := belowHeader(rows[at+1:])
	for len(data) > 1 && credit.MatchString(data[len(data)-1].cells[0]) {
		data = data[:len(data)-1]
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

// recordsOfSheet fills the cells that look empty and are not, since a record takes an empty cell for a default.
func recordsOfSheet(book *excelize.File, sheet string, rows []row, expected []string) (*Table, error) {
	t, err := records(rows, workbookCells, expected)
	if err != nil {
		return nil, err
	}
	return t, cmp.Or(t.checkFormulas(book, sheet), t.fillMerged(book, sheet))
}
