package numeric

import "math"

// Lobatto integrates f from a to b by the five-point Gauss–Lobatto rule. Unlike gonum's
// Gauss–Legendre rule it includes the ends, so a jump beside one cannot pass unseen.
func Lobatto(f func(float64) float64, a, b float64) float64 {
	const inner = 0.65465367070797714379829245624686 // √(3/7)
	middle, half := (a+b)/2, (b-a)/2
	return half * ((f(a)+f(b))/10 + 49.0/90*(f(middle-inner*half)+f(middle+inner*half)) + 32.0/45*f(middle))
}

// Integral is an adaptive integration by the rule of [Lobatto].
type Integral struct {
	// Size is the sum of the magnitudes of the panels' first estimates, by which to choose a tolerance.
	Size float64

	f             func(float64) float64
	edges, panels []float64
	tolerance     float64
	splits        int
}

// NewIntegral makes a first estimate of the integral of f over each panel between the rising edges.
func NewIntegral(f func(float64) float64, edges []float64) *Integral {
	in := &Integral{f: f, edges: edges, panels: make([]float64, len(edges)-1)}
	for i := range in.panels {
		in.panels[i] = Lobatto(f, edges[i], edges[i+1])
		in.Size += math.Abs(in.panels[i])
	}
	return in
}

// Refine halves each interval until that moves its integral by no more than the tolerance.
// It reports whether the given number of splits was enough.
func (in *Integral) Refine(tolerance float64, splits int) (sum float64, converged bool) {
	in.tolerance, in.splits = tolerance, splits
	for i, panel := range in.panels {
		sum += in.refine(in.edges[i], in.edges[i+1], panel)
	}
	return sum, in.splits > 0
}

// narrowest is the width at which the search for a jump ends. It suits standard space, where |u| < 40.
const narrowest = 1e-12

func (in *Integral) refine(a, b, whole float64) float64 {
	middle := (a + b) / 2
	left, right := Lobatto(in.f, a, middle), Lobatto(in.f, middle, b)
	if !(math.Abs(left+right-whole) > in.tolerance) || b-a < narrowest || in.splits == 0 {
		return left + right
	}
	in.splits--
	return in.refine(a, middle, left) + in.refine(middle, b, right)
}
