package table

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/internal/textfile"
)

const (
	// noSeparator reads each line as one cell.
	noSeparator = '\x1f'
	// workbookCells stands for the separator of a table that came in cells.
	workbookCells = '\x1e'
)

const (
	// sampledRows is how many rows decide the separator and the header.
	sampledRows = 1000
	// headerRows is how many rows hold the header and any usual title.
	headerRows = 20
)

var (
	separatorLine    = regexp.MustCompile(`(?i)^"?sep=([,;\t|])"?[,;\s]*$`)
	spreadsheetError = regexp.MustCompile(`^(#[A-Z/0]+[!?]|#N/A|#NV|#{3,}([,;\t]|$))`)
)

func checkLines(text string) error {
	number := 0
	for line := range strings.Lines(text) {
		if number++; len(line) > maxLine {
			return textfile.Errorf(number, "the line is longer than the limit of %d bytes", maxLine)
		}
	}
	return nil
}

// blankNotes empties comments, code fences and Excel's "sep=;" line, whose separator it returns.
// The lines keep their numbers.
func blankNotes(text string) (string, rune) {
	var (
		kept      strings.Builder
		separator rune
	)
	for line := range strings.Lines(text) {
		trimmed := strings.TrimSpace(line)
		if kept.Len() == 0 && separatorLine.MatchString(line) {
			separator, line = rune(separatorLine.FindStringSubmatch(line)[1][0]), "\n"
		} else if strings.HasPrefix(trimmed, "```") || isComment(trimmed) {
			line = "\n"
		}
		kept.WriteString(line)
	}
	return kept.String(), separator
}

// isComment leaves out #N/A, which is a missing value, and # or #1 in a column that numbers the rows.
func isComment(line string) bool {
	rest, marked := strings.CutPrefix(line, "#")
	return marked && !spreadsheetError.MatchString(line) && strings.IndexAny(rest, "0123456789,;\t") != 0
}

// detectSeparator prefers tabs and semicolons, since the commas beside them may be decimal ones.
// Where the cells are text, with no numbers to go by, the expected headings decide.
func detectSeparator(text string, expected []string) rune {
	for _, separator := range []rune{'\t', ';'} {
		if rows, _ := split(text[:min(len(text), maxLine)], separator, headerRows); slices.ContainsFunc(rows, func(r row) bool { return r.matches(expected) > 1 }) {
			return separator
		}
	}
	commas := rowsSplitBy(text, ',')
	for _, separator := range []rune{'\t', ';'} {
		if count := rowsSplitBy(text, separator); count > 0 && 2*count >= commas {
			return separator
		}
	}
	return ','
}

// rowsSplitBy counts the first rows that the separator splits into cells, with a number among them.
func rowsSplitBy(text string, separator rune) int {
	count := 0
	for line := range strings.Lines(text[:min(len(text), 100*sampledRows)]) {
		cells := strings.Split(strings.Trim(line, " \t\n"), string(separator))
		if len(cells) > 1 && slices.ContainsFunc(cells, func(cell string) bool { return IsNumber(strings.Trim(cell, "\" ")) }) {
			count++
		}
	}
	return count
}

// split returns up to limit rows that are not empty.
func split(text string, separator rune, limit int) ([]row, error) {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = separator
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = true // for inch marks
	reader.TrimLeadingSpace = separator != '\t'
	var rows []row
	for len(rows) < limit {
		cells, err := reader.Read()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		line, _ := reader.FieldPos(0)
		if slices.ContainsFunc(cells, func(cell string) bool { return swallowsRows(cell, separator) }) {
			return nil, textfile.Errorf(line, "a quotation mark is not closed, so its cell runs on over the rows below")
		}
		r, err := newRow(line, cells)
		if err != nil {
			return nil, err
		}
		if len(r.cells) > 0 {
			rows = append(rows, r)
		}
	}
	return rows, nil
}

func newRow(line int, cells []string) (row, error) {
	width := 0
	for j, cell := range cells {
		cells[j] = strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) })
		if cells[j] != "" {
			width = j + 1
		}
	}
	if width > MaxColumns {
		return row{}, textfile.Errorf(line, "the row has more than the limit of %d columns", MaxColumns)
	}
	return row{line: line, cells: cells[:width], written: len(cells)}, nil
}

// swallowsRows reports whether a cell of several lines holds what looks like a row of data.
func swallowsRows(cell string, separator rune) bool {
	_, below, _ := strings.Cut(cell, "\n")
	for line := range strings.Lines(below) {
		for part := range strings.SplitSeq(line, string(separator)) {
			if IsNumber(strings.Trim(part, "\" \n")) {
				return true
			}
		}
	}
	return false
}
