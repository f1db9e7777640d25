package dist

import (
	"errors"
	"fmt"
	"math"
	"reflect"
)

// Distribution is a random variable, given by its map to and from a standard normal one.
// Implementations must be safe for concurrent use.
type Distribution interface {
	// FromNormal returns the x for which F(x) = Φ(u). It never decreases with u.
	FromNormal(u float64) float64
	// ToNormal returns the u for which Φ(u) = F(x): −Inf below the support and +Inf above it.
	ToNormal(x float64) float64
	// Mean and SD are those of the variable itself. A very heavy tail makes them infinite.
	Mean() float64
	SD() float64
}

// Validate reports why d cannot be used. Constructors keep the error of a bad parameter
// inside the value, so that a model can be written as one literal; every solver calls Validate.
// A distribution from elsewhere takes part by having a method Err() error.
// The error holds a *diag.Error.
func Validate(d Distribution) error { return asInvalid(validate(d)) }

func validate(d Distribution) error {
	if value := reflect.ValueOf(d); d == nil || value.Kind() == reflect.Pointer && value.IsNil() {
		return errors.New("no distribution")
	}
	if checked, ok := d.(interface{ Err() error }); ok {
		if err := checked.Err(); err != nil {
			return err
		}
	}
	low, median, high := d.FromNormal(-1), d.FromNormal(0), d.FromNormal(1)
	if !(low <= median && median <= high) || math.IsInf(high-low, 0) {
		return fmt.Errorf("the values at u = -1, 0 and 1 are %g, %g and %g, but must be finite and in order", low, median, high)
	}
	return nil
}
