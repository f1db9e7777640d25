package slurm

import (
	"context"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"
)

// Submit hands a script to sbatch. Once begun it is given time to end even if ctx does, so that the caller
// can cancel the job. sbatch holds the file open, and so keeps a lock on it if the caller is killed meanwhile.
func Submit(ctx context.Context, script string, options []string, lock *os.File) error {
	_, err := call(ctx, func(cmd *exec.Cmd) {
		cmd.Stdin = strings.NewReader(script)
		cmd.Cancel = func() error { return os.ErrProcessDone }
		cmd.WaitDelay = 15 * time.Second
		inherit(cmd, lock)
	}, "sbatch", options...)
	return err
}

// Ranges writes ascending indices as --array takes them: "0-3,7".
func Ranges(indices []int) string {
	var ranges []string
	for i := 0; i < len(indices); i++ {
		text, start := strconv.Itoa(indices[i]), i
		for i+1 < len(indices) && indices[i+1] == indices[i]+1 {
			i++
		}
		if i > start {
			text += "-" + strconv.Itoa(indices[i])
		}
		ranges = append(ranges, text)
	}
	return strings.Join(ranges, ",")
}

// Output returns the --output pattern for a file in dir, in which only name is expanded.
// A backslash anywhere turns all expansion off, so Slurm's own messages are then dropped.
func Output(dir, name string) string {
	if strings.Contains(dir, `\`) {
		return "/dev/null"
	}
	return strings.ReplaceAll(dir, "%", "%%") + "/" + name
}
