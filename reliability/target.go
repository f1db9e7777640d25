package reliability

import (
	"fmt"
	"math"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Class is a reliability class of EN 1990:2002 Annex B. Its targets are for ultimate limit states.
// The numbers of any value but RC1, RC2 and RC3 are NaN.
type Class int

// The reliability classes, for low, medium and high consequences of failure.
const (
	RC1 Class = iota + 1
	RC2
	RC3
)

// ParseClass reads a name such as "RC2", in either case.
func ParseClass(name string) (Class, error) {
	for c := RC1; c <= RC3; c++ {
		if strings.EqualFold(strings.Join(strings.Fields(name), ""), c.String()) {
			return c, nil
		}
	}
	return 0, diag.Errorf(diag.ErrUnknown, "class", "unknown reliability class %q: use RC1, RC2 or RC3", name)
}

// String returns a name such as "RC2".
func (c Class) String() string { return fmt.Sprintf("RC%d", int(c)) }

// Beta returns the least reliability index for a reference period of 50 years (Table B2).
func (c Class) Beta() float64 { return c.pick(3.3, 3.8, 4.3) }

// AnnualBeta returns the least reliability index for a reference period of one year (Table B2).
// The table's two columns are rounded separately, so ConvertBeta links them only roughly.
func (c Class) AnnualBeta() float64 { return c.pick(4.2, 4.7, 5.2) }

// Pf returns the greatest probability of failure in 50 years, Φ(−Beta).
func (c Class) Pf() float64 { return dist.Phi(-c.Beta()) }

// KFI returns the factor on the partial factors of unfavourable actions (Table B3).
func (c Class) KFI() float64 { return c.pick(0.9, 1, 1.1) }

func (c Class) pick(values ...float64) float64 {
	if c < RC1 || c > RC3 {
		return math.NaN()
	}
	return values[c-RC1]
}

// ConvertBeta turns the reliability index for one reference period into that for another, by
// Φ(βn) = Φ(β1)ⁿ (EN 1990 eq. C.3). It holds where failures in different years are independent,
// as when a variable load dominates; otherwise it exaggerates the change. See also [Recurrent].
func ConvertBeta(beta, fromYears, toYears float64) (float64, error) {
	for _, years := range []float64{fromYears, toYears} {
		if !(years > 0) || math.IsInf(years, 0) {
			return 0, diag.Errorf(diag.ErrInvalid, "reference period", "a reference period of %g years is not positive and finite", years)
		}
	}
	if math.IsNaN(beta) {
		return 0, diag.Errorf(diag.ErrInvalid, "reliability index", "the reliability index is %g", beta)
	}
	logSurvival := logPhi(beta) * toYears / fromYears
	if logSurvival < -math.Ln2 {
		return dist.InversePhi(math.Exp(logSurvival)), nil
	}
	return -dist.InversePhi(-math.Expm1(logSurvival)), nil
}

// Verdict says whether a result meets a target.
type Verdict int

// The verdicts.
const (
	Undecided Verdict = iota
	Met
	NotMet
)

// String returns "undecided", "met" or "not met".
func (v Verdict) String() string {
	switch v {
	case Met:
		return "met"
	case NotMet:
		return "not met"
	default:
		return "undecided"
	}
}

// Verdict compares the result with the greatest allowed probability of failure, such as RC2.Pf().
// Both must be for the same reference period. A sampled result is Undecided while its 95 % interval
// straddles the target; any other is judged by Pf. Either is Undecided if its Doubt reaches the other side
// of the target. A result whose Pf or CI95 was left at zero is Undecided, as is any result against a target that is not a probability.
func (r Result) Verdict(targetPf float64) Verdict {
	low, high := r.Pf, r.Pf
	if r.Samples > 0 {
		low, high = r.CI95[0], r.CI95[1]
	}
	// A true zero comes with a β beyond the reach of a float64, and from a sampler with a bound.
	const underflowBeta = 37
	unfilled := high == 0 && (r.Samples > 0 || !(r.Beta > underflowBeta))
	if r.Doubt != [2]float64{} {
		low, high = min(low, r.Doubt[0]), max(high, r.Doubt[1])
	}
	switch {
	case unfilled || !(targetPf >= 0 && targetPf <= 1):
		return Undecided
	case high <= targetPf:
		return Met
	case low > targetPf:
		return NotMet
	default:
		return Undecided
	}
}
