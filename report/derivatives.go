package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/steelrel/steelrel/reliability"
)

// CorrelationJSON is a correlation as the model gives it, with the derivative of a design point's β.
type CorrelationJSON struct {
	Between [2]string `json:"between"`
	// Rho is Pearson's correlation, or with Rank Spearman's.
	Rho        Number `json:"rho"`
	Rank       bool   `json:"rank,omitempty"`
	BetaPerRho Number `json:"beta_per_rho"`
}

// writeDerivatives prints those of the nearest design point's β. It does so only for a model with
// constants or correlations, of which α says nothing.
func (s Solution) writeDerivatives(w io.Writer) {
	if len(s.DesignPoints) == 0 {
		return
	}
	point := s.DesignPoints[0]
	var constants, correlations [][]string
	for _, v := range point.Variables {
		if v.EquivalentSD == 0 && v.BetaPerMean != 0 {
			constants = append(constants, []string{v.Name, fmt.Sprintf("%g", v.X), fmt.Sprintf("% .4g", v.BetaPerMean)})
		}
	}
	for _, c := range slices.SortedStableFunc(slices.Values(point.Correlations), func(a, b reliability.CorrelationSensitivity) int {
		return cmp.Compare(math.Abs(b.BetaPerRho), math.Abs(a.BetaPerRho))
	}) {
		name := "rho"
		if c.Rank {
			name = "spearman"
		}
		correlations = append(correlations, []string{fmt.Sprintf("%s of %s and %s", name, c.A, c.B), fmt.Sprintf("%g", c.Rho), fmt.Sprintf("% .4g", c.BetaPerRho)})
	}
	rows := slices.Concat(constants, correlations)
	if len(rows) == 0 {
		return
	}
	fmt.Fprintln(w, "\nDerivatives of that β")
	table := columns{rows: [][]string{{"input", "value", " dβ per unit"}}}
	table.rows = append(table.rows, rows[:min(len(rows), shownVariables)]...)
	table.write(w)
	writeMore(w, len(rows))
}

// writeMore ends a table that shows only shownVariables of its rows.
func writeMore(w io.Writer, rows int) {
	if rows > shownVariables {
		fmt.Fprintf(w, "  and %d more, which --json lists\n", rows-shownVariables)
	}
}
