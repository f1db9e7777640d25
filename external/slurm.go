package external

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/internal/disk"
)

const (
	statusFile = "steelrel-status.txt"
	// batchesDir holds a folder for each job array, with a file for each task that names its scratch folder.
	batchesDir = "batches"
	// timedOut is the exit status of timeout(1) when it ends a program.
	timedOut = "124"
)

// taskScript runs one point on a node, where Slurm needs a script. Its arguments are the batch's folder,
// the time limit, the command's words, which it never interprets, and the task's number.
const taskScript = `batch=$1 limit=$2; shift 2
left=$#
for word; do shift; left=$((left - 1)); [ $left = 0 ] || set -- "$@" "$word"; done
cd "$batch/../../` + runsDir + `/$(cat "$batch/$word")" || exit
timeout -k 5 "$limit" "$@" <` + inputFile + ` >` + stdoutFile + ` 2>` + stderrFile + `
echo $? >` + statusFile + `.part && mv ` + statusFile + `.part ` + statusFile

// runOnSlurm runs the points as one job array. All its folders are named after their points, so a study
// that was killed finds its jobs and their results again.
func (p *program) runOnSlurm(ctx context.Context, points [][]float64, finished func(x, responses []float64) error) error {
	root, err := filepath.Abs(p.Dir)
	if err != nil {
		return err
	}
	folders := make([]string, len(points))
	for i, x := range points {
		folders[i] = filepath.Join(root, runsDir, checksum(fmt.Sprint(p.header, key(x))))
	}
	batch := filepath.Join(root, batchesDir, checksum(fmt.Sprint(folders)))
	for i, x := range points {
		if err := p.stage(filepath.Join(batch, strconv.Itoa(i)), folders[i], x); err != nil {
			return fmt.Errorf("cannot make a scratch folder: %w", err)
		}
	}
	done := func(i int) bool { return exists(filepath.Join(folders[i], statusFile)) }
	limit := strconv.FormatFloat(p.Timeout.Seconds(), 'f', -1, 64)
	command := slices.Concat([]string{"/bin/sh", "-c", taskScript, "sh", batch, limit}, p.words)
	err = p.Slurm.RunArray(ctx, cluster.Array{Dir: batch, Tasks: len(points), Command: command, Done: done})
	var failed error
	for i, x := range points {
		if done(i) {
			failed = cmp.Or(failed, p.collect(folders[i], x, finished))
		}
	}
	if err == nil {
		_ = os.RemoveAll(batch) // A folder that is left over harms no result.
	}
	return cmp.Or(err, failed)
}

// stage prepares a scratch folder, unless an earlier study did, whose job may be at work in it.
func (p *program) stage(pointer, folder string, x []float64) error {
	if !exists(folder) {
		part := folder + ".part"
		if err := cmp.Or(os.MkdirAll(part, 0o777), p.prepare(part, x)); err != nil {
			return err
		}
		if err := os.Rename(part, folder); err != nil {
			return err
		}
	}
	return cmp.Or(os.MkdirAll(filepath.Dir(pointer), 0o777), disk.Replace(pointer, []byte(filepath.Base(folder)), 0o666))
}

// collect reads a finished run. The folder of one that failed is renamed, so that the point can be run again.
func (p *program) collect(folder string, x []float64, finished func(x, responses []float64) error) error {
	status, statusErr := readEnd(filepath.Join(folder, statusFile))
	stdout, stdoutErr := readEnd(filepath.Join(folder, stdoutFile))
	stderr, _ := readEnd(filepath.Join(folder, stderrFile)) // It only adds to a message.
	o := outcome{stdout: stdout, stderr: stderr}
	switch status := strings.TrimSpace(string(status)); {
	case statusErr != nil || stdoutErr != nil:
		o.cause = fmt.Sprintf("left nothing to read (%v)", cmp.Or(statusErr, stdoutErr))
	case status == timedOut:
		o.cause = p.tooLong()
	case status != "0":
		o.cause = "ended with exit status " + status
	}
	responses, failure := p.read(o, x, folder)
	if failure != nil {
		failure.Folder += "-failed"
		return errors.Join(failure, os.RemoveAll(failure.Folder), os.Rename(folder, failure.Folder))
	}
	err := finished(x, responses)
	if err == nil {
		_ = os.RemoveAll(folder)
	}
	return err
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// readEnd returns a file's last mostOutput bytes.
func readEnd(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	_, _ = file.Seek(-mostOutput, io.SeekEnd) // In a shorter file it fails, and all is read.
	return io.ReadAll(file)
}
