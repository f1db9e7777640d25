package calibrate

import (
	"cmp"
	"context"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
)

// Curve is a buckling curve corrected to a target reliability: the calibrated χLT that Kala's conclusions
// propose. It is an [ltb.Curve]. It stands for the section, statistics and factors of its study,
// and for uniform moment between forks; elsewhere it applies the same correction, unverified.
type Curve struct {
	// Base is the curve that is corrected.
	Base ltb.Curve
	// Corrections multiply its χLT at the Slendernesses, which rise, and are linear between them.
	Slendernesses, Corrections []float64
}

// Curve returns the highest buckling curve with which a design by the factors reaches the target at
// every one of the load ratios. With one load ratio pf equals the target, except where χLT is capped.
func (c *Calibration) Curve(ctx context.Context, target Target, factors loads.Factors, loadRatios ...float64) (Curve, error) {
	factors, err := checkFactors(factors)
	if err := cmp.Or(c.check(loadRatios), err); err != nil {
		return Curve{}, err
	}
	needed := make([][]float64, len(loadRatios))
	err = parallel.Each(ctx, c.study.Workers, len(loadRatios), func(ctx context.Context, i int) (err error) {
		needed[i], err = c.GammaM(ctx, target, factors, loadRatios[i])
		return err
	})
	if err != nil {
		return Curve{}, err
	}
	curve := Curve{Base: c.study.Curve, Slendernesses: c.Slendernesses()}
	for j := range curve.Slendernesses {
		var gammaM float64
		for _, atRatio := range needed {
			gammaM = max(gammaM, atRatio[j])
		}
		curve.Corrections = append(curve.Corrections, factors.GammaM/gammaM)
	}
	return curve, nil
}

// Resistance returns that of the base curve times the correction, with χLT at most 1 and 1/λ².
// A slenderness outside the calibrated range is an error.
func (c Curve) Resistance(member ltb.Member) (ltb.Resistance, error) {
	if c.Base == nil {
		return ltb.Resistance{}, diag.Errorf(diag.ErrInvalid, "curve", "the calibrated curve has no base curve")
	}
	if err := plausible.NotNilPointer("base curve", c.Base); err != nil {
		return ltb.Resistance{}, err
	}
	r, err := c.Base.Resistance(member)
	if err != nil {
		return ltb.Resistance{}, err
	}
	correction, err := c.correction(r.Slenderness)
	if err != nil {
		return ltb.Resistance{}, err
	}
	chi := min(r.Chi*correction, 1, 1/(r.Slenderness*r.Slenderness))
	r.Steps = append(slices.Clip(r.Steps), ltb.Step{Name: "χ before calibration", Value: r.Chi}, ltb.Step{Name: "correction", Value: correction})
	r.Assumptions = append(slices.Clip(r.Assumptions),
		"The curve is calibrated for one section, set of statistics and set of factors, under uniform moment between forks.")
	r.Method, r.Moment, r.Chi = r.Method+", calibrated", r.Moment*chi/r.Chi, chi
	return r, nil
}

func (c Curve) correction(slenderness float64) (float64, error) {
	count := len(c.Slendernesses)
	if count == 0 || len(c.Corrections) != count {
		return 0, diag.Errorf(diag.ErrInvalid, "curve", "the calibrated curve has %d slendernesses and %d corrections", count, len(c.Corrections))
	}
	if i := slices.IndexFunc(c.Corrections, func(x float64) bool { return !numeric.Finite(x) || x <= 0 }); i >= 0 {
		return 0, diag.Errorf(diag.ErrInvalid, "curve", "correction %d is %g, but must be positive and finite", i+1, c.Corrections[i])
	}
	if err := checkRising(c.Slendernesses); err != nil {
		return 0, err
	}
	// A length found for a slenderness gives it back only to rounding.
	const rounding = 1e-9
	first, last := c.Slendernesses[0], c.Slendernesses[count-1]
	if !(slenderness >= first-rounding && slenderness <= last+rounding) {
		return 0, diag.Errorf(diag.ErrUnsupported, "slenderness", "the slenderness %.4g lies outside the calibrated %g to %g", slenderness, first, last)
	}
	j, found := slices.BinarySearch(c.Slendernesses, min(max(slenderness, first), last))
	if found {
		return c.Corrections[j], nil
	}
	share := (slenderness - c.Slendernesses[j-1]) / (c.Slendernesses[j] - c.Slendernesses[j-1])
	return c.Corrections[j-1] + share*(c.Corrections[j]-c.Corrections[j-1]), nil
}
