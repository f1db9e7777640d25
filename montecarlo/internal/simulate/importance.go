package simulate

import (
	"cmp"
	"context"
	"math"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/reliability"
)

// Importance samples from a density.
type Importance struct {
	*Problem
	density.Density
	Purpose uint64
	// Keep is the number of failed points to return, of those whose weight is at least KeepFrom.
	Keep     int
	KeepFrom float64
	// Except, unless it is nil, leaves out the points to which that density gives a weight φ/q under ExceptBelow.
	Except      density.Density
	ExceptBelow float64
}

// WeightedSample is the sum of a run's weights, with some of its failed points.
type WeightedSample struct {
	Average
	Points []density.Point
}

// Estimate gives the pf of Sample's points.
func (r Importance) Estimate(ctx context.Context, samples int64, report func(done, total int64), enough func(*WeightedSample) bool) (reliability.Result, error) {
	total, err := r.Sample(ctx, samples, report, enough)
	return total.Result("importance", r.Scale()), cmp.Or(err, total.Failure())
}

// Sample draws at most the given samples, until there are enough. report may be nil.
func (r Importance) Sample(ctx context.Context, samples int64, report func(done, total int64), enough func(*WeightedSample) bool) (*WeightedSample, error) {
	total, progress := new(WeightedSample), Throttle(report, samples)
	_, err := sample.Job[WeightedSample]{
		Count: samples, Workers: r.Workers,
		NewWorker: func() func(*WeightedSample, int64, int, int) error { return r.newWorker(ctx) },
		Merge: func(part *WeightedSample, done int64) bool {
			total.Merge(&part.Average)
			total.Points = append(total.Points, part.Points[:min(len(part.Points), r.Keep-len(total.Points))]...)
			stop := enough(total)
			progress(done, stop)
			return !stop
		},
	}.Run(ctx)
	return total, err
}

func (r Importance) newWorker(ctx context.Context) func(*WeightedSample, int64, int, int) error {
	var stream vec.Stream
	u, margins := sample.Columns(r.Dimension(), sample.Block), sample.Columns(1, sample.Block)[0]
	limitState, ratio := r.NewEvaluator(ctx), r.NewRatio(u)
	remains := r.newException(u)
	return func(part *WeightedSample, block int64, _, count int) error {
		stream.Seed(r.Seed, r.Purpose, uint64(block))
		r.Draw(u, count, &stream)
		failures, err := limitState.At(margins[:count], u)
		if err != nil && !Undefined(err) {
			return err
		}
		part.Count += int64(count)
		part.Evaluations += int64(count)
		part.UndefinedErr = cmp.Or(part.UndefinedErr, err)
		if failures == 0 && err == nil {
			return nil
		}
		if !remains(margins[:count]) {
			return nil
		}
		ratios := ratio()
		for i, g := range margins[:count] {
			if !Fails(g) {
				continue
			}
			weight := 1 / ratios[i]
			part.Add(weight)
			if math.IsNaN(g) {
				part.UndefinedSum += weight
			}
			if len(part.Points) < r.Keep && weight >= r.KeepFrom {
				part.Points = append(part.Points, density.Point{U: row(u, i), Margin: g, Weight: weight})
			}
		}
		return nil
	}
}

// newException returns a function that marks as safe the points of u that the run leaves out,
// and reports whether any failure remains.
func (r Importance) newException(u [][]float64) func(margins []float64) bool {
	if r.Except == nil {
		return func([]float64) bool { return true }
	}
	ratio, least := r.Except.NewRatio(u), r.Except.Scale()/r.ExceptBelow
	return func(margins []float64) (remains bool) {
		for i, ratio := range ratio()[:len(margins)] {
			if ratio > least {
				margins[i] = 0
			}
			remains = remains || Fails(margins[i])
		}
		return remains
	}
}
