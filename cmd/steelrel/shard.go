package main

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/internal/statusline"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// shardFlags are --shards, --dir, --slurm and what is passed on to sbatch.
type shardFlags struct {
	shards  int
	dir     string
	onSlurm bool
	slurm   cluster.Slurm
}

func (f *shardFlags) register(cmd *cobra.Command) {
	flags := cmd.Flags()
	parsedVar(cmd, &f.shards, parsePositive, "shards", "cut a Monte Carlo run into `K` shards, kept in --dir; the result does not depend on it")
	flags.StringVar(&f.dir, "dir", "", "keep the shards, or a program's runs, in the run `FOLDER`; the same command resumes there")
	flags.BoolVar(&f.onSlurm, "slurm", false, "compute the shards, or each batch of a program's runs, as a Slurm job array")
	flags.StringVar(&f.slurm.Partition, "partition", "", "with --slurm, the partition's `NAME`")
	flags.StringVar(&f.slurm.Account, "account", "", "with --slurm, the `NAME` of the account to charge")
	flags.StringVar(&f.slurm.Time, "time", "", "with --slurm, the time `LIMIT` of a shard, as in 30 (minutes) or 2:00:00")
	parsedVar(cmd, &f.slurm.CPUs, parsePositive, "cpus-per-task", "with --slurm, ask for `N` CPUs a shard")
	parsedVar(cmd, &f.slurm.Attempts, parsePositive, "attempts", "with --slurm, give up when a shard has failed `N` times, preemption aside (default 3)")
	flags.StringArrayVar(&f.slurm.Flags, "sbatch", nil, "with --slurm, a further `OPTION` for sbatch, as in --sbatch=--mem=1G; may be repeated")
}

func parsePositive(text string) (int, error) {
	n, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil || n < 1 {
		return 0, fmt.Errorf("%q is not a whole number of 1 or more", text)
	}
	return n, nil
}

var sbatchFlags = []string{"partition", "account", "time", "cpus-per-task", "attempts", "sbatch"}

// given reports whether the command line asks for a run in shards.
func (f shardFlags) given(cmd *cobra.Command) bool {
	return f.onSlurm || len(givenFlags(cmd, "shards", "dir")) > 0 || len(givenFlags(cmd, sbatchFlags...)) > 0
}

// check refuses flags that make no sense together.
func (f shardFlags) check(cmd *cobra.Command) error {
	switch given := givenFlags(cmd, sbatchFlags...); {
	case len(given) > 0 && !f.onSlurm:
		return usagef("%s needs --slurm", given[0])
	case f.shards == 0 || f.dir == "":
		return usagef("a run in shards needs both --shards and --dir")
	case cmd.Flags().Changed("cov"):
		return usagef("a run in shards cannot stop at --cov; give --samples")
	}
	return nil
}

// runShards runs a job as the flags say. newJob is given the function that takes the progress within a shard.
func runShards[R any](ctx context.Context, cmd *cobra.Command, f shardFlags, newJob func(progress func(done, total int64)) cluster.Job[R]) (R, error) {
	if err := f.check(cmd); err != nil {
		var none R
		return none, err
	}
	line := shardLine{Line: statusline.New(cmd.ErrOrStderr())}
	options := cluster.Options{Dir: f.dir, Shards: f.shards, Progress: line.setStatus}
	if f.onSlurm {
		f.slurm.Comment = strings.Join(append([]string{cmd.CommandPath()}, cmd.Flags().Args()...), " ")
		options.Slurm = &f.slurm
	}
	result, err := cluster.Run(ctx, newJob(line.setWithinShard), options)
	line.Show("")
	var mismatch *cluster.MismatchError
	switch {
	case errors.As(err, &mismatch):
		err = fmt.Errorf("%w; name a new --dir", err)
	case errors.Is(err, context.Canceled) && words.Beside(err, context.Canceled):
		// An interruption is reported in one word, which would hide that jobs are still queued.
		fmt.Fprintln(cmd.ErrOrStderr(), "steelrel:", words.OneLine(err.Error()))
	}
	return result, err
}

// shardLine shows a run's progress. A blockage is noted even in a log, since it may last until someone acts.
type shardLine struct {
	*statusline.Line
	status cluster.Status
}

func (l *shardLine) setStatus(status cluster.Status) {
	if l.status = status; status.Blocked {
		l.Note("steelrel: waiting: " + words.OneLine(status.Waiting))
	}
	l.setWithinShard(0, 1)
}

func (l *shardLine) setWithinShard(done, total int64) {
	shards := float64(l.status.Finished) + float64(done)/float64(max(total, 1))
	l.Show(fmt.Sprintf("%3d %%  %v", int(100*shards)/max(l.status.Shards, 1), l.status))
}

// solveInShards is solve by crude Monte Carlo, whatever the command's default method.
func (f *solverFlags) solveInShards(cmd *cobra.Command, model reliability.Model) (reliability.Result, error) {
	if cmd.Flags().Changed("method") && f.method != "mc" {
		return reliability.Result{}, usagef("only --method mc can run in shards, not %s", f.method)
	}
	return runShards(cmd.Context(), cmd, f.shards, func(progress func(done, total int64)) cluster.Job[reliability.Result] {
		return cluster.Crude(montecarlo.Crude{Samples: f.samples, Seed: f.seed, Workers: f.workers, Progress: progress}, model)
	})
}
