package collapse

import (
	"math"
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
	// A member that only tension keeps from buckling takes the mode without it.
	Mode Imperfection = "mode"
	// Sine is a lateral half-sine of the axis over the whole span, with no twist.
	Sine Imperfection = "sine"
)

// Bow is the size of an imperfection: Length in m, plus Share times L. For a mode out of the plane, L is
// the [Member.UnbracedLength]. Otherwise it is the span.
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
func (m Member) UnbracedLength() (longest float64) {
	from := 0.0
	for from < m.Span.Length {
		to := m.Span.Length
		for _, r := range m.Span.Restraints {
			if r.Lateral >= ltb.Rigid && r.Position > from {
				to = min(to, r.Position)
			}
		}
		longest, from = max(longest, to-from), to
	}
	return longest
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
	if m.Imperfection != Sine && first.Mode == ltb.FlexuralY {
		mode, err = w.buckling.Critical(b, ltb.LateralTorsional)
	}
	if b.Axial < 0 && mode.Shape == nil && m.Imperfection != Sine {
		b.Axial = 0
		mode, err = w.buckling.Critical(b, ltb.LateralTorsional)
	}
	if err != nil {
		return 0, err
	}
	if length = b.Length; m.Imperfection == Sine || mode.Shape == nil {
		s.setSine(w.outOfPlane)
	} else {
		s.setMode(w.outOfPlane, lateral, mode.Shape, s.section.flanges[:]...)
		length = m.UnbracedLength()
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
