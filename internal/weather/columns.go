package weather

import (
	"slices"

	"github.com/steelrel/steelrel/internal/table"
)

func cells(t *table.Table, column int) []string {
	all := make([]string, t.Len())
	for i := range all {
		all[i] = t.Cell(i, column)
	}
	return all
}

func counts[T comparable](values []T) map[T]int {
	seen := map[T]int{}
	for _, value := range values {
		seen[value]++
	}
	return seen
}

func distinct[T comparable](values []T) int { return len(counts(values)) }

// runs counts the stretches of equal cells.
func runs(column []string) int { return len(slices.Compact(slices.Clone(column))) }

// mostly is [table.Table.Most] on rows spread over the table, since a daily record has many of each of many columns.
func mostly(t *table.Table, column int, test func(cell string) bool) bool {
	const sampled = 500
	rows, passed := min(t.Len(), sampled), 0
	for i := range rows {
		if test(t.Cell(i*t.Len()/rows, column)) {
			passed++
		}
	}
	return 2*passed > rows
}
