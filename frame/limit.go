package frame

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/plausible"
)

// DeflectionLimit bounds the deflection of members, in either direction. Give Limit or SpanRatio.
type DeflectionLimit struct {
	// Members names them. Empty means all.
	Members []string
	// Limit is in metres.
	Limit float64
	// SpanRatio sets the limit to each member's length divided by it: 250 for L/250.
	SpanRatio float64
	// Absolute measures the whole displacement across the member, in place of that from the line
	// between its ends. A cantilever needs it, and so does a span made of several members.
	Absolute bool
}

// DriftLimit bounds the horizontal displacement of nodes, in either direction.
type DriftLimit struct {
	// Name tells it from the others. Empty means "drift 1", "drift 2" and so on.
	Name string
	// Nodes names them. It fails when any of them moves too far.
	Nodes []string
	// RelativeTo, if set, names for each node the one from which its displacement is measured, as for a storey.
	RelativeTo []string
	// Limit is in metres.
	Limit float64
}

var limitRange = plausible.Range{Min: 1e-9, Max: 5, SI: "m", Likely: []plausible.Unit{{Symbol: "mm", Size: 1e-3}}}

func (p *plan) addDeflections() error {
	limited, continued := make([]bool, len(p.mesh.Members)), p.mesh.UnsupportedNodes()
	var doubtful []string
	for k, limit := range p.Deflections {
		for _, name := range orElse(limit.Members, p.memberNames.names) {
			i, err := p.memberNames.find(name)
			if err = cmp.Or(err, limit.check()); err != nil {
				return inPart(err, "Deflections", k, "deflection limit %d", k+1)
			}
			if limited[i] {
				return inPart(invalid("deflection limit", "member %q has two deflection limits", name), "Deflections", k, "")
			}
			limited[i] = true
			m := &p.mesh.Members[i]
			p.addGroup(stiffness.Group{
				Effect: stiffness.Deflection, Name: name, Member: i, Stations: p.groups[i].Stations, Between: p.groups[i].Between,
				Limit: cmp.Or(limit.Limit, m.Length/limit.SpanRatio), Absolute: limit.Absolute,
			})
			if !limit.Absolute && (continued[m.Nodes[0]] || continued[m.Nodes[1]]) {
				doubtful = append(doubtful, name)
			}
		}
	}
	if len(doubtful) > 0 {
		p.warnings = append(p.warnings, diag.New("deflection-from-chord", doubtful[0],
			"the deflection of member %q is measured from the line between its ends, "+
				"though one end has nothing under it; a cantilever or a divided span needs an absolute limit", doubtful[0]))
	}
	return nil
}

func (l DeflectionLimit) check() error {
	switch {
	case (l.Limit == 0) == (l.SpanRatio == 0):
		return invalid("limit", "the limit is %g m and the span ratio %g, but exactly one must be given", l.Limit, l.SpanRatio)
	case l.Limit != 0:
		return limitRange.Check("limit", l.Limit)
	case !(l.SpanRatio >= 1 && l.SpanRatio < 1e9):
		return invalid("span ratio", "the span ratio is %g, but must be a number such as 250, for L/250", l.SpanRatio)
	}
	return nil
}

func (p *plan) addDrifts() error {
	names, nodes := newDirectory("drift limit"), 0
	for k, limit := range p.Drifts {
		if nodes += len(limit.Nodes); nodes > maxChecks {
			return unsupported("nodes", "the drift limits name more nodes than the limit of %d", maxChecks)
		}
		g := stiffness.Group{Effect: stiffness.Drift, Name: cmp.Or(limit.Name, fmt.Sprintf("drift %d", k+1)), Limit: limit.Limit}
		if err := names.add(g.Name); err != nil {
			return inPart(err, "Drifts", k, "")
		}
		var err error
		if g.Drifts, err = p.drifts(limit); err != nil {
			return inPart(err, "Drifts", k, "drift limit %q", g.Name)
		}
		p.addGroup(g)
	}
	return nil
}

func (p *plan) drifts(limit DriftLimit) (drifts []sparse.Vector, err error) {
	if len(limit.Nodes) == 0 || len(limit.RelativeTo) > 0 && len(limit.RelativeTo) != len(limit.Nodes) {
		return nil, invalid("nodes", "it names %d nodes and %d to measure from, but needs a node, and as many to measure from or none",
			len(limit.Nodes), len(limit.RelativeTo))
	}
	for _, name := range slices.Concat(limit.Nodes, limit.RelativeTo) {
		node, err := p.nodeNames.find(name)
		if err != nil {
			return nil, err
		}
		drifts = append(drifts, p.mesh.Motions[node].X)
	}
	for k, name := range limit.RelativeTo {
		if name == limit.Nodes[k] {
			return nil, invalid("nodes", "node %q is measured from itself", name)
		}
		drifts[k] = drifts[k].Plus(-1, drifts[len(limit.Nodes)+k])
	}
	return drifts[:len(limit.Nodes)], limitRange.Check("limit", limit.Limit)
}
