package formula

import (
	"math"
	"slices"
)

// negativeZero is the shift that changes no number, not even the sign of a zero.
var negativeZero = math.Copysign(0, -1)

// term is factor times a node of the column form, or a constant if the node is none.
// Carrying the factor lets a later sum take it for free.
type term struct {
	factor float64
	node   ref
}

const none ref = -1

// lowering rewrites a formula in the operations of the column machine.
type lowering struct {
	graph
	// literal forbids every change to the rounding of + − * and /.
	literal bool
	// stepped forbids a change to that of powers too.
	stepped bool
}

func isPiecewise(nodes []node) bool {
	return isStepped(nodes) || hasAny(nodes, opMin, opMax, opCompare, opIf)
}

// isStepped reports a function that can turn a last bit into a whole step, as in floor(4^1.5).
func isStepped(nodes []node) bool { return hasAny(nodes, opStep, opAtan2) }

// approximated lists the operations whose vector kernels differ from package math in their last bits.
var approximated = []operation{opPow, opExp, opLog, opSin, opCos, opTan}

// lowersExactly reports whether the column form gives the same bits as the formula, but for the sign of a zero.
func lowersExactly(nodes []node) bool {
	return isStepped(nodes) || isPiecewise(nodes) && !hasAny(nodes, approximated...)
}

func hasAny(nodes []node, ops ...operation) bool {
	return slices.ContainsFunc(nodes, func(n node) bool { return slices.Contains(ops, n.op) })
}

func lower(nodes []node) []node {
	l := lowering{literal: isPiecewise(nodes), stepped: isStepped(nodes)}
	terms := make([]term, len(nodes))
	for r, n := range nodes {
		terms[r] = l.rewrite(n, terms[n.args[0]], terms[n.args[1]], terms[n.args[2]])
	}
	root := l.value(terms[len(terms)-1])
	lowered := prune(l.nodes, root)
	if l.literal {
		return lowered
	}
	return fuse(lowered)
}

func (l *lowering) rewrite(n node, a, b, c term) term {
	switch n.op {
	case opConstant:
		return term{n.k, none}
	case opVariable:
		return l.plain(n)
	case opNeg:
		return negated(a)
	case opAdd:
		return l.sum(a, b)
	case opSub:
		return l.sum(a, negated(b))
	case opMul:
		return l.product(a, b)
	case opDiv:
		return l.quotient(a, b)
	case opAbs:
		return term{math.Abs(a.factor), l.intern(newNode(opAbs, a.node))}
	case opMax:
		return negated(l.plain(newNode(opMin, l.value(negated(a)), l.value(negated(b)))))
	case opPow:
		if l.stepped {
			break
		}
		// A negative base gives NaN here, and such a point is evaluated again on its own.
		logarithm := l.plain(newNode(opLog, l.value(a)))
		return l.plain(newNode(opExp, l.value(l.product(b, logarithm))))
	}
	for i, operand := range []term{a, b, c}[:n.arity] {
		n.args[i] = l.value(operand)
	}
	return l.plain(n)
}

func negated(t term) term { return term{-t.factor, t.node} }

func (l *lowering) plain(n node) term { return term{1, l.intern(n)} }

// value returns a node that holds the whole term.
func (l *lowering) value(t term) ref {
	switch {
	case t.node == none:
		return l.constant(t.factor)
	case t.factor == 1:
		return t.node
	}
	return l.intern(newNode(opScaleShift, t.node).with(t.factor, negativeZero))
}

// carries reports whether a factor may wait. A moderate one cannot make a later step overflow.
func (l *lowering) carries(factor float64) bool {
	size := math.Abs(factor)
	return size == 1 || !l.literal && size > 1e-30 && size < 1e30
}

// settle applies a factor that may not wait.
func (l *lowering) settle(t term) term {
	if l.carries(t.factor) {
		return t
	}
	return term{1, l.value(t)}
}

func (l *lowering) sum(a, b term) term {
	// A product goes second, where fuse looks for it.
	if a.node == none || b.node != none && l.nodes[a.node].op == opMul && l.nodes[b.node].op != opMul {
		a, b = b, a
	}
	if b.node == none {
		return l.plain(newNode(opScaleShift, a.node).with(a.factor, b.factor))
	}
	if math.Abs(b.factor) == 1 && math.Abs(a.factor) != 1 {
		a, b = b, a
	}
	return term{a.factor, l.intern(newNode(opAddTimes, a.node, b.node).with(b.factor/a.factor, 0))}
}

func (l *lowering) product(a, b term) term {
	if a.node == none {
		a, b = b, a
	}
	switch {
	case b.node != none:
		return l.settle(term{a.factor * b.factor, l.intern(newNode(opMul, a.node, b.node))})
	case !l.carries(b.factor):
		return l.settle(term{b.factor, l.value(a)})
	}
	return l.settle(term{a.factor * b.factor, a.node})
}

func (l *lowering) quotient(a, b term) term {
	switch {
	case b.node == none && l.carries(b.factor):
		return l.settle(term{a.factor / b.factor, a.node})
	case a.node == none || b.node == none:
		return l.plain(newNode(opDiv, l.value(a), l.value(b)))
	}
	return l.settle(term{a.factor / b.factor, l.intern(newNode(opDiv, a.node, b.node))})
}

// fuse merges each product that only one sum uses into that sum.
func fuse(nodes []node) []node {
	uses := countUses(nodes)
	for r, n := range nodes {
		if product := nodes[n.args[1]]; n.op == opAddTimes && math.Abs(n.k) == 1 && product.op == opMul && uses[n.args[1]] == 1 {
			nodes[r] = newNode(opAddProduct, n.args[0], product.args[0], product.args[1]).with(n.k, 0)
		}
	}
	return prune(nodes, ref(len(nodes)-1))
}
