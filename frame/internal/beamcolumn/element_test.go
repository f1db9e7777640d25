package beamcolumn

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

// With u = √z/2, the two stiffnesses are u·cot u and u²/(1 − u·cot u).
func TestStiffnessMatchesTheClosedForm(t *testing.T) {
	for _, z := range []float64{-1e12, -1e6, -900, -4.001, -3.999, -0.5, 0.5, 3.999, 4.001, math.Pi * math.Pi, 15.99, 16.01, 39, 40, 80, 82, 500} {
		u := math.Sqrt(math.Abs(z)) / 2
		want := u / math.Tan(u)
		if z < 0 {
			want = u / math.Tanh(u)
		}
		k := New(z).Stiffness()
		assert.InDelta(t, want, k.Symmetric, 1e-12*(1+math.Abs(want)), "z = %g", z)
		assert.InEpsilon(t, z/4/(1-want), k.Antisymmetric, 1e-12, "z = %g", z)
	}
	for _, z := range []float64{0, 1e-300, 1e-8, -1e-8} {
		k := New(z).Stiffness()
		assert.InEpsilon(t, 1-z/12, k.Symmetric, 1e-15)
		assert.InEpsilon(t, 3-z/20, k.Antisymmetric, 1e-15)
	}
}

func clampedCurve(p Load, z, xi float64) Curve {
	return New(z).Complete(p.Particular(z, xi, After), p.Ends(z), 0, 0, xi)
}

// The solution changes its form at z = ±4 and, for a bow, at half the Euler load.
func TestPatternsAreContinuousWhereTheirFormChanges(t *testing.T) {
	for _, p := range []Load{
		{Force, 0.3, 0.3}, {Couple, 0.7, 0.7}, {Couple, 0, 0}, {Uniform, 0, 1}, {Uniform, 0.2, 0.6}, {Ramp, 0, 1}, {Ramp, 0.5, 0.9}, {Bow, 0, 1}, {Bow, 0.25, 0.75},
	} {
		for _, z := range []float64{-4, 0, 4, 16, math.Pi * math.Pi / 2, math.Pi * math.Pi / 8, math.Pi * math.Pi, math.Pi * math.Pi / 4} {
			for _, xi := range []float64{0, 0.1, 0.5, 0.8, 1} {
				below, exact, above := clampedCurve(p, z-1e-12, xi), clampedCurve(p, z, xi), clampedCurve(p, z+1e-12, xi)
				assert.InDeltaSlice(t, exact[:], below[:], 1e-11, "%v at z = %g", p, z)
				assert.InDeltaSlice(t, exact[:], above[:], 1e-11, "%v at z = %g", p, z)
			}
		}
	}
}

// A clamped strut at the pinned Euler load P bends as (πe0/2)(ξ − ½)cos πξ + A sin πξ + πe0/4,
// so its end moments are P·πe0/4.
func TestBowAtTheEulerLoad(t *testing.T) {
	assert.InEpsilon(t, -math.Pi/4, clampedCurve(Load{Bow, 0, 1}, math.Pi*math.Pi, 0)[2], 1e-14)
}
