//go:build linux

package slurmtest

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/internal/reference"
)

func TestACleanRun(t *testing.T) {
	s := newStudy(t)
	s.requirePlain(s.start("--workers", "8"))
	require.Contains(t, s.log(0), "CPUs: 1\n")
	copies, err := filepath.Glob(filepath.Join(s.dir, "slurm", "program-*"))
	require.NoError(t, err)
	require.Empty(t, copies)

	s.write("tie.toml", "# A comment and a title change nothing.\ntitle = 'Tie'\n"+tie)
	s.requirePlain(s.start())
	require.Equal(t, []string{"0-3"}, s.arrays())
}

func TestABeamAndAFrame(t *testing.T) {
	for _, args := range [][]string{
		{"beam", "--section", "IPE 200", "--steel", "S235", "--length", "3.02m", "--permanent", "15kNm", "--variable", "15kNm", "--samples", "200001"},
		{"frame", reference.Project("testdata/frames/stand-in.toml"), "--samples", "5001"},
	} {
		t.Run(args[0], func(t *testing.T) {
			s := newStudy(t)
			s.args = args
			s.requirePlain(s.start())
			require.Equal(t, []string{"0-3"}, s.arrays())
		})
	}
}

func TestAProgramWithItsOwnLimitState(t *testing.T) {
	s := newStudy(t)
	here := s.startProgram("cluster", "-samples", "1000000", "-dir", "here", "-shards", "1")
	there := s.startProgram("cluster", "-samples", "1000000", "-dir", "run", "-shards", "3", "-slurm")
	require.Zero(t, here.wait(), here.stderr.String())
	require.Zero(t, there.wait(), there.stderr.String())
	require.Contains(t, here.stdout.String(), "from 1000000 samples")
	require.Equal(t, here.stdout.String(), there.stdout.String())
	require.Equal(t, []string{"0-2"}, s.arrays())
	require.NotContains(t, s.log(0), "pf =")
}

func TestTheUsersOptionsReachSlurm(t *testing.T) {
	s := newStudy(t)
	s.partition("hidden", "hidden=yes")
	// Habits that would hide the jobs from the driver, or keep it waiting.
	s.wrap("sbatch", `[ -z "$SBATCH_WAIT" ] && real "$@"`)
	t.Setenv("SBATCH_WAIT", "1")
	t.Setenv("SQUEUE_PARTITION", "test")
	driver := s.start(hold, "--partition", "hidden", "--account", "steel", "--time", "1:30:00", "--cpus-per-task", "2")
	require.NoError(t, os.Unsetenv("SQUEUE_PARTITION"))
	s.untilPending(4)
	require.Equal(t, "hidden steel 1:30:00 2 steelrel solve tie.toml", s.call("squeue", "-ah", "--format=%P %a %l %c %k"))
	s.release()
	s.requirePlain(driver)
	require.Contains(t, s.log(0), "CPUs: 2\n")
	require.Equal(t, []string{"0-3"}, s.arrays())
}

func TestMoreShardsThanMaxArraySize(t *testing.T) {
	s := newStudy(t)
	require.Regexp(t, `MaxArraySize += 1001\n`, s.call("scontrol", "show", "config"))
	s.shards = 1010
	s.requirePlain(s.local())
	for _, shard := range []int{7, 1000, 1001, 1009} {
		require.NoError(t, os.Remove(s.shardFile(shard)))
	}
	s.requirePlain(s.start())
	require.Equal(t, []string{"7,1000", "0,8"}, s.arrays())
}

func TestAClusterWithoutArrays(t *testing.T) {
	s := newStudy(t)
	s.wrap("scontrol", `real "$@" | sed '/^MaxArraySize/s/1001/0/'`)
	s.requirePlain(s.start())
	require.Empty(t, s.arrays())
	require.Equal(t, 4, s.calls("sbatch"))
}

func TestALimitOnSubmittedJobs(t *testing.T) {
	s := newStudy(t)
	s.wrap("sbatch", `case "$*" in *--array=0-3*) echo "sbatch: error: QOSMaxSubmitJobPerUserLimit" >&2; exit 1;; esac; real "$@"`)
	s.requirePlain(s.start())
	require.Equal(t, []string{"0-3", "0-1", "2-3"}, s.arrays())
}

func TestOddPathsAndTitlesStayText(t *testing.T) {
	const odd = "a b'c\"d %j%a%% $(touch $RAN) `touch $RAN`; é\r\n#SBATCH -p x"
	for name, text := range map[string]string{"plain": odd, "backslash": odd + `\n`} {
		t.Run(name, func(t *testing.T) {
			s := newStudy(t)
			ran := filepath.Join(s.work, "ran")
			t.Setenv("RAN", ran)
			s.work = filepath.Join(s.work, text)
			require.NoError(t, os.Mkdir(s.work, 0o777))
			s.write(text, "title = '''"+strings.ReplaceAll(text, "\r", "")+"'''\n"+tie)
			s.args[1], s.dir, s.shards = text, filepath.Join(s.work, "-"+text), 2
			s.requirePlain(s.start())
			require.Equal(t, []string{"0-1"}, s.arrays())
			require.Contains(t, s.log(1), "shard 1: process")
			entries, err := os.ReadDir(s.work)
			require.NoError(t, err)
			require.Len(t, entries, 2)
			require.NoFileExists(t, ran)
		})
	}
}

func TestAnArrayOfAnotherProgram(t *testing.T) {
	s := newStudy(t)
	t.Chdir(s.work)
	// Each task fails once.
	const script = `[ -z "$STEELREL_RUN_DIR" ] && [ -e "tried$1" ] && touch "done$1"; touch "tried$1"`
	array := cluster.Array{Dir: s.dir, Tasks: 3, Command: []string{"sh", "-c", script, "sh"}, Done: func(task int) bool {
		_, err := os.Stat(fmt.Sprint("done", task))
		return err == nil
	}}
	require.NoError(t, cluster.Slurm{}.RunArray(t.Context(), array))
	for task := range array.Tasks {
		require.True(t, array.Done(task))
	}
}
