package reliability

import (
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Recurrent is a resistance that is drawn once and then meets Count independent loads, such as
// fifty annual maxima. It fails if any of them exceeds it. The equations are those of Kudzys,
// Lukoševičienė and Baltrukėnaitė-Kroškienė, "Structural safety of rolled and welded beams
// subjected to lateral-torsional buckling".
type Recurrent struct {
	Resistance, Load dist.Distribution
	Count            int
}

// Exact returns pf = 1 − ∫ f_R(x) F_S(x)ⁿ dx, by quadrature.
func (r Recurrent) Exact() (Result, error) {
	if err := r.check(); err != nil {
		return Result{}, err
	}
	return integrateFailure("quadrature", func(u float64) float64 {
		return float64(r.Count) * logPhi(r.Load.ToNormal(r.Resistance.FromNormal(u)))
	})
}

// Transformed returns the approximation by transformed conditional probabilities (eq. 26),
//
//	1 − pf = Pⁿ [1 + ρᵃ (1/P − 1)]ⁿ⁻¹,   a = √((4.5 + 4ρ) / (1 − 0.98ρ)),
//
// where P is the probability of surviving one load (eq. 24), and ρ = σR²/(σR² + σS²) is the
// correlation of two margins. The paper gives it for a normal resistance and Gumbel loads.
// It can err on the unsafe side, and a warning says so where it is over 5 % below [Recurrent.Exact].
func (r Recurrent) Transformed() (Result, error) {
	exact, err := r.Exact()
	if err != nil {
		return Result{}, err
	}
	once, err := Recurrent{r.Resistance, r.Load, 1}.Exact()
	if err != nil {
		return Result{}, err
	}
	rho := math.Pow(r.Resistance.SD()/math.Hypot(r.Resistance.SD(), r.Load.SD()), 2)
	if math.IsNaN(rho) {
		return Result{}, diag.Errorf(diag.ErrInvalid, "standard deviation", "standard deviations of %g and %g give the margins no correlation", r.Resistance.SD(), r.Load.SD())
	}
	bond := math.Pow(rho, math.Sqrt((4.5+4*rho)/(1-0.98*rho)))
	// Each load after the first is survived with probability P + ρᵃ(1 − P).
	logSurvival := math.Log1p(-once.Pf)
	if r.Count > 1 {
		logSurvival += float64(r.Count-1) * math.Log1p(-once.Pf*(1-bond))
	}
	pf := -math.Expm1(logSurvival)
	result := Result{Method: "transformed", Pf: pf, Beta: -dist.InversePhi(pf), Evaluations: once.Evaluations + exact.Evaluations}
	if pf < 0.95*exact.Pf {
		result.warn("unsafe-approximation", "pf", "the approximation is on the unsafe side: the exact integral gives pf = %.4g", exact.Pf)
		result.Doubt = [2]float64{exact.Pf, exact.Pf}
	}
	return result, nil
}

func (r Recurrent) check() error {
	if r.Count < 1 {
		return diag.Errorf(diag.ErrInvalid, "count", "the load recurs %d times, but must act at least once", r.Count)
	}
	_, err := NewSpace([]Variable{{"resistance", r.Resistance}, {"load", r.Load}}, nil)
	return err
}
