package reliability

import (
	"errors"
	"fmt"

	"github.com/steelrel/steelrel/internal/words"
)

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
	return fmt.Sprintf("the limit state %s at %s", e.Cause, words.Point(e.X, len(e.Variables), func(j int) string { return e.Variables[j].Name }))
}
