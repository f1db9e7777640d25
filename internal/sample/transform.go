package sample

import (
	"context"
	"math"
	"reflect"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/vec"
)

// Variable is a named distribution.
type Variable struct {
	Name string
	Dist Distribution
}

// Transform maps columns of independent standard normal numbers to physical values.
// It is safe for concurrent use.
type Transform struct {
	variables []Variable
	marginals []Marginal
	// correlation is nil for independent variables.
	correlation []vec.Tape
}

// NewTransform takes the rows of the lower triangular factor of the variables' correlation in
// standard space, or nil when they are independent.
func NewTransform(variables []Variable, factor [][]float64) (*Transform, error) {
	return NewTransformContext(context.Background(), variables, factor)
}

// NewTransformContext gives up when ctx ends, since thousands of tables take seconds.
func NewTransformContext(ctx context.Context, variables []Variable, factor [][]float64) (t *Transform, err error) {
	t = &Transform{variables: variables, correlation: correlationTapes(factor)}
	defer func() {
		if cause := recover(); cause != nil {
			name := variables[len(t.marginals)].Name
			t, err = nil, diag.Errorf(diag.ErrInvalid, name, "the distribution of %q panicked: %v", name, cause)
		}
	}()
	// Equal distributions share one table, to save set-up time and cache. Those of one kind are
	// usually listed together, so remembering the latest few keeps the search linear.
	const remembered = 32
	var distinct []int
	for j, v := range variables {
		recent := distinct[max(0, len(distinct)-remembered):]
		if i := slices.IndexFunc(recent, func(k int) bool { return reflect.DeepEqual(variables[k].Dist, v.Dist) }); i >= 0 {
			t.marginals = append(t.marginals, t.marginals[recent[i]])
			continue
		}
		if len(distinct) >= remembered && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		t.marginals = append(t.marginals, NewMarginal(v.Dist))
		distinct = append(distinct, j)
	}
	return t, nil
}

// Len is the number of variables.
func (t *Transform) Len() int { return len(t.marginals) }

// Mapper applies a Transform. It owns scratch space, so each goroutine needs its own.
type Mapper struct {
	*Transform
	scratch []float64
	normals [][]float64
	rows    []vec.LaneRow
}

// NewMapper returns a mapper for columns of up to Block values.
func (t *Transform) NewMapper() *Mapper {
	m := &Mapper{Transform: t, scratch: Columns(1, Block)[0]}
	if t.correlation != nil {
		m.normals, m.rows = Columns(t.Len(), Block), vec.NewLaneRows(t.Len())
	}
	return m
}

// FromNormal sets the columns x to the physical values of the columns u, which it leaves unchanged.
func (m *Mapper) FromNormal(x, u [][]float64) error {
	if m.correlation != nil {
		m.correlate(u, len(x[0]))
		u = m.normals
	}
	for j := range m.marginals {
		if err := m.mapColumn(j, x[j], u[j][:len(x[j])]); err != nil {
			return err
		}
	}
	return nil
}

// Draw fills x, whose columns have Block values, from the stream: one variable after another.
func (m *Mapper) Draw(x [][]float64, stream *vec.Stream) error {
	if m.correlation != nil {
		for _, column := range m.normals {
			stream.Normal(column)
		}
		return m.FromNormal(x, m.normals)
	}
	for j, marginal := range m.marginals {
		if marginal.isLinear() {
			stream.ScaledNormal(x[j], marginal.cubic[0], marginal.cubic[1])
			continue
		}
		stream.Normal(m.scratch)
		if err := m.mapColumn(j, x[j], m.scratch); err != nil {
			return err
		}
	}
	return nil
}

func (m *Mapper) mapColumn(j int, x, z []float64) error {
	if !m.marginals[j].FromNormal(x, z) {
		return nil
	}
	return diag.Errorf(diag.ErrInvalid, m.variables[j].Name, "the distribution of %q is not a number at u = %.6g", m.variables[j].Name, z[slices.IndexFunc(x, math.IsNaN)])
}
