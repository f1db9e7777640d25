package dist

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/suggest"
)

// Family names a family of distributions in which a mean and a standard deviation pick one member.
// Its methods are the three ways in which engineers give those. Like the constructors,
// they keep the error of a bad parameter inside their result, for [Validate].
type Family string

// The families. In the exponential one, the standard deviation must equal the mean.
const (
	NormalFamily      Family = "normal"
	LognormalFamily   Family = "lognormal"
	GumbelFamily      Family = "gumbel"
	WeibullFamily     Family = "weibull"
	FrechetFamily     Family = "frechet"
	GammaFamily       Family = "gamma"
	UniformFamily     Family = "uniform"
	ExponentialFamily Family = "exponential"
	GumbelMinFamily   Family = "gumbel_min"
)

// Families lists the families.
func Families() []Family {
	return []Family{NormalFamily, LognormalFamily, GumbelFamily, WeibullFamily, FrechetFamily, GammaFamily,
		UniformFamily, ExponentialFamily, GumbelMinFamily}
}

// ParseFamily reads a family's name in any case, such as "Gumbel", "log-normal" or "Fréchet".
func ParseFamily(name string) (Family, error) {
	for _, family := range Families() {
		if suggest.Fold(name) == suggest.Fold(string(family)) {
			return family, nil
		}
	}
	return "", unknownFamily(name)
}

func unknownFamily(name string) error {
	var names []string
	for _, family := range Families() {
		names = append(names, string(family))
	}
	return diag.Errorf(diag.ErrUnknown, "family", "unknown family of distributions %.40q%s", name, suggest.SlipOrList(name, names, "families"))
}

// ByMoments returns the member with the given mean and a positive standard deviation.
func (f Family) ByMoments(mean, sd float64) Distribution {
	switch f {
	case NormalFamily:
		return NewNormal(mean, sd)
	case LognormalFamily:
		return NewLognormal(mean, sd)
	case GumbelFamily:
		return NewGumbel(mean, sd)
	case GumbelMinFamily:
		return NewGumbelMin(mean, sd)
	case WeibullFamily:
		return NewWeibull(mean, sd)
	case FrechetFamily:
		return NewFrechet(mean, sd)
	case GammaFamily:
		return NewGamma(mean, sd)
	case UniformFamily:
		if err := summarise(string(f), mean, sd).err; err != nil {
			return failed(err)
		}
		return NewUniform(mean-math.Sqrt(3)*sd, mean+math.Sqrt(3)*sd)
	case ExponentialFamily:
		if mean > 0 && !(math.Abs(sd/mean-1) < 1e-12) {
			return invalid(string(f), fmt.Errorf("the coefficient of variation is %g, but is always 1 in this family", sd/mean))
		}
		return NewExponential(mean)
	}
	return failed(unknownFamily(string(f)))
}

// ByCOV returns the member with the given mean and a positive coefficient of variation.
// The standard deviation is cov × |mean|, so the mean may be negative, but not zero.
func (f Family) ByCOV(mean, cov float64) Distribution {
	if err := plausible.Positive("coefficient of variation", cov); err != nil {
		return invalid(string(f), err)
	}
	if mean == 0 {
		return invalid(string(f), fmt.Errorf("a coefficient of variation (%g) needs a mean other than 0; give the standard deviation", cov))
	}
	return f.ByMoments(mean, cov*math.Abs(mean))
}

// ByFractile returns the member with the given coefficient of variation that stays below a
// characteristic value with the probability fractile: typically 0.05 for a strength, and 0.95 or
// 0.98 for a load (EN 1990 4.2 and 4.1.2). The mean has the sign of the characteristic value.
func (f Family) ByFractile(characteristic, fractile, cov float64) Distribution {
	if !(fractile > 0 && fractile < 1) {
		return invalid(string(f), fmt.Errorf("the fractile is %g, but must lie between 0 and 1, as 0.95 does for 95 %%", fractile))
	}
	if characteristic == 0 || plausible.Finite("", characteristic) != nil {
		return invalid(string(f), fmt.Errorf("the characteristic value is %g, but must be finite and not 0", characteristic))
	}
	unit := f.ByCOV(1, cov)
	if Validate(unit) != nil {
		return unit
	}
	sign := math.Copysign(1, characteristic)
	ratio := sign * Quantile(f.ByCOV(sign, cov), fractile)
	if !(ratio > 0) {
		return invalid(string(f), fmt.Errorf("no member with a coefficient of variation of %g has %g as its %g fractile and a mean of the same sign",
			cov, characteristic, fractile))
	}
	return f.ByCOV(characteristic/ratio, cov)
}
