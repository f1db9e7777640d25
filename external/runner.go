package external

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
)

// runner runs the program for one solution. It is safe for concurrent use.
type runner struct {
	*program
	// ctx and stopMethod are here because a limit state can neither take a context nor return an error.
	ctx        context.Context
	stopMethod func()
	journal    *journal
	// places bounds the runs at once, however many goroutines the method has.
	places chan struct{}

	mu  sync.Mutex
	err error
}

func newRunner(ctx context.Context, s Solver, variables []reliability.Variable, stopMethod func()) (*runner, error) {
	p, err := newProgram(s, variables)
	if err != nil {
		return nil, err
	}
	r := &runner{program: p, ctx: ctx, stopMethod: stopMethod, places: make(chan struct{}, cmp.Or(s.Workers, runtime.GOMAXPROCS(0)))}
	r.journal, err = openJournal(s.Dir, p.header)
	return r, err
}

// failure is the first error of any run.
func (r *runner) failure() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.err
}

func (r *runner) fail(err error) {
	if err != nil {
		r.mu.Lock()
		defer r.mu.Unlock()
		r.err = cmp.Or(r.err, err)
		r.stopMethod()
	}
}

// complete runs the points that the journal lacks. One that is not finite is left without responses.
func (r *runner) complete(points [][]float64) {
	var missing [][]float64
	listed := map[string]bool{}
	for _, x := range points {
		finite := !slices.ContainsFunc(x, func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
		if finite && r.journal.lookUp(x) == nil && !listed[key(x)] {
			missing, listed[key(x)] = append(missing, x), true
		}
	}
	if len(missing) > 0 && r.failure() == nil {
		r.fail(r.runAll(missing, r.journal.record))
	}
}

// runAll hands each run's responses to finished, as soon as it has them.
func (r *runner) runAll(points [][]float64, finished func(x, responses []float64) error) error {
	if r.Slurm != nil {
		return r.runOnSlurm(r.ctx, points, finished)
	}
	return parallel.Each(r.ctx, cap(r.places), len(points), func(ctx context.Context, i int) error {
		r.places <- struct{}{}
		defer func() { <-r.places }()
		if err := r.failure(); err != nil {
			return err
		}
		return r.runHere(ctx, points[i], finished)
	})
}

// recheck repeats the latest run if the program's files have changed since. Mending a program
// that crashed should not cost its earlier runs, but those of another model must not be used.
func (r *runner) recheck() error {
	// agreement allows for a solver whose rounding depends on its threads.
	const agreement = 1e-6
	x := r.journal.suspect
	if x == nil {
		return nil
	}
	return r.runAll([][]float64{x}, func(_, responses []float64) error {
		if before := r.journal.lookUp(x); !floats.EqualFunc(before, responses, func(a, b float64) bool { return math.Abs(a-b) <= agreement*math.Abs(a) }) {
			return diag.Errorf(diag.ErrInvalid, "dir", "the program has changed since the runs in %q: the last of them gave %v, and now gives %v; name a new run folder", r.Dir, before, responses)
		}
		return r.journal.append(r.header)
	})
}
