package main

import (
	"context"
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/words"
)

// outcome is what one command line printed and returned.
type outcome struct {
	stdout, stderr string
	status         int
}

func runContext(ctx context.Context, args ...string) outcome {
	var stdout, stderr strings.Builder
	status := run(ctx, args, &stdout, &stderr)
	return outcome{stdout.String(), stderr.String(), status}
}

// runOK returns the report of a command line that must succeed.
func runOK(t *testing.T, args ...string) string {
	t.Helper()
	got := runContext(t.Context(), args...)
	require.Zero(t, got.status, got.stderr)
	require.Empty(t, got.stderr)
	return got.stdout
}

// runJSON adds --json and decodes the one object that the command prints.
func runJSON[T any](t *testing.T, args ...string) T {
	t.Helper()
	var object T
	require.NoError(t, json.Unmarshal([]byte(runOK(t, append(args, "--json")...)), &object))
	return object
}

// runFails returns the message of a command line that must fail in a line or two.
func runFails(t *testing.T, args ...string) string {
	t.Helper()
	got := runContext(t.Context(), args...)
	require.NotZero(t, got.status, got.stdout)
	require.Empty(t, got.stdout)
	require.Contains(t, []int{1, 2}, strings.Count(got.stderr, "\n"), got.stderr)
	return got.stderr
}

func TestHelpAndVersion(t *testing.T) {
	assert.Contains(t, runOK(t), "Available Commands")
	assert.Equal(t, runOK(t), runOK(t, "--help"))
	assert.Equal(t, runOK(t, "snow", "-h"), runOK(t, "help", "snow"))
	assert.Contains(t, runOK(t, "--version"), "steelrel version ")
	assert.Equal(t, runOK(t, "--version"), runOK(t, "version"))
}

func TestCommandLineFaults(t *testing.T) {
	for line, want := range map[string]string{
		"prbe --samples 5":    `unknown command "prbe"; did you mean "probe"?`,
		"xyzzy":               `unknown command "xyzzy"; see "steelrel --help"`,
		"help prbe":           `unknown command "prbe"; did you mean "probe"?`,
		"--json":              "a command must come before --json",
		"--json probe a":      "a command must come before --json",
		"probe":               "probe needs a file",
		"probe a b":           `unexpected argument "b"`,
		"probe a --sampels 5": `unknown flag --sampels; did you mean "--samples"?`,
		"probe a -samples=5":  `unknown flag -samples; did you mean "--samples"?`,
		"probe a --samples":   "needs an argument",
		"probe a --samples 0": `--samples: "0" is not a count`,
		"probe a --seed -1":   `--seed: "-1" is not a whole number`,
		"probe a --cov 5":     `--cov: "5" is not a coefficient of variation`,
		"probe a --workers x": `--workers: "x" is not a number of workers`,
	} {
		probe := &cobra.Command{Use: "probe", Args: oneArg("a file"), Run: func(*cobra.Command, []string) {}}
		new(samplingFlags).register(probe)
		var stdout, stderr strings.Builder
		assert.Equal(t, exitUsage, execute(t.Context(), newRoot(probe), strings.Fields(line), &stdout, &stderr), line)
		assert.Contains(t, stderr.String(), want)
		assert.Equal(t, 1, strings.Count(stderr.String(), "\n"), line)
		assert.Empty(t, stdout.String())
	}
	assert.Contains(t, runFails(t, "version", "now"), "unexpected argument")
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("no space left") }

func TestLostReportIsAFailure(t *testing.T) {
	var stderr strings.Builder
	assert.Equal(t, exitFailed, run(t.Context(), []string{"version"}, fullDisk{}, &stderr))
	assert.Equal(t, "steelrel: cannot write the report: no space left\n", stderr.String())
}

func TestSampleCounts(t *testing.T) {
	for text, want := range map[string]int64{"1": 1, "1e7": 1e7, "2.5E6": 2_500_000, "10_000_000": 1e7, "010": 10, "1e15": 1e15} {
		got, err := words.ParseSamples(text)
		require.NoError(t, err)
		assert.Equal(t, want, got)
	}
	for _, text := range []string{"", "0", "-5", "1.5", "1,000", "100.000", "nan", "inf", "1e16", "1e999", "many"} {
		_, err := words.ParseSamples(text)
		assert.ErrorContains(t, err, text)
	}
}

func TestTargetCOV(t *testing.T) {
	for _, text := range []string{"0.02", "0,02", "2%", "2 %", "2e-2"} {
		got, err := parseCOV(text)
		require.NoError(t, err)
		assert.Equal(t, 0.02, got)
	}
	for _, text := range []string{"", "0", "-0.1", "1", "nan", "%"} {
		_, err := parseCOV(text)
		assert.Error(t, err, text)
	}
}
