package reliability

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// curvatures returns the principal curvatures at c, with a zero for the normal direction.
// It finds them over two spans, which disagree where the surface is not smooth.
func (s *surface) curvatures(c candidate) ([]float64, error) {
	if c.corner {
		return nil, errors.New("it is a corner of the failure surface")
	}
	span := max(0.01, 10*s.step)
	fine, coarse := s.bending(c, span), s.bending(c, 2*span)
	if fine == nil || coarse == nil {
		return nil, errors.New("the limit state is flat or not a number beside it")
	}
	for i, kappa := range fine {
		if math.Abs(coarse[i]-kappa) > 0.01+0.1*math.Abs(kappa) {
			return nil, errors.New("the failure surface has a kink there or is far from a paraboloid")
		}
		fine[i] += (kappa - coarse[i]) / 3
	}
	return fine, nil
}

// bending returns the eigenvalues of the Hessian within the tangent plane, over the slope, or nil.
func (s *surface) bending(c candidate, span float64) []float64 {
	n := len(c.u)
	tangent, point, above, below := s.vector(), s.vector(), s.vector(), s.vector()
	slopeAt := func(dst []float64, offset float64) bool {
		floats.AddScaledTo(point, c.u, offset, tangent)
		return s.gradient(dst, point, s.height(point))
	}
	hessian := mat.NewSymDense(n, nil)
	for i := range n {
		floats.ScaleTo(tangent, -c.normal[i], c.normal)
		tangent[i]++
		if !slopeAt(above, span) || !slopeAt(below, -span) {
			return nil
		}
		floats.Sub(above, below)
		floats.AddScaled(above, -dot(above, c.normal), c.normal)
		for j, change := range above {
			share := change / (2 * span * c.slope)
			if i != j {
				share /= 2
			}
			hessian.SetSym(i, j, hessian.At(i, j)+share)
		}
	}
	// gonum cannot be interrupted, and takes seconds on the largest matrix. It is left to finish alone.
	values := make(chan []float64, 1)
	go func() {
		defer close(values)
		if eigen := new(mat.EigenSym); eigen.Factorize(hessian, false) {
			values <- eigen.Values(nil)
		}
	}()
	select {
	case curvatures := <-values:
		return curvatures
	case <-s.ctx.Done():
		s.err = s.ctx.Err()
		return nil
	}
}
