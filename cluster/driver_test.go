//go:build unix

package cluster

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/cluster/internal/slurm"
	"github.com/steelrel/steelrel/diag"
)

// mockSlurm stands for each of Slurm's commands. It lists the queue and the endings from files,
// refuses an array above the room that is left, and notes every call.
const mockSlurm = `#!/bin/sh
cd "${0%/*}"
echo "${0##*/} $*" >>calls
list() { while read -r line; do echo "$line"; done <"$1"; }
case "${0##*/} $*" in
squeue*--states*) list endings ;;
squeue*) list queue ;;
sbatch*)
	if [ -s refusal ]; then list refusal >&2; exit 1; fi
	all="$*"; range=${all##*--array=}; range=${range%% *}
	read -r room <room
	room=$((room - (${range##*[-,]} - ${range%%[-,]*} + 1)))
	if [ $room -lt 0 ]; then echo QOSMaxSubmitJobPerUserLimit >&2; exit 1; fi
	echo $room >room; echo "$range" >>taken ;;
esac
`

// mocked is a driver whose polls the test makes, with nothing but the mock on its PATH.
type mocked struct {
	*testing.T
	*driver
	mock string
}

func newMocked(t *testing.T, shards int) mocked {
	dir := t.TempDir()
	m := mocked{T: t, mock: t.TempDir(), driver: &driver{
		Slurm:     Slurm{Command: []string{"true"}},
		checklist: &checklist{dir: dir, noun: "shard", sound: func(int) bool { return false }, done: make([]bool, shards)},
		root:      dir, prefix: "ours-", limits: slurm.Limits{ArraySize: 1001, Jobs: 10_000},
		attempts: make([]attempts, shards), names: map[string]bool{}, report: func(Status) {},
	}}
	for _, command := range []string{"sbatch", "squeue", "scancel", "scontrol"} {
		m.set(command, mockSlurm)
	}
	for file, text := range map[string]string{"queue": "", "endings": "", "room": "1000\n"} {
		m.set(file, text)
	}
	t.Setenv("PATH", m.mock)
	return m
}

func (m mocked) set(file, text string) {
	require.NoError(m.T, os.WriteFile(filepath.Join(m.mock, file), []byte(text), 0o777))
}

func (m mocked) get(file string) string {
	text, _ := os.ReadFile(filepath.Join(m.mock, file))
	return string(text)
}

func (m mocked) step() Status {
	m.Helper()
	status, err := m.poll(m.Context())
	require.NoError(m.T, err)
	return status
}

func TestNoFailedSubmissionEndsRunningTasks(t *testing.T) {
	for message, passes := range map[string]bool{
		"Unexpected message received": true, "Rate limit exceeded, please retry later": true, "Message receive failure": true,
		"Required partition not available (inactive or drain)": true, "MaxJobCount limit reached": true,
		"Invalid account or account/partition combination specified": false,
	} {
		m := newMocked(t, 2)
		m.set("refusal", "sbatch: error: Batch job submission failed: "+message+"\n")
		m.set("queue", "ours-0|0|RUNNING|a|None\n")
		require.Equal(t, 1, m.step().Running)

		m.set("queue", "")
		status, err := m.poll(t.Context())
		if !passes {
			require.ErrorContains(t, err, message)
			require.ErrorContains(t, m.drive(t.Context(), m.checklist, "", m.lock, m.report), message)
			require.NotContains(t, m.get("calls"), "scancel")
			continue
		}
		require.NoError(t, err)
		require.True(t, status.Blocked)
		require.Contains(t, status.String(), message)

		m.troubled = time.Now().Add(-patience)
		_, err = m.poll(t.Context())
		require.ErrorContains(t, err, "running again re-attaches")
		m.set("refusal", "")
		require.False(t, m.step().Blocked)
		require.Equal(t, "0-1\n", m.get("taken"))
	}
}

func TestHeldJobsShowTheirReason(t *testing.T) {
	for state, want := range map[string]string{
		"RESV_DEL_HOLD|a|ReservationDeleted": "RESV_DEL_HOLD (ReservationDeleted)", "REQUEUE_HOLD|a|None": "REQUEUE_HOLD",
		"SPECIAL_EXIT|a|JobHeldUser": "SPECIAL_EXIT (JobHeldUser)", "PENDING|a|JobHeldAdmin": "JobHeldAdmin",
	} {
		m := newMocked(t, 3)
		m.set("queue", "ours-0|0|PENDING|a|Priority\nours-0|1|"+state+"\nours-0|2|RUNNING|a|None\n")
		status := m.step()
		require.Equal(t, Status{Running: 1, Pending: 2, Waiting: status.Waiting, Blocked: true}, status)
		require.Contains(t, status.String(), "1 running; held as "+want+":")
		require.Empty(t, m.get("taken"))
	}
}

func TestPreemptionIsNoAttempt(t *testing.T) {
	for _, record := range []string{"queue", "log", "both"} {
		m := newMocked(t, 1)
		m.Attempts = 2
		m.step()
		for i := range 4 {
			if record != "log" {
				m.set("endings", fmt.Sprintf("ours-0|0|PREEMPTED|%d_0\n", i))
			}
			if record != "queue" {
				const notice = "*** JOB 7 ON n1 CANCELLED AT 2026-01-01T00:00:00 DUE TO PREEMPTION ***\n"
				require.NoError(t, os.WriteFile(m.log(0), []byte(strings.Repeat(notice, i+1)), 0o666))
			}
			m.step()
		}
		m.step() // the first true failure
		m.set("endings", "ours-0|0|COMPLETING|9_0\n")
		m.step() // The second may yet turn out to be a preemption.
		m.set("endings", "")
		_, err := m.poll(t.Context())
		require.ErrorContains(t, err, "shard 0 gave no result in 2 attempts", record)
		require.Equal(t, strings.Repeat("0\n", 6), m.get("taken"))
	}
}

// finishTwoAPoll runs all shards under a limit on queued tasks, and returns the size of each array that was taken.
func (m mocked) finishTwoAPoll(limit func(poll int) int) (sizes []int) {
	submitted := 0
	for poll := 0; !m.complete(); poll++ {
		require.Less(m.T, poll, 2*len(m.done))
		var queue strings.Builder
		for shard := m.finished; shard < submitted; shard++ {
			fmt.Fprintf(&queue, "ours-0|%d|RUNNING|a|None\n", shard)
		}
		m.set("queue", queue.String())
		m.set("room", fmt.Sprintln(limit(poll)-(submitted-m.finished)))
		m.set("taken", "")
		m.step()
		for _, last := range regexp.MustCompile(`\d+\n`).FindAllString(m.get("taken"), -1) {
			shard, _ := strconv.Atoi(strings.TrimSpace(last))
			sizes, submitted = append(sizes, shard+1-submitted), shard+1
		}
		for end := min(m.finished+2, submitted); m.finished < end; m.finished++ {
			m.done[m.finished] = true
		}
	}
	return sizes
}

func TestArraysStayLargeUnderASubmitLimit(t *testing.T) {
	// Halving meets the limit with arrays of 15, 3, 1 and 1, and each after them takes at least half of it.
	sizes := newMocked(t, 120).finishTwoAPoll(func(int) int { return 20 })
	require.LessOrEqual(t, len(sizes), 4+100/10)

	sizes = newMocked(t, 30).finishTwoAPoll(func(poll int) int { return max(1, 100*(poll-2)) })
	require.Equal(t, 1, sizes[0])
	require.LessOrEqual(t, len(sizes), 3+probeEvery+2, "they grow back once the limit is lifted")
}

func TestOtherClustersAreRefused(t *testing.T) {
	for name, value := range map[string]string{"SBATCH_CLUSTERS": "other", "SLURM_CLUSTERS": "a,b"} {
		t.Run(name, func(t *testing.T) {
			m := newMocked(t, 1)
			t.Setenv(name, value)
			err := Slurm{}.RunArray(context.Background(), Array{Dir: m.dir, Tasks: 1, Command: []string{"true"}, Done: m.sound})
			require.ErrorIs(t, err, diag.ErrUnsupported)
			require.ErrorContains(t, err, name)
			require.Empty(t, m.get("calls"))
		})
	}
}
