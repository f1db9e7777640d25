package paper

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// table is a section as text. Its first line is the header, and empty columns are left out.
type table struct {
	lines   [][]string
	numeric []bool
}

// reasons say why results differ from the printed ones. Each is numbered once, however many rows cite it.
type reasons []string

func (r *reasons) cite(reason string) string {
	if reason == "" {
		return ""
	}
	if !slices.Contains(*r, reason) {
		*r = append(*r, reason)
	}
	return fmt.Sprintf("(%d)", slices.Index(*r, reason)+1)
}

func (r reasons) footnotes() (lines []string) {
	for i, reason := range r {
		lines = append(lines, fmt.Sprintf("(%d) %s", i+1, reason))
	}
	return lines
}

func (s section) table(why *reasons) table {
	t := table{
		lines:   [][]string{{"Result", "Unit", "Printed", "Ours", "Difference", "Why"}},
		numeric: []bool{false, false, true, true, true, false},
	}
	for _, row := range s.rows {
		var printed, difference string
		if row.Printed != 0 {
			printed, difference = decimal(row.Printed, 6), percentage(row.Ours/row.Printed-1)
		}
		t.lines = append(t.lines, []string{row.Label, row.Unit, printed, ours(row.Ours), difference, why.cite(row.Reason)})
	}
	for column := len(t.numeric) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(t.lines[1:], func(line []string) bool { return line[column] != "" }) {
			t.numeric = slices.Delete(t.numeric, column, column+1)
			for i, line := range t.lines {
				t.lines[i] = slices.Delete(line, column, column+1)
			}
		}
	}
	if len(s.rows) == 0 {
		t.lines = nil
	}
	return t
}

// ours writes four significant digits, or three of a small probability.
func ours(x float64) string {
	switch size := math.Abs(x); {
	case size > 0 && size < 0.01:
		return decimal(x, 3)
	case size >= 1000 || size == 0:
		return strconv.FormatFloat(x, 'f', 0, 64)
	}
	return strings.TrimSuffix(fmt.Sprintf("%#.4g", x), ".")
}

// decimal writes a small number with an exponent and the digits, and any other in full.
func decimal(x float64, digits int) string {
	if math.Abs(x) >= 0.01 {
		return strconv.FormatFloat(x, 'f', -1, 64)
	}
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', digits-1, 64), "e-")
	if digits > 3 {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	return mantissa + "e-" + strings.TrimPrefix(exponent, "0")
}

func percentage(share float64) string {
	if math.Abs(share) < 0.0005 {
		return "0.0 %"
	}
	return fmt.Sprintf("%+.1f %%", 100*share)
}

// padded returns the cells with the columns aligned. tabwriter cannot set some left and some right.
func (t table) padded() [][]string {
	widths := make([]int, len(t.numeric))
	for _, line := range t.lines {
		for column, cell := range line {
			widths[column] = max(widths[column], utf8.RuneCountInString(cell))
		}
	}
	lines := make([][]string, len(t.lines))
	for i, line := range t.lines {
		for column, cell := range line {
			width := widths[column]
			if !t.numeric[column] {
				width = -width
			}
			lines[i] = append(lines[i], fmt.Sprintf("%*s", width, cell))
		}
	}
	return lines
}

func (r *Report) writeText(w io.Writer, title string) {
	fmt.Fprintln(w, title)
	for _, s := range r.sections {
		fmt.Fprintln(w)
		if s.heading != "" {
			fmt.Fprintln(w, s.heading)
		}
		var why reasons
		t := s.table(&why)
		for _, line := range t.padded() {
			fmt.Fprintln(w, strings.TrimRight("  "+strings.Join(line, "  "), " "))
		}
		for _, footnote := range append(why.footnotes(), s.notes...) {
			fmt.Fprintln(w, "  "+footnote)
		}
	}
}

func (r *Report) writeJSON(w io.Writer) error {
	values := map[string]*float64{}
	for id, row := range r.Rows() {
		values[id] = nil
		if !math.IsInf(row.Ours, 0) {
			values[id] = &row.Ours
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(values)
}
