package collapse

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/ltb"
)

// By Timoshenko, a spring of 16 π²EI/L³ at mid-height braces a column fully, so it collapses as one half as long.
func TestAStifferSpringRaisesTheLoadToThatOfARigidRestraint(t *testing.T) {
	const length = 8
	s, p := shape(t, "HEB 200")
	m := Member{Section: s, Steel: steel(235), Span: ltb.Beam{Length: length / 2, Axial: 1e6}}
	half, before := analyse(t, m).LoadFactor, 0.0
	full := 16 * math.Pi * math.Pi * m.Steel.E * p.Iz / (length * length * length)
	m.InPlaneBow = &Bow{}
	for _, share := range []float64{0.01, 0.3, 0.6, 0.9, 0.99, 1.01, 2, 1000} {
		m.Span.Length, m.Span.Restraints = length, []ltb.Restraint{{Position: length / 2, Lateral: share * full, Twist: ltb.Rigid}}
		load := analyse(t, m).LoadFactor
		assert.GreaterOrEqual(t, load, 0.999*before, share)
		before = load
	}
	assert.InEpsilon(t, half, before, 0.002)
}

func TestPurlinsShortenTheBowOnlyOfTheFlangeThatTheyHold(t *testing.T) {
	s, _ := shape(t, "IPE 330")
	m := Member{Section: s, Steel: steel(355), Span: ltb.Beam{Length: 6}}
	for _, x := range []float64{2, 4} {
		m.Span.Restraints = append(m.Span.Restraints, ltb.Restraint{Position: x, Height: s.Depth() / 2, Lateral: ltb.Rigid})
	}
	for moment, bow := range map[float64]float64{1e5: 0.002, -1e5: 0.006} {
		m.Span.EndMoments = [2]float64{moment, moment}
		assert.InEpsilon(t, bow, analyse(t, m).Bow, 0.001, moment)
	}
}

// A load on a flange that is held all along does no work as the beam twists about it, so the beam reaches Mpl.
func TestALoadOnAHeldFlangeDoesNotTipTheBeam(t *testing.T) {
	const length = 10
	s, p := shape(t, "IPE 330")
	b := ltb.Beam{Length: length, Axial: 1, LineLoads: []ltb.LineLoad{{Intensity: 8 * p.WplY * 355 * mpa / (length * length), Height: s.Depth() / 2}}}
	for x := 0.5; x < length; x += 0.5 {
		b.Restraints = append(b.Restraints, ltb.Restraint{Position: x, Height: s.Depth() / 2, Lateral: ltb.Rigid})
	}
	assert.InDelta(t, 1, analyse(t, Member{Section: s, Steel: steel(355), Span: b}).LoadFactor, 0.015)
}
