package problem

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

var memberKeys = []string{"section", "axis", "steel", "fy", "E", "bow", "start_joint", "end_joint", "tension_only"}

// memberSpec holds the entries that describe a member. A later one overrides an earlier one.
type memberSpec []*node

// get returns the latest value of any of the keys. Within an entry the first key wins.
func (s memberSpec) get(keys ...string) *node {
	for _, entry := range slices.Backward(s) {
		for _, key := range keys {
			if n := entry.Get(key); n != nil {
				return n
			}
		}
	}
	return nil
}

// readMember adds a member that has a start and an end. Any other entry changes those before it.
func (d *frameDecoder) readMember(entry *node, specs []memberSpec) []memberSpec {
	if !d.checkEntry(entry, append([]string{"start", "end"}, memberKeys...)...) {
		return specs
	}
	if entry.Get("start") != nil || entry.Get("end") != nil {
		if _, known := d.members.index[entry.Key]; known {
			d.failf(entry, "the grid already has this member; leave out start and end to change it")
		}
		d.newName(entry, entry.Key)
		start, end := d.need(entry, "start"), d.need(entry, "end")
		d.find(d.nodes, start)
		d.find(d.nodes, end)
		d.members.add(entry.Key)
		d.Frame.Members = append(d.Frame.Members, frame.Member{Name: entry.Key, Start: d.text(start), End: d.text(end)})
		specs = append(specs, nil)
	} else if d.root.Get("grid") == nil && !isPattern(entry.Key) {
		d.need(entry, "start")
	}
	for _, name := range d.matching(d.members, entry, entry.Key) {
		i := d.members.index[name]
		specs[i] = append(specs[i], entry)
		d.sources[part{"Members", i}] = entry
	}
	return specs
}

func (d *frameDecoder) completeMember(m *frame.Member, spec memberSpec, shapes map[string]shape) {
	if spec.get("section") == nil {
		d.need(spec[0], "section")
	}
	section := d.shape(spec.get("section"), shapes)
	weak := d.choice(spec.get("axis"), "axis", "strong", "weak") == "weak"
	d.sectionNames[m.Name] = d.text(spec.get("section")) + map[bool]string{true: ", weak axis"}[weak]
	m.Section = d.bent(section, spec.get("axis"), weak)
	if m.TensionOnly = d.flag(spec.get("tension_only")); !m.TensionOnly && section.properties != nil {
		d.need(section.properties, "Iy")
	}
	if fy := spec.get("fy", "steel"); fy != nil && fy.Key == "fy" {
		m.Fy = d.positive(fy, unit.Stress)
	}
	grade := cmp.Or(spec.get("steel"), d.root.Get("steel"))
	if grade != nil {
		d.applySteel(m, grade, section)
	}
	if e := spec.get("E"); e != nil {
		m.E = d.positive(e, unit.Stress)
	}
	m.StartJoint, m.EndJoint = d.joint(spec.get("start_joint")), d.joint(spec.get("end_joint"))
	if section.plates != nil && d.err == nil {
		m.Curve = bucklingCurve(section.plates, weak, m.Fy, d.text(grade))
	}
	m.Bow = d.bow(spec.get("bow"), m)
}

// bucklingCurve is that of EN 1993-1-1 Table 6.2, for the named grade or else for the yield stress.
func bucklingCurve(plates sections.Shape, weak bool, fy float64, gradeName string) check.BucklingCurve {
	grade, err := sections.LookupGrade(gradeName)
	if err != nil {
		grade = sections.CustomGrade(sections.Steel{Fy: fy})
	}
	y, z := check.EC3.BucklingCurves(plates, grade)
	if weak {
		return z
	}
	return y
}

// bow reads a length, a share of the member's own such as "L/300", or "ec3" for the equivalent bow of its buckling curve.
func (d *frameDecoder) bow(n *node, m *frame.Member) float64 {
	start, end := d.Frame.Nodes[d.nodes.index[m.Start]], d.Frame.Nodes[d.nodes.index[m.End]]
	length := math.Hypot(end.X-start.X, end.Y-start.Y)
	if ratio := divisor(n, "L"); ratio != 0 {
		return length / ratio
	}
	if !n.Is(tomltree.String) {
		return d.quantity(n, unit.Length)
	}
	sign, equivalent := map[string]float64{"ec3": 1, "-ec3": -1}[strings.ToLower(strings.TrimSpace(n.Text))]
	if !equivalent {
		return d.quantity(n, unit.Length)
	}
	if m.Curve == "" && !m.TensionOnly {
		d.failf(n, `a section that is given by its properties has no buckling curve, so give the bow of member %s as "L/200" or the like`, quote(m.Name))
	}
	bow, _ := frame.EquivalentBow(m.Curve, length) // Package frame reports a bad length.
	return sign * bow
}

// applySteel takes E from a grade, and Fy too unless it is set.
func (d *frameDecoder) applySteel(m *frame.Member, name *node, section shape) {
	grade, err := sections.LookupGrade(d.text(name))
	d.check(name, err)
	if section.plates == nil {
		if m.Fy == 0 {
			d.failf(name, "a grade's yield stress depends on thickness, so member %s, whose section is given by its properties, needs fy", quote(m.Name))
		}
		return
	}
	steel, err := grade.SteelOf(section.plates)
	d.check(name, err)
	m.Fy, m.E = cmp.Or(m.Fy, steel.Fy), steel.E
}

func (d *frameDecoder) joint(n *node) frame.Joint {
	word, stiffness := d.wordOrQuantity(n, unit.RotationalStiffness, "rigid", "hinge", "pinned")
	if n == nil || word == "rigid" {
		return frame.Joint{}
	}
	return frame.SemiRigid(stiffness)
}

// shape is a cross-section. It has no plates if it was given by its properties.
type shape struct {
	plates sections.Shape
	strong frame.Section
	// properties is the entry that gave those.
	properties *node
}

func (d *frameDecoder) newShape(at *node, plates sections.Shape) shape {
	strong, err := frame.SectionOf(plates, false)
	d.check(at, err)
	return shape{plates: plates, strong: strong}
}

// shape finds a section among the file's own, and then in the catalogue.
func (d *frameDecoder) shape(n *node, shapes map[string]shape) shape {
	name := d.text(n)
	if known, ok := shapes[name]; ok || d.err != nil {
		return known
	}
	plates, err := sections.LookupShape(name)
	if err != nil {
		if nearest := suggest.Hint(name, slices.Collect(maps.Keys(shapes))); nearest != "" {
			d.failf(n, "unknown section %s%s", quote(name), nearest)
		}
		d.check(n, err)
		return shape{}
	}
	shapes[name] = d.newShape(n, plates)
	return shapes[name]
}

func (d *frameDecoder) bent(section shape, axis *node, weak bool) frame.Section {
	if !weak {
		return section.strong
	}
	if section.plates == nil {
		d.failf(axis, "a section that is given by its properties has one axis only")
		return frame.Section{}
	}
	turned, err := frame.SectionOf(section.plates, true)
	d.check(axis, err)
	return turned
}

func (d *frameDecoder) readSections(table *node) map[string]shape {
	d.atMost(table, maxMembers)
	shapes := map[string]shape{}
	for _, entry := range d.entries(table) {
		if !d.is(entry, tomltree.Table) {
			break
		}
		if entry.Get("A") != nil || entry.Get("Iy") != nil {
			shapes[entry.Key] = d.sectionByProperties(entry)
		} else {
			shapes[entry.Key] = d.sectionByPlates(entry)
		}
	}
	return shapes
}

func (d *frameDecoder) sectionByProperties(entry *node) shape {
	d.table(entry, "A", "Iy", "Wel_y")
	return shape{properties: entry, strong: frame.Section{
		A:    d.positive(d.need(entry, "A"), unit.Area),
		Iy:   d.positive(entry.Get("Iy"), unit.Inertia),
		WelY: d.positive(entry.Get("Wel_y"), unit.SectionModulus),
	}}
}

func (d *frameDecoder) sectionByPlates(entry *node) shape {
	d.table(entry, "h", "b", "tw", "tf", "r", "bottom_b", "bottom_tf")
	size := func(n *node) float64 { return d.positive(n, unit.Length) }
	plates := sections.Section{
		Name: entry.Key,
		H:    size(d.need(entry, "h")), B: size(d.need(entry, "b")), Tw: size(d.need(entry, "tw")), Tf: size(d.need(entry, "tf")),
		R: d.quantity(entry.Get("r"), unit.Length), BottomB: size(entry.Get("bottom_b")), BottomTf: size(entry.Get("bottom_tf")),
	}
	plates.Welded = plates.R == 0
	return d.newShape(entry, plates)
}
