package ltb

import (
	"math"
	"slices"
	"sort"
)

// Diagram is the bending moment along a beam, or along a segment of one.
// The zero value stands for a uniform sagging moment of 1 N·m.
type Diagram struct {
	pieces []piece
	// ungraded is set where the codes allow nothing for the moment gradient: on an unbraced
	// cantilever, and where a partial restraint blurs the ends of the segment.
	ungraded bool
}

// piece is a stretch with no jump in its load. Its polynomials are in x − from.
type piece struct {
	from, to float64
	moment   [4]float64
	// raised is the line load times its height.
	raised [2]float64
}

func (p piece) momentAt(x float64) float64 {
	t := x - p.from
	return p.moment[0] + t*(p.moment[1]+t*(p.moment[2]+t*p.moment[3]))
}

func (p piece) shearAt(x float64) float64 {
	t := x - p.from
	return p.moment[1] + t*(2*p.moment[2]+3*t*p.moment[3])
}

// turningPoints returns the ends and every place where the moment or the shear can peak.
func (p piece) turningPoints() [5]float64 {
	a, b, c := 3*p.moment[3], 2*p.moment[2], p.moment[1]
	q := -(b + math.Copysign(math.Sqrt(b*b-4*a*c), b)) / 2
	points := [5]float64{p.from, p.to, p.from, p.from, p.from}
	// A root that does not exist is NaN or infinite, and fails the comparison.
	for i, t := range [...]float64{q / a, c / q, -b / (2 * a)} {
		if t > 0 && t < p.to-p.from {
			points[2+i] += t
		}
	}
	return points
}

// Diagram returns the first-order elastic moments of the beam, fixed ends included.
// It needs no section.
func (b Beam) Diagram() (Diagram, error) { return new(Workspace).Diagram(b) }

// Diagram is [Beam.Diagram]. The result holds until the next call.
func (w *Workspace) Diagram(b Beam) (Diagram, error) {
	if err := b.checkInPlane(); err != nil {
		return Diagram{}, err
	}
	w.positions = b.loadPositions(w.positions[:0])
	d, moment, shear := b.march(w.positions, w.pieces[:0])
	w.pieces = d.pieces
	start, slope := b.closingLine(d, moment, shear)
	for i := range d.pieces {
		p := &d.pieces[i]
		p.moment[0] += start + slope*p.from
		p.moment[1] += slope
	}
	return d, nil
}

// loadPositions returns the ends and the places where a load acts, starts or stops, in order.
func (b Beam) loadPositions(positions []float64) []float64 {
	positions = append(positions, 0, b.Length)
	for _, l := range b.PointLoads {
		positions = append(positions, onSpan(l.Position, b.Length))
	}
	for _, c := range b.Couples {
		positions = append(positions, c.Position)
	}
	for _, l := range b.LineLoads {
		from, to := l.extent(b.Length)
		positions = append(positions, from, to)
	}
	slices.Sort(positions)
	return slices.Compact(positions)
}

// march integrates the loads from a left end with no moment and no reaction,
// and returns the moment and shear that are left over beyond the right end.
func (b Beam) march(positions []float64, room []piece) (d Diagram, moment, shear float64) {
	d.pieces = room
	for i, x := range positions {
		shear -= b.forceAt(x)
		for _, c := range b.Couples {
			if c.Position == x {
				moment += c.Moment
			}
		}
		if x == b.Length {
			break
		}
		p := b.lineLoadsOn(x, positions[i+1])
		p.moment[0], p.moment[1] = moment, shear
		d.pieces = append(d.pieces, p)
		moment, shear = p.momentAt(p.to), p.shearAt(p.to)
	}
	return d, moment, shear
}

// forceAt sums the point loads at x. One that stands on a support does not load the beam.
func (b Beam) forceAt(x float64) (force float64) {
	if x == 0 && b.Left.Support != Free || x == b.Length && b.Right.Support != Free {
		return 0
	}
	for _, l := range b.PointLoads {
		if onSpan(l.Position, b.Length) == x {
			force += l.Force
		}
	}
	return force
}

func (b Beam) lineLoadsOn(from, to float64) piece {
	p := piece{from: from, to: to}
	for _, l := range b.LineLoads {
		if start, end := l.extent(b.Length); start <= from && to <= end {
			slope := l.Rise / (end - start)
			intensity := l.Intensity + slope*(from-start)
			p.moment[2] -= intensity / 2
			p.moment[3] -= slope / 6
			p.raised[0] += intensity * l.Height
			p.raised[1] += slope * l.Height
		}
	}
	return p
}

// closingLine returns the moment start + slope·x that makes the marched diagram meet the supports.
// A fixed end does not rotate: the moment, weighted by the distance from the other end, sums to zero.
func (b Beam) closingLine(d Diagram, moment, shear float64) (start, slope float64) {
	left, right := b.EndMoments[0], b.EndMoments[1]-moment
	var nearLeft, nearRight float64
	for _, p := range d.pieces {
		integrate(p.from, p.to, func(x, weight float64) {
			share := p.momentAt(x) * weight / b.Length
			nearLeft += share * (1 - x/b.Length)
			nearRight += share * x / b.Length
		})
	}
	switch {
	case b.Left.Support == Free:
		return left, 0
	case b.Right.Support == Free:
		return right + shear*b.Length, -shear
	case b.Left.fixedInPlane() && b.Right.fixedInPlane():
		left, right = 2*nearRight-4*nearLeft, 2*nearLeft-4*nearRight
	case b.Left.fixedInPlane():
		left = -3*nearLeft - right/2
	case b.Right.fixedInPlane():
		right = -3*nearRight - left/2
	}
	return left, (right - left) / b.Length
}

// integrate visits the four Gauss points of an interval, which are exact to degree seven.
func integrate(from, to float64, visit func(x, weight float64)) {
	middle, half := (from+to)/2, (to-from)/2
	for _, point := range [...][2]float64{{0.3399810435848563, 0.6521451548625461}, {0.8611363115940526, 0.3478548451374538}} {
		visit(middle-half*point[0], half*point[1])
		visit(middle+half*point[0], half*point[1])
	}
}

func (d Diagram) all() []piece {
	if len(d.pieces) == 0 {
		return []piece{{to: 1, moment: [4]float64{1}}}
	}
	return d.pieces
}

// Extent returns the positions in m between which the diagram runs: 0 and 1 for the zero value.
func (d Diagram) Extent() (from, to float64) {
	pieces := d.all()
	return pieces[0].from, pieces[len(pieces)-1].to
}

// indexAt returns the piece just right of x, or the last one.
func (d Diagram) indexAt(x float64) int {
	pieces := d.all()
	return sort.Search(len(pieces)-1, func(i int) bool { return x < pieces[i].to })
}

// pieceAt returns the piece for x, and NaN for an x that is off the diagram.
func (d Diagram) pieceAt(x float64) (piece, float64) {
	if from, to := d.Extent(); x < from-rounding*to || x > to+rounding*to {
		x = math.NaN()
	}
	return d.all()[d.indexAt(x)], x
}

// Moment returns the bending moment at x in N·m, sagging positive.
// At a couple it is the value to the right. It is NaN outside the extent.
func (d Diagram) Moment(x float64) float64 { return piece.momentAt(d.pieceAt(x)) }

// Shear returns the shear force dM/dx at x in N.
// At a point load it is the value to the right. It is NaN outside the extent.
func (d Diagram) Shear(x float64) float64 { return piece.shearAt(d.pieceAt(x)) }

// Extremes returns the magnitudes of the largest sagging and hogging moments, in N·m.
// One that is absent, or no more than the rounding of the other, is zero.
func (d Diagram) Extremes() (sagging, hogging float64) {
	sagging, hogging = d.peaks(piece.momentAt)
	switch {
	case hogging < rounding*sagging:
		return sagging, 0
	case sagging < rounding*hogging:
		return 0, hogging
	}
	return sagging, hogging
}

// MaxMoment returns the magnitude of the largest moment, in N·m.
func (d Diagram) MaxMoment() float64 { return math.Max(d.Extremes()) }

// MaxShear returns the magnitude of the largest shear force, in N.
func (d Diagram) MaxShear() float64 { return math.Max(d.peaks(piece.shearAt)) }

func (d Diagram) peaks(value func(piece, float64) float64) (positive, negative float64) {
	for _, p := range d.all() {
		for _, x := range p.turningPoints() {
			v := value(p, x)
			positive, negative = max(positive, v), max(negative, -v)
		}
	}
	return positive, negative
}

// between returns the moments of a segment. It drops the slivers that rounding leaves at its ends.
func (d Diagram) between(from, to float64) Diagram {
	var part Diagram
	sliver := rounding * (to - from)
	for _, p := range d.pieces[d.indexAt(from+sliver) : d.indexAt(to-sliver)+1] {
		start := max(from, p.from)
		curvature := p.moment[2] + 3*(start-p.from)*p.moment[3]
		part.pieces = append(part.pieces, piece{
			from: start, to: min(to, p.to),
			moment: [4]float64{p.momentAt(start), p.shearAt(start), curvature, p.moment[3]},
		})
	}
	return part
}
