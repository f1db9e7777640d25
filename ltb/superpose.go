package ltb

import "slices"

// Plus returns the beam with a multiple of another beam's loads on top of its own.
// All else of the other beam is ignored, and neither is changed.
func (b Beam) Plus(factor float64, loads Beam) Beam {
	if factor == 0 {
		return b
	}
	b.Axial += factor * loads.Axial
	b.EndMoments[0] += factor * loads.EndMoments[0]
	b.EndMoments[1] += factor * loads.EndMoments[1]
	b.LineLoads, b.PointLoads, b.Couples = slices.Clip(b.LineLoads), slices.Clip(b.PointLoads), slices.Clip(b.Couples)
	for _, l := range loads.LineLoads {
		l.Intensity, l.Rise = factor*l.Intensity, factor*l.Rise
		b.LineLoads = append(b.LineLoads, l)
	}
	for _, l := range loads.PointLoads {
		l.Force *= factor
		b.PointLoads = append(b.PointLoads, l)
	}
	for _, c := range loads.Couples {
		c.Moment *= factor
		b.Couples = append(b.Couples, c)
	}
	return b
}
