package weather

import (
	"math"
	"slices"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

// Record is one station's readings, reduced to its winters.
type Record struct {
	Winters []Winter
	// Interval is "daily", "monthly" or "irregular".
	Interval string
	// Readings counts those that are not missing.
	Readings    int
	Diagnostics []diag.Diagnostic
}

// Record reads a column of a table that has many rows a year. Each winter begins with the month start.
// If order is empty, the dates must show theirs, or else give the same maxima in either.
func (c Calendar) Record(t *table.Table, column int, start time.Month, order Order) (Record, error) {
	readings := c.readings(order)
	if err := c.checkDates(t, readings[0]); err != nil {
		return Record{}, err
	}
	values, err := t.Readings(column)
	if err != nil {
		return Record{}, err
	}
	warnings := append(decode(values, t.Names[column]), c.repeatWarning(t, values)...)
	likely := likeliest(readings)
	record := reduce(likely[0].dates, values, start)
	for _, other := range readings {
		if other.order == likely[0].order || slices.Equal(record.kept(), reduce(other.dates, values, start).kept()) {
			continue
		}
		i := firstDifference(likely[0].dates, other.dates)
		if slices.ContainsFunc(likely, func(r reading) bool { return r.order == other.order }) {
			return Record{}, diag.Errorf(diag.ErrInvalid, "date order", "line %d: the date %q is ambiguous: it may be %s or %s, and the maxima differ",
				t.Line(i), textfile.Excerpt(c.stamps[i]), likely[0].order, other.order)
		}
		warnings = append(warnings, diag.New("date-order", t.Names[c.Columns[0]], "dates such as %q are ambiguous, and are read %s, "+
			"which suits the run of the rows; %s would give other maxima", textfile.Excerpt(c.stamps[i]), likely[0].order, other.order))
	}
	record.Diagnostics = append(warnings, record.Diagnostics...)
	return record, nil
}

// likeliest keeps the readings that make a monthly record, and then those that put the rows in order, where any do.
func likeliest(readings []reading) []reading {
	monthly := func(r reading) bool { return isMonthly(r.dates) }
	ordered := func(r reading) bool {
		serials := make([]int, len(r.dates))
		for i, d := range r.dates {
			serials[i] = d.serial()
		}
		return inOrder(serials)
	}
	for _, test := range []func(reading) bool{monthly, ordered} {
		if slices.ContainsFunc(readings, test) {
			readings = slices.DeleteFunc(slices.Clone(readings), func(r reading) bool { return !test(r) })
		}
	}
	return readings
}

func firstDifference(a, b []Date) (i int) {
	for a[i] == b[i] {
		i++
	}
	return i
}

func reduce(dates []Date, values []float64, start time.Month) Record {
	s := newSeason(dates, values, int(start))
	r := Record{Readings: len(slices.DeleteFunc(slices.Clone(values), math.IsNaN))}
	r.Winters, r.Interval = s.maxima(isMonthly(dates))
	if r.Interval == "irregular" {
		r.Diagnostics = append(r.Diagnostics, diag.New("irregular-record", "record",
			"the readings are neither daily nor monthly, so a peak between two of them is missed and the loads may be too small"))
	}
	// Wind, with no season at all, has a sixth of its weight in any two months.
	const mostAtTurn = 0.25
	if before, after := s.weight[(start+10)%12], s.weight[start-1]; before+after > mostAtTurn && min(before, after) > 0 {
		r.Diagnostics = append(r.Diagnostics, diag.New("season-split", "winter start",
			"the winters start in %s, in the midst of this record's season, which so counts twice; start them in a quiet month", start))
	}
	return r
}

func (r Record) kept() (maxima []float64) {
	for _, w := range r.Winters {
		if w.Kept {
			maxima = append(maxima, w.Maximum)
		}
	}
	return maxima
}

// repeatWarning reports two values for one time, unless a column of hours tells them apart.
func (c Calendar) repeatWarning(t *table.Table, values []float64) []diag.Diagnostic {
	first := map[string]int{}
	for i, stamp := range c.stamps {
		j, seen := first[stamp]
		if !seen {
			first[stamp] = i
		} else if math.Abs(values[i]-values[j]) > 0 {
			for column := range t.Names {
				if !slices.Contains(c.Columns, column) && holdsHours(t, column) {
					return nil
				}
			}
			return []diag.Diagnostic{diag.New("repeated-date", t.Names[c.Columns[0]], "lines %d and %d have different values for %q, and the larger counts; "+
				"if they are of two stations, name those in a column", t.Line(j), t.Line(i), textfile.Excerpt(stamp))}
		}
	}
	return nil
}
