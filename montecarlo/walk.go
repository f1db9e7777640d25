package montecarlo

import (
	"context"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/simulate"
	"github.com/steelrel/steelrel/reliability"
)

// Stream names the rule that turns a seed and a sample's number into its values. It changes
// whenever that rule does. Results may be merged only if they come from the same stream.
const Stream = "xoroshiro128++/box-muller/1"

// maxSamples keeps every count exact in a float64.
const maxSamples = 1_000_000_000_000_000

// Draw selects samples of a set of variables. Sample i depends on the variables, the seed and i alone.
type Draw struct {
	Space *reliability.Space
	Seed  uint64
	// First is the number of the first sample, and Samples how many follow from it.
	First, Samples int64
	// Workers is the number of goroutines. Zero means all cores.
	Workers int
	// Progress, if set, is told the samples done several times a second and at the end. Its calls never overlap.
	Progress func(done, total int64)
}

// Visitor adds a block of samples to a part of a result. x[j][i] is variable j in sample first+i.
// The columns hold 256 values at most, and are reused after the call.
type Visitor[Part any] func(part *Part, first int64, x [][]float64) error

// Walk shows the samples to visitors, for statistics that no solver offers. It draws the same
// samples as [Crude].
//
// Each goroutine gets its visitor from newVisitor. A part starts as the zero value and gathers
// consecutive blocks. merge receives the parts one at a time, in the order of their samples, and
// returns false to stop, so the outcome is the same for any number of workers.
//
// Walk returns the number of samples merged, which are the first ones even after an error
// or the end of ctx.
func Walk[Part any](ctx context.Context, draw Draw, newVisitor func() Visitor[Part], merge func(*Part) bool) (int64, error) {
	if draw.Space == nil || newVisitor == nil || merge == nil {
		return 0, diag.Errorf(diag.ErrInvalid, "", "a walk needs a space, a visitor and a merge function")
	}
	transform, err := simulate.NewTransform(ctx, draw.Space)
	if err != nil {
		return 0, err
	}
	return walk(ctx, transform, draw, newVisitor, merge)
}

// walk takes the transform in place of draw.Space, since it is dear to build for many variables.
func walk[Part any](ctx context.Context, transform *sample.Transform, draw Draw, newVisitor func() Visitor[Part], merge func(*Part) bool) (int64, error) {
	if err := checkRange(draw.First, draw.Samples); err != nil {
		return 0, err
	}
	progress := simulate.Throttle(draw.Progress, draw.Samples)
	return sample.Job[Part]{
		First: draw.First, Count: draw.Samples, Workers: draw.Workers,
		NewWorker: func() func(*Part, int64, int, int) error {
			return blockDrawer(transform, draw.Seed, newVisitor())
		},
		Merge: func(part *Part, done int64) bool {
			more := merge(part)
			progress(done, !more)
			return more
		},
	}.Run(ctx)
}

func blockDrawer[Part any](transform *sample.Transform, seed uint64, visit Visitor[Part]) func(*Part, int64, int, int) error {
	var stream vec.Stream
	mapper, x := transform.NewMapper(), sample.Columns(transform.Len(), sample.Block)
	view := make([][]float64, len(x))
	return func(part *Part, block int64, from, to int) error {
		stream.Seed(seed, simulate.CrudePurpose, uint64(block))
		if err := mapper.Draw(x, &stream); err != nil {
			return err
		}
		for j := range x {
			view[j] = x[j][from:to]
		}
		return visit(part, block*sample.Block+int64(from), view)
	}
}

func checkRange(first, samples int64) error {
	if samples < 0 || samples > maxSamples {
		return diag.Errorf(diag.ErrInvalid, "samples", "the number of samples is %d, but must be positive and at most %.0e", samples, float64(maxSamples))
	}
	if first < 0 || first > maxSamples-samples {
		return diag.Errorf(diag.ErrInvalid, "first sample", "the first sample is number %d, but samples are numbered from 0 to %.0e", first, float64(maxSamples))
	}
	return nil
}
