package problem

import (
	"reflect"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/member"
)

// none, in a column of loads or restraints, sets the default aside.
const none = "none"

// values returns the texts of a cell as its flag would take them, or nil for a cell that says nothing.
func (c scheduleColumn) values(t *table.Table, cell string, defaults member.Input) (values []string, err error) {
	if strings.Trim(cell, "-–—") == "" {
		// A dash means "none" to some, and "as usual" to others.
		if !c.hasDefault(defaults) {
			return nil, nil
		}
		return nil, diag.Errorf(diag.ErrInvalid, c.Name, "%s: a dash may mean the default or nothing; leave the cell empty, or write what is meant", c.Name)
	}
	parts := []string{cell}
	if c.List {
		parts = strings.FieldsFunc(cell, func(r rune) bool { return r == ';' || r == '\n' })
	}
	for _, part := range parts {
		if part, err = c.withUnit(t, strings.TrimSpace(part)); err != nil {
			return nil, diag.Errorf(diag.ErrInvalid, c.Name, "%w", err)
		}
		values = append(values, part)
	}
	return values, nil
}

func (c scheduleColumn) hasDefault(defaults member.Input) bool {
	cleared := defaults
	return cleared.Set(c.Name) == nil && !reflect.DeepEqual(cleared, defaults)
}

// withUnit puts the heading's unit after a bare number, as in 5, up=-3, 20@1.5m or 500:compression.
func (c scheduleColumn) withUnit(t *table.Table, text string) (string, error) {
	end := strings.IndexAny(text+"@", "@:")
	start := strings.Index(text[:end], "=") + 1
	number := strings.TrimSpace(text[start:end])
	if c.List && words.Key(text) == none {
		return none, nil
	}
	if !table.IsNumber(number) {
		return text, nil
	}
	number, err := t.Number(c.index, number)
	if slices.Contains(loadNames, c.Name) && strings.Trim(number, "+-0.") == "" {
		return none, err
	}
	if c.Name == "expression" && number == "6.1" { // what a spreadsheet leaves of 6.10
		return "6.10", err
	}
	return text[:start] + number + c.unit + text[end:], err
}
