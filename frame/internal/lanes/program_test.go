package lanes

import (
	"math"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/reliability"
)

func TestChebyshevFit(t *testing.T) {
	s := interval{-3, 5}
	var smooth, kinked [fitNodes]float64
	for j := range smooth {
		smooth[j], kinked[j] = math.Sin(s.node(j)), math.Abs(s.node(j))
	}
	p, ok := s.fit(&smooth, 1e-9)
	require.True(t, ok)
	for z := s.low; z <= s.high; z += 0.1 {
		value := 0.0
		for k, c := range p.coefficients {
			value += c * math.Pow(z-s.origin(), float64(k))
		}
		assert.InDelta(t, math.Sin(z), value, 1e-9)
		assert.LessOrEqual(t, math.Abs(value), p.bound)
	}
	_, ok = s.fit(&kinked, 1e-9)
	assert.False(t, ok)
}

// A bowed strut under P has the stress P/A + P e0/(W (1 − P/Pe)) of Ayrton and Perry.
func TestLanesFollowPerrysFormulaAndRefuseBuckling(t *testing.T) {
	const length, e, area, inertia, modulus, fy, bow = 8, 2e11, 5e-3, 5e-5, 5e-4, 355e6, 0.02
	const euler = math.Pi * math.Pi * e * inertia / (length * length)
	s := &stiffness.Structure{
		Nodes:      []stiffness.Node{{Held: [3]bool{true, true}}, {X: length, Held: [3]bool{false, true}}},
		Members:    []stiffness.Member{{Nodes: [2]int{0, 1}, Length: length, Cos: 1, Nominal: [...]float64{e, area, inertia, modulus, fy, bow}}},
		NodalLoads: []stiffness.NodalLoad{{Node: 1, X: -euler}}, Cases: 1,
	}
	mesh, err := stiffness.NewMesh(t.Context(), s, s.Nominal(), 1)
	require.NoError(t, err)
	space, err := reliability.NewSpace([]reliability.Variable{{Name: "share", Dist: dist.NewNormal(0.3, 0.1)}}, nil)
	require.NoError(t, err)
	problem := Problem{
		Mesh: mesh, Theory: stiffness.Theory{Imperfections: true, Deflections: true}, Space: space, Median: s.Nominal(),
		Groups:   []stiffness.Group{{Stations: mesh.Stations(0, 3)}},
		Products: &stiffness.Products{Constants: s.Nominal(), Factors: make([][]int, len(s.Nominal()))},
	}
	problem.Products.Factors[stiffness.CaseIndex(0)], problem.Median[stiffness.CaseIndex(0)] = []int{0}, 0.3

	shares := make([]float64, vec.Lanes)
	for lane := range shares {
		shares[lane] = float64(lane+1) / 50
	}
	batch := problem.Compile(t.Context(), Margin).NewBatch()
	solved := batch.Solve(t.Context(), [][]float64{shares}, 0, vec.Lanes)
	assert.Greater(t, bits.OnesCount64(solved), vec.Lanes/3)
	utilisation, instability := batch.Worst(t.Context(), solved)
	for lane, share := range shares {
		if solved>>lane&1 == 1 {
			assert.InEpsilon(t, share*euler*(1/area+bow/modulus/(1-share))/fy, utilisation[lane], 1e-8)
			assert.True(t, share <= instability[lane] && instability[lane] <= 1, share)
		}
	}
}
