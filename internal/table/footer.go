package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var credit = regexp.MustCompile(`(?i)©|\(c\) |copyright|licen[cs]|lizenz|lisens|\bCC[ -]?(BY|0)|https?://|^(data )?(source|quelle|kilde|källa|fuente|fonte|bron|note)s? ?:`)

// withoutFooter drops the remarks below a table, such as its source or licence.
func withoutFooter(data []row, separator rune) []row {
	end, width := len(data), usualWidth(data)
	for end > 1 && data[end-1].isRemark(data[0], width, separator) {
		end--
	}
	// Below an empty line any words will do, unless the table has just one column.
	for i := len(data) - 1; i > 0 && width > 1 && (i >= end || data[i].isLoneWord()); i-- {
		if data[i-1].line+1 < data[i].line && len(data[i-1].cells) > 1 {
			return data[:min(i, end)]
		}
	}
	return data[:end]
}

func (r row) isLoneWord() bool {
	return len(r.cells) == 1 && !r.hasValue() && !resemblesNumber(r.cells[0])
}

// isRemark reports whether a row is a sentence or a credit, unlike the first row of data.
func (r row) isRemark(first row, width int, separator rune) bool {
	text, rest := r.cells[0], r.cells[1:]
	if separator == ' ' {
		if len(r.cells) == width && slices.ContainsFunc(r.cells, IsNumber) && !credit.MatchString(text) {
			return false
		}
		text, rest = strings.Join(r.cells, " "), nil
	}
	if credit.MatchString(first.cells[0]) || isValue(text) || resemblesNumber(text) {
		return false
	}
	if credit.MatchString(text) {
		return true
	}
	const sentence = 3 // words; fewer may be a name whose row is empty
	hasData := slices.ContainsFunc(rest, func(cell string) bool { return isValue(cell) || resemblesNumber(cell) })
	return width > 1 && !hasData && countWords(text) >= sentence && countWords(first.cells[0]) < sentence
}

func countWords(text string) int {
	return len(slices.DeleteFunc(strings.Fields(text), func(word string) bool { return !strings.ContainsFunc(word, unicode.IsLetter) }))
}
