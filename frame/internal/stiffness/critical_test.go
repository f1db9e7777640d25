package stiffness

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const testLength, testEI = 4, 1e7

// struts returns a solver for separate struts under a unit force, pinned or else clamped at both ends.
func struts(t *testing.T, count int, clamped bool) *Solver {
	s := &Structure{Cases: 1}
	for i := range count {
		s.Nodes = append(s.Nodes, Node{Y: float64(i), Held: [3]bool{true, true, clamped}}, Node{X: testLength, Y: float64(i), Held: [3]bool{false, true, clamped}})
		s.Members = append(s.Members, Member{Nodes: [2]int{2 * i, 2*i + 1}, Length: testLength, Cos: 1, Nominal: [...]float64{2e11, 5e-3, testEI / 2e11, 5e-4, 355e6, 0}})
		s.NodalLoads = append(s.NodalLoads, NodalLoad{Node: 2*i + 1, X: -1})
	}
	mesh, err := NewMesh(t.Context(), s, s.Nominal(), 1)
	require.NoError(t, err)
	return NewSolver(t.Context(), mesh)
}

// Each strut has its own mode, so a guess from another sample most often holds nothing of the right one.
func TestTheWeakestStrutBucklesWhateverTheGuess(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for clamped, kl := range map[bool]float64{false: math.Pi, true: 2 * math.Pi} {
		s := struts(t, 4, clamped)
		var guess []float64
		for trial := range 100 {
			s.Quick = trial%2 == 0
			shares, scatter := make([]float64, 4), math.Pow(10, -4*rng.Float64())
			for i := range shares {
				shares[i] = math.Exp(scatter * rng.NormFloat64())
				s.Values[s.PropertyIndex(i, OfIy)] = shares[i] * testEI / 2e11
			}
			require.Equal(t, Solved, s.Solve(Theory{}))
			s.SetReferenceLoad()
			want := slices.Min(shares) * kl * kl * testEI / (testLength * testLength)
			assert.InEpsilon(t, want, s.CriticalFactor(Tolerance), 1e-10)
			assert.InEpsilon(t, want, s.CriticalFactorNear(guess), certainty)
			if member, ok := s.BucklingMember(want); assert.True(t, ok) && scatter > 0.01 {
				assert.Equal(t, slices.Min(shares), shares[member])
			}
			guess = s.Mode(want)
		}
	}
}

func TestABowIsAmplified(t *testing.T) {
	const bow, euler = 0.01, math.Pi * math.Pi * testEI / (testLength * testLength)
	s := struts(t, 1, false)
	for _, share := range []float64{-30, 0.1, 0.95, 1.01} {
		for _, s.Quick = range []bool{false, true} {
			s.Values[CaseIndex(0)], s.Values[s.PropertyIndex(0, OfBow)] = share*euler, bow
			outcome := s.Solve(Theory{Imperfections: true, Deflections: true})
			if share > 1 {
				assert.Equal(t, Buckled, outcome)
				continue
			}
			require.Equal(t, Solved, outcome)
			assert.InEpsilon(t, bow*share/(1-share), s.Response(Point{Xi: 0.5}, s.Ends(0)).Deflection, 1e-10)
		}
	}
}
