package words

import (
	"github.com/steelrel/steelrel/diag"
)

// Within narrows a parser to a closed range.
func Within(parse func(string) (float64, error), lowest, highest float64) func(string) (float64, error) {
	return func(text string) (float64, error) {
		value, err := parse(text)
		if err == nil && (value < lowest || value > highest) {
			return 0, diag.Errorf(diag.ErrInvalid, "", "%q must lie between %g and %g", text, lowest, highest)
		}
		return value, err
	}
}

// Positive narrows a parser to values above zero, for a field whose zero would mean its default.
func Positive(parse func(string) (float64, error)) func(string) (float64, error) {
	return func(text string) (float64, error) {
		value, err := parse(text)
		if err == nil && value <= 0 {
			return 0, diag.Errorf(diag.ErrInvalid, "", "%q must be positive", text)
		}
		return value, err
	}
}
