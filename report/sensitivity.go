package report

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/steelrel/steelrel/surrogate"
)

// IndexJSON is a [surrogate.Index]: one variable's Sobol indices, with their 95 % intervals.
type IndexJSON struct {
	Name      string    `json:"name"`
	First     Number    `json:"first"`
	Total     Number    `json:"total"`
	FirstCI95 [2]Number `json:"first_ci95"`
	TotalCI95 [2]Number `json:"total_ci95"`
}

func newIndicesJSON(indices surrogate.Indices) (list []IndexJSON) {
	interval := func(ci [2]float64) [2]Number { return [2]Number{Number(ci[0]), Number(ci[1])} }
	for _, v := range indices.Variables {
		list = append(list, IndexJSON{v.Name, Number(v.First), Number(v.Total), interval(v.FirstCI95), interval(v.TotalCI95)})
	}
	return list
}

// writeIndices prints the Sobol indices, the greatest total first.
func writeIndices(w io.Writer, indices surrogate.Indices) {
	ranked := slices.Clone(indices.Variables)
	if len(ranked) == 0 {
		return
	}
	slices.SortStableFunc(ranked, func(a, b surrogate.Index) int { return cmp.Compare(b.Total, a.Total) })
	fmt.Fprintf(w, "\nSobol indices: shares of the margin's variance, from %s evaluations\n", formatCount(indices.Evaluations))
	interval := func(ci [2]float64) string { return formatFixed(ci[0], 3) + " to " + formatFixed(ci[1], 3) }
	var table columns
	table.add("variable", "first-order", "95 % interval", "total", "95 % interval")
	for _, v := range ranked[:min(len(ranked), shownVariables)] {
		table.add(v.Name, formatFixed(v.First, 3), interval(v.FirstCI95), formatFixed(v.Total, 3), interval(v.TotalCI95))
	}
	table.write(w)
	if len(ranked) > shownVariables {
		fmt.Fprintf(w, "  and %d more, which --json lists\n", len(ranked)-shownVariables)
	}
}
