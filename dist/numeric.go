package dist

import (
	"math"

	"github.com/steelrel/steelrel/internal/numeric"
)

// logSum returns ln(exp(a) + exp(b)).
func logSum(a, b float64) float64 {
	larger, smaller := max(a, b), min(a, b)
	if math.IsInf(smaller, -1) {
		return larger
	}
	return larger + math.Log1p(math.Exp(smaller-larger))
}

// logComplement returns ln(1 − p) from ln p.
func logComplement(logP float64) float64 {
	if logP < -math.Ln2 {
		return math.Log1p(-math.Exp(logP))
	}
	return math.Log(-math.Expm1(min(logP, 0)))
}

// fromLogTails is fromTails for the logarithms of the probabilities.
func fromLogTails(logBelow, logAbove float64) float64 {
	if logBelow <= logAbove {
		return inverseLogPhi(logBelow)
	}
	return -inverseLogPhi(logAbove)
}

// integrateNormal integrates f over all the u at which φ(u) does not underflow. The values of f may be
// wrong by noise. An integrand that has not died out by then has an infinite integral.
func integrateNormal(f func(u float64) float64, noise float64) float64 {
	edges := []float64{-37, -28, -20, -14, -10, -7, -5, -3, -2, -1, 0, 1, 2, 3, 5, 7, 10, 14, 20, 28, 37}
	integral := numeric.NewIntegral(f, edges)
	if low, high := f(edges[0]), f(edges[len(edges)-1]); math.IsInf(integral.Size, 0) || math.Abs(low)+math.Abs(high) > 1e-9*integral.Size {
		return (low + high) * math.Inf(1)
	}
	// An integrand that is noisier than it was said to be, or has very many jumps, gets a looser tolerance.
	for tolerance := 1e-12*integral.Size + noise + smallestNormal; ; tolerance *= 100 {
		if sum, converged := integral.Refine(tolerance, 10_000); converged {
			return sum
		}
	}
}

// integrateMoments returns the mean and the standard deviation of fromNormal(u),
// to about ten digits where it is smooth.
func integrateMoments(fromNormal func(u float64) float64) (mean, sd float64) {
	median := fromNormal(0)
	var spread float64
	for reach := 1.0; spread == 0 && reach < 37; reach *= 6 {
		spread = fromNormal(reach) - fromNormal(-reach)
	}
	if spread == 0 {
		return median, 0
	}
	noise := 1e-15 * math.Abs(median/spread)
	mean = median + spread*integrateNormal(func(u float64) float64 {
		return (fromNormal(u) - median) / spread * normalDensity(u)
	}, noise)
	if math.IsInf(mean, 0) {
		return mean, math.Inf(1)
	}
	return mean, spread * math.Sqrt(integrateNormal(func(u float64) float64 {
		z := (fromNormal(u) - mean) / spread
		return z * normalDensity(u) * z
	}, noise))
}
