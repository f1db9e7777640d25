package weather

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var datesReadDayFirst = map[string]Date{
	"1991-02-03": {1991, 2, 3}, "1991/2/3": {1991, 2, 3}, "1991.02.03.": {1991, 2, 3}, "1991年2月3日": {1991, 2, 3},
	"1991-02-03T06:00:00+01:00": {1991, 2, 3}, "1991-02-03 23:59": {1991, 2, 3}, "19910203T0600Z": {1991, 2, 3}, "1991-02-03 06 UTC": {1991, 2, 3},
	"19910203": {1991, 2, 3}, "03021991": {1991, 2, 3}, "1991M02": {1991, 2, 0}, "1991020306": {1991, 2, 3}, "199102030650": {1991, 2, 3},
	"3.2.1991": {1991, 2, 3}, "3. 2. 1991": {1991, 2, 3}, "03/02/1991 6:00:00 AM": {1991, 2, 3}, "03-02-91": {191, 2, 3},
	"3-Feb-91": {191, 2, 3}, "03FEB1991": {1991, 2, 3}, "February 3rd, 1991": {1991, 2, 3}, "3 de febrero de 1991": {1991, 2, 3},
	"1991-02": {1991, 2, 0}, "199102": {1991, 2, 0}, "02.1991": {1991, 2, 0}, "2/1991": {1991, 2, 0}, "02/91": {191, 2, 0},
	"Jan-91": {191, 1, 0}, "91-Jan": {191, 1, 0}, "Dec-00": {100, 12, 0}, "Mär 1991": {1991, 3, 0}, "déc. 1990": {1990, 12, 0}, "1990 okt": {1990, 10, 0},
	"1991": {1991, 0, 0}, "1991.0": {1991, 0, 0}, "1990/1991": {1991, 0, 0},
}

var noDates = []string{"", "-", "12", "12.5", "12.91", "1991.1", "957.8", "9001", "-1991", "15-Jan", "Jan", "jui 1991", "Jan Feb 1991", "SN1991",
	"1991-13", "1991-00", "1991-02-30", "19910231", "1991023", "31/4/1991", "1/2/991", "1990/1992", "1-2-3-4", "06:00", "\xff1991", "١٩٩١"}

func TestDatesAreKnownByTheirValues(t *testing.T) {
	for text, want := range datesReadDayFirst {
		got, ok := parseDate(text, DayFirst)
		assert.True(t, ok, text)
		assert.Equal(t, want, got, text)
	}
	for _, text := range noDates {
		assert.False(t, isDate(text), text)
	}
}

func TestOrderDecidesWhatTheTextDoesNot(t *testing.T) {
	for order, want := range map[Order]Date{DayFirst: {103, 2, 1}, MonthFirst: {103, 1, 2}, YearFirst: {101, 2, 3}} {
		got, _ := parseDate("01/02/03", order)
		assert.Equal(t, want, got)
	}
	for text, year := range map[string]int{"2000/01": 2001, "1999-00": 2000, "99/00": 100} {
		got, _ := parseDate(text, twoYears)
		assert.Equal(t, Date{Year: year}, got)
	}
}

func TestShortYearsGetTheirCenturies(t *testing.T) {
	for _, years := range [][]int{{1890, 1930, 1970, 1999, 2000, 2020}, {2020, 1990, 1950, 1910}, {1991, 2020, 1950, 2001}} {
		dates := make([]Date, len(years))
		for i, year := range years {
			dates[i].Year = year%100 + shortYear
		}
		addCenturies(dates, 2025)
		assert.Equal(t, years, winterOfEach(dates, 1))
	}
}

// FuzzDate checks that whatever is read is a real date, which reads back from its ISO form.
func FuzzDate(f *testing.F) {
	for text := range datesReadDayFirst {
		f.Add(text)
	}
	for _, text := range noDates {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, order := range orders {
			date, ok := parseDate(text, order)
			if !ok {
				require.Zero(t, date)
				continue
			}
			dates := []Date{date}
			addCenturies(dates, 2025)
			iso := fmt.Sprint(dates[0].Year)
			if date.Month > 0 || date.Day > 0 {
				iso += fmt.Sprintf("-%02d", date.Month)
			}
			if date.Day > 0 {
				iso += fmt.Sprintf("-%02d", date.Day)
			}
			again, ok := parseDate(iso, YearFirst)
			require.True(t, ok, iso)
			require.Equal(t, dates[0], again)
		}
	})
}
