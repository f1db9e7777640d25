package numeric_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/numeric"
)

func TestRootClosesOnAChangeOfSign(t *testing.T) {
	for name, c := range map[string]struct {
		f    func(float64) float64
		root float64
		most int
	}{
		"smooth":      {func(x float64) float64 { return 2 - x*x }, math.Sqrt2, 20},
		"at an end":   {func(x float64) float64 { return x }, 0, 2},
		"jump":        {func(x float64) float64 { return math.Copysign(1, x-0.7) * math.Exp(9*x) }, 0.7, 90},
		"infinite":    {func(x float64) float64 { return math.Log(x / (3 - x)) }, 1.5, 20},
		"triple root": {func(x float64) float64 { return (x - 1) * (x - 1) * (x - 1) }, 1, 90},
	} {
		calls := 0
		root, ok := numeric.Root(func(x float64) float64 { calls++; return c.f(x) }, 0, 3, 1e-10)
		require.True(t, ok, name)
		assert.InDelta(t, c.root, root, 1e-10, name)
		assert.LessOrEqual(t, calls, c.most, name)
		root, _ = numeric.Root(c.f, 0, 3, 0)
		assert.InDelta(t, c.root, root, 1e-15, name)
	}
}

func TestRootRefusesWhatItCannotBracket(t *testing.T) {
	for _, f := range []func(float64) float64{math.Exp, math.Log, func(x float64) float64 { return x * math.Sqrt(x*x-0.5) }} {
		_, ok := numeric.Root(f, -1, 1, 1e-9)
		assert.False(t, ok)
	}
}

func TestBisection(t *testing.T) {
	last, next := numeric.Bisect(0, 1, 0.1, func(x float64) bool { return x < 0.3 })
	assert.Equal(t, []float64{0.25, 0.3125}, []float64{last, next})
	_, next = numeric.Bisect(0, 1, 0, func(x float64) bool { return x < 0.3 })
	assert.Equal(t, 0.3, next)
	assert.Equal(t, -1e-200, numeric.FirstTrue(-1e300, 1e300, func(x float64) bool { return x >= -1e-200 }))
}

func TestIntegralFindsAKinkAndAJump(t *testing.T) {
	integral := numeric.NewIntegral(func(x float64) float64 { return math.Abs(x-0.3) + math.Floor(x+0.001) }, []float64{0, 0.5, 1})
	sum, converged := integral.Refine(1e-13, 1000)
	assert.True(t, converged)
	assert.InDelta(t, 0.29+0.001, sum, 1e-11)
	_, converged = integral.Refine(1e-13, 3)
	assert.False(t, converged)
}
