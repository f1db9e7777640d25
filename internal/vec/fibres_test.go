package vec

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestFibresBeyondALimitAndTheirSums(t *testing.T) {
	rng, weights := rand.New(rand.NewPCG(1, 3)), [5]float64{0.3, -1, 0.5, 0.2, -0.7}
	var rows [Fibres]FrontRow
	randomRows(rng, rows[:])
	var base FibreColumn
	var levers [4]FibreColumn
	for i := range base {
		base[i], levers[0][i], levers[1][i], levers[2][i], levers[3][i] = rows[i][0], rows[i][1], rows[i][2], rows[i][3], rows[i][4]
	}
	base[5], base[Fibres-1] = math.NaN(), math.NaN()
	eachPath(t, func(t *testing.T) {
		for _, limit := range []float64{0, 1, 3.5, math.Inf(1)} {
			var excess FibreColumn
			set, largest := excess.Excess(&base, &levers, &weights, limit)
			var plain, weighted FrontRow
			set.Sum(&plain, &weighted, &rows, &excess)

			var beyond []int
			var wantPlain, wantWeighted FrontRow
			wantLargest := 0.0
			for i, v := range base {
				v += weights[0]
				for j := range levers {
					v += weights[1+j] * levers[j][i]
				}
				if !math.IsNaN(v) {
					wantLargest = max(wantLargest, math.Abs(v))
				}
				if math.Abs(v) > limit {
					beyond = append(beyond, i)
					for j, entry := range rows[i] {
						wantPlain[j] += entry
						wantWeighted[j] += entry * (v - math.Copysign(limit, v))
					}
				}
			}
			require.Equal(t, beyond, slices.Collect(set.All))
			assert.InEpsilon(t, wantLargest, largest, 1e-15)
			requireClose(t, wantPlain[:], plain[:], 0)
			requireClose(t, wantWeighted[:frontWidth/2], weighted[:frontWidth/2], 1e-13)
		}
	})
}
