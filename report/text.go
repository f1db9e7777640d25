package report

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/steelrel/steelrel/internal/words"
)

// columns gathers the rows of a table with aligned columns.
type columns struct {
	rows   [][]string
	headed bool
}

// head starts the table with the headings of its columns.
func (c *columns) head(cells ...string) { c.rows, c.headed = [][]string{cells}, true }

func (c *columns) add(cells ...string) { c.rows = append(c.rows, cells) }

// write prints the table, indented by two spaces.
func (c *columns) write(w io.Writer) {
	if s, ok := w.(*sheet); ok {
		s.add(part{Table: newPageTable(*c)})
		return
	}
	var text strings.Builder
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range c.rows {
		for _, cell := range row {
			fmt.Fprint(aligned, words.OneLine(cell), "\t")
		}
		fmt.Fprintln(aligned)
	}
	_ = aligned.Flush() // a strings.Builder never fails
	for line := range strings.Lines(text.String()) {
		fmt.Fprintln(w, strings.TrimRight("  "+line, " \n"))
	}
}

// writeList prints a heading and its items after an empty line, or nothing when there are none.
func writeList(w io.Writer, heading string, items []string) {
	if len(items) == 0 {
		return
	}
	fmt.Fprintf(w, "\n%s\n", heading)
	if s, ok := w.(*sheet); ok {
		s.addList(items)
		return
	}
	for _, item := range items {
		fmt.Fprintf(w, "  - %s\n", words.OneLine(item))
	}
}

// formatPf shows a probability to four figures, as 8.410e-6 or 0.07865.
func formatPf(pf float64) string {
	if pf == 0 || pf >= 0.01 {
		return strconv.FormatFloat(pf, 'g', 4, 64)
	}
	return strings.Replace(strconv.FormatFloat(pf, 'e', 3, 64), "e-0", "e-", 1)
}

// formatFixed shows x with the given decimals, and no minus sign on a zero.
func formatFixed(x float64, decimals int) string {
	text := strconv.FormatFloat(x, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

// formatCount shows n in groups of three digits, as 10 000 000.
func formatCount(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0 && n >= 10_000; i -= 3 {
		digits = digits[:i] + " " + digits[i:]
	}
	return digits
}

// writeTitle prints a file's title and an empty line, or nothing when it has none.
func writeTitle(w io.Writer, title string) {
	if title != "" {
		fmt.Fprintf(w, "%s\n\n", words.OneLine(title))
	}
}

// figures shows four significant figures, without an exponent where tables have none.
func figures(x float64) string {
	text := strconv.FormatFloat(x, 'g', 4, 64)
	if size := math.Abs(x); size >= 9999 && size < 1e12 {
		rounded, _ := strconv.ParseFloat(text, 64)
		return strconv.FormatFloat(rounded, 'f', 0, 64)
	}
	return text
}

// formatUtilisation adds decimals where three would show a failing beam as 1.000.
func formatUtilisation(utilisation float64) string {
	if utilisation > 1 && utilisation < 1.0005 {
		return formatFixed(utilisation, 6)
	}
	return formatFixed(utilisation, 3)
}

// text returns what write prints.
func text(write func(io.Writer)) string {
	var page strings.Builder
	write(&page)
	return page.String()
}
