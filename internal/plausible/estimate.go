package plausible

import (
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Estimate checks the answer of a solver that may be the user's own. A field that it left at zero
// would otherwise read as a pf of zero, and so as safe.
func Estimate(pf, beta float64, samples int64, ci95 [2]float64) error {
	const slack, underflow = 0.05, 1e-300
	implied := math.Erfc(beta/math.Sqrt2) / 2
	if !(pf >= 0 && pf <= 1) || math.IsNaN(beta) {
		return diag.Errorf(diag.ErrInvalid, "solver", "the solver returned pf = %g and β = %g", pf, beta)
	}
	if math.Abs(pf-implied) > slack*pf+underflow {
		return diag.Errorf(diag.ErrInvalid, "solver", "the solver returned pf = %g and β = %g, but must give both, with pf = Φ(−β)", pf, beta)
	}
	if samples > 0 && (ci95[1] == 0 || ci95[1] < (1-slack)*pf) {
		return diag.Errorf(diag.ErrInvalid, "solver", "the solver returned pf = %g from %d samples, but its CI95 is %g to %g", pf, samples, ci95[0], ci95[1])
	}
	return nil
}
