package problem

import (
	"slices"
	"strings"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/unit"
)

func (d *frameDecoder) readLoads() {
	for _, entry := range oneOrList(d.root.Get("nodal_load")) {
		d.readNodalLoad(entry)
	}
	for _, entry := range oneOrList(d.root.Get("line_load")) {
		d.readLineLoad(entry)
	}
	for _, entry := range oneOrList(d.root.Get("point_load")) {
		d.readPointLoad(entry)
	}
}

// checkLoad checks a load's keys. It needs one of its components at least.
func (d *frameDecoder) checkLoad(entry *node, components []string, others ...string) {
	d.table(entry, slices.Concat([]string{"case", "on"}, components, others)...)
	if !slices.ContainsFunc(components, func(key string) bool { return entry.Get(key) != nil }) {
		d.failf(entry, "a load needs one or more of the keys %s", strings.Join(components, ", "))
	}
}

// loadCase names the case of a load on one node or member, for whose name {} stands.
func (d *frameDecoder) loadCase(entry *node, target string) string {
	n := entry.Get("case")
	if n == nil {
		return ""
	}
	if d.newName(n, d.text(n)); d.err != nil {
		return ""
	}
	name := strings.ReplaceAll(n.Text, "{}", target)
	d.newName(n, name)
	if other, ok := d.caseSpellings[nameKey(name)]; ok && other != name && !strings.Contains(n.Text, "{}") {
		d.failf(n, "the load cases %s and %s differ only in capitals or spaces; spell them alike, or apart", quote(other), quote(name))
	}
	d.caseSpellings[nameKey(name)] = name
	d.cases.add(name)
	return name
}

func (d *frameDecoder) readNodalLoad(entry *node) {
	d.checkLoad(entry, []string{"x", "y", "moment"})
	load := frame.NodalLoad{
		X: d.quantity(entry.Get("x"), unit.Force), Y: d.quantity(entry.Get("y"), unit.Force),
		Moment: d.quantity(entry.Get("moment"), unit.Moment),
	}
	for _, name := range d.selection(d.nodes, d.need(entry, "on")) {
		load.Node, load.Case = name, d.loadCase(entry, name)
		d.Frame.NodalLoads = append(d.Frame.NodalLoads, load)
		d.sources[part{"NodalLoads", len(d.Frame.NodalLoads) - 1}] = entry
	}
}

func (d *frameDecoder) readLineLoad(entry *node) {
	d.checkLoad(entry, []string{"x", "y"}, "from", "to", "axes")
	load := frame.LineLoad{
		From: d.quantity(entry.Get("from"), unit.Length), To: d.positive(entry.Get("to"), unit.Length),
		Axes: d.axes(entry.Get("axes"), "global", "local", "projected"),
	}
	load.X, load.RiseX = d.intensity(entry.Get("x"))
	load.Y, load.RiseY = d.intensity(entry.Get("y"))
	for _, name := range d.selection(d.members, d.need(entry, "on")) {
		load.Member, load.Case = name, d.loadCase(entry, name)
		d.Frame.LineLoads = append(d.Frame.LineLoads, load)
		d.sources[part{"LineLoads", len(d.Frame.LineLoads) - 1}] = entry
	}
}

// intensity reads a uniform line load, or the pair at the ends of one that varies.
func (d *frameDecoder) intensity(n *node) (start, rise float64) {
	if !n.Is(tomltree.Array) {
		return d.quantity(n, unit.LineLoad), 0
	}
	ends := d.tuple(n, "start", "end")
	start = d.quantity(ends[0], unit.LineLoad)
	return start, d.quantity(ends[1], unit.LineLoad) - start
}

func (d *frameDecoder) readPointLoad(entry *node) {
	d.checkLoad(entry, []string{"x", "y", "moment"}, "at", "axes")
	load := frame.PointLoad{
		Position: d.quantity(d.need(entry, "at"), unit.Length),
		X:        d.quantity(entry.Get("x"), unit.Force), Y: d.quantity(entry.Get("y"), unit.Force),
		Moment: d.quantity(entry.Get("moment"), unit.Moment),
		Axes:   d.axes(entry.Get("axes"), "global", "local"),
	}
	for _, name := range d.selection(d.members, d.need(entry, "on")) {
		load.Member, load.Case = name, d.loadCase(entry, name)
		d.Frame.PointLoads = append(d.Frame.PointLoads, load)
		d.sources[part{"PointLoads", len(d.Frame.PointLoads) - 1}] = entry
	}
}

func (d *frameDecoder) axes(n *node, choices ...string) frame.Axes {
	return map[string]frame.Axes{"local": frame.Local, "projected": frame.Projected}[d.choice(n, "axes", choices...)]
}
