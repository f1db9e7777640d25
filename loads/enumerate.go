package loads

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Term is an action as the rules of combination see it, whatever its effects.
type Term struct {
	Kind Kind
	// Category gives ψ0. Empty means Office, Snow or Wind, by the Kind.
	Category Category
	// Psi0, where it is set, replaces the category's.
	Psi0 *float64
}

func (t Term) psi0() (float64, error) {
	if t.Psi0 != nil {
		return *t.Psi0, fraction("factor ψ0", *t.Psi0)
	}
	psi, err := cmp.Or(t.Category, map[Kind]Category{SnowKind: Snow, WindKind: Wind}[t.Kind], Office).Psi()
	return psi[0], err
}

// Combinations lists the factors on the terms in every fundamental combination of an expression.
// It serves a check that is not linear in the actions, where [Factors.Combine] cannot tell which is worst.
// Each variable action leads in turn, each other may be absent, and each permanent one takes γG or γG,inf.
func (f Factors) Combinations(expression Expression, terms ...Term) ([][]float64, error) {
	f = f.WithDefaults()
	if err := f.Validate(); err != nil {
		return nil, err
	}
	upper, variable := f.KFI*f.GammaG, f.KFI*f.GammaQ
	form := func(gammaG float64, led bool) form {
		return eurocodeForm([]float64{gammaG, min(f.GammaGInf, gammaG)}, variable, led)
	}
	switch expression {
	case Expression610:
		return enumerate(terms, form(upper, true))
	case Expression610a:
		return enumerate(terms, form(upper, false))
	case Expression610b:
		return enumerate(terms, form(f.Xi*upper, true))
	case Expression610ab:
		return enumerate(terms, form(upper, false), form(f.Xi*upper, true))
	}
	return nil, unknownExpression(expression)
}

// CharacteristicCombinations lists the factors of EN 1990 expression 6.14b, for serviceability.
func CharacteristicCombinations(terms ...Term) ([][]float64, error) {
	return enumerate(terms, eurocodeForm([]float64{1}, 1, true))
}

// The factors of ASCE 7 on a dead load that acts alone, and on one that relieves.
const (
	ASCE7DeadAlone      = 1.4
	ASCE7FavourableDead = 0.9
)

// ASCE7Combinations lists the factors of ASCE 7-16 2.3.1, for strength design:
//
//	1.4 D
//	1.2 D + 1.6 L + 0.5 S
//	1.2 D + 1.6 S + (L or 0.5 W)
//	1.2 D + W + L + 0.5 S
//
// Any variable load may be absent, and D may be 0.9 D in each, which gives 0.9 D + W too.
// An imposed load of the category Roof counts as S does.
func ASCE7Combinations(terms ...Term) ([][]float64, error) {
	row := func(dead, live, snow, wind float64) form {
		return form{permanent: []float64{dead, ASCE7FavourableDead}, accompanying: func(t Term, _ float64) float64 {
			switch {
			case t.Kind == WindKind:
				return wind
			case t.Kind == SnowKind || t.Category == Roof:
				return snow
			}
			return live
		}}
	}
	return enumerate(terms, row(ASCE7DeadAlone, 0, 0, 0), row(1.2, 1.6, 0.5, 0), row(1.2, 1, 1.6, 0), row(1.2, 0, 1.6, 0.5), row(1.2, 1, 0.5, 1))
}

// form is one line of a code's combinations. A leading factor of zero means that no action leads.
type form struct {
	permanent    []float64
	leading      float64
	accompanying func(t Term, psi0 float64) float64
}

func eurocodeForm(permanent []float64, gammaQ float64, led bool) form {
	f := form{permanent: permanent, accompanying: func(_ Term, psi0 float64) float64 { return gammaQ * psi0 }}
	if led {
		f.leading = gammaQ
	}
	return f
}

// mostTerms bounds the work, which doubles with each action: 12 give some 25 000 combinations.
const mostTerms = 12

func enumerate(terms []Term, forms ...form) ([][]float64, error) {
	if len(terms) > mostTerms {
		return nil, diag.Errorf(diag.ErrUnsupported, "load", "%d independent actions have too many combinations; join those that act together, to leave %d or fewer", len(terms), mostTerms)
	}
	psi0 := make([]float64, len(terms))
	for i, t := range terms {
		var err error
		if !slices.Contains(Kinds(), t.Kind) {
			return nil, unknownKind(string(t.Kind))
		}
		if psi0[i], err = t.psi0(); err != nil {
			return nil, fmt.Errorf("%s load: %w", t.Kind, err)
		}
	}
	var all [][]float64
	for _, f := range forms {
		for leader := -1; leader < len(terms); leader++ {
			if leader < 0 || f.leading != 0 && terms[leader].Kind != PermanentKind {
				all = append(all, f.rows(terms, psi0, leader)...)
			}
		}
	}
	// The heaviest come first, so that a tie is told in the usual combination.
	slices.SortFunc(all, func(a, b []float64) int { return slices.Compare(b, a) })
	return slices.CompactFunc(all, slices.Equal), nil
}

// rows returns every choice of factors with one leader, which is −1 for none.
func (f form) rows(terms []Term, psi0 []float64, leader int) [][]float64 {
	rows := [][]float64{nil}
	for i, t := range terms {
		choices := []float64{0}
		switch {
		case t.Kind == PermanentKind:
			choices = f.permanent
		case i == leader:
			choices[0] = f.leading
		case leader >= 0 || f.leading == 0:
			choices = append(choices, f.accompanying(t, psi0[i]))
		}
		var longer [][]float64
		for _, row := range rows {
			for _, factor := range choices {
				longer = append(longer, append(slices.Clip(row), factor))
			}
		}
		rows = longer
	}
	return rows
}
