package design

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"gonum.org/v1/gonum/floats"
)

// Twenty discs of radius 0.67 cannot cover one of radius 3, so farthest points lie at least that far apart.
func TestPointsKeepTheirBoundsAndTheirDistance(t *testing.T) {
	for seed := range uint64(10) {
		origin := [][]float64{{0, 0}}
		points := append(origin, Ball(rand.New(rand.NewPCG(seed, 0)), origin, 2, 19, 3, 2.8)...)
		assert.Len(t, points, 20)
		for i, a := range points {
			assert.LessOrEqual(t, floats.Norm(a, 2), 3.0)
			assert.LessOrEqual(t, floats.Norm(a, math.Inf(1)), 2.8)
			for _, b := range points[:i] {
				assert.Greater(t, floats.Distance(a, b, 2), 0.67)
			}
		}
	}
}
