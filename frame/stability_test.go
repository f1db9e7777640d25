package frame

import (
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
)

func TestEulerLoads(t *testing.T) {
	const length = 5.0
	guided := Support{HoldY: true, HoldRotation: true}
	hinged := bar(length, Fixed(), guided)
	hinged.Members[0].StartJoint, hinged.Members[0].EndJoint = Hinge(), Hinge()
	for name, c := range map[string]struct {
		frame Frame
		kl    float64
	}{
		"cantilever":     {bar(length, Fixed(), Support{}), math.Pi / 2},
		"pinned":         {bar(length, Pinned(), Roller()), math.Pi},
		"hinged":         {hinged, math.Pi},
		"propped":        {bar(length, Fixed(), Roller()), 4.493409457909064},
		"clamped":        {bar(length, Fixed(), guided), 2 * math.Pi},
		"against spring": {bar(length, Pinned(), Support{SpringY: testEI / (length * length * length)}), 1},
	} {
		critical := c.kl * c.kl * testEI / (length * length)
		for _, share := range []float64{1e-9, 0.999, 1.001, 4, 9.5, 1e6} {
			f := pushed(c.frame, share*critical)
			assert.InEpsilon(t, 1/share, criticalFactor(t, f), 1e-8, name)
			_, err := f.Analyse(SecondOrder)
			var buckling *BucklingError
			if share < 1 {
				assert.NoError(t, err, name)
			} else if assert.ErrorAs(t, err, &buckling, name) {
				assert.InEpsilon(t, 1/share, buckling.CriticalFactor, 1e-8, name)
			}
		}
	}
}

func TestFirstModeIsFoundAboveTheCriticalLoad(t *testing.T) {
	f := pushed(bar(3, Fixed(), Support{}), 980665)
	f.Members[0].Section = Section{A: 0.01, Iy: 1e-4 / 12}
	assert.InDelta(t, 0.489, criticalFactor(t, f), 0.0005)
	_, err := f.Analyse(SecondOrder)
	assert.EqualError(t, err, "the frame is loaded past buckling: its critical load factor is 0.4892, and member \"m\" buckles")
}

func TestFirstOrderWarnsWhenItIsNotEnough(t *testing.T) {
	for share, want := range map[float64]string{0.09: "", 0.25: "factor is 4, and below 10", 2: "past buckling, which first-order theory cannot show"} {
		f := pushed(bar(5, Pinned(), Roller()), share*math.Pi*math.Pi*testEI/25)
		f.LineLoads, f.Members[0].Fy = []LineLoad{{Member: "m", Y: -8e3}}, 0
		s := analyse(t, f, FirstOrder)
		if want == "" {
			assert.Empty(t, s.Warnings)
		} else if assert.Len(t, s.Warnings, 1) {
			assert.Contains(t, s.Warnings[0], want)
		}
		middle, err := s.At("m", 2.5)
		require.NoError(t, err)
		assert.InEpsilon(t, 25e3, middle.M, 1e-12)
	}
}

// Two pinned bars of slope s snap through at 2·EA·s³/√27 (von Mises), which the theory cannot see.
func TestShallowArchDrawsAWarning(t *testing.T) {
	const slope = 0.02
	arch := func(share float64) Frame {
		f := bar(5, Pinned(), Support{})
		f.Nodes[1].Y, f.Members[0].EndJoint = 5*slope, Hinge()
		f.Nodes = append(f.Nodes, Node{Name: "c", X: 10, Support: Pinned()})
		f.Members = append(f.Members, Member{Name: "n", Start: "b", End: "c", Section: testSection, Fy: 355e6})
		f.NodalLoads = []NodalLoad{{Case: "P", Node: "b", Y: -share * 2 * testEA * slope * slope * slope / math.Sqrt(27)}}
		return f
	}
	assert.Empty(t, analyse(t, arch(0.3), SecondOrder).Warnings)
	for _, share := range []float64{0.8, 1.2} {
		assert.Contains(t, fmt.Sprint(analyse(t, arch(share), SecondOrder).Warnings), "may snap through")
	}
	a := Assessment{Frame: arch(0.5), Samples: 64, Variables: []Variable{{Name: "P", Dist: dist.NewGumbel(1, 0.3)}}}
	assert.Contains(t, fmt.Sprint(run(t, a).Warnings), "may snap through")

	// A frame that merely sways gets none, though its αcr is about 3.
	assert.Empty(t, analyse(t, standInCase(t, Pinned()), SecondOrder).Warnings)
	a = standIn(t, Pinned())
	a.Samples = 64
	assert.Empty(t, run(t, a).Warnings)
}

func TestAxialLoadsAlongAColumn(t *testing.T) {
	const length = 5.0
	f := bar(length, Fixed(), Support{})
	f.LineLoads = []LineLoad{{Member: "m", X: -1}}
	assert.InEpsilon(t, 7.837347*testEI/(length*length*length), criticalFactor(t, f), 1e-3, "Greenhill's column")

	f.LineLoads, f.PointLoads = nil, []PointLoad{{Member: "m", Position: 2, X: -1}}
	assert.InEpsilon(t, math.Pi*math.Pi*testEI/16, criticalFactor(t, f), 1e-8)

	held := bar(length, Pinned(), Pinned())
	held.LineLoads = []LineLoad{{Member: "m", X: -1}}
	assert.InEpsilon(t, 83.15*testEI/(length*length*length), criticalFactor(t, held), 3e-3, "the mean axial force is zero")
}

func TestNoCompressionNeverBuckles(t *testing.T) {
	sloping := bar(3, Fixed(), Support{})
	sloping.Nodes[1].Y, sloping.LineLoads = 4.1, []LineLoad{{Member: "m", Y: 1e3, Axes: Local}}
	for _, f := range []Frame{bar(5, Fixed(), Fixed()), pushed(bar(5, Fixed(), Support{}), -1e3), sloping} {
		assert.Equal(t, math.Inf(1), criticalFactor(t, f))
	}
}

func dividedCantilever(pieces int, base Support) Frame {
	f := Frame{Nodes: []Node{{Name: "0", Support: base}}, NodalLoads: []NodalLoad{{Node: fmt.Sprint(pieces), Y: 10}}}
	for i := 1; i <= pieces; i++ {
		name := fmt.Sprint(i)
		f.Nodes = append(f.Nodes, Node{Name: name, X: 10 * float64(i) / float64(pieces)})
		f.Members = append(f.Members, Member{Name: name, Start: fmt.Sprint(i - 1), End: name, E: 1e9, Section: Section{A: 1e-4, Iy: 5e-6}})
	}
	return f
}

func TestFinelyDividedCantileverIsStable(t *testing.T) {
	for _, pieces := range []int{100, 2000} {
		s := analyse(t, dividedCantilever(pieces, Fixed()), SecondOrder)
		assert.InEpsilon(t, 2.0/3, s.Nodes[pieces].Y, 1e-6)
		assert.InEpsilon(t, -100, s.Nodes[0].ReactionMoment, 1e-6)
	}
}

// With a rigid beam and columns that do not shorten, each takes half the load with both ends clamped.
func TestVeryStiffBeamIsStable(t *testing.T) {
	column := Member{Section: Section{A: 10, Iy: 5e-5}}
	for _, stiffer := range []float64{1e6, 1e9, 1e12} {
		f, err := Grid{Bays: []float64{6}, Storeys: []float64{4}, Base: Fixed(), Column: column, Beam: Member{Section: testSection, E: 210e9 * stiffer}}.Frame()
		require.NoError(t, err)
		f.NodalLoads = []NodalLoad{{Node: GridNode(1, 1), X: 1e3}}
		s, err := f.Analyse(FirstOrder)
		if stiffer > 1e9 && err != nil {
			assert.ErrorIs(t, err, errIllConditioned)
			continue
		}
		require.NoError(t, err)
		assert.InEpsilon(t, 1e3*64/(24*testEI), s.Nodes[2].X, 1e-5)
	}
}

func TestMechanismsNameAFreeNode(t *testing.T) {
	portal, err := Grid{
		Bays: []float64{6}, Storeys: []float64{4}, Base: Pinned(),
		Column: Member{Section: testSection}, Beam: Member{Section: testSection, StartJoint: Hinge(), EndJoint: Hinge()},
	}.Frame()
	require.NoError(t, err)
	stray := bar(5, Fixed(), Support{})
	stray.Nodes = append(stray.Nodes, Node{Name: "stray", X: 9, Support: Roller()})
	inLine := dividedCantilever(2, Pinned())
	inLine.Nodes[1].Y, inLine.Nodes[2].Y, inLine.Nodes[2].Support, inLine.Members[0].EndJoint = 0.7/3, 1.4/3, Pinned(), Hinge()
	twisted := truss(2)
	twisted.NodalLoads[0].Moment = 1
	open := truss(300)
	open.Members = append(open.Members[:600], open.Members[601:]...)
	for name, c := range map[string]struct {
		frame Frame
		want  MechanismError
	}{
		"on rollers":       {bar(5, Roller(), Roller()), MechanismError{"a", "move along X"}},
		"one pin":          {dividedCantilever(1000, Pinned()), MechanismError{"1000", "move along Y"}},
		"four hinges":      {portal, MechanismError{"N1.1", "move along X"}},
		"stray node":       {stray, MechanismError{"stray", "move along X"}},
		"hinges in a line": {inLine, MechanismError{"1", "move along Y"}},
		"couple on a pin":  {twisted, MechanismError{"n2", "rotate"}},
		"missing bar":      {open, MechanismError{"n300", "move along Y"}},
	} {
		_, err := c.frame.Analyse(FirstOrder)
		var mechanism *MechanismError
		if assert.ErrorAs(t, err, &mechanism, name) {
			assert.Equal(t, c.want, *mechanism, name)
		}
	}
}
