package weather

import (
	"maps"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

var (
	stationHeading = regexp.MustCompile(`^(id|name|navn|namn|naam|nom|nombre|nome|` +
		`(station|stn|sta|stasjon|stazione|estaci[oó]n|(havainto)?asema|postaja|stanice|stacja|poste|site|location|ort)s?` +
		`(id|name|namn|navn|no|nr|num|number|nummer|code|abbr|location)?)$`)
	hourHeadings = []string{"hour", "h", "hr", "hh", "time", "utc", "stunde", "heure", "hora", "ora", "klo", "termin"}
)

func isStationHeading(heading string) bool { return stationHeading.MatchString(table.Key(heading)) }

// Stations tells which station each row of a table is from.
type Stations struct {
	// Columns hold their numbers and names.
	Columns []int
	// Names has each station once, as "XX0001 (HILL, XX)". It is empty if the table names none.
	Names []string
	// ofRow indexes Names.
	ofRow []int
}

// FindStations knows a column of stations by its heading, or by the way in which it parts the rows.
func FindStations(t *table.Table, c Calendar, values int) Stations {
	var s Stations
	var parting []int
	repeats := len(c.stamps) - distinct(c.stamps)
	single := false // a station's name may change while its number stays
	for j, heading := range t.Names {
		if j == values || slices.Contains(c.Columns, j) {
			continue
		}
		named := isStationHeading(heading)
		if !named && (c.Columns == nil || repeats == 0 && j > c.Columns[0] || holdsHours(t, j)) {
			continue
		}
		column := cells(t, j)
		count := distinct(column)
		switch {
		case 2*count > len(column): // such as a number for each row
			continue
		case c.partsRepeats(column, repeats):
			parting = append(parting, j)
		case named:
			single = single || count == 1
		case j > c.Columns[0] || !c.followOneAnother(column):
			continue
		}
		s.Columns = append(s.Columns, j)
	}
	s.name(t, parting, single)
	return s
}

func holdsHours(t *table.Table, column int) bool {
	return slices.Contains(t.Matches(hourHeadings...), column) || mostly(t, column, isClock)
}

// partsRepeats reports whether dates come again, and a column with one value for each time that they do explains it.
func (c Calendar) partsRepeats(column []string, repeats int) bool {
	const fewest = 3 // fewer are slips
	count := distinct(column)
	if repeats < fewest || runs(column) > count && count > slices.Max(slices.Collect(maps.Values(counts(c.stamps)))) {
		return false
	}
	pairs := make([][2]string, len(column))
	for i, cell := range column {
		pairs[i] = [2]string{c.stamps[i], cell}
	}
	return 10*(len(pairs)-distinct(pairs)) <= repeats
}

// followOneAnother reports whether each value of a column has one stretch of years, in a record of many rows a year.
func (c Calendar) followOneAnother(column []string) bool {
	count := distinct(column)
	return count > 1 && manyPerYear(len(column), c.years) && runs(column) == count && 2*count <= c.years && !slices.Contains(column, "")
}

// name groups the rows by the columns that part repeated dates, or else by the first column that varies.
func (s *Stations) name(t *table.Table, parting []int, single bool) {
	if s.Columns == nil {
		return
	}
	key := func(i int, columns []int) []string {
		var parts []string
		for _, j := range columns {
			if cell := t.Cell(i, j); cell != "" {
				parts = append(parts, cell)
			}
		}
		return parts
	}
	if varies := slices.IndexFunc(s.Columns, func(j int) bool { return distinct(cells(t, j)) > 1 }); parting == nil && !single && varies >= 0 {
		parting = s.Columns[varies:][:1]
	}
	index, last := map[string]int{}, ""
	for i := range t.Len() {
		id := strings.ToLower(norm.NFKC.String(strings.Join(key(i, parting), "\x00")))
		if id == "" { // a spreadsheet may name a station in its first row alone
			id = last
		}
		if _, seen := index[id]; !seen {
			const shown = 2 // a number and a name
			parts := key(i, s.Columns)
			name := strings.Join(parts[:min(len(parts), shown)], " (")
			if len(parts) > 1 {
				name += ")"
			}
			index[id], s.Names = len(s.Names), append(s.Names, name)
		}
		s.ofRow, last = append(s.ofRow, index[id]), id
	}
}

// Choose returns the rows and the name of the station that has the given number or name, or a part of that name.
func (s Stations) Choose(t *table.Table, name string) (*table.Table, string, error) {
	if s.Names == nil {
		return nil, "", diag.Errorf(diag.ErrUnknown, "station", "there is no station %q: no column names the stations", textfile.Excerpt(name))
	}
	key := table.Key(name)
	exact, partial := map[int]bool{}, map[int]bool{}
	for i, station := range s.ofRow {
		for _, j := range s.Columns {
			if cell := t.Cell(i, j); i == 0 || cell != t.Cell(i-1, j) {
				if table.Key(cell) == key || table.Key(s.Names[station]) == key {
					exact[station] = true
				} else if strings.Contains(table.Key(cell), key) && !table.IsNumber(name) {
					partial[station] = true
				}
			}
		}
	}
	if len(exact) == 0 {
		exact = partial
	}
	chosen := slices.Collect(maps.Keys(exact))
	if len(chosen) != 1 {
		return nil, "", diag.Errorf(diag.ErrUnknown, "station", "%q does not name one station among %s", textfile.Excerpt(name), table.List(s.Names))
	}
	return t.Where(func(i int) bool { return s.ofRow[i] == chosen[0] }), s.Names[chosen[0]], nil
}
