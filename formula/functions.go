package formula

import "math"

// function is a function of one value that has no vector kernel.
type function struct {
	name  string
	value func(x float64) float64
	// slope is nil for a step function, whose slope is zero wherever it has one.
	slope func(x float64) float64
}

var scalarFunctions = []function{
	{"log10", log10, func(x float64) float64 { return 1 / (x * math.Ln10) }},
	{"log1p", math.Log1p, func(x float64) float64 { return 1 / (1 + x) }},
	{"expm1", math.Expm1, math.Exp},
	{"asin", math.Asin, func(x float64) float64 { return 1 / math.Sqrt((1-x)*(1+x)) }},
	{"acos", math.Acos, func(x float64) float64 { return -1 / math.Sqrt((1-x)*(1+x)) }},
	{"atan", math.Atan, func(x float64) float64 { return 1 / (1 + x*x) }},
	{"sinh", math.Sinh, math.Cosh},
	{"cosh", math.Cosh, math.Sinh},
	{"tanh", math.Tanh, func(x float64) float64 { return math.Pow(math.Cosh(x), -2) }},
	{"erf", math.Erf, erfSlope},
	{"erfc", math.Erfc, func(x float64) float64 { return -erfSlope(x) }},
	{"sign", sign, nil},
	{"floor", math.Floor, nil},
	{"ceil", math.Ceil, nil},
}

// functions holds the node that each name calls, without its operands.
var functions = func() map[string]node {
	all := map[string]node{}
	for name, op := range map[string]operation{
		"sqrt": opSqrt, "exp": opExp, "log": opLog, "ln": opLog, "sin": opSin, "cos": opCos, "tan": opTan,
		"abs": opAbs, "min": opMin, "max": opMax, "if": opIf, "pow": opPow, "atan2": opAtan2,
	} {
		all[name] = node{op: op}
	}
	for i, f := range scalarFunctions {
		all[f.name] = node{op: opSmooth, k: float64(i)}
		if f.slope == nil {
			all[f.name] = node{op: opStep, k: float64(i)}
		}
	}
	return all
}()

// log10 is exact at powers of ten. With math.Log10, floor(log10(1e15)) would be 14.
func log10(x float64) float64 {
	y := math.Log10(x)
	if whole := math.Round(y); x > 0 && x < math.MaxFloat64 && math.Pow10(int(whole)) == x {
		return whole
	}
	return y
}

func erfSlope(x float64) float64 { return 2 / math.SqrtPi * math.Exp(-x*x) }

func sign(x float64) float64 {
	if x == 0 || math.IsNaN(x) {
		return x
	}
	return math.Copysign(1, x)
}
