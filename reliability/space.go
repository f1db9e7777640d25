package reliability

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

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
	factor    [][]float64
}

// NewSpace checks the variables and their correlations.
func NewSpace(variables []Variable, correlations []Correlation) (*Space, error) {
	if len(variables) == 0 {
		return nil, diag.Errorf(diag.ErrInvalid, "variables", "the model has no variables")
	}
	seen := make(map[string]bool, len(variables))
	for i, v := range variables {
		if v.Name == "" {
			return nil, diag.Errorf(diag.ErrInvalid, "variables", "variable %d has no name", i+1)
		}
		if seen[v.Name] {
			return nil, diag.Errorf(diag.ErrInvalid, v.Name, "two variables are named %q", v.Name)
		}
		seen[v.Name] = true
		if err := dist.Validate(v.Dist); err != nil {
			return nil, diag.Errorf(diag.ErrInvalid, v.Name, "variable %q: %w", v.Name, err)
		}
	}
	factor, err := natafFactor(variables, correlations)
	if err != nil {
		return nil, err
	}
	return &Space{variables: slices.Clone(variables), factor: factor}, nil
}

// Space checks the whole model and returns its standard space.
func (m Model) Space() (*Space, error) {
	space, err := NewSpace(m.Variables, m.Correlations)
	if err != nil {
		return nil, err
	}
	if err := checkLimitState(m.LimitState, space.names()); err != nil {
		return nil, err
	}
	return space, nil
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
	for _, row := range s.factor {
		rows = append(rows, slices.Clone(row))
	}
	return rows
}

// FromNormal sets dst to the physical point of u. The two must not overlap.
func (s *Space) FromNormal(dst, u []float64) {
	s.correlate(dst, u)
	for j, v := range s.variables {
		dst[j] = v.Dist.FromNormal(dst[j])
	}
}

// correlate sets z = L u, the variables' own normal variables.
func (s *Space) correlate(z, u []float64) {
	copy(z, u[:len(s.variables)])
	for j, row := range s.factor {
		z[j] = dot(row, u[:j+1])
	}
}

// slopeInU turns a gradient with respect to z into that with respect to u, Lᵀ times it.
func (s *Space) slopeInU(slope []float64) {
	for j, row := range s.factor {
		floats.AddScaled(slope[:j], slope[j], row[:j])
		slope[j] *= row[j]
	}
}

// slopeInZ undoes slopeInU.
func (s *Space) slopeInZ(slope []float64) {
	for j, row := range slices.Backward(s.factor) {
		slope[j] /= row[j]
		floats.AddScaled(slope[:j], -slope[j], row[:j])
	}
}

func (s *Space) names() []string {
	names := make([]string, len(s.variables))
	for j, v := range s.variables {
		names[j] = v.Name
	}
	return names
}

// PointError reports a point at which a limit state returned NaN or panicked.
type PointError struct {
	Variables []Variable
	X         []float64
	// Cause is "is not a number", or "panicked" with the panic's value.
	Cause string
}

// ErrNotANumber is, to [errors.Is], a [*PointError] whose margin is NaN.
var ErrNotANumber = errors.New("is not a number")

// Is reports whether target is [ErrNotANumber] and that is the cause.
func (e *PointError) Is(target error) bool {
	return target == ErrNotANumber && e.Cause == target.Error()
}

// Error names the point, as far as it fits in a line or two.
func (e *PointError) Error() string {
	const shown = 12
	var values []string
	for j, x := range e.X[:min(len(e.X), len(e.Variables), shown)] {
		values = append(values, fmt.Sprintf("%s = %.6g", e.Variables[j].Name, x))
	}
	if len(e.X) > shown {
		values = append(values, fmt.Sprintf("and %d more", len(e.X)-shown))
	}
	return fmt.Sprintf("the limit state %s at %s", e.Cause, strings.Join(values, ", "))
}
