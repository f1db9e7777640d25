package surrogate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
)

// evaluator runs a true limit state, and turns a NaN or a panic into an error. Each goroutine needs its own.
type evaluator struct {
	variables []reliability.Variable
	state     reliability.LimitState
	workers   int
	columns   reliability.ColumnFunc
}

// margins sets g to the margins at the points x, which are by columns. It evaluates each point once.
func (e *evaluator) margins(ctx context.Context, g []float64, x [][]float64) error {
	for i := range g {
		g[i] = math.NaN() // a margin that a column function forgets to set must not pass as safe
	}
	var err error
	if state, ok := e.state.(reliability.ColumnLimitState); ok {
		err = parallel.Guarded(func() error {
			if e.columns == nil {
				e.columns = state.NewColumnFunc()
			}
			e.columns(g, x)
			return nil
		})
	} else {
		err = parallel.Each(ctx, e.workers, len(g), func(_ context.Context, i int) (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = &reliability.PointError{Variables: e.variables, X: pointOf(x, i), Cause: fmt.Sprintf("panicked (%v)", cause)}
				}
			}()
			g[i] = e.state.Margin(pointOf(x, i))
			return nil
		})
	}
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return err
	}
	if i := slices.IndexFunc(g, math.IsNaN); i >= 0 {
		return &reliability.PointError{Variables: e.variables, X: pointOf(x, i), Cause: reliability.ErrNotANumber.Error()}
	}
	return nil
}

func pointOf(columns [][]float64, i int) []float64 {
	point := make([]float64, len(columns))
	for j, column := range columns {
		point[j] = column[i]
	}
	return point
}

func columnsOf(points [][]float64) [][]float64 {
	columns := sample.Columns(len(points[0]), len(points))
	for i, point := range points {
		for j, v := range point {
			columns[j][i] = v
		}
	}
	return columns
}
