package report

import (
	"context"
	"errors"
	"time"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Solve runs and times a solver. A nil one means [montecarlo.Auto]. When ctx ends after a sampler has
// an estimate, the report holds that and is marked Interrupted, and is returned together with the error.
func Solve(ctx context.Context, solver reliability.Solver, model reliability.Model) (Solution, error) {
	if err := plausible.NotNilPointer("solver", solver); err != nil {
		return Solution{}, err
	}
	if solver == nil {
		solver = montecarlo.Auto{}
	}
	start := time.Now()
	result, err := solver.Solve(ctx, model)
	solved := Solution{Result: result, Seconds: time.Since(start).Seconds()}
	switch stopped := errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded); {
	case stopped && result.Samples > 0:
		solved.interrupt()
	case err != nil:
		return Solution{}, err
	}
	return solved, err
}

// AssessBeam calls [beam.Beam.Assess], and is timed and interrupted as [Solve] is.
func AssessBeam(ctx context.Context, b beam.Beam, solver reliability.Solver) (Beam, error) {
	timed := &timedSolver{solver: solver}
	assessment, err := b.Assess(ctx, timed)
	if err != nil && !timed.interrupted {
		return Beam{}, err
	}
	return Beam{Beam: b, Assessment: assessment, Seconds: timed.seconds[0], Interrupted: timed.interrupted}, err
}

// AssessFloor calls [beam.Floor.Assess], and is timed and interrupted as [Solve] is.
func AssessFloor(ctx context.Context, f beam.Floor, solver reliability.Solver, modes ...beam.FloorMode) (Floor, error) {
	if solver == nil {
		solver = reliability.FORM{}
	}
	timed := &timedSolver{solver: solver}
	assessment, err := f.Assess(ctx, timed, modes...)
	if err != nil && !timed.interrupted {
		return Floor{}, err
	}
	return Floor{Floor: f, Assessment: assessment, Seconds: timed.seconds, Interrupted: timed.interrupted}, err
}

// timedSolver keeps the time of each run that an assessment asks for.
type timedSolver struct {
	solver      reliability.Solver
	seconds     []float64
	interrupted bool
}

func (s *timedSolver) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	solved, err := Solve(ctx, s.solver, model)
	s.seconds, s.interrupted = append(s.seconds, solved.Seconds), solved.Interrupted
	return solved.Result, err
}
