package ltb

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/diag"
)

// The imperfection factors αLT of buckling curves a to d, EN 1993-1-1:2005 Table 6.3.
const (
	AlphaA = 0.21
	AlphaB = 0.34
	AlphaC = 0.49
	AlphaD = 0.76
)

// EC3General is the general case of EN 1993-1-1:2005, 6.3.2.2, for sections of class 1 to 3:
//
//	Φ = (1 + α (λ − 0.2) + λ²)/2,  χ = 1/(Φ + √(Φ² − λ²)) ≤ 1
//
// It does not use the leave of 6.3.2.2(4) to ignore buckling up to λ = 0.4.
// Its steps are "alpha" and "Phi".
type EC3General struct {
	// Alpha is the imperfection factor. Nil follows Table 6.4: curve a when rolled and c when
	// welded, or b and d when h/b > 2. A monosymmetric section counts its narrower flange.
	Alpha *float64
}

// Resistance implements [Curve].
func (c EC3General) Resistance(m Member) (Resistance, error) {
	_, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	r.Method = "EN 1993-1-1 6.3.2.2"
	alpha, err := imperfection(&r, m, c.Alpha, "6.4", "abcd")
	if err != nil {
		return Resistance{}, err
	}
	phi, chi := perry(r.Slenderness, alpha, 0.2, 1)
	r.Steps = []Step{{"alpha", alpha, 0}, {"Phi", phi, 0}}
	return r.reduced(chi)
}

// Chi returns the reduction factor with no section in sight, so Alpha must be set.
func (c EC3General) Chi(slenderness float64) (float64, error) {
	if c.Alpha == nil {
		return 0, diag.Errorf(diag.ErrInvalid, "imperfection factor", "the imperfection factor must be given where there is no section to choose it")
	}
	if err := cmp.Or(checkAlpha(*c.Alpha), checkSlenderness(slenderness)); err != nil {
		return 0, err
	}
	_, chi := perry(slenderness, *c.Alpha, 0.2, 1)
	return chi, nil
}

// EC3Rolled is the case of rolled and equivalent welded sections of class 1 to 3,
// EN 1993-1-1:2005, 6.3.2.3:
//
//	Φ = (1 + α (λ − λ0) + β λ²)/2,  χ = 1/(Φ + √(Φ² − β λ²))
//	f = 1 − (1 − kc)(1 − 2 (λ − 0.8)²)/2 ≤ 1,  χmod = χ/f
//
// Neither χ nor χmod exceeds 1 or 1/λ², and the Chi of its [Resistance] is χmod.
// Its steps are "alpha", "Phi", "chi before f", "kc" and "f".
type EC3Rolled struct {
	// Alpha is the imperfection factor. Nil follows Table 6.5: curve b when rolled and c when
	// welded, or c and d when h/b > 2.
	Alpha *float64
	// Plateau is λ0, from 0 to 0.4. Nil means the recommended 0.4.
	Plateau *float64
	// Beta is β, from 0.75 to 1. Zero means the recommended 0.75.
	Beta float64
	// Kc is the correction for the moment gradient, from 0.5 to 1; 1 leaves f out. Zero reads it from
	// Table 6.6 by the member's diagram, and takes the safe 1 for a shape that is not in the table.
	Kc float64
}

// Resistance implements [Curve].
func (c EC3Rolled) Resistance(m Member) (Resistance, error) {
	_, r, err := m.unreduced()
	if err != nil {
		return Resistance{}, err
	}
	r.Method = "EN 1993-1-1 6.3.2.3"
	alpha, err := imperfection(&r, m, c.Alpha, "6.5", "bccd")
	if err != nil {
		return Resistance{}, err
	}
	if c.Plateau == nil || c.Beta == 0 {
		r.assume("The plateau λLT,0 is %g and β is %g; a National Annex may set others.", givenOr(c.Plateau, 0.4), cmp.Or(c.Beta, 0.75))
	}
	if c.Kc == 0 {
		var listed bool
		if c.Kc, listed = m.Diagram.kc(); !listed {
			r.assume("Table 6.6 has no kc for this moment diagram and these restraints, so the safe kc = 1 is used.")
		}
	}
	chi, steps, err := c.evaluate(r.Slenderness, alpha)
	if err != nil {
		return Resistance{}, err
	}
	r.Steps = steps
	return r.reduced(chi)
}

// Chi returns χmod with no section in sight, so Alpha must be set. A zero Kc means 1.
func (c EC3Rolled) Chi(slenderness float64) (float64, error) {
	// The general curve has the same demands on α and the slenderness.
	if _, err := (EC3General{c.Alpha}).Chi(slenderness); err != nil {
		return 0, err
	}
	chi, _, err := c.evaluate(slenderness, *c.Alpha)
	return chi, err
}

func (c EC3Rolled) evaluate(slenderness, alpha float64) (float64, []Step, error) {
	plateau, beta, kc := givenOr(c.Plateau, 0.4), cmp.Or(c.Beta, 0.75), cmp.Or(c.Kc, 1)
	if err := cmp.Or(
		within("the plateau", plateau, 0, 0.4, ""),
		within("the curve's beta", beta, 0.75, 1, ""),
		within("kc", kc, 0.5, 1, ""),
	); err != nil {
		return 0, nil, err
	}
	limit := min(1, 1/(slenderness*slenderness))
	phi, chi := perry(slenderness, alpha, plateau, beta)
	chi = min(chi, limit)
	f := min(1, 1-(1-kc)*(1-2*(slenderness-0.8)*(slenderness-0.8))/2)
	steps := []Step{{"alpha", alpha, 0}, {"Phi", phi, 0}, {"chi before f", chi, 0}, {"kc", kc, 0}, {"f", f, 0}}
	return min(chi/f, limit), steps, nil
}

// perry evaluates the Ayrton–Perry form that both clauses share.
func perry(slenderness, alpha, plateau, beta float64) (phi, chi float64) {
	square := beta * slenderness * slenderness
	phi = (1 + alpha*(slenderness-plateau) + square) / 2
	if slenderness <= plateau {
		return phi, 1
	}
	return phi, min(1, 1/(phi+math.Sqrt(max(0, phi*phi-square))))
}

func checkAlpha(alpha float64) error { return within("the imperfection factor", alpha, 0, 2, "") }

// imperfection returns the given α, or else reads a table whose letters are those
// of rolled, deep rolled, welded and deep welded sections.
func imperfection(r *Resistance, m Member, given *float64, table, letters string) (float64, error) {
	if given != nil {
		return *given, checkAlpha(*given)
	}
	row, kind, depth := 0, "rolled", "≤"
	if m.Section.Welded {
		row, kind = 2, "welded"
	}
	// IPE 200 and IPE 300 have h/b = 2 exactly, which rounding must not push over the limit.
	if width := min(m.Section.B, cmp.Or(m.Section.BottomB, m.Section.B)); m.Section.H > (2+rounding)*width {
		row, depth = row+1, ">"
	}
	r.assume("Buckling curve %c, from Table %s for a %s section with h/b %s 2.", letters[row], table, kind, depth)
	return [...]float64{AlphaA, AlphaB, AlphaC, AlphaD}[letters[row]-'a'], nil
}
