package formula_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/diff/fd"
)

// expression is a formula beside its meaning in Go.
type expression struct {
	text  string
	value func(x []float64) float64
}

type rule struct {
	format string
	value  func(a, b, c float64) float64
}

// The rules keep their values moderate and their arguments in range.
var (
	arithmetic = []rule{
		{"(%[1]s + %[2]s)", func(a, b, _ float64) float64 { return a + b }},
		{"(%[1]s - %[2]s)", func(a, b, _ float64) float64 { return a - b }},
		{"(%[1]s*%[2]s)", func(a, b, _ float64) float64 { return float64(a * b) }},
		{"(%[1]s*%[2]s - %[3]s)", func(a, b, c float64) float64 { return float64(a*b) - c }},
		{"(%[1]s/(1 + %[2]s^2))", func(a, b, _ float64) float64 { return a / (1 + float64(b*b)) }},
		{"(-%[1]s/3)", func(a, _, _ float64) float64 { return -a / 3 }},
		{"sqrt(2 + %[1]s*%[1]s)", func(a, _, _ float64) float64 { return math.Sqrt(2 + float64(a*a)) }},
		{"abs(%[1]s)", func(a, _, _ float64) float64 { return math.Abs(a) }},
	}
	transcendental = []rule{
		{"exp(sin(%[1]s))", func(a, _, _ float64) float64 { return math.Exp(math.Sin(a)) }},
		{"log(3 + cos(%[1]s))", func(a, _, _ float64) float64 { return math.Log(3 + math.Cos(a)) }},
		{"tan(cos(%[1]s))", func(a, _, _ float64) float64 { return math.Tan(math.Cos(a)) }},
		{"((1 + %[1]s^2)^sin(%[2]s))", func(a, b, _ float64) float64 { return math.Pow(1+a*a, math.Sin(b)) }},
		{"((2 + sin(%[1]s))^-3)", func(a, _, _ float64) float64 { return math.Pow(2+math.Sin(a), -3) }},
		{"(log10(2 + sin(%[1]s)) + log1p(cos(%[2]s)/2))", func(a, b, _ float64) float64 { return math.Log10(2+math.Sin(a)) + math.Log1p(math.Cos(b)/2) }},
		{"(asin(tanh(%[1]s)/2)*acos(erf(%[2]s)/2))", func(a, b, _ float64) float64 { return math.Asin(math.Tanh(a)/2) * math.Acos(math.Erf(b)/2) }},
		{"(sinh(atan(%[1]s))/cosh(erfc(%[2]s)))", func(a, b, _ float64) float64 { return math.Sinh(math.Atan(a)) / math.Cosh(math.Erfc(b)) }},
		{"expm1(atan2(%[1]s, 2 + sin(%[2]s)))", func(a, b, _ float64) float64 { return math.Expm1(math.Atan2(a, 2+math.Sin(b))) }},
	}
	piecewise = []rule{
		{"min(%[1]s, %[2]s)", func(a, b, _ float64) float64 { return min(a, b) }},
		{"max(%[1]s, %[2]s, %[3]s)", func(a, b, c float64) float64 { return max(a, b, c) }},
		{"if(%[1]s <= %[2]s, %[3]s, %[1]s)", func(a, b, c float64) float64 {
			if a <= b {
				return c
			}
			return a
		}},
	}
)

// randomExpression builds on a growing pool, so that subexpressions are shared.
func randomExpression(rng *rand.Rand, rules []rule) expression {
	var pool []expression
	for j, name := range []string{"x", "y", "z"} {
		constant := float64(rng.IntN(41)-20) / 10
		pool = append(pool,
			expression{fmt.Sprintf("(%v)", constant), func([]float64) float64 { return constant }},
			expression{name, func(x []float64) float64 { return x[j] }})
	}
	pick := func() expression { return pool[max(rng.IntN(len(pool)), rng.IntN(len(pool)))] }
	for range 1 + rng.IntN(10) {
		r, a, b, c := rules[rng.IntN(len(rules))], pick(), pick(), pick()
		pool = append(pool, expression{
			fmt.Sprintf(r.format, a.text, b.text, c.text),
			func(x []float64) float64 { return r.value(a.value(x), b.value(x), c.value(x)) },
		})
	}
	return pool[len(pool)-1]
}

func forRandomPoints(t *testing.T, rng *rand.Rand, text string, check func(x []float64, byColumn, alone float64)) {
	program, n := compile(t, text), rng.IntN(300)
	columns, dst := [][]float64{make([]float64, n), make([]float64, n), make([]float64, n)}, make([]float64, n)
	for _, column := range columns {
		for i := range column {
			column[i] = 3*rng.Float64() - 1.5
		}
	}
	program.NewColumnFunc()(dst, columns)
	for i := 0; i < n; i += 7 {
		x := []float64{columns[0][i], columns[1][i], columns[2][i]}
		check(x, dst[i], program.Margin(x))
	}
}

func TestBothFormsMatchGo(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		e := randomExpression(rng, append(arithmetic, transcendental[:rng.IntN(len(transcendental)+1)]...))
		forRandomPoints(t, rng, e.text, func(x []float64, byColumn, alone float64) {
			want := e.value(x)
			require.InDelta(t, want, alone, 1e-12*(1+math.Abs(want)), e.text)
			require.InDelta(t, want, byColumn, 1e-12*(1+math.Abs(want)), e.text)
		})
	}
}

func TestPiecewiseFormulasRoundAsWritten(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 1500 {
		e := randomExpression(rng, append(arithmetic, piecewise...))
		forRandomPoints(t, rng, "min(1e9, "+e.text+")", func(x []float64, byColumn, alone float64) {
			require.Equal(t, min(1e9, e.value(x)), alone, e.text)
			require.Equal(t, alone, byColumn, e.text)
		})
	}
}

func TestGradientMatchesFiniteDifferences(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 1500 {
		e := randomExpression(rng, append(append(arithmetic, transcendental...), piecewise[:2]...))
		x, got := []float64{rng.Float64(), -rng.Float64(), 1 + rng.Float64()}, make([]float64, 3)
		compile(t, e.text).Gradient(got, x)
		for j, want := range fd.Gradient(nil, e.value, x, &fd.Settings{Formula: fd.Central, Step: 1e-6}) {
			require.InDelta(t, want, got[j], 1e-6*(1+math.Abs(want)), e.text)
		}
	}
}

func TestGradientIgnoresTheBranchNotTaken(t *testing.T) {
	got := make([]float64, 3)
	assert.Equal(t, -6.0, compile(t, "if(x > 0, sqrt(x)*y, 3*x) + (z^100)*0").Gradient(got, []float64{-2, 1, -1}))
	assert.Equal(t, []float64{3, 0, 0}, got)
}
