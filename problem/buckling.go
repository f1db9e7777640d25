package problem

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/ltb"
)

// The headings of a table of buckling tests.
var (
	slendernessHeadings = []string{"slenderness", "lambda", "lambda LT", "λ", "λ LT"}
	chiHeadings         = []string{"chi", "chi LT", "χ", "χ LT", "Mu/Mp"}
	momentHeadings      = [][]string{{"Mu", "M test"}, {"Mp", "Mpl"}, {"Mcr"}}
)

// LoadBucklingTests reads a table of tests for [ltb.FitECCS]. Its columns are either slenderness
// and chi, or the ultimate, plastic and elastic critical moments Mu, Mp and Mcr in one unit,
// which give the slenderness √(Mp/Mcr) and χ = Mu/Mp.
func LoadBucklingTests(path string) ([]ltb.TestPoint, error) {
	return loadTable(path, slices.Concat(slendernessHeadings, chiHeadings, slices.Concat(momentHeadings...)), readBucklingTests)
}

func readBucklingTests(t *table.Table) ([]ltb.TestPoint, error) {
	headings := [][]string{slendernessHeadings, chiHeadings}
	byMoments := t.Matches(momentHeadings[0]...) != nil && (t.Matches(slendernessHeadings...) == nil || t.Matches(chiHeadings...) == nil)
	if byMoments {
		headings = momentHeadings
		if err := checkOneUnit(t, headings...); err != nil {
			return nil, err
		}
	}
	columns, err := numberColumns(t, headings...)
	if err != nil {
		return nil, err
	}
	points := make([]ltb.TestPoint, t.Len())
	for i := range points {
		points[i] = ltb.TestPoint{Slenderness: columns[0][i], Chi: columns[1][i]}
		if byMoments {
			mu, mp, mcr := columns[0][i], columns[1][i], columns[2][i]
			if min(mu, mp, mcr) <= 0 {
				return nil, textfile.Errorf(t.Line(i), "Mu, Mp and Mcr are %g, %g and %g, but must be positive", mu, mp, mcr)
			}
			points[i] = ltb.TestPoint{Slenderness: math.Sqrt(mp / mcr), Chi: mu / mp}
		}
		if p := points[i]; !(p.Slenderness >= 0 && p.Slenderness <= 10 && p.Chi > 0 && p.Chi <= 2) {
			return nil, textfile.Errorf(t.Line(i), "the slenderness %.4g and chi %.4g are not those of a test: expected √(Mp/Mcr) from 0 to 10, and Mu/Mp above 0 and up to 2", p.Slenderness, p.Chi)
		}
	}
	return points, nil
}
