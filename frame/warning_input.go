package frame

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/unit"
)

// This file warns of input that is possible, but more likely a mistake that makes a frame look safe.

// mostListed bounds the warnings of one kind.
const mostListed = 10

// warning returns a list of one diagnostic.
func warning(code, subject, format string, args ...any) []diag.Diagnostic {
	return []diag.Diagnostic{diag.New(code, subject, format, args...)}
}

var gravityCase = regexp.MustCompile(`(?i)dead|permanent|weight|gravity|snow|live|imposed`)

// upwardLoads catches gravity with the wrong sign: in all the loads, or in a case that is named for it.
func (s *structure) upwardLoads(v stiffness.Values) []diag.Diagnostic {
	lift := make([]float64, len(s.cases.names))
	var size float64
	add := func(loadCase int, x, y float64) {
		factor := v[stiffness.CaseIndex(loadCase)]
		lift[loadCase] += factor * y
		size += math.Abs(factor) * math.Hypot(x, y)
	}
	for _, l := range s.NodalLoads {
		add(l.LoadCase, l.X, l.Y)
	}
	for _, m := range s.Members {
		for _, l := range m.Loads {
			extent := l.Extent(m.Length)
			add(l.LoadCase, extent*(l.Along*m.Cos-l.Across*m.Sin), extent*(l.Along*m.Sin+l.Across*m.Cos))
		}
	}
	upward := func(subject, loads string, force float64) []diag.Diagnostic {
		return warning("upward-gravity", subject, "%s add up to %.4g kN upward: y points up, so gravity is negative", loads, force/unit.Kilonewton)
	}
	const rounding = 1e-9
	var total float64
	for i, name := range s.cases.names {
		if lift[i] > rounding*size && gravityCase.MatchString(name) {
			return upward(name, fmt.Sprintf("the loads of case %q", name), lift[i])
		}
		total += lift[i]
	}
	if total > size/2 {
		return upward("loads", "the loads", total)
	}
	return nil
}

// duplicateMembers catches a member that was written twice, and so doubles the strength there.
func (s *structure) duplicateMembers() []diag.Diagnostic {
	between := make(map[[2]int]string, len(s.Members))
	for _, m := range s.Members {
		ends := [2]int{min(m.Nodes[0], m.Nodes[1]), max(m.Nodes[0], m.Nodes[1])}
		if twin, ok := between[ends]; ok {
			return warning("duplicate-member", m.Name, "members %q and %q join the same two nodes, and share the load there", twin, m.Name)
		}
		between[ends] = m.Name
	}
	return nil
}

// missingJoints catches a node that lies on a member, or on another node, without being joined to it.
// The frame that is analysed is then not the one that was drawn.
func (s *structure) missingJoints(ctx context.Context) (warnings []diag.Diagnostic) {
	nodes, paired := s.source.Nodes, map[[2]int]bool{}
	for c := range s.Contacts(ctx) {
		switch node, pair := nodes[c.Node], [2]int{min(c.Node, c.End), max(c.Node, c.End)}; {
		case node.Separate:
		case c.End < 0:
			warnings = append(warnings, diag.New("node-on-member", node.Name, "node %q lies on member %q, %.4g m from its start, but is not joined to it: "+
				"divide the member there, or mark the node as separate if that is meant", node.Name, s.Members[c.Member].Name, c.Position))
		case !paired[pair] && !nodes[c.End].Separate:
			paired[pair] = true
			warnings = append(warnings, diag.New("coincident-nodes", nodes[pair[1]].Name, "nodes %q and %q coincide, but are not joined: "+
				"use one of them for both, or mark one as separate if that is meant", nodes[pair[0]].Name, nodes[pair[1]].Name))
		}
		if len(warnings) == mostListed {
			break
		}
	}
	return warnings
}

// unfinishedLoads catches the first load whose size or position was left at zero.
func (s *structure) unfinishedLoads() []diag.Diagnostic {
	empty := func(kind string, i int, on string) []diag.Diagnostic {
		return warning("load-zero", on, "%s load %d, on %q, is zero", kind, i+1, on)
	}
	for i, l := range s.source.PointLoads {
		switch force := l.X != 0 || l.Y != 0; {
		case force && l.Position == 0:
			return warning("load-position-zero", l.Member, "point load %d stands at the very start of member %q, and so does not bend it: "+
				"give its position, or make it a nodal load", i+1, l.Member)
		case !force && l.Moment == 0:
			return empty("point", i, l.Member)
		}
	}
	for i, l := range s.source.LineLoads {
		if l.X == 0 && l.Y == 0 && l.RiseX == 0 && l.RiseY == 0 {
			return empty("line", i, l.Member)
		}
	}
	for i, l := range s.source.NodalLoads {
		if l.X == 0 && l.Y == 0 && l.Moment == 0 {
			return empty("nodal", i, l.Node)
		}
	}
	return nil
}

// roughUtilisations returns each member's stress over its yield stress, at the ends and middles of its
// elements. It is NaN or +Inf for a member with no Fy or WelY.
func roughUtilisations(s *stiffness.Solver) []float64 {
	most := make([]float64, len(s.Members))
	for i, e := range s.Elements {
		ends, fy := s.Ends(i), s.Properties(s.Values, e.Member)[stiffness.OfFy]
		for _, xi := range []float64{0, 0.5, 1} {
			most[e.Member] = max(most[e.Member], s.Response(stiffness.Point{Element: i, Xi: xi, Side: stiffness.Inside(xi)}, ends).Stress/fy)
		}
	}
	return most
}

// lowStress catches loads in N that were meant in kN, or that were left out, in a solved frame.
func lowStress(s *stiffness.Solver) []diag.Diagnostic {
	const faint = 0.01
	switch most := slices.Max(roughUtilisations(s)); {
	case most == 0:
		return warning("no-stress", "loads", "no member is stressed: the frame has no loads, or they all stand on its supports")
	case most < faint:
		return warning("low-stress", "loads",
			"the stresses reach only about %.2g %% of the yield stress: check the units of the loads and the lengths", 100*most)
	}
	return nil
}

var weightCase = regexp.MustCompile(`(?i)dead|permanent|weight|gravity|^g`)

// omittedWeight catches a frame, solved to first order, that its own weight would stress much, though no load seems to hold it.
func (s *structure) omittedWeight(ctx context.Context, solver *stiffness.Solver) []diag.Diagnostic {
	const noted = 0.1 // of the yield stress
	if slices.ContainsFunc(s.cases.names, weightCase.MatchString) {
		return nil
	}
	weighed, err := newStructure(ctx, Frame{Nodes: s.source.Nodes, Members: s.source.Members, SelfWeight: true})
	if err != nil {
		return nil
	}
	values := append(stiffness.Values{0, 1}, solver.Values[s.PropertyIndex(0, 0):]...)
	mesh, err := stiffness.NewMesh(ctx, weighed.Structure, values, 0)
	if err != nil {
		return nil
	}
	alone := stiffness.NewSolver(ctx, mesh)
	if alone.Values = values; alone.Solve(stiffness.Theory{}) != stiffness.Solved {
		return nil
	}
	utilisations := roughUtilisations(alone)
	if most := slices.Max(utilisations); most > noted {
		name := s.Members[slices.Index(utilisations, most)].Name
		return warning("self-weight-omitted", name, "no load case is named for the frame's own weight, which would use %.0f %% of the yield stress of member %q", 100*most, name)
	}
	return nil
}

// replacedValues catches a variable that takes the place of a quite different value, as one
// distribution of Fy does in a frame of two grades.
func (r *randomValues) replacedValues(s *structure) (warnings []diag.Diagnostic) {
	medians := r.at(0)
	for _, property := range []Property{Fy, E, A, Iy, WelY} {
		lowest, highest := 0.8, 1.25
		if property == Fy {
			lowest, highest = 0.9, 1.5 // the nominal value is a low fractile
		}
		k := memberProperties[property][0]
		for i, m := range s.Members {
			index, written := s.PropertyIndex(i, k), m.Nominal[k]
			if ratio := medians[index] / written; r.setBy[index] != "" && written != 0 && (ratio < lowest || ratio > highest) {
				warnings = append(warnings, diag.New("variable-replaces-value", r.setBy[index],
					"variable %q replaces the %v of member %q with typically %.3g times its value: "+
						"give that member a variable of its own, or make this one relative", r.setBy[index], property, m.Name, ratio))
				break
			}
		}
	}
	return warnings
}

func (p *plan) warnOfInput(ctx context.Context) {
	s, joints := p.structure, p.missingJoints(ctx)
	p.misdrawn = len(joints) > 0
	p.warnings = slices.Concat(p.warnings, s.upwardLoads(p.random.at(0)), s.duplicateMembers(), p.random.replacedValues(s), joints, s.unfinishedLoads())
	heavy := stiffness.NewSolver(ctx, p.mesh)
	if heavy.Values = p.random.typical(s, rareLoad); heavy.Solve(stiffness.Theory{Imperfections: true}) != stiffness.Solved {
		return
	}
	var bows []diag.Diagnostic
	bows, p.tooStraight = s.smallBows(heavy, p.random.typical(s, characteristicBow))
	p.warnings = slices.Concat(p.warnings, lowStress(heavy), bows, omittedSway(heavy), s.omittedWeight(ctx, heavy))
}

// doubt returns the [reliability.Result.Doubt] of a criterion.
func (p *plan) doubt(c Criterion) [2]float64 {
	switch {
	case p.misdrawn:
		return [2]float64{0, 1}
	case c.Mode.includes(Yield) && len(p.tooStraight) > 0 && (c.Of == "" || slices.Contains(p.tooStraight, c.Of)):
		return [2]float64{1, 1}
	}
	return [2]float64{}
}
