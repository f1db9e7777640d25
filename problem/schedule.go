package problem

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// Schedule is a table with a row for each member. Package report assesses one in a single call.
type Schedule struct {
	Rows []ScheduleRow
	// Diagnostics tell what was not read, and of marks that do not tell the members apart.
	// Their codes are columns-ignored, heading-note, rows-ignored, sheets-ignored and repeated-mark.
	Diagnostics []diag.Diagnostic
}

// ScheduleRow is one member of a [Schedule].
type ScheduleRow struct {
	// Mark names the member. Where the file gives none, it is "line 7" or the like.
	Mark string
	// Line is the line of the file, or the row of the sheet.
	Line  int
	Input member.Input
	// Class or TargetBeta is the row's own target, if it has one.
	Class      reliability.Class
	TargetBeta float64
	// Err says why the row could not be read. Most faults in a cell are found later, by [member.Input.Member].
	Err error
}

// LoadSchedule reads a CSV file or an .xlsx workbook whose headings are mark, class, target-beta and
// the names of [member.Fields]. The defaults stand for empty cells. A bad row is no error of the whole file.
func LoadSchedule(path string, defaults member.Input) (s Schedule, err error) {
	t, err := table.ReadCells(path, scheduleNames...)
	if err == nil {
		s, err = readSchedule(t, defaults)
	}
	if err != nil {
		return Schedule{}, diag.Errorf(diag.ErrInvalid, "", "%s: %w", path, err)
	}
	return s, nil
}

func readSchedule(t *table.Table, defaults member.Input) (s Schedule, err error) {
	columns, err := s.readHeadings(t)
	if err != nil {
		return s, err
	}
	var subheadings []string
	for i := range t.Len() {
		if t.RepeatsHeader(i) {
			continue
		}
		if text, ok := subheading(t, i, columns); ok {
			subheadings = append(subheadings, text)
			continue
		}
		row := ScheduleRow{Line: t.Line(i), Input: defaults}
		row.Err = row.read(t, i, columns)
		if err := t.CheckRow(i); err != nil {
			row.Err = diag.Errorf(diag.ErrInvalid, "", "%s", errors.Unwrap(err)) // The row has its line.
		}
		row.Mark = cmp.Or(row.Mark, fmt.Sprint("line ", row.Line))
		s.Rows = append(s.Rows, row)
	}
	if len(s.Rows) == 0 {
		return s, errors.New("no row describes a member")
	}
	if len(subheadings) > 0 {
		s.warn("rows-ignored", "", "These rows are taken for subheadings or totals, and not for members: %s.", table.List(subheadings))
	}
	if len(t.OtherSheets) > 0 {
		s.warn("sheets-ignored", "", "These sheets look like schedules too, and are not read: %s. Choose one as in book.xlsx#Name.", table.List(t.OtherSheets))
	}
	s.warnOfRepeatedMarks()
	return s, nil
}

func (s *Schedule) warn(code, subject, format string, args ...any) {
	s.Diagnostics = append(s.Diagnostics, diag.New(code, subject, format, args...))
}

var total = regexp.MustCompile(`(?i)^((grand |sub-?)?totals?|sum):?$`)

// subheading reports a row such as "Level 2" or "Roof", or one of totals. A lone "B7" is a member that may lack its cells.
func subheading(t *table.Table, i int, columns []scheduleColumn) (text string, ok bool) {
	for j := range t.Names {
		cell := t.Cell(i, j)
		if text = cmp.Or(text, cell); cell != "" && slices.ContainsFunc(columns, func(c scheduleColumn) bool { return c.index == j && c.Name != "mark" }) {
			return text, total.MatchString(text)
		}
	}
	return text, strings.Contains(text, " ") || !strings.ContainsAny(text, "0123456789")
}

func (s *Schedule) warnOfRepeatedMarks() {
	counts := map[string]int{}
	var repeated []string
	for _, row := range s.Rows {
		if counts[row.Mark]++; counts[row.Mark] == 2 {
			repeated = append(repeated, row.Mark)
		}
	}
	if len(repeated) > 0 {
		s.warn("repeated-mark", "mark", "These marks stand on several rows, each of which is a member of its own: %s.", table.List(repeated))
	}
}

func (r *ScheduleRow) read(t *table.Table, i int, columns []scheduleColumn) (err error) {
	given := map[string][]string{}
	for _, c := range columns {
		switch cell := t.Cell(i, c.index); {
		case c.Name == "mark":
			r.Mark = cell
		case cell != "":
			values, fault := c.values(t, cell, r.Input)
			if err = cmp.Or(err, fault); values != nil {
				given[c.Name] = append(given[c.Name], values...)
			}
		}
	}
	if err != nil {
		return err
	}
	r.dropRivals(given)
	for _, c := range columns {
		if values, ok := given[c.Name]; ok {
			err = cmp.Or(err, r.set(c, values))
		}
	}
	if err == nil && r.Class != 0 && r.TargetBeta != 0 {
		return diag.Errorf(diag.ErrInvalid, "class", "give a class or a target-beta, not both")
	}
	return err
}

func (r *ScheduleRow) set(c scheduleColumn, values []string) (err error) {
	switch c.Name {
	case "class":
		r.Class, err = words.Field(c.Name, values[0], reliability.ParseClass)
	case "target-beta":
		r.TargetBeta, err = words.Field("target_beta", values[0], words.Within(unit.ParseRatio, 0.1, 10))
	default:
		err = r.Input.Set(c.Name, slices.DeleteFunc(slices.Clone(values), func(v string) bool { return c.List && v == none })...)
	}
	return err
}

// dropRivals clears the defaults that say in another way what the row's cells say.
func (r *ScheduleRow) dropRivals(given map[string][]string) {
	has := func(names ...string) bool {
		return slices.ContainsFunc(names, func(name string) bool { return given[name] != nil })
	}
	in := &r.Input
	if has("section") {
		in.Depth, in.Width, in.Tw, in.Tf, in.Radius, in.BottomWidth, in.BottomTf = "", "", "", "", "", "", ""
	}
	if has("depth", "width", "tw", "tf") {
		in.Section = ""
	}
	if has("steel") {
		in.Fy = ""
	}
	if has("fy") {
		in.Table31 = false
	}
	if has("supports") {
		in.Left, in.Right = "", ""
	}
	// One end alone would leave the other to be guessed.
	if has("left") && has("right") || has("left", "right") && words.Key(in.Supports) == "simple" {
		in.Supports = ""
	}
}
