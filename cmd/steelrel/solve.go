package main

import (
	"cmp"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/problem"
)

type solveOptions struct {
	solver solverFlags
	json   bool
}

func newSolveCommand() *cobra.Command {
	var options solveOptions
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the probability of failure of a problem file",
		Long: `Find the probability of failure of a problem file, which is TOML like this:

  limit_state = "R - S"    # failure below zero

  [variables]
  R = { dist = "lognormal", mean = 280, cov = 0.07 }
  S = { dist = "gumbel", mean = 150, sd = 25 }

The default method, auto, chooses one and checks it against another, to a cov of 1 %.`,
		Example: `  steelrel solve tie.toml
  steelrel solve tie.toml --method form --json
  steelrel solve tie.toml --method mc --samples 1e7`,
		Args: oneArg("a problem file"),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0]) },
	}
	options.solver.register(cmd, "auto")
	jsonVar(cmd, &options.json)
	return cmd
}

func (o *solveOptions) run(cmd *cobra.Command, path string) error {
	p, err := problem.Load(path)
	if err != nil {
		return err
	}
	solved, err := o.solver.solve(cmd, p.Model)
	if err != nil {
		return err
	}
	solved.Title = p.Title
	return cmp.Or(printReport(cmd, o.json, solved), exitError(solved.Interrupted))
}
