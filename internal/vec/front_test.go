package vec

import (
	"math/rand/v2"
	"testing"
)

// randomRows has normal numbers, the padding included.
func randomRows(rng *rand.Rand, rows []FrontRow) {
	for i := range rows {
		for j := range rows[i] {
			rows[i][j] = rng.NormFloat64()
		}
	}
}

func TestCombineIsAWeightedSum(t *testing.T) {
	var rows Front
	randomRows(rand.New(rand.NewPCG(1, 1)), rows[:])
	eachPath(t, func(t *testing.T) {
		var want, got FrontRow
		for n, weight := range rows[0][:FrontSize] {
			for j := range want {
				want[j] += weight * rows[n][j]
			}
			got.Combine(rows[0][:n+1], rows[:])
			requireClose(t, want[:], got[:], 1e-14)
		}
	})
}

func TestFrontSolvesForItsEliminatedUnknowns(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		rng := rand.New(rand.NewPCG(1, 2))
		for pivots := range FrontSize + 1 {
			// The diagonal dominates, with either sign.
			var f Front
			var want, x [FrontSize]float64
			randomRows(rng, f[:])
			for i := range f {
				f[i][i], want[i] = float64(60*rng.IntN(2)-30), rng.NormFloat64()
				for j := range i {
					f[i][j] = f[j][i]
				}
			}
			for i := range f {
				for j := range f {
					x[i] += f[i][j] * want[j]
				}
			}
			f.Eliminate(pivots)
			f.Forward(&x, pivots)
			for i := pivots; i < FrontSize; i++ { // The others satisfy the reduced equations.
				sum := 0.0
				for j := pivots; j < FrontSize; j++ {
					sum += f[min(i, j)][max(i, j)] * want[j]
				}
				requireClose(t, []float64{sum}, x[i:i+1], 1e-13)
			}
			copy(x[pivots:], want[pivots:])
			f.Backward(&x, pivots)
			requireClose(t, want[:], x[:], 1e-14)
		}
	})
}
