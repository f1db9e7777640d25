package ltb

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/sections"
)

// Each beam is 1 m long, and each of the two loads has a free moment of 1.
func TestCmAndFMFollowTheirTables(t *testing.T) {
	spread, central := Beam{LineLoads: []LineLoad{{Intensity: 8}}}, Beam{PointLoads: []PointLoad{{Position: 0.5, Force: 4}}}
	for _, c := range []struct {
		load                Beam
		left, right, cm, fM float64
	}{
		{Beam{}, 1, 1, 1, 1}, {Beam{}, 0, 1, 0.6, 1.25}, {Beam{}, 1, -1, 0.4, 1.2},
		{spread, 0, 0, 0.95, 1.05}, {central, 0, 0, 0.9, 1.1},
		{spread, -2.0 / 3, -2.0 / 3, 0.5, 1 + 1.35*1.5 - 0.33*3.375}, {central, -0.5, -0.5, 0.8, 1.1},
		{spread, -1, 0, 0.1 + 0.8*9/16, 1.475}, {central, 0, -0.75, 0.8 * 5 / 6, 1.25 + 0.325*16/9 - 0.175*256/81},
		{central, -1, -1, 0.4, 1.95}, {spread, 1, 1, 0.975, 1}, {spread, -1, 0.5, 0.15 + 0.8*0.75, 1},
		{Beam{PointLoads: []PointLoad{{Position: 0.3, Force: 4}}}, 0, 0, 1, 1},
	} {
		c.load.Length, c.load.EndMoments = 1, [2]float64{c.left, c.right}
		d, err := c.load.Diagram()
		require.NoError(t, err)
		assert.InDelta(t, c.cm, d.Cm(), 1e-9, c)
		assert.InDelta(t, c.fM, d.fM(), 1e-9, c)
	}
}

func TestDeflectionHasItsClosedForms(t *testing.T) {
	spread := Beam{LineLoads: []LineLoad{{Intensity: 1}}}
	at := func(x float64) Beam { return Beam{PointLoads: []PointLoad{{Position: x, Force: 1}}} }
	for _, c := range []struct {
		load        Beam
		left, right Support
		want        float64
	}{
		{spread, Fork, Fork, 5.0 / 384}, {spread, FixedInPlane, BuiltIn, 1.0 / 384}, {spread, BuiltIn, Free, 1.0 / 8},
		{spread, Fork, FixedInPlane, (39 + 55*math.Sqrt(33)) / 65536}, {at(0), Free, BuiltIn, 1.0 / 3},
		{at(0.2), Fork, Fork, 0.2 * math.Pow(0.96, 1.5) / (9 * math.Sqrt(3))},
		{Beam{EndMoments: [2]float64{1, -1}}, Fork, Fork, 1 / (36 * math.Sqrt(3))},
	} {
		c.load.Length, c.load.Left.Support, c.load.Right.Support = 1, c.left, c.right
		c.load.Properties, c.load.E = sections.Properties{Iy: 1e-5, Iz: 1e-6, It: 1e-7}, 1e11
		got, err := c.load.Deflection()
		require.NoError(t, err)
		assert.InEpsilon(t, c.want/1e6, got, 1e-8, c)
	}
}
