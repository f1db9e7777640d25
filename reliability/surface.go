package reliability

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
)

// surface is a limit state seen from standard space, for one goroutine. Its height is g times
// side, so that a search always walks from positive heights at the origin down to zero.
//
// A panic or the end of the context is kept in err, after which every height is NaN.
type surface struct {
	ctx    context.Context
	space  *Space
	copula *nataf
	state  LimitState
	exact  GradientLimitState // nil where finite differences are needed
	step   float64            // of those differences
	side   float64            // −1 where the origin fails

	// last is the point of standard space last placed, z its correlated normal variables and values its physical
	// ones. x is the copy of those that the limit state sees.
	last, z, values, x []float64
	shifted            []float64
	// physical is ∂g/∂x at the last gradient, if that was chained from an exact one.
	physical    []float64
	chained     bool
	evaluations int64
	err         error

	// crossing is the nearest point seen that lies beyond the surface, at crossingDistance.
	crossing         []float64
	crossingDistance float64
	// lowest is the least height seen.
	lowest float64

	// spare is handed out by take. A small problem spends most of its first call on the page
	// faults of fresh allocations, so it makes one in place of many.
	spare []float64
}

const defaultStep = 1e-5

func (s *surface) prepare(ctx context.Context, model Model, step float64) error {
	space, copula, err := model.space(ctx)
	if err != nil {
		return err
	}
	if !(step >= 0 && step <= 1) {
		return diag.Errorf(diag.ErrInvalid, "step", "a finite-difference step of %g is not between 0 and 1", step)
	}
	if step == 0 {
		step = defaultStep
	}
	*s = surface{
		ctx: ctx, space: space, copula: copula, state: model.LimitState, step: step, side: 1,
		crossingDistance: math.Inf(1), lowest: math.Inf(1), spare: make([]float64, 640),
	}
	for _, v := range [...]*[]float64{&s.last, &s.z, &s.values, &s.x, &s.shifted, &s.physical, &s.crossing} {
		*v = s.vector()
	}
	for j, v := range space.variables {
		s.values[j] = v.Dist.FromNormal(0)
	}
	s.exact, _ = model.LimitState.(GradientLimitState)
	return nil
}

// orient evaluates the origin and sets side.
func (s *surface) orient() error {
	g := s.height(s.vector())
	switch {
	case s.err != nil:
		return s.err
	case math.IsNaN(g):
		return s.pointError(ErrNotANumber.Error())
	case g < 0:
		s.side = -1
	}
	s.lowest, s.crossingDistance = s.side*g, math.Inf(1)
	return nil
}

// take returns a new slice of zeros.
func (s *surface) take(length int) []float64 {
	if length > len(s.spare) {
		return make([]float64, length)
	}
	taken := s.spare[:length:length]
	s.spare = s.spare[length:]
	return taken
}

func (s *surface) vector() []float64 { return s.take(len(s.space.variables)) }

func (s *surface) pointError(cause string) error {
	return &PointError{Variables: s.space.Variables(), X: slices.Clone(s.x), Cause: cause}
}

// margin evaluates g at s.x, and its physical gradient where dst is not nil.
func (s *surface) margin(dst []float64) (g float64) {
	if s.err == nil {
		s.err = s.ctx.Err()
	}
	if s.err != nil {
		return math.NaN()
	}
	defer func() {
		if cause := recover(); cause != nil {
			s.err, g = s.pointError(fmt.Sprintf("panicked (%v)", cause)), math.NaN()
		}
	}()
	s.evaluations++
	if dst != nil {
		return s.exact.Gradient(dst, s.x)
	}
	return s.state.Margin(s.x)
}

// beyond reports whether a height lies on the other side of the surface from the origin.
func (s *surface) beyond(height float64) bool { return height < 0 || (height == 0 && s.side < 0) }

// place sets s.x to the physical point of u. Most points differ from the last in one or two coordinates,
// so it computes only what those change.
func (s *surface) place(u []float64) {
	from, to := 0, len(u)
	for from < to && u[from] == s.last[from] {
		from++
	}
	for from < to && u[to-1] == s.last[to-1] {
		to--
	}
	copy(s.last[from:to], u[from:to])
	for j := from; j < len(u); j++ {
		if !s.space.factor.reads(j, from, to) {
			continue
		}
		if z := s.space.factor.times(j, u); z != s.z[j] {
			s.z[j], s.values[j] = z, s.space.variables[j].Dist.FromNormal(z)
		}
	}
	copy(s.x, s.values)
}

// height returns side·g at u, and leaves the physical point in s.x.
func (s *surface) height(u []float64) float64 {
	if s.err != nil {
		return math.NaN()
	}
	s.place(u)
	if !numeric.Finite(floats.Sum(s.x)) {
		return math.NaN()
	}
	h := s.side * s.margin(nil)
	if h < s.lowest {
		s.lowest = h
	}
	if s.beyond(h) {
		if r := norm(u); r < s.crossingDistance {
			s.crossingDistance = r
			copy(s.crossing, u)
		}
	}
	return h
}

// gradient sets dst to the slope at u, and reports whether it is finite and not zero.
// It must follow the call of height at u, which returned h.
func (s *surface) gradient(dst, u []float64, h float64) bool {
	// A formula's derivative can be undefined where its differences are not, as that of sqrt(x²) at 0.
	if s.chained = s.exact != nil && s.chainRule(dst); !s.chained {
		s.differences(dst, u, h)
	}
	length := norm(dst)
	return length > 0 && numeric.Finite(length)
}

func (s *surface) chainRule(dst []float64) bool {
	s.margin(dst)
	copy(s.physical, dst)
	for j, v := range s.space.variables {
		if dst[j] != 0 {
			dst[j] *= s.side * stretch(v.Dist, s.z[j], s.x[j])
		}
	}
	s.space.factor.slopeInU(dst)
	return s.err == nil && numeric.Finite(norm(dst))
}

// differences are central, or one-sided at the edge of the limit state's domain.
func (s *surface) differences(dst, u []float64, h float64) {
	copy(s.shifted, u)
	for j := range u {
		s.shifted[j] = u[j] + s.step
		above := s.height(s.shifted)
		s.shifted[j] = u[j] - s.step
		below := s.height(s.shifted)
		s.shifted[j] = u[j]
		switch {
		case !numeric.Finite(above):
			dst[j] = (h - below) / s.step
		case !numeric.Finite(below):
			dst[j] = (above - h) / s.step
		default:
			dst[j] = (above - below) / (2 * s.step)
		}
	}
}
