package plots

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/internal/numeric"
)

// Axis describes one axis. The zero value is linear and fits the data.
type Axis struct {
	// Label names the quantity, and Unit follows it in brackets.
	Label, Unit string
	// Scale is the size of one Unit in the data's terms, such as unit.KilonewtonMeter. Zero means 1.
	Scale float64
	Log   bool
	// Min and Max fix the range, in the data's terms, and cut off what lies outside it.
	// When both are zero the range holds all the data and the targets.
	Min, Max float64

	// ticks replace the round numbers.
	ticks []tick
	// named says that the ticks name categories, one position apart.
	named bool
}

// largestValue keeps differences and ratios of values finite.
const largestValue = 1e150

func (a Axis) title() string {
	if a.Unit == "" {
		return a.Label
	}
	return a.Label + " [" + a.Unit + "]"
}

// position returns where a value lies along the axis: in the axis's unit, or its common logarithm.
// It is infinite for a value beyond any range.
func (a Axis) position(value float64) float64 {
	value /= cmp.Or(a.Scale, 1)
	switch {
	case a.Log && value <= 0:
		return math.Inf(-1)
	case a.Log:
		return math.Log10(value)
	case math.Abs(value) > largestValue:
		return math.Copysign(math.Inf(1), value)
	}
	return value
}

// scale is an axis with its range settled, from position low to high.
type scale struct {
	Axis
	low, high float64
}

// fit settles the range of the axis around the values.
func (a Axis) fit(values ...[]float64) (scale, error) {
	if !numeric.Finite(a.Scale) || a.Scale < 0 {
		return scale{}, fmt.Errorf("the scale %g must be positive and finite", a.Scale)
	}
	s := scale{a, a.position(a.Min), a.position(a.Max)}
	if a.Min == 0 && a.Max == 0 {
		if s.low, s.high = a.extent(values); s.low > s.high {
			return scale{}, fmt.Errorf("none of the values can be shown; the first is %g", first(values))
		}
		s.widen()
	} else if !numeric.Finite(s.low) || !numeric.Finite(s.high) || s.low > s.high || s.tooNarrow() {
		return scale{}, fmt.Errorf("the range %g to %g must be finite and rising, and positive on a logarithmic axis", a.Min, a.Max)
	}
	if s.ticks == nil && s.Log {
		s.ticks = logTicks(s.low, s.high)
	} else if s.ticks == nil {
		s.ticks = linearTicks(s.low, s.high)
	}
	return s, nil
}

func first(lists [][]float64) float64 {
	for _, list := range lists {
		if len(list) > 0 {
			return list[0]
		}
	}
	return math.NaN()
}

// extent returns the least and greatest finite position of the values.
func (a Axis) extent(lists [][]float64) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, list := range lists {
		for _, value := range list {
			if p := a.position(value); numeric.Finite(p) {
				low, high = min(low, p), max(high, p)
			}
		}
	}
	return low, high
}

// tooNarrow reports whether rounding would blur the ticks of the range.
func (s scale) tooNarrow() bool {
	size := max(math.Abs(s.low), math.Abs(s.high))
	if s.Log {
		size = max(size, 1)
	}
	return s.high-s.low <= max(1e-9*size, 1/largestValue)
}

// widen moves the ends of the range out to round numbers.
func (s *scale) widen() {
	if s.tooNarrow() {
		margin := 0.1 * math.Abs(s.low)
		if s.Log || margin < 10/largestValue {
			margin = 1
		}
		s.low, s.high = s.low-margin, s.high+margin
	}
	step := roundStep(s.high - s.low)
	if s.Log && s.high-s.low >= 1 {
		step = 1
	}
	s.low = step * math.Floor(s.low/step+tickSlack)
	s.high = step * math.Ceil(s.high/step-tickSlack)
}

// share returns how far along the range a position lies, from 0 to 1 within it.
func (s scale) share(position float64) float64 {
	// Clipping a line needs finite ends. This far out, the bend that the bound causes is invisible.
	const farOutside = 1e6
	return min(max((position-s.low)/(s.high-s.low), -farOutside), farOutside)
}

func (s scale) holds(position float64) bool {
	share := s.share(position)
	return share >= -tickSlack && share <= 1+tickSlack
}

// travel returns how many times the length of the axis a line through the values covers.
func (s scale) travel(values []float64) (lengths float64) {
	within := func(value float64) float64 { return min(max(s.share(s.position(value)), 0), 1) }
	for i := 1; i < len(values); i++ {
		if step := math.Abs(within(values[i]) - within(values[i-1])); step > 0 {
			lengths += step
		}
	}
	return lengths
}
