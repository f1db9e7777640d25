package formula_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/formula"
)

func compile(tb testing.TB, text string) *formula.Program {
	tb.Helper()
	program, err := formula.Compile(formula.Source{Variables: []string{"x", "y", "z"}, Formula: text})
	require.NoError(tb, err, text)
	return program
}

// bothForms evaluates one point alone and as a column.
func bothForms(program *formula.Program, x ...float64) []float64 {
	columns, dst := make([][]float64, len(x)), []float64{0}
	for j := range x {
		columns[j] = x[j : j+1]
	}
	program.NewColumnFunc()(dst, columns)
	return append(dst, program.Margin(x))
}

func TestValues(t *testing.T) {
	for text, want := range map[string]float64{
		"-x^2": -4, "x^y^x": 512, "2^3^2": 512, "x^-1": 0.5, "-x^-x": -0.25, "1/2": 0.5, "x - y - z": 3,
		"x/y/z": -1.0 / 6, "x - -y": 5, "+x*-y": -6, "(x + y)*z": -20, "z^y": -64, "z^3": -64, "z^0": 1, "z^100": 0x1p200,
		"x^0.5": math.Sqrt2, "x^1.5": 2 * math.Sqrt2, "1.e1 + .5 + 2E-1": 10.7, "pi": math.Pi, "x": 2,
		"sqrt(-z) + abs(z)": 6, "log(exp(y))": 3, "sin(pi/x) + cos(pi/y) + tan(pi/z)": 0.5,
		"min(x, y, z)": -4, "max(z, x, y, 1)": 3, "if(x < y, 1, 2)": 1, "if(x + 1 >= y + 1, 1, 2)": 2, "if(z, x, y)": 2,
		"(x <= 2) + 2*(x > 2) + 4*(x == 2) + 8*(x != 2)": 5, "if(z > 0, sqrt(z), 7)": 7, "0*x + y": 3,
		"x − y × z\n\t· 2": 26, "1e40*x/1e41": 0.2, "6/x/y": 1, "2·10^2 – 1.5⋅2∗x": 194,
	} {
		for _, got := range bothForms(compile(t, text), 2, 3, -4) {
			assert.InEpsilon(t, want, got, 1e-14, text)
		}
	}
}

func TestNaNIsNeverHidden(t *testing.T) {
	for _, text := range []string{
		"min(N, 1)", "min(1, N)", "max(N, y)", "max(y, N)", "min(N, -1/0)", "max(1/0, N)", "if(N, 1, 2)", "if(N < 0, 1, 2)",
		"0 + (N != 1)", "N^0", "1^N", "0*N", "N - N", "abs(N)", "exp(N)", "log(z)", "z^1.5",
	} {
		for _, got := range bothForms(compile(t, strings.ReplaceAll(text, "N", "sqrt(z)")), 2, 3, -4) {
			assert.True(t, math.IsNaN(got), "%s is %v", text, got)
		}
	}
}

func TestDefinitionsComeInAnyOrder(t *testing.T) {
	source := formula.Source{
		Variables: []string{"σ", "exp"},
		Define:    map[string]string{"a": "b + min", "b": "2*min", "min": "min(σ, exp)", "unused": "sqrt(-1)"},
		Formula:   "a - 1",
	}
	program, err := formula.Compile(source)
	require.NoError(t, err)
	assert.Equal(t, []float64{14, 14}, bothForms(program, 5, 6))
	assert.Equal(t, source, program.Source())
}

func TestWrongNumberOfVariablesGivesNaN(t *testing.T) {
	for _, got := range append(bothForms(compile(t, "x"), 1, 2), bothForms(new(formula.Program))...) {
		assert.True(t, math.IsNaN(got))
	}
}

var faultyFormulas = map[string]string{
	"":          "character 1: the formula is empty",
	"fy +":      `character 5: expected a number, a name or "(", but the formula ends`,
	"2 fy":      `character 3: expected an operator, but found "fy"`,
	"Fy":        `unknown name "Fy"; did you mean "fy"?`,
	"(fy":       `expected an operator or ")"`,
	"fy)":       `found ")"`,
	"fy**2":     "write ^ for a power",
	"fy²":       "write ^2",
	"1,5*fy":    "decimals take a point",
	"0·85*fy":   "0·85 is ambiguous",
	"π*fy":      "write pi",
	"√fy":       "write sqrt(x)",
	"1.2.3":     `found ".3"`,
	"1e999":     "1e999 is too large",
	"LOG(fy)":   "write ln for the natural logarithm, or log10",
	"e^fy":      "write exp(x)",
	"pow(fy)":   "pow takes two values, but has 1",
	"Sqrt(fy)":  `did you mean "sqrt"?`,
	"asinh(fy)": "the functions are abs acos",
	"fy(2)":     "write * to multiply",
	"sqrt":      "sqrt is a function",
	"abs(1, 2)": "abs takes one value, but has 2",
	"min(fy)":   "min takes two values or more",
	"if(1, 2)":  "if takes a condition and two values",
	"1 < 2 < 3": "comparisons do not chain",
	"fy > 235":  "not a comparison",
	"fy \xff":   `found "\xff"`,

	strings.Repeat("(", 1e6):      "nested more than 1000 deep",
	strings.Repeat("-", 1e6):      "nested more than 1000 deep",
	strings.Repeat("fy+", 2e6):    "the limit is 4194304",
	strings.Repeat("long", 1e5+1): `unknown name "longlong`,
}

func TestFaultsAreNamed(t *testing.T) {
	for text, want := range faultyFormulas {
		_, err := formula.Compile(formula.Source{Variables: []string{"fy"}, Formula: text})
		require.ErrorContains(t, err, want)
		assert.Less(t, len(err.Error()), 200)
	}
}

func TestFaultsNameTheirDefinition(t *testing.T) {
	for _, c := range []struct {
		define map[string]string
		want   formula.Error
	}{
		{map[string]string{"a": "b", "b": "c", "c": "2*b"}, formula.Error{Definition: "b", Offset: -1, Message: "the definitions form a cycle: b → c → b"}},
		{map[string]string{"a": "a"}, formula.Error{Definition: "a", Offset: -1, Message: "the definitions form a cycle: a → a"}},
		{map[string]string{"a": "σ + widht", "width": "1"}, formula.Error{Definition: "a", Offset: 4, Message: `unknown name "widht"; did you mean "width"?`}},
		{map[string]string{"σ": "1"}, formula.Error{Definition: "σ", Offset: -1, Message: `"σ" already names a variable`}},
		{map[string]string{"pi": "3"}, formula.Error{Definition: "pi", Offset: -1, Message: `"pi" cannot be a name: it is the constant π`}},
		{map[string]string{"a-b": "3"}, formula.Error{Definition: "a-b", Offset: -1, Message: `"a-b" cannot be a name: use letters, digits and underscores, and no digit first`}},
	} {
		_, err := formula.Compile(formula.Source{Variables: []string{"σ"}, Define: c.define, Formula: "σ"})
		assert.Equal(t, &c.want, err)
	}
}

func TestLongFormulasAndChainsCompile(t *testing.T) {
	const n = 20_000
	define := map[string]string{fmt.Sprint("d", n): "x" + strings.Repeat(" + x", n-1)}
	for i := range n {
		define[fmt.Sprint("d", i)] = fmt.Sprint("x + d", i+1)
	}
	program, err := formula.Compile(formula.Source{Variables: []string{"x"}, Define: define, Formula: "d0"})
	require.NoError(t, err)
	assert.Equal(t, []float64{n, n}, bothForms(program, 0.5))
}

func FuzzCompile(f *testing.F) {
	for text := range faultyFormulas {
		f.Add(text[:min(len(text), 40)], "fy")
	}
	f.Add("if(a <= 1, min(fy, a)^-2.5, exp(-a)/0)", "3*fy - 1e-3")
	f.Fuzz(func(t *testing.T, text, definition string) {
		program, err := formula.Compile(formula.Source{Variables: []string{"fy"}, Define: map[string]string{"a": definition}, Formula: text})
		if err != nil {
			var fault *formula.Error
			require.ErrorAs(t, err, &fault)
			require.LessOrEqual(t, fault.Offset, max(len(text), len(definition)))
			return
		}
		got := bothForms(program, 1.25)
		require.False(t, math.IsNaN(got[0]) && !math.IsNaN(got[1]), "the column form alone is NaN")
		require.Equal(t, math.Float64bits(got[1]), math.Float64bits(program.Gradient([]float64{0}, []float64{1.25})))
	})
}
