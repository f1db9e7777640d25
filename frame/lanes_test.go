package frame

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/vec"
)

// randomAssessment has limits near the typical response, so that checks both pass and fail.
func randomAssessment(t *testing.T, seed uint64) Assessment {
	rng := rand.New(rand.NewPCG(seed, 1))
	a := Assessment{
		Frame: randomFrame(t, rng, 0.05+0.5*rng.Float64()), Order: Order(rng.IntN(4) / 3), Stations: 2 + rng.IntN(10),
		Variables: []Variable{
			{Name: "nodal", Dist: dist.NewGumbel(1, 0.2)},
			{Name: "others", Of: []string{"line", "point"}, Dist: dist.NewNormal(0.5, 1), Independent: true},
			{Name: "model", Of: []string{"nodal", "line"}, Dist: dist.NewLognormal(1, 0.05)},
		},
		Deflections: []DeflectionLimit{{SpanRatio: 300, Absolute: rng.IntN(2) == 0}},
		Drifts:      []DriftLimit{{Nodes: []string{GridNode(1, 1), GridNode(1, 2)}, RelativeTo: []string{GridNode(0, 1), GridNode(0, 2)}, Limit: 0.03}},
	}
	for _, property := range []Property{Sway, Bow, Fy, E, A, Iy, WelY, SectionFactor} {
		if rng.IntN(2) == 0 {
			a.Variables = append(a.Variables, Variable{
				Name: property.String(), Property: property, Dist: dist.NewNormal(1, 0.05), Relative: true, Independent: rng.IntN(2) == 0,
			})
		}
	}
	return a
}

func drawColumns(p *plan, samples int, spread float64) [][]float64 {
	rng := rand.New(rand.NewPCG(7, 7))
	x := make([][]float64, len(p.random.variables))
	for j, v := range p.random.variables {
		for range samples {
			x[j] = append(x[j], v.Dist.FromNormal(spread*rng.NormFloat64()))
		}
	}
	return x
}

func eachRandomAssessment(t *testing.T, test func(seed uint64, a Assessment, p *plan)) {
	count := uint64(24)
	if testing.Short() {
		count = 4
	}
	for seed := range count {
		a := randomAssessment(t, seed)
		p, err := newPlan(t.Context(), a)
		require.NoError(t, err)
		test(seed, a, p)
	}
}

func TestLanesCountAsTheScalarSolverDoes(t *testing.T) {
	var samples, inLanes int
	eachRandomAssessment(t, func(seed uint64, _ Assessment, p *plan) {
		x, program := drawColumns(p, 80, 1.3), p.compile(t.Context(), p.groups, lanes.Count)
		want, got := Tally{Failures: make([]int64, p.counts())}, Tally{Failures: make([]int64, p.counts())}
		require.NoError(t, newCounter(t.Context(), p, nil).count(t.Context(), &want, x))
		c := newCounter(t.Context(), p, program)
		require.NoError(t, c.count(t.Context(), &got, x))
		require.Equal(t, want, got, "seed %d", seed)
		samples, inLanes = samples+vec.Lanes, inLanes+bits.OnesCount64(c.countLanes(t.Context(), x, 0, vec.Lanes))
	})
	assert.Greater(t, inLanes, samples/2, "the lanes must take most samples for the test to mean anything")
	assert.Less(t, inLanes, samples, "and must leave some")
}

func TestLaneMarginsEqualScalarOnes(t *testing.T) {
	eachRandomAssessment(t, func(seed uint64, a Assessment, p *plan) {
		member := a.Frame.Members[int(seed)%len(a.Frame.Members)].Name
		model, err := a.Model([]Criterion{{}, {Mode: Buckling}, {Yield, member, 2}, {Deflection, member, 0}, {Mode: Drift}}[seed%5])
		require.NoError(t, err)
		x, got := drawColumns(p, 40, 1.3), make([]float64, 40)
		model.LimitState.(*limitState).NewColumnFunc()(got, x)
		point := make([]float64, len(x))
		for i := range got {
			for j := range x {
				point[j] = x[j][i]
			}
			require.InDelta(t, model.LimitState.Margin(point), got[i], 1e-7, "seed %d, sample %d", seed, i)
		}
	})
}

func TestMarginDoesNotDependOnTheOtherLanes(t *testing.T) {
	a := standIn(t, Pinned())
	a.Variables = append(a.Variables, Variable{Name: "E", Property: E, Dist: dist.NewNormal(210e9, 40e9)})
	model, err := a.Model(Criterion{})
	require.NoError(t, err)
	state := model.LimitState.(*limitState)
	margins, x := state.NewColumnFunc(), drawColumns(state.plan, 100, 2)
	together, alone, one := make([]float64, 100), make([]float64, 100), make([][]float64, len(x))
	margins(together, x)
	for i := range alone {
		for j := range x {
			one[j] = x[j][i : i+1]
		}
		margins(alone[i:i+1], one)
	}
	assert.Equal(t, together, alone)
	assert.Less(t, slices.Min(together), -1.0, "some samples are past buckling")
}

func TestSamplesAllocateNothing(t *testing.T) {
	p, err := newPlan(t.Context(), standIn(t, Pinned()))
	require.NoError(t, err)
	x, tally, ctx := drawColumns(p, vec.Lanes, 1), Tally{Failures: make([]int64, p.counts())}, t.Context()
	for _, c := range []*counter{newCounter(t.Context(), p, nil), newCounter(t.Context(), p, p.compile(t.Context(), p.groups, lanes.Count))} {
		assert.Zero(t, testing.AllocsPerRun(2, func() { err = c.count(ctx, &tally, x) }))
		require.NoError(t, err)
	}
}

func TestStandInIsSolvedInTheLanes(t *testing.T) {
	p, err := newPlan(t.Context(), standIn(t, Pinned()))
	require.NoError(t, err)
	c := newCounter(t.Context(), p, p.compile(t.Context(), p.groups, lanes.Count))
	assert.Equal(t, lanes.FirstLanes(vec.Lanes), c.countLanes(t.Context(), drawColumns(p, vec.Lanes, 2), 0, vec.Lanes))
}

func TestInverseIterationFindsTheFactorOfBisection(t *testing.T) {
	eachRandomAssessment(t, func(seed uint64, _ Assessment, p *plan) {
		x, mode, s := drawColumns(p, 5, 2), p.typicalMode(t.Context()), p.newSampleSolver(t.Context())
		for i := range x[0] {
			if p.analyse(s, x, i) == stiffness.Solved {
				s.SetReferenceLoad()
				require.InEpsilon(t, s.CriticalFactor(1e-12), s.CriticalFactorNear(mode), 1e-9, "seed %d, sample %d", seed, i)
			}
		}
	})
}
