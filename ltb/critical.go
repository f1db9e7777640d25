package ltb

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Mode is a way to buckle.
type Mode int

const (
	// AnyMode asks for whichever comes first.
	AnyMode Mode = iota
	// LateralTorsional is lateral movement with twist. To ask for it is to ask for the first mode out
	// of the plane of bending, which may prove to have only one of the two.
	LateralTorsional
	// FlexuralY is deflection in the plane of bending, about the y axis.
	FlexuralY
	// FlexuralZ is lateral movement with no twist.
	FlexuralZ
	// Torsional is twist about the shear centre.
	Torsional
)

// String names the mode in words.
func (m Mode) String() string {
	if m < AnyMode || m > Torsional {
		return fmt.Sprintf("Mode(%d)", int(m))
	}
	return [...]string{"any", "lateral-torsional", "flexural about y", "flexural about z", "torsional"}[m]
}

// Critical is an elastic buckling mode under axial force and bending together.
type Critical struct {
	// Factor is the multiple of all the loads at which the member buckles.
	// It is +Inf where it never does, as in tension, and there is then no Mode or Shape.
	Factor float64
	Mode   Mode
	// Shape is the mode at the nodes of the last mesh. Its scale and sign mean nothing.
	Shape []ModePoint
}

// ModePoint is a mode at a Position in m. The shear centre moves by Deflection, which is lateral
// unless the mode is [FlexuralY]. Slope and TwistRate are derivatives along the span.
type ModePoint struct{ Position, Deflection, Slope, Twist, TwistRate float64 }

// Critical finds the first buckling mode of a kind, as [Beam.Buckle] does but with the axial force.
// [FlexuralY], [FlexuralZ] and [Torsional] are those of the axial force alone, with all other movement held.
// A section that is no I-section is given by its Properties, of which A, Iy, Zc and Zs count too.
// The axial force does not amplify the moments.
func (b Beam) Critical(mode Mode) (Critical, error) { return new(Workspace).Critical(b, mode) }

// Critical is [Beam.Critical]. The Shape holds until the next call.
func (w *Workspace) Critical(b Beam, mode Mode) (Critical, error) {
	if mode == AnyMode {
		return w.first(b)
	}
	a, err := w.pose(b)
	if err != nil {
		return Critical{}, err
	}
	s := a.elastic
	if err := cmp.Or(within("A", s.A, 1e-8, 100, "m²"), within("Iy", s.Iy, 1e-15, 100, "m⁴"), checkHeight("Zc − Zs", s.Zc-s.Zs)); err != nil {
		return Critical{}, err
	}
	switch mode {
	case LateralTorsional:
	case FlexuralY, FlexuralZ, Torsional:
		if a, err = w.pose(b.asColumn(mode, s)); err != nil {
			return Critical{}, err
		}
		if a.mode = FlexuralZ; mode == Torsional {
			a.mode = Torsional
			holdShearCentre(a.braces)
		}
	default:
		return Critical{}, diag.Errorf(diag.ErrInvalid, "mode", "there is no mode of kind %d", int(mode))
	}
	never := Critical{Factor: math.Inf(1)}
	if a.diagram.MaxMoment()+max(0, b.Axial)*b.Length < leastMoment {
		return never, nil
	}
	if err := w.converge(&a); err != nil {
		return Critical{}, err
	}
	if math.IsInf(a.eigenvalue, 1) {
		return never, nil
	}
	c := Critical{Factor: a.loadFactor(), Mode: mode, Shape: w.modeShape(&a)}
	if mode == LateralTorsional {
		c.Mode = kindOf(c.Shape, math.Sqrt((s.Iy+s.Iz)/s.A))
	}
	return c, nil
}

// first prefers the mode out of the plane where the two tie, as they do in a square tube.
func (w *Workspace) first(b Beam) (Critical, error) {
	const tie = 1e-3 // twice the tolerance of the mesh
	inPlane, err := w.Critical(b, FlexuralY)
	if err != nil {
		return Critical{}, err
	}
	lateral, err := w.Critical(b, LateralTorsional)
	if err != nil || lateral.Factor <= (1+tie)*inPlane.Factor {
		return lateral, err
	}
	return w.Critical(b, FlexuralY)
}

// asColumn returns the member under its axial force alone. To buckle in its plane it is laid on its side.
func (b Beam) asColumn(mode Mode, s elastic) Beam {
	column := Beam{Properties: s.Properties, E: s.e, G: s.g, Length: b.Length, Left: b.Left, Right: b.Right,
		Axial: b.Axial, Restraints: b.Restraints, Elements: b.Elements}
	if mode == FlexuralY {
		column.Properties.Iz, column.Restraints = s.Iy, nil
		for _, end := range [...]*End{&column.Left, &column.Right} {
			if end.LateralBending = 0; end.fixedInPlane() {
				end.LateralBending = Rigid
			}
		}
	}
	return column
}

// holdShearCentre turns each lateral restraint off the shear centre into one against twist.
func holdShearCentre(braces []node) {
	for i := range braces {
		braces[i].add(Restraint{Lateral: Rigid})
		braces[i].height = 0
	}
}

// kindOf names a mode out of the plane. The radius makes a length of its twist.
func kindOf(shape []ModePoint, radius float64) Mode {
	const negligible = 1e-4
	var lateral, twist float64
	for _, p := range shape {
		lateral, twist = max(lateral, math.Abs(p.Deflection)), max(twist, radius*math.Abs(p.Twist))
	}
	switch {
	case twist < negligible*lateral:
		return FlexuralZ
	case lateral < negligible*twist:
		return Torsional
	}
	return LateralTorsional
}
