package simulate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
)

// RoundOfSteps is the number of steps after which chains are asked whether they have settled.
const RoundOfSteps = 60

// BurnIn takes count failed points in turn from seeds, and walks each within the failure region for up to
// the given rounds. Wherever they start, they settle into the true density of the part of it that they are in.
// count is a multiple of width, the number of chains that run side by side.
func (p *Problem) BurnIn(ctx context.Context, stage int, seeds []density.Point, count, width, rounds int) (*WeightedSample, error) {
	settled := new(WeightedSample)
	_, err := sample.Job[WeightedSample]{
		Count: int64(count / width * sample.Block), Workers: p.Workers,
		NewWorker: func() func(*WeightedSample, int64, int, int) error {
			c := p.newChains(ctx, width)
			c.lenient = true
			return func(part *WeightedSample, group int64, _, _ int) error {
				c.stream.Seed(p.Seed, PurposeOf(burnInPurpose, stage), uint64(group))
				c.start(func(i int) *density.Point { return &seeds[(int(group)*width+i)*len(seeds)/count] })
				c.evaluations = 0
				if err := c.burnIn(ctx, rounds); err != nil {
					return err
				}
				part.Evaluations += c.evaluations
				for i := range width {
					part.Points = append(part.Points, c.get(i))
				}
				return nil
			}
		},
		Merge: func(part *WeightedSample, _ int64) bool {
			settled.Evaluations += part.Evaluations
			settled.Points = append(settled.Points, part.Points...)
			return true
		},
	}.Run(ctx)
	return settled, err
}

// burnIn mixes short and long steps, since the chains may be in regions of very different widths.
// It goes on while they are still falling towards the origin.
func (c *chains) burnIn(ctx context.Context, rounds int) error {
	const firstSigma, stillFalling = 0.3, 0.97 // the second is the mean squared distance, over that of the round before
	sigma, before := firstSigma, math.Inf(1)
	for range rounds {
		for step := range RoundOfSteps {
			factor := [...]float64{1, 0.4, 1, 2}[step%4]
			acceptance, err := c.step(ctx, math.Min(1, factor*sigma), 0)
			if err != nil {
				return err
			}
			if factor == 1 {
				sigma = retune(sigma, acceptance)
			}
		}
		squares := 0.0
		for _, column := range c.u {
			squares += floats.Dot(column, column)
		}
		if squares > stillFalling*before {
			break
		}
		before = squares
	}
	return nil
}
