package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/report"
)

func parseMethod(text string) (string, error) {
	_, err := report.SolverInput{Method: text}.Solver()
	return cmp.Or(words.Key(text), "auto"), err
}

// solverFlags are --method, the sampling flags and those of a run in shards.
type solverFlags struct {
	samplingFlags
	shards shardFlags
	method string
}

func (f *solverFlags) register(cmd *cobra.Command, defaultMethod string) {
	f.method = defaultMethod
	usage := fmt.Sprintf("solve by `NAME`: %s (default %s)", strings.Join(report.Methods(), ", "), defaultMethod)
	parsedVar(cmd, &f.method, parseMethod, "method", usage)
	f.samplingFlags.register(cmd)
	f.shards.register(cmd)
}

func (f *solverFlags) solver(bar *progress) (reliability.Solver, error) {
	return report.SolverInput{Method: f.method, Samples: f.samples, COV: f.cov, Seed: f.seed, Workers: f.workers, Progress: bar.update}.Solver()
}

// solve runs the chosen method on the model, with a progress bar. After Ctrl-C it returns
// the estimate so far and no error: print it, then return its exitError.
func (f *solverFlags) solve(cmd *cobra.Command, model reliability.Model) (report.Solution, error) {
	if f.shards.given(cmd) {
		return f.solveInShards(cmd, model)
	}
	bar := newProgress(cmd.ErrOrStderr())
	defer bar.close()
	solver, err := f.solver(bar)
	if err != nil {
		return report.Solution{}, err
	}
	if _, ok := model.LimitState.(*reliability.System); ok {
		solver = withModes(solver)
	}
	solved, err := timeSolver(cmd.Context(), solver, model)
	solved.Warn(f.ignoredFlags(cmd)...)
	return solved, err
}

// ignoredFlags warns of sampling flags that were given to a method that does not sample.
func (f *solverFlags) ignoredFlags(cmd *cobra.Command) []diag.Diagnostic {
	ignored := strings.Join(givenFlags(cmd, "samples", "cov", "seed"), ", ")
	if ignored == "" || samples(f.method) {
		return nil
	}
	return []diag.Diagnostic{diag.New("flags-ignored", ignored, "the method %s does not sample, so it takes no notice of %s", f.method, ignored)}
}

func samples(method string) bool { return !slices.Contains([]string{"form", "sorm", "fosm"}, method) }

// withModes returns a solver that also gives the pf of each of a system's limit states alone.
func withModes(solver reliability.Solver) reliability.Solver {
	if crude, ok := solver.(montecarlo.Crude); ok {
		return montecarlo.Modes(crude)
	}
	return reliability.EachMode{Solver: solver}
}

// timeSolver runs any solver, and turns an interruption that left an estimate into a solution.
func timeSolver(ctx context.Context, solver reliability.Solver, model reliability.Model) (report.Solution, error) {
	start := time.Now()
	result, err := solver.Solve(ctx, model)
	solved := report.Solution{Result: result, Seconds: time.Since(start).Seconds()}
	if errors.Is(err, context.Canceled) && result.Samples > 0 {
		solved.Interrupt()
		return solved, nil
	}
	return solved, err
}

// flagSolver is the flags' solver, for an assessment to call. It keeps the time of each run.
// After Ctrl-C it is interrupted, and the assessment's error is not to stop the report.
type flagSolver struct {
	cmd         *cobra.Command
	flags       *solverFlags
	seconds     []float64
	interrupted bool
}

func (s *flagSolver) Solve(_ context.Context, model reliability.Model) (reliability.Result, error) {
	solved, err := s.flags.solve(s.cmd, model)
	if err != nil {
		return reliability.Result{}, err
	}
	s.seconds, s.interrupted = append(s.seconds, solved.Seconds), solved.Interrupted
	return solved.Result, exitError(s.interrupted)
}
