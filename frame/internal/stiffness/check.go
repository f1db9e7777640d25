package stiffness

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/sparse"
)

// Effect is what a check limits.
type Effect int

// The effects. Stress is limited by the yield stress.
const (
	Stress Effect = iota
	Deflection
	Drift
)

// Group is a set of checks of one kind: the stations of a member, or the nodes of a drift limit, which are one check.
type Group struct {
	Effect Effect
	Name   string
	// First is the number of its first check.
	First int

	Member   int
	Stations []Station
	// Between holds further places, which count only towards the failure of the group as a whole.
	Between  []Station
	Drifts   []sparse.Vector
	Limit    float64
	Absolute bool
}

// Size is the number of checks.
func (g *Group) Size() int { return max(len(g.Stations), 1) }

// Places yields each station with its number, and then the places between them, all numbered g.Size().
func (g *Group) Places(yield func(int, Station) bool) {
	for k, station := range g.Stations {
		if !yield(k, station) {
			return
		}
	}
	for _, place := range g.Between {
		if !yield(g.Size(), place) {
			return
		}
	}
}

// Utilisations sets dst to the demand over the limit, for each check of a group and last for the worst place between them.
func (s *Solver) Utilisations(dst []float64, g *Group) []float64 {
	dst = dst[:g.Size()+1]
	clear(dst)
	for _, drift := range g.Drifts {
		dst[0] = max(dst[0], math.Abs(drift.Dot(s.U))/g.Limit)
	}
	bar, fy := &s.Members[g.Member], s.Properties(s.Values, g.Member)[OfFy]
	element, ends := -1, beamcolumn.Ends{}
	for k, station := range g.Places {
		for _, p := range station.Points {
			if p.Element != element {
				element, ends = p.Element, s.Ends(p.Element)
			}
			switch r := s.Response(p, ends); {
			case g.Effect == Stress:
				dst[k] = max(dst[k], r.Stress/fy)
			case g.Absolute:
				dst[k] = max(dst[k], math.Abs(r.Y*bar.Cos-r.X*bar.Sin)/g.Limit)
			default:
				dst[k] = max(dst[k], math.Abs(r.Deflection)/g.Limit)
			}
		}
	}
	return dst
}

// MostChecks is the most utilisations that any of the groups has.
func MostChecks(groups []Group) (most int) {
	for i := range groups {
		most = max(most, groups[i].Size()+1)
	}
	return most
}
