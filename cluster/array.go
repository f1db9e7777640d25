package cluster

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/disk"
)

// Array is a number of tasks that each start a program and keep their own results.
type Array struct {
	// Dir is a folder for this array alone, which the nodes see under the same path. It is made if need be,
	// and takes the entries "lock" and "slurm". The jobs' name follows from it.
	Dir string
	// Tasks is the number of tasks.
	Tasks int
	// Command is the program and its arguments. Each task adds its number, from 0, as the last,
	// and runs in the present working directory.
	Command []string
	// Done reports whether a task's result is there and whole. A task that ends without one is submitted again.
	Done func(task int) bool
	// Progress, if set, is called as the array goes on. It counts tasks as shards.
	Progress func(Status)
}

// RunArray runs the tasks that are not done as a job array, and returns when all are. It submits, retries,
// re-attaches and cancels as [Run] does. The Command of s is not used.
func (s Slurm) RunArray(ctx context.Context, array Array) error {
	if array.Dir == "" || array.Tasks < 0 || len(array.Command) == 0 || array.Done == nil {
		return diag.Errorf(diag.ErrInvalid, "array", "an array needs a folder, a number of tasks, a command and a Done function")
	}
	if err := cmp.Or(s.validate(), s.checkEnvironment()); err != nil {
		return err
	}
	tasks := &checklist{dir: array.Dir, noun: "task", sound: array.Done, done: make([]bool, array.Tasks)}
	if err := os.MkdirAll(array.Dir, 0o777); err != nil {
		return tasks.writeError("create a folder", err)
	}
	// The variables are unset, since they would make a program that calls Run take itself for a shard.
	launch := fmt.Sprintf(`task=$%s; unset %[1]s %s; exec "$@" "$task"`, shardVariable, dirVariable)
	s.Command = slices.Concat([]string{"/bin/sh", "-c", launch, "sh"}, array.Command)
	report := tasks.reporter(array.Progress)
	err := tasks.finish(ctx, report, func(lock disk.Lock) error { return s.drive(ctx, tasks, "", lock, report) })
	if err == nil {
		report(Status{})
	}
	return err
}
