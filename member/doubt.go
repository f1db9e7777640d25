package member

import (
	"context"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
)

func addDoubt(r *reliability.Result, pf float64) {
	if r.Doubt == [2]float64{} {
		r.Doubt = [2]float64{pf, pf}
	}
	r.Doubt = [2]float64{min(r.Doubt[0], pf), max(r.Doubt[1], pf)}
}

// doubtInteraction allows for shear that lowers the plastic moment. The collapse analysis does not see it, but the check does.
func (s sampler) doubtInteraction(ctx context.Context, a *Assessment) error {
	item, ok := s.check.Item(check.BendingWithShear)
	others := 0.0
	for _, other := range s.check.Checks {
		if other.Name != check.BendingWithShear && other.Name != check.Deflection {
			others = max(others, other.Utilisation)
		}
	}
	if !ok || item.Utilisation <= others {
		return nil
	}
	r, err := s.solve(ctx, s.model(s.surfaceUsed, item.Utilisation/others), s.centres(asGiven), minor)
	if err == nil && r.Pf > a.Pf {
		addDoubt(&a.Result, r.Pf)
		diag.Add(&a.Warnings, &a.Diagnostics, diag.New("shear-interaction", "pf",
			"Shear lowers the resistance to bending, which the collapse analysis does not see: β may be as low as %.2f, and the verdict allows for that.", r.Beta))
	}
	return err
}

// doubtRotation allows for a section of class 2 with a fixed end. The collapse analysis lets its first hinge
// turn until others form, but by EN 1993-1-1 5.5.2 it may buckle locally before that.
func (s sampler) doubtRotation(ctx context.Context, e *elastic, a *Assessment) error {
	left, right := s.Span.Left.Support, s.Span.Right.Support
	if s.class != 2 || left == ltb.Free || right == ltb.Free || left == ltb.Fork && right == ltb.Fork {
		return nil
	}
	r, err := s.alone(ctx, e.hingeMode())
	if err == nil && r.CI95[0] > a.Pf {
		addDoubt(&a.Result, r.Pf)
		diag.Add(&a.Warnings, &a.Diagnostics, diag.New("hinge-rotation", "pf",
			"The section is class 2, so its first plastic hinge may not turn as far as the collapse analysis lets it: β may be as low as %.2f, and the verdict allows for that.", r.Beta))
	}
	return err
}
