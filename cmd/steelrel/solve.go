package main

import (
	"cmp"
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/problem"
)

type solveOptions struct {
	solver        solverFlags
	json, noCheck bool
}

func newSolveCommand() *cobra.Command {
	var options solveOptions
	cmd := &cobra.Command{
		Use:   "solve FILE [-- PROGRAM [ARGUMENT...]]",
		Short: "Find the probability of failure of a problem file",
		Long: `Find the probability of failure of a problem file, which is TOML like this:

  limit_state = "R - S"    # failure below zero

  [variables]
  R = { dist = "lognormal", mean = 280, cov = 0.07 }
  S = { dist = "gumbel", mean = 150, sd = 25 }

The default method, auto, chooses one and checks it against another, to a cov of 1 %.
Any other but mc and surrogate is checked against a short run of auto.

With responses = ["w"] in the file, its formulas may use w, which PROGRAM computes. It reads
the variables as one JSON object, and prints one such as {"w": 1.5}. The default method is then
surrogate, which takes 30 to 150 runs; --samples is its budget, and --dir keeps a journal.`,
		Example: `  steelrel solve tie.toml
  steelrel solve tie.toml --method form --json
  steelrel solve tie.toml --method mc --samples 1e7
  steelrel solve deck.toml --dir study --template deck.inp -- ./my-model --its-flag`,
		Args: func(cmd *cobra.Command, args []string) error {
			return oneArg("a problem file")(cmd, options.solver.splitCommand(cmd, args))
		},
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0]) },
	}
	options.solver.register(cmd, "auto")
	cmd.Flags().BoolVar(&options.noCheck, "no-check", false, "do not check a named method against a short independent run")
	options.solver.dear.register(cmd)
	jsonVar(cmd, &options.json)
	return cmd
}

func (o *solveOptions) run(cmd *cobra.Command, path string) error {
	p, err := problem.LoadContext(cmd.Context(), path)
	if err != nil {
		return err
	}
	solved, err := o.solver.solveProblem(cmd, p)
	if err != nil {
		return err
	}
	if !o.noCheck && o.solver.method != "auto" && !o.solver.isDear() && !solved.Interrupted {
		check := montecarlo.Checked{Seed: o.solver.seed, Workers: o.solver.workers}
		solved.Result, err = check.Check(cmd.Context(), p.Model, solved.Result)
		if solved.Interrupted = errors.Is(err, context.Canceled); err != nil && !solved.Interrupted {
			return err
		}
	}
	solved.Title = p.Title
	return cmp.Or(printReport(cmd, o.json, solved), exitError(solved.Interrupted))
}
