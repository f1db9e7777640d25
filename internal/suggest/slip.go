package suggest

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

var separators = strings.NewReplacer("é", "e", "-", "", "_", "", " ", "")

// Fold returns a fixed word without what people vary in it: case, accents and the marks between its parts.
func Fold(word string) string { return separators.Replace(strings.ToLower(word)) }

// Slip is [Hint] for names that choose a model, where a near name can be another model: "loguniform" is not
// "uniform", nor "median" "mean". It hints only at a slip of the fingers that fits one candidate alone.
func Slip(name string, candidates []string) string {
	fits := slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return !strings.EqualFold(c, name) })
	if len(fits) == 0 {
		fits = slices.DeleteFunc(slices.Clone(candidates), func(c string) bool { return !isSlip(name, c) })
	}
	if len(fits) != 1 {
		return ""
	}
	return fmt.Sprintf("; did you mean %q?", fits[0])
}

// SlipOrList is [Slip], or else a list of the candidates, of which what is the plural.
func SlipOrList(name string, candidates []string, what string) string {
	if slip := Slip(name, candidates); slip != "" {
		return slip
	}
	return fmt.Sprintf("; the %s are %s", what, strings.Join(candidates, ", "))
}

// isSlip allows other separators, or a slip in one part of a name. So a part that is added ("gumbel_l")
// or short ("Wpl_y" for "Wel_y") makes another name.
func isSlip(typed, name string) bool {
	isSeparator := func(r rune) bool { return strings.ContainsRune("-_ ", r) }
	sameButForSlip := func(a, b string) bool { return isSlipInWord(Fold(a), Fold(b)) }
	return Fold(typed) == Fold(name) || Distance(Fold(typed), Fold(name)) == 1 &&
		slices.EqualFunc(strings.FieldsFunc(typed, isSeparator), strings.FieldsFunc(name, isSeparator), sameButForSlip)
}

// isSlipInWord allows one edit, which may neither touch a number nor put a letter in front ("tnormal").
// In a word of under four letters, any edit makes another word.
func isSlipInWord(typed, word string) bool {
	const shortest = 4
	notDigit := func(r rune) bool { return !unicode.IsDigit(r) }
	switch {
	case typed == word:
		return true
	case max(len(typed), len(word)) < shortest || Distance(typed, word) > 1:
		return false
	case len(typed) > len(word) && typed[1:] == word && typed[0] != word[0]:
		return false
	}
	return slices.Equal(strings.FieldsFunc(typed, notDigit), strings.FieldsFunc(word, notDigit))
}
