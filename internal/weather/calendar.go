package weather

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

// Headings help where the values leave a choice.
var (
	monthHeadings = []string{"month", "mon", "mo", "monat", "mois", "mes", "mese", "måned", "månad", "maand", "kk", "kuukausi", "miesiąc", "měsíc", "mjesec"}
	dayHeadings   = []string{"day", "dy", "dd", "tag", "jour", "día", "dia", "giorno", "dag", "pv", "päivä", "dzień", "den", "dan"}
)

// Calendar tells when each row of a table was measured.
type Calendar struct {
	// Columns are all that hold dates or their parts. The first is the one that is read. There are none if no dates were found.
	Columns []int
	// Certain leaves out a spreadsheet's day counts and years that seldom repeat, since measured values can look like them.
	Certain []int
	// stamps has each row's date as one text, with any time of day.
	stamps []string
	// years is how many different years there are.
	years int
}

// FindCalendar finds the finest dates in a table, in one column or in those of the year, the month and the day.
// It passes over the column of values, which is −1 if that is not yet known.
func FindCalendar(t *table.Table, values int) Calendar {
	var found []Calendar
	var certain []int
	hasYears := false
	for j := range t.Names {
		if j != values && mostly(t, j, isClock) {
			certain = append(certain, j)
		}
		if j == values || isStationHeading(t.Names[j]) || !mostly(t, j, isDate) || distinct(cells(t, j)) == 1 && t.Len() > 1 {
			continue
		}
		c := Calendar{Columns: []int{j}, stamps: cells(t, j)}
		if mostly(t, j, table.IsYear) {
			c, hasYears = joinParts(t, j, values), true
		}
		found = append(found, c)
	}
	if found == nil {
		found = dayCounts(t, values)
	}
	var best Calendar
	most := 0
	for _, c := range found {
		first := c.Columns[0]
		if mostly(t, first, isDate) && (!mostly(t, first, table.IsYear) || manyPerYear(t.Len(), distinct(cells(t, first)))) {
			certain = append(certain, c.Columns...)
		}
		// Beside a column of years, Jan 15 is a day.
		if first, _ := parseDate(c.stamps[0], MonthFirst); hasYears && first.isShort() && first.Day == 0 {
			continue
		}
		if count := distinct(c.stamps); count > most {
			best, most = c, count
		}
	}
	if most > 0 {
		best.Columns, best.Certain = append(best.Columns, certain...), certain
		best.years = distinct(winterOfEach(best.readings("")[0].dates, 1))
	}
	return best
}

// dayCounts finds dates that a spreadsheet wrote as its count of days: five digits, in order or under the heading of a date.
func dayCounts(t *table.Table, values int) (found []Calendar) {
	const (
		first, last = 10_000, 73_000 // 1927 to 2099
		shortest    = 2 * 365        // a shorter run numbers the rows
	)
	for j := range t.Names {
		numbers, err := t.Numbers(j)
		if j == values || err != nil || isStationHeading(t.Names[j]) {
			continue
		}
		days, stamps := make([]int, len(numbers)), make([]string, len(numbers))
		for i, number := range numbers {
			days[i] = int(min(max(number, 0), last+1))
			stamps[i] = time.Date(1899, 12, 30+days[i], 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
		}
		low, high := slices.Min(days), slices.Max(days)
		if low >= first && high <= last && high-low >= shortest && (inOrder(days) || slices.Contains(t.Matches("date", "datum"), j)) {
			found = append(found, Calendar{Columns: []int{j}, stamps: stamps})
		}
	}
	return found
}

var orders = []Order{twoYears, DayFirst, MonthFirst, YearFirst}

func isClock(cell string) bool { return strings.Contains(cell, ":") && clock.MatchString(cell) }

func isDate(cell string) bool {
	const shortest = len("1991")
	return len(cell) >= shortest && slices.ContainsFunc(orders, func(order Order) bool {
		_, ok := parseDate(cell, order)
		return ok
	})
}

// joinParts joins a column of years to those of the month and the day, as far as it takes to tell the rows apart.
func joinParts(t *table.Table, year, values int) Calendar {
	c := Calendar{Columns: []int{year}, stamps: cells(t, year)}
	for i, stamp := range c.stamps {
		c.stamps[i] = strings.TrimSuffix(stamp, ".0")
	}
	month := c.bestPart(t, values, monthHeadings, Month)
	if month < 0 {
		return c.withDayOfYear(t, values)
	}
	years := c.stamps
	c = Calendar{Columns: []int{year, month}, stamps: withPart(t, years, month, Month)}
	day := c.bestPart(t, values, dayHeadings, dayNumber)
	if day < 0 {
		return c
	}
	c = Calendar{Columns: []int{year, month, day}, stamps: withPart(t, c.stamps, day, dayNumber)}
	named := t.Matches(slices.Concat(monthHeadings, dayHeadings)...) != nil || !mostly(t, month, table.IsNumber)
	if !named { // either may be the day, so they stay in the file's order, after the year if they stand so
		first, second := min(month, day), max(month, day)
		for i := range c.stamps {
			a, b := dayNumber(t.Cell(i, first)), dayNumber(t.Cell(i, second))
			if c.stamps[i] = fmt.Sprintf("%d/%d/%s", a, b, years[i]); year < first && first == month {
				c.stamps[i] = fmt.Sprintf("%s-%d-%d", years[i], a, b)
			}
		}
	}
	return c
}

// withDayOfYear adds a column that counts from 1 to 365 or 366, if there is one.
func (c Calendar) withDayOfYear(t *table.Table, values int) Calendar {
	const days = 365
	for j := range t.Names {
		numbers, err := t.Numbers(j)
		if j == values || err != nil || slices.Min(numbers) != 1 || slices.Max(numbers) > days+1 || distinct(numbers) < days || !manyPerYear(t.Len(), distinct(c.stamps)) {
			continue
		}
		for i, day := range numbers {
			if year, ok := parseDate(c.stamps[i], YearFirst); ok {
				c.stamps[i] = time.Date(year.Year, 1, int(day), 0, 0, 0, 0, time.UTC).Format(time.DateOnly)
			}
		}
		return Calendar{Columns: append(c.Columns, j), stamps: c.stamps}
	}
	return c
}

func dayNumber(cell string) int { return wholeNumber(cell, 31) }

// bestPart returns the column of months or days that has the heading of one, or else that tells most rows apart.
// It returns −1 if there is none, or if the rows need none.
func (c Calendar) bestPart(t *table.Table, values int, headings []string, read func(string) int) int {
	before := distinct(c.stamps)
	if len(c.Columns) == 1 && !manyPerYear(t.Len(), before) {
		return -1
	}
	best, most, nearest := -1, before, 0
	for j := range t.Names {
		if j == values || slices.Contains(c.Columns, j) || isStationHeading(t.Names[j]) || !mostly(t, j, func(cell string) bool { return read(cell) > 0 }) {
			continue
		}
		if slices.Contains(t.Matches(headings...), j) {
			return j
		}
		column := cells(t, j)
		// A column of two values, or of values that never come back, numbers the stations.
		if count := distinct(column); count < 2 || count == 2 && len(c.Columns) == 1 || runs(column) == count ||
			slices.ContainsFunc(column, func(cell string) bool { return read(cell) == 0 }) {
			continue
		}
		away := max(j-c.Columns[0], c.Columns[0]-j)
		if count := distinct(withPart(t, c.stamps, j, read)); count > most || count == most && away < nearest {
			best, most, nearest = j, count, away
		}
	}
	return best
}

// manyPerYear reports more rows than annual maxima have, even with a few repeated.
func manyPerYear(rows, years int) bool { return 2*rows > 3*years }

func withPart(t *table.Table, stamps []string, column int, read func(string) int) []string {
	joined := make([]string, len(stamps))
	for i, stamp := range stamps {
		joined[i] = fmt.Sprintf("%s-%02d", stamp, read(t.Cell(i, column)))
	}
	return joined
}

// reading is the dates by one order. Those that it cannot read are zero.
type reading struct {
	order  Order
	dates  []Date
	faults int
}

// readings returns the different ways to read the dates that leave the fewest unread, or the one that is asked for.
func (c Calendar) readings(asked Order) []reading {
	var best []reading
	for _, order := range orders {
		r := reading{order: order, dates: make([]Date, len(c.stamps))}
		for i, stamp := range c.stamps {
			var ok bool
			if r.dates[i], ok = parseDate(stamp, order); !ok {
				r.faults++
			}
		}
		addCenturies(r.dates, time.Now().Year()+1)
		switch {
		case order == asked || order == twoYears && r.faults == 0:
			return []reading{r}
		case best == nil || r.faults < best[0].faults:
			best = []reading{r}
		case r.faults == best[0].faults && !slices.ContainsFunc(best, func(b reading) bool { return slices.Equal(b.dates, r.dates) }):
			best = append(best, r)
		}
	}
	return best
}

// isAnnual reports whether the dates are years, or fall one in each of some run of twelve months, as those of maxima do.
func (r reading) isAnnual() bool {
	if !slices.ContainsFunc(r.dates, func(d Date) bool { return d.Month > 0 }) {
		return true
	}
	days := distinct(r.dates)
	for start := 1; start <= 12; start++ {
		if distinct(winterOfEach(r.dates, start)) == days {
			return true
		}
	}
	return false
}

// Annual reports whether the table has a row for each year, and gives the rows' years if all can be read.
func (c Calendar) Annual(order Order) (years []int, annual bool) {
	if c.Columns == nil {
		return nil, true
	}
	for _, r := range c.readings(order) {
		if r.isAnnual() && r.faults == 0 {
			return winterOfEach(r.dates, 1), true
		}
		annual = annual || r.isAnnual()
	}
	return nil, annual
}

func (c Calendar) checkDates(t *table.Table, r reading) error {
	i := slices.IndexFunc(r.dates, func(d Date) bool { return d.Month == 0 })
	if i < 0 {
		return nil
	}
	return textfile.Errorf(t.Line(i), "%q in the column %q is no date like the others; mend it, or delete the row if it is not data",
		textfile.Excerpt(c.stamps[i]), textfile.Excerpt(t.Names[c.Columns[0]]))
}

func winterOfEach(dates []Date, start int) []int {
	winters := make([]int, len(dates))
	for i, d := range dates {
		winters[i] = d.winter(start)
	}
	return winters
}
