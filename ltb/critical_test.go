package ltb_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// strut is a member between forks under 1 N, with its closed-form buckling loads (Timoshenko and Gere, chapter 5).
type strut struct {
	ltb.Beam
	py, pz, pt, polar float64
}

func newStrut(t *testing.T, section sections.Section) strut {
	p, err := section.Properties()
	require.NoError(t, err)
	const e, g, length = 210e9, 81e9, 5.0
	euler, z0 := math.Pi*math.Pi*e/(length*length), p.Zs-p.Zc
	polar := (p.Iy+p.Iz)/p.A + z0*z0
	return strut{ltb.Beam{Section: section, Properties: p, Length: length, Axial: 1}, euler * p.Iy, euler * p.Iz, (g*p.It + euler*p.Iw) / polar, polar}
}

var plates = sections.Section{H: 0.3, B: 0.15, Tw: 0.007, Tf: 0.011, Welded: true}

func assertCritical(t *testing.T, b ltb.Beam, ask ltb.Mode, factor float64, mode ltb.Mode) {
	t.Helper()
	c, err := b.Critical(ask)
	require.NoError(t, err)
	assert.InEpsilon(t, factor, c.Factor, 1e-4)
	assert.Equal(t, mode, c.Mode)
}

func TestCriticalLoadsOfAColumn(t *testing.T) {
	s := newStrut(t, plates)
	assertCritical(t, s.Beam, ltb.AnyMode, s.pz, ltb.FlexuralZ)
	assertCritical(t, s.Beam, ltb.FlexuralY, s.py, ltb.FlexuralY)
	assertCritical(t, s.Beam, ltb.Torsional, s.pt, ltb.Torsional)

	b := s.Beam
	b.Restraints = []ltb.Restraint{{Position: 2.5, Lateral: ltb.Rigid}}
	assertCritical(t, b, ltb.AnyMode, s.pt, ltb.Torsional)
	assertCritical(t, b, ltb.FlexuralZ, 4*s.pz, ltb.FlexuralZ)
	b.Restraints = []ltb.Restraint{ltb.ForkAt(1), ltb.ForkAt(2), ltb.ForkAt(3), ltb.ForkAt(4)}
	assertCritical(t, b, ltb.AnyMode, s.py, ltb.FlexuralY)

	b = s.Beam
	b.Left.Support, b.Right.Support = ltb.BuiltIn, ltb.Free
	assertCritical(t, b, ltb.AnyMode, s.pz/4, ltb.FlexuralZ)
	assertCritical(t, b, ltb.FlexuralY, s.py/4, ltb.FlexuralY)
	b.Left.Support, b.Right.Support = ltb.FixedInPlane, ltb.FixedInPlane
	assertCritical(t, b, ltb.FlexuralZ, s.pz, ltb.FlexuralZ)
	assertCritical(t, b, ltb.FlexuralY, 4*s.py, ltb.FlexuralY)
}

// The factor is the least positive root of (M − N z0)² λ² = (Pz − λ N)(r0² (Pt − λ N) + 2 zj λ M),
// with z0 the height of the centroid below the shear centre.
func TestCriticalFactorOfABeamColumn(t *testing.T) {
	unequal := plates
	unequal.BottomB = 0.09
	for _, section := range []sections.Section{plates, unequal, unequal.Flipped()} {
		for _, loads := range [][2]float64{{1e5, 3e4}, {1e5, -3e4}, {-1e5, 6e4}} {
			s, n, m := newStrut(t, section), loads[0], loads[1]
			s.Axial, s.EndMoments = n, [2]float64{m, m}
			arm, twist := m-n*(s.Properties.Zs-s.Properties.Zc), s.polar*n-2*s.Properties.Zj*m
			a, b, c := arm*arm-n*twist, s.pz*twist+n*s.polar*s.pt, -s.pz*s.polar*s.pt
			assertCritical(t, s.Beam, ltb.AnyMode, -2*c/(b+math.Sqrt(b*b-4*a*c)), ltb.LateralTorsional)
		}
	}
}

func TestTensionPreventsBuckling(t *testing.T) {
	b := newStrut(t, plates).Beam
	b.Axial = -1e5
	for _, moment := range []float64{0, 1e3} {
		b.EndMoments[0] = moment
		c, err := b.Critical(ltb.AnyMode)
		require.NoError(t, err)
		assert.Equal(t, ltb.Critical{Factor: math.Inf(1)}, c)
	}
}

func TestCurvesRefuseAxialForce(t *testing.T) {
	b := newStrut(t, plates).Beam
	b.EndMoments[0] = 1e3
	_, err := b.Resistance(nil, 235e6)
	assert.ErrorIs(t, err, diag.ErrUnsupported)
}
