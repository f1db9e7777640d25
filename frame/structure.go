package frame

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// structure is a frame that has been checked, with the names of its parts.
type structure struct {
	*stiffness.Structure
	source                        Frame
	nodeNames, memberNames, cases *directory
}

func newStructure(ctx context.Context, f Frame) (*structure, error) {
	if err := cmp.Or(f.checkSize(), inPart(checkSway(f.Sway), "Sway", 0, "")); err != nil {
		return nil, err
	}
	s := &structure{
		Structure: &stiffness.Structure{Sway: f.Sway}, source: f,
		nodeNames: newDirectory("node"), memberNames: newDirectory("member"), cases: newDirectory("load case"),
	}
	for i, node := range f.Nodes {
		if err := s.nodeNames.add(node.Name); err != nil {
			return nil, inPart(err, "Nodes", i, "")
		}
		if err := node.check(); err != nil {
			return nil, inPart(err, "Nodes", i, "node %q", node.Name)
		}
		on := node.Support
		s.Nodes = append(s.Nodes, stiffness.Node{
			X: node.X, Y: node.Y, Angle: on.Angle,
			Held: [3]bool{on.HoldX, on.HoldY, on.HoldRotation}, Springs: [3]float64{on.SpringX, on.SpringY, on.SpringRotation},
		})
	}
	for i, m := range f.Members {
		if err := s.memberNames.add(m.Name); err != nil {
			return nil, inPart(err, "Members", i, "")
		}
		if err := s.addMember(m); err != nil {
			return nil, inPart(err, "Members", i, "member %q", m.Name)
		}
	}
	if err := s.addLoads(f); err != nil {
		return nil, err
	}
	s.Cases = len(s.cases.names)
	free, err := s.Mechanism(ctx)
	if free != nil {
		return nil, s.mechanismError(free)
	}
	return s, err
}

func (s *structure) mechanismError(free *stiffness.Mechanism) error {
	return &MechanismError{Node: s.nodeNames.names[free.Node], Motion: [...]string{"move along X", "move along Y", "rotate"}[free.Direction]}
}

func (s *structure) addMember(m Member) error {
	start, startErr := s.nodeNames.find(m.Start)
	end, endErr := s.nodeNames.find(m.End)
	if err := cmp.Or(startErr, endErr); err != nil {
		return err
	}
	dx, dy := s.Nodes[end].X-s.Nodes[start].X, s.Nodes[end].Y-s.Nodes[start].Y
	length := math.Hypot(dx, dy)
	if err := m.check(length); err != nil {
		return err
	}
	if m.TensionOnly {
		m.StartJoint, m.EndJoint = Hinge(), Hinge()
	}
	s.Members = append(s.Members, stiffness.Member{
		Name: m.Name, Nodes: [2]int{start, end}, Joints: [2]stiffness.Joint{m.StartJoint.resolved(), m.EndJoint.resolved()},
		Length: length, Cos: dx / length, Sin: dy / length, Nominal: m.properties(), TensionOnly: m.TensionOnly,
	})
	return nil
}

func (s *structure) addLoads(f Frame) error {
	for i, load := range f.NodalLoads {
		node, err := s.nodeNames.find(load.Node)
		if err = cmp.Or(err, checkFinite("a component", load.X, load.Y, load.Moment)); err != nil {
			return inPart(err, "NodalLoads", i, "nodal load %d", i+1)
		}
		s.NodalLoads = append(s.NodalLoads, stiffness.NodalLoad{Node: node, LoadCase: s.cases.intern(load.Case), X: load.X, Y: load.Y, Moment: load.Moment})
	}
	for i, load := range f.LineLoads {
		if err := s.addLineLoad(load); err != nil {
			return inPart(err, "LineLoads", i, "line load %d", i+1)
		}
	}
	for i, load := range f.PointLoads {
		if err := s.addPointLoad(load); err != nil {
			return inPart(err, "PointLoads", i, "point load %d", i+1)
		}
	}
	if f.SelfWeight {
		s.addSelfWeight()
	}
	return nil
}

// weight returns a member's weight in N/m.
func weight(m *stiffness.Member) float64 {
	return sections.Density * unit.StandardGravity * m.Nominal[stiffness.OfA]
}

func (s *structure) addSelfWeight() {
	loadCase := s.cases.intern(SelfWeightCase)
	for i := range s.Members {
		m := &s.Members[i]
		if !m.TensionOnly {
			addLoad(m, beamcolumn.Load{Kind: beamcolumn.Uniform, To: 1}, loadCase, 0, -weight(m), Global)
			continue
		}
		for _, node := range m.Nodes {
			s.NodalLoads = append(s.NodalLoads, stiffness.NodalLoad{Node: node, LoadCase: loadCase, Y: -weight(m) * m.Length / 2})
		}
	}
}

func (s *structure) loadedMember(name string, axes, lastAxes Axes, components ...float64) (*stiffness.Member, error) {
	i, err := s.memberNames.find(name)
	if err = cmp.Or(err, checkFinite("a component", components...)); err != nil {
		return nil, err
	}
	if axes < Global || axes > lastAxes {
		return nil, invalid("axes", "its axes are %d, but must be global, local or, for a line load, projected", axes)
	}
	if s.Members[i].TensionOnly {
		return nil, unsupported("member", "member %q is tension-only, and so cannot bend: put the load on its nodes", name)
	}
	if len(s.Members[i].Loads) >= maxLoadsPerMember {
		return nil, unsupported("loads", "member %q carries more loads than the limit of %d", name, maxLoadsPerMember)
	}
	return &s.Members[i], nil
}

func (s *structure) addLineLoad(load LineLoad) error {
	m, err := s.loadedMember(load.Member, load.Axes, Projected, load.X, load.Y, load.RiseX, load.RiseY)
	if err != nil {
		return err
	}
	from, fromErr := shareOf(m, load.From)
	to, toErr := shareOf(m, cmp.Or(load.To, m.Length))
	if err := cmp.Or(fromErr, toErr); err != nil {
		return err
	}
	if from >= to {
		return invalid("position", "it runs from %g m to %g m of member %q, but must end after it begins", load.From, to*m.Length, m.Name)
	}
	loadCase := s.cases.intern(load.Case)
	addLoad(m, beamcolumn.Load{Kind: beamcolumn.Uniform, From: from, To: to}, loadCase, load.X, load.Y, load.Axes)
	addLoad(m, beamcolumn.Load{Kind: beamcolumn.Ramp, From: from, To: to}, loadCase, load.RiseX, load.RiseY, load.Axes)
	return nil
}

func (s *structure) addPointLoad(load PointLoad) error {
	m, err := s.loadedMember(load.Member, load.Axes, Local, load.X, load.Y, load.Moment)
	if err != nil {
		return err
	}
	at, err := shareOf(m, load.Position)
	if err != nil {
		return err
	}
	loadCase := s.cases.intern(load.Case)
	addLoad(m, beamcolumn.Load{Kind: beamcolumn.Force, From: at, To: at}, loadCase, load.X, load.Y, load.Axes)
	addLoad(m, beamcolumn.Load{Kind: beamcolumn.Couple, From: at, To: at}, loadCase, 0, load.Moment, Local)
	return nil
}

// shareOf turns a distance from the start into a share of the length.
func shareOf(m *stiffness.Member, distance float64) (float64, error) {
	share := distance / m.Length
	if !(share >= -beamcolumn.SamePlace && share <= 1+overhang) {
		return 0, invalid("position", "the position %g m is off member %q, which is %g m long", distance, m.Name, m.Length)
	}
	switch {
	case share < beamcolumn.SamePlace:
		return 0, nil
	case share > 1-beamcolumn.SamePlace:
		return 1, nil
	}
	return share, nil
}

func addLoad(m *stiffness.Member, p beamcolumn.Load, loadCase int, x, y float64, axes Axes) {
	if axes == Projected {
		x, y = x*math.Abs(m.Sin), y*math.Abs(m.Cos)
	}
	if axes != Local {
		x, y = x*m.Cos+y*m.Sin, y*m.Cos-x*m.Sin
	}
	if x != 0 || y != 0 {
		m.Loads = append(m.Loads, stiffness.MemberLoad{Load: p, LoadCase: loadCase, Across: y, Along: x})
	}
}

func (m Member) properties() [6]float64 {
	if m.TensionOnly {
		// It never bends, so a round bar's properties serve where it has none.
		radius := math.Sqrt(max(m.Section.A, 0) / math.Pi)
		m.Section.Iy, m.Section.WelY = cmp.Or(m.Section.Iy, m.Section.A*radius*radius/4), cmp.Or(m.Section.WelY, m.Section.A*radius/4)
		m.Bow = 0
	}
	return [...]float64{cmp.Or(m.E, defaultE), m.Section.A, m.Section.Iy, m.Section.WelY, m.Fy, m.Bow}
}

func (j Joint) resolved() stiffness.Joint {
	return stiffness.Joint{Hinged: j.Released && j.Stiffness == 0, Stiffness: j.Stiffness}
}
