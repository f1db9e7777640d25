package tape

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/internal/vec"
)

func TestRandomExpressionsEqualPlainArithmetic(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		r, x := NewRecorder(), rng.NormFloat64()
		input := r.NewRow()
		exprs, values := []Expr{Row(input), Constant(0.7), {}}, []float64{x, 0.7, 0}
		for range 12 {
			i, j, k := rng.IntN(len(exprs)), rng.IntN(len(exprs)), rng.IntN(len(exprs))
			a, b, c := values[i], values[j], values[k]
			exprs = append(exprs, exprs[i].Plus(-0.5, exprs[j]), r.Product(exprs[i], exprs[j]), r.Max(exprs[i], exprs[j]),
				r.Inverse(r.Abs(exprs[i]).Plus(1, Constant(1))), r.AddPolynomial(exprs[i], exprs[j], []float64{0.3, -0.2, 0.1}, exprs[k]))
			values = append(values, a-b/2, a*b, max(a, b), 1/(math.Abs(a)+1), a+b*(0.3-0.2*c+0.1*c*c))
		}
		last := len(exprs) - 1 - rng.IntN(5)
		kept := r.Keep(exprs[last])
		r.FlagOutside(0, exprs[last], -0.25, 0.55)
		tape := r.Finish()
		rows, flags := vec.NewLaneRows(r.Rows), []uint64{0}
		rows[input][5] = x
		tape.Play(rows, flags)
		assert.InDelta(t, values[last], kept.In(rows, 5), 1e-11*(1+math.Abs(values[last])))
		assert.Equal(t, values[last] < -0.25 || values[last] > 0.55, flags[0]>>5&1 == 1)
	}
}

func TestTemporariesShareRows(t *testing.T) {
	r := NewRecorder()
	x := Row(r.NewRow())
	power := x
	for range 100 {
		power = r.Product(power, x)
	}
	r.Keep(power)
	r.Finish()
	assert.LessOrEqual(t, r.Rows, 5)
}
