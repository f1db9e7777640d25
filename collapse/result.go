package collapse

import "github.com/steelrel/steelrel/ltb"

// Result is a member at collapse.
type Result struct {
	// LoadFactor is the multiple of all the loads at which it collapses.
	LoadFactor float64
	EndedBy    Ending
	// CriticalFactor and CriticalMode are those of [ltb.Beam.Critical], for the straight elastic member
	// with no deflection before it buckles. The factor is +Inf where it never does.
	CriticalFactor float64
	CriticalMode   ltb.Mode
	// Bow is the size of the imperfection in m, and ResidualStress σr in Pa.
	Bow, ResidualStress float64
	// Path has a point for each step, from no load to collapse.
	Path []Point
	// Shape and Yield run along the span at collapse.
	Shape []Station
	Yield []Yield
}

// Ending is what counted as collapse.
type Ending string

const (
	// Peak is a greatest load on the path.
	Peak Ending = "peak"
	// LossOfStability is a bifurcation. A slender member that is still elastic ends where the
	// straight one would buckle, though the theory would let it carry a little more.
	LossOfStability Ending = "loss of stability"
	// TwistLimit is a twist of 0.5 rad.
	TwistLimit Ending = "twist limit"
	// StrainLimit is 15 times the yield strain, averaged over a length of one section depth.
	StrainLimit Ending = "strain limit"
)

// Displacement is the movement of the shear centre under load, without the imperfection.
// Lateral and Vertical are in m, the latter downward, and Twist is in rad.
type Displacement struct{ Lateral, Vertical, Twist float64 }

// Point is a load factor, with each displacement where it is largest along the span.
type Point struct {
	LoadFactor float64
	Displacement
}

// Station is the displacement at a Position in m.
type Station struct {
	Position float64
	Displacement
}

// Yield is the Share of the cross-section's area that has yielded, at a Position in m.
type Yield struct{ Position, Share float64 }
