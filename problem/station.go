package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/internal/weather"
	"github.com/steelrel/steelrel/internal/words"
)

// StationFile is a weather station's record in a text file or a workbook: annual maxima, or daily,
// monthly or irregular readings. All fields but Path may be empty.
type StationFile struct {
	Path string `json:"path"`
	// Column is the name of the column to read, in any case, or its number. Without it, the table must have just
	// one column of numbers besides dates, stations and row numbers, or else the error is an [*AmbiguousColumnError].
	Column string `json:"column,omitempty"`
	// Station is a station's number or name, or a part of the name. A file of several stations needs it.
	Station string `json:"station,omitempty"`
	// WinterStart is the name or number of the month that begins each year of readings. The default is August.
	WinterStart string `json:"winter_start,omitempty"`
	// DateOrder is "day-first", "month-first" or "year-first". Dates need it only if they leave that open and it changes the maxima.
	DateOrder string `json:"date_order,omitempty"`
}

// Winter is a winter that a [Series] leaves out.
type Winter struct {
	// Year is the one in which it ends.
	Year int
	// Coverage is the share of the season that has readings. Maximum is the largest of them, or NaN.
	Coverage, Maximum float64
}

var dateOrders = words.NewChoices("date order", "day-first month-first year-first", weather.DayFirst, weather.MonthFirst, weather.YearFirst)

// Load returns the largest value of each year.
//
// Among readings, a blank, a dash or a code such as −999 is missing, and a winter with less than 80 % of its season
// is left out. Each month counts for its share of the record's monthly maxima, so a summer without snow counts for nothing.
// Among annual maxima, a missing or negative value, a code and a row of totals are errors that name the line.
//
// An error that one of the fields can mend is a [*diag.Error] for "station" or "date order".
func (f StationFile) Load() (_ Series, err error) {
	start := time.Month(weather.Month(cmp.Or(words.Key(f.WinterStart), "august")))
	if start == 0 {
		return Series{}, diag.Errorf(diag.ErrInvalid, "winter start", "the winter's start is %s, but must be a month's name or number", quote(f.WinterStart))
	}
	var order weather.Order
	if f.DateOrder != "" {
		if order, err = dateOrders.Parse(f.DateOrder); err != nil {
			return Series{}, fmt.Errorf("the date order %w", err)
		}
	}
	return loadTable(f.Path, append(slices.Clip(timeHeadings), f.Column), func(t *table.Table) (Series, error) { return f.read(t, start, order) })
}

func (f StationFile) read(t *table.Table, start time.Month, order weather.Order) (s Series, err error) {
	if whole := t; !t.RepeatsHeader(0) {
		t = t.Where(func(i int) bool { return !whole.RepeatsHeader(i) })
	}
	column, err := namedColumn(t, f.Column)
	if err != nil {
		return s, err
	}
	calendar := weather.FindCalendar(t, column)
	stations := weather.FindStations(t, calendar, column)
	switch {
	case f.Station != "":
		if t, s.Station, err = stations.Choose(t, f.Station); err != nil {
			return s, err
		}
		calendar = weather.FindCalendar(t, column)
	case len(stations.Names) > 1:
		return s, diag.Errorf(diag.ErrInvalid, "station", "the file holds %d stations or series, which cannot be pooled; choose one of %s",
			len(stations.Names), table.List(stations.Names))
	case len(stations.Names) == 1:
		s.Station = stations.Names[0]
	}
	if column < 0 {
		if column, err = onlyColumn(t, slices.Concat(calendar.Certain, stations.Columns)); err != nil {
			return s, err
		}
		if slices.Contains(calendar.Columns, column) {
			calendar = weather.FindCalendar(t, column)
		}
	}
	years, annual := calendar.Annual(order)
	s.Column, s.Unit = t.Names[column], t.Unit(column)
	if annual {
		s.Years, s.Interval = years, "annual"
		return s, s.readMaxima(t, column, calendar.Columns)
	}
	record, err := calendar.Record(t, column, start, order)
	if err != nil {
		return s, err
	}
	s.WinterStart = start
	return s, s.takeWinters(record)
}

func (s *Series) takeWinters(record weather.Record) error {
	s.Interval, s.Readings = record.Interval, record.Readings
	for _, w := range record.Winters {
		if w.Kept {
			s.Years, s.Values = append(s.Years, w.Year), append(s.Values, w.Maximum)
		} else {
			s.LeftOut = append(s.LeftOut, Winter{w.Year, w.Coverage, w.Maximum})
		}
	}
	if s.Values == nil {
		return textfile.Errorf(0, "no winter has enough readings in the column %s", quote(s.Column))
	}
	if s.warn(record.Diagnostics...); s.LeftOut != nil {
		s.warn(diag.New("winters-left-out", "record", "%d of the %d winters have too little of their season, and are left out: %s",
			len(s.LeftOut), len(record.Winters), s.listLeftOut()))
	}
	for _, w := range s.LeftOut {
		if w.Maximum > slices.Max(s.Values) {
			s.warn(diag.New("peak-left-out", "record", "the winter %s is left out, though its %g is above every maximum that is kept; "+
				"the loads may be too small", s.winterName(w.Year), w.Maximum))
		}
	}
	return nil
}

// listLeftOut names each winter that has readings, and shortens a run of those with none.
func (s *Series) listLeftOut() string {
	var names []string
	for rest := s.LeftOut; len(rest) > 0; {
		name, run := s.winterName(rest[0].Year), 0
		for run < len(rest) && math.IsNaN(rest[run].Maximum) && rest[run].Year == rest[0].Year+run {
			run++
		}
		if run > 2 {
			name, rest = name+" to "+s.winterName(rest[run-1].Year), rest[run-1:]
		}
		names, rest = append(names, name), rest[1:]
	}
	return strings.Join(names, ", ")
}

func (s *Series) winterName(year int) string {
	if s.WinterStart == time.January {
		return strconv.Itoa(year)
	}
	return fmt.Sprintf("%d/%d", year-1, year)
}
