package cluster

import (
	"context"
	"fmt"
	"path/filepath"
	"time"

	"github.com/steelrel/steelrel/internal/disk"
)

// checklist follows numbered pieces of work whose results appear in a folder: a run's shards, or an array's tasks.
type checklist struct {
	// dir is the folder, and results is where in it the results are written.
	dir, results string
	// noun names a piece in messages.
	noun string
	// sound reports whether a piece's result is there and whole.
	sound func(i int) bool
	// candidates returns a cheap test that every finished piece passes.
	candidates func() func(i int) bool

	done     []bool
	finished int
}

func (c *checklist) path(names ...string) string {
	return filepath.Join(append([]string{c.dir}, names...)...)
}

func (c *checklist) complete() bool { return c.finished == len(c.done) }

// has reports whether a piece is finished, looking at its result if it was not.
func (c *checklist) has(i int) bool {
	if !c.done[i] && c.sound(i) {
		c.done[i] = true
		c.finished++
	}
	return c.done[i]
}

// scan finds the pieces that have finished since the last scan.
func (c *checklist) scan() {
	likely := func(int) bool { return true }
	if c.candidates != nil {
		likely = c.candidates()
	}
	for i, done := range c.done {
		if !done && likely(i) {
			c.has(i)
		}
	}
}

func (c *checklist) writeError(action string, err error) error {
	return fmt.Errorf("cannot %s in %q: %w; the finished %ss are kept, and running again resumes", action, c.dir, disk.Cause(err), c.noun)
}

// finish calls compute under the folder's lock, unless the work is complete or another process completes it.
// The lock only spares double work: results are the same whoever writes them.
func (c *checklist) finish(ctx context.Context, report func(Status), compute func(disk.Lock) error) error {
	if c.scan(); c.complete() {
		return nil
	}
	lock, err := disk.OpenLock(c.path(lockFile))
	if err != nil {
		return c.writeError("create the lock", err)
	}
	defer lock.Close()
	for start := time.Now(); ; {
		taken := lock.Try()
		if c.scan(); c.complete() {
			return nil
		}
		if taken {
			return compute(lock)
		}
		report(Status{Waiting: "another process is driving this run"})
		if err := pause(ctx, start); err != nil {
			return err
		}
	}
}

// reporter returns a function that adds the counts to a status and passes it to progress, which may be nil.
func (c *checklist) reporter(progress func(Status)) func(Status) {
	return func(status Status) {
		if progress != nil {
			status.Shards, status.Finished = len(c.done), c.finished
			progress(status)
		}
	}
}
