package beam

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

func catalogueBeam(tb testing.TB, section, grade string, length float64) Beam {
	tb.Helper()
	s, err := sections.Lookup(section)
	require.NoError(tb, err)
	g, err := sections.LookupGrade(grade)
	require.NoError(tb, err)
	return Beam{Section: s, Grade: g, Length: length}
}

func headline(tb testing.TB) Beam {
	b := catalogueBeam(tb, "IPE 200", "S235", 3.02)
	b.Permanent.Moment, b.Variable.Moment = 12e3, 12e3
	return b
}

func girder(tb testing.TB) Beam {
	b := catalogueBeam(tb, "IPE 200", "S235", 8)
	b.Section = sections.Section{H: 0.6, B: 0.3, Tw: 0.01, Tf: 0.02, BottomB: 0.15, Welded: true}
	return b
}

func evenLoad(intensity float64, level Level) Load {
	return Load{LineLoads: []ltb.LineLoad{{Intensity: intensity}}, Level: level}
}

func pointLoad(position, force float64) Load {
	return Load{PointLoads: []ltb.PointLoad{{Position: position, Force: force}}}
}

func checked(tb testing.TB, b Beam) Check {
	tb.Helper()
	c, err := b.Check()
	require.NoError(tb, err)
	return c
}

func TestHeadlineCheck(t *testing.T) {
	c := checked(t, headline(t))
	assert.InDelta(t, 52.65e3, c.Mcr, 5)
	assert.InDelta(t, 0.992, c.Slenderness, 5e-4)
	assert.InDelta(t, 0.671, c.Chi, 5e-4)
	assert.InDelta(t, 34.79e3, c.MbRd, 5)
	assert.InDelta(t, 34.2e3, c.MEd, 1e-6)
	assert.InDelta(t, 0.983, c.Utilisation, 5e-4)
	assert.True(t, c.Passes())
	assert.Empty(t, c.Warnings)
}

// The Blue Book prints three figures, for the yield stress of a 31.4 mm flange. Package ltb tests its other spans.
func TestBlueBook(t *testing.T) {
	b := catalogueBeam(t, "UB 610x305x238", "S355", 6)
	b.Curve = ltb.EC3Rolled{}
	assert.InDelta(t, 1910e3, checked(t, b).MbRd, 5e3)
}

func TestPartialFactors(t *testing.T) {
	b := headline(t)
	b.Factors.GammaG, b.Factors.GammaQ, b.Factors.KFI, b.Factors.GammaM = 1.2, 1.6, 1.1, 1.05
	c := checked(t, b)
	assert.InEpsilon(t, 1.1*(1.2+1.6)*12e3, c.MEd, 1e-12)
	assert.InEpsilon(t, 34.79e3/1.05, c.MbRd, 2e-4)
	assert.InEpsilon(t, c.MEd/c.MbRd, c.Utilisation, 1e-12)
	assert.False(t, c.Passes())
}

func TestOpposedActionsTakeTheWorstCombination(t *testing.T) {
	for variable, want := range map[float64]float64{-5e3: 1.35 * 12e3, -30e3: 1.5*30e3 - 12e3, -10.8e3: 1.35 * 12e3, -8e3: 1.35 * 12e3} {
		b := headline(t)
		b.Variable.Moment = variable
		assert.InEpsilon(t, want, checked(t, b).MEd, 1e-12)
	}
}

func TestUpliftGovernsOnTheSmallFlange(t *testing.T) {
	b := girder(t)
	b.Permanent.Moment, b.Variable.Moment = 100e3, -130e3
	c := checked(t, b)
	assert.InEpsilon(t, 95e3, c.MEd, 1e-12, "smaller than 135 kNm of sagging, but against a weaker side")
	assert.Equal(t, 3, c.Class)

	b.Section, b.Permanent.Moment, b.Variable.Moment = b.Section.Flipped(), -100e3, 130e3
	assert.InEpsilon(t, c.Utilisation, checked(t, b).Utilisation, 1e-9)
}

func TestMomentsOfDifferentShapesAddPointByPoint(t *testing.T) {
	b := catalogueBeam(t, "IPE 300", "S235", 6)
	b.Permanent, b.Variable = pointLoad(1, 12e3), pointLoad(5, 12e3)
	c := checked(t, b)
	assert.InEpsilon(t, 10e3, c.Permanent, 1e-12)
	assert.InEpsilon(t, 1.35*2e3+1.5*10e3, c.MEd, 1e-12)
}

func TestSelfWeight(t *testing.T) {
	b := catalogueBeam(t, "IPE 300", "S235", 6)
	b.SelfWeight = true
	assert.InEpsilon(t, 42.2*9.81*36/8, checked(t, b).Permanent, 2e-3)
}

func TestLevelsFollowTheSection(t *testing.T) {
	b := catalogueBeam(t, "HEA 550", "S275", 5.8)
	b.Variable = evenLoad(116e3, Top)
	onTop := checked(t, b).Mcr
	assert.InEpsilon(t, 1739.18e3, onTop, 0.01, "Kudzys's value is from the approximate C1 and C2")
	b.Variable = Load{LineLoads: []ltb.LineLoad{{Intensity: 116e3, Height: 0.54}}, Level: Bottom}
	assert.InEpsilon(t, onTop, checked(t, b).Mcr, 1e-9)
}

func TestAMidspanForkHalvesTheLength(t *testing.T) {
	b := headline(t)
	b.Length, b.Restraints = 6.04, []Restraint{{Restraint: ltb.ForkAt(3.02)}}
	assert.InEpsilon(t, 52.65e3, checked(t, b).Mcr, 5e-4)
}

func TestCantilever(t *testing.T) {
	b := headline(t)
	b.Left.Support, b.Right.Support = ltb.BuiltIn, ltb.Free
	assert.InEpsilon(t, 34.2e3, checked(t, b).MEd, 1e-9)
	b.Permanent, b.Variable = evenLoad(1e3, Top), pointLoad(3.02, 2e3)
	assert.InEpsilon(t, 1.35e3*3.02*3.02/2+3e3*3.02, checked(t, b).MEd, 1e-9)
}

// IPE 200 has Av = 14.00 cm², Wpl = 220.6 cm³ and a web of 183 by 5.6 mm.
func TestShear(t *testing.T) {
	b := catalogueBeam(t, "IPE 200", "S235", 0.6)
	b.Variable = pointLoad(0.3, 220e3)
	c := checked(t, b)
	assert.InEpsilon(t, 189.95e3, c.Shear.VplRd, 1e-3)
	rho := (2*165/189.95 - 1) * (2*165/189.95 - 1)
	assert.InEpsilon(t, 49.5e3/((220.6e-6-rho*0.183*0.183*0.0056/4)*235e6), c.Shear.Interaction, 1e-3)
	assert.Less(t, c.Utilisation, 1.0)
	assert.False(t, c.Passes())
	assert.Contains(t, c.Warnings[0], "bending only")

	b.Variable = pointLoad(0.05, 200e3)
	assert.InEpsilon(t, 275/189.95, checked(t, b).Shear.Utilisation, 1e-3)
}

func TestWarnings(t *testing.T) {
	for want, change := range map[string]func(*Beam){
		"check their units":   func(b *Beam) { b.Permanent.Moment, b.Variable.Moment = 12, 12 },
		"check its unit":      func(b *Beam) { b.Length = 3.02e-3 },
		"has no effect":       func(b *Beam) { b.Variable.Level = Top },
		"self-weight is not":  func(b *Beam) { b.Length = 8 },
		"without φ":           func(b *Beam) { b.Curve = ltb.AISC360{} },
		"no design curve":     func(b *Beam) { b.Curve = ltb.Kala{} },
		"No load bends":       func(b *Beam) { b.Permanent, b.Variable = Load{}, Load{} },
		"on the left support": func(b *Beam) { b.Variable = pointLoad(0, 1e3) },
		"may buckle in shear": func(b *Beam) {
			b.Section = sections.Section{H: 1, B: 0.3, Tw: 0.01, Tf: 0.02, Welded: true}
			b.Variable = evenLoad(10e3, Top)
		},
	} {
		b := headline(t)
		change(&b)
		warnings := checked(t, b).Warnings
		require.Len(t, warnings, 1, want)
		assert.Contains(t, warnings[0], want)
	}
}

type brokenCurve struct{}

func (brokenCurve) Resistance(ltb.Member) (ltb.Resistance, error) {
	return ltb.Resistance{Moment: math.NaN()}, nil
}

func TestBadBeamsNameTheCause(t *testing.T) {
	for want, change := range map[string]func(*Beam){
		"no section":            func(b *Beam) { *b = Beam{} },
		"no steel grade":        func(b *Beam) { b.Grade = sections.Grade{} },
		"length is -3 m":        func(b *Beam) { b.Length = -3 },
		"length is 0 m":         func(b *Beam) { b.Length = 0 },
		"did you mean 3020 mm?": func(b *Beam) { b.Length = 3020 },
		"NaN":                   func(b *Beam) { b.Variable.Moment = math.NaN() },
		"permanent load: point": func(b *Beam) { b.Permanent = pointLoad(4, 1e3) },
		"γM is -1":              func(b *Beam) { b.Factors.GammaM = -1 },
		"γQ is +Inf":            func(b *Beam) { b.Factors.GammaQ = math.Inf(1) },
		"no level 9":            func(b *Beam) { b.Variable.Level = 9 },
		"mechanism":             func(b *Beam) { b.Right.Support = ltb.Free },
		"restraint 1":           func(b *Beam) { b.Restraints = []Restraint{{Restraint: ltb.ForkAt(9)}} },
		"resistance of NaN":     func(b *Beam) { b.Curve = brokenCurve{} },
		"class 4":               func(b *Beam) { b.Section = sections.Section{H: 2, B: 0.3, Tw: 0.008, Tf: 0.02, Welded: true} },
	} {
		b := headline(t)
		change(&b)
		c, err := b.Check()
		assert.ErrorContains(t, err, want)
		assert.False(t, c.Passes())
		_, err = b.Assess(t.Context(), nil)
		assert.ErrorContains(t, err, want)
	}
}
