package stiffness

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/sparse"
)

const (
	// slackTolerance is the share of the greatest load within which a tie's force counts as zero.
	slackTolerance = 1e-9
	// leastRedundancy is the redundancy below which the frame is a mechanism without a tie, to rounding.
	leastRedundancy = 1e-10
	// pivotsPerTie is generous: most ties change their state once or not at all.
	pivotsPerTie = 10
)

// findSlack finds the ties that are slack, such that no taut one is compressed and no slack one
// stretched. solve puts into u the displacements for the present s.Slack, and leaves the stiffness factorised.
//
// It is an active-set method after Goldfarb and Idnani, "A numerically stable dual method for solving
// strictly convex quadratic programs", 1983. Starting with all taut, it slackens one tie at a time and
// keeps the frame stable throughout. Dropping all compressed ties at once would not: under gravity
// both diagonals of a braced bay are compressed, yet the frame leans on one of them.
func (s *Solver) findSlack(u []float64, solve func() Outcome) Outcome {
	if len(s.Ties) == 0 || s.KeepSlack {
		return solve()
	}
	clear(s.Slack)
	for range pivotsPerTie * (len(s.Ties) + 1) {
		if outcome := solve(); outcome != Solved {
			return outcome
		}
		tolerance := 0.0
		for _, load := range s.loads {
			tolerance = max(tolerance, slackTolerance*math.Abs(load))
		}
		worst, least, tightened := -1, -tolerance, false
		for _, i := range s.Ties {
			switch force := s.AxialStiffness(i) * s.Elements[i].Stretch.Dot(u); {
			case s.Slack[i] && force > tolerance:
				s.Slack[i], tightened = false, true
			case !s.Slack[i] && force < least:
				worst, least = i, force
			}
		}
		switch {
		case tightened:
		case worst < 0:
			return Solved
		case !s.slacken(worst, u):
			return Buckled
		}
	}
	return Unconverged
}

// slacken lets a compressed tie shorten freely. If the frame, as it follows, takes up the slack of another
// before the force is gone, that one becomes taut. It reports false if nothing stops the frame.
func (s *Solver) slacken(tie int, u []float64) bool {
	stretch, stiffness := s.Elements[tie].Stretch, s.AxialStiffness(tie)
	follow := s.influence(stretch, -stiffness)
	// The redundancy is the share of a misfit in the tie that the rest of the frame resists.
	shortening, caught := math.Inf(1), -1
	if redundancy := 1 + stretch.Dot(follow); redundancy > leastRedundancy {
		shortening = -stretch.Dot(u) / redundancy
	}
	for _, i := range s.Ties {
		other := s.Elements[i].Stretch
		if rate := other.Dot(follow); s.Slack[i] && rate > math.Sqrt(leastRedundancy) && -other.Dot(u) < rate*shortening {
			shortening, caught = -other.Dot(u)/rate, i
		}
	}
	if s.Slack[tie] = true; caught >= 0 {
		s.Slack[caught] = false
	}
	return !math.IsInf(shortening, 1)
}

// influence returns the displacements under the nodal forces of a stress on a strain. They last until the next step.
func (s *Solver) influence(strain sparse.Vector, stress float64) []float64 {
	clear(s.previousResidual)
	strain.AddTo(s.previousResidual, stress)
	s.Matrix.Solve(s.previousStep, s.previousResidual)
	return s.previousStep
}
