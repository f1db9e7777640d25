package stiffness

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"
)

// touching is the share of a member's length within which a node lies on it. It allows for
// coordinates that were rounded to the millimetre.
const touching = 1e-3

// Contact is a node that lies on a member without being one of its ends.
type Contact struct {
	Node, Member int
	// Position is the distance from the member's start. End is the member's node there, or −1 if there is none.
	Position float64
	End      int
}

// Contacts yields every contact, member by member, until ctx ends.
func (s *Structure) Contacts(ctx context.Context) iter.Seq[Contact] {
	// A node at the end of a very short member is near what that is joined to, and rightly so.
	reach := slices.Repeat([]float64{math.Inf(1)}, len(s.Nodes))
	for _, m := range s.Members {
		for _, node := range m.Nodes {
			reach[node] = min(reach[node], m.Length/2)
		}
	}
	index := newNodeIndex(s.Nodes)
	return func(yield func(Contact) bool) {
		for k := 0; k < len(s.Members) && ctx.Err() == nil; k++ {
			m := &s.Members[k]
			start, gap := s.Nodes[m.Nodes[0]], touching*m.Length
			for _, i := range index.near(start, s.Nodes[m.Nodes[1]], gap) {
				dx, dy, within := s.Nodes[i].X-start.X, s.Nodes[i].Y-start.Y, min(gap, reach[i])
				along, across := dx*m.Cos+dy*m.Sin, dy*m.Cos-dx*m.Sin
				if math.Abs(across) > within || along < -within || along > m.Length+within || slices.Contains(m.Nodes[:], i) {
					continue
				}
				contact := Contact{Node: i, Member: k, Position: along, End: -1}
				if min(along, m.Length-along) <= within {
					contact.End = m.Nodes[int(math.Round(along/m.Length))]
				}
				if !yield(contact) {
					return
				}
			}
		}
	}
}

// nodeIndex lists the nodes in the order of X and in that of Y.
type nodeIndex struct {
	nodes []Node
	order [2][]int
}

func coordinate(n Node, axis int) float64 { return [2]float64{n.X, n.Y}[axis] }

func newNodeIndex(nodes []Node) nodeIndex {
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
func (x nodeIndex) near(a, b Node, gap float64) (nodes []int) {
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
