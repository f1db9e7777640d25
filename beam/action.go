package beam

import (
	"cmp"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// action is a load with its heights measured from the shear centre.
type action struct {
	ltb.Beam
	// moment is the magnitude of the largest moment that it causes.
	moment float64
}

func (s span) action(load Load, selfWeight bool) (action, error) {
	if load.Axial != 0 {
		return action{}, diag.Errorf(diag.ErrUnsupported, "axial force",
			"beam takes no axial force, and %g kN is given: use member for a column or a beam-column", math.Abs(load.Axial)/unit.Kilonewton)
	}
	loaded, err := s.Span().Resolve(s.Section, load)
	if err != nil {
		return action{}, err
	}
	if selfWeight {
		loaded.LineLoads = append(loaded.LineLoads, ltb.LineLoad{Intensity: s.weight(), Height: s.properties.Zc - s.properties.Zs})
	}
	diagram, err := loaded.Diagram()
	if err != nil {
		return action{}, err
	}
	return action{loaded, diagram.MaxMoment()}, nil
}

// weight is the beam's own, in N/m.
func (s span) weight() float64 { return s.properties.Mass * unit.StandardGravity }

func (a action) transverse() bool {
	return slices.ContainsFunc(a.LineLoads, func(l ltb.LineLoad) bool { return l.Intensity != 0 || l.Rise != 0 }) ||
		slices.ContainsFunc(a.PointLoads, func(l ltb.PointLoad) bool { return l.Force != 0 })
}

func (a action) uniform() bool { return !a.transverse() && a.EndMoments[0] == a.EndMoments[1] }

// loading is the beam under one combination of its actions.
type loading struct {
	gammaG, gammaQ float64
	loaded         ltb.Beam
	diagram        ltb.Diagram
	// moment is the magnitude of the largest one. It is zero where the actions cancel,
	// and there is then no resistance.
	moment     float64
	resistance ltb.Resistance
}

// ratio is the largest moment over the characteristic resistance.
func (l loading) ratio() float64 {
	if l.moment == 0 {
		return 0
	}
	return l.moment / l.resistance.Moment
}

func (s span) combine(gammaG, gammaQ float64) (l loading, err error) {
	if err := s.stopped(); err != nil {
		return loading{}, err
	}
	l = loading{gammaG: gammaG, gammaQ: gammaQ, loaded: s.bare.Plus(gammaG, s.permanent.Beam).Plus(gammaQ, s.variable.Beam)}
	if l.diagram, err = l.loaded.Diagram(); err != nil {
		return loading{}, err
	}
	const rounding = 1e-9
	if l.diagram.MaxMoment() <= rounding*(gammaG*s.permanent.moment+gammaQ*s.variable.moment) {
		return l, nil
	}
	l.moment = l.diagram.MaxMoment()
	l.resistance, err = s.resistance(l.loaded, l.diagram)
	return l, err
}

// resistance takes Mcr from the exact formula where there is one, and else from finite elements.
func (s span) resistance(loaded ltb.Beam, diagram ltb.Diagram) (ltb.Resistance, error) {
	if err := plausible.NotNilPointer("curve", s.Curve); err != nil {
		return ltb.Resistance{}, err
	}
	curve := s.Curve
	if curve == nil {
		curve = ltb.EC3General{}
	}
	if !s.uniformMoment() || !s.betweenForks() {
		return loaded.Resistance(curve, s.steel.Fy)
	}
	r, err := curve.Resistance(ltb.Member{Section: s.Section, Fy: s.steel.Fy, E: s.steel.E, G: s.steel.G, Length: s.Length, Diagram: diagram})
	return r, cmp.Or(err, checkResistance(r))
}
