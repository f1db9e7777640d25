package density

import "gonum.org/v1/gonum/floats"

// Point is a point of standard space with its margin and its weight in a sample.
type Point struct {
	U              []float64
	Margin, Weight float64
}

// TotalWeight returns the sum of the points' weights.
func TotalWeight(points []Point) (total float64) {
	for _, p := range points {
		total += p.Weight
	}
	return total
}

// Resample returns count points of equal weight, which repeat the given ones in proportion to theirs
// (systematic resampling).
func Resample(points []Point, count int) (equal []Point) {
	perWeight, due := float64(count)/TotalWeight(points), 0.5
	for _, p := range points {
		for due += p.Weight * perWeight; due >= 1; due-- {
			equal = append(equal, Point{U: p.U, Margin: p.Margin, Weight: 1})
		}
	}
	return equal
}

// Length returns the distance of u from the origin.
func Length(u []float64) float64 { return floats.Norm(u, 2) }

// ChainIndependence is what a point from a Markov chain is taken to be worth, as a share of an independent one.
const ChainIndependence = 0.5
