package formula

import "math"

type operation uint8

const (
	opConstant operation = iota // k
	opVariable                  // variable number k
	opAdd
	opSub
	opMul
	opDiv
	opNeg
	opPow
	opSqrt
	opExp
	opLog
	opSin
	opCos
	opTan
	opAbs
	opMin
	opMax
	opCompare // comparison number k
	opIf
	opAtan2
	opSmooth // scalar function number k
	opStep   // scalar function number k, which jumps

	// The rest appear only in the column form.

	opScaleShift // k·a + l
	opAddTimes   // a + k·b
	opAddProduct // a + k·b·c, where k is ±1
)

// ref is a node's place in its graph.
type ref int32

type node struct {
	op    operation
	arity uint8
	args  [3]ref
	k, l  float64
}

func newNode(op operation, args ...ref) node {
	n := node{op: op, arity: uint8(len(args))}
	copy(n.args[:], args)
	return n
}

func (n node) with(k, l float64) node {
	n.k, n.l = k, l
	return n
}

func (n *node) operands() []ref { return n.args[:n.arity] }

// graph holds each distinct subexpression once, after its operands.
type graph struct {
	nodes []node
	known map[nodeKey]ref
}

// nodeKey compares constants by their bits, so that NaN equals itself and −0 differs from 0.
type nodeKey struct {
	op   operation
	args [3]ref
	k, l uint64
}

func (g *graph) intern(n node) ref {
	if (n.op == opAdd || n.op == opMul) && n.args[0] > n.args[1] {
		n.args[0], n.args[1] = n.args[1], n.args[0]
	}
	key := nodeKey{n.op, n.args, math.Float64bits(n.k), math.Float64bits(n.l)}
	r, ok := g.known[key]
	if !ok {
		if g.known == nil {
			g.known = map[nodeKey]ref{}
		}
		r = ref(len(g.nodes))
		g.nodes, g.known[key] = append(g.nodes, n), r
	}
	return r
}

func (g *graph) constant(x float64) ref { return g.intern(node{op: opConstant, k: x}) }

// fold adds the node, or its value if its operands are all constant.
func (g *graph) fold(n node) ref {
	var values [3]float64
	for i, arg := range n.operands() {
		if g.nodes[arg].op != opConstant {
			return g.intern(n)
		}
		values[i] = g.nodes[arg].k
	}
	return g.constant(n.apply(values[0], values[1], values[2]))
}

// power multiplies out small whole exponents, which is faster than pow and as accurate.
func (g *graph) power(base, exponent ref) ref {
	const largestExpanded = 64
	e := g.nodes[exponent]
	switch {
	case e.op != opConstant || g.nodes[base].op == opConstant:
	case e.k == 0.5:
		return g.fold(newNode(opSqrt, base))
	case e.k == 0 || e.k != math.Trunc(e.k) || math.Abs(e.k) > largestExpanded:
	case e.k < 0:
		return g.fold(newNode(opDiv, g.constant(1), g.wholePower(base, int(-e.k))))
	default:
		return g.wholePower(base, int(e.k))
	}
	return g.fold(newNode(opPow, base, exponent))
}

func (g *graph) wholePower(base ref, n int) ref {
	switch {
	case n == 1:
		return base
	case n%2 == 1:
		return g.fold(newNode(opMul, g.wholePower(base, n-1), base))
	}
	half := g.wholePower(base, n/2)
	return g.fold(newNode(opMul, half, half))
}

// prune returns the nodes that root needs, renumbered, with root last.
func prune(nodes []node, root ref) []node {
	needed := make([]bool, root+1)
	needed[root] = true
	for r := root; r >= 0; r-- {
		if needed[r] {
			for _, arg := range nodes[r].operands() {
				needed[arg] = true
			}
		}
	}
	var kept []node
	renumbered := make([]ref, root+1)
	for r, n := range nodes[:root+1] {
		if needed[r] {
			for i, arg := range n.operands() {
				n.args[i] = renumbered[arg]
			}
			renumbered[r], kept = ref(len(kept)), append(kept, n)
		}
	}
	return kept
}

// countUses returns how often each node is an operand.
func countUses(nodes []node) []int {
	uses := make([]int, len(nodes))
	for r := range nodes {
		for _, arg := range nodes[r].operands() {
			uses[arg]++
		}
	}
	return uses
}
