package slurm

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRanges(t *testing.T) {
	require.Equal(t, "4", Ranges([]int{4}))
	require.Equal(t, "0-3,7,9-10", Ranges([]int{0, 1, 2, 3, 7, 9, 10}))
}

func TestLimits(t *testing.T) {
	require.Equal(t, Limits{ArraySize: 1001, Jobs: 10000}, parseLimits(""))
	require.Equal(t, Limits{ArraySize: 0, Jobs: 50}, parseLimits("MaxArraySize    = 0\nMaxJobCount   = 50\n"))
	require.Equal(t, 300, parseLimits("MaxArraySize = 100001\nSchedulerParameters = bf_continue,max_array_tasks=300\n").ArraySize)
}

func TestQueue(t *testing.T) {
	require.Equal(t, []Task{
		{Name: "ours-0", Index: 7, Partitions: "a", Reason: "None"},
		{Name: "ours-9", Pending: true, Partitions: "a,b", Reason: "ReqNodeNotAvail, UnavailableNodes:n1"},
	}, parseQueue("ours-0|7|RUNNING|a|None\nours-0|8|COMPLETING|a|None\nother|1|RUNNING|a|None\nours-\n"+
		"ours-9|N/A|PENDING|a,b|ReqNodeNotAvail, UnavailableNodes:n1\n", "ours-"))
}

func TestOnlyImpossibleRequestsAreHopeless(t *testing.T) {
	for reason, want := range map[string]bool{
		"PartitionTimeLimit": true, "InvalidAccount": true, "QOSMaxWallDurationPerJobLimit": true, "AssocMaxCpuPerJobLimit": true,
		"Priority": false, "Resources": false, "PartitionDown": false, "JobHeldUser": false,
		"QOSMaxJobsPerUserLimit": false, "AssocMaxJobsLimit": false, "AssocGrpCpuLimit": false,
	} {
		require.Equal(t, want, Task{Pending: true, Reason: reason, Partitions: "a"}.Hopeless(), reason)
		require.False(t, Task{Pending: true, Reason: reason, Partitions: "a,b"}.Hopeless(), reason)
	}
}

func TestKindsOfFailure(t *testing.T) {
	failed := func(message string) error { return &Error{Command: "sbatch", Message: message} }
	require.True(t, IsTransient(failed("Batch job submission failed: Socket timed out on send/recv operation")))
	require.True(t, IsQueueFull(failed("QOSMaxSubmitJobPerUserLimit; Job violates accounting/QOS policy")))
	for _, err := range []error{nil, errors.New("timed out"), failed("Invalid partition name specified")} {
		require.False(t, IsTransient(err) || IsQueueFull(err))
	}
}
