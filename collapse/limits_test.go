package collapse

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

func shape(t *testing.T, name string) (sections.Shape, sections.Properties) {
	s, err := sections.LookupShape(name)
	require.NoError(t, err)
	p, err := s.Properties()
	require.NoError(t, err)
	return s, p
}

func braced(b ltb.Beam) ltb.Beam {
	for i := 1.0; i < 8; i++ {
		b.Restraints = append(b.Restraints, ltb.ForkAt(i/8*b.Length))
	}
	return b
}

func TestFibresHaveTheSectionsPropertiesAndAreInBalance(t *testing.T) {
	shapes := []sections.Shape{sections.Section{H: 0.6, B: 0.3, Tw: 0.012, Tf: 0.02, BottomB: 0.2, BottomTf: 0.025, Welded: true}}
	for _, name := range []string{"IPE 80", "HEB 300", "CHS 244.5x10", "SHS 200x6.3", "RHS 100x50x8"} {
		s, _ := shape(t, name)
		shapes = append(shapes, s)
	}
	for _, s := range shapes {
		var w Workspace
		b, err := w.build(&Member{Section: s, Steel: steel(355), Span: ltb.Beam{Length: 3}})
		require.NoError(t, err)
		f, p := &w.path.structure.section, b.Properties
		offset := p.Zc - p.Zs
		assert.InEpsilon(t, p.A, f.elastic[stretch][stretch]/f.e, 1e-3, s)
		assert.InEpsilon(t, p.Iz, f.elastic[lateralCurvature][lateralCurvature]/f.e, 1e-3, s)
		assert.InEpsilon(t, p.Iy+p.A*offset*offset, f.elastic[majorCurvature][majorCurvature]/f.e, 1e-3, s)
		for k := range wagner {
			sum := 0.0
			for i := range fibreCount {
				sum += f.residual[i] * f.area[i] * f.lever(i)[k]
			}
			assert.InDelta(t, 0, sum/(p.A*f.fy), 1e-12, s)
		}
	}
}

func TestStockyMembersReachTheirPlasticResistance(t *testing.T) {
	for _, name := range []string{"IPE 300", "HEB 200", "CHS 168.3x10", "RHS 200x100x8"} {
		s, p := shape(t, name)
		mpl, npl := p.WplY*235*mpa, p.A*235*mpa
		for load, b := range map[string]ltb.Beam{
			"moment":  {Length: 0.3, EndMoments: [2]float64{mpl, mpl}},
			"hogging": braced(ltb.Beam{Length: 2, EndMoments: [2]float64{-mpl, -mpl}}),
			"line":    braced(ltb.Beam{Length: 2, LineLoads: []ltb.LineLoad{{Intensity: 8 * mpl / 4}}}),
			"point":   braced(ltb.Beam{Length: 2, PointLoads: []ltb.PointLoad{{Position: 1, Force: 4 * mpl / 2}}}),
			"couple":  braced(ltb.Beam{Length: 2, Couples: []ltb.Couple{{Position: 0.5, Moment: mpl / 0.75}}}),
			"root":    braced(ltb.Beam{Length: 1, Left: ltb.End{Support: ltb.BuiltIn}, Right: ltb.End{Support: ltb.Free}, PointLoads: []ltb.PointLoad{{Position: 1, Force: mpl}}}),
			"stub":    {Length: 0.1, Axial: npl},
			"tie":     {Length: 5, Axial: -npl},
		} {
			r := analyse(t, Member{Section: s, Steel: steel(235), Span: b})
			assert.InDelta(t, 0.996, r.LoadFactor, 0.006, "%s, %s", name, load)
		}
	}
}

func TestFixedEndsFormTheirMechanismUnlessTheStrainLimitComesFirst(t *testing.T) {
	s, p := shape(t, "HEB 200")
	fixed := ltb.End{Support: ltb.BuiltIn}
	mechanism := func(length float64) Result {
		q := 16 * p.WplY * 235 * mpa / (length * length)
		return analyse(t, Member{Section: s, Steel: steel(235), Span: braced(ltb.Beam{Length: length, Left: fixed, Right: fixed, LineLoads: []ltb.LineLoad{{Intensity: q}}})})
	}
	short := mechanism(1.5)
	assert.InDelta(t, 1, short.LoadFactor, 0.01)
	for _, at := range []int{0, len(short.Yield) / 2, len(short.Yield) - 1} {
		assert.Greater(t, short.Yield[at].Share, 0.8)
	}
	assert.Zero(t, short.Yield[len(short.Yield)/4].Share)

	// The hinges of a long beam must turn further, and the first of them form at three quarters of the load.
	long := mechanism(12)
	assert.Equal(t, StrainLimit, long.EndedBy)
	assert.Greater(t, long.LoadFactor, 0.75)
	assert.Less(t, long.LoadFactor, short.LoadFactor)
}

func TestNearlyStraightColumnStopsAtEulersLoad(t *testing.T) {
	s, p := shape(t, "HEB 200")
	const length = 15
	euler := math.Pi * math.Pi * 210e9 / (length * length)
	for _, share := range []float64{0, 1e-9, 1e-6} {
		for load, b := range map[float64]ltb.Beam{
			euler * p.Iz:     {Length: length, Axial: 1},
			euler * p.Iz / 4: {Length: length, Axial: 1, Left: ltb.End{Support: ltb.BuiltIn}, Right: ltb.End{Support: ltb.Free}},
			euler * p.Iy:     braced(ltb.Beam{Length: length, Axial: 1}),
		} {
			r := analyse(t, Member{Section: s, Steel: steel(460), Span: b, Bow: &Bow{Share: share}})
			assert.InEpsilon(t, load, r.LoadFactor, 1e-3)
			assert.LessOrEqual(t, r.LoadFactor, r.CriticalFactor*(1+1e-12))
		}
	}
}

// Trahair, Flexural-Torsional Buckling of Structures, 1993, chapter 16, gives the gain from deflection before buckling.
func TestNearlyStraightBeamStopsAtItsCriticalMoment(t *testing.T) {
	s, p := shape(t, "IPE 300")
	m := Member{Section: s, Steel: steel(460), Span: ltb.Beam{Length: 15, EndMoments: [2]float64{1, 1}}, ResidualStress: ltb.Given(0)}
	e, wave := m.Steel.E, math.Pi/m.Span.Length
	classic := wave * math.Sqrt(e*p.Iz*(m.Steel.G*p.It+wave*wave*e*p.Iw))
	for _, share := range []float64{0, 1e-6, 1e-4} {
		m.Bow = &Bow{Share: share}
		r := analyse(t, m)
		assert.InEpsilon(t, classic, r.CriticalFactor, 1e-4)
		assert.InEpsilon(t, classic/math.Sqrt(1-p.Iz/p.Iy), r.LoadFactor, 1e-3)
		assert.Equal(t, LossOfStability, r.EndedBy)
	}
}

// An elastic column's bow grows by N/(Ncr − N), and a beam sags by 5 q L⁴/384 E I.
func TestPathStartsOnTheElasticLine(t *testing.T) {
	s, p := shape(t, "HEB 200")
	r := analyse(t, Member{Section: s, Steel: steel(460), Span: ltb.Beam{Length: 10, Axial: kN}})
	first := r.Path[1]
	assert.InEpsilon(t, 10*mm*first.LoadFactor/(r.CriticalFactor-first.LoadFactor), first.Lateral, 1e-3)

	r = analyse(t, Member{Section: s, Steel: steel(460), Span: braced(ltb.Beam{Length: 4, LineLoads: []ltb.LineLoad{{Intensity: kN}}}), ResidualStress: ltb.Given(0)})
	assert.InEpsilon(t, 5*r.Path[1].LoadFactor*kN*256/(384*210e9*p.Iy), r.Path[1].Vertical, 1e-3)
	assert.Equal(t, r.LoadFactor, r.Path[len(r.Path)-1].LoadFactor)
}

func TestTwistEndsASlenderBeam(t *testing.T) {
	s, _ := shape(t, "HEA 160")
	r := analyse(t, Member{Section: s, Steel: steel(460), Span: ltb.Beam{Length: 25, LineLoads: []ltb.LineLoad{{Intensity: kN}}}, Bow: &Bow{Share: 1.0 / 200}})
	assert.Equal(t, TwistLimit, r.EndedBy)
	assert.InDelta(t, 0.5, math.Abs(r.Path[len(r.Path)-1].Twist), 1e-3)
}

func TestFinerMeshChangesLittle(t *testing.T) {
	for _, c := range referenceCases(t) {
		fine := c.member
		fine.Span.Elements = 48
		assert.InEpsilon(t, analyse(t, fine).LoadFactor, analyse(t, c.member).LoadFactor, 0.001, c.name)
	}
	for seed := range uint64(campaign() / 3) {
		m := randomMember(t, seed)
		coarse := analyse(t, m)
		m.Span.Elements = 36
		assert.InEpsilon(t, analyse(t, m).LoadFactor, coarse.LoadFactor, 0.01, "seed %d", seed)
	}
}

// The second difference of a smooth function over steps of 0.2 % is nil, and shows any jump.
func TestLoadIsSmoothInItsInputs(t *testing.T) {
	for _, c := range referenceCases(t) {
		jump := 2e-4
		if c.name == "wide" {
			jump = 5e-4 // Its path has a plateau with two humps, 0.03 % apart, and a step may pass over the first.
		}
		for name, change := range map[string]func(*Member){
			"fy":  func(m *Member) { m.Steel.Fy *= 1.002 },
			"bow": func(m *Member) { m.Bow = &Bow{Share: m.Bow.Share * 1.01} },
			"length": func(m *Member) {
				m.Span.Length *= 1.002
			},
		} {
			m, logs := c.member, []float64{}
			for i := range max(4, campaign()/15) {
				change(&m)
				if logs = append(logs, math.Log(analyse(t, m).LoadFactor)); i >= 2 {
					assert.InDelta(t, 0, logs[i]-2*logs[i-1]+logs[i-2], jump, "%s, %s", c.name, name)
				}
			}
		}
	}
}

func TestMirrorImagesCollapseAlike(t *testing.T) {
	s := sections.Section{H: 0.5, B: 0.25, Tw: 0.012, Tf: 0.02, BottomB: 0.15, Welded: true}
	m := Member{Section: s, Steel: steel(355), Span: ltb.Beam{Length: 5, Axial: 200 * kN, Left: ltb.End{Support: ltb.BuiltIn}, Right: ltb.End{Support: ltb.Free},
		PointLoads: []ltb.PointLoad{{Position: 4, Force: 50 * kN, Height: 0.1}}, Restraints: []ltb.Restraint{{Position: 3, Height: -0.2, Lateral: 1e5}}}}
	upright := analyse(t, m)
	m.Section, m.Span.Left, m.Span.Right = s.Flipped(), m.Span.Right, m.Span.Left
	m.Span.PointLoads, m.Span.Restraints = []ltb.PointLoad{{Position: 1, Force: -50 * kN, Height: -0.1}}, []ltb.Restraint{{Position: 2, Height: 0.2, Lateral: 1e5}}
	assert.InEpsilon(t, upright.LoadFactor, analyse(t, m).LoadFactor, 1e-4)
}

// With a flange stiffer than the web by far, deflection before buckling counts for little.
func TestStraightMemberBucklesAsTheEigenvalueSays(t *testing.T) {
	s := sections.Section{H: 1.2, B: 0.2, Tw: 0.012, Tf: 0.02, BottomB: 0.12, Welded: true}
	for seed := range uint64(campaign() / 3) {
		r := analyse(t, Member{Section: s, Steel: steel(1500), Span: span(seed, 60, s.H), Bow: &Bow{}, ResidualStress: ltb.Given(0), AnyClass: true})
		if b := span(seed, 60, s.H); b.Axial >= 0 {
			assert.InEpsilon(t, r.CriticalFactor, r.LoadFactor, 0.02, "seed %d", seed)
		}
	}
}

func TestWorkspaceRepeatsItselfWithoutAllocating(t *testing.T) {
	var w Workspace
	for seed := range uint64(10) {
		m := randomMember(t, seed)
		r, err := w.Analyse(t.Context(), m)
		require.NoError(t, err)
		assert.Equal(t, analyse(t, m), r)
		assert.Zero(t, testing.AllocsPerRun(2, func() { _, err = w.Analyse(t.Context(), m) }))
	}
	m := referenceCases(t)[0].member
	assert.Zero(t, testing.AllocsPerRun(2, func() { _, _ = w.Analyse(t.Context(), m) }))
}

func TestRefusals(t *testing.T) {
	cold, _ := shape(t, "CFSHS 100x4")
	slender, _ := shape(t, "IPE 600")
	for _, c := range []struct {
		change func(*Member)
		kind   error
		words  string
	}{
		{func(m *Member) { m.Section = nil }, diag.ErrInvalid, "no section"},
		{func(m *Member) { m.Section, m.Pattern = cold, "" }, diag.ErrUnsupported, "cold-formed"},
		{func(m *Member) { m.Section = sections.Section{H: 1.2, B: 0.3, Tw: 0.006, Tf: 0.02, Welded: true} }, diag.ErrUnsupported, "class 4 under these loads: its web"},
		{func(m *Member) { m.Section = sections.Section{H: 0.3, B: 0.4, Tw: 0.01, Tf: 0.01, Welded: true} }, diag.ErrUnsupported, "its flange"},
		{func(m *Member) { m.Section, m.Span = slender, ltb.Beam{Length: 3, Axial: kN} }, diag.ErrUnsupported, "class 4"},
		{func(m *Member) { m.Span.Left.Support = ltb.Free }, diag.ErrInvalid, "mechanism"},
		{func(m *Member) { m.Span = ltb.Beam{Length: 3} }, diag.ErrInvalid, "no load"},
		{func(m *Member) { m.Span.Length = math.NaN() }, diag.ErrInvalid, "length"},
		{func(m *Member) { m.Span.E = 200e9 }, diag.ErrInvalid, "moduli"},
		{func(m *Member) { m.Bow = &Bow{Length: 6} }, diag.ErrInvalid, "bow is 6000 mm"},
		{func(m *Member) { m.InPlaneBow = &Bow{Share: math.NaN()} }, diag.ErrInvalid, "in-plane bow"},
		{func(m *Member) { m.ResidualStress = ltb.Given(300 * mpa) }, diag.ErrInvalid, "300 MPa"},
		{func(m *Member) { m.ResidualStress = ltb.Given(70.5) }, diag.ErrInvalid, "MPa"},
		{func(m *Member) { m.Imperfection = "cosine" }, diag.ErrUnknown, "cosine"},
		{func(m *Member) { m.Pattern = "cast" }, diag.ErrUnknown, "cast"},
	} {
		m := referenceCases(t)[0].member
		c.change(&m)
		_, err := m.Analyse(t.Context())
		assert.ErrorIs(t, err, c.kind, c.words)
		assert.ErrorContains(t, err, c.words)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := referenceCases(t)[0].member.Analyse(ctx)
	assert.ErrorIs(t, err, context.Canceled)
}

func TestParseBow(t *testing.T) {
	for text, want := range map[string]Bow{"L/1000": {Share: 1e-3}, "l / 1e6": {Share: 1e-6}, "6 mm": {Length: 0.006}, "0": {}} {
		bow, err := ParseBow(text)
		require.NoError(t, err)
		assert.Equal(t, want, bow)
	}
	assert.False(t, slices.ContainsFunc([]string{"", "6", "L/0", "L/-5", "h/100", "L/nan", "6kN"}, func(text string) bool {
		_, err := ParseBow(text)
		return err == nil
	}))
}
