package check

import (
	"math"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

const (
	mm    = unit.Millimeter
	kN    = unit.Kilonewton
	kNm   = unit.KilonewtonMeter
	kip   = unit.Kip
	ft    = unit.Foot
	kipFt = kip * ft
)

func action(kind loads.Kind, b ltb.Beam) Action {
	return Action{Term: loads.Term{Kind: kind}, Loads: b}
}

func line(intensity, height float64) ltb.Beam {
	return ltb.Beam{LineLoads: []ltb.LineLoad{{Intensity: intensity, Height: height}}}
}

func point(force, position float64) ltb.Beam {
	return ltb.Beam{PointLoads: []ltb.PointLoad{{Force: force, Position: position}}}
}

func moments(left, right float64) ltb.Beam { return ltb.Beam{EndMoments: [2]float64{left, right}} }

// designed returns a member whose only combination has the design loads.
func designed(tb testing.TB, code Code, section, steel string, length float64, design ltb.Beam) Member {
	tb.Helper()
	shape, err := sections.LookupShape(section)
	require.NoError(tb, err)
	grade, err := sections.ParseGrade(steel)
	require.NoError(tb, err)
	factor := 1.5
	if code == AISC {
		factor = 1.6
	}
	return Member{Shape: shape, Grade: grade, Span: ltb.Beam{Length: length}, Rules: Rules{Code: code}, DeflectionLimit: math.Inf(1),
		Actions: []Action{action(loads.ImposedKind, ltb.Beam{}.Plus(1/factor, design))}}
}

func run(t *testing.T, m Member) Result {
	t.Helper()
	r, err := m.Check(t.Context())
	require.NoError(t, err)
	return r
}

func item(t *testing.T, r Result, name Name) Item {
	t.Helper()
	found, ok := r.Item(name)
	require.True(t, ok, name)
	return found
}

func value(t *testing.T, r Result, name Name, step string) float64 {
	t.Helper()
	v, ok := item(t, r, name).Value(step)
	require.True(t, ok, step)
	return v
}

func TestPublishedColumns(t *testing.T) {
	for _, c := range []struct {
		source, section, steel string
		length                 float64
		mode                   Name
		published, recomputed  float64
	}{
		{"Designers' Guide 6.7", "CHS 244.5x10", "S355", 4, BucklingZ, 2297, 2296},
		{"JRC workshop 2014", "HEB 340", "fy 355MPa", 4.335, BucklingZ, 4186.2, 4194.5},
		{"SCI P364", "UC 356x368x129", "S355", 6, BucklingY, 5010, 5026},
		{"SCI P364", "UC 356x368x129", "S355", 6, BucklingZ, 3678, 3680},
		{"SCI P374", "SHS 200x6.3", "S355", 6, BucklingZ, 1151, 1149.4},
		{"Blue Book", "UB 457x191x67", "S355", 2, BucklingZ, 2290, 2288.5},
	} {
		r := run(t, designed(t, EC3, c.section, c.steel, c.length, ltb.Beam{Axial: 100 * kN}))
		got := item(t, r, c.mode).Resistance
		assert.InEpsilon(t, c.published*kN, got, 4e-3, c.source)
		assert.InEpsilon(t, c.recomputed*kN, got, 5e-4, c.source)
		if c.mode == BucklingZ {
			assert.InEpsilon(t, got, r.NbRd, 1e-9, c.source)
		}
	}
	r := run(t, designed(t, EC3, "UB 457x191x67", "S355", 2, ltb.Beam{Axial: 100 * kN}))
	assert.Equal(t, 4, r.Class)
	assert.InEpsilon(t, 7717*mm*mm, value(t, r, Compression, "Aeff"), 5e-4)
}

func TestBlueBookColumns(t *testing.T) {
	rows := reference.Rows(t, reference.Shared(t, "data/bluebook-axial-s355.csv"))
	modes := map[string]Name{"y": BucklingY, "z": BucklingZ, "T": TorsionalBuckling}
	compared := 0
	for i := 0; i < len(rows); i += len(modes) {
		if testing.Short() && i%30 != 0 {
			continue
		}
		for heading := range rows[i] {
			length, err := strconv.ParseFloat(heading, 64)
			if err != nil {
				continue
			}
			r := run(t, designed(t, EC3, rows[i]["name"], "S355", length, ltb.Beam{Axial: kN}))
			for _, row := range rows[i : i+len(modes)] {
				printed, err := strconv.ParseFloat(row[heading], 64)
				require.NoError(t, err)
				got := item(t, r, modes[row["mode"]]).Resistance / kN
				if r.Class == 4 {
					// The book takes the gross section where the force is too low to buckle the web.
					assert.Less(t, got, 1.01*printed, "%s %s %s", row["name"], row["mode"], heading)
					continue
				}
				assert.InEpsilon(t, printed, got, 0.01, "%s %s %s", row["name"], row["mode"], heading)
				compared++
			}
		}
	}
	if !testing.Short() {
		assert.Equal(t, 3774, compared)
	}
}

func TestSchneiderBeamColumn(t *testing.T) {
	m := designed(t, EC3, "HEA 200", "S235", 8, line(4*kN, 95*mm).Plus(1, ltb.Beam{Axial: 300 * kN}))
	m.Span.Restraints = []ltb.Restraint{ltb.ForkAt(4)}
	m.Rules.GammaM1, m.Rules.Curve = 1.1, ltb.EC3Rolled{Kc: 1}
	r := run(t, m)
	assert.InDelta(t, 0.95, value(t, r, BeamColumnY, "Cmy"), 1e-9)
	assert.InDelta(t, 0.80, value(t, r, BeamColumnZ, "CmLT"), 1e-9)
	assert.InDelta(t, 1.292, value(t, r, BeamColumnY, "kyy"), 0.003)
	assert.InDelta(t, 0.936, value(t, r, BeamColumnZ, "kzy"), 0.001)
	// The book's Mcr is from a cautious formula, so its share is put in place of the eigenvalue's.
	book, err := m.Rules.Curve.Resistance(ltb.Member{Section: m.Shape.(sections.Section), Fy: r.Section.Steel.Fy, Mcr: 220.9 * kNm})
	require.NoError(t, err)
	more := 32*kNm*1.1/book.Moment - item(t, r, LateralTorsional).Utilisation
	assert.InDelta(t, 0, more, 0.02)
	assert.InDelta(t, 0.96, item(t, r, BeamColumnY).Utilisation+1.292*more, 0.005)
	assert.InDelta(t, 0.79, item(t, r, BeamColumnZ).Utilisation+0.936*more, 0.005)
	assert.True(t, r.Passes())
}

// Designers' Guide 6.10 also has Mz 110 kNm, whose term is added here with the book's kzz.
func TestDesignersGuideBeamColumn(t *testing.T) {
	r := run(t, designed(t, EC3, "UC 305x305x240", "fy 275MPa", 4.2, moments(420*kNm, -420*kNm).Plus(1, ltb.Beam{Axial: 3440 * kN})))
	assert.InDelta(t, 0.4, value(t, r, BeamColumnZ, "CmLT"), 1e-9)
	assert.InDelta(t, 0.79, value(t, r, BeamColumnZ, "kzy"), 0.005)
	minor := 0.78 * 110 * kNm / (r.Section.Properties.WplZ * r.Section.Steel.Fy)
	assert.InDelta(t, 0.97, item(t, r, BeamColumnZ).Utilisation+minor, 0.006)
}

var girder = sections.Section{H: 1200 * mm, B: 400 * mm, Tw: 10 * mm, Tf: 30 * mm, Welded: true}

func TestShearBuckling(t *testing.T) {
	m := designed(t, EC3, "IPE 300", "S235", 6, point(1410*kN, 0.8))
	m.Shape = girder
	r := run(t, m)
	assert.InDelta(t, 973, r.VRd/kN, 0.5)
	assert.InDelta(t, 1481, value(t, r, WebShear, "Vpl,Rd")/kN, 0.5)
	assert.InDelta(t, 1222, item(t, r, WebShear).Effect/kN, 0.5)
	assert.False(t, r.Passes())
	// Fcr is 995 kN and ly 558 mm, so λF is 1.123.
	assert.Contains(t, r.Omitted[len(r.Omitted)-1].Reason, "1410 kN needs one or the other: the bare web takes 559 kN")
	m.Rules.RigidEndPost = true
	assert.InDelta(t, 1049, run(t, m).VRd/kN, 0.5)
}

func TestCurveOf2022(t *testing.T) {
	for _, c := range []struct {
		section, steel                  string
		length, psi, mcr                float64
		lambda, lambdaZ, alpha, chi, mb float64
	}{
		{"IPE 300", "S235", 6, 1, 90.47, 1.278, 1.907, 0.316, 0.477, 70.49},
		{"IPE 500", "fy 355MPa", 6, 0, 743.0, 1.024, 1.823, 0.34, 0.695, 540.95},
		{"HEB 300", "fy 355MPa", 8, 1, 753.1, 0.939, 1.382, 0.274, 0.713, 473.11},
	} {
		m := designed(t, EC3Of2022, c.section, c.steel, c.length, moments(kNm, c.psi*kNm))
		result := run(t, m)
		loaded := moments(kNm, c.psi*kNm)
		loaded.Length = c.length
		diagram, err := loaded.Diagram()
		require.NoError(t, err)
		r, err := ltb.EC3Of2022{}.Resistance(ltb.Member{Section: m.Shape.(sections.Section), Fy: result.Section.Steel.Fy, Length: c.length, Mcr: c.mcr * kNm, Diagram: diagram})
		require.NoError(t, err)
		lambdaZ, _ := r.Step("lambda z")
		alpha, _ := r.Step("alpha")
		assert.InDeltaSlice(t, []float64{c.lambda, c.lambdaZ, c.alpha, c.chi}, []float64{r.Slenderness, lambdaZ, alpha, r.Chi}, 1e-3, c.section)
		assert.InEpsilon(t, c.mb*kNm, r.Moment, 1e-3, c.section)
		// The rows take It and C1 from tables, and Mb,Rd moves less than Mcr does.
		assert.InEpsilon(t, r.Moment, result.MbRd, 1e-4+math.Abs(value(t, result, LateralTorsional, "Mcr")/r.Mcr-1), c.section)
	}
}

// The examples are those of AISC's Companion to the Steel Construction Manual, whose properties have three figures.
func TestAISCExamples(t *testing.T) {
	column := ltb.Beam{Axial: 400 * kip}
	assert.InEpsilon(t, 893*kip, run(t, designed(t, AISC, "W14x132", "A992", 30*ft, column)).NbRd, 0.005, "E.1A")

	braced := designed(t, AISC, "W14x90", "A992", 30*ft, column)
	braced.Span.Restraints = []ltb.Restraint{ltb.ForkAt(15 * ft)}
	assert.InEpsilon(t, 927*kip, run(t, braced).NbRd, 0.005, "E.1D")

	for feet, pn := range map[float64]float64{5: 349, 10: 210, 15: 96.8} {
		assert.InEpsilon(t, 0.9*pn*kip, run(t, designed(t, AISC, "W16x31", "A992", feet*ft, column)).NbRd, 0.01, "E.1E")
	}

	r := run(t, designed(t, AISC, "W14x99", "A992", 14*ft, column.Plus(250*kipFt, moments(1, 1))))
	assert.InEpsilon(t, 1130*kip, r.NbRd, 0.005, "H.1B")
	// The manual's Zx is 173 in³, and its rounded dimensions give a little more.
	excess := r.Section.Properties.WplY / (173 * unit.Inch3)
	assert.InDelta(t, 1, excess, 0.01)
	assert.InEpsilon(t, 642*kipFt*excess, r.MbRd, 0.002, "H.1B")
	// The example's moments are of second order already, and it has My 80 kip-ft against 311.
	sum, _ := sumH1(value(t, r, BendingWithAxial, "Pr/Pc"), value(t, r, BendingWithAxial, "M/Mc")*excess+80.0/311)
	assert.InDelta(t, 0.929, sum, 0.003)
	b1 := 1 / (1 - 400/(math.Pi*math.Pi*29000*1110/(168*168)))
	assert.InDelta(t, 400.0/1130+8.0/9*b1*250/642/excess, r.Utilisation, 0.003)

	assert.InDelta(t, 525, run(t, designed(t, AISC, "HEA 300", "S355", 1, point(kN, 0.5))).VRd/kN, 0.5)

	dead := designed(t, AISC, "W18x50", "A992", 10*ft, column)
	dead.Actions = []Action{action(loads.PermanentKind, moments(260*kipFt, 260*kipFt))}
	assert.InDelta(t, 1.122, run(t, dead).Utilisation, 0.001)
}
