//go:build unix

package external_test

import (
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/external"
	"github.com/steelrel/steelrel/reliability"
)

// echo is a program whose response w is the variable x. It notes each run in the file that it is given.
const echo = `#!/bin/sh
read -r input
echo "$input" >>"$1"
x=${input#*:}
echo "{\"w\": ${x%\}}, \"note\": [1, null]}"
`

// model fails where the response is above 1.
func model() reliability.Model {
	return reliability.Model{
		Variables:  []reliability.Variable{{Name: "x", Dist: dist.NewNormal(0, 1)}},
		LimitState: reliability.Func(func(x []float64) float64 { return 1 - x[1] }),
	}
}

// study writes a script, and returns a solver for it and a function that lists its runs.
func study(t *testing.T, script string, method reliability.Solver) (external.Solver, func() []string) {
	dir := t.TempDir()
	path, log := filepath.Join(dir, "model.sh"), filepath.Join(dir, "log")
	require.NoError(t, os.WriteFile(path, []byte(script), 0o666))
	solver := external.Solver{Method: method, Command: []string{"sh", path, log}, Responses: []string{"w"}, Dir: filepath.Join(dir, "study")}
	return solver, func() []string {
		text, _ := os.ReadFile(log) // absent before the first run
		return strings.Fields(string(text))
	}
}

// at is a method that evaluates the given points, whatever comes of that, and gives the last margin as pf.
type at []float64

func (points at) Solve(_ context.Context, model reliability.Model) (r reliability.Result, err error) {
	for _, x := range points {
		r.Pf = model.LimitState.Margin([]float64{x})
	}
	return r, nil
}
