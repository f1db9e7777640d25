package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/steelrel/steelrel/cluster/internal/slurm"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/disk"
)

const (
	// patience is how long the controller may fail or refuse before the driver leaves. It covers a restart.
	patience = 10 * time.Minute
	// settling is how long a job must seem unable to start, since its first reason may be provisional.
	settling = 10 * time.Second
	// backOff follows a failed submission. It spares a busy controller, and lets a job that was taken
	// all the same reach the queue, where the next poll must find it.
	backOff = 5 * time.Second
)

// driver keeps the missing shards of a folder in Slurm's queue. It records nothing: the jobs' name
// follows from the folder, so the queue itself says what is submitted, whenever a driver was killed.
type driver struct {
	Slurm
	*checklist
	lock   disk.Lock
	report func(Status)

	// root is the folder's absolute path, and prefix starts the name of each of its jobs.
	root, prefix string
	limits       slurm.Limits
	quota        quota
	// taskCommand is found at the first submission.
	taskCommand []string
	attempts    []attempts
	// names holds those of the jobs that may be in the queue.
	names map[string]bool
	// refused says that the last poll ended in a failed submission.
	refused bool
	// troubled and stuck are when the present spell of failed commands or of hopeless jobs began.
	troubled, stuck time.Time
}

// drive completes the checklist. id tells its jobs from those of earlier work in the same folder.
func (s *Slurm) drive(ctx context.Context, f *checklist, id string, lock disk.Lock, report func(Status)) error {
	root, err := filepath.Abs(f.dir)
	if err == nil {
		root, err = filepath.EvalSymlinks(root)
	}
	if err != nil {
		return fmt.Errorf("cannot find the run folder %q: %w", f.dir, err)
	}
	d := driver{
		Slurm: *s, checklist: f, lock: lock, report: report,
		root: root, prefix: "steelrel-" + checksum([]byte(root + id))[:12] + "-",
		attempts: make([]attempts, len(f.done)), names: map[string]bool{},
	}
	if err := d.connect(ctx); err != nil {
		return err
	}
	err = d.follow(ctx)
	if left := (*leftError)(nil); err == nil || errors.As(err, &left) {
		return err
	}
	err = errors.Join(err, d.cancel(ctx))
	f.scan()
	return err
}

// connect reads the cluster's limits. It gives up soon, since there may be no cluster at all.
func (d *driver) connect(ctx context.Context) (err error) {
	for try := 1; ; try++ {
		if d.limits, err = slurm.ReadLimits(ctx); err == nil {
			return nil
		}
		if try == 3 || !slurm.IsTransient(err) {
			return cmp.Or(ctx.Err(), err)
		}
		if err := sleep(ctx, time.Second); err != nil {
			return err
		}
	}
}

func (d *driver) follow(ctx context.Context) error {
	for start := time.Now(); ; {
		status, err := d.poll(ctx)
		if d.complete() {
			return nil
		}
		if err != nil {
			return cmp.Or(ctx.Err(), err)
		}
		d.report(status)
		if d.refused {
			d.refused = false
			_ = sleep(ctx, backOff) // The pause below returns its error.
		}
		if err := pause(ctx, start); err != nil {
			return err
		}
	}
}

// poll looks at the queue and then at the folder. In that order, a shard that is in neither is lost.
func (d *driver) poll(ctx context.Context) (Status, error) {
	tasks, err := d.queue(ctx)
	d.scan()
	if failure := (*slurm.Error)(nil); errors.As(err, &failure) {
		return Status{Waiting: err.Error(), Blocked: true}, d.endure(err)
	}
	if err != nil {
		return Status{}, err
	}
	status, missing := d.survey(tasks)
	if err := d.checkStart(tasks); err != nil {
		return status, err
	}
	if missing, err = d.retry(ctx, missing); err != nil {
		return status, err
	}
	queued, err := d.submit(ctx, missing, len(tasks))
	if ctx.Err() != nil {
		return status, ctx.Err()
	}
	if queued > 0 || err == nil {
		d.troubled = time.Time{}
	}
	if err == nil || queued > 0 && slurm.IsQueueFull(err) { // The run's own jobs will make room.
		return status, nil
	}
	status.Waiting, status.Blocked, d.refused = err.Error(), true, true
	switch {
	case queued > 0: // Whatever the cause, it is no reason to end the work in hand.
		return status, nil
	case slurm.IsTransient(err) || slurm.IsQueueFull(err):
		return status, d.endure(err)
	}
	return status, &leftError{err}
}

func (d *driver) queue(ctx context.Context) ([]slurm.Task, error) {
	tasks, err := slurm.Queue(ctx, d.prefix)
	if err == nil {
		clear(d.names)
	}
	for _, task := range tasks {
		d.names[task.Name] = true
	}
	return tasks, err
}

// shardOf returns the shard that a task of the named job computes.
func (d *driver) shardOf(name string, index int) (shard int, ours bool) {
	offset, err := strconv.Atoi(strings.TrimPrefix(name, d.prefix))
	shard = offset + index
	return shard, err == nil && shard >= 0 && shard < len(d.done)
}

// survey counts the unfinished shards that are queued, and lists the others.
func (d *driver) survey(tasks []slurm.Task) (status Status, missing []int) {
	queued := make([]bool, len(d.done))
	for _, task := range tasks {
		shard, ours := d.shardOf(task.Name, task.Index)
		if !ours || d.done[shard] || queued[shard] {
			continue
		}
		queued[shard], d.attempts[shard].queued = true, max(d.attempts[shard].queued, 1)
		if !task.Pending {
			status.Running++
			continue
		}
		status.Pending++
		switch {
		case task.Held() && !status.Blocked:
			status.Waiting, status.Blocked = fmt.Sprintf("held as %s: release or cancel the held jobs named %s", task.Reason, task.Name), true
		case status.Waiting == "" && task.Reason != "None":
			status.Waiting = "Slurm says " + task.Reason
		}
	}
	if status.Running > 0 && !status.Blocked {
		status.Waiting = ""
	}
	for shard, done := range d.done {
		if !done && !queued[shard] {
			missing = append(missing, shard)
		}
	}
	status.Pending += len(missing)
	return status, missing
}

// leftError ends a run whose jobs, if it has any, are left to go on.
type leftError struct{ error }

func (e *leftError) Unwrap() error { return e.error }

// endure returns nil until Slurm's commands have failed for too long.
func (d *driver) endure(err error) error {
	if lasted(&d.troubled) > patience {
		return &leftError{fmt.Errorf("for %.0f minutes %w; any jobs are left in the queue, and running again re-attaches", patience.Minutes(), err)}
	}
	return nil
}

// lasted returns the length of a spell, which begins now if it has not begun.
func lasted(since *time.Time) time.Duration {
	if since.IsZero() {
		*since = time.Now()
	}
	return time.Since(*since)
}

// checkStart returns an error once nothing runs and a job is settled as unable to start.
func (d *driver) checkStart(tasks []slurm.Task) error {
	reason, running := "", false
	for _, task := range tasks {
		running = running || !task.Pending
		if task.Hopeless() {
			reason = task.Reason
		}
	}
	if reason == "" || running {
		d.stuck = time.Time{}
	} else if lasted(&d.stuck) > settling {
		return diag.Errorf(diag.ErrInvalid, "slurm", "the jobs can never start, for Slurm's reason %s: check the partition, account, time limit and CPUs", reason)
	}
	return nil
}

// cancel ends this folder's jobs, and no others.
func (d *driver) cancel(ctx context.Context) error {
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), time.Minute)
	defer stop()
	_, _ = d.queue(ctx) // If it fails, the names of the last poll serve.
	for name := range d.names {
		err := slurm.Cancel(ctx, name)
		for try := 1; try < 3 && err != nil && sleep(ctx, time.Second) == nil; try++ {
			err = slurm.Cancel(ctx, name)
		}
		if err != nil {
			return fmt.Errorf("the jobs named %s* may still be queued: %w", d.prefix, err)
		}
	}
	return nil
}
