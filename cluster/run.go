package cluster

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/disk"
	"github.com/steelrel/steelrel/internal/parallel"
)

// Options say how [Run] cuts a job, and where it keeps and computes the shards.
type Options struct {
	// Dir is the run folder. It must be new, empty or that of the same run.
	Dir string
	// Shards is the number of shards, from 1 to 100,000. Zero means 100, or one for each item if there are fewer.
	Shards int
	// Slurm, if set, computes the shards on a cluster. Otherwise they run here, one after another.
	Slurm *Slurm
	// Progress, if set, is called from Run's goroutine as the run goes on.
	Progress func(Status)
}

// Run computes the shards of a job that the run folder lacks, and merges them all. The result has the
// same bits as that of a plain run. A folder of another run is left untouched, and the error is then
// a [*MismatchError]. If another process is driving the folder, Run waits for it and takes over if it ends early.
//
// When ctx ends, Run cancels its Slurm jobs and returns the result so far with the context's error.
// That result is the zero R if nothing has been computed.
//
// In a task that Slurm started for it, Run computes that task's shard and ends the process: see [Slurm].
func Run[R any](ctx context.Context, job Job[R], options Options) (R, error) {
	var none R
	if options.Dir == "" {
		return none, diag.Errorf(diag.ErrInvalid, "dir", "no run folder is named")
	}
	if err := options.Slurm.validate(); err != nil {
		return none, err
	}
	plan, err := NewPlan(job, options.Shards)
	if err != nil {
		return none, err
	}
	if dir := os.Getenv(dirVariable); dir != "" {
		return serveTask(ctx, plan, options.Dir, dir)
	}
	if err := options.Slurm.checkEnvironment(); err != nil {
		return none, err
	}
	f, err := openFolder(options.Dir, plan.layout)
	if err != nil {
		return none, err
	}
	r := run[R]{plan: plan, folder: f, options: options, report: f.reporter(options.Progress)}
	if err = r.drive(ctx); err != nil && !parallel.Interrupted(ctx, err) {
		return none, err
	}
	result, mergeErr := r.merge()
	if mergeErr != nil {
		// A sweep with a failed point still has its other points.
		return result, errors.Join(err, mergeErr)
	}
	return result, err
}

// run is a plan at work in its folder.
type run[R any] struct {
	plan *Plan[R]
	*folder
	options Options
	report  func(Status)
	// unfinished holds what was computed of a shard when the run was interrupted.
	unfinished shardResult
}

// drive completes the folder. One that is complete already is only read.
func (r *run[R]) drive(ctx context.Context) error {
	err := r.finish(ctx, r.report, func(lock disk.Lock) error {
		err := r.compute(ctx, lock)
		if err == nil {
			r.tidy()
		}
		return err
	})
	if err == nil {
		r.report(Status{})
	}
	return err
}

func (r *run[R]) compute(ctx context.Context, lock disk.Lock) error {
	if err := os.MkdirAll(r.path(shardsDir), 0o777); err != nil {
		return r.writeError("create a folder", err)
	}
	if r.options.Slurm != nil {
		return r.options.Slurm.drive(ctx, &r.checklist, r.id, lock, r.report)
	}
	for shard := range r.Shards {
		if r.has(shard) {
			continue
		}
		r.report(Status{Running: 1, Pending: r.Shards - r.finished - 1})
		if err := r.computeShard(ctx, shard); err != nil {
			return err
		}
	}
	return nil
}

func (r *run[R]) computeShard(ctx context.Context, shard int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	part, err := r.plan.runPart(ctx, shard)
	if err != nil {
		r.unfinished = shardResult{Shard: shard, Part: part}
		return err
	}
	return r.store(shard, part)
}

// merge joins what there is, with one part in memory at a time.
func (r *run[R]) merge() (R, error) {
	var none R
	if r.finished == 0 && r.unfinished.Part == nil {
		return none, nil
	}
	var lost error
	result, err := r.plan.job.Merge(func(yield func(json.RawMessage) bool) {
		for shard, done := range r.done {
			var part json.RawMessage
			if shard == r.unfinished.Shard {
				part = r.unfinished.Part
			}
			if done {
				var err error
				if part, err = r.load(shard); err != nil {
					lost = fmt.Errorf("shard %d in %q was lost during the run (%w); running again computes it anew", shard, r.dir, err)
					return
				}
			}
			if part != nil && !yield(part) {
				return
			}
		}
	})
	if lost != nil {
		return none, lost
	}
	return result, err
}

// pause waits between two polls: briefly in a young run, and up to 15 s in a long one, to spare the controller.
func pause(ctx context.Context, start time.Time) error {
	return sleep(ctx, min(max(time.Since(start)/30, 250*time.Millisecond), 15*time.Second))
}

func sleep(ctx context.Context, duration time.Duration) error {
	select {
	case <-ctx.Done():
		return ctx.Err()
	case <-time.After(duration):
		return nil
	}
}
