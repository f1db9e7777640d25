// Package parallel runs numbered tasks side by side, with an outcome that does not depend on the workers.
// It is for tasks that each take long, as an analysis does; package sample runs the quick ones in blocks.
package parallel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// Each runs the tasks 0 to count − 1, starting them in order, until one fails or ctx ends.
// The error is that of the lowest task, so it does not depend on the workers. Zero workers means all cores.
func Each(ctx context.Context, workers, count int, task func(ctx context.Context, i int) error) error {
	if workers < 0 {
		return fmt.Errorf("the number of workers is %d, but must not be negative", workers)
	}
	// More goroutines than this gain nothing, even for solvers that wait.
	const maxWorkers = 1024
	var group errgroup.Group
	var next atomic.Int64
	errs := make([]error, count)
	for range min(cmp.Or(workers, runtime.GOMAXPROCS(0)), count, maxWorkers) {
		group.Go(func() error {
			for i := int(next.Add(1) - 1); i < count; i = int(next.Add(1) - 1) {
				if errs[i] = ctx.Err(); errs[i] == nil {
					errs[i] = Guarded(func() error { return task(ctx, i) })
				}
				if errs[i] != nil {
					next.Store(int64(count))
					return errs[i]
				}
			}
			return nil
		})
	}
	if group.Wait() != nil {
		return cmp.Or(errs...)
	}
	return nil
}

// Guarded turns a panic in a user's function into an error.
func Guarded(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v", cause)
		}
	}()
	return f()
}

// Interrupted reports whether err only says that ctx ended.
func Interrupted(ctx context.Context, err error) bool {
	return ctx.Err() != nil && errors.Is(err, ctx.Err())
}
