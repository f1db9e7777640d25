package ltb

import (
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/unit"
)

// curveValues holds the parameters that a curve's text gives.
type curveValues map[string]*float64

// orZero is for the fields whose default is zero, not nil.
func (v curveValues) orZero(name string) float64 {
	if v[name] == nil {
		return 0
	}
	return *v[name]
}

type curveKind struct {
	parameters string
	build      func(curveValues) Curve
}

var curveKinds = words.NewChoices("curve", "ec3-general ec3-rolled eccs aisc-360 aisc-1986 kala",
	curveKind{"alpha", func(v curveValues) Curve { return EC3General{Alpha: v["alpha"]} }},
	curveKind{"alpha plateau beta kc", func(v curveValues) Curve {
		return EC3Rolled{Alpha: v["alpha"], Plateau: v["plateau"], Beta: v.orZero("beta"), Kc: v.orZero("kc")}
	}},
	curveKind{"exponent", func(v curveValues) Curve { return ECCS{N: v.orZero("exponent")} }},
	curveKind{"cb", func(v curveValues) Curve { return AISC360{Cb: v.orZero("cb")} }},
	curveKind{"cb residual-stress", func(v curveValues) Curve {
		return AISC1986{Cb: v.orZero("cb"), ResidualStress: v["residual-stress"]}
	}},
	curveKind{"bow", func(v curveValues) Curve { return Kala{Bow: v["bow"]} }},
)

var curveParameters = words.NewChoices("curve", "alpha plateau beta kc exponent cb residual-stress bow",
	parseImperfection, unit.ParseRatio, words.Within(unit.ParseRatio, 0.75, 1), words.Within(unit.ParseRatio, 0.5, 1),
	words.Within(unit.ParseRatio, 0.2, 50), words.Within(unit.ParseRatio, 1, 5), unit.Stress.Parse, unit.Length.Parse)

// CurveNames lists the names that [ParseCurve] takes.
func CurveNames() []string { return curveKinds.Names() }

// ParseCurve reads a curve's name and any of its parameters, as in "ec3-rolled:alpha=b:kc=1".
//
//	ec3-general   alpha, which is a number or a, b, c or d
//	ec3-rolled    alpha, plateau, beta, kc
//	eccs          exponent
//	aisc-360      cb
//	aisc-1986     cb, residual-stress, a stress with its unit
//	kala          bow, a length with its unit
//
// A parameter of another curve is [diag.ErrUnsupported].
func ParseCurve(text string) (Curve, error) {
	parts := strings.Split(text, ":")
	kind, err := curveKinds.Parse(parts[0])
	if err != nil {
		return nil, err
	}
	values := curveValues{}
	for _, part := range parts[1:] {
		name, given, _ := strings.Cut(part, "=")
		parse, err := curveParameters.Parse(name)
		switch name = words.Key(name); {
		case err != nil:
			return nil, err
		case !slices.Contains(curvesWith(name), words.Key(parts[0])):
			return nil, diag.Errorf(diag.ErrUnsupported, name, "%s does not apply to this curve; it does to %s", name, strings.Join(curvesWith(name), " and "))
		case values[name] != nil:
			return nil, diag.Errorf(diag.ErrInvalid, name, "%s is given twice", name)
		}
		value, err := parse(given)
		if err != nil {
			return nil, &diag.Error{Kind: diag.ErrInvalid, Field: name, Err: err}
		}
		values[name] = &value
	}
	return kind.build(values), nil
}

func curvesWith(parameter string) []string {
	return slices.DeleteFunc(CurveNames(), func(name string) bool {
		kind, err := curveKinds.Parse(name)
		return err != nil || !slices.Contains(strings.Fields(kind.parameters), parameter)
	})
}

var imperfections = words.NewChoices[float64]("alpha", "a b c d", AlphaA, AlphaB, AlphaC, AlphaD)

func parseImperfection(text string) (float64, error) {
	if alpha, err := imperfections.Parse(text); err == nil {
		return alpha, nil
	}
	alpha, err := unit.ParseRatio(text)
	if err != nil {
		return 0, diag.Errorf(diag.ErrInvalid, "alpha", "%q is neither a number nor one of %v", text, imperfections)
	}
	return alpha, nil
}
