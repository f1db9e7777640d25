package dist

import (
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// Format returns the text that [Parse] reads. A distribution that was made from its moments comes back with
// the same bits, and any other equal to rounding.
// A distribution from another package has no text, and the error is then [diag.ErrUnsupported].
func Format(d Distribution) (string, error) {
	if err := Validate(d); err != nil {
		return "", err
	}
	switch d := d.(type) {
	case affine:
		return d.format()
	case Truncated:
		of, err := Format(d.parent)
		return orNothing(fmt.Sprintf("truncated(of=%s, lower=%v, upper=%v)", of, d.low.x, d.high.x), err)
	case Maximum:
		of, err := Format(d.parent)
		return orNothing(fmt.Sprintf("maximum(of=%s, n=%v)", of, d.n), err)
	}
	texts := spellings(d)
	if texts == nil {
		return "", diag.Errorf(diag.ErrUnsupported, "distribution", "%s has no text form, since it is not one of package dist's own", nameOf(d))
	}
	// Only the parameters that d was made from give it back to the last bit.
	last := len(texts) - 1
	for _, text := range texts[:last] {
		if back, err := Parse(text); err == nil && back == d {
			return text, nil
		}
	}
	return texts[last], nil
}

func orNothing(text string, err error) (string, error) {
	if err != nil {
		return "", err
	}
	return text, nil
}

// spellings returns the ways to write a distribution that holds no other, the most readable first.
func spellings(d Distribution) []string {
	moments := func(name, more string) string {
		return fmt.Sprintf("%s(mean=%v, sd=%v%s)", name, d.Mean(), d.SD(), more)
	}
	native := func(name, format string, a, b float64) []string {
		return []string{moments(name, ""), fmt.Sprintf("%s("+format+")", name, a, b)}
	}
	switch d := d.(type) {
	case Constant:
		return []string{fmt.Sprint(d.mean)}
	case Normal:
		return []string{moments("normal", "")}
	case Lognormal:
		return native("lognormal", "log_mean=%v, log_sd=%v", logOf(d.median), d.sigma)
	case ShiftedLognormal:
		return []string{moments("lognormal", fmt.Sprintf(", lower=%v", d.lower))}
	case Gumbel:
		return native("gumbel", "location=%v, scale=%v", d.location, d.scale)
	case GumbelMin:
		return native("gumbel_min", "location=%v, scale=%v", -d.mirror.location, d.mirror.scale)
	case GEV:
		return []string{fmt.Sprintf("gev(location=%v, scale=%v, shape=%v)", d.location, d.scale, d.shape)}
	case Weibull:
		return native("weibull", "shape=%v, scale=%v", d.shape, d.scale)
	case Frechet:
		return native("frechet", "shape=%v, scale=%v", d.shape, d.scale)
	case Gamma:
		return native("gamma", "shape=%v, scale=%v", d.shape, d.scale)
	case Uniform:
		return []string{fmt.Sprintf("uniform(lower=%v, upper=%v)", d.lower, d.upper)}
	case Triangular:
		return []string{fmt.Sprintf("triangular(lower=%v, mode=%v, upper=%v)", d.lower, d.mode, d.upper)}
	case Exponential:
		return []string{fmt.Sprintf("exponential(mean=%v)", d.mean)}
	case Beta:
		bounds := fmt.Sprintf(", lower=%v, upper=%v", d.lower, d.upper)
		return []string{moments("beta", bounds), fmt.Sprintf("beta(a=%v, b=%v%s)", d.a, d.b, bounds)}
	case Hermite:
		return []string{moments("hermite", fmt.Sprintf(", skewness=%v, kurtosis=%v", d.skewness, d.kurtosis))}
	case Histogram:
		bins := make([]string, len(d.table.bins))
		for i, bin := range d.table.bins {
			bins[i] = fmt.Sprint(bin.Lower, bin.Upper, bin.Weight)
		}
		return []string{"histogram(bins=" + strings.Join(bins, "; ") + ")"}
	}
	return nil
}

// format adds times and plus to the text of the innermost distribution.
func (d affine) format() (string, error) {
	for inner, ok := d.parent.(affine); ok; inner, ok = d.parent.(affine) {
		d.parent, d.offset, d.factor = inner.parent, d.offset+d.factor*inner.offset, d.factor*inner.factor
	}
	text, err := Format(d.parent)
	text = strings.TrimSuffix(text, ")")
	if d.factor != 1 {
		text += fmt.Sprintf(", times=%v", d.factor)
	}
	if d.offset != 0 {
		text += fmt.Sprintf(", plus=%v", d.offset)
	}
	return orNothing(text+")", err)
}

// Text holds a distribution in a field that is written and read as text, by encoding/json or by
// package flag's TextVar. The zero value, which holds none, is the empty text.
type Text struct{ Dist Distribution }

// MarshalText calls [Format].
func (t Text) MarshalText() ([]byte, error) {
	if t.Dist == nil {
		return nil, nil
	}
	text, err := Format(t.Dist)
	return []byte(text), err
}

// UnmarshalText calls [Parse].
func (t *Text) UnmarshalText(text []byte) (err error) {
	if t.Dist = nil; len(text) > 0 {
		t.Dist, err = Parse(string(text))
	}
	return err
}
