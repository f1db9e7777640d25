package simulate

import (
	"context"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
)

// ScaledSigma looks for failures among at most the given samples with every standard deviation multiplied
// by spread, until it has the number wanted. It reads only the sign of the margin, so no slope can
// mislead it and no plateau can stop it.
func (p *Problem) ScaledSigma(ctx context.Context, stage int, spread float64, samples int64, wanted int) (found []density.Point, evaluations int64, err error) {
	evaluations, err = sample.Job[[]density.Point]{
		Count: samples, Workers: p.Workers,
		NewWorker: func() func(*[]density.Point, int64, int, int) error {
			var stream vec.Stream
			limitState, u, margins := p.NewEvaluator(ctx), sample.Columns(p.Dimension(), sample.Block), sample.Columns(1, sample.Block)[0]
			return func(part *[]density.Point, block int64, _, count int) error {
				stream.Seed(p.Seed, PurposeOf(scaledSigmaPurpose, stage), uint64(block))
				for _, column := range u {
					stream.Normal(column)
					vec.Affine(column, column, spread, 0)
				}
				failures, err := limitState.At(margins[:count], u)
				if err != nil && !Undefined(err) {
					return err
				}
				for i := 0; i < count && len(*part) < wanted && (failures > 0 || err != nil); i++ {
					if Fails(margins[i]) {
						*part = append(*part, density.Point{U: row(u, i), Margin: margins[i], Weight: 1})
					}
				}
				return nil
			}
		},
		Merge: func(part *[]density.Point, _ int64) bool {
			found = append(found, (*part)[:min(len(*part), wanted-len(found))]...)
			return len(found) < wanted
		},
	}.Run(ctx)
	return found, evaluations, err
}
