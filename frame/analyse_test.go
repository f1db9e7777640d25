package frame

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/unit"
)

const testEI, testEA = 210e9 * 5e-5, 210e9 * 5e-3

var testSection = Section{A: 5e-3, Iy: 5e-5, WelY: 5e-4}

// bar is one member "m" from node "a" to node "b", along X.
func bar(length float64, a, b Support) Frame {
	return Frame{
		Nodes:   []Node{{Name: "a", Support: a}, {Name: "b", X: length, Support: b}},
		Members: []Member{{Name: "m", Start: "a", End: "b", Section: testSection, Fy: 355e6}},
	}
}

func pushed(f Frame, force float64) Frame {
	f.NodalLoads = append(f.NodalLoads, NodalLoad{Case: "push", Node: "b", X: -force})
	return f
}

// The table gives three figures, and is up to one unit from the closed forms in the last.
func TestAISCSecondOrderBenchmarks(t *testing.T) {
	const inch = unit.Inch
	build := func(a, b Support, kips float64) Frame {
		f := pushed(bar(336*inch, a, b), kips*unit.Kip)
		f.Members[0].E, f.Members[0].Section = 29000*unit.Ksi, Section{A: 14.1 * inch * inch, Iy: 484 * inch * inch * inch * inch}
		return f
	}
	for _, row := range [][3]float64{{0, 235, 0.197}, {150, 269, 0.224}, {300, 313, 0.261}, {450, 375, 0.311}} {
		f := build(Pinned(), Roller(), row[0])
		f.LineLoads = []LineLoad{{Member: "m", Y: -0.2 * unit.Kip / unit.Foot}}
		r := at(t, analyse(t, f, SecondOrder), "m", 168*inch)
		assert.InDelta(t, row[1], r.M/(unit.Kip*inch), 1)
		assert.InDelta(t, row[2], -r.Deflection/inch, 0.001)
	}
	for _, row := range [][3]float64{{0, 336, 0.901}, {100, 469, 1.33}, {150, 598, 1.75}, {200, 848, 2.56}} {
		f := build(Fixed(), Support{}, row[0])
		f.NodalLoads[0].Y = unit.Kip
		s := analyse(t, f, SecondOrder)
		assert.InDelta(t, row[1], at(t, s, "m", 0).M/(unit.Kip*inch), 1)
		assert.InEpsilon(t, row[2], nodeOf(t, s, "b").Y/inch, 0.004)
	}
}

func TestTieInAnyTension(t *testing.T) {
	const length, tension, q, p = 10.0, 1e5, 100.0, 300.0
	for _, kl := range []float64{0.1, 1.9, 2.1, 30, 2000, 1e6} {
		k := kl / length
		f := pushed(bar(length, Pinned(), Roller()), -tension)
		f.Members[0].Section.Iy = tension / (k * k) / 210e9
		f.LineLoads = []LineLoad{{Member: "m", Y: -q}}
		f.PointLoads = []PointLoad{{Member: "m", Position: length / 2, Y: -p}}
		r := at(t, analyse(t, f, SecondOrder), "m", length/2)
		moment := q/(k*k)*(1-1/math.Cosh(kl/2)) + p/(2*k)*math.Tanh(kl/2)
		assert.InEpsilon(t, moment, r.M, 1e-9, "kL = %g", kl)
		assert.InEpsilon(t, (q*length*length/8+p*length/4-moment)/tension, -r.Deflection, 1e-9, "kL = %g", kl)
	}
}

func TestBowedStrutNearTheEulerLoad(t *testing.T) {
	const length, height = 5.0, 0.01
	euler := math.Pi * math.Pi * testEI / (length * length)
	for _, share := range []float64{-50, 0.3, 0.9, 0.9999} {
		f := pushed(bar(length, Pinned(), Roller()), share*euler)
		f.Members[0].Bow = height
		r := at(t, analyse(t, f, SecondOrder), "m", length/2)
		assert.InEpsilon(t, height*share/(1-share), r.Deflection, 1e-8)
		assert.InEpsilon(t, -share*euler*height/(1-share), r.M, 1e-8)
		assert.InEpsilon(t, math.Abs(r.N)/5e-3+math.Abs(r.M)/5e-4, r.Stress, 1e-14)
		assert.InEpsilon(t, -share*euler*height, at(t, analyse(t, f, FirstOrder), "m", length/2).M, 1e-10)
	}
}

func TestSwayActsInBothOrders(t *testing.T) {
	const height, load, sway = 4.0, 8e5, 0.005
	f := bar(0, Fixed(), Support{})
	f.Nodes[1].Y, f.Sway, f.NodalLoads = height, sway, []NodalLoad{{Node: "b", Y: -load}}
	k := math.Sqrt(load / testEI)
	assert.InEpsilon(t, load*sway*height, analyse(t, f, FirstOrder).Nodes[0].ReactionMoment, 1e-10)
	base := analyse(t, f, SecondOrder).Nodes[0]
	assert.InEpsilon(t, load*sway*math.Tan(k*height)/k, base.ReactionMoment, 1e-10)
	assert.InDelta(t, 0, base.ReactionX, 1e-6)
}

func TestCoupleAndAxialLineLoadReachTheReactions(t *testing.T) {
	f := bar(5, Pinned(), Pinned())
	f.PointLoads = []PointLoad{{Member: "m", Position: 2.5, Moment: 10e3}}
	s := analyse(t, f, SecondOrder)
	assert.InDeltaSlice(t, []float64{2e3, -2e3}, []float64{s.Nodes[0].ReactionY, s.Nodes[1].ReactionY}, 1e-7)
	along, err := s.Along("m", 3)
	require.NoError(t, err)
	require.Len(t, along, 4)
	assert.InDeltaSlice(t, []float64{5e3, -5e3}, []float64{along[1].M, along[2].M}, 1e-7)

	f.PointLoads, f.LineLoads = nil, []LineLoad{{Member: "m", X: 10}}
	s = analyse(t, f, SecondOrder)
	assert.InDeltaSlice(t, []float64{-25, -25}, []float64{s.Nodes[0].ReactionX, s.Nodes[1].ReactionX}, 1e-10)
	assert.InDelta(t, 15, at(t, s, "m", 1).N, 1e-10)
	assert.InEpsilon(t, 10*25/(8*testEA), at(t, s, "m", 2.5).X, 1e-12)
}

func TestLoadsAtAndNearTheEndsOfAMember(t *testing.T) {
	for _, position := range []float64{0, 1e-12, 1e-7, 1e-3, 5 - 1e-7, 5, 5.0001} {
		f := bar(5, Fixed(), Support{})
		f.PointLoads = []PointLoad{{Member: "m", Position: position, X: 30, Y: -100, Moment: 7}}
		base := analyse(t, f, FirstOrder).Nodes[0]
		assert.InDeltaSlice(t, []float64{-30, 100, 100*min(position, 5) - 7}, []float64{base.ReactionX, base.ReactionY, base.ReactionMoment}, 1e-8)
	}
	for _, width := range []float64{1e-8, 1e-4, 1e-2} {
		f := bar(5, Fixed(), Support{})
		f.LineLoads = []LineLoad{{Member: "m", RiseY: -200 / width, From: 2, To: 2 + width}}
		assert.InEpsilon(t, 100*(2+2*width/3), analyse(t, f, FirstOrder).Nodes[0].ReactionMoment, 1e-6)
	}
}

func TestJoints(t *testing.T) {
	const length, q = 6.0, 1e4
	for _, stiffness := range []float64{0, 1, 1e6, 1e9, 1e30} {
		f := bar(length, Fixed(), Fixed())
		f.Members[0].StartJoint, f.Members[0].EndJoint = SemiRigid(stiffness), SemiRigid(stiffness)
		f.LineLoads = []LineLoad{{Member: "m", Y: -q}}
		s := analyse(t, f, SecondOrder)
		want := q * length * length / 12 / (1 + 2*testEI/(stiffness*length))
		assert.InDelta(t, -want, at(t, s, "m", 0).M, 1e-6)
		assert.InDelta(t, want, s.Nodes[0].ReactionMoment, 1e-6)
	}
}

func TestNoMomentAtAHinge(t *testing.T) {
	f := standInCase(t, Fixed())
	f.Members[16].EndJoint = Hinge()
	s := analyse(t, f, SecondOrder)
	assert.Zero(t, at(t, s, GridBeam(1, 1), 6).M)
	assert.InDelta(t, 0, at(t, s, GridBeam(1, 1), 6-1e-7).M, 0.1)
}

// truss is a Warren girder of equilateral panels, 2 m long, with a load of 1 kN at midspan of the lower chord.
func truss(panels int) Frame {
	var f Frame
	name := func(i int) string { return fmt.Sprint("n", i) }
	for i := range 2*panels + 1 {
		f.Nodes = append(f.Nodes, Node{Name: name(i), X: float64(i), Y: float64(i%2) * math.Sqrt(3)})
		for j := max(i-2, 0); j < i; j++ {
			f.Members = append(f.Members, Member{
				Name: name(j) + name(i), Start: name(j), End: name(i), Section: testSection, StartJoint: Hinge(), EndJoint: Hinge(),
			})
		}
	}
	f.Nodes[0].Support, f.Nodes[2*panels].Support = Pinned(), Roller()
	f.NodalLoads = []NodalLoad{{Node: name(panels), Y: -1e3}}
	return f
}

func TestTruss(t *testing.T) {
	for _, panels := range []int{2, 500} {
		f := truss(panels)
		top, force := fmt.Sprintf("n%dn%d", panels-1, panels+1), 500*float64(panels)/math.Sqrt(3)
		assert.InEpsilon(t, -force, at(t, analyse(t, f, FirstOrder), top, 1).N, 1e-7)
		assert.InEpsilon(t, math.Pi*math.Pi*testEI/4/force, criticalFactor(t, f), 1e-7)
	}
}

func TestInclinedRoller(t *testing.T) {
	f := bar(4, Pinned(), Support{HoldY: true, Angle: math.Pi / 6})
	f.PointLoads = []PointLoad{{Member: "m", Position: 2, Y: -1e3}}
	end := analyse(t, f, FirstOrder).Nodes[1]
	assert.InDeltaSlice(t, []float64{-500 / math.Sqrt(3), 500}, []float64{end.ReactionX, end.ReactionY}, 1e-8)
	assert.InEpsilon(t, 1/math.Sqrt(3), end.Y/end.X, 1e-12)
}

func TestSecondOrderReactionsBalanceTheLoads(t *testing.T) {
	f := tower(t, 40, 10)
	var x, y float64
	for _, node := range analyse(t, f, SecondOrder).Nodes {
		x, y = x+node.ReactionX, y+node.ReactionY
	}
	assert.InEpsilon(t, -40*20e3, x, 1e-8)
	assert.InEpsilon(t, 400*6*25e3, y, 1e-10)
}

func TestOrderOfNodesAndMembersChangesNothing(t *testing.T) {
	f := tower(t, 20, 5)
	want := nodeOf(t, analyse(t, f, SecondOrder), GridNode(20, 1))
	rng := rand.New(rand.NewPCG(1, 2))
	rng.Shuffle(len(f.Nodes), func(i, j int) { f.Nodes[i], f.Nodes[j] = f.Nodes[j], f.Nodes[i] })
	rng.Shuffle(len(f.Members), func(i, j int) { f.Members[i], f.Members[j] = f.Members[j], f.Members[i] })
	s := analyse(t, f, SecondOrder)
	assert.InEpsilon(t, want.X, nodeOf(t, s, GridNode(20, 1)).X, 1e-9)
	// Floor by floor, a row would reach back over seven nodes.
	assert.LessOrEqual(t, len(s.solver.Matrix.Entries), 21*len(s.solver.Profile.Unknown))
}

func TestLargeRotationIsAWarning(t *testing.T) {
	f := bar(5, Fixed(), Support{})
	f.NodalLoads = []NodalLoad{{Node: "b", Moment: 0.3 * testEI / 5}}
	assert.Equal(t, []string{`member "m" turns by 0.3 rad, but the theory holds for small rotations only`}, analyse(t, f, SecondOrder).Warnings)
}
