package table

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/internal/textfile"
)

// recordsOfSheet reads cells as they show, and sees to those that look empty and are not,
// since a record takes an empty cell for a default.
func recordsOfSheet(sheet worksheet, expected []string) (*Table, error) {
	t, err := records(sheet.rows, workbookCells, expected)
	if err != nil {
		return nil, err
	}
	for _, r := range t.rows {
		for j := range t.Names {
			name, _ := excelize.CoordinatesToCellName(j+1, r.line)
			if r.cell(j) != "" {
				r.cells[j] = sheet.asShown(name, r.cells[j])
			} else if sheet.lacksValue(name) {
				return nil, textfile.Errorf(r.line, "the formula in %s has no stored value; open the workbook in a spreadsheet and save it", name)
			}
		}
	}
	if !sheet.chosen {
		t.OtherSheets = sheet.others(keysOf(expected))
	}
	return t, t.fillMerged(sheet)
}

func (s worksheet) others(keys nameSet) []string {
	return slices.DeleteFunc(s.book.GetSheetList(), func(name string) bool {
		rows, _ := sheetRows(s.book, name, headerRows)
		return name == s.name || !slices.ContainsFunc(rows, func(r row) bool { return r.named(keys) >= namesOfHeader })
	})
}

// asShown gives a number back its per cent sign, or the zeros that lead it, as in the mark 007.
func (s worksheet) asShown(name, text string) string {
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return text
	}
	switch style, _ := s.book.GetCellStyle(s.name, name); {
	case strings.Contains(s.formats[style], "%"):
		return fmt.Sprintf("%.15g%%", 100*number)
	case strings.Trim(s.formats[style]+text, "0123456789") == "":
		return fmt.Sprintf("%0*s", len(s.formats[style]), text)
	}
	return text
}

// lacksValue reports a formula that was never worked out, as when a script wrote the workbook.
func (s worksheet) lacksValue(name string) bool {
	formula, _ := s.book.GetCellFormula(s.name, name)
	if kind, _ := s.book.GetCellType(s.name, name); formula == "" || kind != excelize.CellTypeFormula {
		return formula != ""
	}
	// That is the type of a formula that gave text, which may well be "".
	if strings.Contains(formula, `""`) {
		return false
	}
	value, err := s.book.CalcCellValue(s.name, name)
	return err == nil && value != ""
}

// fillMerged gives every row of a merged cell its text.
func (t *Table) fillMerged(sheet worksheet) error {
	merged, err := sheet.book.GetMergeCells(sheet.name, true)
	if err != nil {
		return errNoWorkbook
	}
	for _, m := range merged {
		column, top, _ := excelize.CellNameToCoordinates(m.GetStartAxis())
		_, bottom, _ := excelize.CellNameToCoordinates(m.GetEndAxis())
		first, found := slices.BinarySearchFunc(t.rows, top, func(r row, line int) int { return r.line - line })
		if !found || column < 1 || t.rows[first].cell(column-1) == "" {
			continue
		}
		for i := first + 1; i < len(t.rows) && t.rows[i].line <= bottom; i++ {
			r := &t.rows[i]
			r.cells = append(r.cells, make([]string, max(0, column-len(r.cells)))...)
			r.cells[column-1] = t.rows[first].cells[column-1]
		}
	}
	return nil
}
