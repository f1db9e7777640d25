// Package suggest finds the names that a mistyped one was probably meant to be.
package suggest

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// longestName bounds the quadratic distance on text that is no name at all.
const longestName = 64

// Nearest returns up to n candidates, the closest to name first. Case is ignored.
func Nearest(name string, candidates []string, n int) []string {
	distances := make(map[string]int, len(candidates))
	for _, candidate := range candidates {
		distances[candidate] = Distance(name, candidate)
	}
	ranked := slices.Clone(candidates)
	slices.SortFunc(ranked, func(a, b string) int {
		return cmp.Or(cmp.Compare(distances[a], distances[b]), cmp.Compare(a, b))
	})
	return ranked[:min(n, len(ranked))]
}

// Hint returns `; did you mean "x"?` for the end of an error message,
// or nothing when no candidate is close.
func Hint(name string, candidates []string) string {
	nearest := Nearest(name, candidates, 1)
	if len(nearest) == 0 || Distance(name, nearest[0]) > 1+len(name)/4 {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", nearest[0])
}

// Distance counts insertions, deletions, substitutions and swaps of neighbours.
func Distance(first, second string) int {
	a, b := folded(first), folded(second)
	older, previous, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, previous, row = previous, row, older
		row[0] = i + 1
		for j := range b {
			substitution := previous[j]
			if a[i] != b[j] {
				substitution++
			}
			row[j+1] = min(substitution, previous[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}

func folded(name string) []rune {
	return []rune(strings.ToLower(name[:min(len(name), longestName)]))
}
