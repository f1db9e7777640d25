package simulate

import (
	"context"
	"math"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
)

// row returns a copy of point i of the columns.
func row(columns [][]float64, i int) []float64 {
	point := make([]float64, len(columns))
	for j, column := range columns {
		point[j] = column[i]
	}
	return point
}

// chains are Markov chains that run side by side, for one goroutine. They sample the standard normal
// density where the margin is below a limit, by the preconditioned Crank–Nicolson proposal
// √(1 − σ²)·u + σ·ξ, which works as well in a thousand variables as in two (Papaioannou, Betz, Zwirglmaier
// and Straub, "MCMC algorithms for subset simulation", 2015).
type chains struct {
	limitState *StandardEvaluator
	stream     vec.Stream
	// lenient takes an undefined margin for a failure, rather than for an error.
	lenient bool

	u, proposal           [][]float64
	g, proposed, accepted []float64
	evaluations           int64
}

// newChains takes a count that is a multiple of vec.DrawMultiple, up to a block.
func (p *Problem) newChains(ctx context.Context, count int) *chains {
	columns := sample.Columns(3, count)
	return &chains{
		limitState: p.NewEvaluator(ctx), u: sample.Columns(p.Dimension(), count), proposal: sample.Columns(p.Dimension(), count),
		g: columns[0], proposed: columns[1], accepted: columns[2],
	}
}

// start puts each chain at its point. It takes a cache line of each column at a time.
func (c *chains) start(point func(chain int) *density.Point) {
	var group [8][]float64
	for first := 0; first < len(c.g); first += len(group) {
		for k := range group {
			p := point(first + k)
			group[k], c.g[first+k] = p.U, p.Margin
		}
		for j, column := range c.u {
			line := column[first : first+len(group)]
			for k := range group {
				line[k] = group[k][j]
			}
		}
	}
}

func (c *chains) get(i int) density.Point {
	return density.Point{U: row(c.u, i), Margin: c.g[i], Weight: 1}
}

// step moves each chain whose proposal has a margin below limit, and returns their share.
// A sigma of one draws afresh.
func (c *chains) step(ctx context.Context, sigma, limit float64) (acceptance float64, err error) {
	if err := ctx.Err(); err != nil {
		return 0, err
	}
	for j, column := range c.proposal {
		c.stream.Normal(column)
		if sigma < 1 {
			vec.Affine(column, column, sigma, 0)
			vec.AddScaled(column, c.u[j], math.Sqrt(1-sigma*sigma))
		}
	}
	c.evaluations += int64(len(c.g))
	if _, err := c.limitState.At(c.proposed, c.proposal); err != nil && (!c.lenient || !Undefined(err)) {
		return 0, err
	}
	for i, g := range c.proposed {
		c.accepted[i] = 0
		if !(g >= limit) || math.IsInf(limit, 1) {
			c.accepted[i], c.g[i] = 1, g
			acceptance++
		}
	}
	for j, column := range c.u {
		vec.Choose(column, c.accepted, c.proposal[j], column)
	}
	return acceptance / float64(len(c.g)), nil
}

// retune moves sigma towards the acceptance at which chains travel furthest.
func retune(sigma, acceptance float64) float64 {
	const best, gain, least = 0.35, 1.5, 1e-9 // the gain changes sigma less than threefold in a step
	return max(least, min(1, sigma*math.Exp(gain*(acceptance-best))))
}
