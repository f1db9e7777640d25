package beamcolumn

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestClosedFormsEqualTheGeneralOnes(t *testing.T) {
	for z := -60.0; z < 39; z += 0.0731 {
		want, got := New(z).Stiffness(), StiffnessAt(z)
		scale := 1 + want.Symmetric*want.Symmetric
		assert.InDelta(t, want.Symmetric, got.Symmetric, 1e-13*scale, z)
		assert.InDelta(t, want.Antisymmetric, got.Antisymmetric, 1e-13, z)

		const step = 1e-4
		above, below, slope := New(z+step).Stiffness(), New(z-step).Stiffness(), got.Slope(z)
		assert.InEpsilon(t, (above.Symmetric-below.Symmetric)/(2*step), slope.Symmetric, 1e-4, z)
		assert.InEpsilon(t, (above.Antisymmetric-below.Antisymmetric)/(2*step), slope.Antisymmetric, 1e-4, z)

		for _, load := range []Load{{Uniform, 0, 1}, {Bow, 0, 1}, {Ramp, 0.2, 0.9}} {
			general, quick := load.Ends(z), Ends{}
			load.AddEnds(&quick, 1, z, got)
			wantFirst, wantSecond := want.EndMoments(&general, 0, 0)
			first, second := got.EndMoments(&quick, 0, 0)
			assert.Less(t, math.Hypot(first-wantFirst, second-wantSecond), 1e-12*scale, "%v at z = %g", load, z)
		}
	}
}
