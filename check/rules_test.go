package check

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

var unequal = sections.Section{H: 500 * mm, B: 250 * mm, Tw: 16 * mm, Tf: 20 * mm, BottomB: 140 * mm, Welded: true}

func cantilever(m Member) Member {
	m.Span.Left.Support, m.Span.Right.Support = ltb.BuiltIn, ltb.Free
	return m
}

func TestBucklingCurves(t *testing.T) {
	for _, c := range []struct {
		code                 Code
		section, steel, want string
	}{
		{EC3, "IPE 300", "S420", "a b"}, {EC3, "IPE 300", "S460", "a0 a0"}, {EC3Of2022, "IPE 300", "S460", "a0 a"},
		{EC3, "UB 1016x305x494", "S355", "b c"}, {EC3, "UB 1016x305x494", "S460", "a a"}, {EC3Of2022, "UB 1016x305x494", "S460", "a b"},
		{EC3, "HEB 360", "S355", "b c"}, {EC3, "HEM 400", "S355", "a b"}, {EC3, "HEB 300", "S450", "b c"}, {EC3Of2022, "HEB 300", "S460", "a b"},
		{EC3, "SHS 200x8 hot-finished", "S355", "a a"}, {EC3, "SHS 200x8 cold-formed", "S460", "c c"},
	} {
		m := designed(t, c.code, c.section, c.steel, 1, ltb.Beam{})
		y, z := c.code.BucklingCurves(m.Shape, m.Grade)
		assert.Equal(t, c.want, string(y+" "+z), c)
	}
	y, z := EC3.BucklingCurves(girder, sections.Grade{})
	assert.Equal(t, "b c", string(y+" "+z))
	y, z = EC3.BucklingCurves(sections.Section{H: 0.55, B: 0.5, Tw: 0.07, Tf: 0.11, R: 0.015}, sections.Grade{})
	assert.Equal(t, "d d", string(y+" "+z))
}

// IPE 500 has c = 426 mm and tw = 10.2 mm, so c/t is 41.8.
func TestAxialForceRaisesTheClass(t *testing.T) {
	shape, err := sections.LookupShape("IPE 500")
	require.NoError(t, err)
	const fy, web = 355e6, 0.426 * 0.0102 * 355e6
	for _, c := range []struct {
		code          Code
		axial, moment float64
		class         int
		limit         float64
	}{
		{EC3, 0, 1, 1, 72}, {EC3, -web, 1, 1, 72}, {EC3, 1, 0, 4, 33}, {EC3Of2022, 1, 0, 4, 28},
		{EC3, 0.2 * web, 500 * kNm, 1, 396 / (13*0.6 - 1)}, {EC3Of2022, 0.2 * web, 500 * kNm, 1, 126 / (5.5*0.6 - 1)},
		{EC3, 0.5 * web, 500 * kNm, 2, 396 / (13*0.75 - 1)}, {EC3, web, 500 * kNm, 3, 33}, {EC3, web, 20 * kNm, 4, 33},
	} {
		got, err := c.code.Class(shape, fy, c.axial, c.moment)
		require.NoError(t, err)
		assert.Equal(t, c.class, got.Class, c)
		assert.InEpsilon(t, c.limit, got.Web.Limits[0]/got.Epsilon, 1e-9, c)
	}
	for moment, want := range map[float64][3]float64{0: {28, 34, 38}, 1: {72, 83, 121}} {
		got, err := EC3Of2022.Class(shape, 235e6, 1-moment, moment)
		require.NoError(t, err)
		assert.InDeltaSlice(t, want[:], got.Web.Limits[:], 0.01)
	}
}

func TestRulesPerSampleDoNotAllocate(t *testing.T) {
	m := designed(t, EC3, "IPE 500", "S355", 6, ltb.Beam{})
	s, err := NewSection(m.Shape, m.Grade)
	require.NoError(t, err)
	loaded := ltb.Beam{Properties: s.Properties, Length: 6}.Plus(1, line(kN, 0))
	var w ltb.Workspace
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		_, _ = EC3.Class(s.Shape, s.Steel.Fy, kN, kNm)
		Rules{}.ShearResistance(s)
		_, _ = w.Deflection(loaded)
	}))
}

// HEB 300 has A = 149.08 cm², Wpl = 1868.7 cm³, Av = 47.43 cm², flanges of 300 by 19 mm and a web of 262 by 11 mm.
func TestCrossSectionInteractions(t *testing.T) {
	const area, plastic, shearArea, fy = 149.08e-4, 1868.7e-6, 47.43e-4, 235e6
	reduced := func(moment, axial, area float64) float64 {
		return moment * (1 - axial/(area*fy)) / (1 - (1-2*0.3*0.019/area)/2)
	}
	r := run(t, designed(t, EC3, "HEB 300", "fy 235MPa", 0.8, moments(300*kNm, 300*kNm).Plus(1, ltb.Beam{Axial: -2000 * kN})))
	assert.InEpsilon(t, 300*kNm/reduced(plastic*fy, 2000*kN, area), r.Utilisation, 1e-3, "tension with bending")
	assert.Less(t, max(item(t, r, Tension).Utilisation, item(t, r, Bending).Utilisation), 0.7)
	assert.False(t, r.Passes())

	rho := math.Pow(2*600*kN/(shearArea*fy/math.Sqrt(3))-1, 2)
	sheared := (plastic - rho*0.011*0.262*0.262/4) * fy
	m := designed(t, EC3, "HEB 300", "fy 235MPa", 1.4, point(1200*kN, 0.7))
	r = run(t, m)
	assert.InEpsilon(t, 420*kNm/sheared, r.Utilisation, 1e-3, "shear with bending")
	assert.False(t, r.Passes())

	m.Actions[0].Loads.Axial = -1000 * kN / 1.5
	assert.InEpsilon(t, 420*kNm/(sheared*(1-1000*kN/((area-rho*shearArea)*fy))), item(t, run(t, m), BendingWithShear).Utilisation, 2e-3, "all three")
}

func TestTubes(t *testing.T) {
	r := run(t, designed(t, EC3, "CHS 244.5x10", "S355", 1, moments(100*kNm, 100*kNm).Plus(1, ltb.Beam{Axial: -1000 * kN})))
	area, plastic := math.Pi*0.2345*0.01, (0.2445*0.2445*0.2445-0.2245*0.2245*0.2245)/6
	assert.InEpsilon(t, plastic*355e6*(1-math.Pow(1000*kN/(area*355e6), 1.7)), item(t, r, BendingWithAxial).Resistance, 1e-9)
	_, buckles := r.Item(LateralTorsional)
	assert.False(t, buckles)

	r = run(t, designed(t, EC3, "RHS 200x100x8", "S355", 6, moments(kNm, kNm)))
	assert.InEpsilon(t, 282e-6*355e6, r.MbRd, 2e-3)
	r = run(t, designed(t, EC3, "RHS 300x100x8", "S355", 14, moments(kNm, kNm)))
	p := r.Section.Properties
	assert.InEpsilon(t, math.Pi/14*math.Sqrt(210e9*p.Iz*81e9*p.It), value(t, r, LateralTorsional, "Mcr"), 1e-3)
	assert.Less(t, r.MbRd, 0.75*p.WplY*355e6)

	// Each wall has c/t = 57.
	r = run(t, designed(t, EC3, "SHS 300x5 cold-formed", "S355", 1, ltb.Beam{Axial: kN}))
	slenderness := 57 / (56.8 * math.Sqrt(235.0/355))
	assert.InEpsilon(t, r.Section.Properties.A-4*0.285*0.005*(1-(slenderness-0.22)/slenderness/slenderness), value(t, r, Compression, "Aeff"), 1e-9)
}

func TestSupportsSetTheBucklingLengths(t *testing.T) {
	m := designed(t, EC3, "HEB 200", "S235", 4, line(kN, 0).Plus(1, ltb.Beam{Axial: 100 * kN}))
	r := run(t, cantilever(m))
	assert.InEpsilon(t, 8, value(t, r, BucklingY, "Lcr"), 1e-3)
	assert.InEpsilon(t, 8, value(t, r, BucklingZ, "Lcr"), 1e-3)
	assert.InDelta(t, 0.9, value(t, r, BeamColumnY, "Cmy"), 1e-9, "a sway mode")
	assert.InDelta(t, 1, value(t, r, BeamColumnZ, "CmLT"), 1e-9)

	m.Span.Left.Support, m.Span.Right.Support = ltb.FixedInPlane, ltb.FixedInPlane
	r = run(t, m)
	assert.InEpsilon(t, 2, value(t, r, BucklingY, "Lcr"), 1e-3)
	assert.InEpsilon(t, 4, value(t, r, BucklingZ, "Lcr"), 1e-3)
	assert.InEpsilon(t, 16.0/12*kNm, item(t, r, Bending).Effect, 1e-9)
}

func TestUpliftFindsTheUnheldFlange(t *testing.T) {
	m := designed(t, EC3, "IPE 300", "S355", 10, ltb.Beam{})
	for x := 1.0; x < 10; x++ {
		m.Span.Restraints = append(m.Span.Restraints, ltb.Restraint{Position: x, Height: 0.15, Lateral: ltb.Rigid})
	}
	m.Actions = []Action{action(loads.PermanentKind, line(kN, 0.15)), action(loads.SnowKind, line(7*kN, 0.15)), action(loads.WindKind, line(-8*kN, 0.15))}
	r := run(t, m)
	assert.Equal(t, []float64{1.35, 1.5, 0}, item(t, r, Bending).Factors)
	assert.Equal(t, []float64{1, 0, 1.5}, r.Governing().Factors)
	assert.False(t, r.Passes())
	m.Actions = m.Actions[:2]
	assert.True(t, run(t, m).Passes())
}

// Held along one flange, a column twists about that line (Timoshenko and Gere, Theory of Elastic Stability, 5.7).
func TestAColumnHeldAtOneFlangeTwistsAboutIt(t *testing.T) {
	const length, height = 8.0, 0.145
	m := designed(t, EC3, "HEA 300", "S235", length, ltb.Beam{Axial: kN})
	for x := 0.5; x < length; x += 0.5 {
		m.Span.Restraints = append(m.Span.Restraints, ltb.Restraint{Position: x, Height: height, Lateral: ltb.Rigid})
	}
	r := run(t, m)
	p := r.Section.Properties
	want := (math.Pi*math.Pi/(length*length)*210e9*(p.Iw+p.Iz*height*height) + 81e9*p.It) / (height*height + (p.Iy+p.Iz)/p.A)
	assert.InEpsilon(t, want, value(t, r, TorsionalBuckling, "Ncr"), 2e-3)
	assert.Equal(t, TorsionalBuckling, r.Governing().Name)
}

func TestUnequalFlanges(t *testing.T) {
	m := designed(t, EC3, "IPE 300", "S235", 6, ltb.Beam{Axial: kN})
	m.Shape = unequal
	r := run(t, m)
	p := r.Section.Properties
	offset, euler := p.Zs-p.Zc, math.Pi*math.Pi/36*210e9
	polar := (p.Iy+p.Iz)/p.A + offset*offset
	z, twist, h := euler*p.Iz, (euler*p.Iw+81e9*p.It)/polar, 1-offset*offset/polar
	assert.InEpsilon(t, (z+twist-math.Sqrt((z+twist)*(z+twist)-4*h*z*twist))/(2*h), value(t, r, TorsionalBuckling, "Ncr"), 1e-3)

	m.Actions[0].Loads = moments(kNm, kNm)
	general := run(t, m).MbRd
	m.Rules.Curve = ltb.EC3Rolled{}
	assert.InEpsilon(t, general, run(t, m).MbRd, 1e-12)
	m.Rules = Rules{Code: EC3Of2022}
	assert.InEpsilon(t, general, run(t, m).MbRd, 1e-12)
	m.Actions[0].Loads = moments(-kNm, -kNm)
	assert.Less(t, run(t, m).MbRd, 0.8*general, "the small flange in compression")
}

func TestDeflection(t *testing.T) {
	m := designed(t, EC3, "IPE 300", "S235", 6, ltb.Beam{})
	m.DeflectionLimit = 0
	m.Actions = []Action{action(loads.PermanentKind, line(kN, 0)), action(loads.ImposedKind, line(3*kN, 0)), action(loads.SnowKind, line(2*kN, 0))}
	perLoad := 5 * math.Pow(6, 4) / (384 * 210e9 * 8356e-8)
	assert.InEpsilon(t, (1+2+0.7*3)*kN*perLoad/(6.0/250), item(t, run(t, m), Deflection).Utilisation, 1e-3)
	assert.InEpsilon(t, 6.0/125, item(t, run(t, cantilever(m)), Deflection).Resistance, 1e-12)
	m.DeflectionLimit, m.VariableDeflection = 2000, true
	r := run(t, m)
	assert.InEpsilon(t, (2+0.7*3)*kN*perLoad/(6.0/2000), r.Utilisation, 1e-3)
	assert.Less(t, r.Strength, 1.0)
	assert.False(t, r.Passes())
}

func TestAMemberThatNeedsAMissingCheckDoesNotPass(t *testing.T) {
	thin := sections.Section{H: 1500 * mm, B: 400 * mm, Tw: 8 * mm, Tf: 30 * mm, Welded: true}
	thinUnequal := unequal
	thinUnequal.Tw = 8 * mm
	for reason, c := range map[string]struct {
		code  Code
		shape sections.Shape
		loads ltb.Beam
	}{
		"class 4 in bending":       {EC3, thin, line(kN, 0)},
		"as a shell":               {EC3, sections.Hollow{H: 0.5, T: 4 * mm, Circular: true}, ltb.Beam{Axial: kN}},
		"centroid shifts":          {EC3, thinUnequal, ltb.Beam{Axial: kN}},
		"doubly symmetric section": {EC3, unequal, line(kN, 0).Plus(1, ltb.Beam{Axial: kN})},
		"F4":                       {AISC, unequal, line(kN, 0)},
		"F5":                       {AISC, thin, line(kN, 0)},
	} {
		m := designed(t, c.code, "IPE 300", "S235", 6, c.loads)
		m.Shape = c.shape
		r := run(t, m)
		assert.Less(t, r.Utilisation, 1.0, reason)
		assert.False(t, r.Passes(), reason)
		require.NotEmpty(t, r.Omitted, reason)
		assert.Contains(t, r.Omitted[0].Reason, reason)
	}
}

func TestRefusals(t *testing.T) {
	for want, c := range map[string]struct {
		kind   error
		change func(*Member)
	}{
		"Eurocode only":    {diag.ErrUnsupported, func(m *Member) { m.Rules.Code, m.Shape = AISC, sections.Hollow{H: 0.2, B: 0.2, T: 0.008} }},
		"ends at 460":      {diag.ErrUnsupported, func(m *Member) { m.Grade = sections.CustomGrade(sections.Steel{Fy: 690e6}) }},
		"too many":         {diag.ErrUnsupported, func(m *Member) { m.Actions = make([]Action, 13) }},
		"one of ec3":       {diag.ErrUnknown, func(m *Member) { m.Rules.Code = "bs5950" }},
		"kind of load":     {diag.ErrUnknown, func(m *Member) { m.Actions[0].Kind = "" }},
		"no parameter":     {diag.ErrInvalid, func(m *Member) { m.Rules = Rules{Code: AISC, GammaM1: 1.1} }},
		"its own buckling": {diag.ErrInvalid, func(m *Member) { m.Rules = Rules{Code: EC3Of2022, Curve: ltb.EC3Rolled{}} }},
		"only ec3-general": {diag.ErrInvalid, func(m *Member) { m.Rules.Curve = ltb.ECCS{} }},
		"divides":          {diag.ErrInvalid, func(m *Member) { m.Rules.GammaM1 = 0.9 }},
		"write 250":        {diag.ErrInvalid, func(m *Member) { m.DeflectionLimit = 1.0 / 250 }},
		"no section":       {diag.ErrInvalid, func(m *Member) { m.Shape = nil }},
		"no load":          {diag.ErrInvalid, func(m *Member) { m.Actions = nil }},
		"NaN":              {diag.ErrInvalid, func(m *Member) { m.Actions[0].Loads.Axial = math.NaN() }},
		"mechanism":        {diag.ErrInvalid, func(m *Member) { m.Span.Right.Support = ltb.Free }},
	} {
		m := designed(t, EC3, "IPE 300", "S235", 6, line(kN, 0))
		c.change(&m)
		r, err := m.Check(t.Context())
		assert.ErrorIs(t, err, c.kind, want)
		assert.ErrorContains(t, err, want)
		assert.False(t, r.Passes())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := designed(t, EC3, "IPE 300", "S235", 6, line(kN, 0)).Check(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}
