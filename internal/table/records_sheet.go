package table

import (
	"slices"

	"github.com/xuri/excelize/v2"

	"github.com/steelrel/steelrel/internal/textfile"
)

func (r *row) set(column int, text string) {
	for len(r.cells) <= column {
		r.cells = append(r.cells, "")
	}
	r.cells[column] = text
}

// checkFormulas refuses a formula whose value was never stored, as when a script wrote the workbook.
func (t *Table) checkFormulas(book *excelize.File, sheet string) error {
	for _, r := range t.rows {
		for j := range t.Names {
			if r.cell(j) != "" {
				continue
			}
			name, _ := excelize.CoordinatesToCellName(j+1, r.line)
			formula, _ := book.GetCellFormula(sheet, name)
			// A formula that gave "" is stored as one of text.
			if kind, _ := book.GetCellType(sheet, name); formula != "" && kind != excelize.CellTypeFormula {
				return textfile.Errorf(r.line, "the formula in %s has no stored value; open the workbook in a spreadsheet and save it", name)
			}
		}
	}
	return nil
}

// fillMerged gives every row of a merged cell its text.
func (t *Table) fillMerged(book *excelize.File, sheet string) error {
	merged, err := book.GetMergeCells(sheet, true)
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
			t.rows[i].set(column-1, t.rows[first].cell(column-1))
		}
	}
	return nil
}
