//go:build unix

package external_test

import (
	"context"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/external"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

func TestEachMethodGivesWhatItGivesWithoutAProgram(t *testing.T) {
	direct := model()
	direct.LimitState = reliability.Func(func(x []float64) float64 { return 1 - x[0] })
	for _, method := range []reliability.Solver{montecarlo.Crude{Samples: 40}, reliability.FORM{}, surrogate.Solver{TargetCOV: 0.1}} {
		want, err := method.Solve(t.Context(), direct)
		require.NoError(t, err)
		solver, runs := study(t, echo, method)
		got, err := solver.Solve(t.Context(), model())
		require.NoError(t, err)
		assert.Equal(t, want, got)
		assert.LessOrEqual(t, len(runs()), int(got.Evaluations))
		left, _ := os.ReadDir(filepath.Join(solver.Dir, "runs"))
		assert.Empty(t, left)
	}
}

func TestModesShareTheirRuns(t *testing.T) {
	system := model()
	low := reliability.Func(func(x []float64) float64 { return 1 + x[1] })
	system.LimitState = reliability.Series(reliability.Mode{Name: "high", LimitState: system.LimitState}, reliability.Mode{Name: "low", LimitState: low})
	solver, runs := study(t, echo, montecarlo.Modes{Samples: 30})
	solver.Dir = ""
	result, err := solver.Solve(t.Context(), system)
	require.NoError(t, err)
	assert.Len(t, runs(), 30)
	assert.InDelta(t, result.Pf, result.Modes[0].Pf+result.Modes[1].Pf, 1e-15)
}

func TestABadRunIsAnErrorWhateverTheMethodMakesOfIt(t *testing.T) {
	for script, cause := range map[string]string{
		`echo '{"w": 0}'; exit 3`:             "exit status 3",
		`kill -KILL $$`:                       "signal: killed",
		`:`:                                   "did not print one JSON object",
		`echo '{"w": NaN}'`:                   "did not print one JSON object",
		`echo '{"w": 0'`:                      "did not print one JSON object",
		`echo '{"w": 0}{"w": 2}'`:             "did not print one JSON object",
		`echo '[0]'`:                          "did not print one JSON object",
		`echo '{"w": null}'`:                  `printed null for the response "w"`,
		`echo '{"w": "0"}'`:                   `printed "0" for`,
		`echo '{"w": 1e999}'`:                 "printed 1e999 for",
		`echo '{"W": 0}'`:                     `printed no response "w"`,
		`echo '{"w": 2, "w": 0}'`:             "twice",
		`yes`:                                 "printed more than",
		`trap 'exit 0' TERM; sleep 60 & wait`: "timed out",
	} {
		solver, _ := study(t, "echo singular >&2\n"+script, at{0.25, 0.5})
		if cause == "timed out" {
			solver.Timeout = 200 * time.Millisecond
		}
		_, err := solver.Solve(t.Context(), model())
		var failure *external.RunError
		require.ErrorAs(t, err, &failure, script)
		assert.Contains(t, failure.Cause, cause)
		assert.Contains(t, err.Error(), "the run at x = 0.25 ")
		assert.Contains(t, err.Error(), failure.Folder)
		assert.FileExists(t, filepath.Join(failure.Folder, "steelrel-input.json"))
		if cause != "timed out" {
			assert.Contains(t, err.Error(), "singular")
		}
	}
}

func TestTheEndOfTheContextEndsARunWithItsChildren(t *testing.T) {
	solver, runs := study(t, `(trap '' TERM; exec sleep 60) & echo $! >"$1"; wait`, montecarlo.Crude{Samples: 1})
	ctx, cancel := context.WithCancel(t.Context())
	go func() {
		for len(runs()) == 0 && ctx.Err() == nil {
			time.Sleep(5 * time.Millisecond)
		}
		cancel()
	}()
	result, err := solver.Solve(ctx, model())
	require.ErrorIs(t, err, context.Canceled)
	assert.Zero(t, result.Samples)
	assert.Eventually(t, func() bool {
		// A zombie has ended, though nothing may be there to reap it.
		stat, _ := os.ReadFile("/proc/" + runs()[0] + "/stat")
		return exec.Command("sh", "-c", "kill -0 "+runs()[0]).Run() != nil || strings.Contains(string(stat), ") Z")
	}, 10*time.Second, 10*time.Millisecond)
}

func TestTemplatesAndArgumentsReachTheProgram(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"deck.inp": "{{x}}|{{ x:%.2f }}|{{1,2}}\n", "out.txt": "stale", "mesh.dat": "mesh\n",
		"model.sh": `cat deck.inp "$2" >"$1"; printf '%s\n' "$3" "$4" >>"$1"; echo '{"w": 0}'`,
	} {
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
	solver, log := study(t, "", at{-1.2345678901234567e-5})
	solver.Command, solver.Templates = []string{"sh", "model.sh", solver.Command[2], "./mesh.dat", "out.txt", "$HOME;*"}, []string{"deck.inp"}
	_, err := solver.Solve(t.Context(), model())
	require.NoError(t, err)
	assert.Equal(t, []string{"-1.2345678901235e-05|-0.00|{{1,2}}", "mesh", "out.txt", "$HOME;*"}, log())
}

func TestBadInputIsRefusedBeforeAnyRun(t *testing.T) {
	template := func(text string) func(*external.Solver) {
		path := filepath.Join(t.TempDir(), "deck.inp")
		require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
		return func(s *external.Solver) { s.Templates = []string{path} }
	}
	for message, spoil := range map[string]func(*external.Solver){
		"no program":                   func(s *external.Solver) { s.Command = nil },
		"no responses":                 func(s *external.Solver) { s.Responses = nil },
		`two variables are named "x"`:  func(s *external.Solver) { s.Responses = []string{"x"} },
		"no-such-program":              func(s *external.Solver) { s.Command = []string{"./no-such-program"} },
		"cannot be negative":           func(s *external.Solver) { s.Timeout = -1 },
		"cannot read the template":     func(s *external.Solver) { s.Templates = []string{"absent.inp"} },
		"write one as {{x}}":           template("${x}"),
		`line 2: unknown variable "X"`: template("{{x}}\n{{X}}"),
		`"%s" is not a format`:         template("{{x:%s}}"),
	} {
		solver, runs := study(t, echo, at{0})
		spoil(&solver)
		_, err := solver.Solve(t.Context(), model())
		assert.ErrorContains(t, err, message)
		assert.ErrorAs(t, err, new(*diag.Error), message)
		assert.Empty(t, runs())
	}
}
