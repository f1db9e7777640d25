package reliability

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
)

// FOSM is Cornell's mean-value first-order second-moment method: β = g(μ)/σg, where σg is the
// standard deviation of the limit state linearised at the means. It is exact for a linear limit
// state in normal variables. Otherwise it ignores the shapes of the distributions, depends on how g
// is written and can be wrong by orders of magnitude in pf, so its result always carries a warning.
type FOSM struct{}

// Solve implements [Solver].
func (FOSM) Solve(ctx context.Context, model Model) (Result, error) {
	_, copula, err := model.space(ctx)
	if err != nil {
		return Result{}, err
	}
	normals := model
	normals.Variables = slices.Clone(model.Variables)
	for j, v := range model.Variables {
		mean, sd := v.Dist.Mean(), v.Dist.SD()
		if !numeric.Finite(mean) || !numeric.Finite(sd) {
			return Result{}, diag.Errorf(diag.ErrUnsupported, v.Name, "variable %q has mean %g and standard deviation %g, but both must be finite", v.Name, mean, sd)
		}
		if sd > 0 {
			normals.Variables[j].Dist = dist.NewNormal(mean, sd)
		}
	}
	if normals.Correlations, err = copula.pearson(ctx, model.Correlations); err != nil {
		return Result{}, err
	}
	var s surface
	if err := s.prepare(ctx, normals, 0); err != nil {
		return Result{}, err
	}
	means, slope := s.vector(), s.vector()
	g := s.height(means)
	if s.err == nil && math.IsNaN(g) {
		return Result{}, s.pointError(ErrNotANumber.Error())
	}
	sloped := s.gradient(slope, means, g)
	if s.err != nil {
		return Result{}, s.err
	}
	if !sloped {
		return Result{}, diag.Errorf(diag.ErrUnsupported, "limit state", "the limit state has no slope at the means, so the mean-value method does not apply")
	}
	beta := g / norm(slope)
	result := Result{Method: "fosm", Pf: dist.Phi(-beta), Beta: beta, Evaluations: s.evaluations}
	result.warn("mean-value-method", "pf", "the mean-value method is exact only for a linear limit state in normal variables")
	return model.Annotate(result), nil
}
