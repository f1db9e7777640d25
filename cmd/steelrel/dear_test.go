//go:build unix

package main

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestSolveWithAProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("p.toml", []byte("responses = ['w']\nsystem = 'series'\n[limit_states]\na = '2 - w'\nb = '3 + w'\n[variables]\nx = { dist = 'normal', mean = 0, sd = 1 }"), 0o666))
	command := func(flags ...string) []string {
		return append(append([]string{"solve", "p.toml"}, flags...), "--", "sed", "-e", "s/x/w/")
	}
	assert.Regexp(t, `(?s)surrogate.*β +1\.9[5-9].*evaluations +20 .*Sobol`, runOK(t, command("--samples", "20", "--cov", "0.05", "--sensitivity", "--dir", "d")...))
	assert.FileExists(t, "d/journal.jsonl")
	assert.Contains(t, runFails(t, "solve", "p.toml"), "needs a program")
	assert.Contains(t, runFails(t, command("--method", "mc", "--sensitivity")...), "needs --method surrogate")
	assert.Contains(t, runFails(t, command("--slurm")...), "needs --dir")
}
