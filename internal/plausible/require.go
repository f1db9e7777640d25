package plausible

import (
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Require returns an error that names a value and its requirement, unless that is met.
func Require(met bool, name string, x float64, requirement string) error {
	if met {
		return nil
	}
	return diag.Errorf(diag.ErrInvalid, name, "the %s is %g, but must be %s", name, x, requirement)
}

// Finite refuses NaN and the infinities.
func Finite(name string, x float64) error {
	return Require(!math.IsNaN(x) && !math.IsInf(x, 0), name, x, "finite")
}

// Positive refuses anything but a finite number above zero.
func Positive(name string, x float64) error {
	return Require(x > 0 && !math.IsInf(x, 0), name, x, "positive and finite")
}
