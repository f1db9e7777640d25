package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/unit"
)

// Save writes a row of results for each member, in the file's order, to a .csv file or an .xlsx workbook.
// In CSV, an apostrophe leads a text that a spreadsheet would take for a formula, a number or a date.
// It does not write over the schedule itself.
func (s Schedule) Save(path string) error {
	if err := table.CheckOutput(path, s.Path); err != nil {
		return err
	}
	text, number := table.Text, table.Number
	length := shownUnit{"m", unit.Meter}
	if s.Units == US {
		length = shownUnit{"ft", unit.Foot}
	}
	headings := []string{"mark", "line", "section", "steel", "length (" + length.symbol + ")", "utilisation", "check", "governing", "pf", "beta", "target_beta", "verdict", "warnings", "error"}
	probability := slices.Index(headings, "pf")
	rows := [][]table.Value{nil}
	for _, heading := range headings {
		rows[0] = append(rows[0], text(heading))
	}
	for _, row := range s.Rows {
		cells := make([]table.Value, len(headings))
		cells[0], cells[1] = text(row.Mark), number(float64(row.Line))
		if r := &row.summary; row.Err != nil {
			cells[len(cells)-1] = text(row.Err.Error())
		} else {
			copy(cells[2:], []table.Value{text(r.section), text(r.steel), number(r.length / length.size), number(r.utilisation), text(r.checkOutcome()), text(string(r.governing)),
				number(r.pf), number(r.beta), number(r.target), text(r.verdict.String()), text(strings.Join(r.notes, " "))})
		}
		rows = append(rows, cells)
	}
	if s.CheckOnly {
		for i := range rows {
			rows[i] = slices.Delete(rows[i], probability, slices.Index(headings, "warnings"))
		}
	}
	if err := table.Write(path, rows); err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
