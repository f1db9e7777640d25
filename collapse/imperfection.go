package collapse

import (
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/cubic"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// Imperfection is the shape of the member before it is loaded. Empty means [Mode].
type Imperfection string

const (
	// Mode is the first elastic buckling mode, scaled so that the flange that moves furthest is out by e0.
	// Where that mode is in the plane of bending, the first one out of the plane is tried too, and the lower load counts.
	// So is the mode between the springs of a member that has some, with a bow in proportion to its length.
	// A member that only tension keeps from buckling takes the mode without it.
	Mode Imperfection = "mode"
	// Sine is a lateral half-sine of the axis over the whole span, with no twist.
	Sine Imperfection = "sine"
)

// Bow is the size of an imperfection: Length in m, plus Share times L. For a mode out of the plane, L is
// the [Member.UnbracedLength]. Springs, and restraints that leave the twist free, count there only as far
// as they shorten the half-wave of the flange that buckles. Otherwise L is the span.
type Bow struct{ Length, Share float64 }

// nominalBow is the tolerance of straightness on which the European buckling curves rest.
var nominalBow = Bow{Share: 1.0 / 1000}

// ParseBow reads a bow such as "L/1000" or "6mm".
func ParseBow(text string) (Bow, error) {
	before, after, isShare := strings.Cut(text, "/")
	switch before = strings.TrimSpace(before); {
	case before == "0" && !isShare:
		return Bow{}, nil
	case !isShare:
		length, err := unit.Length.Parse(text)
		return Bow{Length: length}, err
	}
	divisor, err := strconv.ParseFloat(strings.TrimSpace(after), 64)
	if !strings.EqualFold(before, "L") || err != nil || !(divisor > 0) {
		return Bow{}, diag.Errorf(diag.ErrInvalid, "bow", "cannot read the bow %.40q: write it as L/1000 or 6mm", text)
	}
	return Bow{Share: 1 / divisor}, nil
}

func (b *Bow) over(length float64) float64 {
	if b == nil {
		b = &nominalBow
	}
	return b.Length + b.Share*length
}

func (b *Bow) validate(name string, span float64) error {
	// Twice the largest equivalent bow of EN 1993-1-1. Beyond it the member is an arch.
	const most = 1.0 / 50
	if size := b.over(span); span > 0 && span < math.Inf(1) && !(math.Abs(size) <= most*span) {
		return diag.Errorf(diag.ErrInvalid, name, "the %s is %.4g mm, but must be no more than L/50, which is %.4g mm", name, size/unit.Millimeter, most*span/unit.Millimeter)
	}
	return nil
}

// UnbracedLength returns the longest distance between the ends and the rigid lateral restraints, in m.
func (m Member) UnbracedLength() float64 { return m.between(ltb.Rigid, 0) }

// between returns the longest distance between the ends and the restraints that are at least so stiff.
func (m *Member) between(lateral, twist float64) (longest float64) {
	from := 0.0
	for from < m.Span.Length {
		to := m.Span.Length
		for _, r := range m.Span.Restraints {
			if r.Lateral >= lateral && r.Twist >= twist && r.Position > from {
				to = min(to, r.Position)
			}
		}
		longest, from = max(longest, to-from), to
	}
	return longest
}

// anySpring is the least stiffness that there is.
const anySpring = math.SmallestNonzeroFloat64

// bowLength returns the L of a mode's bow. Purlins on the flange in tension leave the other one its whole bow.
func (w *Workspace) bowLength(m *Member, mode []ltb.ModePoint) float64 {
	return min(m.between(ltb.Rigid, ltb.Rigid), max(m.between(anySpring, 0), w.path.structure.halfWave(mode)))
}

// halfWave returns the longest stretch over which the flange that moves furthest in a mode stays on one side.
func (s *structure) halfWave(mode []ltb.ModePoint) (longest float64) {
	var height, furthest, from, before float64
	for _, flange := range s.section.flanges {
		for _, at := range mode {
			if out := math.Abs(at.Deflection + flange*at.Twist); out > furthest {
				height, furthest = flange, out
			}
		}
	}
	for i, at := range mode {
		out := at.Deflection + height*at.Twist
		if i > 0 && (out < 0) != (before < 0) {
			zero := at.Position - (at.Position-mode[i-1].Position)*out/(out-before)
			longest, from = max(longest, zero-from), zero
		}
		before = out
	}
	return max(longest, mode[len(mode)-1].Position-from)
}

// setBracedMode sets the mode that the member would have if its springs were rigid, and returns the L of its bow, or zero if there is none.
// Without it, a spring just too soft to force that mode would give a higher load than a rigid restraint.
func (w *Workspace) setBracedMode(m *Member, b ltb.Beam) (length float64, err error) {
	w.restraints = append(w.restraints[:0], b.Restraints...)
	for i := range w.restraints {
		for _, stiffness := range [...]*float64{&w.restraints[i].Lateral, &w.restraints[i].Twist} {
			if *stiffness > 0 {
				*stiffness = max(*stiffness, ltb.Rigid)
			}
		}
	}
	if slices.Equal(w.restraints, b.Restraints) {
		return 0, nil
	}
	b.Restraints = w.restraints
	mode, err := w.lateralMode(b)
	if err != nil || mode.Shape == nil {
		return 0, err
	}
	s := &w.path.structure
	clear(w.outOfPlane)
	s.setMode(w.outOfPlane, lateral, mode.Shape, s.section.flanges[:]...)
	return w.bowLength(m, mode.Shape), nil
}

// lateralMode returns the first mode out of the plane, without a tension that prevents it.
func (w *Workspace) lateralMode(b ltb.Beam) (ltb.Critical, error) {
	mode, err := w.buckling.Critical(b, ltb.LateralTorsional)
	if err == nil && b.Axial < 0 && mode.Shape == nil {
		b.Axial = 0
		return w.buckling.Critical(b, ltb.LateralTorsional)
	}
	return mode, err
}

// setMode writes a mode into a field of a shape, and into its twist, and scales it
// so that the furthest of the given heights is out by one.
func (s *structure) setMode(shape []float64, field int, mode []ltb.ModePoint, heights ...float64) {
	for i := range s.nodes {
		x, at := s.nodes[i].x, shape[i*stride:]
		k := sort.Search(len(mode)-2, func(k int) bool { return x < mode[k+1].Position })
		left, right := &mode[k], &mode[k+1]
		h := right.Position - left.Position
		value, slope, _ := cubic.At((x-left.Position)/h, h)
		deflection, phi := [4]float64{left.Deflection, left.Slope, right.Deflection, right.Slope}, [4]float64{left.Twist, left.TwistRate, right.Twist, right.TwistRate}
		at[field], at[field+1], at[twist], at[twist+1] = value.Of(&deflection), slope.Of(&deflection), value.Of(&phi), slope.Of(&phi)
	}
	furthest := 0.0
	for _, height := range heights {
		if out := s.largest(shape, field, height); math.Abs(out) > math.Abs(furthest) {
			furthest = out
		}
	}
	floats.Scale(1/furthest, shape)
}

func (s *structure) setSine(shape []float64) {
	wave := math.Pi / s.nodes[len(s.nodes)-1].x
	for i := range s.nodes {
		sin, cos := math.Sincos(wave * s.nodes[i].x)
		shape[i*stride+lateral], shape[i*stride+lateral+1] = sin, wave*cos
	}
}

// imperfections sets the unit shapes out of the plane and in it, and returns the length to which the first is referred.
func (w *Workspace) imperfections(m *Member, b ltb.Beam, first ltb.Critical) (length float64, err error) {
	s := &w.path.structure
	w.outOfPlane, w.inPlane = zeroed(w.outOfPlane, s.size()), zeroed(w.inPlane, s.size())
	mode := first
	if m.Imperfection != Sine && (first.Mode == ltb.FlexuralY || first.Shape == nil) {
		mode, err = w.lateralMode(b)
	}
	if err != nil {
		return 0, err
	}
	if length = b.Length; m.Imperfection == Sine || mode.Shape == nil {
		s.setSine(w.outOfPlane)
	} else {
		s.setMode(w.outOfPlane, lateral, mode.Shape, s.section.flanges[:]...)
		length = w.bowLength(m, mode.Shape)
	}
	if m.InPlaneBow != nil || first.Mode == ltb.FlexuralY {
		b.Axial = 1
		if mode, err = w.buckling.Critical(b, ltb.FlexuralY); err != nil {
			return 0, err
		}
		s.setMode(w.inPlane, vertical, mode.Shape, 0)
	}
	return length, nil
}
