package frame

import (
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// Frame is a planar frame with its loads and imperfections, in metres, newtons and radians.
// X runs to the right and Y upward; rotations and couples are positive anticlockwise.
type Frame struct {
	Nodes   []Node
	Members []Member

	NodalLoads []NodalLoad
	LineLoads  []LineLoad
	PointLoads []PointLoad

	// Sway is the initial lean φ of EN 1993-1-1 5.3.2(3)a, in radians: a point at height y
	// starts φ·y to the right of where it is drawn.
	Sway float64
	// SelfWeight loads every member with its own weight, at 7850 kg/m³ of the section as written,
	// in the load case [SelfWeightCase].
	SelfWeight bool
}

// SelfWeightCase names the load case of [Frame.SelfWeight].
const SelfWeightCase = "self_weight"

// Node is a joint, a support or a free end.
type Node struct {
	Name    string
	X, Y    float64
	Support Support
	// Separate says that it is meant to lie on a member, or on another node, without being joined to it.
	// Otherwise that draws a warning, and leaves every verdict undecided.
	Separate bool
}

// Support ties a node to the ground. The zero value leaves it free.
type Support struct {
	// HoldX, HoldY and HoldRotation prevent a movement altogether.
	HoldX, HoldY, HoldRotation bool
	// SpringX and SpringY, in N/m, and SpringRotation, in Nm/rad, resist a movement that is not held.
	SpringX, SpringY, SpringRotation float64
	// Angle turns the support's own X and Y anticlockwise, in radians, as for a roller on a slope.
	Angle float64
}

// Fixed returns a support that neither moves nor turns.
func Fixed() Support { return Support{HoldX: true, HoldY: true, HoldRotation: true} }

// Pinned returns a support that turns but does not move.
func Pinned() Support { return Support{HoldX: true, HoldY: true} }

// Roller returns a support that turns and moves along X.
func Roller() Support { return Support{HoldY: true} }

// Member is a straight, prismatic bar. Its own x runs from Start to End, and its own y points to
// the left of that: upward for a beam drawn to the right, and leftward for a column drawn upward.
type Member struct {
	Name string
	// Start and End name its nodes.
	Start, End string
	// StartJoint and EndJoint connect it to them.
	StartJoint, EndJoint Joint

	Section Section
	// E is Young's modulus in Pa. Zero means 210 GPa.
	E float64
	// Fy is the yield stress in Pa. Only an [Assessment] needs it.
	Fy float64
	// Bow is the height e0 of the initial half-sine bow of EN 1993-1-1 5.3.2(3)b, in metres,
	// along the member's own y.
	Bow float64
	// Curve is its buckling curve in the plane of the frame, from [check.Code.BucklingCurves]. It serves only
	// to warn of too small a Bow. If it is empty, the warning is for a bow below that of any curve.
	Curve check.BucklingCurve

	// TensionOnly makes it a straight rod between hinges, which goes slack in place of taking compression.
	// Its Section needs only A. It takes no bow and no load, and its self-weight goes to its nodes.
	TensionOnly bool
}

// Joint is the connection of a member's end to its node. The zero value is rigid.
type Joint struct {
	// Released lets the end turn against the node.
	Released bool
	// Stiffness, in Nm/rad, resists that turn and makes the joint semi-rigid. It implies Released.
	Stiffness float64
}

// Hinge returns a joint that carries no moment.
func Hinge() Joint { return Joint{Released: true} }

// SemiRigid returns a joint with the given stiffness in Nm/rad. At zero it is a hinge.
func SemiRigid(stiffness float64) Joint { return Joint{Released: true, Stiffness: stiffness} }

// Order is the theory by which a frame is analysed.
type Order int

const (
	// SecondOrder finds equilibrium in the deflected shape, by small-rotation beam-column theory.
	SecondOrder Order = iota
	// FirstOrder finds equilibrium in the initial shape. Axial forces still act on the sway
	// and the bows, as the equivalent forces of EN 1993-1-1 5.3.2(7) do.
	FirstOrder
)

func (o Order) theory() stiffness.Theory {
	return stiffness.Theory{Imperfections: true, Deflections: o == SecondOrder}
}
