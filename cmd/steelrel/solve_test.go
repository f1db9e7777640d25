package main

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/report"
)

// solveOutput is what a script reads from solve --json.
type solveOutput struct {
	Method      string
	Pf          float64
	Beta, COV   *float64
	CI95        [2]float64
	Evaluations int64
	Seconds     float64
	Warnings    []string
	DesignPoint map[string]float64 `json:"design_point"`
	Alpha       map[string]float64
	Modes       []struct {
		Name string
		Pf   float64
	}
}

func awkward(name string) string {
	return reference.Project("testdata/problems/awkward/" + name + ".toml")
}

func solveJSONOf(t *testing.T, path string, flags ...string) solveOutput {
	t.Helper()
	return runJSON[solveOutput](t, append([]string{"solve", path}, flags...)...)
}

func tempFile(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func samplerNames() []string {
	return slices.DeleteFunc(report.Methods(), func(name string) bool { return !samples(name) })
}

// assertNear allows four of the estimate's own standard errors.
func assertNear(t *testing.T, want float64, got solveOutput) {
	t.Helper()
	require.NotNil(t, got.COV, got.Method)
	assert.InEpsilon(t, want, got.Pf, 4**got.COV+1e-5, got.Method)
}

func TestSolveAwkwardProblemsByFORM(t *testing.T) {
	for name, beta := range map[string]float64{
		"far-tail": 9, "mean-fails": -1.41421, "negative-mean": 2.50098, "not-a-number": 0.99, "pascals": 3.48493, "unused-variables": 3,
	} {
		assert.InDelta(t, beta, *solveJSONOf(t, awkward(name), "--method", "form").Beta, 1e-5, name)
	}
	assert.InEpsilon(t, 1.12859e-19, solveJSONOf(t, awkward("far-tail"), "--method", "form").Pf, 1e-5)

	unused := solveJSONOf(t, awkward("unused-variables"), "--method", "FORM")
	assert.InDeltaMapValues(t, map[string]float64{"x1": -1, "x2": 0, "x3": 0, "x4": 0, "x5": 0, "x6": 0, "x7": 0, "x8": 0}, unused.Alpha, 1e-9)
	assert.InDelta(t, 3, unused.DesignPoint["x1"], 1e-6)
	assert.Equal(t, []string{}, unused.Warnings)

	assert.InEpsilon(t, 3.16712e-5, solveJSONOf(t, awkward("plateau"), "--method", "form").Pf, 1e-4)
	assert.InEpsilon(t, 0.0046723, solveJSONOf(t, awkward("kink-at-mean"), "--method", "form").Pf, 2e-3)
	assert.Contains(t, runOK(t, "solve", awkward("kink-at-mean"), "--method", "form"), "at β = 2.828 (the nearest of 2; the others are at 2.828)")
	assert.Contains(t, runFails(t, "solve", awkward("never-fails"), "--method", "form"), "no failure region")
}

func TestSolveAwkwardProblemsBySampling(t *testing.T) {
	for _, method := range samplerNames() {
		t.Run(method, func(t *testing.T) {
			flags := []string{"--method", method, "--samples", "1e5"}
			assert.Equal(t, 1.0, solveJSONOf(t, awkward("always-fails"), flags...).Pf)
			assertNear(t, 0.92135, solveJSONOf(t, awkward("mean-fails"), flags...))
			assertNear(t, 0.0046723, solveJSONOf(t, awkward("kink-at-mean"), flags...))
			assert.Regexp(t, `not a number at x = -\d`, runFails(t, append([]string{"solve", awkward("not-a-number")}, flags...)...))
		})
	}
	never := solveJSONOf(t, awkward("never-fails"), "--method", "mc", "--samples", "100000")
	assert.InEpsilon(t, 3e-5, never.CI95[1], 0.01)
	assert.Nil(t, never.Beta)
	assert.NotEmpty(t, never.Warnings)
	assert.Regexp(t, `line 10: .*"a" and "b".*between -0.5 and 1`, runFails(t, "solve", awkward("impossible-correlation")))
}

func TestSolveDependsOnTheSeedAlone(t *testing.T) {
	solve := func(flags ...string) solveOutput {
		got := solveJSONOf(t, awkward("mean-fails"), append(flags, "--method", "mc", "--samples", "123_457")...)
		got.Seconds = 0
		return got
	}
	plain := solve()
	assert.EqualValues(t, 123457, plain.Evaluations)
	assert.Equal(t, plain, solve("--seed", "1", "--workers", "3"))
	assert.NotEqual(t, plain.Pf, solve("--seed", "2").Pf)
}

func TestSolveWarnsOfFlagsWithoutEffect(t *testing.T) {
	got := solveJSONOf(t, awkward("pascals"), "--method", "form", "--samples", "10")
	assert.Equal(t, []string{"the method form does not sample, so it takes no notice of --samples"}, got.Warnings)
	assert.Contains(t, runFails(t, "solve", awkward("pascals"), "--method", "from"), `did you mean "form"?`)
	assert.Contains(t, runFails(t, "solve", "absent.toml"), "absent.toml: ")
}

func TestSolveInterruptedBeforeAnyEstimate(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range report.Methods() {
		got := runContext(ctx, "solve", awkward("pascals"), "--method", method, "--json")
		assert.Equal(t, outcome{"", "steelrel: interrupted\n", exitInterrupted}, got, method)
	}
}

func TestSolveAwkwardProblemsByDefault(t *testing.T) {
	for name, pf := range map[string]float64{
		"always-fails": 1, "far-tail": 1.12859e-19, "kink-at-mean": 0.0046723, "mean-fails": 0.92135,
		"plateau": 3.16712e-5, "unused-variables": dist.Phi(-3),
	} {
		assertNear(t, pf, solveJSONOf(t, awkward(name), "--cov", "0.05"))
	}
	assert.Regexp(t, `pf +< \d`, runOK(t, "solve", awkward("never-fails"), "--samples", "1e5"))
	assert.Contains(t, runOK(t, "solve", awkward("pascals"), "--cov", "0.05"), "\nSteps\n  - form: ")
}

func TestSolveGivesEachModeOfASystem(t *testing.T) {
	path := tempFile(t, "system.toml", `system = "series"
[variables]
x = { dist = "normal", mean = 0, sd = 1 }
y = { dist = "normal", mean = 0, sd = 1 }
[limit_states]
first = "1 - x"
never = "5"
second = "2 - y"`)
	for _, method := range []string{"mc", "sobol", "form"} {
		got := solveJSONOf(t, path, "--method", method, "--samples", "1e5")
		assert.InEpsilon(t, 1-dist.Phi(1)*dist.Phi(2), got.Pf, 0.03, method)
		assert.InEpsilon(t, dist.Phi(-1), got.Modes[0].Pf, 0.03, method)
		assert.InEpsilon(t, dist.Phi(-2), got.Modes[len(got.Modes)-1].Pf, 0.08, method)
	}
	assert.Contains(t, runOK(t, "solve", path, "--method", "form"), `"never" alone has no result`)
}

func TestSolveBenchmarksByDefault(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes millions of evaluations")
	}
	for _, row := range reference.Rows(t, reference.Project("testdata/problems/benchmark/expected.csv")) {
		want, err := strconv.ParseFloat(row["pf"], 64)
		require.NoError(t, err)
		got := solveJSONOf(t, reference.Project("testdata/problems/benchmark/"+row["problem"]+".toml"), "--cov", "0.05")
		assert.LessOrEqual(t, *got.COV, 0.05, row["problem"])
		assertNear(t, want, got)
	}
}

func TestSolveChecksANamedMethod(t *testing.T) {
	path := reference.Project("testdata/problems/faults/sometimes-loaded.toml")
	checked, alone := runJSON[report.SolutionJSON](t, "solve", path, "--method", "form"), solveJSONOf(t, path, "--method", "form", "--no-check")
	assert.Empty(t, alone.Warnings)
	assert.Equal(t, alone.Evaluations, checked.Evaluations)
	require.Len(t, checked.Diagnostics, 1)
	assert.Equal(t, "methods-disagree", checked.Diagnostics[0].Code)
	assert.InEpsilon(t, 9.718e-5, float64(checked.Doubt[1]), 0.3)
}

// β = c/√(2 + 2ρ), so dβ/dc = 1/√3 and dβ/dρ = −c/√27.
func TestSolveGivesDerivativesForConstantsAndCorrelations(t *testing.T) {
	path := tempFile(t, "sum.toml", `limit_state = "c - a - b"
correlation = [{ between = ["a", "b"], rho = 0.5 }]
[variables]
a = { dist = "normal", mean = 0, sd = 1 }
b = { dist = "normal", mean = 0, sd = 1 }
c = 6`)
	assert.Regexp(t, `c +6 +0.5774\n +rho of a and b +0.5 +-1.155\n`, runOK(t, "solve", path, "--method", "form"))
	point := runJSON[report.SolutionJSON](t, "solve", path, "--method", "form").DesignPoints[0]
	assert.InDelta(t, 0.57735, point.BetaPerMean[2].Value, 1e-5)
	assert.InDelta(t, -1.15470, float64(point.Correlations[0].BetaPerRho), 1e-5)
}
