package loads

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
)

var oneOfEach = []Term{{Kind: PermanentKind}, {Kind: ImposedKind}, {Kind: SnowKind}, {Kind: WindKind}}

func TestTheWorstOfAllCombinationsIsThatOfCombine(t *testing.T) {
	random, f := rand.New(rand.NewPCG(1, 2)), Factors{KFI: 1.1}
	for _, expression := range []Expression{Expression610, Expression610a, Expression610b, Expression610ab} {
		rows, err := f.Combinations(expression, oneOfEach...)
		require.NoError(t, err)
		for range 100 {
			e := []float64{random.NormFloat64(), random.NormFloat64(), random.NormFloat64(), random.NormFloat64()}
			want, err := f.Combine(expression, e[0], Action{Characteristic: e[1], Category: Office}, Action{Characteristic: e[2], Category: Snow}, Action{Characteristic: e[3], Category: Wind})
			require.NoError(t, err)
			worst := math.Inf(-1)
			for _, row := range rows {
				worst = max(worst, floats.Dot(row, e))
			}
			assert.InDelta(t, want.Design, worst, 1e-12)
		}
	}
}

func TestASCE7HasItsCombinations(t *testing.T) {
	rows, err := ASCE7Combinations(oneOfEach...)
	require.NoError(t, err)
	assert.Subset(t, rows, [][]float64{{1.4, 0, 0, 0}, {1.2, 1.6, 0.5, 0}, {1.2, 1, 1.6, 0}, {1.2, 0, 1.6, 0.5}, {1.2, 1, 0.5, 1}, {0.9, 0, 0, 1}})
	assert.NotContains(t, rows, []float64{1.2, 1, 1.6, 0.5})
}
