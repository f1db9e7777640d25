package montecarlo

import (
	"errors"
	"math"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
)

// problem is a checked model, ready for sampling.
type problem struct {
	model     reliability.Model
	space     *reliability.Space
	transform *sample.Transform
	seed      uint64
	workers   int
	// rotation, unless it is nil, gives the axes on which the points of standard space are written.
	rotation *rotation
}

func (p *problem) dimension() int { return p.transform.Len() }

// standardEvaluator runs the limit state on columns of standard space. Each goroutine needs its own.
type standardEvaluator struct {
	*evaluator
	mapper   *sample.Mapper
	x        [][]float64
	turnBack func(u [][]float64) [][]float64
}

func (p *problem) newEvaluator() *standardEvaluator {
	e := &standardEvaluator{evaluator: newEvaluator(p.model), mapper: p.transform.NewMapper(), x: sample.Columns(p.dimension(), sample.Block)}
	if p.rotation != nil {
		e.turnBack = p.rotation.newTurnBack()
	}
	return e
}

// at sets g to the margins at the first len(g) points of u, and counts the failures.
func (e *standardEvaluator) at(g []float64, u [][]float64) (failures int, err error) {
	if e.turnBack != nil {
		u = e.turnBack(u)
	}
	resize(e.x, len(g))
	if err := e.mapper.FromNormal(e.x, u); err != nil {
		return 0, err
	}
	return e.margins(g, e.x)
}

// resize sets the length of every column, within its capacity.
func resize(columns [][]float64, length int) {
	for j := range columns {
		columns[j] = columns[j][:length]
	}
}

// undefined reports whether err only says that some margins are NaN, in which case all are set.
func undefined(err error) bool { return errors.Is(err, reliability.ErrNotANumber) }

// fails counts an undefined margin as a failure, for methods that visit points too unlikely to matter.
func fails(g float64) bool { return g < 0 || math.IsNaN(g) }
