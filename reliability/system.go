package reliability

import (
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Mode is one way in which a system can fail. Its limit state takes all the model's variables.
type Mode struct {
	Name       string
	LimitState LimitState
}

// System is a limit state made of several modes, which may be systems themselves. It is on the
// column path as far as its modes are. Samplers that follow the margin's value find every mode
// most easily when the margins are of like size, such as 1 − S/R.
type System struct {
	modes    []Mode
	parallel bool
}

// Series returns the system that fails when any of its modes does. Its margin is the least of theirs.
func Series(modes ...Mode) *System { return &System{modes: slices.Clone(modes)} }

// Parallel returns the system that fails when all its modes do. Its margin is the greatest of theirs.
func Parallel(modes ...Mode) *System { return &System{modes: slices.Clone(modes), parallel: true} }

// Modes returns the modes in order.
func (s *System) Modes() []Mode { return slices.Clone(s.modes) }

// IsParallel reports whether the system fails only when all its modes do.
func (s *System) IsParallel() bool { return s.parallel }

// Margin implements [LimitState]. It is NaN where any mode's margin is.
func (s *System) Margin(x []float64) float64 {
	g := math.NaN()
	for i, mode := range s.modes {
		if margin := mode.LimitState.Margin(x); i == 0 {
			g = margin
		} else {
			g = s.join(g, margin)
		}
	}
	return g
}

func (s *System) join(a, b float64) float64 {
	if s.parallel {
		return max(a, b)
	}
	return min(a, b)
}

// NewColumnFunc implements [ColumnLimitState].
func (s *System) NewColumnFunc() ColumnFunc {
	funcs := make([]ColumnFunc, len(s.modes))
	for i, mode := range s.modes {
		funcs[i] = columnFunc(mode.LimitState)
	}
	var margins []float64
	return func(dst []float64, x [][]float64) {
		margins = slices.Grow(margins[:0], len(dst))[:len(dst)]
		funcs[0](dst, x)
		for _, f := range funcs[1:] {
			f(margins, x)
			for i, margin := range margins {
				dst[i] = s.join(dst[i], margin)
			}
		}
	}
}

func columnFunc(state LimitState) ColumnFunc {
	if columns, ok := state.(ColumnLimitState); ok {
		return columns.NewColumnFunc()
	}
	var point []float64
	return func(dst []float64, x [][]float64) {
		for i := range dst {
			point = point[:0]
			for _, column := range x {
				point = append(point, column[i])
			}
			dst[i] = state.Margin(point)
		}
	}
}

func (s *System) check(names []string) error {
	if s == nil || len(s.modes) == 0 {
		return diag.Errorf(diag.ErrInvalid, "modes", "the system has no modes")
	}
	for i, mode := range s.modes {
		if err := checkLimitState(mode.LimitState, names); err != nil {
			return fmt.Errorf("mode %d (%q): %w", i+1, mode.Name, err)
		}
	}
	return nil
}
