package stiffness

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/sparse"
)

// Response is the state of a cross-section. It converts to frame.Response, which explains the fields.
type Response struct{ Position, N, V, M, Stress, Deflection, X, Y, Rotation float64 }

// hingeAt reports whether a point is at a hinge with no couple beside it, where the moment is exactly zero.
func (m *Mesh) hingeAt(p Point) bool {
	e := &m.Elements[p.Element]
	bar := &m.Members[e.Member]
	return (p.Xi == 0 && e.From == 0 && bar.Joints[0].Hinged || p.Xi == 1 && e.To == 1 && bar.Joints[1].Hinged) &&
		!slices.ContainsFunc(e.Loads, func(load elementLoad) bool {
			return load.Load == beamcolumn.Load{Kind: beamcolumn.Couple, From: p.Xi, To: p.Xi}
		})
}

// MemberChord returns the displacements across a member at its two ends.
func (m *Mesh) MemberChord(member int) (start, end sparse.Vector) {
	return m.Elements[m.firstElement[member]].Across[0], m.Elements[m.firstElement[member+1]-1].Across[1]
}

// Response returns the state at a point, given the Ends of its element. It changes nothing in s.
func (s *Solver) Response(p Point, ends beamcolumn.Ends) Response {
	e, state := &s.Elements[p.Element], &s.States[p.Element]
	bar, properties := &s.Members[e.Member], s.Properties(s.Values, e.Member)
	c := state.Complete(s.particular(p.Element, p.Xi, p.Side), ends, state.EI*e.Difference.Dot(s.U), state.EI*e.Sum.Dot(s.U), p.Xi)
	share := e.From + p.Xi*(e.To-e.From)
	r := Response{Position: share * bar.Length, N: state.N, V: c[3] / e.Length, M: c[2], Rotation: e.Chord.Dot(s.U) + c[1]/state.EI}
	if s.hingeAt(p) {
		r.M = 0
	}
	along := Between(e.along[0].Dot(s.U), e.along[1].Dot(s.U), p.Xi)
	for _, load := range e.Loads {
		if len(load.Along) > 0 {
			size := load.Along.Dot(s.Values) / e.Length
			excess, integral := load.Axial(p.Xi, p.Side)
			r.N += size * excess
			along += size * integral / state.EA
		}
	}
	if r.N != state.N {
		// The element's own shear holds only its mean axial force times the slope.
		r.V += (r.N - state.N) * s.slope(e, share, r.Rotation)
	}
	across := Between(e.Across[0].Dot(s.U), e.Across[1].Dot(s.U), p.Xi) + c[0]*e.Length/state.EI
	start, end := s.MemberChord(e.Member)
	r.Deflection = across - Between(start.Dot(s.U), end.Dot(s.U), share)
	r.X, r.Y = along*bar.Cos-across*bar.Sin, along*bar.Sin+across*bar.Cos
	r.Stress = math.NaN()
	if properties[OfWelY] > 0 {
		r.Stress = math.Abs(r.N)/properties[OfA] + math.Abs(r.M)/properties[OfWelY]
	}
	return r
}

// slope returns the rotation of a member's axis on which its axial force acts.
func (s *Solver) slope(e *Element, share, rotation float64) (slope float64) {
	if s.Theory.Imperfections {
		height := s.Properties(s.Values, e.Member)[OfBow]
		slope = e.ChordPerSway*s.Values[SwayIndex] + height*math.Pi/s.Members[e.Member].Length*math.Cos(math.Pi*share)
	}
	if s.Theory.Deflections {
		slope += rotation
	}
	return slope
}

// Between interpolates linearly.
func Between(start, end, share float64) float64 { return start*(1-share) + end*share }
