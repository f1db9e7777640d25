package weather

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// monthNames are those of English, German, the Nordic languages, Dutch, French, Italian, Spanish, Portuguese and Finnish.
var monthNames = [12]string{
	"january januar januari jänner janvier gennaio enero janeiro tammikuu",
	"february februar februari février febbraio febrero fevereiro helmikuu",
	"march märz maerz mrz mars marts maart mrt marzo março maaliskuu",
	"april avril aprile abril huhtikuu",
	"may mai maj mei maggio mayo maio toukokuu",
	"june juni juin giugno junio junho kesäkuu",
	"july juli juillet luglio julio julho heinäkuu",
	"august augusti augustus août agosto elokuu",
	"september septembre settembre septiembre setembro syyskuu",
	"october oktober octobre ottobre octubre outubro lokakuu",
	"november novembre noviembre novembro marraskuu",
	"december dezember desember décembre dicembre diciembre dezembro joulukuu",
}

// monthByName holds each name and its beginnings. One that begins two months belongs to the earlier:
// "mar" is March, not the Finnish November.
var monthByName = func() map[string]int {
	const shortest = 3
	months := map[string]int{}
	for i, names := range monthNames {
		for name := range strings.FieldsSeq(fold(names)) {
			for n := shortest; n <= len(name); n++ {
				if months[name[:n]] == 0 {
					months[name[:n]] = i + 1
				}
			}
		}
	}
	delete(months, "jui") // juin or juillet
	return months
}()

// monthOfName returns the month from 1 to 12 that a word names, or else 0.
func monthOfName(word string) int { return monthByName[fold(word)] }

// fold drops case, accents and the stop of an abbreviation.
func fold(word string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsMark(r) || r == '.' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(word))
}

// Month reads a month's name or number. It returns 0 for anything else.
func Month(text string) int {
	if month := wholeNumber(text, 12); month > 0 {
		return month
	}
	return monthOfName(text)
}

// wholeNumber reads a number from 1 to most, of two digits at most. It returns 0 for anything else.
func wholeNumber(text string, most int) int {
	number := 0
	if text = strings.TrimSuffix(text, ".0"); len(text) > 2 {
		return 0
	}
	for _, digit := range text {
		if digit < '0' || digit > '9' {
			return 0
		}
		number = 10*number + int(digit-'0')
	}
	if number > most {
		return 0
	}
	return number
}
