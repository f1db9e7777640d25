package report

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
)

// pageTable is a table as the page sets it. Without a Head, each row starts with its name.
type pageTable struct {
	Head []pageCell
	Rows [][]pageCell
	// Long lets it run over the end of a page.
	Long bool
}

type pageCell struct {
	// Terms make up the text. Each of several stays on one line.
	Terms []string
	Class string
	// Link is the ID of a sheet, and Bar a percentage to draw beside the number.
	Link, Bar string
}

// longTable is about the number of rows that fill a page.
const longTable = 45

var (
	quantity = regexp.MustCompile(`^([<>] )?-?\d[\d.e+-]*( \S+| to \S+)?$`)
	// barScales gives the columns that have bars the value of a whole one.
	barScales = map[string]float64{"utilisation": 1, "σ/fy": 1, "share α²": 100}
)

func newPageTable(c columns) *pageTable {
	t, width := &pageTable{Long: len(c.rows) > longTable}, 0
	for _, row := range c.rows {
		width = max(width, len(row))
	}
	for _, row := range c.rows {
		cells := make([]pageCell, width)
		for j := range cells {
			cells[j].Terms = []string{""}
		}
		for j, text := range row {
			if text = strings.TrimSpace(words.OneLine(text)); row[0] == "given" || row[0] == "steps" {
				cells[j].Terms = strings.SplitAfter(text, ", ")
			} else {
				cells[j].Terms[0] = text
			}
			if text == "fails" || text == reliability.NotMet.String() {
				cells[j].Class = "over"
			}
		}
		t.Rows = append(t.Rows, cells)
	}
	if c.headed {
		t.Head, t.Rows = t.Rows[0], t.Rows[1:]
		for j := 1; j < width; j++ {
			t.setNumbers(j)
		}
	}
	return t
}

// setNumbers sets a column of quantities flush right.
func (t *pageTable) setNumbers(j int) {
	if name := t.Head[j].Terms[0]; name == "combination" || !slices.ContainsFunc(t.Rows, func(row []pageCell) bool { return quantity.MatchString(row[j].Terms[0]) }) {
		return
	}
	t.Head[j].Class = "n"
	whole := barScales[t.Head[j].Terms[0]]
	for _, row := range t.Rows {
		row[j].Class = "n"
		if value, err := strconv.ParseFloat(strings.TrimSuffix(row[j].Terms[0], " %"), 64); err == nil && whole > 0 {
			if row[j].Bar = formatFixed(100*min(value/whole, 1), 0); value > whole {
				row[j].Class = "n over"
			}
		}
	}
}
