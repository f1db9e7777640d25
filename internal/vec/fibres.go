package vec

import (
	"math"
	"math/bits"
)

// Fibres is the number of fibres in a cross-section.
const Fibres = 2 * wordBits

const wordBits = 64

// FibreColumn has a value for each fibre.
type FibreColumn [Fibres]float64

// FibreSet has a bit for each fibre.
type FibreSet struct{ low, high uint64 }

// Excess finds v = base + weights[0] + Σ weights[j+1]·levers[j] in each fibre. It returns the fibres where |v| is
// over limit, and the largest |v| that is not NaN. In those fibres it sets c to the part of v beyond ±limit.
func (c *FibreColumn) Excess(base *FibreColumn, levers *[4]FibreColumn, weights *[5]float64, limit float64) (beyond FibreSet, largest float64) {
	if active != pureGo {
		low, first := excessAVX2(&c[0], &base[0], &levers[0][0], &weights[0], limit)
		high, second := excessAVX2(&c[wordBits], &base[wordBits], &levers[0][wordBits], &weights[0], limit)
		return FibreSet{low, high}, max(first, second)
	}
	var words [2]uint64
	w0, w1, w2, w3, w4 := weights[0], weights[1], weights[2], weights[3], weights[4]
	for i := range c {
		v := base[i] + w0 + w1*levers[0][i] + w2*levers[1][i] + w3*levers[2][i] + w4*levers[3][i]
		size := math.Abs(v)
		if size > largest {
			largest = size
		}
		if size > limit {
			c[i] = v - math.Copysign(limit, v)
			words[i/wordBits] |= 1 << (i % wordBits)
		}
	}
	return FibreSet{words[0], words[1]}, largest
}

// All yields the fibres of the set in order.
func (s FibreSet) All(yield func(i int) bool) {
	for word, chosen := range [...]uint64{s.low, s.high} {
		for ; chosen != 0; chosen &= chosen - 1 {
			if !yield(word*wordBits + bits.TrailingZeros64(chosen)) {
				return
			}
		}
	}
}

// Sum sets plain to the sum of the rows of the set's fibres, and weighted to that of their first halves times the weights.
func (s FibreSet) Sum(plain, weighted *FrontRow, rows *[Fibres]FrontRow, weights *FibreColumn) {
	*plain, *weighted = FrontRow{}, FrontRow{}
	if active != pureGo {
		for word, chosen := range [...]uint64{s.low, s.high} {
			if i := word * wordBits; chosen != 0 {
				addRowsAVX2(&plain[0], &weighted[0], &rows[i][0], &weights[i], chosen)
			}
		}
		return
	}
	// In three turns, so that the sums stay in registers.
	for half := 0; half < frontWidth; half += 8 {
		var low, high quad
		for i := range s.All {
			row := (*[8]float64)(rows[i][half:])
			low, high = low.add(quadOf(row[:4])), high.add(quadOf(row[4:]))
		}
		low.store(plain[half:])
		high.store(plain[half+4:])
	}
	var low, high quad
	for i := range s.All {
		w := repeated(weights[i])
		low, high = low.add(quadOf(rows[i][:4]).mul(w)), high.add(quadOf(rows[i][4:]).mul(w))
	}
	low.store(weighted[:])
	high.store(weighted[4:])
}
