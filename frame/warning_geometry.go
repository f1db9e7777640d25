package frame

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

const (
	// touching is the share of a member's length within which a node lies on it. It allows for
	// coordinates that were rounded to the millimetre.
	touching = 1e-3
	// mostListed bounds the warnings of one kind.
	mostListed = 10
)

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
	// A node at the end of a very short member is near what that is joined to, and rightly so.
	reach := slices.Repeat([]float64{math.Inf(1)}, len(s.Nodes))
	for _, m := range s.Members {
		for _, node := range m.Nodes {
			reach[node] = min(reach[node], m.Length/2)
		}
	}
	index, names, paired := newNodeIndex(s.Nodes), s.nodeNames.names, map[[2]int]bool{}
	for _, m := range s.Members {
		start, gap := s.Nodes[m.Nodes[0]], touching*m.Length
		for _, i := range index.near(start, s.Nodes[m.Nodes[1]], gap) {
			dx, dy, within := s.Nodes[i].X-start.X, s.Nodes[i].Y-start.Y, min(gap, reach[i])
			along, across := dx*m.Cos+dy*m.Sin, dy*m.Cos-dx*m.Sin
			if math.Abs(across) > within || along < -within || along > m.Length+within || slices.Contains(m.Nodes[:], i) || s.source.Nodes[i].Separate {
				continue
			}
			end := m.Nodes[int(math.Round(along/m.Length))]
			switch pair := [2]int{min(i, end), max(i, end)}; {
			case min(along, m.Length-along) > within:
				warnings = append(warnings, diag.New("node-on-member", names[i], "node %q lies on member %q, %.4g m from its start, but is not joined to it: "+
					"divide the member there, or mark the node as separate if that is meant", names[i], m.Name, along))
			case !paired[pair] && !s.source.Nodes[end].Separate:
				paired[pair] = true
				warnings = append(warnings, diag.New("coincident-nodes", names[pair[1]], "nodes %q and %q coincide, but are not joined: "+
					"use one of them for both, or mark one as separate if that is meant", names[pair[0]], names[pair[1]]))
			}
			if len(warnings) == mostListed {
				return warnings
			}
		}
		if ctx.Err() != nil {
			break
		}
	}
	return warnings
}

// nodeIndex lists the nodes in the order of X and in that of Y.
type nodeIndex struct {
	nodes []stiffness.Node
	order [2][]int
}

func coordinate(n stiffness.Node, axis int) float64 { return [2]float64{n.X, n.Y}[axis] }

func newNodeIndex(nodes []stiffness.Node) nodeIndex {
	index := nodeIndex{nodes: nodes}
	for axis := range index.order {
		for i := range nodes {
			index.order[axis] = append(index.order[axis], i)
		}
		slices.SortStableFunc(index.order[axis], func(a, b int) int { return cmp.Compare(coordinate(nodes[a], axis), coordinate(nodes[b], axis)) })
	}
	return index
}

// near returns the nodes between a and b, give or take a gap, along whichever axis leaves fewer.
func (x nodeIndex) near(a, b stiffness.Node, gap float64) (nodes []int) {
	for axis, order := range x.order {
		place := func(at float64) int {
			k, _ := slices.BinarySearchFunc(order, at, func(i int, at float64) int { return cmp.Compare(coordinate(x.nodes[i], axis), at) })
			return k
		}
		from, to := coordinate(a, axis), coordinate(b, axis)
		if found := order[place(min(from, to)-gap):place(max(from, to)+gap)]; axis == 0 || len(found) < len(nodes) {
			nodes = found
		}
	}
	return nodes
}
