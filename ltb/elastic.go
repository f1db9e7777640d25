package ltb

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// elastic is a section in its material, checked and with the defaults filled in.
type elastic struct {
	sections.Properties
	e, g float64
}

func newElastic(section sections.Section, given sections.Properties, e, g float64) (elastic, error) {
	e = cmp.Or(e, 210*unit.Gigapascal) // EN 1993-1-1, 3.2.6
	s := elastic{Properties: given, e: e, g: cmp.Or(g, e*81/210)}
	if given == (sections.Properties{}) {
		if section == (sections.Section{}) {
			return elastic{}, diag.Errorf(diag.ErrInvalid, "section", "no section is given")
		}
		var err error
		if s.Properties, err = section.Properties(); err != nil {
			return elastic{}, err
		}
	}
	return s, cmp.Or(
		within("E", s.e, 1e9, 1e12, "Pa"),
		within("G", s.g, 1e8, 1e12, "Pa"),
		within("Iz", s.Iz, 1e-15, 10, "m⁴"),
		within("It", s.It, 1e-18, 1, "m⁴"),
		within("Iw", s.Iw, 0, 10, "m⁶"),
		checkHeight("Zj", s.Zj),
	)
}

// eulerLoad is Pz, the flexural buckling load about the weak axis.
func (s elastic) eulerLoad(length float64) float64 {
	return math.Pi * math.Pi * s.e * s.Iz / (length * length)
}

// uniformMcr is the exact critical value of a uniform sagging moment between forks.
func (s elastic) uniformMcr(length float64) float64 {
	pz := s.eulerLoad(length)
	return pz * rootLess(s.Iw/s.Iz+s.g*s.It/pz, -s.Zj)
}

// uniformLength inverts uniformMcr, which is a quadratic in Pz.
func (s elastic) uniformLength(mcr float64) float64 {
	if math.IsInf(mcr, 1) {
		return 0
	}
	perPz := rootLess(s.Iw/s.Iz, -(s.g*s.It/(2*mcr)+s.Zj)) / mcr
	return math.Pi * math.Sqrt(s.e*s.Iz*perPz)
}

// rootLess returns √(a + c²) − c without cancellation.
func rootLess(a, c float64) float64 {
	root := math.Hypot(math.Sqrt(a), c)
	if c > 0 {
		return a / (root + c)
	}
	return root - c
}

// within refuses NaN and any value outside the closed range.
func within(name string, value, lower, upper float64, symbol string) error {
	if lower <= value && value <= upper {
		return nil
	}
	if symbol != "" {
		symbol = " " + symbol
	}
	return diag.Errorf(diag.ErrInvalid, strings.TrimPrefix(name, "the "), "%s is %g%s, but must lie between %g and %g%s", name, value, symbol, lower, upper, symbol)
}

// inMetres adds the likely cause to the error of a length that is far too large.
func inMetres(name string, value, lower, upper float64) error {
	err := within(name, value, lower, upper, "m")
	if millimetres := value * unit.Millimeter; err != nil && math.Abs(value) > upper && lower <= millimetres && millimetres <= upper {
		return fmt.Errorf("%w; did you mean %g mm?", err, value)
	}
	return err
}

func checkLength(length float64) error {
	if !(length > 0) {
		return diag.Errorf(diag.ErrInvalid, "length", "the length is %g m, but must be positive", length)
	}
	return inMetres("the length", length, 1e-12, 500)
}

func checkHeight(name string, height float64) error { return inMetres(name, height, -10, 10) }

// Given returns a pointer to value. It sets the parameters for which zero is a value
// like any other, so that nil has to stand for the default.
func Given(value float64) *float64 { return &value }

func givenOr(value *float64, fallback float64) float64 {
	if value == nil {
		return fallback
	}
	return *value
}
