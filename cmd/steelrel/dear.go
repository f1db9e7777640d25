package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/external"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/report"
	"github.com/steelrel/steelrel/surrogate"
)

// dearFlags are solve's flags for a surrogate, a user's program and Sobol indices.
type dearFlags struct {
	batch       int
	sensitivity bool
	program     external.Solver
	indices     surrogate.Indices
}

func (f *dearFlags) register(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&f.sensitivity, "sensitivity", false, "add the first-order and total Sobol indices of the margin")
	parsedVar(cmd, &f.batch, parsePositive, "batch", "with the surrogate, evaluate `N` points side by side (default 4); the result depends on it")
	cmd.Flags().StringArrayVar(&f.program.Templates, "template", nil, "write `FILE` into each run's folder, with {{E}} as the value of E; may be repeated")
	parsedVar(cmd, &f.program.Timeout, parseTimeout, "timeout", "stop with an error if a run takes longer than `TIME`, as in 90s or 2h (default 1h)")
}

func parseTimeout(text string) (time.Duration, error) {
	if limit, err := time.ParseDuration(text); err == nil && limit > 0 {
		return limit, nil
	}
	return 0, fmt.Errorf("%q is not a time with its unit, as in 90s, 10m or 2h", text)
}

func (f *dearFlags) coupled() bool { return len(f.program.Command) > 0 }

// isDear reports whether every evaluation counts, so that none may go to a check.
func (f *solverFlags) isDear() bool { return f.method == "surrogate" || f.dear.coupled() }

// splitCommand takes the program from after "FILE --". In "-- FILE" there is none.
func (f *solverFlags) splitCommand(cmd *cobra.Command, args []string) []string {
	if dash := cmd.ArgsLenAtDash(); dash > 0 {
		args, f.dear.program.Command = args[:dash], args[dash:]
	}
	if f.dear.coupled() && !cmd.Flags().Changed("method") {
		f.method = "surrogate"
	}
	return args
}

func (f *solverFlags) checkDear(cmd *cobra.Command, p problem.Problem) error {
	coupled, learnt := f.dear.coupled(), f.method == "surrogate"
	switch program, sbatch := givenFlags(cmd, "template", "timeout"), givenFlags(cmd, sbatchFlags...); {
	case !coupled && len(p.Responses) > 0:
		return usagef("the file needs a program for its responses %q: end the command with -- ./my-model", p.Responses)
	case !coupled && len(program) > 0:
		return usagef("%s needs a program: end the command with -- ./my-model", program[0])
	case !learnt && f.dear.batch > 0:
		return usagef("--batch needs --method surrogate")
	case coupled && !learnt && f.dear.sensitivity:
		return usagef("--sensitivity of a program needs --method surrogate, since it takes millions of evaluations")
	case coupled && f.shards.shards > 0:
		return usagef("a program's runs are not cut into --shards; --dir alone keeps them")
	case coupled && len(sbatch) > 0 && !f.shards.onSlurm:
		return usagef("%s needs --slurm", sbatch[0])
	case coupled && f.shards.onSlurm && f.shards.dir == "":
		return usagef("--slurm needs --dir")
	}
	return nil
}

// solveProblem solves a file with its program, if it has one, and adds the Sobol indices on request.
func (f *solverFlags) solveProblem(cmd *cobra.Command, p problem.Problem) (report.Solution, error) {
	err := f.checkDear(cmd, p)
	if err == nil && f.dear.sensitivity && !f.isDear() {
		f.dear.indices, err = surrogate.Sobol{Seed: f.seed, Workers: f.workers}.Indices(cmd.Context(), p.Model)
	}
	if err != nil {
		return report.Solution{}, err
	}
	f.dear.program.Responses = p.Responses
	solved, err := f.solve(cmd, p.Model)
	solved.Sensitivity = f.dear.indices
	return solved, err
}

// dearSolver completes the input with these flags, and couples its solver to the program.
func (f *solverFlags) dearSolver(in report.SolverInput) (reliability.Solver, error) {
	if in.Batch, in.Dear = f.dear.batch, f.isDear(); f.dear.sensitivity {
		in.Sensitivity = func(indices surrogate.Indices) { f.dear.indices = indices }
	}
	method, err := in.Solver()
	if err != nil || !f.dear.coupled() {
		return method, err
	}
	s := f.dear.program
	if s.Method, s.Workers, s.Dir = method, f.workers, f.shards.dir; f.shards.onSlurm {
		s.Slurm = &f.shards.slurm
	}
	return s, nil
}
