package reliability

import (
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
)

func dot(a, b []float64) float64 { return floats.Dot(a, b) }

func norm(a []float64) float64 {
	if squared := dot(a, a); squared > 1e-280 && squared < 1e280 {
		return math.Sqrt(squared)
	}
	return floats.Norm(a, 2)
}

func distance(a, b []float64) float64 {
	sum := 0.0
	for j := range a {
		sum += (a[j] - b[j]) * (a[j] - b[j])
	}
	return math.Sqrt(sum)
}

// oblique sets dst to the k-th of a fixed series of unit vectors that lie in no plane of symmetry.
func oblique(dst []float64, k int) {
	var source rand.PCG
	source.Seed(uint64(k)+1, 0x9e3779b97f4a7c15)
	for j := range dst {
		v := float64(source.Uint64()>>11)/(1<<52) - 1
		dst[j] = v + math.Copysign(0.25, v)
	}
	floats.Scale(1/norm(dst), dst)
}
