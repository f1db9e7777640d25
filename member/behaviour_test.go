package member

import (
	"context"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

func long(t *testing.T) {
	if testing.Short() {
		t.Skip("takes several assessments")
	}
}

func TestSmallChangesMoveBetaLittle(t *testing.T) {
	long(t)
	for text, changes := range map[string][]string{
		"section IPE 200, steel S235, permanent 12kNm, imposed 12kNm":          {"length 3.02m", "length 3.023m", "length 3.02m, permanent 1N/m", "length 3.02m, wind -1N/m", "length 3.02m, snow 1N:compression"},
		"section HEB 200, permanent 500kN:compression, snow 500kN:compression": {"length 4m", "length 4m, imposed 1N/m"},
		"section IPE 330, permanent 2kN/m, imposed 30kN@3m":                    {"length 6m", "length 6.006m"},
	} {
		first := assess(t, text+", "+changes[0])
		for _, change := range changes[1:] {
			assert.InDelta(t, first.Beta, assess(t, text+", "+change).Beta, 0.02, change)
		}
	}
}

func TestHeavierLoadNeverRaisesBeta(t *testing.T) {
	long(t)
	last := math.Inf(1)
	for _, load := range []string{"1", "8", "8.001", "8.01", "17", "30"} {
		a := assess(t, "section IPE 330, length 6m, permanent 5kN/m, imposed "+load+"kN/m")
		assert.Less(t, a.Beta, last, load)
		last = a.Beta
	}
}

func TestWorkersLeaveTheBitsAlone(t *testing.T) {
	long(t)
	var results []Assessment
	for _, workers := range []int{1, 3} {
		a, err := written(t, varied[0]).Assess(t.Context(), Method{Workers: workers})
		require.NoError(t, err)
		a.Collapse.Load, a.Collapse.Resistance = reliability.Model{}, reliability.Model{}
		results = append(results, a)
	}
	assert.Equal(t, results[0], results[1])
}

func TestCodeLimitIsTheMemberWithItsLoadsScaled(t *testing.T) {
	long(t)
	m := written(t, varied[1])
	light, err := m.Assess(t.Context(), Method{})
	require.NoError(t, err)
	for i := range m.Actions {
		m.Actions[i].Axial *= light.CodeLimit
		m.Actions[i].LineLoads = append(m.Actions[i].LineLoads[:0:0], m.Actions[i].LineLoads...)
		for k := range m.Actions[i].LineLoads {
			m.Actions[i].LineLoads[k].Intensity *= light.CodeLimit
		}
	}
	full, err := m.Assess(t.Context(), Method{})
	require.NoError(t, err)
	assert.InDelta(t, 1, full.Check.Strength, 1e-3)
	assert.InDelta(t, full.Beta, light.BetaAtCodeLimit, 0.02)
}

// constantBut leaves only lognormal variables random, so that an elastic mode has a closed form.
func constantBut(t *testing.T, text string) Member {
	m := written(t, text)
	m.Ratios = map[string]dist.Text{}
	for _, name := range []string{"h", "b", "tf", "tw", "permanent"} {
		m.Ratios[name] = dist.Text{Dist: dist.NewConstant(1)}
	}
	return m
}

// lognormalBeta is that of ln(ratio × resistances / effects), each given by its mean and cov.
func lognormalBeta(ratio float64, resistances, effects [][2]float64) float64 {
	mean, variance := math.Log(ratio), 0.0
	for sign, factors := range map[float64][][2]float64{1: resistances, -1: effects} {
		for _, f := range factors {
			v := math.Log1p(f[1] * f[1])
			mean, variance = mean+sign*(math.Log(f[0])-v/2), variance+v
		}
	}
	return mean / math.Sqrt(variance)
}

func modeOf(t *testing.T, a Assessment, name string) reliability.Result {
	for _, mode := range a.Modes {
		if mode.Name == name {
			return mode.Result
		}
	}
	require.Fail(t, "no mode "+name)
	return reliability.Result{}
}

func TestElasticModesHaveTheirClosedForms(t *testing.T) {
	// An HEA 300 in S355 is class 3.
	a, err := constantBut(t, "section HEA 300, length 2m, permanent 900kN, deflection-limit L/400").Assess(t.Context(), Method{})
	require.NoError(t, err)
	p, fy := a.Check.Section.Properties, 355e6
	strength, effect := [][2]float64{{1.2, 0.05}, {1, 0.05}}, [][2]float64{{1, 0.1}}
	assert.InDelta(t, lognormalBeta(p.Av*fy/math.Sqrt(3)/450e3, strength, effect), modeOf(t, a, ShearMode).Beta, 0.02)
	assert.InDelta(t, lognormalBeta(p.WelY*fy/450e3, strength, effect), modeOf(t, a, SectionMode).Beta, 0.02)
	assert.InDelta(t, lognormalBeta(2.0/400/(900e3*8/(48*210e9*p.Iy)), [][2]float64{{1, 0.03}}, effect), a.Deflection.Beta, 0.03)

	// The cap lies below the collapse load in nearly every sample.
	assert.InEpsilon(t, modeOf(t, a, SectionMode).Pf, a.Pf, 0.06)
	assert.Greater(t, a.Share(SectionMode), a.Share(CollapseMode))
	assert.InDelta(t, 1, a.Share(SectionMode)+a.Share(CollapseMode)+a.Share(ShearMode), 1e-12)
}

func TestUpliftIsAFailureRegionOfItsOwn(t *testing.T) {
	long(t)
	const roof = "section IPE 300, length 6m, permanent 4kN/m"
	calm, windy := assess(t, roof), assess(t, roof+", wind -16kN/m")
	assert.Less(t, windy.Beta, 3.0)
	assert.Greater(t, calm.Beta, 6.0)
	assert.Less(t, windy.Deflection.Beta, 3.0)
	diagram, err := windy.Collapse.Span.Diagram()
	require.NoError(t, err)
	assert.Negative(t, diagram.Moment(3))
	// Wind that only relieves is absent.
	assert.InDelta(t, calm.Beta, assess(t, roof+", wind -1kN/m").Beta, 0.02)
}

func TestMembersWithNoPfKeepTheirCheck(t *testing.T) {
	for text, why := range map[string]string{
		"section IPE 600, length 3m, permanent 500kN:compression":     "class 4",
		"section CFSHS 100x5, length 3m, permanent 100kN:compression": "forming",
	} {
		a := assess(t, text)
		assert.Contains(t, a.NoPf, why)
		assert.True(t, a.Check.Passes())
		assert.True(t, math.IsNaN(a.Pf) && math.IsNaN(a.Beta))
		assert.Equal(t, reliability.Undecided, a.Verdict(0.5))
		_, err := written(t, text).Model(t.Context(), Method{})
		assert.ErrorIs(t, err, diag.ErrUnsupported)
	}
}

func TestStatisticsCanBeReplaced(t *testing.T) {
	m := written(t, floorBeam+", snow 1kN/m, statistic fy:bias=1.1, statistic snow:cov=0.4")
	variables, err := m.Variables()
	require.NoError(t, err)
	byName := map[string]Variable{}
	for _, v := range variables {
		byName[v.Name] = v
	}
	assert.InDelta(t, 1.1, byName["fy"].Ratio.Mean(), 1e-12)
	assert.Equal(t, "as given", byName["fy"].Source)
	// The maxima of the two periods make up that of 50 years.
	whole := dist.NewGumbel(1/0.8208, 0.4/0.8208)
	assert.InDelta(t, dist.CDF(whole, 2), dist.CDF(byName["snow"].Ratio, 2)*dist.CDF(byName["snow_5y"].Ratio, 2), 1e-9)
	assert.InDelta(t, math.Pow(dist.CDF(whole, 2), 0.1), dist.CDF(byName["snow_5y"].Ratio, 2), 1e-9)

	m.Statistics = []string{"fz:cov=0.1"}
	_, err = m.Assess(t.Context(), Method{})
	assert.ErrorIs(t, err, diag.ErrUnknown)
	m.Statistics, m.Ratios = nil, map[string]dist.Text{"fy": {}}
	_, err = m.Variables()
	assert.ErrorIs(t, err, diag.ErrInvalid)
}

func TestKnownDoubtsChangeTheVerdict(t *testing.T) {
	long(t)
	m := written(t, "section IPE 330, length 6m, permanent 2kN/m, snow 2kN/m")
	model, err := loads.SnowKind.Model()
	require.NoError(t, err)
	model.Understated, model.Diagnostics = true, []diag.Diagnostic{diag.New("trend", "snow", "The winters grow.")}
	m.Actions[1].Model = &model
	a, err := m.Assess(t.Context(), Method{})
	require.NoError(t, err)
	assert.Less(t, a.CI95[1], reliability.RC2.Pf())
	assert.Equal(t, reliability.Undecided, a.Verdict(reliability.RC2.Pf()))
	assert.Contains(t, a.Warnings, "The winters grow.")

	// The check finds that shear lowers this beam's plastic moment.
	a = assess(t, "section HEB 300, length 1.5m, permanent 1150kN")
	assert.Greater(t, a.Doubt[1], a.Pf)
	assert.Equal(t, "shear-interaction", a.Diagnostics[len(a.Diagnostics)-1].Code)
}

// The first hinge of a fixed beam forms at q L²/12 = Mpl.
func TestClass2IsNotTrustedBeyondItsFirstHinge(t *testing.T) {
	long(t)
	a, err := constantBut(t, "section HEA 200, length 8m, supports fixed, restraint 1/4, restraint mid, restraint 3/4, permanent 27kN/m").Assess(t.Context(), Method{})
	require.NoError(t, err)
	require.Equal(t, 2, a.Check.Class)
	hinge := lognormalBeta(a.Check.Section.Properties.WplY*355e6/(27e3*64/12), [][2]float64{{1.2, 0.05}, {1, 0.05}}, [][2]float64{{1, 0.1}})
	assert.InDelta(t, hinge, -dist.InversePhi(a.Doubt[1]), 0.03)
	assert.Equal(t, "hinge-rotation", a.Diagnostics[len(a.Diagnostics)-1].Code)
}

// Up to a certain moment the tension keeps this beam from buckling, so its collapse load has a cliff. It fails
// well short of 90 kN/m, and the imposed load alone reaches that with β = 5.6.
func TestCliffIsFoundAndItsRoughSurfaceSaysSo(t *testing.T) {
	long(t)
	a, err := written(t, "section IPE 400, length 7.4m, permanent 1000kN:tension, imposed 24kN/m, imposed-height bottom").Assess(t.Context(), Method{})
	require.NoError(t, err)
	assert.True(t, slices.ContainsFunc(a.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == "surface-rough" }))
	assert.Less(t, a.Beta, 5.6)
}

func TestModelServesAnySolver(t *testing.T) {
	long(t)
	m := written(t, floorBeam)
	surface, err := m.Model(t.Context(), Method{})
	require.NoError(t, err)
	exact, err := m.Model(t.Context(), Method{Exact: true})
	require.NoError(t, err)
	for _, c := range []struct {
		solver reliability.Solver
		model  reliability.Model
	}{{reliability.FORM{}, surface}, {montecarlo.Auto{}, surface}, {reliability.FORM{Step: 0.1, Tolerance: 0.02, MaxDesignPoints: 1}, exact}} {
		r, err := c.solver.Solve(t.Context(), c.model)
		require.NoError(t, err)
		assert.InDelta(t, 3.435, r.Beta, 0.03)
	}
}

func TestAssessStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	stop := solverFunc(func(ctx context.Context, model reliability.Model) (reliability.Result, error) {
		cancel()
		return montecarlo.Crude{}.Solve(ctx, model)
	})
	_, err := written(t, floorBeam).Assess(ctx, Method{Exact: true, Solver: stop})
	assert.ErrorIs(t, err, context.Canceled)
}

type solverFunc func(context.Context, reliability.Model) (reliability.Result, error)

func (f solverFunc) Solve(ctx context.Context, m reliability.Model) (reliability.Result, error) {
	return f(ctx, m)
}

// Under uplift the flange that buckles is free over the whole span, so its bow has Kala's sd of 6 m/1960.
func TestPurlinsLeaveTheFreeFlangeItsBow(t *testing.T) {
	long(t)
	const roof = "section IPE 330, length 6m, permanent 1kN/m, wind -18kN/m, restraint 2m:top;4m:top"
	assert.InDelta(t, assess(t, roof+", statistic e0:sd=3.061mm").Beta, assess(t, roof).Beta, 0.005)
}

// By EN 1993-1-1 6.2.9.1, a tie with some bending is at its limit where s m = (1 − s n)/(1 − a/2).
func TestCodeLimitOfATieThatBends(t *testing.T) {
	for kN := 300; kN < 5000; kN += 157 { // Rounding decides whether a trial falls just short of n = 1.
		force := strconv.Itoa(kN)
		p, err := written(t, "section HEB 240, length 5m, permanent 2kN/m, permanent "+force+"kN:tension").problem(t.Context(), 0)
		require.NoError(t, err)
		scale, class, err := p.codeLimit(t.Context())
		require.NoError(t, err)
		s := p.check.Section
		n, m := -1.35*p.Actions[0].Loads.Axial/(s.Properties.A*s.Steel.Fy), 1.35*2000*5*5/8/(s.Properties.WplY*s.Steel.Fy)
		a := 1 - 2*0.24*0.017/s.Properties.A
		assert.InEpsilon(t, 1/(n+m*(1-a/2)), scale, 1e-3, force)
		assert.Equal(t, 1, class, force)
	}
}
