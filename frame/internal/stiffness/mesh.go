package stiffness

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/sparse"
)

// motion is the displacement of a point in the frame's axes, and its rotation.
type motion struct{ X, Y, Turn sparse.Vector }

// along returns the displacement in the direction (cos, sin).
func (m motion) along(cos, sin float64) sparse.Vector { return m.X.Times(cos).Plus(sin, m.Y) }

const (
	// shortestElement is the share of a member's length below which no element is cut off.
	shortestElement = 1e-3
	// shortestPatch is the share of an element's length below which a line load counts as a force.
	shortestPatch = 1e-5
	// maxPieces leaves an error near 0.1 % in the critical load of a column under its own weight.
	maxPieces = 32
	// axialError is the relative error allowed for treating an element's axial force as uniform.
	axialError  = 2e-4
	maxElements = 100_000
)

// Mesh is a structure as elements and equations. A member is one element, unless loads along
// its axis make the axial force vary.
type Mesh struct {
	*Structure
	// Held has an entry for each unknown. Node i has 3i to 3i+2, in its support's axes.
	Held     []bool
	Motions  []motion
	Elements []Element
	// firstElement has an entry for each member, and a last one for the end of the list.
	firstElement []int
	// Ties lists the elements that take only tension.
	Ties    []int
	Springs []spring
	// Forces holds the nodal loads, and what simply supported elements would pass to their ends.
	Forces  []caseForce
	Profile *sparse.Profile
	// arbitrary starts the search for a buckling mode.
	arbitrary []float64
}

// Element is a member, or the part of one between two shares of its length.
type Element struct {
	Member   int
	From, To float64
	Length   float64
	// Tie marks a tension-only member. It does not bend, so its Difference and Sum are empty.
	Tie bool
	// along and Across are the displacements of the ends in the member's axes.
	along, Across [2]sparse.Vector
	// The strains: the stretch, the chord's rotation, and the difference and the sum of the
	// end rotations from the chord.
	Stretch, Chord, Difference, Sum sparse.Vector
	stencils                        [4]sparse.Stencil
	// The chord's initial rotation for a unit sway and for a unit bow.
	ChordPerSway, ChordPerBow float64
	Loads                     []elementLoad
}

// Bow returns the load by which the axial force acts on the element's part of its member's bow.
func (e *Element) Bow() beamcolumn.Load {
	return beamcolumn.Load{Kind: beamcolumn.Bow, From: e.From, To: e.To}
}

// elementLoad is every load of one shape on an element. Its sizes, in Nm, are weighted sums of the values.
type elementLoad struct {
	beamcolumn.Load
	Across, Along sparse.Vector
}

type spring struct {
	Stiffness float64
	Strain    sparse.Vector
	stencil   sparse.Stencil
}

type caseForce struct {
	LoadCase  int
	Direction sparse.Vector
}

// NewMesh divides the members finely enough for the given values, with every load times factor.
func NewMesh(ctx context.Context, s *Structure, v Values, factor float64) (*Mesh, error) {
	m := &Mesh{Structure: s, Elements: make([]Element, 0, len(s.Members))}
	m.addNodes()
	for i := range s.Members {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		m.firstElement = append(m.firstElement, len(m.Elements))
		m.addMember(i, s.cuts(i, v, factor))
		if len(m.Elements) > maxElements {
			return nil, diag.Errorf(diag.ErrUnsupported, "", "loads along the members' axes divide the frame into more than the limit of %d elements", maxElements)
		}
	}
	m.firstElement = append(m.firstElement, len(m.Elements))
	couplings := make([]sparse.Vector, 0, len(m.Elements))
	for _, e := range m.Elements {
		couplings = append(couplings, slices.Concat(e.Stretch, e.Chord, e.Difference))
	}
	var err error
	m.arbitrary = arbitraryMotion(m.Held)
	if m.Profile, err = sparse.NewProfile(m.Held, couplings); err != nil {
		return nil, err
	}
	for i := range m.Elements {
		e := &m.Elements[i]
		for k, strain := range []sparse.Vector{e.Stretch, e.Chord, e.Difference, e.Sum} {
			e.stencils[k] = m.Profile.Stencil(strain)
		}
	}
	for i, s := range m.Springs {
		m.Springs[i].stencil = m.Profile.Stencil(s.Strain)
	}
	return m, nil
}

func (m *Mesh) addNodes() {
	hinged := m.HingedNodes()
	for i, node := range m.Nodes {
		held := node.Held
		held[2] = held[2] || hinged[i]
		own := motion{m.unknown(held[0]), m.unknown(held[1]), m.unknown(held[2])}
		sin, cos := math.Sincos(node.Angle)
		m.Motions = append(m.Motions, motion{own.along(cos, -sin), own.along(sin, cos), own.Turn})
		for direction, stiffness := range node.Springs {
			if stiffness > 0 {
				m.Springs = append(m.Springs, spring{Stiffness: stiffness, Strain: sparse.Unit(3*i + direction)})
			}
		}
	}
	for _, load := range m.NodalLoads {
		at := m.Motions[load.Node]
		m.Forces = append(m.Forces, caseForce{load.LoadCase, at.along(load.X, load.Y).Plus(load.Moment, at.Turn)})
	}
}

func (m *Mesh) unknown(held bool) sparse.Vector {
	m.Held = append(m.Held, held)
	return sparse.Unit(len(m.Held) - 1)
}

// cuts returns the shares of a member's length at which its elements meet, with 0 and 1. It is cut
// at each axial point load, and into n pieces for an axial line load, which leaves an error near Δz/(12 n²).
func (s *Structure) cuts(i int, v Values, factor float64) []float64 {
	m, properties := &s.Members[i], s.Properties(v, i)
	cuts, spread := []float64{0, 1}, 0.0
	cut := func(at float64) {
		next, _ := slices.BinarySearch(cuts, at)
		if next > 0 && min(at-cuts[next-1], cuts[next]-at) >= shortestElement {
			cuts = slices.Insert(cuts, next, at)
		}
	}
	for _, load := range m.Loads {
		switch {
		case math.Abs(load.Along) <= beamcolumn.SamePlace*math.Abs(load.Across):
		case load.Kind == beamcolumn.Force:
			cut(load.From)
		default:
			spread += math.Abs(load.Along*v[CaseIndex(load.LoadCase)]) * m.Length
		}
	}
	if spread > 0 {
		change := factor * spread * m.Length * m.Length / (properties[OfE] * properties[OfIy])
		pieces := min(math.Ceil(math.Sqrt(change/(12*axialError))), maxPieces)
		for k := 1.0; k < pieces; k++ {
			cut(k / pieces)
		}
	}
	return cuts
}

func (m *Mesh) addMember(i int, cuts []float64) {
	bar := &m.Members[i]
	start := m.memberEnd(bar, 0)
	for k := 1; k < len(cuts); k++ {
		var end motion
		if k == len(cuts)-1 {
			end = m.memberEnd(bar, 1)
		} else {
			end = motion{m.unknown(false), m.unknown(false), m.unknown(false)}
		}
		e := Element{Member: i, From: cuts[k-1], To: cuts[k], Length: (cuts[k] - cuts[k-1]) * bar.Length, Tie: bar.TensionOnly}
		e.along = [2]sparse.Vector{start.along(bar.Cos, bar.Sin), end.along(bar.Cos, bar.Sin)}
		e.Across = [2]sparse.Vector{start.along(-bar.Sin, bar.Cos), end.along(-bar.Sin, bar.Cos)}
		e.Stretch = e.along[1].Plus(-1, e.along[0])
		e.Chord = e.Across[1].Plus(-1, e.Across[0]).Times(1 / e.Length)
		if e.Tie {
			m.Ties = append(m.Ties, len(m.Elements))
		} else {
			e.Difference = start.Turn.Plus(-1, end.Turn)
			e.Sum = start.Turn.Plus(1, end.Turn).Plus(-2, e.Chord)
		}
		e.ChordPerSway = -bar.Sin * bar.Sin
		e.ChordPerBow = (halfSine(e.To) - halfSine(e.From)) / e.Length
		for _, load := range bar.Loads {
			m.addLoad(&e, load)
		}
		m.Elements, start = append(m.Elements, e), end
	}
}

// halfSine is sin πx, exactly zero at both ends.
func halfSine(x float64) float64 { return math.Sin(math.Pi * min(x, 1-x)) }

// memberEnd returns the motion of a member's end. The unknown of a semi-rigid joint is its own
// twist, so that a very stiff one costs no accuracy.
func (m *Mesh) memberEnd(bar *Member, end int) motion {
	at := m.Motions[bar.Nodes[end]]
	switch joint := bar.Joints[end]; {
	case bar.TensionOnly:
	case joint.Hinged:
		at.Turn = m.unknown(false)
	case joint.Stiffness > 0:
		twist := m.unknown(false)
		m.Springs = append(m.Springs, spring{Stiffness: joint.Stiffness, Strain: twist})
		at.Turn = at.Turn.Plus(1, twist)
	}
	return at
}

// addLoad gives an element its part of a member's load.
func (m *Mesh) addLoad(e *Element, load MemberLoad) {
	local := func(share float64) float64 { return (share - e.From) / (e.To - e.From) }
	if load.Concentrated() {
		if load.From >= e.From && (load.From < e.To || e.To == 1) {
			size := e.Length
			if load.Kind == beamcolumn.Couple {
				size = 1
			}
			m.addShape(e, beamcolumn.Load{Kind: load.Kind, From: local(load.From), To: local(load.From)}, size, load)
		}
		return
	}
	from, to := max(load.From, e.From), min(load.To, e.To)
	if from >= to {
		return
	}
	level, rise := 1.0, 0.0
	if load.Kind == beamcolumn.Ramp {
		level, rise = (from-load.From)/(load.To-load.From), (to-from)/(load.To-load.From)
	}
	area := e.Length * e.Length
	if from, to = local(from), local(to); to-from < shortestPatch {
		m.addShape(e, beamcolumn.Load{Kind: beamcolumn.Force, From: (from + to) / 2, To: (from + to) / 2}, area*(to-from)*(level+rise/2), load)
		return
	}
	m.addShape(e, beamcolumn.Load{Kind: beamcolumn.Uniform, From: from, To: to}, area*level, load)
	m.addShape(e, beamcolumn.Load{Kind: beamcolumn.Ramp, From: from, To: to}, area*rise, load)
}

func (m *Mesh) addShape(e *Element, p beamcolumn.Load, size float64, load MemberLoad) {
	if size == 0 {
		return
	}
	i := slices.IndexFunc(e.Loads, func(other elementLoad) bool { return other.Load == p })
	if i < 0 {
		i, e.Loads = len(e.Loads), append(e.Loads, elementLoad{Load: p})
	}
	factor := sparse.Unit(CaseIndex(load.LoadCase))
	e.Loads[i].Across = e.Loads[i].Across.Plus(size*load.Across, factor)
	e.Loads[i].Along = e.Loads[i].Along.Plus(size*load.Along, factor)

	var direction sparse.Vector
	start, end := p.LeverShares()
	for k, share := range []float64{start * size / e.Length, end * size / e.Length} {
		direction = direction.Plus(share*load.Across, e.Across[k]).Plus(share*load.Along, e.along[k])
	}
	m.Forces = append(m.Forces, caseForce{load.LoadCase, direction})
}
