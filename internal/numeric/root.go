package numeric

import "math"

// Bracket holds a change of sign of f between X[0] and X[1], and narrows it by the Illinois method
// (Dowell and Jarratt, "A modified regula falsi method for computing the root of an equation", 1971).
// The caller evaluates f, so it can run many brackets side by side or stop by a rule of its own.
// [Root] is the plain loop.
type Bracket struct {
	// F starts as f at X, and keeps its sign. NaN counts as negative.
	X, F [2]float64
	// moved is one more than the end that moved last, or zero.
	moved int
}

// Next proposes a point by false position. It bisects if asked to, or if an end's value is not finite.
func (b *Bracket) Next(bisect bool) float64 {
	share := b.F[0] / (b.F[0] - b.F[1])
	if bisect || !(share >= 0 && share <= 1) || math.IsInf(b.F[1], 0) {
		share = 0.5
	}
	return b.X[0] + share*(b.X[1]-b.X[0])
}

// Update moves to x the end whose value has the sign of f, and returns that end.
// It halves the value of an end that stays twice running, so that both close in.
func (b *Bracket) Update(x, f float64) (end int) {
	if (f >= 0) == (b.F[1] >= 0) {
		end = 1
	}
	if halved := b.F[1-end] / 2; b.moved == end+1 && halved != 0 {
		b.F[1-end] = halved
	}
	b.X[end], b.F[end], b.moved = x, f, end+1
	return end
}

// Step is Next for a caller that stops at a width: the point is a third of that from either end, so that the
// bracket closes on a root at its edge. A smooth f is done in about six rounds, so every second one after them bisects.
func (b *Bracket) Step(round int, width float64) float64 {
	const smoothRounds = 6
	return max(b.X[0]+width/3, min(b.X[1]-width/3, b.Next(round >= smoothRounds && round%2 == 0)))
}

// Root returns a point within width of one at which f changes sign between low and high.
// It reports false if f has one sign at both ends, or is NaN at a point that it tries.
func Root(f func(float64) float64, low, high, width float64) (root float64, ok bool) {
	b := Bracket{X: [2]float64{low, high}, F: [2]float64{f(low), f(high)}}
	for round := 0; !math.IsNaN(b.F[0]) && !math.IsNaN(b.F[1]); round++ {
		switch middle := b.Next(true); {
		case b.F[0] == 0:
			return b.X[0], true
		case b.F[1] == 0:
			return b.X[1], true
		case (b.F[0] < 0) == (b.F[1] < 0):
			return math.NaN(), false
		case !(b.X[1]-b.X[0] > width && b.X[0] < middle && middle < b.X[1]):
			return middle, true
		}
		x := b.Step(round, width)
		b.Update(x, f(x))
	}
	return math.NaN(), false
}

// Bisect narrows to the given width the point at which a condition that holds at low stops holding before high.
// It returns the last point at which it held and the first at which it did not.
func Bisect(low, high, width float64, holds func(float64) bool) (last, next float64) {
	for middle := (low + high) / 2; high-low > width && low < middle && middle < high; middle = (low + high) / 2 {
		if holds(middle) {
			low = middle
		} else {
			high = middle
		}
	}
	return low, high
}

// FirstTrue returns the least float64 in (low, high] at which a condition that stays true holds,
// or high if there is none. It halves the count of floats between the two, so it takes 64 steps at most.
func FirstTrue(low, high float64, holds func(float64) bool) float64 {
	below, above := floatRank(low), floatRank(high)
	for above > below && above-below > 1 {
		if middle := below + (above-below)/2; holds(rankedFloat(middle)) {
			above = middle
		} else {
			below = middle
		}
	}
	return rankedFloat(above)
}

const signBit = 1 << 63

func floatRank(x float64) uint64 {
	if math.Signbit(x) {
		return signBit - math.Float64bits(-x)
	}
	return signBit + math.Float64bits(x)
}

func rankedFloat(rank uint64) float64 {
	if rank < signBit {
		return -math.Float64frombits(signBit - rank)
	}
	return math.Float64frombits(rank - signBit)
}
