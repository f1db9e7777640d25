package main

import (
	"fmt"
	"io"
	"runtime"
	"slices"

	"github.com/steelrel/steelrel/internal/vec"
)

func report(w io.Writer, rows []row) {
	fmt.Fprintf(w, "%s, %s/%s, %d cores, %s kernels\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), vec.Path())
	fmt.Fprintln(w, "| Comparison | Median | Range |\n|---|--:|--:|")
	for _, r := range rows {
		if r.under != nil {
			fmt.Fprintf(w, "| %s | %s |\n", r.label, r.ratioCells())
		}
	}
	fmt.Fprintln(w, "\n| Contender | Median time | Peak memory |\n|---|--:|--:|")
	for _, c := range contendersOf(rows) {
		if !c.skipped {
			fmt.Fprintf(w, "| %s | %s |\n", c.name, c.costCells())
		}
	}
}

func (r row) ratioCells() string {
	if r.over.skipped || r.under.skipped {
		return "skipped | "
	}
	ratios := make([]float64, len(r.over.runs))
	for round := range ratios {
		ratios[round] = r.over.runs[round].secondsEach() / r.under.runs[round].secondsEach()
	}
	return fmt.Sprintf("%.3g | %.3g–%.3g", median(ratios), slices.Min(ratios), slices.Max(ratios))
}

func (c *contender) costCells() string {
	var times []float64
	var peak float64
	for _, m := range c.runs {
		times, peak = append(times, m.secondsEach()), max(peak, m.peakBytes)
	}
	each := " a sample"
	if c.perRun {
		each = ""
	}
	return fmt.Sprintf("%s%s | %.0f MB", duration(median(times)), each, peak/1e6)
}

func duration(seconds float64) string {
	units := []string{"s", "ms", "µs", "ns"}
	for seconds < 0.9995 && len(units) > 1 { // what would round to 1000 stays in the larger unit
		seconds, units = 1000*seconds, units[1:]
	}
	return fmt.Sprintf("%.3g %s", seconds, units[0])
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
