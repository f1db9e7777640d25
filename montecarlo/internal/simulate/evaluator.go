package simulate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/reliability"
)

// Evaluator runs a limit state on blocks of points, by columns if it can, and turns a NaN or a
// panic into an error that names the point. Each goroutine needs its own.
type Evaluator struct {
	ctx        context.Context
	variables  []reliability.Variable
	limitState reliability.LimitState
	columns    reliability.ColumnFunc
	point      []float64
}

// NewEvaluator takes a checked model. When ctx ends, a block that is evaluated by points stops with its error.
func NewEvaluator(ctx context.Context, model reliability.Model) *Evaluator {
	// The spare capacity keeps two workers' points off one cache line.
	point := make([]float64, len(model.Variables), len(model.Variables)+16)
	e := &Evaluator{ctx: ctx, variables: model.Variables, limitState: model.LimitState, point: point}
	if columnForm, ok := model.LimitState.(reliability.ColumnLimitState); ok {
		e.columns = newColumnFunc(columnForm)
	}
	return e
}

// newColumnFunc puts off a panic of NewColumnFunc to the first block, where it becomes an error.
func newColumnFunc(limitState reliability.ColumnLimitState) (columns reliability.ColumnFunc) {
	defer func() {
		if cause := recover(); cause != nil {
			columns = func([]float64, [][]float64) { panic(cause) }
		}
	}()
	return limitState.NewColumnFunc()
}

var blockOfNaN = slices.Repeat([]float64{math.NaN()}, sample.Block)

// Margins sets g, of at most a block, to the margins at the points x, and counts the failures.
func (e *Evaluator) Margins(g []float64, x [][]float64) (failures int, err error) {
	if e.columns == nil {
		err = e.byPoints(g, x)
	} else {
		err = e.byColumns(g, x)
	}
	if err != nil {
		return 0, err
	}
	failures, hasNaN := vec.CountNegative(g)
	if hasNaN && e.ctx.Err() != nil {
		return 0, e.ctx.Err() // A limit state that watches the context has given up.
	}
	if hasNaN {
		return 0, e.ErrorAt(x, slices.IndexFunc(g, math.IsNaN), reliability.ErrNotANumber.Error())
	}
	return failures, nil
}

func (e *Evaluator) byColumns(g []float64, x [][]float64) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			if err = e.byPoints(g, x); err == nil {
				err = diag.Errorf(diag.ErrInvalid, "limit state", "the column form of the limit state panicked: %v", cause)
			}
		}
	}()
	// A margin that the function forgets to set must not pass as safe.
	copy(g, blockOfNaN)
	e.columns(g, x)
	return nil
}

func (e *Evaluator) byPoints(g []float64, x [][]float64) (err error) {
	var current int
	defer func() {
		if cause := recover(); cause != nil {
			err = e.ErrorAt(x, current, fmt.Sprintf("panicked (%v)", cause))
		}
	}()
	point := e.point[:len(x):len(x)]
	// A slow limit state can take many seconds over a block. Asking at every point would slow a quick one.
	const pointsPerCheck = 4
	ended := e.ctx.Done()
	for i := range g {
		if i%pointsPerCheck == 0 {
			select {
			case <-ended:
				return e.ctx.Err()
			default:
			}
		}
		current = i
		for j, column := range x {
			point[j] = column[i]
		}
		g[i] = e.limitState.Margin(point)
	}
	return nil
}

// ErrorAt returns the error of point i of the columns.
func (e *Evaluator) ErrorAt(x [][]float64, i int, cause string) error {
	point := make([]float64, len(x))
	for j, column := range x {
		point[j] = column[i]
	}
	return &reliability.PointError{Variables: e.variables, X: point, Cause: cause}
}
