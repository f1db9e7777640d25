package formula

import "math"

// differentiate runs the chain rule backwards through the evaluated nodes.
// adjoints[r] gathers the derivative of the result by node r.
func differentiate(dst, adjoints, values []float64, nodes []node) {
	clear(dst)
	clear(adjoints)
	adjoints[len(nodes)-1] = 1
	for r := len(nodes) - 1; r >= 0; r-- {
		// Skipping zeros keeps the NaN or infinity of a branch not taken out of the sums.
		if adjoints[r] == 0 {
			continue
		}
		n := &nodes[r]
		if n.op == opVariable {
			dst[int(n.k)] = adjoints[r]
		}
		for i, slope := range n.slopes(values[n.args[0]], values[n.args[1]], values[r]) {
			if slope != 0 {
				adjoints[n.args[i]] += adjoints[r] * slope
			}
		}
	}
}

// slopes returns the derivatives of the node, whose value is y, by each operand.
func (n *node) slopes(a, b, y float64) [3]float64 {
	switch n.op {
	case opAdd:
		return [3]float64{1, 1}
	case opSub:
		return [3]float64{1, -1}
	case opMul:
		return [3]float64{b, a}
	case opDiv:
		return [3]float64{1 / b, -y / b}
	case opNeg:
		return [3]float64{-1}
	case opPow:
		return powerSlopes(a, b, y)
	case opSqrt:
		return [3]float64{0.5 / y}
	case opExp:
		return [3]float64{y}
	case opLog:
		return [3]float64{1 / a}
	case opSin:
		return [3]float64{math.Cos(a)}
	case opCos:
		return [3]float64{-math.Sin(a)}
	case opTan:
		return [3]float64{1 + y*y}
	case opAtan2:
		radius := math.Hypot(a, b)
		return [3]float64{b / radius / radius, -a / radius / radius}
	case opSmooth:
		return [3]float64{scalarFunctions[int(n.k)].slope(a)}
	case opAbs:
		return [3]float64{math.Copysign(1, a)}
	case opMin, opMax:
		if y == a {
			return [3]float64{1, 0}
		}
		return [3]float64{0, 1}
	case opIf:
		if a != 0 {
			return [3]float64{0, 1, 0}
		}
		return [3]float64{0, 0, 1}
	}
	return [3]float64{}
}

func powerSlopes(base, exponent, y float64) (slopes [3]float64) {
	if exponent != 0 {
		slopes[0] = exponent * math.Pow(base, exponent-1)
	}
	if y != 0 {
		slopes[1] = y * math.Log(base)
	}
	return slopes
}
