package adapt_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/montecarlo/internal/adapt"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

func TestFitCoversARegionThatItWasNotToldOf(t *testing.T) {
	p, err := simulate.NewProblem(t.Context(), reliability.Model{
		Variables:  []reliability.Variable{{Name: "a", Dist: dist.NewNormal(0, 1)}, {Name: "b", Dist: dist.NewNormal(0, 1)}},
		LimitState: reliability.Func(func(x []float64) float64 { return 5 - math.Abs(x[0]) }),
	}, 1, 0)
	require.NoError(t, err)
	set := adapt.Settings{Target: 0.02, Budget: 4e5, Left: 4e5}

	best, used, err := adapt.Fit(t.Context(), p, adapt.Evidence{}, set)
	require.NoError(t, err)
	assert.Nil(t, best)
	assert.Zero(t, used)

	best, used, err = adapt.Fit(t.Context(), p, adapt.Evidence{Centres: []density.Point{{U: []float64{5, 0}}}}, set)
	require.NoError(t, err)
	assert.Less(t, used, set.Budget/2)
	r, err := best.Estimate(t.Context(), 20_000, nil, func(*simulate.WeightedSample) bool { return false })
	require.NoError(t, err)
	assert.InEpsilon(t, 2*dist.Phi(-5), r.Pf, 0.06)
}
