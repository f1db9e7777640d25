package frame

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

const (
	// largeRotation, in radians, is where small-rotation theory is some tenths of a percent out.
	largeRotation = 0.1
	// ampleFactor is the αcr above which EN 1993-1-1 5.2.1(3) lets the deflected shape be ignored.
	ampleFactor = 10
	// archShare is the share of the greatest compression that the theory may miss without a warning.
	archShare = 0.02
)

func largeRotations(s *stiffness.Solver) []diag.Diagnostic {
	var (
		member   int
		rotation float64
	)
	for i := range s.Elements {
		e := &s.Elements[i]
		mean := e.Sum.Dot(s.U)/2 + e.Chord.Dot(s.U)
		if turn := math.Abs(mean) + math.Abs(e.Difference.Dot(s.U))/2; turn > rotation {
			member, rotation = e.Member, turn
		}
	}
	if rotation <= largeRotation {
		return nil
	}
	name := s.Members[member].Name
	return warning("large-rotation", name, "member %q turns by %.2g rad, but the theory holds for small rotations only", name, rotation)
}

// nearBuckling says when a solved frame is too near buckling for the order to which it was solved.
func nearBuckling(ctx context.Context, s *stiffness.Solver) []diag.Diagnostic {
	member, missed := s.MissedCompression()
	trial := s.Clone(ctx)
	trial.SetReferenceLoad()
	switch {
	case trial.StableAt(ampleFactor):
		return nil
	case s.Theory.Deflections && missed <= archShare*slices.Max(trial.Compression):
		return nil
	case s.Theory.Deflections:
		name := s.Members[member].Name
		return warning("snap-through", name, "member %q is more compressed than small-rotation theory shows, as in a shallow arch: "+
			"the frame may snap through well below its critical load", name)
	}
	factor := trial.CriticalFactor(1e-6)
	if factor < 1 {
		member, _ = trial.BucklingMember(factor)
		name := s.Members[member].Name
		return warning("past-buckling", name, "the frame is loaded past buckling, which first-order theory cannot show: "+
			"its critical load factor is %.3g, and member %q buckles", factor, name)
	}
	return warning("first-order-inadequate", "order",
		"the critical load factor is %.3g, and below %d first-order theory is not enough (EN 1993-1-1 5.2.1)", factor, ampleFactor)
}

// warnOfTheory judges a first-order assessment by its typical loads, and a second-order one by
// the rarest loads that the frame stands, since those decide whether it snaps through.
func (p *plan) warnOfTheory(ctx context.Context) {
	s, loads, u := stiffness.NewSolver(ctx, p.mesh), "typical", 1.0
	if p.Order == SecondOrder {
		loads, u = "high", rareLoad
	}
	for ; u >= 0; u-- {
		if s.Values = p.random.typical(p.structure, u); s.Solve(p.Order.theory()) == stiffness.Solved {
			for _, w := range nearBuckling(ctx, s) {
				w.Message = "under " + loads + " loads " + w.Message
				p.warnings = append(p.warnings, w)
			}
			return
		}
	}
}
