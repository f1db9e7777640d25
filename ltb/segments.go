package ltb

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Resistance returns the largest moment in the beam when it reaches its buckling resistance,
// for a yield stress in Pa. A nil curve means [EC3General].
//
// It takes the load factor of the whole beam from [Beam.Buckle], and gives the curve each segment
// between braces as a [Member], with its own length, diagram and share of the critical moment.
// The weakest governs. A brace is rigid, and holds the twist or the compressed side of the section.
// A segment that holds any other restraint, or has a free end, gains nothing from kc or Cb.
func (b Beam) Resistance(curve Curve, fy float64) (Resistance, error) {
	if err := plausible.NotNilPointer("curve", curve); err != nil {
		return Resistance{}, err
	}
	if curve == nil {
		curve = EC3General{}
	}
	members, err := b.Segments(fy)
	if err != nil {
		return Resistance{}, err
	}
	if b.Section.H == 0 {
		return Resistance{}, diag.Errorf(diag.ErrInvalid, "section", "a resistance needs the section's dimensions as well as its properties")
	}
	var largest float64
	for _, m := range members {
		largest = max(largest, m.Diagram.MaxMoment())
	}
	var peak, weakest segment
	for _, m := range members {
		part, moment := segment{diagram: m.Diagram}, m.Diagram.MaxMoment()
		if part.Resistance, err = curve.Resistance(m); err != nil {
			return Resistance{}, err
		}
		if part.capacity = part.Moment * (largest / moment); !(part.capacity > 0) || math.IsInf(part.capacity, 1) {
			return Resistance{}, diag.Errorf(diag.ErrInvalid, "curve", "the curve gives a resistance of %g N·m, but it must be positive and finite", part.Moment)
		}
		weakest = weakest.orWeaker(part)
		if moment >= (1-rounding)*largest {
			peak = peak.orWeaker(part)
		}
	}
	r := peak.limitedBy(weakest, b.Length)
	r.Diagnostics = slices.Concat(r.Diagnostics, b.Diagnostics())
	return r, nil
}

// Segments returns the lengths between braces that carry a moment, as [Beam.Resistance] gives them to a curve.
func (b Beam) Segments(fy float64) ([]Member, error) {
	a, err := new(Workspace).buckle(b)
	if err != nil {
		return nil, err
	}
	var members []Member
	s, largest := a.elastic, a.diagram.MaxMoment()
	for _, part := range a.segments() {
		if moment := part.diagram.MaxMoment(); moment >= 1e-6*largest {
			members = append(members, Member{
				Section: b.Section, Properties: s.Properties, Fy: fy, E: s.e, G: s.g,
				Length: part.length, Mcr: a.loadFactor() * moment, Diagram: part.diagram,
			})
		}
	}
	return members, nil
}

// segment is a length between braces.
type segment struct {
	diagram Diagram
	// length is zero where a partial restraint leaves it to the critical moment.
	length float64
	Resistance
	// capacity is the largest moment in the beam when this segment fails.
	capacity float64
}

func (s segment) orWeaker(other segment) segment {
	if s.capacity == 0 || other.capacity < s.capacity {
		return other
	}
	return s
}

// limitedBy returns the resistance of s, the segment with the largest moment, unless another fails sooner.
func (s segment) limitedBy(weakest segment, span float64) Resistance {
	const distinct = 1e-3 // Segments that buckle elastically tie, but for the rounded constants of a code.
	r := s.Resistance
	r.Assumptions = slices.Clone(r.Assumptions)
	if weakest.capacity < (1-distinct)*s.capacity {
		from, to := weakest.diagram.Extent()
		r.Chi, r.Moment = r.Chi*weakest.capacity/r.Moment, weakest.capacity
		r.Steps, r.Assumptions = weakest.Steps, slices.Clone(weakest.Assumptions)
		r.assume("The segment from %.4g m to %.4g m governs with χ = %.3f, and the steps are its own. It carries %.0f %% of the largest moment, to which the result is scaled.",
			from, to, weakest.Chi, 100*weakest.Moment/weakest.capacity)
	} else if from, to := s.diagram.Extent(); to-from < span {
		r.assume("The segment from %.4g m to %.4g m governs.", from, to)
	}
	return r
}

func (a *analysis) segments() []segment {
	var segments []segment
	start, partial := a.braces[0], false
	for i, n := range a.braces[1:] {
		if last := i == len(a.braces)-2; !last && !a.bracedAt(n) {
			partial = true
			continue
		}
		part := segment{diagram: a.diagram.between(start.x, n.x), length: n.x - start.x}
		part.diagram.ungraded = partial || !a.bracedAt(start) || !a.bracedAt(n)
		if partial {
			part.length = 0
		}
		segments = append(segments, part)
		start, partial = n, false
	}
	return segments
}

// bracedAt follows the definition of a braced point in AISC 360 F2.2.
// A point of no moment has no compressed side.
func (a *analysis) bracedAt(n node) bool {
	compressed := n.height*a.diagram.Moment(n.x) > sameHeight*1e-3*a.diagram.MaxMoment()
	return n.holds(twist) || n.holds(lateral) && compressed
}
