package reliability

import (
	"context"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Space maps independent standard normal variables u to physical ones x. Solvers work in u.
// Correlated variables follow Nataf's model: each is a function of one normal variable, and those are
// correlated so that the physical ones have the correlations asked for.
// It is safe for concurrent use.
type Space struct {
	variables []Variable
	factor    cholesky
}

// NewSpace checks the variables and their correlations.
func NewSpace(variables []Variable, correlations []Correlation) (*Space, error) {
	return NewSpaceContext(context.Background(), variables, correlations)
}

// NewSpaceContext is [NewSpace] that gives up when ctx ends. Thousands of correlations can take seconds.
func NewSpaceContext(ctx context.Context, variables []Variable, correlations []Correlation) (*Space, error) {
	space, _, err := newSpace(ctx, variables, correlations)
	return space, err
}

func newSpace(ctx context.Context, variables []Variable, correlations []Correlation) (*Space, *nataf, error) {
	if err := checkVariables(variables); err != nil {
		return nil, nil, err
	}
	copula, err := newNataf(ctx, variables, correlations)
	if err != nil {
		return nil, nil, err
	}
	factor, err := copula.factorise(ctx)
	if err != nil {
		return nil, nil, err
	}
	return &Space{variables: slices.Clone(variables), factor: factor}, copula, nil
}

func checkVariables(variables []Variable) error {
	if len(variables) == 0 {
		return diag.Errorf(diag.ErrInvalid, "variables", "the model has no variables")
	}
	seen := make(map[string]bool, len(variables))
	for i, v := range variables {
		if v.Name == "" {
			return diag.Errorf(diag.ErrInvalid, "variables", "variable %d has no name", i+1)
		}
		if seen[v.Name] {
			return diag.Errorf(diag.ErrInvalid, v.Name, "two variables are named %q", v.Name)
		}
		seen[v.Name] = true
		if err := dist.Validate(v.Dist); err != nil {
			return diag.Errorf(diag.ErrInvalid, v.Name, "variable %q: %w", v.Name, err)
		}
	}
	return nil
}

// Space checks the whole model and returns its standard space.
func (m Model) Space() (*Space, error) { return m.SpaceContext(context.Background()) }

// SpaceContext is [Model.Space] that gives up when ctx ends, as a solver should.
func (m Model) SpaceContext(ctx context.Context) (*Space, error) {
	space, _, err := m.space(ctx)
	return space, err
}

func (m Model) space(ctx context.Context) (*Space, *nataf, error) {
	space, copula, err := newSpace(ctx, m.Variables, m.Correlations)
	if err == nil {
		err = checkLimitState(m.LimitState, space.names())
	}
	if err != nil {
		return nil, nil, err
	}
	return space, copula, nil
}

func checkLimitState(state LimitState, names []string) error {
	if err := plausible.NotNilPointer("limit state", state); err != nil {
		return err
	}
	switch state := state.(type) {
	case nil:
		return diag.Errorf(diag.ErrInvalid, "limit state", "the model has no limit state")
	case Func:
		if state == nil {
			return diag.Errorf(diag.ErrInvalid, "limit state", "the model has no limit state")
		}
	case *System:
		return state.check(names)
	case Difference:
		if len(names) != 2 {
			return diag.Errorf(diag.ErrInvalid, "variables", "a difference takes a resistance and a load, but the model lists %d variables", len(names))
		}
	case NamedLimitState:
		if want := state.VariableNames(); !slices.Equal(want, names) {
			return diag.Errorf(diag.ErrInvalid, "variables", "the limit state takes the variables %q, but the model lists %q", want, names)
		}
	}
	return nil
}

// Variables returns the variables in order.
func (s *Space) Variables() []Variable { return slices.Clone(s.variables) }

// CorrelationFactor returns the rows of the lower triangular L for which variable j is
// FromNormal(Σ L[j][k] u[k]). Row j has j+1 entries. It is nil for independent variables.
func (s *Space) CorrelationFactor() [][]float64 {
	var rows [][]float64
	for j, segments := range s.factor {
		rows = append(rows, make([]float64, j+1))
		for _, segment := range segments {
			copy(rows[j][segment.first:], segment.values)
		}
	}
	return rows
}

// FromNormal sets dst to the physical point of u. The two must not overlap.
func (s *Space) FromNormal(dst, u []float64) {
	for j, v := range s.variables {
		dst[j] = v.Dist.FromNormal(s.factor.times(j, u))
	}
}

func (s *Space) names() []string {
	names := make([]string, len(s.variables))
	for j, v := range s.variables {
		names[j] = v.Name
	}
	return names
}
