package vec

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

func draw(fill func(*Stream, []float64), seed, purpose, counter uint64, n int) []float64 {
	var s Stream
	s.Seed(seed, purpose, counter)
	x := make([]float64, n)
	fill(&s, x[:n/2])
	fill(&s, x[n/2:])
	return x
}

func TestStreamsMatchTheirTwins(t *testing.T) {
	requireTwins(t, 0, func() []float64 { return draw((*Stream).Uniform, 1, 2, 3, 1<<12) })
	requireTwins(t, 5e-14, func() []float64 { return draw((*Stream).Normal, 1, 2, 3, 1<<16) })
}

func TestScaledNormalIsNormalThenAffine(t *testing.T) {
	eachPath(t, func(t *testing.T) {
		want := draw((*Stream).Normal, 1, 2, 3, 256)
		Affine(want, want, 0.3, 7)
		assert.Equal(t, want, draw(func(s *Stream, dst []float64) { s.ScaledNormal(dst, 7, 0.3) }, 1, 2, 3, 256))
	})
}

func TestBoxMullerMatchesItsDefinitionOutPastEightSigma(t *testing.T) {
	// The least and greatest uniform numbers, and both sides of where the nearest knot or its exponent changes.
	const top, halfKnot = 1<<mantissaBits - 1, 1 << (restBits - 2)
	words := []uint64{0, signBit, 1, top, top - 1, top - halfKnot, top - halfKnot + 1, top / 2, top/2 + 1, top / 4}
	eachPath(t, func(t *testing.T) {
		var s Stream
		s.Seed(1, 0, 0)
		for lane, word := range words {
			s.setGenerator(uint(lane), generator{word, -word})
		}
		const pairs = 1 << 14
		units, got, twin := make([]float64, 2*pairs), make([]float64, 2*pairs), s
		twin.signedUnits(units)
		s.Normal(got)
		require.Equal(t, twin, s)
		for i, a := range units[:pairs] {
			b := units[pairs+i]
			radius := math.Sqrt(-2 * math.Log(math.Abs(a)-1+0x1p-53))
			sin, cos := math.Sincos((math.Abs(b) - 1) * math.Pi / 2)
			want := []float64{math.Copysign(radius*cos, a), math.Copysign(radius*sin, b)}
			requireClose(t, want, []float64{got[i], got[pairs+i]}, 5e-14)
		}
		assert.InDelta(t, 8.57, math.Hypot(got[0], got[pairs]), 0.005)
	})
}

// The paths draw the same numbers, so the fastest stands for all.
func TestNormalTailFrequenciesOutToFiveSigma(t *testing.T) {
	blocks := uint64(1 << 16)
	if testing.Short() || active == pureGo {
		blocks /= 8
	}
	var s Stream
	var below, above [6]int
	x, shifted := make([]float64, 4096), make([]float64, 4096)
	for block := range blocks {
		s.Seed(1, 0, block)
		s.Normal(x)
		for sigma := range below {
			Affine(shifted, x, 1, float64(sigma))
			count, _ := CountNegative(shifted)
			below[sigma] += count
			Affine(shifted, x, -1, float64(sigma))
			count, _ = CountNegative(shifted)
			above[sigma] += count
		}
	}
	for sigma := range below {
		p := distuv.UnitNormal.CDF(-float64(sigma))
		want := p * float64(blocks) * float64(len(x))
		assert.InDelta(t, want, below[sigma], 4*math.Sqrt(want*(1-p)), "below −%dσ", sigma)
		assert.InDelta(t, want, above[sigma], 4*math.Sqrt(want*(1-p)), "above %dσ", sigma)
	}
}

func TestUniformPassesKolmogorovSmirnov(t *testing.T) {
	x := draw((*Stream).Uniform, 7, 0, 0, 1<<16)
	slices.Sort(x)
	require.Positive(t, x[0])
	require.Less(t, x[len(x)-1], 1.0)
	var gap float64
	for i, v := range x {
		gap = max(gap, math.Abs(v-(float64(i)+0.5)/float64(len(x))))
	}
	assert.Less(t, gap*math.Sqrt(float64(len(x))), 1.95, "the 0.1 % critical value")
}

// Squares are compared too: the two numbers of a Box–Muller pair share a radius, and a fault
// there would leave the numbers themselves uncorrelated.
func TestStreamsAreUncorrelated(t *testing.T) {
	const blocks, length = 512, 256
	series := func(seed, purpose, first uint64, column, lag int) (x, squares []float64) {
		var s Stream
		block := make([]float64, length)
		for counter := range uint64(blocks) {
			s.Seed(seed, purpose, first+counter)
			for range column + 1 {
				s.Normal(block)
			}
			for i := range block {
				v := block[(i+lag)%length]
				x, squares = append(x, v), append(squares, v*v)
			}
		}
		return x, squares
	}
	x, xSquares := series(1, 0, 0, 0, 0)
	check := func(name string, seed, purpose, first uint64, column, lag int) {
		y, ySquares := series(seed, purpose, first, column, lag)
		// A lag of half the length meets each pair twice, which doubles the variance.
		limit := 4 * math.Sqrt(2.0/(blocks*length))
		assert.Less(t, math.Abs(stat.Correlation(x, y, nil)), limit, name)
		assert.Less(t, math.Abs(stat.Correlation(xSquares, ySquares, nil)), limit, name)
	}
	check("next seed", 2, 0, 0, 0, 0)
	check("previous seed, next block", 0, 0, 1, 0, 0)
	check("next purpose", 1, 1, 0, 0, 0)
	check("seed and purpose swapped", 0, 1, 0, 0, 0)
	check("next block", 1, 0, 1, 0, 0)
	check("next variable", 1, 0, 0, 1, 0)
	check("tenth variable", 1, 0, 0, 9, 0)
	check("next sample", 1, 0, 0, 0, 1)
	check("next output of a generator", 1, 0, 0, 0, generators)
	check("other half of a pair", 1, 0, 0, 0, length/2)
}
