package ltb

import "math"

// Deflection returns the magnitude in m of the largest first-order elastic deflection in the plane
// of bending. It leaves out shear deformation and the axial force.
func (b Beam) Deflection() (float64, error) { return new(Workspace).Deflection(b) }

// Deflection is [Beam.Deflection].
func (w *Workspace) Deflection(b Beam) (float64, error) {
	d, start, rigidity, err := w.elasticLine(b)
	if err != nil {
		return 0, err
	}
	largest := math.Abs(start.rise)
	for _, p := range d.pieces {
		largest = max(largest, p.largestRise(start))
		start = p.bend(start, p.to-p.from)
	}
	return largest / rigidity, nil
}

// Deflections returns the first-order elastic deflection in m, downward, at each position on the span.
func (b Beam) Deflections(positions []float64) ([]float64, error) {
	d, start, rigidity, err := new(Workspace).elasticLine(b)
	if err != nil {
		return nil, err
	}
	deflections := make([]float64, len(positions))
	for i, x := range positions {
		if err := b.checkPosition("the position", x); err != nil {
			return nil, err
		}
		at := start
		for _, p := range d.pieces[:d.indexAt(x)+1] {
			at = p.bend(at, min(x, p.to)-p.from)
		}
		deflections[i] = -at.rise / rigidity
	}
	return deflections, nil
}

// elasticLine returns the moments, the line's tangent at the left end, and E Iy.
func (w *Workspace) elasticLine(b Beam) (d Diagram, start tangent, rigidity float64, err error) {
	s, err := newElastic(b.Section, b.Properties, b.E, b.G)
	if err == nil {
		err = within("Iy", s.Iy, 1e-15, 100, "m⁴")
	}
	if err == nil {
		d, err = w.Diagram(b)
	}
	// Integrate from a level left end, then move the line rigidly until it meets the supports.
	var end tangent
	for _, p := range d.pieces {
		end = p.bend(end, p.to-p.from)
	}
	switch {
	case b.Left.Support == Free:
		start = tangent{end.slope*b.Length - end.rise, -end.slope}
	case b.Right.Support != Free:
		start.slope = -end.rise / b.Length
	}
	return d, start, s.e * s.Iy, err
}

// tangent is a point of the elastic line, times EI.
type tangent struct{ rise, slope float64 }

// bend integrates the moment twice, over a distance t from the start of the piece.
func (p piece) bend(start tangent, t float64) tangent {
	m := p.moment
	return tangent{
		rise:  start.rise + t*(start.slope+t*(m[0]/2+t*(m[1]/6+t*(m[2]/12+t*m[3]/20)))),
		slope: start.slope + t*(m[0]+t*(m[1]/2+t*(m[2]/3+t*m[3]/4))),
	}
}

// largestRise bisects each change in the sign of the slope. The line is level there, so few halvings do.
func (p piece) largestRise(start tangent) (largest float64) {
	const intervals, halvings = 16, 14
	step, before := (p.to-p.from)/intervals, start
	for i := range intervals {
		low, high := float64(i)*step, float64(i+1)*step
		after := p.bend(start, high)
		if before.slope*after.slope < 0 {
			for range halvings {
				if middle := (low + high) / 2; p.bend(start, middle).slope*before.slope > 0 {
					low = middle
				} else {
					high = middle
				}
			}
			largest = max(largest, math.Abs(p.bend(start, low).rise))
		}
		largest, before = max(largest, math.Abs(after.rise)), after
	}
	return largest
}
