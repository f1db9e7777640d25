package calibrate

import (
	"context"
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
)

// maxPoints bounds a sweep and a map.
const maxPoints = 1_000_000

// Parameter is a named input with the values that a sweep gives it.
type Parameter struct {
	Name   string
	Values []float64
}

// Steps returns count evenly spaced values that start and end as given, rounded to 14 significant digits
// so that they print as they were meant. It returns none unless count is between 1 and a million.
func Steps(from, to float64, count int) []float64 {
	if count < 1 || count > maxPoints {
		return nil
	}
	values := make([]float64, count)
	for i := range values {
		share := float64(i) / float64(max(count-1, 1))
		// The conversions forbid a fused multiply-add, which would make the values depend on the processor.
		value := float64(from*(1-share)) + float64(to*share)
		if math.Abs(value) < 1e-14*math.Abs(to-from) {
			value = 0
		}
		values[i], _ = strconv.ParseFloat(strconv.FormatFloat(value, 'g', 14, 64), 64) // It reads its own output.
	}
	values[count-1], values[0] = to, from
	return values
}

// Sweep solves a model at every combination of the values of one or two parameters, up to a million points.
// The points are numbered with the last parameter changing fastest. All use the solver's own seed,
// so that sampled curves are smooth and no point depends on which others are run.
type Sweep struct {
	Parameters []Parameter
	// Model returns the model for one value of each parameter. It is called from several goroutines at once.
	Model func(values []float64) (reliability.Model, error)
	// Solver is montecarlo.Auto when nil.
	Solver reliability.Solver
	// Workers is how many points are solved at once. Zero means all cores.
	Workers int
	// Progress, if set, is called after each point, one call at a time.
	Progress func(done, total int64)
}

// Len returns the number of points, or 0 if the parameters are not valid.
func (s Sweep) Len() int {
	count, _ := countPoints(s.Parameters)
	return count
}

// Values returns the value of each parameter at a point, or nil if there is no such point.
func (s Sweep) Values(index int) []float64 { return valuesAt(s.Parameters, index) }

// Run solves every point. One that fails costs no other: the table is returned whole, together with [Table.Err],
// which wraps the errors of the points.
// When ctx ends, Run returns the points finished so far with the context's error.
func (s Sweep) Run(ctx context.Context) (Table, error) {
	table, causes, err := s.run(ctx, 0, s.Len())
	if err != nil {
		return table, err
	}
	return table, table.errWith(causes)
}

// RunRange solves count points from the first, which are the very points that Run gives. It makes a shard
// of a long run, as in package cluster, so a point that fails shows in its Error alone.
func (s Sweep) RunRange(ctx context.Context, first, count int) (Table, error) {
	table, _, err := s.run(ctx, first, count)
	return table, err
}

// run also returns each point's error, of which the table keeps only the text.
func (s Sweep) run(ctx context.Context, first, count int) (Table, []error, error) {
	total, err := countPoints(s.Parameters)
	switch {
	case err != nil:
		return Table{}, nil, err
	case s.Model == nil:
		return Table{}, nil, diag.Errorf(diag.ErrInvalid, "model", "the sweep has no model")
	case first < 0 || count < 0 || count > total-first:
		return Table{}, nil, diag.Errorf(diag.ErrInvalid, "points", "%d points from number %d lie outside the sweep's %d", count, first, total)
	}
	points, causes := make([]Point, count), make([]error, count)
	var progress sync.Mutex
	var done int64
	err = parallel.Each(ctx, s.Workers, count, func(ctx context.Context, i int) error {
		result, err := solve(ctx, s.Solver, func() (reliability.Model, error) { return s.Model(s.Values(first + i)) })
		if err != nil && ctx.Err() != nil {
			return ctx.Err()
		}
		points[i], causes[i] = newPoint(first+i, s.Values(first+i), result, err), err
		progress.Lock()
		defer progress.Unlock()
		if done++; s.Progress != nil {
			s.Progress(done, int64(count))
		}
		return nil
	})
	table := Table{Points: slices.DeleteFunc(points, func(p Point) bool { return p.Values == nil })}
	for _, p := range s.Parameters {
		table.Parameters = append(table.Parameters, Parameter{p.Name, slices.Clone(p.Values)})
	}
	return table, causes, err
}

// countPoints checks the parameters of a sweep.
func countPoints(parameters []Parameter) (int, error) {
	if len(parameters) != 1 && len(parameters) != 2 {
		return 0, diag.Errorf(diag.ErrInvalid, "parameters", "a sweep takes one or two parameters, not %d", len(parameters))
	}
	count := int64(1)
	for i, p := range parameters {
		switch {
		case p.Name == "":
			return 0, diag.Errorf(diag.ErrInvalid, "parameters", "parameter %d has no name", i+1)
		case i > 0 && p.Name == parameters[0].Name:
			return 0, diag.Errorf(diag.ErrInvalid, "parameters", "both parameters are named %q", p.Name)
		case len(p.Values) == 0 || len(p.Values) > maxPoints:
			return 0, diag.Errorf(diag.ErrInvalid, "parameters", "parameter %q has %d values, but needs 1 to %d", p.Name, len(p.Values), maxPoints)
		}
		if k := slices.IndexFunc(p.Values, func(x float64) bool { return !numeric.Finite(x) }); k >= 0 {
			return 0, diag.Errorf(diag.ErrInvalid, "parameters", "parameter %q has the value %g, but all must be finite", p.Name, p.Values[k])
		}
		count *= int64(len(p.Values))
	}
	if count > maxPoints {
		return 0, diag.Errorf(diag.ErrInvalid, "parameters", "the sweep has %d points, but the limit is %d", count, maxPoints)
	}
	return int(count), nil
}

func valuesAt(parameters []Parameter, index int) []float64 {
	values := make([]float64, len(parameters))
	for k, p := range slices.Backward(parameters) {
		if index < 0 || len(p.Values) == 0 {
			return nil
		}
		values[k], index = p.Values[index%len(p.Values)], index/len(p.Values)
	}
	if index != 0 {
		return nil
	}
	return values
}
