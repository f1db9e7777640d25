// Package design places the points at which a dear function is evaluated, so that they fill standard normal space.
package design

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

// candidatesPerPoint is the number of random points that each point of a design is chosen from.
const candidatesPerPoint = 40

// Ball returns count points within radius of the origin and with no coordinate beyond bound, each far from
// the others and from the known ones, which may be none. In many variables they lie near the ball's surface.
func Ball(random *rand.Rand, known [][]float64, dimension, count int, radius, bound float64) [][]float64 {
	return Farthest(known, count, func() []float64 {
		return Clip(OnSphere(random, dimension, radius*math.Pow(random.Float64(), 1/float64(dimension))), bound)
	})
}

// Clip brings each coordinate of u within the bound, and returns u.
func Clip(u []float64, bound float64) []float64 {
	for j, v := range u {
		u[j] = max(-bound, min(bound, v))
	}
	return u
}

// OnSphere returns a point at the given distance from the origin, in a random direction.
func OnSphere(random *rand.Rand, dimension int, radius float64) []float64 {
	u := make([]float64, dimension)
	for j := range u {
		u[j] = random.NormFloat64()
	}
	floats.Scale(radius/floats.Norm(u, 2), u)
	return u
}

// Farthest draws many candidates, and takes count times the one that is farthest from all points so far
// (Kennard and Stone, "Computer Aided Design of Experiments", 1969).
func Farthest(known [][]float64, count int, draw func() []float64) (chosen [][]float64) {
	candidates := make([][]float64, candidatesPerPoint*(count+1))
	nearest := make([]float64, len(candidates))
	for i := range candidates {
		candidates[i], nearest[i] = draw(), math.Inf(1)
	}
	avoid := func(point []float64) {
		for i, candidate := range candidates {
			var squared float64
			for j, v := range point {
				squared += (v - candidate[j]) * (v - candidate[j])
			}
			nearest[i] = min(nearest[i], squared)
		}
	}
	for _, point := range known {
		avoid(point)
	}
	for range count {
		chosen = append(chosen, candidates[floats.MaxIdx(nearest)])
		avoid(chosen[len(chosen)-1])
	}
	return chosen
}
