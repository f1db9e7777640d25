package reliability

import (
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
)

// designPoint describes c in the model's own terms.
func (s *surface) designPoint(c candidate, links []link) DesignPoint {
	point := DesignPoint{Beta: s.side * c.distance, Variables: make([]DesignValue, len(c.u)), History: s.history(c.path)}
	// rise[j] is the gain in β for a unit shift of variable j's own normal variable.
	rise := s.shifted
	for j, component := range c.normal {
		rise[j] = -s.side * component
	}
	s.space.factor.slopeInZ(rise)
	length := norm(rise)
	for j, v := range s.space.variables {
		z := s.space.factor.times(j, c.u)
		x := v.Dist.FromNormal(z)
		sd := stretch(v.Dist, z, x)
		// Adding zero turns −0 into 0, which prints better.
		row := DesignValue{Name: v.Name, X: x, U: c.u[j] + 0, Alpha: rise[j]/length + 0, EquivalentMean: x - z*sd, EquivalentSD: sd}
		if sd > 0 && rise[j] != 0 {
			perMean, perSD := momentSlopes(v.Dist, z, x)
			row.BetaPerMean, row.BetaPerSD = rise[j]*perMean/sd, rise[j]*perSD/sd
		} else if sd == 0 && v.Dist.SD() == 0 {
			row.BetaPerMean = s.betaPerConstant(c, j)
		}
		point.Variables[j] = row
	}
	s.addCorrelations(&point, rise, links)
	return point
}

func (s *surface) history(path []float64) []Iteration {
	n := len(s.x)
	history := make([]Iteration, 0, len(path)/(n+1))
	xs := s.take(len(path))
	for row := range slices.Chunk(path, n+1) {
		s.space.FromNormal(xs, row[:n])
		history = append(history, Iteration{Beta: s.side*norm(row[:n]) + 0, Margin: s.side * row[n], X: xs[:n:n]})
		xs = xs[n:]
	}
	return history
}

// stretch returns dx/dz at x = d.FromNormal(z), which is the standard deviation of the equivalent normal.
func stretch(d dist.Distribution, z, x float64) float64 {
	switch d := d.(type) {
	case dist.Normal:
		return d.SD()
	case dist.Lognormal:
		_, sigma := d.Native()
		return sigma * x
	}
	const step = 1e-4
	above, below := d.FromNormal(z+step), d.FromNormal(z-step)
	if !numeric.Finite(above - below) {
		return min(above-x, x-below) / step
	}
	return (above - below) / (2 * step)
}
