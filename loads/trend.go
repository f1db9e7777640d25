package loads

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Trend is the Mann–Kendall test for a rise or fall in annual maxima, with Sen's slope: the median of those between
// all pairs of years (Gilbert, "Statistical methods for environmental pollution monitoring", 1987, chapter 16).
// Both fields are NaN for a record of under 10 or over 1000 years, and for one that has no years and is sorted by size.
type Trend struct {
	// Slope is the change in a year, and P the two-sided probability of so steady a change by chance.
	Slope, P float64
}

// Significant reports whether P is below 5 %.
func (t Trend) Significant() bool { return t.P < 0.05 }

func mannKendall(maxima []float64, years []int) Trend {
	const (
		fewest = 10   // for the normal approximation
		most   = 1000 // more than any station has, and there is a slope for each pair
	)
	sorted := slices.IsSorted(maxima) || slices.IsSortedFunc(maxima, func(a, b float64) int { return cmp.Compare(b, a) })
	if len(maxima) < fewest || len(maxima) > most || years == nil && sorted {
		return Trend{math.NaN(), math.NaN()}
	}
	var (
		score  float64
		slopes []float64
		ties   = map[float64]int{}
	)
	for i, x := range maxima {
		ties[x]++
		for j, earlier := range maxima[:i] {
			gap := i - j
			if years != nil {
				gap = years[i] - years[j]
			}
			if gap != 0 {
				slope := (x - earlier) / float64(gap)
				score, slopes = score+float64(cmp.Compare(slope, 0)), append(slopes, slope)
			}
		}
	}
	if slopes == nil {
		return Trend{math.NaN(), math.NaN()}
	}
	term := func(n int) int { return n * (n - 1) * (2*n + 5) }
	variance := term(len(maxima))
	for _, count := range ties {
		variance -= term(count)
	}
	slices.Sort(slopes)
	z := max(math.Abs(score)-1, 0) / math.Sqrt(float64(variance)/18)
	return Trend{(slopes[(len(slopes)-1)/2] + slopes[len(slopes)/2]) / 2, 2 * dist.Phi(-z)}
}

func (t Trend) warning() []diag.Diagnostic {
	if !t.Significant() {
		return nil
	}
	return []diag.Diagnostic{diag.New("trend", "record", "the maxima have a significant trend of %+.3g a decade (Mann–Kendall, p = %.2g), "+
		"but the fit takes all years as alike", 10*t.Slope, t.P)}
}
