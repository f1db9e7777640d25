package weather

import (
	"math"
	"slices"
)

// Winter is twelve months of readings.
type Winter struct {
	// Year is the one in which it ends.
	Year int
	// Maximum is NaN if there is no reading.
	Maximum float64
	// Coverage is the share of the season that has its usual readings.
	Coverage float64
	Kept     bool
}

const (
	// leastCoverage loses a winter that lacks one of its main months, and keeps one that lacks a week or the summer.
	leastCoverage = 0.8
	// regularCoverage is what the rows of the median winter cover, in a record that keeps to a timetable.
	regularCoverage = 0.9
	// dailyRows is the number of rows in a month from which a record counts as daily.
	dailyRows = 25
)

// month is the readings of one month of one winter.
type month struct {
	rows, read int // days, however many readings each has
	maximum    float64
}

// season holds the months of each winter in turn, by their number less one.
type season struct {
	first   int
	winters [][12]month
	// weight is each month's share of the sum of all monthly maxima. So the record itself says when the season is.
	weight [12]float64
}

func newSeason(dates []Date, values []float64, start int) season {
	years := winterOfEach(dates, start)
	s := season{first: slices.Min(years)}
	s.winters = make([][12]month, slices.Max(years)-s.first+1)
	hasRow, hasReading := map[Date]bool{}, map[Date]bool{}
	for i, date := range dates {
		m := &s.winters[years[i]-s.first][date.Month-1]
		if !hasRow[date] {
			m.rows, hasRow[date] = m.rows+1, true
		}
		if math.IsNaN(values[i]) {
			continue
		}
		if m.maximum = max(m.maximum, values[i]); !hasReading[date] {
			m.read, hasReading[date] = m.read+1, true
		}
	}
	largest, sum := largestExcept(values, nil), 0.0
	for _, months := range s.winters {
		for k, m := range months {
			share := float64(min(m.read, 1)) // in a record of no snow at all
			if largest > 0 {
				share = m.maximum / largest
			}
			s.weight[k], sum = s.weight[k]+share, sum+share
		}
	}
	for k := range s.weight {
		s.weight[k] /= max(sum, 1)
	}
	return s
}

// coverage weighs each winter's months by how many days they have, against the usual number for the month.
// It also returns the largest of those usual numbers.
func (s season) coverage(days func(month) int) (shares []float64, most float64) {
	shares = make([]float64, len(s.winters))
	for k, weight := range s.weight {
		counts := make([]float64, len(s.winters))
		for i, months := range s.winters {
			counts[i] = float64(days(months[k]))
		}
		usual := medianAboveZero(counts)
		for i, count := range counts {
			shares[i] += weight * min(1, count/max(usual, 1))
		}
		most = max(most, usual)
	}
	return shares, most
}

func medianAboveZero(values []float64) float64 {
	values = slices.DeleteFunc(slices.Sorted(slices.Values(values)), func(x float64) bool { return x == 0 })
	if len(values) == 0 {
		return 0
	}
	return values[(len(values)-1)/2]
}

// maxima returns every winter from the first row to the last, and how often the readings are.
// An irregular record has no usual days to miss, so it keeps a winter with half the coverage of its median one.
func (s season) maxima(monthly bool) (winters []Winter, interval string) {
	byRows, rows := s.coverage(func(m month) int { return m.rows })
	shares, _ := s.coverage(func(m month) int { return m.read })
	interval, least := "irregular", leastCoverage
	switch {
	case monthly:
		interval = "monthly"
	case rows >= dailyRows && medianAboveZero(byRows) >= leastCoverage:
		interval = "daily"
	case medianAboveZero(byRows) < regularCoverage:
		least = medianAboveZero(shares) / 2
	}
	for i, months := range s.winters {
		const rounding = 1e-9
		w := Winter{Year: s.first + i, Maximum: math.NaN(), Coverage: min(shares[i], 1), Kept: shares[i] > 0 && shares[i] >= least-rounding}
		for _, m := range months {
			if m.read > 0 && !(m.maximum <= w.Maximum) {
				w.Maximum = m.maximum
			}
		}
		winters = append(winters, w)
	}
	return winters, interval
}

// isMonthly reports whether the dates stand for months: all on one day of the month, or all at its end.
func isMonthly(dates []Date) bool {
	const shortestMonth = 28
	return !slices.ContainsFunc(dates, func(d Date) bool { return min(d.Day, shortestMonth) != min(dates[0].Day, shortestMonth) })
}
