//go:build linux

package slurmtest

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sys/unix"
)

func TestAWorkerKilled(t *testing.T) {
	s := newStudy(t)
	driver, w := s.startAndFreeze()
	require.NoError(t, syscall.Kill(w.pid, syscall.SIGKILL))
	s.requirePlain(driver)
	require.Contains(t, s.arrays()[1:], strconv.Itoa(w.shard))
}

func TestANodeMarkedDown(t *testing.T) {
	s := newStudy(t)
	driver, w := s.startAndFreeze()
	frozen, err := os.FindProcess(w.pid)
	require.NoError(t, err)
	// A dead node writes nothing, but Slurm wakes this worker just before it ends it.
	require.NoError(t, unix.Prlimit(w.pid, unix.RLIMIT_FSIZE, &unix.Rlimit{}, nil))
	// Unless it is drained too, this cluster takes a node back as soon as it answers.
	s.call("scontrol", "update", "nodename="+w.node, "state=drain", "reason=test")
	s.call("scontrol", "update", "nodename="+w.node, "state=down", "reason=test")
	t.Cleanup(func() {
		_ = frozen.Kill()
		s.call("scontrol", "update", "nodename="+w.node, "state=resume")
	})
	s.requirePlain(driver)
	starts := started.FindAllStringSubmatch(s.log(w.shard), -1)
	require.NotEqual(t, w.node, starts[len(starts)-1][2])
}

func TestTheDriverKilledAndRestarted(t *testing.T) {
	s := newStudy(t)
	first := s.start(hold)
	s.untilPending(4)
	first.signal(syscall.SIGKILL)
	require.Equal(t, -1, first.wait())

	s.wrap("squeue", `real "$@"`)
	s.dir = filepath.Join(s.work, "link") // The folder is the same under any name.
	require.NoError(t, os.Symlink("run", s.dir))
	second := s.start(hold)
	s.until("it has polled twice", func() bool { return s.calls("squeue") >= 2 })
	s.release()
	s.requirePlain(second)
	require.Equal(t, []string{"0-3"}, s.arrays())
}

func TestTheDriverKilledInsideSbatch(t *testing.T) {
	for name, script := range map[string]string{
		"after the job is queued": `real "$@"; kill -9 $PPID`,
		// The next driver has all the time that it needs to find the queue empty.
		"before the job is queued": `script=$(cat); kill -9 $PPID; exec >/dev/null 2>&1; sleep 2; echo "$script" | real "$@"`,
	} {
		t.Run(name, func(t *testing.T) {
			s := newStudy(t)
			s.wrap("sbatch", script)
			require.Equal(t, -1, s.start().wait())
			s.requirePlain(s.start())
			require.Equal(t, []string{"0-3"}, s.arrays())
		})
	}
}

func TestATruncatedShard(t *testing.T) {
	s := newStudy(t)
	s.requirePlain(s.local())
	require.NoError(t, os.Truncate(s.shardFile(2), 100))
	s.requirePlain(s.start())
	require.Equal(t, []string{"2"}, s.arrays())
}

func TestTwoDriversOnOneFolder(t *testing.T) {
	s := newStudy(t)
	s.requirePlain(s.start(), s.start())
	require.Equal(t, []string{"0-3"}, s.arrays())
}

func TestCtrlCCancelsOnlyItsOwnJobs(t *testing.T) {
	s := newStudy(t)
	s.requirePlain(s.local())
	require.NoError(t, os.Remove(s.shardFile(0)))
	twin := *s // A copy of the folder has the same manifest, and other jobs.
	twin.dir += "-copy"
	require.NoError(t, os.CopyFS(twin.dir, os.DirFS(s.dir)))
	s.call("sbatch", "--hold", "--output=/dev/null", "--wrap=true")
	other := twin.start(hold)
	s.untilPending(2)
	others := s.pending()

	driver := s.start(hold)
	s.untilPending(3)
	driver.signal(syscall.SIGINT)
	soFar := driver.report(130)
	require.Equal(t, "750002", soFar["samples"])
	require.Equal(t, "true", soFar["interrupted"])
	require.ElementsMatch(t, others, s.pending())

	s.release()
	s.requirePlain(other, s.start())
}

func TestCtrlCInsideSbatchLeavesNoJob(t *testing.T) {
	s := newStudy(t)
	s.wrap("sbatch", `kill -INT -$PPID; sleep 0.5; real "$@"`)
	require.Equal(t, 130, s.start(hold).wait())
	require.Len(t, s.arrays(), 1)
	require.Empty(t, s.pending())
}

func TestAControllerThatComesAndGoes(t *testing.T) {
	s := newStudy(t)
	const timeout = `echo "error: Socket timed out on send/recv operation" >&2; exit 1`
	s.wrap("squeue", `[ $((call % 3)) = 0 ] || { `+timeout+`; }; real "$@"`)
	s.wrap("sbatch", `real "$@"; `+timeout)
	s.requirePlain(s.start())
	require.Equal(t, []string{"0-3"}, s.arrays())
}

func TestAnInputChangedAfterSubmission(t *testing.T) {
	s := newStudy(t)
	s.shards = 1
	driver := s.start(hold)
	s.untilPending(1)
	s.write("tie.toml", strings.Replace(tie, "0.7", "0.7000001", 1))
	for attempt := range 3 {
		s.until("it is submitted", func() bool { return len(s.arrays()) > attempt && len(s.pending()) == 1 })
		s.release()
	}
	message := driver.fails()
	require.Contains(t, message, "shard 0 gave no result in 3 attempts")
	require.Contains(t, message, "changed since the run was submitted: the model differs: the standard deviation of S is 0.7 there and 0.7000001 here")
	require.Len(t, s.arrays(), 3)
	require.NoFileExists(t, s.shardFile(0))
}

func TestAShardThatKeepsFailingShowsItsLog(t *testing.T) {
	s := newStudy(t)
	s.write("tie.toml", strings.Replace(tie, "R - S", "sqrt(R - S)", 1))
	require.Contains(t, s.start().fails(), "the limit state is not a number at R = ")
	require.Empty(t, s.pending())
}

func TestAJobThatCanNeverStart(t *testing.T) {
	s := newStudy(t)
	require.Contains(t, s.start("--partition", "nowhere").fails(), "invalid partition specified: nowhere")
	require.Contains(t, s.start("--cpus-per-task", "99").fails(), "can never start, for Slurm's reason PartitionConfig")
	require.Empty(t, s.pending())
}

func TestAFullDisk(t *testing.T) {
	s := newStudy(t)
	disk := t.TempDir()
	require.NoError(t, syscall.Mount("none", disk, "tmpfs", 0, "size=128m"))
	t.Cleanup(func() { require.NoError(t, syscall.Unmount(disk, syscall.MNT_DETACH)) })
	s.dir = filepath.Join(disk, "run")
	s.requirePlain(s.local())
	require.NoError(t, os.Remove(s.shardFile(3)))

	driver := s.start(hold)
	s.untilPending(1)
	ballast := filepath.Join(disk, "ballast")
	require.ErrorIs(t, os.WriteFile(ballast, make([]byte, 128<<20), 0o666), syscall.ENOSPC)
	s.release()
	const message = "no space left on device; the finished shards are kept"
	require.Contains(t, driver.fails(), message)
	require.Contains(t, s.local().fails(), message)

	require.NoError(t, os.Remove(ballast))
	s.requirePlain(s.start())
	require.Equal(t, []string{"3", "3"}, s.arrays())
}

func TestPreemptionUsesNoAttempt(t *testing.T) {
	s := newStudy(t)
	s.partition("urgent", "prioritytier=2")
	s.args[len(s.args)-1], s.shards = "4000000003", 1
	driver := s.start("--attempts", "1")
	for attempt := 1; attempt <= 2; attempt++ {
		s.until("the shard runs", func() bool { return len(started.FindAllString(s.log(0), -1)) == attempt })
		s.call("sbatch", "--partition=urgent", "--nodes=2", "--exclusive", "--output=/dev/null", "--wrap=true")
	}
	s.until("it is submitted a third time", func() bool { return len(s.arrays()) == 3 })
	require.Contains(t, s.call("squeue", "-ahr", "--states=PREEMPTED,COMPLETING", "--format=%T"), "PREEMPTED")
	require.Contains(t, s.log(0), "DUE TO PREEMPTION")
	driver.signal(syscall.SIGINT)
	require.Equal(t, 130, driver.wait())
}

func TestADrainedPartitionCancelsNothing(t *testing.T) {
	s := newStudy(t)
	s.wrap("scancel", `real "$@"`)
	driver := s.start(hold)
	s.untilPending(4)
	s.call("scontrol", "update", "partitionname=test", "state=drain")
	reopen := func() { s.call("scontrol", "update", "partitionname=test", "state=up") }
	t.Cleanup(reopen)
	s.call("scancel", s.pending()[0])
	s.until("it is refused twice", func() bool { return len(s.arrays()) >= 3 })
	require.Len(t, s.pending(), 3)
	reopen()
	s.untilPending(4)
	s.release()
	s.requirePlain(driver)
	require.Contains(t, driver.stderr.String(), "inactive or drain")
	require.Zero(t, s.calls("scancel"))
}

func TestAHeldJobIsReported(t *testing.T) {
	s := newStudy(t)
	s.wrap("squeue", `real "$@"`)
	s.args[len(s.args)-1], s.shards = "4000000003", 1
	driver := s.start("--sbatch=--requeue")
	s.until("the shard runs", func() bool { return started.MatchString(s.log(0)) })
	s.call("scontrol", "requeuehold", "state=specialexit", s.call("squeue", "-ahr", "--format=%i"))
	s.until("it is held", func() bool { return s.call("squeue", "-ahr", "--format=%T") == "SPECIAL_EXIT" })
	polls := s.calls("squeue")
	s.until("the driver has looked", func() bool { return s.calls("squeue") > polls+3 })
	driver.signal(syscall.SIGINT)
	require.Equal(t, 130, driver.wait())
	require.Contains(t, driver.stderr.String(), "held as SPECIAL_EXIT")
}
