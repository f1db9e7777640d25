package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/internal/textfile"
)

var (
	wideGap = regexp.MustCompile(`(?m)(\S) {2,}`)
	// spacedThousands is 1 234, which may be one number as well as two.
	spacedThousands = regexp.MustCompile(`^[+-]?[1-9]\d{0,2}( \d{3})+([.,]\d+)?$`)
)

// spacesSplitRows reports whether spaces, and nothing else, part the cells of most rows that have a digit.
func spacesSplitRows(text string) bool {
	rows, spaced := 0, 0
	for line := range strings.Lines(text[:min(len(text), 100*sampledRows)]) {
		if line = strings.TrimSpace(line); !strings.ContainsAny(line, "0123456789") {
			continue
		}
		rows++
		words := strings.Fields(line)
		separated := slices.ContainsFunc(words, func(word string) bool {
			// In "Winter 1951,96" and "Site 3,96" the comma is no decimal one.
			whole, _, _ := strings.Cut(word, ",")
			lone := len(words) == 2 && !isValue(words[0])
			return strings.ContainsAny(word, ",;") && (!IsNumber(word) || strings.HasSuffix(word, ",") || IsYear(whole) || lone)
		})
		if len(words) > 1 && !separated && slices.ContainsFunc(words, IsNumber) && !spacedThousands.MatchString(line) {
			spaced++
		}
	}
	return 2*spaced > rows
}

// parseSpaced reads columns that spaces part. If single spaces also stand inside names, wider gaps part them.
// It returns no table and no error if neither gives rows as wide as their header.
func parseSpaced(text string, expected []string) (*Table, error) {
	for _, separator := range []rune{' ', '\t'} {
		if separator == '\t' {
			text = wideGap.ReplaceAllString(text, "$1\t")
		}
		t, err := parseWith(text, separator, expected)
		if err != nil || len(t.Names) < 2 || len(t.Names) != usualWidth(t.rows) {
			continue
		}
		if separator == ' ' && wideGap.MatchString(text) && slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) > len(t.Names) }) {
			continue
		}
		for i, r := range t.rows {
			switch {
			case len(r.cells) == 1 && len(t.Names) == 2:
				t.rows[i].written = 2
			case len(r.cells) != len(t.Names):
				return nil, textfile.Errorf(r.line, "%d cells in a table of %d columns; between spaces, write a dash for an empty cell", len(r.cells), len(t.Names))
			}
		}
		return t, nil
	}
	return nil, nil
}
