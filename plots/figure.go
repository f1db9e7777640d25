package plots

import (
	"errors"
	"fmt"

	"gonum.org/v1/plot/vg"
)

// Figure is one chart. It sizes itself to hold its text.
type Figure struct {
	Title string
	X, Y  Axis
	// Series are drawn in order. More than seven take their colours from a ramp, so list them in a natural order.
	Series  []Series
	Targets []Target
	// Note is small print under the chart, such as the source of the data.
	Note string
	// Width and Height size the area within the axes, in points. Zero means 340 and 230. With a Width, the legend stands below.
	Width, Height float64

	// err is the fault in the data that the figure was made from.
	err error
	// underlay is what the figure draws on its axes besides its series.
	underlay *underlay
	// body replaces the axes and all on them.
	body func() (block, error)
	// keys are legend entries besides those of the series.
	keys []key
	// remarks are notes that the figure must carry to be honest.
	remarks []string
}

// Target is a line across a chart at a value to compare with.
type Target struct {
	Name  string
	Value float64
	// Vertical puts Value on the X axis instead of the Y axis.
	Vertical bool
}

// SideBySide returns the figures in one row. Only the Title and Note of the result apply.
func SideBySide(figures ...Figure) Figure { return arrange("row", row, figures) }

// Stacked is [SideBySide] in one column. Rows of figures stack into a grid.
func Stacked(figures ...Figure) Figure { return arrange("column", column, figures) }

func arrange(name string, join func(vg.Length, ...block) block, figures []Figure) Figure {
	const maxPanels = 6
	if len(figures) == 0 || len(figures) > maxPanels {
		return Figure{err: fmt.Errorf("a %s holds 1 to %d figures, not %d", name, maxPanels, len(figures))}
	}
	return Figure{body: func() (block, error) {
		panels := make([]block, len(figures))
		for i, figure := range figures {
			var err error
			if panels[i], err = figure.layOut(); err != nil {
				return block{}, fmt.Errorf("panel %d: %w", i+1, err)
			}
		}
		return join(18, panels...), nil
	}}
}

// layOut checks the figure and arranges its title, chart, legend and notes.
func (f Figure) layOut() (block, error) {
	if f.err != nil {
		return block{}, f.err
	}
	if f.body != nil {
		body, err := f.body()
		if err != nil {
			return block{}, err
		}
		return f.surround(body, 0, f.keys, f.remarks), nil
	}
	if len(f.Series) == 0 && f.underlay == nil {
		return block{}, errors.New("the figure has no data")
	}
	c, err := newChart(f)
	if err != nil {
		return block{}, err
	}
	return f.surround(c.block(), c.top(), c.keys(), c.remarks), nil
}

// surround adds the text around a body, whose drawing starts at headroom below its top.
func (f Figure) surround(body block, headroom vg.Length, keys []key, remarks []string) block {
	body = withLegend(body, headroom, keys, f.Width > 0)
	parts := []block{paragraph(titleText, f.Title, body.width), body}
	for _, remark := range remarks {
		parts = append(parts, paragraph(noteText, remark, body.width))
	}
	return column(5, append(parts, paragraph(noteText, f.Note, body.width))...)
}
