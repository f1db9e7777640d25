package density

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// logRatio computes ln(q/φ) of a component q, a polynomial in the coordinates, with its zero terms left out.
type logRatio struct {
	routine vec.Routine
	terms   int
}

// The strips of a logRatio's routine are these two, then each coordinate followed by its square.
const (
	resultStrip = iota
	limitStrip
	firstCoordinateStrip
)

// largestLog bounds a logarithm either way, so that any two ratios can be divided: e³⁴⁵ is about 10¹⁵⁰.
var largestLog = (*[vec.Strip]float64)(slices.Repeat([]float64{345}, vec.Strip))

// logRatio includes the factor exp(offset), but not the share.
func (c Component) logRatio(offset float64) logRatio {
	steps := []vec.Instruction{{Op: vec.Load, P: limitStrip}, {Op: vec.ScaleShift}}
	for j, mean := range c.Mean {
		precision, strip := 1/(c.SD[j]*c.SD[j]), firstCoordinateStrip+2*j
		if mean != 0 {
			offset -= mean * mean * precision / 2
			steps = append(steps, vec.Instruction{Op: vec.AddTimes, P: strip, K: mean * precision})
		}
		if c.SD[j] != 1 {
			offset -= math.Log(c.SD[j])
			steps = append(steps, vec.Instruction{Op: vec.AddTimes, P: strip + 1, K: (1 - precision) / 2})
		}
	}
	steps[1].L = offset
	clamp, negate := vec.Instruction{Op: vec.Min, P: limitStrip}, vec.Instruction{Op: vec.ScaleShift, K: -1}
	steps = append(steps, clamp, negate, clamp, negate, vec.Instruction{Op: vec.Store, P: resultStrip})
	return logRatio{vec.NewRoutine(steps), len(steps)}
}

// ratioColumns hold points in the form that a logRatio reads. Their length is a multiple of vec.Strip.
type ratioColumns struct {
	u, squares [][]float64
	logs       []float64
	strips     [][]*[vec.Strip]float64
}

// newRatioColumns keeps u. Call update whenever its values change.
func newRatioColumns(u [][]float64) *ratioColumns {
	size := len(u[0])
	c := &ratioColumns{u: u, squares: sample.Columns(len(u), size), logs: sample.Columns(1, size)[0]}
	for i := 0; i < size; i += vec.Strip {
		strips := []*[vec.Strip]float64{resultStrip: (*[vec.Strip]float64)(c.logs[i:]), limitStrip: largestLog}
		for j := range u {
			strips = append(strips, (*[vec.Strip]float64)(u[j][i:]), (*[vec.Strip]float64)(c.squares[j][i:]))
		}
		c.strips = append(c.strips, strips)
	}
	return c
}

var squareRoutine = vec.NewRoutine([]vec.Instruction{{Op: vec.Load, P: 0}, {Op: vec.Square}, {Op: vec.Store, P: 1}})

func (c *ratioColumns) update() {
	for _, strips := range c.strips {
		for k := firstCoordinateStrip; k < len(strips); k += 2 {
			squareRoutine.Run(strips[k:])
		}
	}
}

// exp sets dst to q/φ at the points.
func (c *ratioColumns) exp(dst []float64, r logRatio) {
	for _, strips := range c.strips {
		r.routine.Run(strips)
	}
	vec.Exp(dst, c.logs)
}
