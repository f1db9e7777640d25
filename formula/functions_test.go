package formula_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/formula"
)

func TestFunctionsAtKnownPoints(t *testing.T) {
	for text, want := range map[string]float64{
		"pow(x, y)": 8, "pow(z, y)": -64, "pow(-z, 1/x)": 2, "ln(x)": math.Ln2, "log10(500*x)": 3, "log1p(x/1e20)": 2e-20, "expm1(x/1e20)": 2e-20,
		"asin(1/x)": math.Pi / 6, "acos(1/x)": math.Pi / 3, "atan(x/2)": math.Pi / 4, "atan2(x, z/2)": 3 * math.Pi / 4, "atan2(0*z, z)": math.Pi,
		"sinh(ln(x))": 0.75, "cosh(ln(x))": 1.25, "tanh(ln(x))": 0.6, "erf(x/2)": 0.8427007929497149, "erfc(5*x)": 2.088487583762545e-45,
		"sign(z) + 4*sign(x) + 16*sign(x - 2)": 3, "floor(z/y)": -2, "ceil(z/y)": -1, "floor(2.5)*x": 4,
		"floor(log10(5e14*x))": 15, "floor((-z)^1.5)": 8, "ceil(49*x/49)": 2,
	} {
		for _, got := range bothForms(compile(t, text), 2, 3, -4) {
			assert.InEpsilon(t, want, got, 1e-14, text)
		}
	}
	for _, text := range []string{"sign(sqrt(z))", "floor(ln(z))", "atan2(x, sqrt(z))", "pow(1, sqrt(z))", "asin(x)", "log10(z)", "log1p(z)"} {
		for _, got := range bothForms(compile(t, text), 2, 3, -4) {
			assert.True(t, math.IsNaN(got), "%s is %v", text, got)
		}
	}
}

func TestSteppedFormulasRoundAsWritten(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 300 {
		text := "floor(1e15*" + randomExpression(rng, append(arithmetic, transcendental...)).text + ") + sign(x)*ceil(y)"
		forRandomPoints(t, rng, text, func(_ []float64, byColumn, alone float64) { require.Equal(t, alone, byColumn, text) })
	}
}

func TestAFunctionsNameMayBeTheUsersOwn(t *testing.T) {
	program, err := formula.Compile(formula.Source{
		Variables: []string{"floor", "sign"},
		Define:    map[string]string{"ln": "2*floor", "pow": "ln*sign", "ceil": "ceil(floor)"},
		Formula:   "pow + ceil + floor(floor)",
	})
	require.NoError(t, err)
	assert.Equal(t, []float64{20, 20}, bothForms(program, 2.5, 3))
}

func TestErrorsHaveAKind(t *testing.T) {
	for text, kind := range map[string]error{"w": diag.ErrUnknown, "f(1)": diag.ErrUnknown, "1 +": diag.ErrInvalid} {
		_, err := formula.Compile(formula.Source{Define: map[string]string{"a": text}, Formula: "a"})
		var fault *diag.Error
		require.ErrorAs(t, err, &fault)
		assert.ErrorIs(t, err, kind)
		assert.Equal(t, "a", fault.Field)
	}
}
