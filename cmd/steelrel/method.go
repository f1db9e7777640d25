package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/words"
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
	dear   dearFlags // only solve registers them
}

func (f *solverFlags) register(cmd *cobra.Command, defaultMethod string) {
	f.method = defaultMethod
	usage := fmt.Sprintf("solve by `NAME`: %s (default %s)", strings.Join(report.Methods(), ", "), defaultMethod)
	parsedVar(cmd, &f.method, parseMethod, "method", usage)
	f.samplingFlags.register(cmd)
	f.shards.register(cmd)
}

func (f *solverFlags) solver(bar *statusline.Bar) (reliability.Solver, error) {
	return f.dearSolver(report.SolverInput{Method: f.method, Samples: f.samples, COV: f.cov, Seed: f.seed, Workers: f.workers, Progress: bar.Update})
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

// solve runs the chosen method on the model. After Ctrl-C it returns
// the estimate so far and no error: print it, then return its exitError.
func (f *solverFlags) solve(cmd *cobra.Command, model reliability.Model) (report.Solution, error) {
	solved, err := report.Solve(cmd.Context(), flagSolver{cmd, f}, model)
	if solved.Interrupted {
		return solved, nil
	}
	return solved, err
}

// flagSolver is the solver that the flags choose, in shards or with a progress bar.
type flagSolver struct {
	cmd   *cobra.Command
	flags *solverFlags
}

func (s flagSolver) Solve(ctx context.Context, model reliability.Model) (reliability.Result, error) {
	if s.flags.shards.given(s.cmd) && !s.flags.dear.coupled() {
		return s.flags.solveInShards(s.cmd, model)
	}
	bar := statusline.NewBar(s.cmd.ErrOrStderr())
	defer bar.Close()
	solver, err := s.flags.solver(bar)
	if err != nil {
		return reliability.Result{}, err
	}
	result, err := solver.Solve(ctx, model)
	diag.Add(&result.Warnings, &result.Diagnostics, s.flags.ignoredFlags(s.cmd)...)
	return result, err
}
