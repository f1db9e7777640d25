package stiffness

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
)

// Structure is a frame that has been checked, with its names resolved and its loads in members' axes.
type Structure struct {
	Nodes      []Node
	Members    []Member
	NodalLoads []NodalLoad
	Sway       float64
	// Cases is the number of load cases.
	Cases int
}

// Node is a joint and its support. Held and Springs are along the support's X and Y, and against rotation.
type Node struct {
	X, Y    float64
	Held    [3]bool
	Springs [3]float64
	// Angle turns the support's axes.
	Angle float64
}

// Supported reports whether anything resists movement along the support's X (0) or Y (1), or rotation (2).
func (n Node) Supported(direction int) bool { return n.Held[direction] || n.Springs[direction] > 0 }

// Member is a prismatic bar between two nodes.
type Member struct {
	Name             string
	Nodes            [2]int
	Joints           [2]Joint
	Length, Cos, Sin float64
	// Nominal holds its properties as written, in the order from OfE to OfBow.
	Nominal [propertiesPerMember]float64
	Loads   []MemberLoad
	// TensionOnly makes it a tie, which has two hinges, and no loads or bow.
	TensionOnly bool
}

// Joint connects a member's end to its node: by a hinge, by a spring if it has a stiffness, or else rigidly.
type Joint struct {
	Hinged    bool
	Stiffness float64
}

// NodalLoad is a force and a couple on a node, in the frame's axes.
type NodalLoad struct {
	Node, LoadCase int
	X, Y, Moment   float64
}

// MemberLoad is a load between two shares of a member's length. Across and Along are in N for a
// force, Nm for a couple and N/m for the rest.
type MemberLoad struct {
	beamcolumn.Load
	LoadCase      int
	Across, Along float64
}

// Extent turns the load's intensity into its resultant force.
func (l MemberLoad) Extent(length float64) float64 {
	switch l.Kind {
	case beamcolumn.Force:
		return 1
	case beamcolumn.Uniform:
		return (l.To - l.From) * length
	case beamcolumn.Ramp:
		return (l.To - l.From) * length / 2
	}
	return 0
}

// UnsupportedNodes reports the nodes with no support at which all members lie in one line.
func (s *Structure) UnsupportedNodes() []bool {
	const inLine = 0.01 // radians, which allows for rounded coordinates
	unsupported, first := make([]bool, len(s.Nodes)), make([]*Member, len(s.Nodes))
	for i, node := range s.Nodes {
		unsupported[i] = !node.Supported(0) && !node.Supported(1)
	}
	for i := range s.Members {
		m := &s.Members[i]
		for _, node := range m.Nodes {
			first[node] = cmp.Or(first[node], m)
			unsupported[node] = unsupported[node] && math.Abs(first[node].Cos*m.Sin-first[node].Sin*m.Cos) < inLine
		}
	}
	return unsupported
}
