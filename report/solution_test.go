package report

import (
	"context"
	"math"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/reliability"
)

func reports(t *testing.T, s Solution) (text, object string) {
	t.Helper()
	var asJSON strings.Builder
	require.NoError(t, WriteJSON(&asJSON, s.JSON()))
	return s.Text(), asJSON.String()
}

func TestNoFailuresIsABound(t *testing.T) {
	text, object := reports(t, Solution{Result: reliability.Result{
		Method: "mc", Beta: math.Inf(1), COV: math.Inf(1), Samples: 1e5, Evaluations: 1e5, CI95: [2]float64{0, 3.167e-5},
	}})
	assert.Regexp(t, `pf +< 3.167e-5 +no failure in 100 000 samples`, text)
	assert.Regexp(t, `β +> 4.000`, text)
	assert.JSONEq(t, `{"method": "mc", "pf": 0, "beta": null, "cov": null, "ci95": [0, 3.167e-5], "samples": 100000,
		"evaluations": 100000, "seconds": 0, "interrupted": false, "warnings": [], "diagnostics": [], "assumptions": []}`, object)
}

func TestDesignPointKeepsNamesAsText(t *testing.T) {
	text, object := reports(t, Solution{Result: reliability.Result{
		Method: "form", Pf: 0.00135, Beta: 3,
		DesignPoints: []reliability.DesignPoint{{Beta: 3, Variables: []reliability.DesignValue{
			{Name: "z\"\x1b[2J", X: 5, U: -1.8, Alpha: 0.6}, {Name: "a", X: 7, U: 2.4, Alpha: -0.8},
		}}},
	}})
	assert.Regexp(t, `a +7 +2.400 +-0.800 +64.0 %\n +z" \[2J +5 +-1.800 +0.600 +36.0 %`, text)
	assert.Regexp(t, `"alpha": \{\s+"z\\"\\u001b\[2J": 0.6,\s+"a": -0.8\s+\}`, object)
	assert.NotContains(t, object, "ci95")
}

type stoppedSolver struct{ samples int64 }

func (s stoppedSolver) Solve(context.Context, reliability.Model) (reliability.Result, error) {
	return reliability.Result{Pf: 0.5, Samples: s.samples, CI95: [2]float64{0.4, 0.6}}, context.Canceled
}

func TestInterruptionKeepsTheEstimate(t *testing.T) {
	solved, err := Solve(t.Context(), stoppedSolver{samples: 100}, reliability.Model{})
	require.ErrorIs(t, err, context.Canceled)
	text, object := reports(t, solved)
	assert.Contains(t, text, "(interrupted)")
	assert.Contains(t, object, `"interrupted": true`)

	solved, err = Solve(t.Context(), stoppedSolver{}, reliability.Model{})
	assert.ErrorIs(t, err, context.Canceled)
	assert.False(t, solved.Interrupted, "there is no estimate before the first sample")
}
