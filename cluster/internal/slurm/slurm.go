// Package slurm calls sbatch, squeue, scancel and scontrol, and reads what they print.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// timeout is above the two minutes for which sbatch itself retries a full queue.
const timeout = 3 * time.Minute

// Error is the failure of one of Slurm's commands.
type Error struct {
	Command, Message string
}

func (e *Error) Error() string { return e.Command + " failed: " + e.Message }

// The words are those of Slurm's src/common/slurm_errno.c, of sbatch and of the C library.
var (
	transient = regexp.MustCompile(`(?i)timed out|unable to contact|connect(ion)? (failure|refused|reset|rejected|forced closed)|zero bytes|` +
		`try again|standby mode|signal: killed|unexpected message|rate limit|(message|communication) \w+ failure|shutting down|` +
		`socket error|broken pipe|inactive or drain|node not available|nodes are busy|presently disabled|unable to connect to database`)
	queueFull = regexp.MustCompile(`(?i)SubmitJob|temporarily|queue full|MaxJobCount`)
)

// IsTransient reports a failure that passes: the controller did not answer, is busy, or has closed
// the partition. It may have taken the request all the same.
func IsTransient(err error) bool { return says(err, transient) }

// IsQueueFull reports whether a job was refused because too many are queued.
func IsQueueFull(err error) bool { return says(err, queueFull) }

func says(err error, pattern *regexp.Regexp) bool {
	var failure *Error
	return errors.As(err, &failure) && pattern.MatchString(failure.Message)
}

// call runs a command with no shell between. prepare may adjust it first.
func call(ctx context.Context, prepare func(*exec.Cmd), name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var stdout, stderr bytes.Buffer
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	cmd.Env = slices.DeleteFunc(os.Environ(), interferes)
	cmd.WaitDelay = time.Second
	detach(cmd)
	if prepare != nil {
		prepare(cmd)
	}
	err := cmd.Run()
	if err == nil || errors.Is(err, exec.ErrWaitDelay) {
		return stdout.String(), nil
	}
	if errors.Is(err, exec.ErrNotFound) {
		return "", fmt.Errorf("cannot use Slurm on this machine: %w", err)
	}
	lines := strings.Split(strings.TrimSpace(strings.ReplaceAll(stderr.String(), name+": error: ", "")), "\n")
	message := strings.Join(slices.Compact(lines), "; ")
	if message == "" {
		message = err.Error()
	}
	return "", &Error{Command: name, Message: message}
}

// interferes reports whether a setting of the user's would hide jobs from squeue and scancel,
// or change how sbatch submits. Defaults such as SBATCH_ACCOUNT stay.
func interferes(setting string) bool {
	return slices.ContainsFunc([]string{"SQUEUE_", "SCANCEL_", "SBATCH_WAIT=", "SBATCH_ARRAY_INX="},
		func(prefix string) bool { return strings.HasPrefix(setting, prefix) })
}

// Limits are a cluster's bounds on jobs.
type Limits struct {
	// ArraySize is above every index of an array. It is zero where arrays are switched off.
	ArraySize int
	// Jobs is the most that the controller holds, of all users together.
	Jobs int
}

// ReadLimits asks the controller for its limits.
func ReadLimits(ctx context.Context) (Limits, error) {
	config, err := call(ctx, nil, "scontrol", "show", "config")
	return parseLimits(config), err
}

func parseLimits(config string) Limits {
	setting := func(name string, otherwise int) int {
		if found := regexp.MustCompile(`\b` + name + `\s*=\s*(\d+)`).FindStringSubmatch(config); found != nil {
			if n, err := strconv.Atoi(found[1]); err == nil {
				return n
			}
		}
		return otherwise
	}
	size := setting("MaxArraySize", 1001)
	return Limits{ArraySize: min(size, setting("max_array_tasks", size)), Jobs: setting("MaxJobCount", 10000)}
}

// Cancel ends the user's jobs of one name.
func Cancel(ctx context.Context, name string) error {
	_, err := call(ctx, nil, "scancel", user(), "--name="+name)
	return err
}

func user() string { return "--user=" + strconv.Itoa(os.Getuid()) }
