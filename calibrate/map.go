package calibrate

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/reliability"
)

// checkFactors returns the factors with their defaults.
func checkFactors(f loads.Factors) (loads.Factors, error) {
	const lowest, highest = 0.01, 100
	f = f.WithDefaults()
	for _, factor := range []Factor{{"γG", f.GammaG}, {"γQ", f.GammaQ}, {"γM", f.GammaM}, {"KFI", f.KFI}} {
		if !(factor.Value >= lowest && factor.Value <= highest) {
			return f, diag.Errorf(diag.ErrInvalid, factor.Name, "the factor %s is %g, but must lie between %g and %d", factor.Name, factor.Value, lowest, highest)
		}
	}
	return f, f.Validate()
}

// overallOf returns Rk/(Gk + Qk) for a beam that just meets the design check.
func overallOf(f loads.Factors, loadRatio float64) float64 {
	return f.GammaM * f.KFI * (f.GammaG*(1-loadRatio) + f.GammaQ*loadRatio)
}

// check refuses a Calibration that no study made, and bad load ratios.
func (c *Calibration) check(loadRatios []float64) error {
	if c == nil || c.capacities == nil {
		return diag.Errorf(diag.ErrInvalid, "calibration", "the calibration is empty; Study.Run makes one")
	}
	if len(loadRatios) == 0 || len(loadRatios) > maxAxis {
		return diag.Errorf(diag.ErrInvalid, "load ratio", "a study takes 1 to %d load ratios, not %d", maxAxis, len(loadRatios))
	}
	for _, ratio := range loadRatios {
		if !(ratio >= 0 && ratio <= 1) {
			return diag.Errorf(diag.ErrInvalid, "load ratio", "the load ratio is %g, but must lie between 0 and 1", ratio)
		}
	}
	return nil
}

// Map returns pf at each load ratio and slenderness for beams designed with the factors, as in Kala's
// figures 4 to 8. The table's parameters are "load_ratio" and "slenderness". Each COV and CI95 comes from
// 16 independent scramblings of the sample. The points share that sample, so the map is smooth.
// A pf below 10⁻²⁰ is a failed point, and the table is then returned with [Table.Err].
func (c *Calibration) Map(ctx context.Context, factors loads.Factors, loadRatios ...float64) (Table, error) {
	factors, err := checkFactors(factors)
	if err := cmp.Or(c.check(loadRatios), err); err != nil {
		return Table{}, err
	}
	table := Table{
		Parameters: []Parameter{{"load_ratio", slices.Clone(loadRatios)}, {"slenderness", c.Slendernesses()}},
		Points:     make([]Point, len(loadRatios)*len(c.capacities)),
	}
	causes := make([]error, len(table.Points))
	err = parallel.Each(ctx, c.study.Workers, len(loadRatios), func(_ context.Context, i int) error {
		load := newTotalLoad(c.permanent, c.variable, c.theta, loadRatios[i])
		for j, capacity := range c.capacities {
			index := i*len(c.capacities) + j
			result, err := c.estimate(capacity.failure(load, overallOf(factors, loadRatios[i])))
			table.Points[index], causes[index] = newPoint(index, valuesAt(table.Parameters, index), result, err), err
		}
		return nil
	})
	if err != nil {
		return Table{}, err
	}
	return table, table.errWith(causes)
}

// estimate returns the mean of the replicates with its error.
func (c *Calibration) estimate(pfs [replicates]float64) (reliability.Result, error) {
	const studentT = 2.131 // the 97.5 % fractile with 15 degrees of freedom
	const smallestPf, largestCOV = 1e-20, 0.1
	pf, deviation := stat.MeanStdDev(pfs[:], nil)
	if math.IsNaN(pf) {
		return reliability.Result{}, diag.Errorf(diag.ErrInvalid, "statistics", "the distribution of a load gave a probability that is not a number")
	}
	if pf < smallestPf {
		return reliability.Result{}, diag.Errorf(diag.ErrUnsupported, "", "pf is below about %g, which the study cannot resolve", smallestPf)
	}
	pf, deviation = min(pf, 1), deviation/math.Sqrt(replicates)
	r := reliability.Result{
		Method: "conditional", Pf: pf, Beta: -dist.InversePhi(pf),
		Samples: c.study.Samples, Evaluations: c.study.Samples, COV: deviation / pf,
		CI95:        [2]float64{max(0, pf-studentT*deviation), min(1, pf+studentT*deviation)},
		Assumptions: c.assumptions,
	}
	if r.COV > largestCOV {
		diag.Add(&r.Warnings, &r.Diagnostics, diag.New("rough-estimate", "pf", "Few sampled beams decide this pf, so it and its interval are rough."))
	}
	return r, nil
}
