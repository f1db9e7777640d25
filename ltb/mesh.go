package ltb

import (
	"cmp"
	"math"
	"slices"
)

const (
	// finest is the shortest element, as a share of the distance between forks. Stiffness grows
	// with its inverse cube, so a shorter one would drown its neighbours in rounding.
	finest = 1.0 / 2000
	// sameHeight keeps rounding from turning two lateral restraints into one against twist.
	sameHeight = 1e-4
)

// The unknowns of a node.
const (
	lateral = iota
	lateralSlope
	twist
	twistRate
	perNode
)

// node measures lateral movement at the height of its restraint. Each spring then acts on one
// unknown, so that a very stiff one loses no digits, and a rigid one just removes its unknown.
type node struct {
	x, height float64
	stiffness [perNode]float64
	// floor is the shortest element allowed to the right of the node.
	floor float64
}

func (n node) holds(unknown int) bool { return n.stiffness[unknown] >= Rigid }

func (n node) isFork() bool { return n.holds(lateral) && n.holds(twist) }

// add merges a restraint into the node. Two lateral springs equal their sum at their centre of
// stiffness, together with a spring against twist: the two in series, times their distance squared.
func (n *node) add(r Restraint) {
	n.stiffness[twist] = min(n.stiffness[twist]+r.Twist, Rigid)
	if r.Lateral == 0 {
		return
	}
	stiff, soft := n.stiffness[lateral], min(r.Lateral, Rigid)
	distance := r.Height - n.height
	if stiff < soft {
		stiff, soft, n.height, distance = soft, stiff, r.Height, -distance
	}
	n.stiffness[lateral] = min(stiff+soft, Rigid)
	switch {
	case math.Abs(distance) < sameHeight:
	case soft == Rigid:
		n.stiffness[twist] = Rigid
	default:
		n.height += distance * (soft / stiff) / (1 + soft/stiff)
		n.stiffness[twist] = min(n.stiffness[twist]+soft/(1+soft/stiff)*distance*distance, Rigid)
	}
}

func endNode(x float64, end End, s elastic) node {
	n := node{x: x}
	if end.Support == BuiltIn {
		end.LateralBending, end.Warping = Rigid, Rigid
	}
	if end.Support != Free {
		n.add(ForkAt(x))
	}
	n.stiffness[lateralSlope] = end.LateralBending
	if s.Iw > 0 { // A section that does not warp gains nothing from being stopped.
		n.stiffness[twistRate] = end.Warping
	}
	return n
}

// braces returns the ends and the restraints as nodes, in order.
func (w *Workspace) braces(b Beam, s elastic) []node {
	restraints := slices.DeleteFunc(append(w.restraints[:0], b.Restraints...), func(r Restraint) bool { return r.Lateral == 0 && r.Twist == 0 })
	slices.SortStableFunc(restraints, func(p, q Restraint) int { return cmp.Compare(p.Position, q.Position) })
	nodes, right := append(w.braced[:0], endNode(0, b.Left, s)), endNode(b.Length, b.Right, s)
	for _, r := range restraints {
		if b.Length-r.Position < finest*b.Length {
			right.add(r)
			continue
		}
		if r.Position-nodes[len(nodes)-1].x >= finest*b.Length {
			nodes = append(nodes, node{x: r.Position})
		}
		nodes[len(nodes)-1].add(r)
	}
	nodes = append(nodes, right)
	setFloors(nodes)
	w.restraints, w.braced = restraints, nodes
	return nodes
}

func setFloors(braces []node) {
	start := 0
	for i, n := range braces {
		if n.isFork() || i == len(braces)-1 {
			for j := start; j < i; j++ {
				braces[j].floor = finest * (n.x - braces[start].x)
			}
			start = i
		}
	}
}

// firstMesh divides every bay, since any of them may buckle first. Elements beside a load or a
// brace are halved until they are no longer than four times layer.
func (w *Workspace) firstMesh(a *analysis, layer float64) []node {
	b, braces, loads := &a.beam, a.braces, w.positions
	perBay := min(6, max(2, 200/len(braces)))
	longest := b.Length / float64(cmp.Or(b.Elements, 12))
	// Loads are integrated exactly wherever they are. A node under one only speeds
	// convergence, so the more there are, the fewer get one.
	gap := b.Length * min(1e-2, 1e-4*float64(len(loads)))
	mesh := w.mesh[:0]
	for i, brace := range braces[:len(braces)-1] {
		end := braces[i+1].x
		size := max(min(longest, (end-brace.x)/float64(perBay)), 2*brace.floor)
		mesh = append(mesh, brace)
		from := brace.x
		w.stops = append(spaced(w.stops[:0], loads, from, end, brace.floor, max(gap, brace.floor)), end)
		for _, to := range w.stops {
			w.inner = divide(w.inner[:0], from, to, size, 4*max(layer, brace.floor))
			for _, x := range w.inner {
				mesh = append(mesh, node{x: x, floor: brace.floor})
			}
			if to < end {
				mesh = append(mesh, node{x: to, floor: brace.floor})
			}
			from = to
		}
	}
	w.mesh = append(mesh, braces[len(braces)-1])
	return w.mesh
}

// spaced picks positions that keep a margin from both ends and a gap from each other.
func spaced(picked, positions []float64, from, to, margin, gap float64) []float64 {
	next := from + margin
	for _, x := range positions {
		if next <= x && x <= to-margin {
			picked = append(picked, x)
			next = x + gap
		}
	}
	return picked
}

// divide returns the inner nodes of equal elements no longer than size,
// with the two outer ones halved until they are no longer than edge.
func divide(inner []float64, from, to, size, edge float64) []float64 {
	count := math.Ceil((to - from) / size * (1 - rounding))
	size = (to - from) / count
	if count == 1 && size > edge {
		count, size = 2, size/2
	}
	for i := 1.0; i < count; i++ {
		inner = append(inner, from+i*size)
	}
	for ; size > edge; size /= 2 {
		inner = append(inner, from+size/2, to-size/2)
	}
	slices.Sort(inner)
	return inner
}

// refine halves every element that is long enough.
func refine(finer, mesh []node) []node {
	for i, n := range mesh {
		finer = append(finer, n)
		if i+1 < len(mesh) && mesh[i+1].x-n.x >= 2*n.floor {
			finer = append(finer, node{x: (n.x + mesh[i+1].x) / 2, floor: n.floor})
		}
	}
	return finer
}
