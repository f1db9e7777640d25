package dist

import (
	"cmp"
	"fmt"

	"github.com/steelrel/steelrel/internal/plausible"
)

// ShiftedLognormal is the three-parameter lognormal distribution: that of a lower bound plus a lognormal variable.
type ShiftedLognormal struct {
	summary
	excess Lognormal
	lower  float64
}

// NewShiftedLognormal returns the lognormal distribution that starts at lower. The mean and the
// standard deviation are those of the variable itself, so the mean must lie above lower.
func NewShiftedLognormal(mean, sd, lower float64) ShiftedLognormal {
	excess := NewLognormal(mean-lower, sd)
	above := plausible.Require(mean > lower, "mean", mean, fmt.Sprintf("above the lower bound, %g", lower))
	return ShiftedLognormal{summarise("shifted lognormal", mean, sd,
		cmp.Or(plausible.Finite("lower bound", lower), above, plausible.Positive("standard deviation", sd), excess.err)), excess, lower}
}

// FromNormal returns the x for which F(x) = Φ(u).
func (d ShiftedLognormal) FromNormal(u float64) float64 {
	return d.value(d.lower + d.excess.FromNormal(u))
}

// ToNormal returns the u for which Φ(u) = F(x).
func (d ShiftedLognormal) ToNormal(x float64) float64 { return d.value(d.excess.ToNormal(x - d.lower)) }

func (d ShiftedLognormal) density(x float64) float64 { return d.excess.density(x - d.lower) }

// String describes the distribution for a report.
func (d ShiftedLognormal) String() string {
	return d.describe(" (mean %.5g, sd %.5g, from %.5g)", d.mean, d.sd, d.lower)
}
