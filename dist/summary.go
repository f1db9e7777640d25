package dist

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
)

var errZeroValue = asInvalid(errors.New("the distribution is a zero value; make it with its constructor"))

// summary is the part that all our distributions share. Its zero value is unusable.
type summary struct {
	name     string
	mean, sd float64
	err      error
}

// summarise keeps the first of the parameters' faults. Failing those, it checks the moments,
// which can overflow where the parameters do not.
func summarise(name string, mean, sd float64, faults ...error) summary {
	err := cmp.Or(cmp.Or(faults...), plausible.Finite("mean", mean), plausible.Positive("standard deviation", sd))
	if err != nil {
		return refuse(name, err)
	}
	return summary{name: name, mean: mean, sd: sd}
}

func refuse(name string, err error) summary {
	return summary{name: name, err: fmt.Errorf("%s distribution: %w", name, asInvalid(err))}
}

// asInvalid gives the kind ErrInvalid to an error that has none.
func asInvalid(err error) error {
	if typed := (*diag.Error)(nil); err == nil || errors.As(err, &typed) {
		return err
	}
	return &diag.Error{Kind: diag.ErrInvalid, Field: "distribution", Err: err}
}

func (s summary) unusable() bool { return s.err != nil || s.name == "" }

// value returns x, or NaN for a distribution that is unusable.
func (s summary) value(x float64) float64 {
	if s.unusable() {
		return math.NaN()
	}
	return x
}

// Mean returns the expected value.
func (s summary) Mean() float64 { return s.value(s.mean) }

// SD returns the standard deviation.
func (s summary) SD() float64 { return s.value(s.sd) }

// Err names the bad parameter that the constructor was given, if any. The other methods then return NaN.
func (s summary) Err() error {
	if s.name == "" {
		return errZeroValue
	}
	return s.err
}

// describe gives the name and the formatted details, or the error.
func (s summary) describe(format string, details ...any) string {
	if s.unusable() {
		return fmt.Sprintf("invalid (%v)", s.Err())
	}
	return s.name + fmt.Sprintf(format, details...)
}

// String describes the distribution for a report.
func (s summary) String() string { return s.describe(" (mean %.5g, sd %.5g)", s.mean, s.sd) }

func ordered(lower, upper float64) error {
	if !(lower < upper) {
		return fmt.Errorf("the lower bound is %g, but must be below the upper bound, %g", lower, upper)
	}
	return nil
}

func bounded(lower, upper float64) error {
	return cmp.Or(plausible.Finite("lower bound", lower), plausible.Finite("upper bound", upper), ordered(lower, upper),
		plausible.Finite("distance between the bounds", upper-lower))
}

// nameOf describes any distribution.
func nameOf(d Distribution) string {
	if named, ok := d.(fmt.Stringer); ok {
		return named.String()
	}
	if d == nil {
		return "no distribution"
	}
	return fmt.Sprintf("%T (mean %.5g, sd %.5g)", d, d.Mean(), d.SD())
}
