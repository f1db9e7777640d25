package formula

import (
	"slices"

	"github.com/steelrel/steelrel/internal/vec"
)

// instruction computes a node whose operand number place is in the accumulator.
// others are the columns of its other operands, in order.
func instruction(n *node, place int, others []int) vec.Instruction {
	var columns [2]int
	copy(columns[:], others)
	in := vec.Instruction{P: columns[0], Q: columns[1], K: n.k, L: n.l}
	switch n.op {
	case opScaleShift:
		in.Op = vec.ScaleShift
	case opSqrt:
		in.Op = vec.Sqrt
	case opAbs:
		in.Op = vec.Abs
	case opMin:
		in.Op = vec.Min
	case opMul:
		in.Op = either(len(others) == 0, vec.Square, vec.Mul)
	case opDiv:
		in.Op = either(place == 0, vec.Div, vec.DivInto)
	case opAddTimes:
		in.Op = either(place == 0, vec.AddTimes, vec.ScaleAdd)
	case opAddProduct:
		in.Op = either(n.k > 0, vec.AddProduct, vec.SubProduct)
		if place > 0 {
			in.Op, in.P, in.Q = either(n.k > 0, vec.MulAdd, vec.MulSub), in.Q, in.P
		}
	}
	return in
}

func either(condition bool, yes, no vec.Opcode) vec.Opcode {
	if condition {
		return yes
	}
	return no
}

// kernel computes a node from columns into another.
type kernel func(dst, a, b, c []float64)

// columnKernel returns the kernel of an operation that the column machine lacks, or nil.
// In a stepped formula, it rounds as a single point does.
func columnKernel(n node, stepped bool) kernel {
	if stepped && slices.Contains(approximated, n.op) {
		return n.pointwise
	}
	switch n.op {
	case opSmooth, opStep, opAtan2:
		return n.pointwise
	case opExp:
		return unary(vec.Exp)
	case opLog:
		return unary(vec.Log)
	case opSin:
		return unary(vec.Sin)
	case opCos:
		return unary(vec.Cos)
	case opTan:
		return unary(vec.Tan)
	case opCompare:
		return func(dst, a, b, _ []float64) { vec.Compare(dst, a, b, comparisons[int(n.k)].outcomes) }
	case opIf:
		return vec.Choose
	}
	return nil
}

func (n *node) pointwise(dst, a, b, _ []float64) {
	for i := range dst {
		dst[i] = n.apply(a[i], b[i], 0)
	}
}

func unary(f func(dst, x []float64)) kernel {
	return func(dst, a, _, _ []float64) { f(dst, a) }
}
