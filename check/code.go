package check

import (
	"cmp"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Code is a design standard. The zero value means [EC3].
type Code string

// The codes.
const (
	// EC3 is EN 1993-1-1:2005, with the combinations of EN 1990.
	EC3 Code = "ec3"
	// EC3Of2022 is EC3 with the class limits and buckling curves of the 2022 edition. It is provisional.
	EC3Of2022 Code = "ec3-2022"
	// AISC is ANSI/AISC 360-16 by LRFD, with the combinations of ASCE 7-16.
	AISC Code = "aisc"
)

var codes = words.NewChoices("code", "ec3 ec3-2022 aisc", EC3, EC3Of2022, AISC)

// ParseCode reads a code's name in any case.
func ParseCode(name string) (Code, error) { return codes.Parse(name) }

// UnmarshalText reads a code as [ParseCode] does. Empty text is the zero value.
func (c *Code) UnmarshalText(text []byte) (err error) {
	if *c = ""; len(text) > 0 {
		*c, err = ParseCode(string(text))
	}
	return err
}

// Title names the standard.
func (c Code) Title() string {
	switch c {
	case AISC:
		return "AISC 360-16, LRFD"
	case EC3Of2022:
		return "EN 1993-1-1:2022 (provisional)"
	}
	return "EN 1993-1-1:2005"
}

// clause cites the Eurocode by its number in 2005. The 2022 edition has chapter 6 as its chapter 8.
func (c Code) clause(number string) string {
	if c == EC3Of2022 {
		return "EN 1993-1-1:2022 8" + number[1:]
	}
	return "EN 1993-1-1 " + number
}

// Class is [sections.Classify] with the code's limits, for an axial force in N that is positive in
// compression and a moment in N·m that is positive when it sags. AISC has no classes, and takes those of EC3.
func (c Code) Class(shape sections.Shape, fy, axial, moment float64) (sections.Classification, error) {
	return sections.Classify(shape, fy, sections.ClassCase{Axial: axial, Moment: moment, Edition2022: c == EC3Of2022})
}

// Rules are a code and its national parameters. A field left at zero takes the recommended value.
// AISC has no such parameters, and refuses them.
type Rules struct {
	Code Code
	// Factors are those on the actions. Their GammaM stands for GammaM0 and GammaM1 where those are zero.
	Factors loads.Factors
	// Expression is the combination of EN 1990 (6.10).
	Expression loads.Expression
	// GammaM0 divides the resistance of a cross-section, and GammaM1 that to buckling. The recommended values are 1.
	GammaM0, GammaM1 float64
	// Curve is the lateral-torsional curve of an I-section under EC3: an [ltb.EC3General], which
	// nil means, or an [ltb.EC3Rolled]. A monosymmetric section always takes the general one.
	Curve ltb.Curve
	// RigidEndPost says that the web's end posts are rigid by EN 1993-1-5 9.3.1, which helps a web that buckles in shear.
	RigidEndPost bool
}

func (r Rules) gammaM0() float64 { return cmp.Or(r.GammaM0, r.Factors.GammaM, 1) }
func (r Rules) gammaM1() float64 { return cmp.Or(r.GammaM1, r.Factors.GammaM, 1) }

func (r Rules) validate() error {
	switch r.Code {
	case "", EC3:
	case EC3Of2022:
		if r.Curve != nil {
			return diag.Errorf(diag.ErrInvalid, "curve", "the code %s brings its own buckling curve, and takes no other", r.Code)
		}
	case AISC:
		if r.Curve != nil || r != (Rules{Code: AISC}) {
			return diag.Errorf(diag.ErrInvalid, "code", "the code aisc brings its own factors, combinations and curve, and takes no parameter of the Eurocode")
		}
	default:
		return diag.Errorf(diag.ErrUnknown, "code", "the code is %.40q, but must be one of %v", r.Code, codes)
	}
	switch r.Curve.(type) {
	case nil, ltb.EC3General, ltb.EC3Rolled:
	default:
		return diag.Errorf(diag.ErrInvalid, "curve", "the curve is a %T, but EN 1993-1-1 has only ec3-general and ec3-rolled", r.Curve)
	}
	const divides = "from 1 to 10, as it divides the resistance"
	return cmp.Or(r.Factors.Validate(),
		plausible.Require(r.gammaM0() >= 1 && r.gammaM0() <= 10, "factor γM0", r.gammaM0(), divides),
		plausible.Require(r.gammaM1() >= 1 && r.gammaM1() <= 10, "factor γM1", r.gammaM1(), divides))
}

// covers refuses a section that the code has no rules for.
func (c Code) covers(s Section) error {
	strongest := 460 * unit.Megapascal
	if c == AISC || c == EC3Of2022 {
		strongest = 700 * unit.Megapascal
	}
	if s.Steel.Fy > strongest {
		return diag.Errorf(diag.ErrUnsupported, "grade", "the yield stress is %.4g MPa, but %s ends at %g MPa", s.Steel.Fy/unit.Megapascal, c.Title(), strongest/unit.Megapascal)
	}
	if _, tube := s.Shape.(sections.Hollow); tube && c == AISC {
		return diag.Errorf(diag.ErrUnsupported, "code", "%v is a hollow section, and those are checked under the Eurocode only", s.Shape)
	}
	return nil
}

func (r Rules) combinations(terms []loads.Term) ([][]float64, error) {
	if r.Code == AISC {
		return loads.ASCE7Combinations(terms...)
	}
	return r.Factors.Combinations(cmp.Or(r.Expression, loads.Expression610), terms...)
}
