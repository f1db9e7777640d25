package problem

import (
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/unit"
)

// maxMembers is that of package frame, checked here before any work is done.
const maxMembers = 20_000

func (d *frameDecoder) readGeometry() {
	d.atMost(d.root.Get("nodes"), 2*maxMembers)
	d.atMost(d.root.Get("members"), maxMembers)
	specs := d.readGrid(d.root.Get("grid"))
	for _, entry := range d.entries(d.root.Get("nodes")) {
		d.readNode(entry)
	}
	for _, entry := range d.entries(d.root.Get("members")) {
		specs = d.readMember(entry, specs)
	}
	if len(specs) == 0 {
		d.failf(d.root, "a frame needs a [grid], or [nodes] and [members]")
	}
	shapes := d.readSections(d.root.Get("sections"))
	for i, spec := range specs {
		if d.err == nil {
			d.completeMember(&d.Frame.Members[i], spec, shapes)
		}
	}
}

// readGrid adds the nodes and members of a regular frame, and returns what it says of each member.
func (d *frameDecoder) readGrid(table *node) []memberSpec {
	if !d.table(table, "bays", "storeys", "base", "column", "beam") {
		return nil
	}
	grid := frame.Grid{Bays: d.lengths(d.need(table, "bays")), Storeys: d.lengths(d.need(table, "storeys")), Base: d.support(d.need(table, "base"))}
	column, beam := d.need(table, "column"), d.need(table, "beam")
	d.table(column, memberKeys...)
	d.table(beam, memberKeys...)
	built, err := grid.Frame()
	d.check(table, err)
	d.Frame.Nodes, d.Frame.Members = built.Nodes, built.Members
	for i, n := range built.Nodes {
		d.nodes.add(n.Name)
		d.sources[part{"Nodes", i}] = table
	}
	specs := make([]memberSpec, len(built.Members))
	for i, m := range built.Members {
		entry := beam
		if i < len(grid.Storeys)*(len(grid.Bays)+1) {
			entry = column
		}
		d.members.add(m.Name)
		d.sources[part{"Members", i}] = entry
		specs[i] = memberSpec{entry}
	}
	return specs
}

func (d *frameDecoder) lengths(n *node) []float64 {
	var lengths []float64
	for _, item := range oneOrList(n) {
		lengths = append(lengths, d.positive(item, unit.Length))
	}
	return lengths
}

// checkEntry checks the keys of a node or a member, and explains a name that TOML has cut at its dot.
func (d *frameDecoder) checkEntry(entry *node, keys ...string) bool {
	for _, item := range d.entries(entry) {
		if item.Is(tomltree.Table) && item.Key != "" && item.Key[0] >= '0' && item.Key[0] <= '9' {
			d.failf(item, "a name with a dot needs quotation marks: %s", quote(entry.Key+"."+item.Key))
		}
	}
	return d.table(entry, keys...)
}

// readNode adds a node or, for a name or pattern of those before it, changes them.
func (d *frameDecoder) readNode(entry *node) {
	if !d.checkEntry(entry, "x", "y", "support", "separate") {
		return
	}
	if _, known := d.nodes.index[entry.Key]; !known && !isPattern(entry.Key) {
		if d.root.Get("grid") != nil && entry.Get("x") == nil && entry.Get("y") == nil {
			d.failUnknown(d.nodes, entry, entry.Key)
		}
		d.newName(entry, entry.Key)
		d.need(entry, "x")
		d.need(entry, "y")
		d.nodes.add(entry.Key)
		d.Frame.Nodes = append(d.Frame.Nodes, frame.Node{Name: entry.Key})
	}
	x, y, support := d.quantity(entry.Get("x"), unit.Length), d.quantity(entry.Get("y"), unit.Length), d.support(entry.Get("support"))
	for _, name := range d.matching(d.nodes, entry, entry.Key) {
		n := &d.Frame.Nodes[d.nodes.index[name]]
		if entry.Get("x") != nil {
			n.X = x
		}
		if entry.Get("y") != nil {
			n.Y = y
		}
		if entry.Get("support") != nil {
			n.Support = support
		}
		if separate := entry.Get("separate"); separate != nil {
			n.Separate = d.flag(separate)
		}
		d.sources[part{"Nodes", d.nodes.index[name]}] = entry
	}
}

func (d *frameDecoder) support(n *node) frame.Support {
	if !n.Is(tomltree.Table) {
		named := map[string]frame.Support{"fixed": frame.Fixed(), "pinned": frame.Pinned(), "roller": frame.Roller()}
		return named[d.choice(n, "support", "fixed", "pinned", "roller", "free")]
	}
	d.table(n, "x", "y", "rotation", "angle")
	restraint := func(key string, kind unit.Kind) (held bool, spring float64) {
		word, spring := d.wordOrQuantity(n.Get(key), kind, "fixed", "free")
		return word == "fixed", spring
	}
	s := frame.Support{Angle: d.quantity(n.Get("angle"), unit.Angle)}
	s.HoldX, s.SpringX = restraint("x", unit.Stiffness)
	s.HoldY, s.SpringY = restraint("y", unit.Stiffness)
	s.HoldRotation, s.SpringRotation = restraint("rotation", unit.RotationalStiffness)
	return s
}
