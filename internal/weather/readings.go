package weather

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// codes are the positive numbers that weather services write in place of a missing value.
var codes = []float64{999, 999.9, 999.99, 9999, 9999.9, 9999.99, 32767, 65535, 99999, 99999.9, 999999}

// LargestMeasured returns the largest value that is not like a code for a missing one, or 0.
func LargestMeasured(values []float64) float64 { return largestExcept(values, codes) }

func largestExcept(values, codes []float64) float64 {
	largest := 0.0
	for _, value := range values {
		if value > largest && !slices.Contains(codes, value) {
			largest = value
		}
	}
	return largest
}

// decode replaces the codes among readings with NaN, or with 0 where they stand for bare ground.
func decode(values []float64, column string) (warnings []diag.Diagnostic) {
	// In metres or inches, a code has fewer nines.
	codes := append([]float64{99.9, 99.99, 999.999}, codes...)
	largest, times := largestExcept(values, codes), counts(slices.DeleteFunc(slices.Clone(values), math.IsNaN))
	missing, bare := map[float64]int{}, map[float64]int{}
	for i, value := range values {
		switch {
		// The Nordic services write −1 for no snow, and it then outnumbers the zeros. Elsewhere it is a gap.
		case value < 0 && value > -1 || value == -1 && times[-1] > times[0]:
			values[i] = 0
			bare[value]++
		// A true record stands near the next largest, and comes once or twice.
		case value < 0 || value > largest && (value > 1.2*largest || times[value] > 2):
			values[i] = math.NaN()
			missing[value]++
		}
	}
	if len(missing) > 0 {
		warnings = append(warnings, diag.New("missing-code", column, "these values are read as missing: %s", listCodes(missing)))
	}
	if len(bare) > 0 {
		warnings = append(warnings, diag.New("no-snow-code", column, "these values are read as no snow: %s; blank them if they mean no reading", listCodes(bare)))
	}
	return warnings
}

func listCodes(times map[float64]int) string {
	const shown = 4
	var parts []string
	for i, code := range slices.Sorted(maps.Keys(times)) {
		if i == shown {
			return fmt.Sprintf("%s and %d more", strings.Join(parts, ", "), len(times)-shown)
		}
		parts = append(parts, fmt.Sprintf("%g (%d×)", code, times[code]))
	}
	return strings.Join(parts, ", ")
}
