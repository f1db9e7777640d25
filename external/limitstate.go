package external

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/reliability"
)

// coupled is a limit state of the variables alone. It is NaN where a run has failed.
type coupled struct {
	state  reliability.LimitState
	runner *runner
}

// couple keeps the modes of a system apart, for the methods that treat them so. They share their runs.
func couple(state reliability.LimitState, r *runner) reliability.LimitState {
	system, ok := state.(*reliability.System)
	if !ok {
		return coupled{state, r}
	}
	modes := system.Modes()
	for i := range modes {
		modes[i].LimitState = couple(modes[i].LimitState, r)
	}
	if system.IsParallel() {
		return reliability.Parallel(modes...)
	}
	return reliability.Series(modes...)
}

func (c coupled) Margin(x []float64) float64 {
	g := []float64{0}
	c.margins(g, [][]float64{slices.Clone(x)})
	return g[0]
}

// NewColumnFunc gives the runner whole batches, which it runs side by side.
func (c coupled) NewColumnFunc() reliability.ColumnFunc {
	return func(dst []float64, x [][]float64) {
		points := make([][]float64, len(dst))
		for i := range points {
			for _, column := range x {
				points[i] = append(points[i], column[i])
			}
		}
		c.margins(dst, points)
	}
}

func (c coupled) margins(g []float64, points [][]float64) {
	c.runner.complete(points)
	for i, x := range points {
		g[i] = math.NaN()
		if responses := c.runner.journal.lookUp(x); responses != nil {
			g[i] = c.state.Margin(slices.Concat(x, responses))
		}
	}
}
