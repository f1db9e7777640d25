package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/reliability"
)

// writeVariables lists the inputs, by their ranking at the nearest of the design points if there is one.
func (u Units) writeVariables(w io.Writer, inputs []beam.Input, ranking []reliability.DesignValue, points []reliability.DesignPoint) {
	var table columns
	table.head("name", "meaning", "distribution", "mean", "sd")
	describe := func(in beam.Input) []string {
		return []string{in.Name, in.Meaning, familyName(in), u.show(in.Nominal*in.Ratio.Mean(), in.Kind), u.show(in.Nominal*in.Ratio.SD(), in.Kind)}
	}
	if len(ranking) == 0 {
		fmt.Fprintln(w, "\nVariables")
		for _, in := range inputs {
			table.add(describe(in)...)
		}
	} else {
		fmt.Fprintf(w, "\nVariables, the most important first (design point at β = %s)\n", formatFixed(points[0].Beta, 3))
		table.rows[0] = append(table.rows[0], "at failure", " α", "share α²")
	}
	for _, v := range ranking {
		for _, in := range inputs {
			if in.Name == v.Name {
				table.add(append(describe(in), u.show(v.X, in.Kind), fmt.Sprintf("%6s", formatFixed(v.Alpha, 3)), fmt.Sprintf("%5.1f %%", 100*v.Alpha*v.Alpha))...)
			}
		}
	}
	table.write(w)
}

// familyName cuts the parameters from a distribution's description, since they are ratios.
func familyName(in beam.Input) string {
	if in.Ratio.SD() == 0 {
		return "constant"
	}
	name, _, _ := strings.Cut(fmt.Sprint(in.Ratio), "(")
	return strings.TrimSpace(name)
}
