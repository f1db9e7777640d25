package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/cluster"
	"github.com/steelrel/steelrel/internal/statusline"
)

const shardedProblem = `limit_state = "R - S"
[variables]
R = { dist = "lognormal", mean = 5, sd = 1 }
S = { dist = "gumbel", mean = 2, sd = 0.7 }
`

// requireSameInShards runs a command line plainly, in shards, and again from the finished folder.
func requireSameInShards(t *testing.T, dir string, plainArgs, shardedArgs []string) {
	t.Helper()
	plain := runJSON[map[string]any](t, plainArgs...)
	delete(plain, "seconds")
	for range 2 {
		sharded := runJSON[map[string]any](t, slices.Concat(shardedArgs, []string{"--shards", "3", "--dir", dir})...)
		delete(sharded, "seconds")
		require.Equal(t, plain, sharded)
		require.FileExists(t, filepath.Join(dir, "shards", "000002.json"))
	}
}

func TestSolveInShards(t *testing.T) {
	dir, file := t.TempDir(), filepath.Join(t.TempDir(), "tie.toml")
	require.NoError(t, os.WriteFile(file, []byte(shardedProblem), 0o666))
	args := []string{"solve", file, "--samples", "50001"}
	requireSameInShards(t, dir, append(slices.Clone(args), "--method", "mc"), args)

	args = append(args, "--shards", "3", "--dir", dir)
	for more, message := range map[string]string{
		"--seed 2":      "holds another run: the seed is 1 there and 2 here; name a new --dir",
		"--samples 1e5": "the number of samples is 50001 there and 100000 here",
		"--shards 4":    "the number of shards is 3 there and 4 here",
		"--shards 0":    `"0" is not a whole number of 1 or more`,
		"--dir=":        "needs both --shards and --dir",
		"--cov 0.1":     "cannot stop at --cov",
		"--method form": "only --method mc can run in shards, not form",
		"--attempts 5":  "--attempts needs --slurm",
		"--time 10":     "--time needs --slurm",
	} {
		require.Contains(t, runFails(t, slices.Concat(args, strings.Fields(more))...), message)
	}

	require.NoError(t, os.WriteFile(file, []byte("title = 'Tie'\n# Checked.\n"+strings.Replace(shardedProblem, "R - S", "R-S", 1)), 0o666))
	runOK(t, args...)
	require.NoError(t, os.WriteFile(file, []byte(strings.Replace(shardedProblem, "mean = 5", "mean = 5.1", 1)), 0o666))
	require.Contains(t, runFails(t, args...), "the mean of R is 5 there and 5.1 here")
}

func TestBeamInShards(t *testing.T) {
	dir := t.TempDir()
	args := strings.Fields("beam --section IPE200 --steel S235 --length 3.02m --permanent 15kNm --variable 15kNm --samples 20001")
	requireSameInShards(t, dir, args, args)
	for _, more := range []string{"--length 3.0200001m", "--variable 15.0000001kNm", "--steel S275", "--section IPE220"} {
		require.Contains(t, runFails(t, slices.Concat(args, strings.Fields(more), []string{"--shards", "3", "--dir", dir})...), "the model differs")
	}
}

func TestOnlyABlockageReachesALog(t *testing.T) {
	var log strings.Builder
	line := shardLine{Line: statusline.New(&log)}
	line.setStatus(cluster.Status{Shards: 4, Waiting: "Slurm says Priority"})
	line.setStatus(cluster.Status{Shards: 4, Waiting: "squeue failed:\nthe controller is away", Blocked: true})
	require.Equal(t, "steelrel: waiting: squeue failed: the controller is away\n", log.String())
}

func TestAnotherClusterInTheEnvironmentIsRefused(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	t.Setenv("SBATCH_CLUSTERS", "other")
	dir := filepath.Join(t.TempDir(), "run")
	require.Contains(t, runFails(t, "solve", "../../testdata/problems/kala-beam.toml", "--shards", "2", "--dir", dir, "--slurm"), `SBATCH_CLUSTERS is "other"`)
	require.NoDirExists(t, dir)
}
