package plots

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// key is a legend entry. Its sample is painted on a small canvas of its own.
type key struct {
	name   string
	sample func(c draw.Canvas)
}

const (
	sampleWidth = 26
	sampleGap   = 5
	keyHeight   = 14
	// widestBeside is the widest legend that stands beside a chart rather than under it.
	widestBeside = 150
)

// swatch is the key of a filled area.
func swatch(name string, colour color.Color) key {
	return key{name, func(c draw.Canvas) {
		r := draw.Crop(c, 8, 0, 2.5, -2.5).Rectangle
		fillRectangle(c, colour, r)
		strokeRectangle(c, draw.LineStyle{Color: grey, Width: 0.4}, r)
	}}
}

func (k key) block(maxWidth vg.Length) block {
	const indent = sampleWidth + sampleGap
	name := tickText.shorten(k.name, maxWidth-indent)
	return block{indent + tickText.width(name), keyHeight, func(c draw.Canvas) {
		tickText.write(c, vg.Point{X: c.Min.X + indent, Y: c.Center().Y}, flushLeft, name)
		c.Max.X = c.Min.X + sampleWidth
		k.sample(c)
	}}
}

// withLegend puts the keys that have names outside the body: beside it where they fit, else in columns under it.
func withLegend(body block, headroom vg.Length, keys []key, below bool) block {
	const gap = 14
	var entries []block
	for _, k := range keys {
		if k.name != "" {
			entries = append(entries, k.block(body.width))
		}
	}
	if len(entries) == 0 {
		return body
	}
	legend := column(0, entries...)
	if !below && legend.width <= widestBeside && headroom+legend.height <= body.height {
		return row(12, body, legend.inset(0, headroom, 0, 0))
	}
	across := max(1, int((body.width+gap)/(legend.width+gap)))
	down := (len(entries) + across - 1) / across
	var columns []block
	for first := 0; first < len(entries); first += down {
		columns = append(columns, column(0, entries[first:min(first+down, len(entries))]...))
	}
	legend = row(gap, columns...)
	return column(5, body, legend.inset(max(0, body.width-legend.width)/2, 0, 0, 0))
}
