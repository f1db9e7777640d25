package problem

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
)

// peaks are the maxima of the winters that end in 1998 to 2003.
var peaks = []float64{79, 48, 0, 149, 57, 63}

// depth is the winter's peak on 1 January, falling to nothing 100 days either side.
func depth(day time.Time) float64 {
	year := day.AddDate(0, 5, 0).Year()
	days := day.Sub(time.Date(year, 1, 1, 0, 0, 0, 0, time.UTC)).Hours() / 24
	return float64(int(peaks[(year-1998)%len(peaks)] * max(0, 1-max(days, -days)/100)))
}

func everyDay(day time.Time) bool   { return !day.IsZero() }
func everyMonth(day time.Time) bool { return day.Day() == 1 }

// record writes rows from August 1997 to July 2003. The row is a time layout, in which @ stands for the depth.
func record(header, row string, keep func(time.Time) bool, cell func(time.Time) string) string {
	var text strings.Builder
	text.WriteString(header)
	for day := time.Date(1997, 8, 1, 0, 0, 0, 0, time.UTC); day.Before(time.Date(2003, 8, 1, 0, 0, 0, 0, time.UTC)); day = day.AddDate(0, 0, 1) {
		value := fmt.Sprint(depth(day))
		if cell != nil {
			value = strings.ReplaceAll(cell(day), "@", value)
		}
		if keep(day) {
			text.WriteString("\n" + strings.ReplaceAll(day.Format(row), "@", value))
		}
	}
	return text.String()
}

func codesOf(diagnostics []diag.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		codes = append(codes, d.Code)
	}
	return codes
}

func TestEveryLayoutGivesTheSameWinters(t *testing.T) {
	for interval, rows := range map[string][]string{
		"daily": {"2006-01-02,@", "2006-01-02T15:04:05Z,@", "20060102;@", "02.01.2006;@", "1/2/2006 3:04 PM,@", "2-Jan-06\t@", "01/02/06,@",
			"2006-01-02 @", "2006,1,2,@", "2,1,2006,@", "1,2,2006,@", "@,2,2006,Jan", "X;2006;1;2;15:04;@", "2006,2006-01-02,@", "2006,002,@"},
		"monthly": {"2006-01,@", "200601;@", "01.2006;@", "Jan-06,@", "January 2006,@", "01/06,@", "2006,1,@", "Jan,2006,@", "20060102,20060102,@"},
	} {
		for _, row := range rows {
			keep := map[string]func(time.Time) bool{"daily": everyDay, "monthly": everyMonth}[interval]
			series, err := LoadSeries(tableFile(t, record("", row, keep, nil)), "")
			if assert.NoError(t, err, row) {
				assert.Equal(t, peaks, series.Values, row)
				assert.Equal(t, []int{1998, 1999, 2000, 2001, 2002, 2003}, series.Years, row)
				assert.Equal(t, interval, series.Interval, row)
				assert.Empty(t, series.Warnings, row)
			}
		}
	}
}

func TestSpreadsheetsCountOfDays(t *testing.T) {
	const epoch = 25569 // 1 January 1970
	series, err := LoadSeries(tableFile(t, record("date,snow", "@", everyMonth, func(day time.Time) string { return fmt.Sprint(day.Unix()/86400+epoch, ",@") })), "")
	require.NoError(t, err)
	assert.Equal(t, peaks, series.Values)
	assert.Equal(t, 1998, series.Years[0])
}

func TestRowsMayComeInAnyOrder(t *testing.T) {
	rows := strings.Split(record("", "02/01/2006,@", everyDay, nil), "\n")
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	series, err := LoadSeries(tableFile(t, strings.Join(rows, "\n")), "")
	require.NoError(t, err)
	assert.Equal(t, peaks, series.Values)
}

func TestWinterWithTooLittleOfItsSeasonIsLeftOut(t *testing.T) {
	for _, keep := range []func(time.Time) bool{everyDay, everyMonth} {
		for _, mark := range []string{"", "-", "-999", "−99.9", "NA", "9999", "-1"} {
			text := record("datum;schnee", "2006-01-02;@", keep, func(day time.Time) string {
				summer, week := day.Month() >= 5 && day.Month() <= 9, day.Month() == 2 && day.Day() > 20 && day.Year() == 2002
				if day.Year() == 2001 && day.Month() <= 2 || week || summer && mark != "-1" {
					return mark
				}
				return "@"
			})
			series, err := LoadSeries(tableFile(t, text), "")
			require.NoError(t, err, mark)
			assert.Equal(t, []float64{79, 48, 0, 57, 63}, series.Values, mark)
			assert.Contains(t, strings.Join(series.Warnings, "\n"), "are left out: 2000/2001", mark)
			assert.Contains(t, codesOf(series.Diagnostics), "peak-left-out")
		}
	}
}

func TestMinusOneForBareGround(t *testing.T) {
	series, err := LoadSeries(tableFile(t, strings.ReplaceAll(record("", "2006-01-02,@", everyDay, nil)+"\n", ",0\n", ",-1\n")), "")
	require.NoError(t, err)
	assert.Equal(t, peaks, series.Values)
	assert.Equal(t, []string{"no-snow-code"}, codesOf(series.Diagnostics))
}

func TestIrregularReadingsAreNotYears(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, keep := range []func(time.Time) bool{
		func(day time.Time) bool { return day.YearDay() == 1 || day.YearDay() == 45 },
		func(day time.Time) bool { return day.YearDay() == 1 || random.IntN(25) == 0 },
	} {
		series, err := LoadSeries(tableFile(t, record("", "2006-01-02,@", keep, nil)), "")
		require.NoError(t, err)
		assert.Equal(t, peaks, series.Values)
		assert.Equal(t, []string{"irregular-record"}, codesOf(series.Diagnostics))
	}
}

func TestWinterStartMoves(t *testing.T) {
	series, err := StationFile{Path: tableFile(t, record("", "2006-01,@", everyMonth, nil)), WinterStart: "Jan"}.Load()
	require.NoError(t, err)
	assert.Equal(t, []float64{79, 48, 102, 149, 57}, series.Values[:5], "December 2000 has 69 % of the next peak")
	assert.Contains(t, codesOf(series.Diagnostics), "season-split")
}

func TestAmbiguousDates(t *testing.T) {
	file := StationFile{Path: tableFile(t, "when,snow\n01/02/2001,3\n02/11/2001,9\n03/12/2001,4\n01/02/2002,5\n02/11/2002,7\n")}
	_, err := file.Load()
	assert.ErrorContains(t, err, `line 2: the date "01/02/2001" is ambiguous: it may be day-first or month-first`)
	file.DateOrder = "month-first"
	series, err := file.Load()
	require.NoError(t, err)
	assert.Equal(t, []float64{9, 7}, series.Values)

	for _, row := range []string{"02/01/2006,@", "01/02/2006,@"} {
		series, err = LoadSeries(tableFile(t, record("", row, everyMonth, nil)), "")
		require.NoError(t, err)
		assert.Equal(t, peaks, series.Values)
		assert.Equal(t, []string{"date-order"}, codesOf(series.Diagnostics))
	}
}

func TestFaultyReadingsNameTheirLine(t *testing.T) {
	text := record("date,snow", "2006-01-02,@", everyMonth, nil)
	for old, want := range map[string]string{"1997-10-01": `line 4: "soon" in the column "date" is no date`, "79": `line 7: "soon" in the column "snow" is not a number`} {
		_, err := LoadSeries(tableFile(t, strings.Replace(text, old, "soon", 1)), "")
		assert.ErrorContains(t, err, want)
	}
}

func TestUnknownDatesAreNotPassedInSilence(t *testing.T) {
	series, err := LoadSeries(tableFile(t, record("kdy,snih", "m1y06,@", everyMonth, nil)), "")
	require.NoError(t, err)
	assert.Equal(t, []string{"undated"}, codesOf(series.Diagnostics))
	_, err = LoadSeries(tableFile(t, record("kdy,snih", "měsíc 1 roku 2006,@", everyMonth, nil)), "")
	assert.ErrorContains(t, err, "line 4: this is the third row for the year 1997")
}

func TestDetailsRulesAndRepeatedHeadersArePassedOver(t *testing.T) {
	for _, text := range []string{
		record("Parameter;Unit\nDepth;cm\n\nFrom;Height\n1997-08-01;459\n\nDatum;Depth", "2006-01-02;@", everyMonth, nil),
		record("Place      Date     Depth\n-----      ----     -----", "New York   2006-01  @", everyMonth, nil),
		strings.Replace(record("time depth", "200601 @", everyMonth, nil), "200101", "\ntime depth\n200101", 1),
	} {
		series, err := LoadSeries(tableFile(t, text), "depth")
		require.NoError(t, err)
		assert.Equal(t, peaks, series.Values)
	}
}

func TestStationsAreNeverPooled(t *testing.T) {
	other := func(time.Time) string { return "500" }
	both := func(header, row string) string {
		return record(header, strings.ReplaceAll(row, "#", "77"), everyMonth, nil) + record("", strings.ReplaceAll(row, "#", "88"), everyMonth, other)
	}
	interleaved := strings.Split(both("", "2006-01,#,@"), "\n")
	slices.Sort(interleaved)
	for _, text := range []string{
		both("állomás,nap,hó", "#,2006-01-02,@"), both("a,b,c,d", "2006,1,@,#"), strings.Join(interleaved, "\n"),
		record("állomás,nap,hó", "77,2006-01,@", everyMonth, nil) + "\n88,1950-01,500\n88,1950-02,500",
		"Station,year,snow\n77,1998,79\n77,1999,48\n77,2000,0\n77,2001,149\n77,2002,57\n77,2003,63\n88,1950,500",
	} {
		file := StationFile{Path: tableFile(t, text)}
		_, err := file.Load()
		assert.ErrorContains(t, err, `choose one of "77", "88"`, text[:40])
		file.Station = "77"
		series, err := file.Load()
		require.NoError(t, err, text[:40])
		assert.Equal(t, peaks, series.Values)
		file.Station = "7"
		_, err = file.Load()
		assert.ErrorIs(t, err, diag.ErrUnknown)
	}
}

func TestTwoReadingsADayAreOneStation(t *testing.T) {
	series, err := LoadSeries(tableFile(t, record("a,b,c", "2006-01-02,07:00,@", everyDay, nil)+record("", "2006-01-02,18:00,@", everyDay, nil)), "c")
	require.NoError(t, err)
	assert.Equal(t, peaks, series.Values)
	assert.Empty(t, series.Warnings)
}

func TestSnowModelRefusesAUnitThatTheFileDenies(t *testing.T) {
	file := StationFile{Path: tableFile(t, "depth (cm)\n79\n77\n74\n48\n57\n149\n46\n97\n63\n62\n")}
	_, err := file.SnowModel(loads.SnowBasis{Unit: "mm", Density: "200kg/m3", Ground: "2kPa"})
	assert.ErrorContains(t, err, "is in cm, not in mm")
	model, err := file.SnowModel(loads.SnowBasis{Unit: "cm", Density: "200kg/m3", Ground: "2kPa"})
	require.NoError(t, err)
	assert.Contains(t, model.Source, "table.csv, a Gumbel fit to 10 winters")
	assert.Equal(t, []string{"short-record"}, codesOf(model.Diagnostics))
	assert.False(t, model.Understated)
}

func BenchmarkDailyRecordOf200Years(b *testing.B) {
	var text strings.Builder
	for day := time.Date(1820, 8, 1, 0, 0, 0, 0, time.UTC); day.Year() < 2020; day = day.AddDate(0, 0, 1) {
		fmt.Fprintf(&text, "SIO;%s;%d%s\n", day.Format("02.01.2006"), day.Year()%50, strings.Repeat(";957.8", 20))
	}
	path := writeFile(b, b.TempDir(), "daily.csv", text.String())
	for b.Loop() {
		_, err := LoadSeries(path, "3")
		require.NoError(b, err)
	}
}
