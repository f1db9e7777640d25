package frame

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo"
)

// tallGrid has the same load on the ground storey, whatever its height.
func tallGrid(tb testing.TB, storeys, bays int) Assessment {
	member := Member{Section: lookUp(tb, "HEM 400"), Fy: 355e6}
	f, err := Grid{Bays: slices.Repeat([]float64{6}, bays), Storeys: slices.Repeat([]float64{3.5}, storeys), Column: member, Beam: member, Base: Fixed()}.Frame()
	require.NoError(tb, err)
	for floor := 1; floor <= storeys; floor++ {
		f.NodalLoads = append(f.NodalLoads, NodalLoad{Case: "wind", Node: GridNode(floor, 1), X: 2e4})
		for bay := 1; bay <= bays; bay++ {
			f.LineLoads = append(f.LineLoads, LineLoad{Case: "floors", Member: GridBeam(floor, bay), Y: -8e5 / float64(storeys)})
		}
	}
	return Assessment{Frame: f, Variables: []Variable{{Name: "floors", Dist: dist.NewGumbel(1, 0.2)}, {Name: "wind", Dist: dist.NewGumbel(0.7, 0.25)}}}
}

func TestALargeFrameIsSolvedInTheLanes(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles 2440 members")
	}
	p, err := newPlan(t.Context(), tallGrid(t, 40, 30))
	require.NoError(t, err)
	c := newCounter(t.Context(), p, p.compile(t.Context(), p.groups, lanes.Count))
	assert.Equal(t, lanes.FirstLanes(vec.Lanes), c.countLanes(t.Context(), drawColumns(p, vec.Lanes, 1), 0, vec.Lanes))

	x := drawColumns(p, 4, 3)
	want, got := Tally{Failures: make([]int64, p.counts())}, Tally{Failures: make([]int64, p.counts())}
	require.NoError(t, newCounter(t.Context(), p, nil).count(t.Context(), &want, x))
	require.NoError(t, c.count(t.Context(), &got, x))
	assert.Equal(t, want, got)
}

// endingContext ends once its error has been asked for so many times.
type endingContext struct {
	context.Context
	cancel func()
	left   int
}

func (c *endingContext) Err() error {
	if c.left--; c.left < 0 {
		c.cancel()
	}
	return c.Context.Err()
}

func TestAnEndedContextGivesItsErrorAtEveryStage(t *testing.T) {
	a := tallGrid(t, 2, 1)
	for checks, ended := 0, true; ended; checks++ {
		inner, cancel := context.WithCancel(t.Context())
		_, err := a.Analyse(&endingContext{inner, cancel, checks})
		ended = inner.Err() != nil
		require.ErrorIs(t, err, inner.Err(), "after %d checks", checks)
		cancel()
	}
}

func TestAnInterruptedModelKeepsItsEstimate(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	model, err := tallGrid(t, 2, 1).ModelContext(ctx, Criterion{Mode: Buckling})
	require.NoError(t, err)
	r, err := montecarlo.Crude{Samples: 1e9, Progress: func(done, _ int64) {
		if done > 0 {
			cancel()
		}
	}}.Solve(ctx, model)
	require.ErrorIs(t, err, context.Canceled)
	assert.Positive(t, r.Samples)
}
