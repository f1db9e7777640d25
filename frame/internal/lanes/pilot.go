package lanes

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/numeric"
)

const (
	// The pilot run's samples are spread wider than real ones, so that few of those fall outside it.
	pilotSamples, pilotSpread = 64, 1.5
	// highestZ keeps polynomials away from the pole at beamcolumn.ClampedBuckling.
	highestZ = 30
	// stableShare keeps samples that are close to buckling from the lanes.
	stableShare = 0.9
	// manyElements is the size from which sharing polynomials saves more time than their wider intervals cost.
	manyElements = 200
	// roughly is the precision of that bound.
	roughly = 0.02
)

// pilot is what the lanes must know beforehand. It depends on the assessment, but not on its seed,
// and it decides only how fast a sample is solved: one that falls outside it goes to the scalar solver.
type pilot struct {
	// median is the solved median sample, and work is what its loads do.
	median    *stiffness.Solver
	work      float64
	intervals []interval
	// safe holds a compression for each element under which, all together, the median frame is
	// stable. The strain energy is linear in the axial forces and stiffnesses and grows with each,
	// so any sample with less compression, in proportion to its softest member, is stable too.
	safe []float64
}

// newPilot returns nil when the median sample has no equilibrium, or ctx ends.
func (p *Problem) newPilot(ctx context.Context, accuracy float64) *pilot {
	median := stiffness.NewSolver(ctx, p.Mesh)
	median.Values = p.Median
	work, _ := median.SolveLinear()
	if median.Solve(p.Theory) != stiffness.Solved {
		return nil
	}
	run := &pilot{median: median, work: work}
	usual, most := make([]float64, len(median.States)), make([]float64, len(median.States))
	for i, state := range median.States {
		usual[i], most[i] = -state.N, -state.N
		run.intervals = append(run.intervals, interval{state.Z, state.Z})
	}
	s := stiffness.NewSolver(ctx, p.Mesh)
	// The lanes take only the samples whose slack ties are the median's.
	s.Slack, s.KeepSlack = median.Slack, true
	p.solvePilotSamples(s, func() {
		for i, state := range s.States {
			z := -state.N * s.Elements[i].Length / state.EI
			run.intervals[i], most[i] = interval{min(run.intervals[i].low, z), max(run.intervals[i].high, z)}, max(most[i], -state.N)
		}
	})
	for i := range run.intervals {
		if ctx.Err() != nil {
			return nil
		}
		if p.Theory.Deflections && !p.Mesh.Elements[i].Tie {
			run.intervals[i] = run.intervals[i].widen(median.States[i].Z, accuracy, len(run.intervals) > manyElements)
		} else {
			run.intervals[i] = interval{}
		}
	}
	s.Values = median.Values
	run.safe = safeCompression(s, usual, most)
	return run
}

// solvePilotSamples solves the pilot run's samples to first order.
func (p *Problem) solvePilotSamples(s *stiffness.Solver, visit func()) {
	random, count := rand.New(rand.NewPCG(1, 1)), len(p.Space.Variables())
	u, x, columns := make([]float64, count), make([]float64, count), make([][]float64, count)
	for range pilotSamples {
		for j := range u {
			u[j], columns[j] = pilotSpread*random.NormFloat64(), x[j:j+1]
		}
		p.Space.FromNormal(x, u)
		if p.Products.Fill(s.Values, columns, 0); s.Possible(s.Values) {
			if energy, ok := s.SolveLinear(); ok && energy < math.Inf(1) {
				visit()
			}
		}
	}
}

// widen doubles the interval, then draws it in towards the median z until polynomials can follow the stiffness.
// Round numbers let elements share them.
func (s interval) widen(median, accuracy float64, round bool) interval {
	// An element whose force never varied still gets some room, and twenty tries shrink it a thousandfold.
	const room, tries, shrink = 0.02, 20, 0.7
	margin := (s.high-s.low)/2 + room*(1+math.Abs(median))
	s = interval{s.low - margin, min(s.high+margin, max(highestZ, median))}
	if round {
		step := math.Exp2(math.Floor(math.Log2((s.high - s.low) / 2)))
		s = interval{math.Floor(s.low/step) * step, min(math.Ceil(s.high/step)*step, max(highestZ, median))}
	}
	for range tries {
		if _, _, ok := newFitter(s, action{difference: 1, size: 1}).endMoments(max(accuracy/100, 1e-12)); ok {
			break
		}
		s = interval{stiffness.Between(median, s.low, shrink), stiffness.Between(median, s.high, shrink)}
	}
	return s
}

// safeCompression returns the greatest stable multiple of the most compression found or, if even
// that is unstable, as much of the way there from the usual compression as is stable.
func safeCompression(s *stiffness.Solver, usual, most []float64) []float64 {
	s.ResetElements()
	greatest := slices.Max(most)
	stable := func(share float64) bool {
		for i, e := range s.Elements {
			// Members that are never in compression get a little, for what the pilot run missed.
			length := s.Members[e.Member].Length
			least := s.States[i].EI * e.Length / (length * length)
			if greatest > 0 {
				least = min(least, greatest)
			}
			s.Compression[i] = max(stiffness.Between(usual[i], most[i], share), 0) + least/20
		}
		return s.StableAt(1)
	}
	if !stable(1) {
		share, _ := numeric.Bisect(0, 1, roughly, stable)
		stable(share)
	}
	safe := slices.Clone(s.Compression)
	factor := stableShare * s.CriticalFactor(roughly/2)
	for i := range safe {
		safe[i] *= factor
	}
	return safe
}
