package plots

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/unit"
)

// FrameEffect is the response that an anthill shows.
type FrameEffect int

// The effects, which are the fields N, V, M and Stress of [frame.Response].
const (
	AxialForce FrameEffect = iota
	ShearForce
	BendingMoment
	Stress
)

// effectStyle says how an effect is read, named and drawn.
type effectStyle struct {
	name, unit         string
	positive, negative string
	// value is in the unit.
	value func(frame.Response) float64
	// side is 1 to draw positive values along the member's own y, and -1 against it.
	side vg.Length
}

var effectStyles = map[FrameEffect]effectStyle{
	AxialForce: {"Axial force N", "kN", "tension", "compression", func(r frame.Response) float64 { return r.N / unit.Kilonewton }, -1},
	ShearForce: {"Shear force V", "kN", "positive", "negative", func(r frame.Response) float64 { return r.V / unit.Kilonewton }, 1},
	BendingMoment: {"Bending moment M, drawn on the side in tension,", "kNm", "positive", "negative",
		func(r frame.Response) float64 { return r.M / unit.KilonewtonMeter }, -1},
	Stress: {"Stress |N|/A + |M|/W", "MPa", "", "", func(r frame.Response) float64 { return r.Stress / unit.Megapascal }, 1},
}

// FrameAnthills returns frames with a dot for every sample at every station of every member
// (Marek and Křivý, figures 2 and 6). Up to four designs stand side by side, to one scale.
func FrameAnthills(effect FrameEffect, designs ...FrameDesign) Figure {
	style, known := effectStyles[effect]
	if !known {
		return Figure{err: fmt.Errorf("there is no effect %d", effect)}
	}
	sketches, depth, err := newSketches(designs)
	if err != nil {
		return Figure{err: err}
	}
	largest, fewest, err := style.survey(designs)
	if err != nil {
		return Figure{err: err}
	}
	perUnit := depth / vg.Length(largest)
	panels := make([]block, len(sketches))
	for i, s := range sketches {
		diagrams := make([]diagram, len(s.members))
		for j, m := range s.members {
			diagrams[j] = style.diagram(m, s.design.Anthills[j], perUnit)
		}
		panels[i] = s.block(depth, diagrams)
	}
	ruler := roundDown(float64(min(depth, sampleWidth) / perUnit))
	return Figure{
		body: func() (block, error) { return row(8, panels...), nil },
		keys: []key{
			swatch(style.positive, palette[0]), swatch(style.negative, palette[1]),
			rulerKey(perUnit*vg.Length(ruler), number(ruler, 1)+" "+style.unit),
		},
		remarks: []string{fmt.Sprintf("%s in each of %d samples that have an equilibrium. Each number is the member's extreme among them, in %s.",
			style.name, fewest, style.unit)},
	}
}

// survey checks the anthills, and returns their largest value and their least number of samples.
func (e effectStyle) survey(designs []FrameDesign) (largest float64, fewest int, err error) {
	largest, fewest = 1e-3, math.MaxInt // rounding errors alone are not magnified into a diagram
	for _, design := range designs {
		if !slices.EqualFunc(design.Anthills, design.Frame.Members, func(a frame.Anthill, m frame.Member) bool { return a.Member == m.Name }) {
			return 0, 0, fmt.Errorf("the %d anthills are not those of this frame of %d members", len(design.Anthills), len(design.Frame.Members))
		}
		for _, anthill := range design.Anthills {
			largest, fewest = max(largest, math.Abs(e.extreme(anthill))), min(fewest, len(anthill.Samples))
			if !numeric.Finite(largest) {
				return 0, 0, fmt.Errorf("the anthill of member %.40q holds a value that is not finite", anthill.Member)
			}
		}
	}
	return largest, fewest, nil
}

// extreme returns the value of the greatest size, or a NaN if there is one.
func (e effectStyle) extreme(anthill frame.Anthill) (extreme float64) {
	for _, sample := range anthill.Samples {
		for _, response := range sample {
			if value := e.value(response); math.Abs(value) > math.Abs(extreme) || math.IsNaN(value) {
				extreme = value
			}
		}
	}
	return extreme
}

func (e effectStyle) diagram(m pageMember, anthill frame.Anthill, perUnit vg.Length) diagram {
	const cell = 0.8 // dots closer than this look like one
	var (
		positive, negative []vg.Point
		low, high          vg.Length // the reach of the dots behind the label
	)
	taken := map[[2]int]bool{}
	for _, sample := range anthill.Samples {
		for _, response := range sample {
			value := e.value(response)
			offset := e.side * perUnit * vg.Length(value)
			if math.Abs(response.Position/m.length-0.5)*float64(m.pageLength()) < labelRoom/4 {
				low, high = min(low, offset), max(high, offset)
			}
			p := m.at(response.Position, offset)
			if place := [2]int{int(p.X / cell), int(p.Y / cell)}; !taken[place] {
				if taken[place] = true; value >= 0 {
					positive = append(positive, p)
				} else {
					negative = append(negative, p)
				}
			}
		}
	}
	d := diagram{labelOffset: low - 7, paint: func(c draw.Canvas) {
		paintCloud(dataArea{Canvas: c}, palette[0], positive)
		paintCloud(dataArea{Canvas: c}, palette[1], negative)
	}}
	if high < -low {
		d.labelOffset = high + 7
	}
	if extreme := e.extreme(anthill); math.Abs(extreme)*float64(perUnit) > 1e-3 {
		d.label = number(extreme, 3)
	}
	return d
}

// roundDown returns the greatest of 1, 2 and 5 times a power of ten that does not exceed x.
func roundDown(x float64) float64 {
	power := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{5, 2} {
		if step*power <= x {
			return step * power
		}
	}
	return power
}
