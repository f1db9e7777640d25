package frame

import (
	"fmt"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/internal/vec"
)

const rodArea = 314e-6

// bracedBays has storeys of 4 m by 5 m, hinged beams, and in each storey the rods "up N" and "down N".
func bracedBays(t *testing.T, storeys int, wind, gravity float64) Frame {
	column := Member{Section: testSection, Fy: 355e6}
	beam := column
	beam.StartJoint, beam.EndJoint = Hinge(), Hinge()
	f, err := Grid{Bays: []float64{5}, Storeys: slices.Repeat([]float64{4}, storeys), Column: column, Beam: beam, Base: Pinned()}.Frame()
	require.NoError(t, err)
	rod := Member{Section: Section{A: rodArea}, Fy: 235e6, TensionOnly: true}
	for floor := 1; floor <= storeys; floor++ {
		f.Members = append(f.Members,
			rod.between(fmt.Sprint("up ", floor), GridNode(floor-1, 1), GridNode(floor, 2)),
			rod.between(fmt.Sprint("down ", floor), GridNode(floor, 1), GridNode(floor-1, 2)))
		f.NodalLoads = append(f.NodalLoads, NodalLoad{Case: "wind", Node: GridNode(floor, 1), X: wind},
			NodalLoad{Case: "dead", Node: GridNode(floor, 1), Y: -gravity}, NodalLoad{Case: "dead", Node: GridNode(floor, 2), Y: -gravity})
	}
	return f
}

func TestOneRodOfAPairTakesTheWind(t *testing.T) {
	for wind, rods := range map[float64][2]string{30e3: {"up 1", "down 1"}, -30e3: {"down 1", "up 1"}, 1: {"up 1", "down 1"}} {
		s := analyse(t, bracedBays(t, 1, wind, 200e3), FirstOrder)
		assert.InEpsilon(t, math.Abs(wind)*math.Hypot(4, 5)/5, at(t, s, rods[0], 1).N, 1e-8)
		assert.Zero(t, at(t, s, rods[1], 1).Stress)
	}
}

// The frame sways when 2P/h reaches the stiffness of one rod, in series with the column that holds it down.
func TestGravityAloneLeansOnOneRod(t *testing.T) {
	length := math.Hypot(4, 5)
	flexibility := length*length*length/(25*210e9*rodArea) + 4*0.64/testEA
	for _, joint := range []Joint{Hinge(), SemiRigid(1e3)} {
		f := bracedBays(t, 1, 1e-3, 100e3)
		f.Members[0].Section.Iy, f.Members[1].Section.Iy = 1e-2, 1e-2
		f.Members[2].Section.A, f.Members[2].StartJoint = 1, joint
		assert.InEpsilon(t, 4/flexibility/200e3, criticalFactor(t, f), 2e-3)
		f.NodalLoads[0].X = 0
		s := analyse(t, f, SecondOrder)
		up, down := at(t, s, "up 1", 0).N, at(t, s, "down 1", 0).N
		assert.Zero(t, min(up, down))
		assert.Positive(t, max(up, down))
	}
}

// With its slack rods taken out and the others ordinary bars, the frame must be in the same state.
func TestRodsAreTautOrSlack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for trial := range 60 {
		f, order := bracedBays(t, 1+trial%5, 0, 100e3*rng.Float64()), Order(trial%2)
		for i := range f.NodalLoads {
			f.NodalLoads[i].X = math.Pow(10, 4*rng.Float64()) * rng.NormFloat64()
		}
		got, err := Assessment{Frame: f, Order: order}.Analyse(t.Context())
		require.NoError(t, err, trial)
		plain := f
		plain.Members = nil
		for i, m := range f.Members {
			if ends := got.Members[i].Stations; got.Members[i].Slack {
				a, b := f.Nodes[endsOf(f, m)[0]], f.Nodes[endsOf(f, m)[1]]
				assert.Less(t, (ends[10].X-ends[0].X)*(b.X-a.X)+(ends[10].Y-ends[0].Y)*(b.Y-a.Y), 1e-9, "a slack rod is stretched")
				continue
			} else if m.TensionOnly {
				assert.Greater(t, ends[0].N, -1e-3)
				m.TensionOnly, m.Section.Iy, m.StartJoint, m.EndJoint = false, 1e-5, Hinge(), Hinge()
			}
			plain.Members = append(plain.Members, m)
		}
		for i, want := range analyse(t, plain, order).Nodes {
			assert.InDelta(t, want.X, got.Nodes[i].X, 1e-9, trial)
		}
	}
}

func TestASingleRodInCompressionLeavesAMechanism(t *testing.T) {
	f := bracedBays(t, 1, -30e3, 0)
	f.Members = f.Members[:4]
	_, err := f.Analyse(SecondOrder)
	require.ErrorAs(t, err, new(*MechanismError))
	assert.ErrorContains(t, err, `member "up 1" is compressed`)

	r := run(t, Assessment{Frame: f, Variables: []Variable{{Name: "wind", Dist: dist.NewNormal(-0.1, 0.1)}}, Samples: 4000})
	assert.InDelta(t, dist.Phi(-1), r.Buckling.Pf, 4*math.Sqrt(0.16*0.84/4000))
}

func TestRodsYieldUnderWindFromEitherSide(t *testing.T) {
	yielding := 235e6 * rodArea * 5 / math.Hypot(4, 5)
	a := Assessment{Frame: bracedBays(t, 1, yielding, 50e3), Order: FirstOrder, Samples: 4000, Variables: []Variable{
		{Name: "wind", Dist: dist.NewNormal(0.2, 0.8)}, {Name: "bow", Property: Bow, Dist: dist.NewNormal(0, 1e-3), Independent: true},
	}}
	r := run(t, a)
	assert.InDelta(t, dist.Phi(-1), r.Members[3].Yield.Anywhere.Pf, 0.023)
	assert.InDelta(t, dist.Phi(-1.5), r.Members[4].Yield.Anywhere.Pf, 0.016)

	a.Frame, a.Order = bracedBays(t, 3, yielding/3, 50e3), SecondOrder
	p, err := newPlan(t.Context(), a)
	require.NoError(t, err)
	x, c := drawColumns(p, vec.Lanes, 1), newCounter(t.Context(), p, p.compile(t.Context(), p.groups, lanes.Count))
	want, got := Tally{Failures: make([]int64, p.counts())}, Tally{Failures: make([]int64, p.counts())}
	require.NoError(t, newCounter(t.Context(), p, nil).count(t.Context(), &want, x))
	require.NoError(t, c.count(t.Context(), &got, x))
	assert.Equal(t, want, got)
	assert.Greater(t, bits.OnesCount64(c.countLanes(t.Context(), x, 0, vec.Lanes)), vec.Lanes/3)
}

func TestARodDoesNotBend(t *testing.T) {
	f := bracedBays(t, 1, 30e3, 0)
	f.PointLoads = []PointLoad{{Member: "up 1", Position: 1, Y: -1}}
	_, err := f.Analyse(FirstOrder)
	require.ErrorIs(t, err, diag.ErrUnsupported)
	var part *PartError
	require.ErrorAs(t, err, &part)
	assert.Equal(t, "PointLoads", part.Field)

	f.PointLoads, f.Members[3].EndJoint = nil, SemiRigid(1e6)
	_, err = f.Analyse(FirstOrder)
	assert.ErrorIs(t, err, diag.ErrInvalid)
}

func TestSelfWeight(t *testing.T) {
	const perArea = 7850 * 9.80665
	beam := bar(6, Pinned(), Roller())
	beam.SelfWeight = true
	assert.InEpsilon(t, perArea*testSection.A*36/8, at(t, analyse(t, beam, FirstOrder), "m", 3).M, 1e-12)

	braced := bracedBays(t, 1, 30e3, 0)
	braced.SelfWeight = true
	s := analyse(t, braced, SecondOrder)
	assert.InEpsilon(t, perArea*(13*testSection.A+2*math.Hypot(4, 5)*rodArea), s.Nodes[0].ReactionY+s.Nodes[1].ReactionY, 1e-9)
}
