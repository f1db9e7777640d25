package weather

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/steelrel/steelrel/internal/table"
)

// Date is a day, a month or a year: the parts that its text leaves out are 0.
type Date struct{ Year, Month, Day int }

// serial rises with the date.
func (d Date) serial() int { return (d.Year*13+d.Month)*32 + d.Day }

// winter returns the year in which the twelve months that hold the date end, if they begin with start.
func (d Date) winter(start int) int {
	if start > 1 && d.Month >= start {
		return d.Year + 1
	}
	return d.Year
}

// Order is a way to read a date such as 01/02/03.
type Order string

// The orders.
const (
	DayFirst   Order = "day-first"
	MonthFirst Order = "month-first"
	YearFirst  Order = "year-first"
	// twoYears reads 2000/01 as a winter, and not as a January.
	twoYears Order = "winter"
)

var (
	timeOfDay = regexp.MustCompile(`(?i)(\d)(?:[t ,_]+\d\d?:\d\d.*|t\d{2,6}z?| \d\d? ?(?:z|utc|h))$`)
	clock     = regexp.MustCompile(`^\d\d?:\d\d`)
	// fillers stand between the parts of a date, as in "1st of May", "1 de mayo de 1991" and "1991M05".
	fillers = []string{"st", "nd", "rd", "th", "er", "of", "de", "M", "年", "月", "日"}
)

// longestDate, in bytes, has room for a month's name, a time and a zone.
const longestDate = 64

// parseDate reads a date, and drops any time of day. A year of two digits is returned plus 100, for [addCenturies].
// The order matters only where the text does not show it.
func parseDate(text string, order Order) (Date, bool) {
	if len(text) > longestDate {
		return Date{}, false
	}
	if strings.ContainsAny(text, " :Tt") {
		text = timeOfDay.ReplaceAllString(text, "$1")
	}
	numbers, month, ok := dateParts(text)
	var year, mm, day string
	switch {
	case !ok:
		return Date{}, false
	case month > 0:
		year, day = besideName(numbers, text)
		mm = strconv.Itoa(month)
	case len(numbers) == 1 && len(numbers[0]) == 8 && table.IsYear(numbers[0][4:]): // no month is 17 to 22, so this is not YYYYMMDD
		return parseDate(numbers[0][:2]+"/"+numbers[0][2:4]+"/"+numbers[0][4:], order)
	case len(numbers) == 1:
		year, mm, day = compact(numbers[0])
	case len(numbers) == 2 && (order == twoYears || len(numbers[0]+numbers[1]) == 8):
		year = winterYear(numbers[0], numbers[1], text)
	case len(numbers) == 2:
		year, mm = yearAndMonth(numbers[0], numbers[1], order, strings.ContainsAny(text, ".,"))
	case len(numbers) == 3 && (len(numbers[0]) == 4 || order == YearFirst):
		year, mm, day = numbers[0], numbers[1], numbers[2]
	case len(numbers) == 3 && order == DayFirst:
		day, mm, year = numbers[0], numbers[1], numbers[2]
	case len(numbers) == 3 && order == MonthFirst:
		mm, day, year = numbers[0], numbers[1], numbers[2]
	}
	return newDate(year, mm, day)
}

// dateParts returns the runs of digits, and the month that a word names.
func dateParts(text string) (numbers []string, month int, ok bool) {
	isDigit := func(r rune) bool { return r >= '0' && r <= '9' }
	isLetter := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }
	if strings.HasPrefix(text, "-") {
		return nil, 0, false
	}
	for text != "" {
		afterDigits, afterWord := strings.TrimLeftFunc(text, isDigit), strings.TrimLeftFunc(text, isLetter)
		rest := strings.TrimLeft(text, " -/.,–'’\u00a0")
		switch word := text[:len(text)-len(afterWord)]; {
		case len(afterDigits) < len(text):
			numbers, rest = append(numbers, text[:len(text)-len(afterDigits)]), afterDigits
		case slices.Contains(fillers, word):
			rest = afterWord
		case word != "" && month == 0:
			if month, rest = monthOfName(word), afterWord; month == 0 {
				return nil, 0, false
			}
		case len(rest) == len(text):
			return nil, 0, false
		}
		text = rest
	}
	return numbers, month, true
}

// besideName reads the numbers of Jan-91, 91-Jan, 2 Jan 1991, Jan 2, 1991 and 1991-Jan-02. In 15-Jan there is no year.
func besideName(numbers []string, text string) (year, day string) {
	switch {
	case len(numbers) == 1 && (len(numbers[0]) == 4 || numbers[0] > "31" || !strings.HasPrefix(text, numbers[0])):
		return numbers[0], ""
	case len(numbers) == 2 && len(numbers[0]) == 4:
		return numbers[0], numbers[1]
	case len(numbers) == 2:
		return numbers[1], numbers[0]
	}
	return "", ""
}

// compact reads YYYY, YYYYMM and YYYYMMDD, the last with or without a time.
func compact(digits string) (year, month, day string) {
	if len(digits) < 4 || len(digits) > 14 || len(digits)%2 != 0 {
		return "", "", ""
	}
	return digits[:4], digits[4:min(6, len(digits))], digits[min(6, len(digits)):min(8, len(digits))]
}

// winterYear returns the later year of 1950/51, 1950-1951 or 50/51.
func winterYear(first, second, text string) string {
	year, _ := strconv.Atoi(first)
	next := strconv.Itoa(10_001 + year)
	if len(first) > 4 || len(second) < 2 || !strings.HasSuffix(next, second) || strings.ContainsAny(text, ".,") {
		return ""
	}
	return next[len(next)-len(first):]
}

// yearAndMonth reads 1991-01, 01.1991 and 01/91. With a decimal mark, 12.91 and 1991.1 are numbers, and 1991.0 is a year.
func yearAndMonth(first, second string, order Order, decimal bool) (year, month string) {
	switch {
	case decimal && len(first) == 4 && second == "0":
		return first, ""
	case len(second) == 4:
		return second, first
	case decimal && (len(first) < 4 || len(second) < 2):
		return "", ""
	case len(first) == 4 || order == YearFirst:
		return first, second
	}
	return second, first
}

// shortYear is added to a year of two digits, so that 00 is not taken for no year.
const shortYear = 100

func newDate(year, month, day string) (Date, bool) {
	var d Date
	d.Year, _ = strconv.Atoi(year) // the parts are digits or empty
	d.Month, _ = strconv.Atoi(month)
	d.Day, _ = strconv.Atoi(day)
	if len(year) == 2 {
		d.Year += shortYear
	}
	const leapYear = 2000 // a short year does not tell, and some services give every February 29 days
	days := time.Date(leapYear, time.Month(d.Month+1), 0, 0, 0, 0, 0, time.UTC).Day()
	fits := func(part string, value, most int) bool {
		return part == "" || len(part) <= 2 && value >= 1 && value <= most
	}
	if len(year) != 2 && (len(year) != 4 || !table.IsYear(year)) || !fits(month, d.Month, 12) || !fits(day, d.Day, days) {
		return Date{}, false
	}
	return d, true
}

func (d Date) isShort() bool { return d.Year >= shortYear && d.Year < 2*shortYear }

// addCenturies completes years of two digits so that none is after latest. Rows that are in order may span centuries.
func addCenturies(dates []Date, latest int) {
	var short, running []int
	for i, d := range dates {
		if !d.isShort() {
			continue
		}
		year := d.Year
		if n := len(running); n > 0 { // the year nearest to the one before
			year = running[n-1] + modulo(year-running[n-1]+50, 100) - 50
		}
		short, running = append(short, i), append(running, year)
	}
	if len(short) == 0 {
		return
	}
	ordered, last := inOrder(running), slices.Max(running)
	for k, i := range short {
		if !ordered {
			last = running[k]
		}
		dates[i].Year = latest - modulo(latest-last, 100) - (last - running[k])
	}
}

func modulo(a, b int) int { return (a%b + b) % b }

// inOrder reports whether the numbers never fall, or never rise.
func inOrder(numbers []int) bool {
	return slices.IsSorted(numbers) || slices.IsSortedFunc(numbers, func(a, b int) int { return b - a })
}
