//go:build unix

package external_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/external"
)

func solve(t *testing.T, solver external.Solver, points ...float64) float64 {
	solver.Method = at(points)
	result, err := solver.Solve(t.Context(), model())
	require.NoError(t, err)
	return result.Pf
}

func TestAStudyResumesAndRepeatsOnlyWhatWasDamaged(t *testing.T) {
	solver, runs := study(t, echo, nil)
	solve(t, solver, 1, 2, 3, 2)
	assert.Equal(t, -3.0, solve(t, solver, 1, 2, 3, 4))
	assert.Len(t, runs(), 4)

	// One response is altered, and the last line is cut short.
	path := filepath.Join(solver.Dir, "journal.jsonl")
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	require.NoError(t, os.WriteFile(path, []byte(strings.Replace(string(text[:len(text)-9]), `"y":[2]`, `"y":[0]`, 1)), 0o666))
	for range 2 {
		assert.Equal(t, -1.0, solve(t, solver, 4, 1, 3, 2))
		assert.Equal(t, []string{`{"x":4}`, `{"x":2}`}, runs()[4:])
	}
}

func TestAMendedProgramKeepsItsRunsAndAnotherDoesNot(t *testing.T) {
	solver, runs := study(t, echo+`[ "$x" != "3}" ]`, at{1, 2, 3, 4})
	_, err := solver.Solve(t.Context(), model())
	require.ErrorAs(t, err, new(*external.RunError))

	require.NoError(t, os.WriteFile(solver.Command[1], []byte(echo), 0o666))
	for range 2 {
		result, err := solver.Solve(t.Context(), model())
		require.NoError(t, err)
		assert.Equal(t, "program-changed", result.Diagnostics[0].Code)
		assert.Equal(t, []string{`{"x":2}`, `{"x":3}`, `{"x":4}`}, runs()[3:])
	}

	require.NoError(t, os.WriteFile(solver.Command[1], []byte(`echo '{"w": 0}'`), 0o666))
	_, err = solver.Solve(t.Context(), model())
	assert.ErrorContains(t, err, "the program has changed")
	solver.Command = append(solver.Command, "--fine-mesh")
	_, err = solver.Solve(t.Context(), model())
	assert.ErrorContains(t, err, "another study")
}

// The fixture must never change. Its program fails, so every response comes from the journal.
func TestAJournalOfFormat1StillOpens(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, os.DirFS("testdata/format1")))
	t.Chdir(dir)
	require.NoError(t, os.Chmod("model", 0o777))
	solver := external.Solver{Command: []string{"./model"}, Responses: []string{"w"}, Templates: []string{"deck.inp"}, Dir: "."}
	assert.Equal(t, 0.75, solve(t, solver, -1e-300, 0.1, 0.25))

	require.NoError(t, os.WriteFile("journal.jsonl", []byte(`{"format":2,"command":{}}`+"\n"), 0o666))
	_, err := solver.Solve(t.Context(), model())
	assert.ErrorContains(t, err, "format 2")
}
