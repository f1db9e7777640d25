package unit

import (
	"math"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// ParseRatio reads a pure number of modest size, such as 1.35, 1,35 or 7%.
// A comma in it is decimal, since no such number runs to thousands.
func ParseRatio(text string) (float64, error) {
	digits, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(digits), ",", ".", 1), 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return 0, diag.Errorf(diag.ErrInvalid, "", "%q is not a number", text)
	}
	if percent {
		value /= 100
	}
	return value, nil
}
