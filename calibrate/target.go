package calibrate

import (
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// Target is the reliability to reach, as either an index or a failure probability.
// The zero value is β = 3.8, class RC2 over 50 years (EN 1990 Table B2). Write a β from 0 to 0.1 as its Pf, such as 0.5.
type Target struct {
	Beta, Pf float64
}

// resolve returns the target in both forms.
func (t Target) resolve() (Target, error) {
	const largestBeta = 37 // beyond which pf underflows
	switch {
	case t == Target{}:
		t.Beta = reliability.RC2.Beta()
	case t.Beta != 0 && t.Pf != 0:
		return Target{}, diag.Errorf(diag.ErrInvalid, "target", "the target has both β = %g and pf = %g; give one", t.Beta, t.Pf)
	case t.Pf != 0:
		if !(t.Pf > 0 && t.Pf < 1) {
			return Target{}, diag.Errorf(diag.ErrInvalid, "target", "the target pf is %g, but must lie between 0 and 1", t.Pf)
		}
		return Target{-dist.InversePhi(t.Pf), t.Pf}, nil
	case t.Beta > 0 && t.Beta < 0.1:
		return Target{}, diag.Errorf(diag.ErrInvalid, "target", "the target β is %g, which looks like a probability; give it as Pf", t.Beta)
	case !(t.Beta > -8 && t.Beta <= largestBeta):
		return Target{}, diag.Errorf(diag.ErrInvalid, "target", "the target β is %g, but must lie between -8 and %d", t.Beta, largestBeta)
	}
	return Target{t.Beta, dist.Phi(-t.Beta)}, nil
}

// betaNoise returns half the width of the 95 % interval of a result's β: zero if it was not sampled,
// and +Inf if the sample bounds it on one side only.
func betaNoise(r reliability.Result) float64 {
	if r.Samples == 0 {
		return 0
	}
	return (dist.InversePhi(min(r.CI95[1], 1)) - dist.InversePhi(max(r.CI95[0], 0))) / 2
}
