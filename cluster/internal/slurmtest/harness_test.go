//go:build linux

package slurmtest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/words"
)

// deadline is far above any wait, even on a loaded machine.
const deadline = 3 * time.Minute

// private reports whether Slurm's commands reach the cluster of with-slurm, which has no network but loopback.
func private() bool {
	config, err := os.ReadFile(os.Getenv("SLURM_CONF"))
	interfaces, _ := net.Interfaces()
	return err == nil && os.Getenv("INSIDE_SLURM_NAMESPACE") != "" && bytes.HasPrefix(config, []byte("ClusterName=test\n")) &&
		!slices.ContainsFunc(interfaces, func(i net.Interface) bool { return i.Flags&(net.FlagUp|net.FlagLoopback) == net.FlagUp })
}

// programs is the folder of the built command and example.
var programs = os.Getenv("STEELREL_TEST_PROGRAMS")

func TestMain(m *testing.M) {
	if len(os.Args) == 3 && os.Args[1] == twoRunsCommand {
		if err := twoRuns(os.Args[2] == "slurm" && private()); err != nil {
			panic(err)
		}
		return
	}
	if programs == "" && private() {
		programs, _ = os.MkdirTemp("", "steelrel")
		defer func() { _ = os.RemoveAll(programs) }()
		build := exec.Command("go", "build", "-o", programs+"/", "../../../cmd/steelrel", "../../../examples/cluster")
		if output, err := build.CombinedOutput(); err != nil {
			panic(string(output))
		}
	}
	m.Run()
}

const tie = `limit_state = "R - S"
[variables]
R = { dist = "lognormal", mean = 5, sd = 1 }
S = { dist = "gumbel", mean = 2, sd = 0.7 }
`

// study is one command line in a working directory of its own.
type study struct {
	*testing.T
	work, dir, wrappers string
	args                []string
	shards              int
}

// newStudy solves a small problem in four shards, and notes every call of sbatch.
func newStudy(t *testing.T) *study {
	t.Helper()
	if !private() {
		t.Skip("needs the private cluster: run .ci/slurm-tests")
	}
	s := &study{T: t, work: t.TempDir(), wrappers: t.TempDir(), shards: 4}
	s.dir, s.args = filepath.Join(s.work, "run"), []string{"solve", "tie.toml", "--method", "mc", "--samples", "1000003"}
	s.write("tie.toml", tie)
	s.wrap("sbatch", `real "$@"`)
	t.Cleanup(func() {
		_ = exec.Command("scancel", "--user=root").Run() // It may complain of a job that ends meanwhile.
		s.until("the queue is empty", func() bool { return s.call("squeue", "-ah") == "" })
	})
	return s
}

func (s *study) write(name, text string) {
	s.Helper()
	require.NoError(s, os.WriteFile(filepath.Join(s.work, name), []byte(text), 0o666))
}

// wrap puts a script between the driver and one of Slurm's commands, which the script calls as real.
// It finds the number of its calls so far, this one included, in $call.
func (s *study) wrap(command, script string) {
	s.Helper()
	path, err := exec.LookPath(command)
	require.NoError(s, err)
	script = fmt.Sprintf("#!/bin/sh\nreal() { %s \"$@\"; }\n"+`echo "$*" | tr -d '\n' >>"$0.calls"; echo >>"$0.calls"`+"\n"+
		`call=$(wc -l <"$0.calls")`+"\n%s\n", words.Quote(path), script)
	require.NoError(s, os.WriteFile(filepath.Join(s.wrappers, command), []byte(script), 0o777))
}

// arrays returns the --array of each call of sbatch.
func (s *study) arrays() []string {
	calls, _ := os.ReadFile(filepath.Join(s.wrappers, "sbatch.calls"))
	var arrays []string
	for _, found := range regexp.MustCompile(`--array=(\S+)`).FindAllSubmatch(calls, -1) {
		arrays = append(arrays, string(found[1]))
	}
	return arrays
}

func (s *study) calls(command string) int {
	calls, _ := os.ReadFile(filepath.Join(s.wrappers, command+".calls"))
	return bytes.Count(calls, []byte("\n"))
}

func (s *study) call(command string, args ...string) string {
	s.Helper()
	output, err := exec.Command(command, args...).CombinedOutput()
	require.NoError(s, err, "%s", output)
	return strings.TrimSpace(string(output))
}

func (s *study) until(what string, condition func() bool) {
	s.Helper()
	for start := time.Now(); !condition(); time.Sleep(20 * time.Millisecond) {
		require.Less(s, time.Since(start), deadline, "waiting until %s", what)
	}
}

// partition creates one of both nodes, unless it is there from a repeated test.
func (s *study) partition(name, setting string) {
	if !strings.Contains(s.call("sinfo", "-ah", "--format=%R"), name) {
		s.call("scontrol", "create", "partitionname="+name, "nodes=n1,n2", setting)
	}
}

// pending returns the ids of the arrays' waiting tasks.
func (s *study) pending() []string {
	return strings.Fields(s.call("squeue", "-ahr", "--states=PENDING", "--format=%i"))
}

// hold keeps jobs pending until release.
const hold = "--sbatch=--hold"

func (s *study) untilPending(count int) {
	s.Helper()
	s.until("the shards are queued", func() bool { return len(s.pending()) == count })
}

func (s *study) release() { s.call("scontrol", "release", strings.Join(s.pending(), ",")) }

func (s *study) shardFile(shard int) string {
	return filepath.Join(s.dir, "shards", fmt.Sprintf("%06d.json", shard))
}

func (s *study) log(shard int) string {
	log, _ := os.ReadFile(filepath.Join(s.dir, "slurm", fmt.Sprintf("shard-0+%d.log", shard)))
	return string(log)
}

// process is a driver at work.
type process struct {
	*testing.T
	cmd            *exec.Cmd
	stdout, stderr bytes.Buffer
}

func (s *study) startProgram(program string, args ...string) *process {
	s.Helper()
	if !filepath.IsAbs(program) {
		program = filepath.Join(programs, program)
	}
	p := &process{T: s.T, cmd: exec.CommandContext(s.Context(), program, args...)}
	p.cmd.Dir, p.cmd.Stdout, p.cmd.Stderr = s.work, &p.stdout, &p.stderr
	p.cmd.Env = append(os.Environ(), "PATH="+s.wrappers+":"+os.Getenv("PATH"))
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	require.NoError(s, p.cmd.Start())
	return p
}

// local starts the study in shards on this machine.
func (s *study) local(more ...string) *process {
	s.Helper()
	return s.startProgram("steelrel", slices.Concat(s.args, []string{"--json", "--shards", strconv.Itoa(s.shards), "--dir", s.dir}, more)...)
}

// start starts the study on the cluster.
func (s *study) start(more ...string) *process {
	s.Helper()
	return s.local(append([]string{"--slurm"}, more...)...)
}

// signal reaches the driver's whole process group, as a terminal's Ctrl-C does.
func (p *process) signal(signal syscall.Signal) {
	p.Helper()
	require.NoError(p, syscall.Kill(-p.cmd.Process.Pid, signal))
}

// wait returns the exit status, which is −1 after a kill.
func (p *process) wait() int {
	timer := time.AfterFunc(deadline, func() { _ = p.cmd.Process.Kill() })
	defer timer.Stop()
	_ = p.cmd.Wait()
	return p.cmd.ProcessState.ExitCode()
}

// fails returns the message of a run that must fail.
func (p *process) fails() string {
	p.Helper()
	require.Equal(p, 1, p.wait(), p.stderr.String())
	require.Empty(p, p.stdout.String())
	return p.stderr.String()
}

// report returns the text of each key of a run's JSON but its time.
func (p *process) report(status int) map[string]string {
	p.Helper()
	require.Equal(p, status, p.wait(), p.stderr.String())
	var object map[string]json.RawMessage
	require.NoError(p, json.Unmarshal(p.stdout.Bytes(), &object))
	report := map[string]string{}
	for key, value := range object {
		report[key] = string(value)
	}
	delete(report, "seconds")
	return report
}

// requirePlain checks that each driver ends with the same bits as a run without shards.
func (s *study) requirePlain(drivers ...*process) {
	s.Helper()
	plain := s.startProgram("steelrel", append(slices.Clone(s.args), "--json")...).report(0)
	require.NotEmpty(s, plain)
	for _, driver := range drivers {
		require.Equal(s, plain, driver.report(0))
	}
}

var started = regexp.MustCompile(`process (\d+) on (\w+)`)

// worker is a task that was stopped in the middle of its shard.
type worker struct {
	shard, pid int
	node       string
}

// startAndFreeze starts a run of longer shards, and stops the first worker that it catches at work.
func (s *study) startAndFreeze() (*process, worker) {
	s.Helper()
	s.args[len(s.args)-1], s.shards = "400000003", 8
	driver := s.start()
	var caught worker
	tried := map[int]bool{}
	s.until("a worker is caught", func() bool {
		for shard := range s.shards {
			if found := started.FindStringSubmatch(s.log(shard)); found != nil && !tried[shard] {
				tried[shard] = true
				pid, _ := strconv.Atoi(found[1])
				if caught = (worker{shard: shard, pid: pid, node: found[2]}); s.freeze(caught) {
					return true
				}
			}
		}
		return false
	})
	return driver, caught
}

func (s *study) freeze(w worker) bool {
	unfinished := func() bool {
		_, err := os.Stat(s.shardFile(w.shard))
		return err != nil
	}
	if !unfinished() || syscall.Kill(w.pid, syscall.SIGSTOP) != nil {
		return false
	}
	s.until("the worker stands still", func() bool {
		stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", w.pid))
		return err != nil || bytes.Contains(stat, []byte(") T "))
	})
	if !unfinished() {
		_ = syscall.Kill(w.pid, syscall.SIGCONT)
		return false
	}
	return true
}
