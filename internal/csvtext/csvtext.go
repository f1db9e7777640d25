// Package csvtext keeps users' text from running as a formula when a spreadsheet opens our CSV files.
package csvtext

import (
	"regexp"
	"strings"
	"unicode"
)

// Cell returns text with an apostrophe before it if a spreadsheet would take it for a formula.
// It also guards what follows a semicolon, a tab or a line break, where a spreadsheet that is set
// to another separator starts a new cell. Pass it text only: a negative number would be guarded too.
// Quoting is left to encoding/csv.
func Cell(text string) string {
	var guarded strings.Builder
	atStart := true
	for _, r := range text {
		if atStart && strings.ContainsRune("=+-@＝＋－＠", r) {
			guarded.WriteByte('\'')
		}
		guarded.WriteRune(r)
		atStart = strings.ContainsRune(";\t\r\n", r) || atStart && (unicode.IsSpace(r) || r == '"')
	}
	return guarded.String()
}

var (
	wholeNumber = regexp.MustCompile(`^[1-9]\d{0,10}$`)
	// converted is what a spreadsheet takes for a number, a date, a time or a truth value.
	converted = regexp.MustCompile(`(?i)^\s*(true|false|[($€£.,]?\d[\d\s.,:/%)-]*(e[+-]?\d+|[ap]m?)?|[\d\s./-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*[\s./-]*\d[\d\s.,/-]*|\d+[\s./-]*(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)\s*$`)
)

// Literal is [Cell] for a name, which must not turn into a number or a date either, as 007 and 1-2 would.
// A plain whole number looks the same both ways, and is left.
func Literal(text string) string {
	if converted.MatchString(text) && !wholeNumber.MatchString(text) && Cell(text) == text {
		return "'" + text
	}
	return Cell(text)
}
