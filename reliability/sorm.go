package reliability

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// SORMFormula chooses how [SORM] turns the principal curvatures κ into a probability.
// A curvature is positive where the surface bends away from the origin.
type SORMFormula int

const (
	// Hohenbichler is pf = Φ(−β) ∏(1 + κ φ(β)/Φ(−β))^−½ (Hohenbichler and Rackwitz, 1988).
	Hohenbichler SORMFormula = iota
	// Breitung is pf = Φ(−β) ∏(1 + κβ)^−½ (1984), which is exact as β grows without bound.
	Breitung
	// Tvedt is Breitung's formula with two further terms (1983). It needs 1 + κ(β + 1) > 0.
	Tvedt
)

// String returns the author's name.
func (f SORMFormula) String() string {
	if f < Hohenbichler || f > Tvedt {
		return fmt.Sprintf("SORMFormula(%d)", int(f))
	}
	return [...]string{"Hohenbichler", "Breitung", "Tvedt"}[f]
}

// SORM is the second-order reliability method. It corrects FORM's probability at each design point
// for the curvature of the failure surface there. Where the origin fails, it corrects that of survival.
//
// It returns an error where it does not apply: at a corner or a kink, where the surface bends towards
// the origin nearly as fast as the sphere through the design point, and where the formula gives no
// probability. It warns where its three formulas differ by over 10 %. It takes up to 1000 variables.
type SORM struct {
	Formula SORMFormula
	// FORM finds the design points.
	FORM FORM
}

const maxSORMVariables = 1000

// Solve implements [Solver].
func (s SORM) Solve(ctx context.Context, model Model) (Result, error) {
	if s.Formula < Hohenbichler || s.Formula > Tvedt {
		return Result{}, diag.Errorf(diag.ErrUnknown, "formula", "unknown formula %v", s.Formula)
	}
	if n := len(model.Variables); n > maxSORMVariables {
		return Result{}, diag.Errorf(diag.ErrUnsupported, "variables", "the model has %d variables, but SORM takes at most %d", n, maxSORMVariables)
	}
	e, err := s.FORM.explore(ctx, model)
	if err != nil {
		return Result{}, err
	}
	factors, doubtful := make([]float64, len(e.found)), false
	for i, c := range e.found {
		curvatures, err := e.curvatures(c)
		if err == nil {
			factors[i], err = s.Formula.factor(c.distance, curvatures)
		}
		if e.err != nil {
			return Result{}, e.err
		}
		if err != nil {
			return Result{}, diag.Errorf(diag.ErrUnsupported, "limit state", "SORM does not apply at the design point with β = %.4g: %w; use a sampler", e.side*c.distance, err)
		}
		doubtful = doubtful || formulasDiffer(c.distance, curvatures, factors[i])
	}
	result, err := e.result("sorm", model, factors)
	if err != nil {
		return Result{}, err
	}
	result.Assumptions = append(result.Assumptions, fmt.Sprintf("second-order probability by %v's formula", s.Formula))
	if doubtful {
		result.warn("formulas-differ", "pf", "the second-order formulas differ by over 10 %% at this curvature; check pf with a sampler")
	}
	return result, nil
}

func formulasDiffer(beta float64, curvatures []float64, factor float64) bool {
	for f := Hohenbichler; f <= Tvedt; f++ {
		if other, err := f.factor(beta, curvatures); err != nil || math.Abs(other/factor-1) > 0.1 {
			return true
		}
	}
	return false
}

// factor returns the ratio of the second-order probability to Φ(−β), for β ≥ 0.
func (f SORMFormula) factor(beta float64, curvatures []float64) (float64, error) {
	hazard := math.Exp(-beta*beta/2-logPhi(-beta)) / (math.Sqrt2 * math.SqrtPi)
	reach := [...]float64{Hohenbichler: hazard, Breitung: beta, Tvedt: beta + 1}[f]
	for _, kappa := range curvatures {
		// Each formula has a pole where this is zero, and is useless beside it.
		if 1+reach*kappa < 0.05 {
			return 0, fmt.Errorf("a curvature of %.4g towards the origin is too strong for %v's formula", -kappa, f)
		}
	}
	product := func(at complex128) float64 {
		p := complex(1, 0)
		for _, kappa := range curvatures {
			p /= cmplx.Sqrt(1 + at*complex(kappa, 0))
		}
		return real(p)
	}
	factor := product(complex(reach, 0))
	if f == Tvedt {
		first := product(complex(beta, 0))
		factor = first + (beta-hazard)*(first-factor+(beta+1)*(first-product(complex(beta, 1))))
	}
	if !(factor > 0 && factor*dist.Phi(-beta) < 1) {
		return 0, errors.New(f.String() + "'s formula gives no probability at these curvatures")
	}
	return factor, nil
}
