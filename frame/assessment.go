package frame

import (
	"cmp"
	"context"

	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
)

// Assessment is a frame with random loads, imperfections and properties, and the limits that it
// must keep (Marek and Křivý, eqs. 1 to 4). First yield is checked in every member, so each needs
// an Fy and a WelY.
type Assessment struct {
	// Frame gives the value of all that no variable sets.
	Frame     Frame
	Variables []Variable
	// Correlations names variables as [Assessment.Model] lists them.
	Correlations []reliability.Correlation
	Order        Order

	// Stations is the number of evenly spaced points on each member's pf curves. Zero means 11.
	// Each point load adds one. Failure anywhere in a member is also sought between them.
	Stations    int
	Deflections []DeflectionLimit
	Drifts      []DriftLimit

	// SafetyTarget is the greatest allowed probability of yield or buckling. Zero means that of
	// class RC2 of EN 1990, 7.2e-5.
	SafetyTarget float64
	// ServiceabilityTarget is the same for deflection and drift. Zero means 0.067, which is the
	// β of 1.5 in EN 1990 Table C2.
	ServiceabilityTarget float64

	// Samples is the number that Run draws. Zero means 10⁶.
	Samples int64
	Seed    uint64
	// Workers is the number of goroutines. Zero means all cores. It does not change the result.
	Workers int
	// Progress, if set, is told the samples done several times a second and at the end. Its calls never overlap.
	Progress func(done, total int64) `json:"-"`
}

// Validate reports what is wrong with the assessment or, if it has no variables, with its frame.
// It takes one first-order analysis.
func (a Assessment) Validate(ctx context.Context) error {
	if len(a.Variables) > 0 {
		_, err := newPlan(ctx, a)
		return err
	}
	s, err := newStructure(ctx, a.Frame)
	if err != nil {
		return err
	}
	mesh, err := stiffness.NewMesh(ctx, s.Structure, s.Nominal(), 1)
	if err != nil {
		return err
	}
	return checkConditioning(ctx, mesh, s.Nominal())
}

// Target returns the greatest allowed probability of a mode of failure. It is zero for AnyFailure
// where there are serviceability limits, since that then has two.
func (a Assessment) Target(mode Mode) float64 {
	switch {
	case mode == AnyFailure && len(a.Deflections)+len(a.Drifts) > 0:
		return 0
	case mode.includes(Yield) || mode == Buckling:
		return cmp.Or(a.SafetyTarget, reliability.RC2.Pf())
	}
	return cmp.Or(a.ServiceabilityTarget, serviceabilityPf)
}

const defaultSamples = 1_000_000

// Run assesses every criterion in one pass of crude Monte Carlo sampling. It is
// [Assessment.Result] of [Assessment.Count] from sample 0.
// When ctx ends, it returns the estimate so far with the context's error.
func (a Assessment) Run(ctx context.Context) (Result, error) {
	p, err := newReviewedPlan(ctx, a)
	if err != nil {
		return Result{}, err
	}
	samples := a.Samples
	if samples == 0 {
		samples = defaultSamples
	}
	tally, err := p.count(ctx, 0, samples)
	if err != nil && !parallel.Interrupted(ctx, err) {
		return Result{}, err
	}
	return p.result(tally), err
}
