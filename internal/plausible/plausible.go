// Package plausible refuses values that cannot be meant: nil pointers, numbers that are not finite or not positive,
// and magnitudes that are nearly always in the wrong unit.
package plausible

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Unit is a unit's symbol and its size in SI units.
type Unit struct {
	Symbol string
	Size   float64
}

// Range is the span of values that a quantity can sensibly take, in SI units.
type Range struct {
	Min, Max float64
	// SI is the symbol of the SI unit.
	SI string
	// Likely lists the units in which people think of the quantity. The first shows the range.
	Likely []Unit
}

// Check returns an error that names the quantity, its value and the unit that was probably meant.
func (r Range) Check(name string, value float64) error {
	switch {
	case r.contains(value):
		return nil
	case !(value > 0) || math.IsInf(value, 0):
		return diag.Errorf(diag.ErrInvalid, name, "the %s is %.6g %s, but must be positive and finite", name, value, r.SI)
	}
	hint := ""
	for _, u := range r.Likely {
		if r.contains(value * u.Size) {
			hint = fmt.Sprintf("; did you mean %.6g %s?", value, u.Symbol)
			break
		}
	}
	shown := r.Likely[0]
	return diag.Errorf(diag.ErrInvalid, name, "the %s is %.6g %s, outside the plausible %.6g to %.6g %s%s",
		name, value, r.SI, r.Min/shown.Size, r.Max/shown.Size, shown.Symbol, hint)
}

func (r Range) contains(value float64) bool { return r.Min <= value && value <= r.Max }
