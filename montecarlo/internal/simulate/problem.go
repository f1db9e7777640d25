package simulate

import (
	"context"
	"errors"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo/internal/density"
	"github.com/steelrel/steelrel/reliability"
)

// Problem is a checked model, ready for sampling.
type Problem struct {
	Model     reliability.Model
	Transform *sample.Transform
	Seed      uint64
	Workers   int
	// Rotation, unless it is nil, gives the axes on which the points of standard space are written.
	Rotation *density.Rotation
}

// NewProblem checks the model.
func NewProblem(ctx context.Context, model reliability.Model, seed uint64, workers int) (*Problem, error) {
	space, err := model.SpaceContext(ctx)
	if err != nil {
		return nil, err
	}
	transform, err := NewTransform(ctx, space)
	if err != nil {
		return nil, err
	}
	return &Problem{Model: model, Transform: transform, Seed: seed, Workers: workers}, nil
}

// Dimension is the number of variables.
func (p *Problem) Dimension() int { return p.Transform.Len() }

// StandardEvaluator runs the limit state on columns of standard space. Each goroutine needs its own.
type StandardEvaluator struct {
	*Evaluator
	mapper  *sample.Mapper
	x       [][]float64
	restore func(u [][]float64) [][]float64
}

// NewEvaluator returns an evaluator for one goroutine.
func (p *Problem) NewEvaluator(ctx context.Context) *StandardEvaluator {
	e := &StandardEvaluator{Evaluator: NewEvaluator(ctx, p.Model), mapper: p.Transform.NewMapper(), x: sample.Columns(p.Dimension(), sample.Block)}
	if p.Rotation != nil {
		e.restore = p.Rotation.NewRestorer()
	}
	return e
}

// At sets g to the margins at the first len(g) points of u, and counts the failures.
func (e *StandardEvaluator) At(g []float64, u [][]float64) (failures int, err error) {
	if e.restore != nil {
		u = e.restore(u)
	}
	Resize(e.x, len(g))
	if err := e.mapper.FromNormal(e.x, u); err != nil {
		return 0, err
	}
	return e.Margins(g, e.x)
}

// Resize sets the length of every column, within its capacity.
func Resize(columns [][]float64, length int) {
	for j := range columns {
		columns[j] = columns[j][:length]
	}
}

// Undefined reports whether err only says that some margins are NaN, in which case all are set.
func Undefined(err error) bool { return errors.Is(err, reliability.ErrNotANumber) }

// Fails counts an undefined margin as a failure, for methods that visit points too unlikely to matter.
func Fails(g float64) bool { return g < 0 || math.IsNaN(g) }

// NewTransform returns the map from columns of a standard space to its variables.
func NewTransform(ctx context.Context, space *reliability.Space) (*sample.Transform, error) {
	var variables []sample.Variable
	for _, v := range space.Variables() {
		variables = append(variables, sample.Variable{Name: v.Name, Dist: v.Dist})
	}
	if len(variables) == 0 {
		return nil, diag.Errorf(diag.ErrInvalid, "space", "the space has no variables; make it with reliability.NewSpace")
	}
	return sample.NewTransformContext(ctx, variables, space.CorrelationFactor())
}
