package external

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

// Solver solves a model whose limit state needs the responses of a program. That limit state takes the
// model's variables followed by the responses, as that of a problem file with responses does.
type Solver struct {
	// Method does the solving. Nil means [surrogate.Solver]. No point is run twice in one solution.
	Method reliability.Solver
	// Command is the program and its arguments. The program, and any argument that names a script or starts
	// with ./ or ../, is found from the working directory. Other paths are left to mean the scratch folder.
	Command []string
	// Responses names the numbers that the program prints.
	Responses []string
	// Templates are files that are written into each scratch folder under their own names. {{E}} stands for
	// the value of E in at most 20 characters, and {{E:%10.3e}} for the same in a format of package fmt.
	Templates []string
	// Timeout is the longest that one run may take. Zero means an hour.
	Timeout time.Duration
	// Workers is the most runs at once on this machine. Zero means one for each core.
	Workers int
	// Dir, if set, holds the scratch folders and a journal of the finished runs, which any later solution
	// uses again. A journal of another command, template, or list of variables or responses is refused.
	Dir string
	// Slurm, if set, runs each batch of points as a job array. It needs Dir, which the nodes must see.
	Slurm *cluster.Slurm
}

// Solve returns a [*RunError] if any run fails, whatever the method would make of that.
// When ctx ends, it ends the runs and their children.
func (s Solver) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	if err := s.check(model); err != nil {
		return reliability.Result{}, err
	}
	if s.Method == nil {
		s.Method = surrogate.Solver{Workers: s.Workers}
	}
	// A failed run stops the method at once, but runs that have begun may finish and be journalled.
	methodCtx, stopMethod := context.WithCancel(ctx)
	defer stopMethod()
	r, err := newRunner(ctx, s, model.Variables, stopMethod)
	if err != nil {
		return reliability.Result{}, err
	}
	defer r.journal.close()
	if err := r.recheck(); err != nil {
		return reliability.Result{}, err
	}
	model.LimitState = couple(model.LimitState, r)
	result, err := s.Method.Solve(methodCtx, model)
	switch failure := r.failure(); {
	case failure == nil:
	case !errors.Is(failure, ctx.Err()):
		return reliability.Result{}, failure
	case words.Beside(failure, ctx.Err()):
		// Callers report an interruption in a word, which would hide that jobs are still queued.
		return reliability.Result{}, errors.New(failure.Error())
	case !errors.Is(err, ctx.Err()): // the method has taken a run that was cut short for a NaN
		return reliability.Result{}, ctx.Err()
	}
	if r.journal.mixed {
		diag.Add(&result.Warnings, &result.Diagnostics, diag.New("program-changed", "dir",
			"the journal in %q has runs of an earlier version of the program; one was run again and agreed, and the rest are taken on trust", s.Dir))
	}
	return result, err
}

func (s Solver) check(model reliability.Model) error {
	switch {
	case len(s.Command) == 0 || s.Command[0] == "":
		return diag.Errorf(diag.ErrInvalid, "command", "no program is given for the responses %q", s.Responses)
	case len(s.Responses) == 0:
		return diag.Errorf(diag.ErrInvalid, "responses", `no responses are listed for %q to give; a problem file lists them as in responses = ["w"]`, s.Command[0])
	case s.Timeout < 0:
		return diag.Errorf(diag.ErrInvalid, "timeout", "the time limit of a run is %v, but cannot be negative", s.Timeout)
	case s.Slurm != nil && s.Dir == "":
		return diag.Errorf(diag.ErrInvalid, "dir", "runs on Slurm need a run folder that the nodes can see")
	}
	if err := errors.Join(sample.CheckWorkers(s.Workers), plausible.NotNilPointer("method", s.Method)); err != nil {
		return err
	}
	// The limit state is checked against the model that it sees, in which the responses are variables too.
	if _, err := reliability.NewSpace(model.Variables, nil); err != nil {
		return err
	}
	seen := reliability.Model{Variables: slices.Clone(model.Variables), LimitState: model.LimitState}
	for _, name := range s.Responses {
		seen.Variables = append(seen.Variables, reliability.Variable{Name: name, Dist: model.Variables[0].Dist})
	}
	if _, err := seen.Space(); err != nil {
		return fmt.Errorf("with the responses %q after the variables, %w", s.Responses, err)
	}
	return nil
}
