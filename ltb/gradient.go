package ltb

import "math"

// at returns the moment at a share of the way along the diagram.
func (d Diagram) at(share float64) float64 {
	from, to := d.Extent()
	return d.Moment(from + share*(to-from))
}

// endRatio returns ψ, the smaller end moment over the larger.
func (d Diagram) endRatio() float64 {
	left, right := d.at(0), d.at(1)
	if math.Abs(left) < math.Abs(right) {
		return left / right
	}
	return right / left
}

// follows reports whether the diagram is a multiple of the shape, to 1 % of its largest moment.
// The shape takes the share of the way along, and its largest magnitude is 1.
func (d Diagram) follows(shape func(share float64) float64) bool {
	const stations, tolerance = 32, 0.01
	from, to := d.Extent()
	var places []float64
	for i := range stations + 1 {
		places = append(places, float64(i)/stations)
	}
	for _, p := range d.all() {
		places = append(places, ((p.from+p.to)/2-from)/(to-from))
	}
	var same, opposite float64
	largest := d.MaxMoment()
	for _, share := range places {
		have, want := d.at(share)/largest, shape(share)
		same, opposite = max(same, math.Abs(have-want)), max(opposite, math.Abs(have+want))
	}
	return min(same, opposite) <= tolerance
}

func (d Diagram) uniform() bool { return d.follows(func(float64) float64 { return 1 }) }

// The free moments of a distributed load and of a central point load.
func parabola(s float64) float64 { return 4 * s * (1 - s) }
func triangle(s float64) float64 { return 2 * min(s, 1-s) }

// endMomentsWith reports whether the diagram is that of its end moments and a free moment of the shape.
func (d Diagram) endMomentsWith(shape func(share float64) float64) bool {
	left, right, largest := d.at(0), d.at(1), d.MaxMoment()
	free := d.at(0.5) - (left+right)/2
	return d.follows(func(s float64) float64 { return (left + s*(right-left) + free*shape(s)) / largest })
}

// Linear reports whether the diagram is that of end moments alone, to 1 % of its largest moment.
func (d Diagram) Linear() bool { return d.endMomentsWith(func(float64) float64 { return 0 }) }

// ends returns the end moment of greater magnitude, and the other's ratio ψ to it, which is 1 where there is neither.
func (d Diagram) ends() (moment, psi float64) {
	if moment = d.at(0); math.Abs(moment) < math.Abs(d.at(1)) {
		moment = d.at(1)
	}
	if math.Abs(moment) <= rounding*d.MaxMoment() {
		return 0, 1
	}
	return moment, d.endRatio()
}

// Cm returns the equivalent uniform moment factor of EN 1993-1-1 Table B.3, for end moments with
// a distributed load or a central point load. It is the safe 1 for any other diagram.
func (d Diagram) Cm() float64 {
	distributed := d.endMomentsWith(parabola)
	if d.ungraded || !distributed && !d.endMomentsWith(triangle) {
		return 1
	}
	end, psi := d.ends()
	span := d.at(0.5)
	if sagging, hogging := d.Extremes(); span*end < 0 && psi > -rounding {
		// The span's peak lies off the middle.
		if span = sagging; end > 0 {
			span = -hogging
		}
	}
	reversal := min(psi, 0)
	if math.Abs(span) > math.Abs(end) {
		alpha := end / span
		if alpha < 0 {
			alpha *= 1 + 2*reversal
		}
		if distributed {
			return 0.95 + 0.05*alpha
		}
		return 0.9 + 0.1*alpha
	}
	switch alpha := span / end; {
	case alpha >= 0:
		return max(0.4, 0.2+0.8*alpha)
	case distributed:
		return max(0.4, 0.1*(1-reversal)-0.8*alpha)
	default:
		return max(0.4, -0.2*reversal-0.8*alpha)
	}
}

// fM is the factor of EN 1993-1-1:2022 Table 8.6, and 1 for a diagram that is not there.
func (d Diagram) fM() float64 {
	const alike = 0.01 // as in follows
	end, psi := d.ends()
	if d.Linear() {
		return 1.25 - 0.1*psi - 0.15*psi*psi
	}
	// r is the free moment over an end moment that opposes it.
	r := math.Inf(1)
	if math.Abs(end) > alike*d.MaxMoment() {
		r = (1+psi)/2 - d.at(0.5)/end
	}
	both, one := psi > 1-alike, math.Abs(psi) < alike
	distributed := d.endMomentsWith(parabola)
	switch {
	case r < 0, !both && !one && !math.IsInf(r, 1), !distributed && !d.endMomentsWith(triangle):
		return 1
	case distributed && both && r < 2:
		return 1 + 1.35*r - 0.33*r*r*r
	case distributed && one && r < 1.47:
		return 1.25 + 0.5*r*r - 0.275*r*r*r*r
	case distributed:
		return 1.05
	case both && r < 2:
		return 1 + 1.25*r - 0.3*r*r*r
	case one && r < 1.5:
		return 1.25 + 0.325*r*r - 0.175*r*r*r*r
	}
	return 1.1
}

// kc returns the correction factor of EN 1993-1-1 Table 6.6, and false with 1 for a diagram that is not there.
func (d Diagram) kc() (float64, bool) {
	if d.ungraded {
		return 1, false
	}
	if d.Linear() {
		return min(1, 1/(1.33-0.33*d.endRatio())), true
	}
	for _, row := range []struct {
		kc    float64
		shape func(s float64) float64
	}{
		{0.94, parabola},
		{0.90, func(s float64) float64 { return 1.5*parabola(s) - 1 }},
		{0.91, func(s float64) float64 { return parabola(s) - s }},
		{0.86, triangle},
		{0.77, func(s float64) float64 { return 2*triangle(s) - 1 }},
		{0.82, func(s float64) float64 { return 4*triangle(s)/3 - s }},
	} {
		if d.follows(row.shape) || d.follows(func(s float64) float64 { return row.shape(1 - s) }) {
			return row.kc, true
		}
	}
	return 1, false
}

// cb360 is AISC 360 eq. F1-1.
func (d Diagram) cb360() float64 {
	if d.ungraded {
		return 1
	}
	largest := d.MaxMoment()
	return max(1, 12.5*largest/(2.5*largest+3*d.magnitudeAt(0.25)+4*d.magnitudeAt(0.5)+3*d.magnitudeAt(0.75)))
}

// magnitudeAt takes the larger side of a couple, so that a beam and its mirror image agree.
func (d Diagram) magnitudeAt(share float64) float64 {
	const beside = 1e-12
	return max(math.Abs(d.at(share-beside)), math.Abs(d.at(share+beside)))
}

// cb1986 is the factor of AISC LRFD 1986, F1.3. It reads the end moments alone,
// and is 1 where the moment inside the segment reaches the larger of them.
func (d Diagram) cb1986() float64 {
	if d.ungraded || len(d.pieces) == 0 {
		return 1
	}
	from, to := d.Extent()
	margin := 1e-3 * (to - from)
	if d.between(from+margin, to-margin).MaxMoment() >= (1-rounding)*max(math.Abs(d.at(0)), math.Abs(d.at(1))) {
		return 1
	}
	psi := d.endRatio()
	return min(2.3, 1.75-1.05*psi+0.3*psi*psi)
}
