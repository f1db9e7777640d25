package beam

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

var slenderWeb = sections.Section{H: 1.2, B: 0.4, Tw: 0.01, Tf: 0.03, Welded: true}

func TestAWebThatBucklesInShearFails(t *testing.T) {
	b := catalogueBeam(t, "IPE 200", "S235", 6)
	b.Section, b.Permanent, b.Variable = slenderWeb, pointLoad(0.8, 600e3), pointLoad(0.8, 400e3)
	a, err := b.Assess(t.Context(), reliability.FORM{})
	require.NoError(t, err)
	shear := a.Check.Shear
	assert.InDeltaSlice(t, []float64{1222e3, 973e3, 1481e3}, []float64{shear.VEd, shear.VRd, shear.VplRd}, 500)
	assert.False(t, a.Check.Passes())
	assert.NotEqual(t, reliability.Met, a.Verdict(reliability.RC2.Pf()))

	floor, err := Floor{Section: slenderWeb, Grade: b.Grade, Length: 6, Variable: 250e3}.Check()
	require.NoError(t, err)
	assert.InDelta(t, 973e3, floor.Shear.Limit, 500)
	assert.Less(t, max(floor.Bending.Utilisation, floor.Deflection.Utilisation), 1.0)
	assert.False(t, floor.Passes())
}

func lrfd(t *testing.T, section, steel string, length float64) Beam {
	b := catalogueBeam(t, section, steel, length)
	b.Curve, b.Factors = ltb.AISC360{}, loads.Factors{GammaM: 1.111, GammaG: 1.2, GammaQ: 1.6}
	return b
}

func TestLRFDHasTheCombinationsOfASCE7(t *testing.T) {
	b := lrfd(t, "W18x50", "A992", 10*unit.Foot)
	b.Permanent.Moment = 260 * unit.KipFoot
	assert.InDelta(t, 1.122, checked(t, b).Utilisation, 0.001)

	b.Variable.Moment = -400 * unit.KipFoot
	assert.InEpsilon(t, (1.6*400-0.9*260)*unit.KipFoot, checked(t, b).MEd, 1e-9)

	b.Variable.Moment, b.Factors = 0, loads.Factors{GammaM: 1.67, GammaG: 1, GammaQ: 1}
	assert.InEpsilon(t, b.Permanent.Moment, checked(t, b).MEd, 1e-9, "allowable strength design")
}

func TestAnAISCCurveBringsAISCShear(t *testing.T) {
	b := lrfd(t, "HEA 300", "S355", 1)
	b.Permanent, b.Variable = pointLoad(0.5, 100e3), pointLoad(0.5, 700e3)
	c := checked(t, b)
	assert.InEpsilon(t, 0.6*355e6*0.290*0.0085, c.Shear.VRd, 1e-9)
	assert.False(t, c.Passes())

	b.Factors.GammaM = 1.67
	assert.InEpsilon(t, c.Shear.VRd/1.5, checked(t, b).Shear.VRd, 0.003, "Ωv is 1.5")
}

func TestTheRolledCurveWarnsOfUnequalFlanges(t *testing.T) {
	b := headline(t)
	b.Section, b.Curve = sections.Section{H: 0.4, B: 0.2, Tw: 0.01, Tf: 0.016, BottomB: 0.12, Welded: true}, ltb.EC3Rolled{}
	c := checked(t, b)
	require.Len(t, c.Diagnostics, 1)
	assert.Equal(t, "curve-unsuited", c.Diagnostics[0].Code)
}
