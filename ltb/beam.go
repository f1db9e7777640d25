package ltb

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
)

// Beam is one span with its loads and restraints. Its zero ends are forks.
// It takes up to 1000 loads of each kind and 200 restraints.
type Beam struct {
	Section sections.Section
	// Properties, if set, replaces all the properties computed from Section, say by published
	// ones. [Beam.Buckle] reads only Iz, It, Iw and Zj, and then needs no Section.
	Properties sections.Properties
	// E and G are the moduli in Pa. A zero E is 210 GPa, and a zero G is 81/210 of E.
	E, G float64
	// Length is the span in m.
	Length      float64
	Left, Right End

	// EndMoments are the bending moments applied at the left and right ends, in N·m.
	// Both are positive when they sag, so equal values give uniform moment.
	EndMoments [2]float64
	PointLoads []PointLoad
	LineLoads  []LineLoad
	Couples    []Couple
	// Axial is a force along the centroid in N, positive in compression. Only [Beam.Critical] takes one.
	Axial float64

	// Restraints hold the beam out of its plane. They carry no vertical load.
	Restraints []Restraint
	// Elements is the least number of elements in the first mesh, up to 200. Zero means 12.
	// The mesh is then refined until Mcr settles, so there is seldom a reason to set it.
	Elements int
}

// Support is the way that an end of a beam is held.
type Support int

const (
	// Fork holds an end against deflection, lateral movement and twist.
	// It may rotate about both axes, and warp.
	Fork Support = iota
	// FixedInPlane is a fork that also stops rotation in the plane of bending.
	FixedInPlane
	// BuiltIn stops every rotation and warping too, as at the root of a cantilever.
	BuiltIn
	// Free holds nothing, as at the tip of a cantilever. A [Restraint] there braces it.
	Free
)

// Rigid is the stiffness of a restraint that does not give at all. +Inf means the same.
const Rigid = math.MaxFloat64

// End is a support, with any fixity that it has beyond its kind.
type End struct {
	Support Support
	// LateralBending is the stiffness against rotation about the weak axis, in N·m/rad, or [Rigid].
	LateralBending float64
	// Warping is the stiffness against warping, in N·m³, or [Rigid].
	Warping float64
}

func (e End) fixedInPlane() bool { return e.Support == FixedInPlane || e.Support == BuiltIn }

// PointLoad is a downward Force in N, at a Position and a Height above the shear centre in m.
type PointLoad struct{ Position, Force, Height float64 }

// LineLoad is a downward distributed load.
type LineLoad struct {
	// Intensity is the load at From, in N/m. It grows linearly by Rise on the way to To.
	Intensity, Rise float64
	// From and To are its ends in m. Both zero means the whole span.
	From, To float64
	// Height is measured above the shear centre, in m.
	Height float64
}

func (l LineLoad) extent(length float64) (from, to float64) {
	if l.From == 0 && l.To == 0 {
		return 0, length
	}
	return onSpan(l.From, length), onSpan(l.To, length)
}

// Couple is a clockwise Moment in N·m at a Position inside the span, in m.
// The bending moment rises by Moment from its left to its right.
type Couple struct{ Position, Moment float64 }

// Restraint is a brace at one cross-section. Restraints that lie within 1/2000 of the span of
// each other, or of an end, act as one: a real pair so close does not clamp the beam.
// Two rigid ones a little further apart do clamp it here, so give such a pair its real stiffness.
type Restraint struct {
	// Position is in m. Height, where the lateral restraint acts, is in m above the shear centre.
	Position, Height float64
	// Lateral is the stiffness against lateral movement, in N/m, or [Rigid].
	Lateral float64
	// Twist is the stiffness against twist, in N·m/rad, or [Rigid].
	Twist float64
}

// ForkAt returns the restraint that stops both lateral movement and twist at a position in m.
func ForkAt(position float64) Restraint {
	return Restraint{Position: position, Lateral: Rigid, Twist: Rigid}
}

const (
	maxLoads      = 1000
	maxRestraints = 200
	maxElements   = 200
	largestLoad   = 1e15
	// rounding is the share of the span by which a computed position may miss an end.
	rounding = 1e-9
)

// onSpan moves a position that misses an end by rounding onto that end.
func onSpan(position, length float64) float64 {
	switch {
	case math.Abs(position) <= rounding*length:
		return 0
	case math.Abs(position-length) <= rounding*length:
		return length
	}
	return position
}

func (b Beam) checkPosition(name string, position float64) error {
	return inMetres(name, onSpan(position, b.Length), 0, b.Length)
}

func checkLoad(name string, value float64, symbol string) error {
	return within(name, value, -largestLoad, largestLoad, symbol)
}

func checkStiffness(name string, stiffness float64) error {
	if stiffness >= 0 {
		return nil
	}
	return diag.Errorf(diag.ErrInvalid, name+" stiffness", "the %s stiffness is %g, but must be zero or more", name, stiffness)
}

// checkEach names the first item of a list that fails its check.
func checkEach[T any](kind string, items []T, limit int, check func(T) error) error {
	if len(items) > limit {
		return diag.Errorf(diag.ErrInvalid, kind, "there are %d %ss, but the limit is %d", len(items), kind, limit)
	}
	for i, item := range items {
		if err := check(item); err != nil {
			return fmt.Errorf("%s %d: %w", kind, i+1, err)
		}
	}
	return nil
}

// checkInPlane checks all that the moment diagram depends on.
func (b Beam) checkInPlane() error {
	if err := cmp.Or(
		checkLength(b.Length),
		checkEnd("left", b.Left, b.EndMoments[0]),
		checkEnd("right", b.Right, b.EndMoments[1]),
		checkEach("point load", b.PointLoads, maxLoads, b.checkPointLoad),
		checkEach("line load", b.LineLoads, maxLoads, b.checkLineLoad),
		checkEach("couple", b.Couples, maxLoads, b.checkCouple),
		checkLoad("the axial force", b.Axial, "N"),
	); err != nil {
		return err
	}
	if b.Left.Support == Free && !b.Right.fixedInPlane() || b.Right.Support == Free && !b.Left.fixedInPlane() {
		return diag.Errorf(diag.ErrInvalid, "supports", "the beam is a mechanism: one end is free, and the other is not fixed in the plane of bending")
	}
	return nil
}

func checkEnd(side string, end End, moment float64) error {
	err := cmp.Or(
		checkStiffness("lateral bending", end.LateralBending),
		checkStiffness("warping", end.Warping),
		checkLoad("the moment", moment, "N·m"),
	)
	switch {
	case err != nil:
		return fmt.Errorf("%s end: %w", side, err)
	case end.Support < Fork || end.Support > Free:
		return diag.Errorf(diag.ErrInvalid, "support", "%s end: there is no support of kind %d", side, end.Support)
	case end.fixedInPlane() && moment != 0:
		return diag.Errorf(diag.ErrInvalid, "moment", "%s end: it is fixed in the plane of bending, so the moment of %g N·m would not reach the beam", side, moment)
	}
	return nil
}

func (b Beam) checkPointLoad(l PointLoad) error {
	return cmp.Or(b.checkPosition("the position", l.Position), checkLoad("the force", l.Force, "N"), checkHeight("the height", l.Height))
}

func (b Beam) checkLineLoad(l LineLoad) error {
	if err := cmp.Or(
		b.checkPosition("the start", l.From),
		b.checkPosition("the end", l.To),
		checkLoad("the intensity", l.Intensity, "N/m"),
		checkLoad("the rise", l.Rise, "N/m"),
		checkHeight("the height", l.Height),
	); err != nil {
		return err
	}
	if from, to := l.extent(b.Length); to-from <= rounding*b.Length {
		return diag.Errorf(diag.ErrInvalid, "line load", "it runs from %g m to %g m, but must end after it starts", l.From, l.To)
	}
	return nil
}

func (b Beam) checkCouple(c Couple) error {
	if at := onSpan(c.Position, b.Length); at == 0 || at == b.Length {
		return diag.Errorf(diag.ErrInvalid, "position", "it is at %g m, on an end: give it as an end moment", c.Position)
	}
	return cmp.Or(b.checkPosition("the position", c.Position), checkLoad("the moment", c.Moment, "N·m"))
}

func (b Beam) checkRestraint(r Restraint) error {
	return cmp.Or(
		b.checkPosition("the position", r.Position),
		checkHeight("the height", r.Height),
		checkStiffness("lateral", r.Lateral),
		checkStiffness("twist", r.Twist),
	)
}
