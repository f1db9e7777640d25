package formula

import (
	"math"

	"github.com/steelrel/steelrel/internal/vec"
)

type comparison struct {
	symbol   string
	outcomes vec.Outcomes
}

var comparisons = []comparison{
	{"<", vec.Outcomes{Below: 1}},
	{"<=", vec.Outcomes{Below: 1, Same: 1}},
	{">", vec.Outcomes{Above: 1}},
	{">=", vec.Outcomes{Above: 1, Same: 1}},
	{"==", vec.Outcomes{Same: 1}},
	{"!=", vec.Outcomes{Below: 1, Above: 1}},
}

// apply gives the node's value from those of its operands. It defines what each operation means.
func (n *node) apply(a, b, c float64) float64 {
	switch n.op {
	case opAdd:
		return a + b
	case opSub:
		return a - b
	case opMul:
		return a * b
	case opDiv:
		return a / b
	case opNeg:
		return -a
	case opPow:
		// math.Pow would hide the NaN in 1^NaN and NaN^0.
		if math.IsNaN(a) || math.IsNaN(b) {
			return math.NaN()
		}
		return math.Pow(a, b)
	case opSqrt:
		return math.Sqrt(a)
	case opExp:
		return math.Exp(a)
	case opLog:
		return math.Log(a)
	case opSin:
		return math.Sin(a)
	case opCos:
		return math.Cos(a)
	case opTan:
		return math.Tan(a)
	case opAbs:
		return math.Abs(a)
	case opMin:
		return min(a, b)
	case opMax:
		return max(a, b)
	case opCompare:
		return comparisons[int(n.k)].outcomes.Of(a, b)
	case opIf:
		return vec.If(a, b, c)
	case opAtan2:
		// Adding zero turns −0 into 0, so that the sign of a zero cannot choose between π and −π.
		return math.Atan2(a+0, b+0)
	case opSmooth, opStep:
		return scalarFunctions[int(n.k)].value(a)
	}
	return n.k
}

// evaluate sets the value of every node at x, and returns the last.
func evaluate(values []float64, nodes []node, x []float64) float64 {
	for r := range nodes {
		if n := &nodes[r]; n.op == opVariable {
			values[r] = x[int(n.k)]
		} else {
			values[r] = n.apply(values[n.args[0]], values[n.args[1]], values[n.args[2]])
		}
	}
	return values[len(nodes)-1]
}
