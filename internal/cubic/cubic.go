// Package cubic interpolates between two nodes by Hermite's cubics, as beam elements do.
package cubic

import "math"

// Shapes holds a weight for each of the left value, the left slope, the right value and the right slope.
type Shapes [4]float64

// At returns the weights that give the value, the slope and the curvature at the share s of an element of length h.
func At(s, h float64) (value, slope, curvature Shapes) {
	return Shapes{1 - s*s*(3-2*s), h * s * (1 - s) * (1 - s), s * s * (3 - 2*s), h * s * s * (s - 1)},
		Shapes{6 * s * (s - 1) / h, (1 - s) * (1 - 3*s), 6 * s * (1 - s) / h, s * (3*s - 2)},
		Shapes{(12*s - 6) / (h * h), (6*s - 4) / h, (6 - 12*s) / (h * h), (6*s - 2) / h}
}

// Of applies the weights to the values and slopes at the nodes.
func (w *Shapes) Of(nodes *[4]float64) float64 {
	return w[0]*nodes[0] + w[1]*nodes[1] + w[2]*nodes[2] + w[3]*nodes[3]
}

// Peak returns the greatest value of the cubic on an element of length h, and the share of h at which it lies.
func Peak(nodes [4]float64, h float64) (peak, at float64) {
	if peak = nodes[0]; nodes[2] > peak {
		peak, at = nodes[2], 1
	}
	rise, left, right := nodes[2]-nodes[0], h*nodes[1], h*nodes[3]
	a, b := 3*(left+right-2*rise), 2*(3*rise-2*left-right)
	q := -(b + math.Copysign(math.Sqrt(b*b-4*a*left), b)) / 2
	// A root that does not exist is NaN or infinite, and fails the comparison.
	for _, s := range [...]float64{q / a, left / q} {
		if value := nodes[0] + s*(left+s*(b/2+s*a/3)); s > 0 && s < 1 && value > peak {
			peak, at = value, s
		}
	}
	return peak, at
}
