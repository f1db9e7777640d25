package dist

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/internal/plausible"
)

// WithMoments returns a distribution like d with another mean and standard deviation.
// A lognormal, Weibull, Fréchet or gamma distribution stays in its family, and so changes shape.
// So does a [ShiftedLognormal], which keeps its lower bound. Any other keeps its shape, and is shifted and scaled together with its bounds.
// A standard deviation of zero gives a [Constant].
func WithMoments(d Distribution, mean, sd float64) Distribution {
	if err := Validate(d); err != nil {
		return failed(err)
	}
	if sd == 0 {
		return NewConstant(mean)
	}
	if family := familyOf(d); family != "" {
		return family.ByMoments(mean, sd)
	}
	if shifted, ok := d.(ShiftedLognormal); ok {
		return NewShiftedLognormal(mean, sd, shifted.lower)
	}
	if err := cmp.Or(plausible.Finite("mean", mean), plausible.Positive("standard deviation", sd),
		plausible.Finite("present mean", d.Mean()), plausible.Positive("present standard deviation", d.SD())); err != nil {
		return failed(fmt.Errorf("%s cannot take other moments: %w", nameOf(d), err))
	}
	factor := sd / d.SD()
	return transform(d, mean-factor*d.Mean(), factor)
}

// familyOf returns the family of a distribution that its two moments define, or nothing.
func familyOf(d Distribution) Family {
	switch d.(type) {
	case Normal:
		return NormalFamily
	case Lognormal:
		return LognormalFamily
	case Gumbel:
		return GumbelFamily
	case GumbelMin:
		return GumbelMinFamily
	case Weibull:
		return WeibullFamily
	case Frechet:
		return FrechetFamily
	case Gamma:
		return GammaFamily
	}
	return ""
}

// Scale returns the distribution of factor × X, as when a model of a unit load is given its
// characteristic value. A factor of zero gives the constant zero. A negative one gives the mirror image.
func Scale(d Distribution, factor float64) Distribution { return transform(d, 0, factor) }

// Shift returns the distribution of X + offset, such as a three-parameter Weibull one.
func Shift(d Distribution, offset float64) Distribution { return transform(d, offset, 1) }

// transform returns the distribution of offset + factor × X, in the family of d where that has it.
func transform(d Distribution, offset, factor float64) Distribution {
	if err := cmp.Or(Validate(d), plausible.Finite("factor", factor), plausible.Finite("offset", offset)); err != nil {
		return failed(err)
	}
	mean, sd := offset+factor*d.Mean(), math.Abs(factor)*d.SD()
	switch {
	case factor == 0:
		return NewConstant(offset)
	case factor == 1 && offset == 0:
		return d
	case d.SD() == 0:
		return NewConstant(mean)
	}
	if same := transformInFamily(d, offset, factor, mean, sd); same != nil {
		return same
	}
	return affine{summary{name: "scaled", mean: mean, sd: sd}, d, offset, factor}
}

func transformInFamily(d Distribution, offset, factor, mean, sd float64) Distribution {
	switch d := d.(type) {
	case Normal:
		return NewNormal(mean, sd)
	case Uniform:
		a, b := offset+factor*d.lower, offset+factor*d.upper
		return NewUniform(min(a, b), max(a, b))
	case Hermite:
		d.summary = summarise(d.name, mean, sd)
		d.median, d.scale = offset+factor*d.median, math.Abs(factor)*d.scale
		if factor < 0 {
			d.skewness, d.shape.c = -d.skewness, -d.shape.c
		}
		return d
	case Histogram:
		return d.mapped(offset, factor)
	case Gumbel:
		if factor > 0 {
			return NewGumbel(mean, sd)
		}
	case GEV:
		if factor > 0 {
			return NewGEV(offset+factor*d.location, factor*d.scale, d.shape)
		}
	case ShiftedLognormal:
		if factor > 0 {
			return NewShiftedLognormal(mean, sd, offset+factor*d.lower)
		}
	case Exponential:
		if factor > 0 && offset == 0 {
			return NewExponential(mean)
		}
	}
	if family := familyOf(d); family != "" && factor > 0 && offset == 0 && !math.IsInf(sd, 0) {
		return family.ByMoments(mean, sd)
	}
	return nil
}

// affine is offset + factor × parent. Without a parent it carries an error alone.
type affine struct {
	summary
	parent         Distribution
	offset, factor float64
}

// failed returns a distribution that holds nothing but an error.
func failed(err error) Distribution { return affine{summary: summary{name: "invalid", err: err}} }

func invalid(name string, err error) Distribution { return failed(refuse(name, err).err) }

func (d affine) sign() float64 { return math.Copysign(1, d.factor) }

func (d affine) FromNormal(u float64) float64 {
	if d.unusable() {
		return math.NaN()
	}
	return d.offset + d.factor*d.parent.FromNormal(d.sign()*u)
}

func (d affine) ToNormal(x float64) float64 {
	if d.unusable() {
		return math.NaN()
	}
	if d.factor < 0 {
		return -scoreBelow(d.parent, (x-d.offset)/d.factor)
	}
	return d.parent.ToNormal((x - d.offset) / d.factor)
}

func (d affine) density(x float64) float64 {
	return Density(d.parent, (x-d.offset)/d.factor) / math.Abs(d.factor)
}

func (d affine) String() string {
	if d.unusable() {
		return d.summary.String()
	}
	text := nameOf(d.parent)
	if d.factor != 1 {
		text = fmt.Sprintf("%.5g × %s", d.factor, text)
	}
	if d.offset != 0 {
		text = fmt.Sprintf("%.5g + %s", d.offset, text)
	}
	return text
}
