package problem

import (
	"slices"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/tomltree"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// property is one value of a variable's key "property".
type property struct {
	word string
	id   frame.Property
	kind unit.Kind // zero for a factor
}

var properties = []property{
	{"load", frame.LoadFactor, 0}, {"sway", frame.Sway, unit.Angle}, {"bow", frame.Bow, unit.Length},
	{"fy", frame.Fy, unit.Stress}, {"e", frame.E, unit.Stress}, {"a", frame.A, unit.Area},
	{"iy", frame.Iy, unit.Inertia}, {"wel_y", frame.WelY, unit.SectionModulus}, {"section", frame.SectionFactor, 0},
}

func (d *frameDecoder) readVariables() {
	d.atMost(d.root.Get("variables"), maxVariables)
	for _, entry := range d.entries(d.root.Get("variables")) {
		if !d.is(entry, tomltree.Table) {
			return
		}
		acted := d.property(entry.Get("property"))
		v := frame.Variable{
			Name: entry.Key, Property: acted.id,
			Independent: d.flag(entry.Get("independent")), Relative: d.flag(entry.Get("relative")),
		}
		v.Of = d.targets(entry, acted.id)
		if entry.Get("load") != nil {
			d.readLoadModel(entry, v)
			continue
		}
		v.Dist = d.distribution(entry, d.measureFor(acted, v.Relative), "property", "on", "independent", "relative")
		d.Variables = append(d.Variables, v)
		d.sources[part{"Variables", len(d.Variables) - 1}] = entry
	}
}

// readLoadModel adds the factors of a load model. The file's loads are then characteristic values.
func (d *frameDecoder) readLoadModel(entry *node, v frame.Variable) {
	for _, factor := range d.loadModel(entry, 1, "on", "independent") {
		v.Name, v.Dist = factor.Name, factor.Dist
		d.Variables = append(d.Variables, v)
		d.sources[part{"Variables", len(d.Variables) - 1}] = entry
		v.Independent = false // the cases share their model factor
	}
}

func (d *frameDecoder) property(n *node) property {
	words := make([]string, len(properties))
	for i, p := range properties {
		words[i] = p.word
	}
	return properties[max(0, slices.Index(words, d.choice(n, "property", words...)))]
}

func (d *frameDecoder) measureFor(acted property, relative bool) measure {
	switch {
	case acted.kind == 0 || relative:
		return d.plain()
	case acted.id == frame.Sway:
		return measure{read: d.slope}
	}
	return d.measureOf(acted.kind)
}

// targets returns the load cases or the members on which a variable acts.
func (d *frameDecoder) targets(entry *node, acted frame.Property) []string {
	on := entry.Get("on")
	if acted != frame.LoadFactor {
		return d.selection(d.members, on)
	}
	if on != nil {
		return d.selection(d.cases, on)
	}
	if _, known := d.cases.index[entry.Key]; !known && d.err == nil {
		d.failf(entry, "a variable multiplies the load case of its own name unless it has the key property or on, but no load has case = %s%s",
			quote(entry.Key), hint(entry.Key, d.cases.names, "cases"))
	}
	return []string{entry.Key}
}

// fixedLoadsNote names the load cases that no variable multiplies, since a misspelt case looks just like one.
func (d *frameDecoder) fixedLoadsNote() []string {
	random := map[string]bool{}
	for _, v := range d.Variables {
		for _, name := range v.Of {
			random[name] = random[name] || v.Property == frame.LoadFactor
		}
	}
	fixed := slices.DeleteFunc(slices.Clone(d.cases.names), func(name string) bool { return random[name] })
	if len(d.Variables) == 0 || len(fixed) == 0 {
		return nil
	}
	return []string{"these load cases have no variable, and always act at their full value: " + table.List(fixed)}
}

func (d *frameDecoder) readLimits() {
	for _, entry := range oneOrList(d.root.Get("deflection_limit")) {
		d.table(entry, "on", "limit", "absolute")
		limit := frame.DeflectionLimit{
			Members: d.selection(d.members, d.need(entry, "on")), Absolute: d.flag(entry.Get("absolute")),
			SpanRatio: divisor(d.need(entry, "limit"), "L"),
		}
		if limit.SpanRatio == 0 {
			limit.Limit = d.positive(entry.Get("limit"), unit.Length)
		}
		d.Deflections = append(d.Deflections, limit)
		d.sources[part{"Deflections", len(d.Deflections) - 1}] = entry
	}
	for i, entry := range oneOrList(d.root.Get("drift_limit")) {
		d.table(entry, "name", "on", "relative_to", "limit")
		limit := frame.DriftLimit{
			Name: d.text(entry.Get("name")), Limit: d.positive(d.need(entry, "limit"), unit.Length),
			Nodes: d.sequence(d.nodes, d.need(entry, "on")), RelativeTo: d.sequence(d.nodes, entry.Get("relative_to")),
		}
		d.Drifts = append(d.Drifts, limit)
		d.sources[part{"Drifts", i}] = entry
	}
	targets := d.root.Get("targets")
	d.table(targets, "safety", "serviceability")
	d.SafetyTarget, d.ServiceabilityTarget = d.target(targets.Get("safety")), d.target(targets.Get("serviceability"))
}

// target reads a probability of failure or a reliability class.
func (d *frameDecoder) target(n *node) float64 {
	if n.Is(tomltree.String) {
		class, err := reliability.ParseClass(n.Text)
		d.check(n, err)
		return class.Pf()
	}
	pf := d.number(n)
	if n != nil && !(pf > 0 && pf < 1) {
		d.failf(n, `expected a probability of failure between 0 and 1, or a class such as "RC2", not %s`, describe(n))
	}
	return pf
}
