package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"time"
)

// grace is the time that a program has to tidy up once it is told to end, and its children to close its output.
const grace = 500 * time.Millisecond

// runHere runs the point x on this machine. The scratch folder is kept only if the run fails.
func (p *program) runHere(ctx context.Context, x []float64, finished func(x, responses []float64) error) error {
	parent := ""
	if p.Dir != "" {
		parent = filepath.Join(p.Dir, runsDir)
	}
	folder, err := os.MkdirTemp(parent, "steelrel-run-")
	if err != nil {
		return fmt.Errorf("cannot make a scratch folder: %w", err)
	}
	var o outcome
	if err = p.prepare(folder, x); err == nil {
		o, err = p.execute(ctx, folder)
	}
	if err == nil {
		responses, failure := p.read(o, x, folder)
		if failure != nil {
			return errors.Join(failure, os.WriteFile(filepath.Join(folder, stdoutFile), o.stdout, 0o666), os.WriteFile(filepath.Join(folder, stderrFile), o.stderr, 0o666))
		}
		err = finished(x, responses)
	}
	_ = os.RemoveAll(folder) // A folder that is left over harms no result.
	return err
}

// execute returns an error only if the fault is not the program's.
func (p *program) execute(ctx context.Context, folder string) (outcome, error) {
	input, err := os.Open(filepath.Join(folder, inputFile))
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = input.Close() }()
	limited, stop := context.WithTimeout(ctx, p.Timeout)
	defer stop()
	stdout, stderr := &tail{overflow: stop}, &tail{overflow: func() {}}
	cmd := exec.CommandContext(limited, p.words[0], p.words[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr, cmd.WaitDelay = folder, input, stdout, stderr, grace
	// Linux ties a child's life to the thread that started it.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err = runWithChildren(cmd)
	o := outcome{stdout: stdout.data, stderr: stderr.data}
	switch {
	case stdout.cut:
		o.cause = fmt.Sprintf("printed more than %d MB", mostOutput>>20)
	case err == nil || errors.Is(err, exec.ErrWaitDelay) && limited.Err() == nil:
	case ctx.Err() != nil:
		return o, ctx.Err()
	case limited.Err() != nil:
		o.cause = p.tooLong()
	case cmd.ProcessState == nil:
		o.cause = fmt.Sprintf("could not start (%v)", cmp.Or(errors.Unwrap(err), err))
	default:
		o.cause = fmt.Sprintf("ended with %v", err)
	}
	return o, nil
}

// tail keeps the end of what is written to it.
type tail struct {
	data     []byte
	cut      bool
	overflow func()
}

func (t *tail) Write(p []byte) (int, error) {
	if t.data = append(t.data, p...); len(t.data) > mostOutput {
		t.data, t.cut = append(t.data[:0], t.data[len(t.data)-mostOutput/2:]...), true
		t.overflow()
	}
	return len(p), nil
}
