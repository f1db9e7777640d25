package surrogate

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
)

const (
	// indexError is the aim for the surrogate's error, as a share of the margin's standard deviation.
	// No index is then off by more than as much.
	indexError = 0.015
	// errorSamples is the number of random points at which that error is taken.
	errorSamples = 2048
	// indexWork bounds the evaluations of the surrogate for its indices, which then scatter by about ±0.01.
	indexWork = 1 << 19
)

// addIndices learns the margin everywhere with what is left of the budget, and reports its Sobol indices.
func (l *learner) addIndices(ctx context.Context, r *reliability.Result) error {
	before := len(l.known)
	relative, c := l.overallError()
	for l.left() > 0 && (relative > indexError || len(l.known) < before+recentResiduals) {
		err := l.observe(ctx, c.choose(l.nextCount()))
		if r.Evaluations = int64(len(l.known)); err != nil {
			return err
		}
		relative, c = l.overallError()
	}
	samples := max(indexWork/16, indexWork/int64(len(l.model.Variables)+2))
	indices, err := Sobol{Samples: samples, Seed: l.Seed, Workers: l.Workers}.Indices(ctx, l.surrogateModel())
	if err != nil {
		return err
	}
	if !l.tested() {
		relative = 1
	}
	indices.Evaluations = r.Evaluations
	for j := range indices.Variables {
		index := &indices.Variables[j]
		index.FirstCI95, index.TotalCI95 = widen(index.FirstCI95, relative), widen(index.TotalCI95, relative)
	}
	if relative > indexError {
		diag.Add(&r.Warnings, &r.Diagnostics, diag.New("budget-spent", "sensitivity",
			"the budget ran out while the surrogate's error was %.0f %% of the margin's scatter, so the intervals of the Sobol indices are wide", 100*min(1, relative)))
	}
	l.Sensitivity(indices)
	return nil
}

// widen allows for an error of the given share of the standard deviation. An index is sin² of the angle
// between the margin and a subspace of functions, and the error turns the margin by at most its arcsine.
func widen(interval [2]float64, relative float64) [2]float64 {
	turn := func(index, by float64) float64 {
		return math.Pow(math.Sin(max(0, min(math.Pi/2, math.Asin(math.Sqrt(index))+by))), 2)
	}
	angle := math.Asin(min(1, relative))
	return [2]float64{turn(interval[0], -angle), turn(interval[1], angle)}
}

// overallError returns the root-mean-square error of the predicted margin over its standard deviation,
// and the points that cause it. Of a system it takes the worst mode at each point.
func (l *learner) overallError() (float64, candidates) {
	points, u := make([]prediction, errorSamples), make([][]float64, errorSamples)
	for i := range points {
		u[i] = l.move(make([]float64, len(l.model.Variables)), 1)
		points[i].u = u[i]
	}
	x, margins, squares := l.physical(u), make([]float64, errorSamples), make([]float64, errorSamples)
	mean, sd := make([]float64, errorSamples), make([]float64, errorSamples)
	for k, m := range l.modes {
		m.process.NewPredictor(errorSamples).Predict(mean, sd, x)
		inflation := m.inflation(l.Batch)
		for i, y := range mean {
			if g := m.process.Unwarp(y); k == 0 || l.governs(g, margins[i]) {
				margins[i] = g
			}
			if e := (m.process.Unwarp(y+inflation*sd[i]) - m.process.Unwarp(y-inflation*sd[i])) / 2; e*e > squares[i] {
				points[i].mode, squares[i] = k, e*e
			}
		}
	}
	return math.Sqrt(stat.Mean(squares, nil) / stat.Variance(margins, nil)), l.newCandidates(points, squares)
}
