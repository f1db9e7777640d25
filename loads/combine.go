package loads

import (
	"cmp"
	"fmt"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
)

// Expression is a fundamental combination of actions, EN 1990 6.4.3.2.
type Expression string

// The expressions. The national annex chooses between 6.10 and the worse of 6.10a and 6.10b.
const (
	Expression610   Expression = "6.10"            // γG Gk + γQ Qk,1 + Σ γQ ψ0,i Qk,i
	Expression610a  Expression = "6.10a"           // γG Gk + Σ γQ ψ0,i Qk,i
	Expression610b  Expression = "6.10b"           // ξ γG Gk + γQ Qk,1 + Σ γQ ψ0,i Qk,i
	Expression610ab Expression = "6.10a and 6.10b" // the less favourable of the two
)

// Action is the effect of one variable action, such as its bending moment at a section.
type Action struct {
	Name string
	// Characteristic is the effect of its characteristic value, positive when unfavourable.
	Characteristic float64
	// Category gives the recommended ψ0. Psi, where it is set, gives a national one instead.
	Category Category
	Psi      *Psi
}

func (a Action) psi0() (float64, error) {
	if a.Psi != nil {
		return a.Psi[0], fraction("factor ψ0", a.Psi[0])
	}
	psi, err := a.Category.Psi()
	return psi[0], err
}

// Combination is the design effect of actions that occur together.
type Combination struct {
	// Expression is the one that governs: 6.10, 6.10a or 6.10b.
	Expression Expression
	// Design is Permanent × Gk + Σ Variable[i] × Qk,i, in the unit of the effects.
	Design float64
	// Permanent and Variable are the whole factors on the characteristic effects, with KFI, ξ and ψ0.
	Permanent float64
	Variable  []float64
	// Leading is the index of the leading variable action, or −1 when none leads.
	Leading int
	// Diagnostics warns of an action that counts for nothing: "load-zero" where it has no Characteristic value,
	// and "psi-zero" where its Psi is all zero and its Category's ψ0 is not.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// Combine returns the largest design effect by an expression, trying each variable action as the leading one.
// The effects must add, as they do in a linear analysis, and are positive when unfavourable. A negative
// permanent effect takes γG,inf, and a negative variable one is left out. To find the most negative
// effect, such as an uplift, reverse all the signs. Actions that exclude each other, such as
// winds from two sides, need a call each.
func (f Factors) Combine(expression Expression, permanent float64, variable ...Action) (Combination, error) {
	f = f.WithDefaults()
	if err := cmp.Or(f.Validate(), plausible.Finite("permanent load", permanent)); err != nil {
		return Combination{}, err
	}
	psi0 := make([]float64, len(variable))
	for i, action := range variable {
		var err error
		psi0[i], err = action.psi0()
		if err = cmp.Or(err, plausible.Finite("characteristic value", action.Characteristic)); err != nil {
			return Combination{}, fmt.Errorf("%s: %w", actionLabel(i, action.Name), err)
		}
	}
	var worst Combination
	switch expression {
	case Expression610, Expression610a, Expression610b:
		worst = f.combine(expression, permanent, variable, psi0)
	case Expression610ab:
		worst = f.combine(Expression610a, permanent, variable, psi0)
		if other := f.combine(Expression610b, permanent, variable, psi0); other.Design > worst.Design {
			worst = other
		}
	default:
		return Combination{}, unknownExpression(expression)
	}
	if err := plausible.Finite("design load", worst.Design); err != nil {
		return Combination{}, err
	}
	worst.Diagnostics = unsetFields(variable)
	return worst, nil
}

func unsetFields(variable []Action) (found []diag.Diagnostic) {
	for i, a := range variable {
		label := actionLabel(i, a.Name)
		if a.Characteristic == 0 {
			found = append(found, diag.New("load-zero", label, "The characteristic value of %s is zero.", label))
		} else if usual, err := a.Category.Psi(); a.Psi != nil && *a.Psi == (Psi{}) && (err != nil || usual[0] > 0) {
			found = append(found, diag.New("psi-zero", label, "The factors ψ of %s are all zero, so it never accompanies another load.", label))
		}
	}
	return found
}

func unknownExpression(expression Expression) error {
	return diag.Errorf(diag.ErrUnknown, "expression", "the expression is %.40q, but must be %q, %q, %q or %q",
		expression, Expression610, Expression610a, Expression610b, Expression610ab)
}

func actionLabel(index int, name string) string {
	if name == "" {
		return fmt.Sprintf("variable load %d", index+1)
	}
	return fmt.Sprintf("variable load %.40q", name)
}

func (f Factors) combine(expression Expression, permanent float64, variable []Action, psi0 []float64) Combination {
	c := Combination{Expression: expression, Permanent: f.KFI * f.GammaG, Variable: make([]float64, len(variable)), Leading: -1}
	if permanent < 0 {
		c.Permanent = f.GammaGInf
	} else if expression == Expression610b {
		c.Permanent *= f.Xi
	}
	if expression != Expression610a {
		c.Leading = leading(variable, psi0)
	}
	c.Design = c.Permanent * permanent
	for i, action := range variable {
		if i == c.Leading {
			c.Variable[i] = f.KFI * f.GammaQ
		} else if action.Characteristic > 0 {
			c.Variable[i] = f.KFI * f.GammaQ * psi0[i]
		}
		c.Design += c.Variable[i] * action.Characteristic
	}
	return c
}

// leading returns the unfavourable action that gains most by leading, which need not be the largest.
func leading(variable []Action, psi0 []float64) int {
	best, most := -1, -1.0
	for i, action := range variable {
		if gain := (1 - psi0[i]) * action.Characteristic; action.Characteristic > 0 && gain > most {
			best, most = i, gain
		}
	}
	return best
}
