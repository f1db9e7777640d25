package collapse

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

const (
	mm  = unit.Millimeter
	kN  = unit.Kilonewton
	mpa = unit.Megapascal
)

func steel(fy float64) sections.Steel { return sections.Steel{Fy: fy * mpa, E: 210e9, G: 210e9 / 2.6} }

type referenceCase struct {
	name          string
	member        Member
	factor, twist float64
}

func referenceCases(tb testing.TB) (cases []referenceCase) {
	for _, row := range reference.Rows(tb, "testdata/collapse.csv") {
		n := func(key string) float64 {
			x, err := strconv.ParseFloat(row[key], 64)
			require.NoError(tb, err)
			return x
		}
		length, height := n("length_mm")*mm, n("height_mm")*mm
		m := Member{
			Section:      sections.Section{H: n("h_mm") * mm, B: n("b_mm") * mm, Tw: n("tw_mm") * mm, Tf: n("tf_mm") * mm, Welded: true},
			Steel:        steel(n("fy_MPa")),
			Span:         ltb.Beam{Length: length, EndMoments: [2]float64{n("left_kNm") * kN, n("right_kNm") * kN}, Axial: n("axial_kN") * kN},
			Imperfection: Sine, Bow: &Bow{Share: 1 / n("span_over_bow")},
			Pattern: Pattern(row["pattern"]), ResidualStress: ltb.Given(n("residual_MPa") * mpa),
		}
		if q := n("line_kN_m"); q != 0 {
			m.Span.LineLoads = []ltb.LineLoad{{Intensity: q * kN, Height: height}}
		}
		if f := n("point_kN"); f != 0 {
			m.Span.PointLoads = []ltb.PointLoad{{Position: length / 2, Force: f * kN, Height: height}}
		}
		cases = append(cases, referenceCase{row["case"], m, n("beam_factor"), n("twist")})
	}
	return cases
}

func analyse(t *testing.T, m Member) Result {
	t.Helper()
	r, err := m.Analyse(t.Context())
	require.NoError(t, err)
	return r
}

func TestReferenceLoads(t *testing.T) {
	for _, c := range referenceCases(t) {
		r := analyse(t, c.member)
		twist := math.Abs(r.Path[len(r.Path)-1].Twist)
		t.Logf("%-20s %+.3f %%, twist %.3f for %.3f", c.name, 100*(r.LoadFactor/c.factor-1), twist, c.twist)
		assert.InEpsilon(t, c.factor, r.LoadFactor, 0.005, c.name)
		assert.Equal(t, Peak, r.EndedBy, c.name)
	}
}

func BenchmarkReference(b *testing.B) {
	for _, c := range referenceCases(b) {
		b.Run(c.name, func(b *testing.B) {
			var w Workspace
			b.ReportAllocs()
			for b.Loop() {
				if _, err := w.Analyse(b.Context(), c.member); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestLoadsOnOneStretchActAsTheirResultant(t *testing.T) {
	cases := referenceCases(t)
	m := cases[slices.IndexFunc(cases, func(c referenceCase) bool { return c.name == "line-top" })].member
	want, whole := analyse(t, m).LoadFactor, m.Span.LineLoads[0]
	m.Span.LineLoads = []ltb.LineLoad{{Intensity: whole.Intensity / 2, Height: whole.Height / 2}, {Intensity: whole.Intensity / 2, Height: 1.5 * whole.Height}}
	assert.InEpsilon(t, want, analyse(t, m).LoadFactor, 1e-6)
}
