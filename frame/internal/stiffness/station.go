package stiffness

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
)

// Point is a place in an element.
type Point struct {
	Element int
	Xi      float64
	Side    beamcolumn.Side
}

// Station is a place in a member. It has two points where a force or a couple acts, one on each side.
type Station struct {
	Share  float64
	Points []Point
}

// PointAt finds the place just before or just after a share of a member's length.
func (m *Mesh) PointAt(member int, share float64, at beamcolumn.Side) Point {
	first, last := m.firstElement[member], m.firstElement[member+1]-1
	i := first + sort.Search(last-first, func(k int) bool {
		if at == beamcolumn.After {
			return m.Elements[first+k].To > share+beamcolumn.SamePlace
		}
		return m.Elements[first+k].To >= share-beamcolumn.SamePlace
	})
	e := &m.Elements[i]
	return Point{i, min(max((share-e.From)/(e.To-e.From), 0), 1), at}
}

// Inside returns the side of a place that is sure to be within the member.
func Inside(share float64) beamcolumn.Side { return share < 1 }

// Stations returns count evenly spaced stations, and one more at each point load between them,
// since that is where the moment peaks.
func (m *Mesh) Stations(member, count int) []Station {
	var loaded []float64
	for _, load := range m.Members[member].Loads {
		if load.Concentrated() && load.From > 0 && load.From < 1 {
			loaded = append(loaded, load.From)
		}
	}
	shares := slices.Clone(loaded)
	for k := range count {
		shares = append(shares, float64(k)/float64(count-1))
	}
	slices.Sort(shares)
	var stations []Station
	for _, share := range shares {
		if len(stations) > 0 && share-stations[len(stations)-1].Share < beamcolumn.SamePlace {
			continue
		}
		points := []Point{m.PointAt(member, share, Inside(share))}
		if slices.ContainsFunc(loaded, func(at float64) bool { return math.Abs(at-share) < beamcolumn.SamePlace }) {
			points = []Point{m.PointAt(member, share, beamcolumn.Before), points[0]}
		}
		stations = append(stations, Station{share, points})
	}
	return stations
}

// BetweenStations returns the further places at which to look for a peak: they cut the member into
// the given number of divisions, and each short line load, under which the moment turns sharply, into a fifth as many.
func (m *Mesh) BetweenStations(member int, stations []Station, divisions int) []Station {
	var shares []float64
	divide := func(from, to float64, count int) {
		for k := 0; k <= count; k++ {
			shares = append(shares, Between(from, to, float64(k)/float64(count)))
		}
	}
	divide(0, 1, divisions)
	for _, load := range m.Members[member].Loads {
		if !load.Concentrated() && load.To-load.From < 0.2 {
			divide(load.From, load.To, divisions/5)
		}
	}
	slices.Sort(shares)
	var places []Station
	for _, share := range slices.CompactFunc(shares, func(a, b float64) bool { return math.Abs(a-b) < beamcolumn.SamePlace }) {
		next, _ := slices.BinarySearchFunc(stations, share-beamcolumn.SamePlace, func(s Station, at float64) int { return cmp.Compare(s.Share, at) })
		if stations[next].Share > share+beamcolumn.SamePlace {
			places = append(places, Station{share, []Point{m.PointAt(member, share, beamcolumn.After)}})
		}
	}
	return places
}
