package problem

import (
	"fmt"

	"github.com/steelrel/steelrel/internal/table"
)

// loadTable reads a text file or a workbook, and names it in any error. The headings help to find the header.
func loadTable[T any](path string, headings []string, read func(*table.Table) (T, error)) (T, error) {
	var result, none T
	t, err := table.Read(path, headings...)
	if err == nil {
		result, err = read(t)
	}
	if err != nil {
		return none, fmt.Errorf("%s: %w", path, err)
	}
	return result, nil
}

// numberColumns reads one column for each list of headings.
func numberColumns(t *table.Table, headings ...[]string) ([][]float64, error) {
	columns := make([][]float64, len(headings))
	for j, names := range headings {
		column, err := t.Column(names...)
		if err != nil {
			return nil, err
		}
		if columns[j], err = t.Numbers(column); err != nil {
			return nil, err
		}
	}
	return columns, nil
}

// checkOneUnit refuses columns that are compared with each other but are headed by different units.
func checkOneUnit(t *table.Table, headings ...[]string) error {
	first := -1
	for _, names := range headings {
		column, err := t.Column(names...)
		switch {
		case err != nil:
			return err
		case t.Unit(column) == "":
		case first < 0:
			first = column
		case table.Key(t.Unit(column)) != table.Key(t.Unit(first)):
			return fmt.Errorf("the column %s is in %s and %s in %s, but they must be in one unit",
				quote(t.Names[first]), quote(t.Unit(first)), quote(t.Names[column]), quote(t.Unit(column)))
		}
	}
	return nil
}
