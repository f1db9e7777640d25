package beam

import (
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// Span is the length of a member and the way that it is held. It reads loads and restraints
// from text, and places them on a cross-section.
type Span struct {
	// Length is in m.
	Length float64
	// Left and Right are the supports. Their zero values are forks.
	Left, Right ltb.End
	Restraints  []Restraint
}

// Span returns the beam's length, supports and restraints.
func (b Beam) Span() Span { return Span{b.Length, b.Left, b.Right, b.Restraints} }

// Load is one action: the sum of its parts, which rise and fall together.
// Forces are positive downward, and moments when they sag.
type Load struct {
	// Moment is a bending moment that is the same along the span, in N·m.
	Moment float64
	// EndMoments are the bending moments applied at the left and right ends, in N·m.
	EndMoments [2]float64
	LineLoads  []ltb.LineLoad
	PointLoads []ltb.PointLoad
	// Level is where the line and point loads act. Their own Height counts upward from it.
	Level Level
	// Axial is a force along the span in N, positive in compression. A [Beam] refuses it.
	Axial float64 `json:",omitempty"`
}

// Restraint is a brace whose Height counts upward from its Level.
type Restraint struct {
	ltb.Restraint
	Level Level
}

// Resolve returns the span under one load, with every height measured from the shape's shear centre.
// The caller adds the section and the moduli. [ltb.Beam.Plus] combines such loads.
func (s Span) Resolve(shape sections.Shape, load Load) (ltb.Beam, error) {
	if shape == nil {
		return ltb.Beam{}, diag.Errorf(diag.ErrInvalid, "section", "the span has no section")
	}
	p, err := shape.Properties()
	if err != nil {
		return ltb.Beam{}, err
	}
	b := ltb.Beam{Length: s.Length, Left: s.Left, Right: s.Right, Axial: load.Axial,
		EndMoments: load.EndMoments, LineLoads: slices.Clone(load.LineLoads), PointLoads: slices.Clone(load.PointLoads)}
	for i, r := range s.Restraints {
		height, err := r.Level.height(shape.Depth(), p)
		if err != nil {
			return ltb.Beam{}, fmt.Errorf("restraint %d: %w", i+1, err)
		}
		r.Height += height
		b.Restraints = append(b.Restraints, r.Restraint)
	}
	height, err := load.Level.height(shape.Depth(), p)
	if err != nil {
		return ltb.Beam{}, err
	}
	// The root of a cantilever supplies its own share of a uniform moment.
	if s.Right.Support != ltb.Free {
		b.EndMoments[0] += load.Moment
	}
	if s.Left.Support != ltb.Free {
		b.EndMoments[1] += load.Moment
	}
	for i := range b.LineLoads {
		b.LineLoads[i].Height += height
	}
	for i := range b.PointLoads {
		b.PointLoads[i].Height += height
	}
	if _, err := b.Diagram(); err != nil {
		return ltb.Beam{}, err
	}
	return b, nil
}

// idleParts warns of loads and restraints that do nothing; see [ltb.Beam.Diagnostics].
func (s Span) idleParts(loads ...Load) []diag.Diagnostic {
	b := ltb.Beam{Length: s.Length, Left: s.Left, Right: s.Right}
	for _, r := range s.Restraints {
		b.Restraints = append(b.Restraints, r.Restraint)
	}
	for _, load := range loads {
		b = b.Plus(1, ltb.Beam{LineLoads: load.LineLoads, PointLoads: load.PointLoads})
	}
	return b.Diagnostics()
}
