package montecarlo

import (
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/reliability"
)

// evaluator runs a limit state on blocks of points, by columns if it can, and turns a NaN or a
// panic into an error that names the point. Each goroutine needs its own.
type evaluator struct {
	variables  []reliability.Variable
	limitState reliability.LimitState
	columns    reliability.ColumnFunc
	point      []float64
}

func newEvaluator(model reliability.Model) *evaluator {
	// The spare capacity keeps two workers' points off one cache line.
	point := make([]float64, len(model.Variables), len(model.Variables)+16)
	e := &evaluator{variables: model.Variables, limitState: model.LimitState, point: point}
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

// margins sets g, of at most a block, to the margins at the points x, and counts the failures.
func (e *evaluator) margins(g []float64, x [][]float64) (failures int, err error) {
	if e.columns == nil {
		err = e.byPoints(g, x)
	} else {
		err = e.byColumns(g, x)
	}
	if err != nil {
		return 0, err
	}
	failures, hasNaN := vec.CountNegative(g)
	if hasNaN {
		return 0, e.errorAt(x, slices.IndexFunc(g, math.IsNaN), reliability.ErrNotANumber.Error())
	}
	return failures, nil
}

func (e *evaluator) byColumns(g []float64, x [][]float64) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			if err = e.byPoints(g, x); err == nil {
				err = fmt.Errorf("the column form of the limit state panicked: %v", cause)
			}
		}
	}()
	// A margin that the function forgets to set must not pass as safe.
	copy(g, blockOfNaN)
	e.columns(g, x)
	return nil
}

func (e *evaluator) byPoints(g []float64, x [][]float64) (err error) {
	var current int
	defer func() {
		if cause := recover(); cause != nil {
			err = e.errorAt(x, current, fmt.Sprintf("panicked (%v)", cause))
		}
	}()
	point := e.point[:len(x):len(x)]
	for i := range g {
		current = i
		for j, column := range x {
			point[j] = column[i]
		}
		g[i] = e.limitState.Margin(point)
	}
	return nil
}

func (e *evaluator) errorAt(x [][]float64, i int, cause string) error {
	point := make([]float64, len(x))
	for j, column := range x {
		point[j] = column[i]
	}
	return &reliability.PointError{Variables: e.variables, X: point, Cause: cause}
}
