package calibrate

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
)

// GammaG returns, for each slenderness, the γG that reaches the target at a load ratio below 1,
// with the other factors as given (Kala, section 3). Given a target that they reach alone, it is zero or negative.
func (c *Calibration) GammaG(ctx context.Context, target Target, given loads.Factors, loadRatio float64) ([]float64, error) {
	if loadRatio == 1 {
		return nil, diag.Errorf(diag.ErrInvalid, "load ratio", "γG has no effect at a load ratio of %g", loadRatio)
	}
	return c.factor(ctx, target, given, loadRatio, func(f loads.Factors, overall float64) float64 {
		return (overall/(f.GammaM*f.KFI) - f.GammaQ*loadRatio) / (1 - loadRatio)
	})
}

// GammaQ is [Calibration.GammaG] for γQ, at a load ratio above 0.
func (c *Calibration) GammaQ(ctx context.Context, target Target, given loads.Factors, loadRatio float64) ([]float64, error) {
	if loadRatio == 0 {
		return nil, diag.Errorf(diag.ErrInvalid, "load ratio", "γQ has no effect at a load ratio of %g", loadRatio)
	}
	return c.factor(ctx, target, given, loadRatio, func(f loads.Factors, overall float64) float64 {
		return (overall/(f.GammaM*f.KFI) - f.GammaG*(1-loadRatio)) / loadRatio
	})
}

// GammaM returns, for each slenderness, the γM that reaches the target at a load ratio, with the other factors as given.
func (c *Calibration) GammaM(ctx context.Context, target Target, given loads.Factors, loadRatio float64) ([]float64, error) {
	return c.factor(ctx, target, given, loadRatio, func(f loads.Factors, overall float64) float64 {
		return f.GammaM * overall / overallOf(f, loadRatio)
	})
}

// factor finds the overall factor that each slenderness needs, and converts it to a partial one.
func (c *Calibration) factor(ctx context.Context, target Target, given loads.Factors, loadRatio float64,
	convert func(given loads.Factors, overall float64) float64) ([]float64, error) {
	target, targetErr := target.resolve()
	given, givenErr := checkFactors(given)
	if err := cmp.Or(c.check([]float64{loadRatio}), targetErr, givenErr); err != nil {
		return nil, err
	}
	factors := make([]float64, len(c.capacities))
	err := parallel.Guarded(func() error {
		load := newTotalLoad(c.permanent, c.variable, c.theta, loadRatio)
		for j, capacity := range c.capacities {
			overall, err := c.overallFactor(capacity, load, target)
			if err := cmp.Or(ctx.Err(), err); err != nil {
				return fmt.Errorf("at slenderness %g: %w", c.study.Slendernesses[j], err)
			}
			factors[j] = convert(given, overall)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return factors, nil
}

// overallFactor returns the Rk/(Gk + Qk) at which pf meets the target.
func (c *Calibration) overallFactor(resistance capacity, load *totalLoad, target Target) (float64, error) {
	try := func(overall float64) (trial, error) {
		pfs := resistance.failure(load, overall)
		beta := -dist.InversePhi(min(floats.Sum(pfs[:])/replicates, 1))
		return trial{overall, beta - target.Beta, reliability.Result{}}, nil
	}
	// Stepping out from a usual value spares the load's table the ranges that are never needed.
	const stride, maxStrides = 1.25, 30
	low, _ := try(1.5)
	high := low
	for i := 0; i < maxStrides && low.excess > 0; i++ {
		high = low
		low, _ = try(low.x / stride)
	}
	for i := 0; i < maxStrides && high.excess < 0; i++ {
		low = high
		high, _ = try(high.x * stride)
	}
	if !(low.excess <= 0 && high.excess >= 0) {
		return 0, diag.Errorf(diag.ErrNotConverged, "target", "no partial factors give pf = %.3g", target.Pf)
	}
	low, high, _ = narrow(low, high, try)
	if math.Abs(low.excess) < math.Abs(high.excess) {
		high = low
	}
	result, err := c.estimate(resistance.failure(load, high.x))
	if err == nil && len(result.Warnings) > 0 {
		err = diag.Errorf(diag.ErrNotConverged, "samples", "%d samples are too few to resolve pf = %.3g", result.Samples, target.Pf)
	}
	return high.x, err
}
