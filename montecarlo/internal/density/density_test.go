package density_test

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
)

// points returns standard normal points of n variables, each changed by place.
func points(n int, place func(u []float64, random *rand.Rand)) []density.Point {
	random, all := rand.New(rand.NewPCG(1, 2)), make([]density.Point, 2000)
	for i := range all {
		all[i] = density.Point{U: make([]float64, n), Weight: 1}
		for j := range n {
			all[i].U[j] = random.NormFloat64()
		}
		place(all[i].U, random)
	}
	return all
}

// beyond draws a standard normal value that exceeds the bound.
func beyond(bound float64, random *rand.Rand) float64 {
	return -dist.InversePhi(random.Float64() * dist.Phi(-bound))
}

// integrate returns the probability of a region by sampling from d, and the relative variance of one term.
func integrate(d density.Density, n int, inside func(u []float64) bool) (p, variance float64) {
	var stream vec.Stream
	var terms []float64
	u, point := sample.Columns(n, sample.Block), make([]float64, n)
	ratio := d.NewRatio(u)
	for block := range 200 {
		stream.Seed(1, 0, uint64(block))
		d.Draw(u, sample.Block, &stream)
		for i, r := range ratio() {
			for j := range point {
				point[j] = u[j][i]
			}
			if terms = append(terms, 0); inside(point) {
				terms[len(terms)-1] = d.Scale() / r
			}
		}
	}
	p, variance = stat.MeanVariance(terms, nil)
	return p, variance / (p * p)
}

func TestAMixturesWeightsUndoItsShift(t *testing.T) {
	d := density.NewMixture([]density.Component{
		{Share: 3, Mean: []float64{4, 0}, SD: []float64{0.5, 1}},
		{Share: 1, Mean: []float64{0, -1}, SD: []float64{1, 2}},
	}, -8)
	whole, _ := integrate(d, 2, func([]float64) bool { return true })
	assert.InDelta(t, 1, whole, 0.02)
	tail, _ := integrate(d, 2, func(u []float64) bool { return u[0] > 4 })
	assert.InEpsilon(t, dist.Phi(-4), tail, 0.03)
}

func TestGreedyFindsARegionThatHasNoCentre(t *testing.T) {
	failed := points(6, func(u []float64, random *rand.Rand) { u[random.IntN(3)] = beyond(4, random) })
	fit := density.Greedy{TangentFoot: func(context.Context, []float64) ([]float64, error) { return nil, nil }}
	fit.Start([]density.Point{{U: []float64{4, 0, 0, 0, 0, 0}}}, nil)
	require.NoError(t, fit.Fit(t.Context(), failed, 1))
	p, variance := integrate(fit.Density(), 6, func(u []float64) bool { return slices.Max(u[:3]) > 4 })
	assert.InEpsilon(t, 3*dist.Phi(-4), p, 0.03)
	// A unit normal at the design point of one plane has exp(β²)·Φ(−2β)/Φ(−β)² − 1 = 4.5.
	assert.Less(t, variance, 4.5)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.ErrorIs(t, fit.Fit(ctx, failed, 1), context.Canceled)
}

func TestAProductFitsACorner(t *testing.T) {
	const n = 12
	failed := points(n, func(u []float64, random *rand.Rand) {
		for j := range u {
			u[j] = beyond(0.5, random)
		}
	})
	p, variance := integrate(density.NewProduct(failed, 1, -10), n, func(u []float64) bool { return slices.Min(u) > 0.5 })
	assert.InEpsilon(t, math.Pow(dist.Phi(-0.5), n), p, 0.01)
	assert.Less(t, variance, 0.2, "the best density is a product, and has none")

	failed[7].U[3] = 15
	assert.Nil(t, density.NewProduct(failed, 1, -10), "it would draw nothing beyond that point")
}

func TestRotationBringsAValleyOntoAnAxis(t *testing.T) {
	assert.Nil(t, density.PrincipalRotation(points(5, func([]float64, *rand.Rand) {}), 1))

	valley := points(5, func(u []float64, _ *rand.Rand) { floats.AddConst(2-floats.Sum(u)/5, u) })
	rotation := density.PrincipalRotation(valley, 1)
	require.NotNil(t, rotation)
	rotated, columns := rotation.Rotate(valley[:sample.Block]), sample.Columns(5, sample.Block)
	for i, p := range rotated {
		assert.InDelta(t, 2*math.Sqrt(5), math.Abs(p.U[0]), 1e-9)
		for j, u := range p.U {
			columns[j][i] = u
		}
	}
	restored := rotation.NewRestorer()(columns)
	for i, p := range rotated {
		rotation.Restore(p.U)
		assert.InDeltaSlice(t, valley[i].U, p.U, 1e-12)
		assert.InDelta(t, valley[i].U[4], restored[4][i], 1e-12)
	}
}

func TestHeldOutPointsShowARegionThatIsLeftOut(t *testing.T) {
	d := density.NewMixture([]density.Component{density.UnitComponent([]float64{4})}, -8)
	held := density.NewHeldOut(d, []density.Point{{U: []float64{4}, Weight: 7}, {U: []float64{-4}, Weight: 3}}, 10)
	assert.InDelta(t, 0.3, held.ShareAbove(1), 1e-15)
	assert.Greater(t, held.LimitFor(0.2), 1.0)
	// At the centre φ/q is exp(−β²/2), and a little more for the share of the wider twin.
	assert.InEpsilon(t, math.Exp(-8), held.LimitFor(0.4), 0.1)
}

func TestResampleKeepsProportions(t *testing.T) {
	equal := density.Resample([]density.Point{{Margin: 1, Weight: 0.3}, {Margin: 2}, {Margin: 3, Weight: 0.1}}, 4)
	one := density.Point{Margin: 1, Weight: 1}
	assert.Equal(t, []density.Point{one, one, one, {Margin: 3, Weight: 1}}, equal)
}
