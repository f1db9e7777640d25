package frame

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// Response is the state of a member's cross-section. Displacements are measured from the imperfect shape.
type Response struct {
	// Position is the distance from the member's start, in metres.
	Position float64
	// N is the axial force in N, positive in tension.
	N float64
	// V is the shear force dM/dx in N, square to the deflected axis.
	V float64
	// M is the bending moment in Nm, positive when it stretches the side of negative own y:
	// sagging, for a beam drawn to the right.
	M float64
	// Stress is |N|/A + |M|/WelY in Pa (Marek and Křivý, eq. 2). It is NaN for a section without WelY.
	Stress float64
	// Deflection is measured along the member's own y, from the line between its displaced ends.
	Deflection float64
	// X and Y are the displacement in the frame's axes, and Rotation is anticlockwise.
	X, Y, Rotation float64
}

// searchedDivisions finds a smooth peak to about five figures.
const searchedDivisions = 200

// Extremes holds, for each effect, the response where that effect is greatest in size along a member.
// The greatest moment is M.M, at M.Position.
type Extremes struct{ N, V, M, Stress, Deflection Response }

// Extremes searches the named member at 200 even steps, on both sides of each point load, and
// more finely under a short line load.
func (s *Solution) Extremes(member string) (Extremes, error) {
	i, err := s.member(member)
	if err != nil {
		return Extremes{}, err
	}
	return s.extremes(i), nil
}

func (s *Solution) extremes(i int) Extremes {
	ends := s.solver.Stations(i, 2)
	responses := along(s.solver, slices.Concat(ends, s.solver.BetweenStations(i, ends, searchedDivisions)))
	greatest := func(effect func(Response) float64) Response {
		best := responses[0]
		for _, r := range responses {
			if math.Abs(effect(r)) > math.Abs(effect(best)) {
				best = r
			}
		}
		return best
	}
	return Extremes{
		N:          greatest(func(r Response) float64 { return r.N }),
		V:          greatest(func(r Response) float64 { return r.V }),
		M:          greatest(func(r Response) float64 { return r.M }),
		Stress:     greatest(func(r Response) float64 { return r.Stress }),
		Deflection: greatest(func(r Response) float64 { return r.Deflection }),
	}
}

func (s *Solution) member(name string) (int, error) {
	if s == nil || s.solver == nil {
		return 0, errNoSolution
	}
	return s.structure.memberNames.find(name)
}

// At returns the response at a distance from the start of the named member. Where a point load
// makes it jump, it is the response just past the load, or at the member's end just short of it.
func (s *Solution) At(member string, position float64) (Response, error) {
	i, err := s.member(member)
	if err != nil {
		return Response{}, err
	}
	share, err := shareOf(&s.solver.Members[i], position)
	if err != nil {
		return Response{}, err
	}
	p := s.solver.PointAt(i, share, stiffness.Inside(share))
	return Response(s.solver.Response(p, s.solver.Ends(p.Element))), nil
}

// Along returns the response of the named member at evenly spaced stations from start to end
// (11 if stations is zero), and on both sides of each point load, in order.
func (s *Solution) Along(member string, stations int) ([]Response, error) {
	i, err := s.member(member)
	if err != nil {
		return nil, err
	}
	if stations, err = stationCount(stations); err != nil {
		return nil, err
	}
	return along(s.solver, s.solver.Stations(i, stations)), nil
}

const (
	defaultStations = 11
	maxStations     = 1001
	// checkedDivisions is how finely an assessment looks for a peak between its stations. A parabola or
	// a half-sine over the member then peaks less than 0.1 % above the nearest place that is checked.
	checkedDivisions = 40
)

func stationCount(stations int) (int, error) {
	if stations == 0 {
		return defaultStations, nil
	}
	if stations < 2 || stations > maxStations {
		return 0, invalid("stations", "the number of stations is %d, but must be from 2 to %d", stations, maxStations)
	}
	return stations, nil
}

func along(s *stiffness.Solver, stations []stiffness.Station) []Response {
	responses := make([]Response, 0, len(stations))
	for _, station := range stations {
		for _, p := range station.Points {
			responses = append(responses, Response(s.Response(p, s.Ends(p.Element))))
		}
	}
	return responses
}
