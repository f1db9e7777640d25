package cluster

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"time"

	"github.com/steelrel/steelrel/cluster/internal/slurm"
)

// maxBatch keeps a list of scattered indices within the length of one argument.
const maxBatch = 10_000

// offset returns the first shard of the array that holds shard. No index may reach MaxArraySize.
func (d *driver) offset(shard int) int { return shard - shard%max(d.limits.ArraySize, 1) }

// quota is what the driver has learnt of a limit on the user's submitted jobs, which Slurm does not state.
type quota struct {
	// tasks is how many of the run's were queued when one more was refused. It is zero if no limit is known.
	tasks int
	// refills counts the submissions since then, and last is the time of the latest.
	refills int
	last    time.Time
}

const (
	// refillPeriod is the longest that free places stay empty in order to make a larger array.
	refillPeriod = 30 * time.Second
	// probeEvery is the number of refills after which the limit is tried again: the user's other jobs may have ended.
	probeEvery = 4
)

// refill returns how many tasks to submit under a known limit, and how many to try first in case it has risen.
func (q *quota) refill(wanted, queued int) (free, probe int) {
	free = max(0, q.tasks-queued)
	if free < min(wanted, (q.tasks+1)/2) && time.Since(q.last) < refillPeriod {
		return 0, 0
	}
	if free < wanted && (q.refills%probeEvery == 0 || free == 0) {
		probe = min(wanted, free+q.tasks)
	}
	q.refills, q.last = q.refills+1, time.Now()
	return min(wanted, free), probe
}

// submit queues missing shards, and leaves half of the controller's places to other users.
// It returns how many tasks are then queued.
func (d *driver) submit(ctx context.Context, missing []int, queued int) (int, error) {
	missing = slices.DeleteFunc(missing, func(shard int) bool { return d.done[shard] })
	room := max(0, max(d.limits.Jobs/2, 1)-queued)
	if missing = missing[:min(len(missing), room)]; len(missing) == 0 || d.quota.tasks == 0 {
		return d.fill(ctx, missing, queued)
	}
	free, probe := d.quota.refill(len(missing), queued)
	if probe > 0 {
		array := d.firstArray(missing, probe)
		switch err := d.submitArray(ctx, array); {
		case err == nil:
			d.quota = quota{}
			return d.fill(ctx, missing[len(array):], queued+len(array))
		case !slurm.IsQueueFull(err):
			return queued, err
		}
	}
	return d.fill(ctx, missing[:free], queued)
}

// fill submits the shards in arrays that halve whenever the queue is too full, until not one task more is taken.
func (d *driver) fill(ctx context.Context, shards []int, queued int) (int, error) {
	for batch := maxBatch; len(shards) > 0; {
		array := d.firstArray(shards, batch)
		switch err := d.submitArray(ctx, array); {
		case err == nil:
			shards, queued = shards[len(array):], queued+len(array)
		case !slurm.IsQueueFull(err):
			return queued, err
		case len(array) > 1:
			batch = len(array) / 2
		default:
			d.quota = quota{tasks: max(queued, 1), last: time.Now()}
			return queued, err
		}
	}
	return queued, nil
}

// firstArray returns as many of the first shards as fit in one array of at most the given size.
func (d *driver) firstArray(shards []int, size int) []int {
	n := 1
	for n < min(len(shards), size, maxBatch) && d.offset(shards[n]) == d.offset(shards[0]) {
		n++
	}
	return shards[:n]
}

// submitArray queues shards of one offset.
func (d *driver) submitArray(ctx context.Context, shards []int) error {
	if err := d.prepare(); err != nil {
		return err
	}
	workDir, err := os.Getwd()
	if err != nil {
		return fmt.Errorf("cannot find the working directory: %w", err)
	}
	offset, array := d.offset(shards[0]), d.limits.ArraySize > 0
	name, index, flags := d.prefix+strconv.Itoa(offset), "0", d.flags()
	if array {
		indices := make([]int, len(shards))
		for i, shard := range shards {
			indices[i] = shard - offset
		}
		index, flags = "%a", append(flags, "--array="+slurm.Ranges(indices))
	}
	log := slurm.Output(filepath.Join(d.root, slurmDir), logName(offset, index))
	flags = append(flags, "--job-name="+name, "--chdir=/", "--output="+log, "--error="+log)
	d.names[name] = true
	if err := slurm.Submit(ctx, taskScript(d.root, workDir, d.taskCommand, offset, array), flags, d.lock.File); err != nil {
		return err
	}
	for _, shard := range shards {
		d.attempts[shard].queued++
	}
	return nil
}

// prepare makes the folder ready for tasks, once.
func (d *driver) prepare() error {
	if d.taskCommand != nil {
		return nil
	}
	dir := filepath.Join(d.root, slurmDir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return d.writeError("create a folder", err)
	}
	command, err := d.command(dir)
	if err != nil {
		return d.writeError("put a copy of the program", err)
	}
	d.taskCommand = command
	return nil
}
