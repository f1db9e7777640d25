package collapse

import (
	"flag"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

var members = flag.Int("members", 150, "the number of random members to analyse")

func campaign() int {
	if testing.Short() {
		return *members / 10
	}
	return *members
}

type source struct{ *rand.Rand }

func (r source) between(low, high float64) float64 { return low + (high-low)*r.Float64() }

func (r source) logBetween(low, high float64) float64 { return low * math.Pow(high/low, r.Float64()) }

// size is mostly positive, and never the same twice, so that no two loads cancel.
func (r source) size() float64 { return pick(r, 1.0, 1, 1, -1) * r.between(0.5, 1) }

func pick[T any](r source, choices ...T) T { return choices[r.IntN(len(choices))] }

func (r source) shape(tb testing.TB) sections.Shape {
	if r.IntN(4) > 0 {
		shapes, err := sections.Shapes(pick(r, "IPE", "HEA", "HEB", "UB", "W", pick(r, "CHS", "SHS", "RHS")))
		require.NoError(tb, err)
		return pick(r, shapes...)
	}
	h := r.between(0.3, 1.2)
	s := sections.Section{H: h, B: h * r.between(0.3, 0.8), Tw: h / r.between(30, 70), Welded: true}
	s.Tf = s.B / r.between(10, 18)
	if r.IntN(2) == 0 {
		s.BottomB, s.BottomTf = s.B*r.between(0.5, 1.5), s.Tf*r.between(0.8, 1.3)
	}
	return s
}

// span has random supports, loads and restraints. Its seed makes it the same at every length.
func span(seed uint64, length, depth float64) ltb.Beam {
	r := source{rand.New(rand.NewPCG(seed, 2))}
	fork, fixed, builtIn, free := ltb.End{}, ltb.End{Support: ltb.FixedInPlane}, ltb.End{Support: ltb.BuiltIn}, ltb.End{Support: ltb.Free}
	sprung := ltb.End{LateralBending: r.logBetween(1e4, 1e8), Warping: r.logBetween(1e3, 1e7)}
	ends := pick(r, [][2]ltb.End{{fork, fork}, {fork, fork}, {fork, fork}, {fixed, fork}, {fixed, fixed}, {builtIn, builtIn}, {builtIn, free}, {free, builtIn}, {sprung, builtIn}}...)
	b := ltb.Beam{Length: length, Left: ends[0], Right: ends[1]}
	height := func() float64 { return depth * pick(r, -0.5, 0, 0.5, 0.5) }
	const moment = 100 * kN
	for range pick(r, 1, 1, 2, 3) {
		switch r.IntN(9) {
		case 0, 1:
			b.LineLoads = append(b.LineLoads, ltb.LineLoad{Intensity: r.size() * 8 * moment / length / length, Height: height()})
		case 2:
			from := r.between(0, 0.5) * length
			b.LineLoads = append(b.LineLoads, ltb.LineLoad{Rise: r.size() * 20 * moment / length / length, From: from, To: from + r.between(0.1, 0.5)*length, Height: height()})
		case 3, 4:
			b.PointLoads = append(b.PointLoads, ltb.PointLoad{Position: pick(r, 0.5, r.between(0.05, 0.95)) * length, Force: r.size() * 4 * moment / length, Height: height()})
		case 5:
			b.Couples = append(b.Couples, ltb.Couple{Position: r.between(0.1, 0.9) * length, Moment: r.size() * moment})
		case 6:
			for i, m := range [...]float64{moment, pick(r, 1, 0, r.between(-1, 1)) * moment} {
				if s := ends[i].Support; s == ltb.Fork || s == ltb.Free {
					b.EndMoments[i] = m
				}
			}
		default:
			b.Axial = r.size() * r.logBetween(0.1, 300) * moment / depth
		}
	}
	if len(b.LineLoads)+len(b.PointLoads)+len(b.Couples) == 0 && b.EndMoments == [2]float64{} {
		b.Axial = moment / depth
	}
	for range pick(r, 0, 0, 0, 1, 2) {
		at := pick(r, 0.5, r.between(0.1, 0.9)) * length
		b.Restraints = append(b.Restraints, pick(r, ltb.ForkAt(at), ltb.Restraint{Position: at, Height: height(), Lateral: ltb.Rigid},
			ltb.Restraint{Position: at, Height: height(), Lateral: r.logBetween(1e4, 1e8), Twist: r.logBetween(1e2, 1e6)}))
	}
	return b
}

// randomMember has a slenderness √(λ plastic / λ critical) from 0.1 to 4, and a bow from L/10⁶ to L/200.
func randomMember(tb testing.TB, seed uint64) Member {
	r := source{rand.New(rand.NewPCG(seed, 1))}
	m := Member{Section: r.shape(tb), Steel: steel(pick(r, 235.0, 355, 460)), Imperfection: pick(r, Mode, Mode, Sine), Bow: &Bow{Share: r.logBetween(1e-6, 1.0/200)}, AnyClass: true}
	if r.IntN(4) == 0 {
		m.ResidualStress = ltb.Given(pick(r, 0, r.between(0.1, 1)*m.Steel.Fy))
	}
	p, err := m.Section.Properties()
	require.NoError(tb, err)
	wanted, depth := r.logBetween(0.1, 4), m.Section.Depth()
	// A tube or a tie may never be that slender, so the length stays between half a depth and 200 m.
	length := 10 * depth
	for range 5 {
		b := span(seed, length, depth)
		b.Properties = p
		critical, err := b.Critical(ltb.AnyMode)
		require.NoError(tb, err, "seed %d", seed)
		diagram, err := b.Diagram()
		require.NoError(tb, err)
		plastic := m.Steel.Fy / (diagram.MaxMoment()/p.WplY + math.Abs(b.Axial)/p.A)
		length = min(max(length*wanted/math.Sqrt(plastic/critical.Factor), depth/2), 150*depth, 200)
	}
	m.Span = span(seed, length, depth)
	if m.Span.Axial > 0 && r.IntN(3) == 0 {
		m.InPlaneBow = &Bow{Share: r.size() * r.logBetween(1e-6, 1.0/200)}
	}
	return m
}

func TestRandomMembersConverge(t *testing.T) {
	var w Workspace
	endings := map[Ending]int{}
	for seed := range uint64(campaign()) {
		r, err := w.Analyse(t.Context(), randomMember(t, seed))
		if assert.NoError(t, err, "seed %d", seed) {
			assert.Positive(t, r.LoadFactor, "seed %d", seed)
			endings[r.EndedBy]++
		}
	}
	t.Log(endings)
}

// A tie that yields over its whole section has almost no stiffness left to guide the iteration.
func TestTiesUnderSmallLoadsReachTheirSquashLoad(t *testing.T) {
	s, p := shape(t, "IPE 400")
	r := source{rand.New(rand.NewPCG(1, 1))}
	var w Workspace
	for range campaign() / 3 {
		m := Member{Section: s, Steel: steel(r.between(400, 450)), Bow: &Bow{Share: r.logBetween(1e-5, 1e-3)}, ResidualStress: ltb.Given(50 * mpa),
			Span: ltb.Beam{Length: 2.6, Axial: -300 * kN, LineLoads: []ltb.LineLoad{{Intensity: r.logBetween(100, 1500), Height: 0.2}}}}
		result, err := w.Analyse(t.Context(), m)
		require.NoError(t, err)
		assert.InEpsilon(t, p.A*m.Steel.Fy/(300*kN), result.LoadFactor, 0.03)
	}
}
