package beam

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

func modelOf(tb testing.TB, b Beam) reliability.Model {
	tb.Helper()
	model, err := b.Model()
	require.NoError(tb, err)
	return model
}

// marginAt evaluates the model on the column path, at the means but for the given values.
func marginAt(tb testing.TB, model reliability.Model, values map[string]float64) float64 {
	tb.Helper()
	var point []float64
	var columns [][]float64
	for _, v := range model.Variables {
		x, ok := values[v.Name]
		if !ok {
			x = v.Dist.Mean()
		}
		point, columns = append(point, x), append(columns, []float64{x})
	}
	margin := []float64{0}
	model.LimitState.(reliability.ColumnLimitState).NewColumnFunc()(margin, columns)
	require.InDelta(tb, model.LimitState.Margin(point), margin[0], 1e-4)
	return margin[0]
}

// conditionalPf integrates the loads of a Kala beam exactly, and averages over sampled resistances.
func conditionalPf(tb testing.TB, b Beam, samples int) float64 {
	tb.Helper()
	model, err := b.Resistance()
	require.NoError(tb, err)
	gk, qk := b.Permanent.Moment, b.Variable.Moment
	scale := 0.21 * qk * math.Sqrt(6) / math.Pi
	random := rand.New(rand.NewPCG(5, 6))
	x := make([]float64, len(model.Variables))
	var sum float64
	for range samples {
		for j, v := range model.Variables {
			x[j] = v.Dist.FromNormal(random.NormFloat64())
		}
		// So far in the Gumbel tail, P(Q > q) is exp(−(q − mode)/scale), whose mean over a normal G is closed.
		reserve := model.LimitState.Margin(x) - gk - (0.6*qk - 0.5772156649*scale)
		sum += math.Exp(-reserve/scale + 0.01*gk*gk/(2*scale*scale))
	}
	return sum / float64(samples)
}

// The estimates have a coefficient of variation of about 0.6 %.
func TestKalaProbabilities(t *testing.T) {
	assert.InEpsilon(t, 8.41e-6, conditionalPf(t, headline(t), 60_000), 0.02)
	for _, c := range []struct {
		slenderness, share float64
		model              ResistanceModel
		want               float64
	}{{0, 1, Auto, 2.16634e-4}, {0.5, 1, Kala, 4.63456e-4}, {0.5, 1, KalaQuartic, 2.01888e-4}, {2, 0.5, Auto, 1.02951e-4}} {
		b := catalogueBeam(t, "IPE 200", "S235", 0)
		var err error
		b.Length, err = b.LengthFor(c.slenderness)
		require.NoError(t, err)
		total := checked(t, b).MbRd / (1.35*(1-c.share) + 1.5*c.share)
		b.Permanent.Moment, b.Variable.Moment, b.ResistanceModel = total*(1-c.share), total*c.share, c.model
		assert.InEpsilon(t, c.want, conditionalPf(t, b, 20_000), 0.03, "%+v", c)
	}
}

func TestKalaFormulaEqualsTheScalarForm(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	all, err := sections.Catalogue("IPE", "HEB", "UB")
	require.NoError(t, err)
	for i := range 150 {
		b := catalogueBeam(t, "IPE 200", "S235", math.Pow(10, 5*random.Float64()-3.5))
		b.Section, b.Variable.Moment, b.ResistanceModel = all[random.IntN(len(all))], 1e3, Kala+ResistanceModel(i%2)
		if i%3 == 0 {
			b.Section.R, b.Section.Welded = 0, true
		}
		model := modelOf(t, b)
		x := map[string]float64{}
		for _, v := range model.Variables {
			x[v.Name] = v.Dist.FromNormal(random.NormFloat64())
		}
		made := sections.Section{H: x["h"], B: x["b"], Tw: x["tw"], Tf: x["tf"], R: x["r"], Welded: b.Section.Welded}
		curve := ltb.Kala{Bow: ltb.Given(x["e0"]), Quartic: i%2 == 1}
		r, err := curve.Resistance(ltb.Member{Section: made, Fy: x["fy"], E: x["E"], G: x["E"] / (2 + 2*x["nu"]), Length: b.Length})
		require.NoError(t, err)
		p, err := made.Properties()
		require.NoError(t, err)
		firstYield, _ := r.Step("first yield")
		// The plastic share is that of the nominal beam, not of the one that was made.
		want := firstYield * (1 + curve.PlasticShare(checked(t, b).Slenderness)*(p.WplY/p.WelY-1))
		require.InEpsilon(t, want, marginAt(t, model, x)+x["Q"], 1e-10, "%v at %g m", b.Section, b.Length)
	}
}

// Kudzys section 5.1 gives these moments of θR Mb over Mb,Rk: 1284 and 1161.5 kNm over 1072.8 and 932.3.
func TestKudzysStatistics(t *testing.T) {
	for welded, want := range map[bool][3]float64{false: {1284 / 1072.8, 0.10, 0.05}, true: {1161.5 / 932.3, 0.12, 0.10}} {
		b := catalogueBeam(t, "HEA 550", "S275", 5.8)
		b.Section.Welded, b.Factors.GammaM = welded, 1.1
		b.Permanent, b.Variable = evenLoad(16.55e3, Top), evenLoad(116e3, Top)
		model := modelOf(t, b)
		mb := model.Variables[0].Dist
		assert.InEpsilon(t, want[0]*1.1*checked(t, b).MbRd, mb.Mean(), 1e-4)
		assert.InEpsilon(t, want[1], mb.SD()/mb.Mean(), 1e-12)
		assert.InEpsilon(t, want[2], model.Variables[1].Dist.SD(), 1e-12)
		x := map[string]float64{"Mb": 1e6, "thetaR": 0.9, "G": 7e4, "thetaG": 1.1, "Q": 5e5, "thetaQ": 1.2}
		assert.InEpsilon(t, 0.9e6-7.7e4-6e5, marginAt(t, model, x), 1e-6)
	}
}

// At any sizes of the two actions, the margin must agree with a buckling analysis of just those loads.
func TestLoadEffectEqualsDirectAnalysis(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for name, pair := range map[string][2]Load{
		"shapes":  {evenLoad(10e3, Top), pointLoad(1.5, 60e3)},
		"heights": {evenLoad(10e3, Bottom), evenLoad(10e3, Top)},
		"uplift":  {evenLoad(10e3, Top), evenLoad(-20e3, Top)},
		"hogging": {evenLoad(10e3, Top), {EndMoments: [2]float64{-150e3, 0}}},
	} {
		b := girder(t)
		b.Permanent, b.Variable = pair[0], pair[1]
		model, design := modelOf(t, b), checked(t, b)
		s, err := b.span(t.Context())
		require.NoError(t, err)
		for range 12 {
			g, q := 0.5+random.Float64(), 3*random.Float64()
			both, err := s.combine(g, q)
			require.NoError(t, err)
			alone, err := s.combine(g, 0)
			require.NoError(t, err)
			effect := -marginAt(t, model, map[string]float64{"Mb": 0, "G": g * design.Permanent, "Q": q * design.Variable})
			assert.InEpsilon(t, max(both.ratio(), alone.ratio()), effect/design.MbRd, 2*polygonTolerance, name)
		}
	}
}

func TestKalaWithOpposedOrAbsentLoads(t *testing.T) {
	b := headline(t)
	r := marginAt(t, modelOf(t, b), map[string]float64{"G": 0, "Q": 0})
	b.Permanent.Moment = -12e3
	assert.InDelta(t, r-12e3, marginAt(t, modelOf(t, b), map[string]float64{"G": 12e3, "Q": 5e3}), 1e-6)
	assert.InDelta(t, r-28e3, marginAt(t, modelOf(t, b), map[string]float64{"G": 12e3, "Q": 40e3}), 1e-6)
	b.Variable.Moment = -12e3
	assert.InDelta(t, r-19.2e3, marginAt(t, modelOf(t, b), nil), 1e-6)
	b.Variable = Load{}
	assert.InDelta(t, r-12e3, marginAt(t, modelOf(t, b), nil), 1e-6)
	b.Permanent = Load{}
	_, err := b.Model()
	assert.ErrorContains(t, err, "no load")
}

func TestChooseModel(t *testing.T) {
	for want, change := range map[string]func(*Beam){
		"flanges are unequal": func(b *Beam) { b.Section = girder(t).Section },
		"class 3":             func(b *Beam) { c := catalogueBeam(t, "HEA 300", "S355", 0); b.Section, b.Grade = c.Section, c.Grade },
		"has restraints":      func(b *Beam) { b.Restraints = []Restraint{{Restraint: ltb.ForkAt(1)}} },
		"not plain forks":     func(b *Beam) { b.Left.Warping = ltb.Rigid },
		"self-weight":         func(b *Beam) { b.SelfWeight = true },
		"moment varies":       func(b *Beam) { b.Variable.EndMoments[0] = 1e3 },
	} {
		b := headline(t)
		change(&b)
		a, err := b.Assess(t.Context(), reliability.FORM{})
		require.NoError(t, err)
		assert.Equal(t, Kudzys, a.ResistanceModel)
		assert.Contains(t, modelOf(t, b).Assumptions[0], want)
		b.ResistanceModel = Kala
		_, err = b.Model()
		assert.ErrorContains(t, err, want)
	}
}

func TestEveryStatisticCanBeReplaced(t *testing.T) {
	for _, choice := range []ResistanceModel{Kala, Kudzys} {
		b := headline(t)
		b.ResistanceModel = choice
		inputs, err := b.Inputs()
		require.NoError(t, err)
		for i, in := range inputs {
			b.Statistics = map[string]dist.Distribution{in.Name: dist.NewLognormal(1.1, 0.03)}
			v := modelOf(t, b).Variables[i]
			assert.Equal(t, in.Name, v.Name)
			assert.InEpsilon(t, 1.1*in.Nominal, v.Dist.Mean(), 1e-12)
		}
	}
}

func TestBadStatistics(t *testing.T) {
	for want, statistics := range map[string]map[string]dist.Distribution{
		`did you mean "fy"?`:      {"Fy": dist.NewNormal(1, 0.1)},
		`no variable "thetaR"`:    {"thetaR": dist.NewNormal(1, 0.1)},
		"times the nominal value": {"fy": dist.NewNormal(280e6, 20e6)},
		"scatter":                 {"fy": dist.NewNormal(1, 20e6)},
		"changes sign":            {"Q": dist.NewNormal(0.5, 1)},
		"no distribution":         {"Q": nil},
		"standard deviation":      {"G": dist.NewNormal(1, -1)},
	} {
		b := headline(t)
		b.Statistics = statistics
		_, err := b.Model()
		assert.ErrorContains(t, err, want)
	}
}

func TestAssessChoosesASolver(t *testing.T) {
	if testing.Short() {
		t.Skip("takes millions of evaluations")
	}
	a, err := headline(t).Assess(t.Context(), nil)
	require.NoError(t, err)
	assert.InEpsilon(t, 8.41e-6, a.Pf, 0.03)
}

func TestAssessReturnsTheEstimateSoFar(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	a, err := headline(t).Assess(ctx, montecarlo.Crude{Samples: 1e12, Progress: func(done, _ int64) {
		if done > 0 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	assert.Positive(t, a.Samples)
	assert.Equal(t, "Q", a.Ranking[0].Name)
}

func TestAnImpossibleDesignPointIsFlagged(t *testing.T) {
	b := headline(t)
	b.Length, b.Variable = 0.5, Load{}
	a, err := b.Assess(t.Context(), reliability.FORM{})
	require.NoError(t, err)
	assert.Contains(t, a.Warnings[len(a.Warnings)-1], "far beyond the data")
}

func TestALightlyLoadedBeamCanBeSearched(t *testing.T) {
	b := catalogueBeam(t, "HEB 300", "S355", 3)
	b.Permanent.Moment, b.Variable.Moment = 12e3, 12e3
	model := modelOf(t, b)
	for _, x := range []map[string]float64{{"b": -0.07}, {"E": -1e10, "e0": 0.003}} {
		assert.Negative(t, marginAt(t, model, x), x)
	}
	assert.Equal(t, marginAt(t, model, map[string]float64{"tw": 0}), marginAt(t, model, map[string]float64{"tw": -0.06}))

	b = catalogueBeam(t, "HEM 220", "S235", 3)
	b.Permanent.Moment, b.Variable.Moment = 8e3, 12e3
	a, err := b.Assess(t.Context(), reliability.FORM{})
	require.NoError(t, err)
	assert.Greater(t, a.Beta, 10.0)
}

func TestDoubtfulStatisticsAreWarnedOf(t *testing.T) {
	for want, change := range map[string]func(*Beam){
		"in a welded beam": func(b *Beam) { b.Section.Welded = true },
		"statistics of fy": func(b *Beam) { b.Grade = catalogueBeam(t, "IPE 200", "S460", 0).Grade },
		"statistics of Mb": func(b *Beam) { b.Curve, b.ResistanceModel = ltb.ECCS{}, Kudzys },
	} {
		b := headline(t)
		change(&b)
		a, err := b.Assess(t.Context(), reliability.FORM{})
		require.NoError(t, err)
		require.NotEmpty(t, a.Warnings, want)
		assert.Contains(t, a.Warnings[0], want)
		assert.Contains(t, modelOf(t, b).Assumptions, a.Warnings[0], "a sweep sees it too")
	}
}

// VEd is 1.5 × 200 kN × 0.55/0.6 = 275 kN, and Vpl,Rd is 190 kN.
func TestABeamThatFailsInShearMeetsNoTarget(t *testing.T) {
	b := catalogueBeam(t, "IPE 200", "S235", 0.6)
	b.Variable = pointLoad(0.05, 200e3)
	a, err := b.Assess(t.Context(), reliability.FORM{})
	require.NoError(t, err)
	assert.Equal(t, reliability.Met, a.Result.Verdict(reliability.RC2.Pf()))
	assert.Equal(t, reliability.Undecided, a.Verdict(reliability.RC2.Pf()))
	assert.Contains(t, modelOf(t, b).Assumptions, a.Warnings[0])
}

func BenchmarkHeadline(b *testing.B) {
	model := modelOf(b, headline(b))
	const samples = 1_000_000
	for b.Loop() {
		_, err := montecarlo.Crude{Samples: samples, Workers: 1}.Solve(b.Context(), model)
		require.NoError(b, err)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N)/samples, "ns/sample")
}
