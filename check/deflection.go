package check

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/unit"
)

// AllowedDeflection returns the limit in m, which is +Inf where there is none.
func (m Member) AllowedDeflection() float64 {
	if math.IsInf(m.DeflectionLimit, 1) {
		return math.Inf(1)
	}
	usual := 250.0
	if m.cantilever() {
		usual /= 2 // A cantilever is half of a span.
	}
	return m.Span.Length / cmp.Or(m.DeflectionLimit, usual)
}

func (v *verifier) deflection(ctx context.Context) error {
	allowed := v.AllowedDeflection()
	if math.IsInf(allowed, 1) {
		v.result.omit(Omission{Name: Deflection, Reason: "No limit is set."})
		return nil
	}
	combinations, err := loads.CharacteristicCombinations(v.terms()...)
	if err != nil {
		return err
	}
	for _, factors := range combinations {
		if err := cmp.Or(ctx.Err(), v.deflectionUnder(factors, allowed)); err != nil {
			return err
		}
	}
	return nil
}

func (v *verifier) deflectionUnder(factors []float64, allowed float64) error {
	whole, err := v.combine(factors)
	if err != nil {
		return err
	}
	l := whole
	if v.VariableDeflection {
		factors = slices.Clone(factors)
		for i, action := range v.Actions {
			if action.Kind == loads.PermanentKind {
				factors[i] = 0
			}
		}
		if l, err = v.combine(factors); err != nil {
			return err
		}
	}
	deflection, err := l.bent.Deflection()
	if err != nil || l.moment == 0 {
		return err
	}
	item := &Item{Name: Deflection, Clause: "EN 1990 A1.4.3"}
	if v.Rules.Code == AISC {
		item.Clause = "AISC 360 L2"
	}
	item.input("E", v.Steel.E, unit.Stress).input("Iy", v.Properties.Iy, unit.Inertia).input("L over limit", v.bare.Length/allowed, 0)
	if whole.axial > 0 && v.modes != nil {
		factor := amplification(whole.axial, v.modes[0].critical)
		item.step("first order", deflection, unit.Length).step("1/(1 - N/Ncr,y)", factor, 0)
		deflection *= factor
	}
	l.record(item.compare("deflection/limit", deflection, allowed, unit.Length))
	return nil
}

// amplification is 1/(1 − N/Ncr). It stops at 100, long after the column has failed its own check.
func amplification(axial, critical float64) float64 { return 1 / max(0.01, 1-axial/critical) }
