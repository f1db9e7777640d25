package montecarlo

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
)

// maxClasses limits the classes for each sign.
const maxClasses = 1 << 18

// classes counts finite values by their leading bits, so it needs no range in advance.
type classes struct {
	negative, positive magnitudes
	zeros              int64
}

func (c *classes) add(v float64) {
	switch {
	case v > 0:
		c.positive.add(math.Float64bits(v))
	case v < 0:
		c.negative.add(math.Float64bits(-v))
	default:
		c.zeros++
	}
}

// all yields the classes that are not empty in rising order, each with its count as the weight.
func (c *classes) all(yield func(dist.Bin) bool) {
	for i, count := range slices.Backward(c.negative.counts) {
		if count > 0 && !yield(dist.Bin{Lower: -c.negative.edge(i + 1), Upper: -c.negative.edge(i), Weight: float64(count)}) {
			return
		}
	}
	if c.zeros > 0 && !yield(dist.Bin{Weight: float64(c.zeros)}) {
		return
	}
	for i, count := range c.positive.counts {
		if count > 0 && !yield(dist.Bin{Lower: c.positive.edge(i), Upper: c.positive.edge(i + 1), Weight: float64(count)}) {
			return
		}
	}
}

// magnitudes counts positive values. counts[i] is for those whose bits, shifted right, are first+i.
type magnitudes struct {
	counts []int64
	first  uint64
	shift  uint
}

func (m *magnitudes) edge(i int) float64 {
	return math.Float64frombits((m.first + uint64(i)) << m.shift)
}

func (m *magnitudes) add(bits uint64) {
	if bits>>m.shift-m.first >= uint64(len(m.counts)) {
		m.ScaledSigma(bits)
	}
	m.counts[bits>>m.shift-m.first]++
}

// ScaledSigma makes room for a value and some more on each side, and joins neighbouring classes as it must.
func (m *magnitudes) ScaledSigma(bits uint64) {
	low, high := bits, bits
	for i, count := range m.counts {
		if count > 0 {
			low, high = min(low, (m.first+uint64(i))<<m.shift), max(high, (m.first+uint64(i))<<m.shift)
		}
	}
	room := (high - low) / 8
	low, high = low-min(low, room), high+room
	wider := magnitudes{shift: m.shift}
	for high>>wider.shift-low>>wider.shift >= maxClasses {
		wider.shift++
	}
	wider.first = low >> wider.shift
	wider.counts = make([]int64, high>>wider.shift-wider.first+1)
	for i, count := range m.counts {
		if count > 0 {
			wider.counts[(m.first+uint64(i))>>(wider.shift-m.shift)-wider.first] += count
		}
	}
	*m = wider
}
