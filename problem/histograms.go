package problem

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/internal/table"
	"github.com/steelrel/steelrel/internal/textfile"
)

// The headings of a table of histograms or of load-duration curves.
var (
	nameHeadings     = []string{"histogram", "name", "curve"}
	lowerHeadings    = []string{"lower", "lower bound", "from"}
	upperHeadings    = []string{"upper", "upper bound", "to"}
	weightHeadings   = []string{"weight", "probability", "frequency", "count"}
	durationHeadings = []string{"duration"}
	valueHeadings    = []string{"value", "load"}
)

// Histograms are the histograms of one file.
type Histograms struct {
	names []string
	byKey map[string]dist.Histogram
}

// LoadHistograms reads a table of bins, with the columns lower, upper and weight, or one of
// load-duration curves, with the columns duration and value. With a further column, histogram,
// the file can hold several. See [dist.NewHistogram] and [dist.NewHistogramFromDurations].
func LoadHistograms(path string) (Histograms, error) {
	return loadTable(path, slices.Concat(nameHeadings, lowerHeadings, upperHeadings, weightHeadings, durationHeadings, valueHeadings), readHistograms)
}

// Names lists the histograms in the file's order. A file without names has one, named "".
func (h Histograms) Names() []string { return slices.Clone(h.names) }

// Get returns the histogram of that name, in any case. The name may be empty if the file has just one.
func (h Histograms) Get(name string) (dist.Histogram, error) {
	if name == "" && len(h.names) == 1 {
		name = h.names[0]
	}
	if histogram, ok := h.byKey[nameKey(name)]; ok {
		return histogram, nil
	}
	if name == "" {
		return dist.Histogram{}, fmt.Errorf("give the name of one of the histograms %s", table.List(h.names))
	}
	return dist.Histogram{}, fmt.Errorf("there is no histogram %s%s", quote(name), cmp.Or(suggest.Hint(name, h.names), " among "+table.List(h.names)))
}

// nameKey folds case, spacing and the storage of accents. Punctuation counts, as in "wind-".
func nameKey(name string) string {
	return strings.Join(strings.Fields(strings.ToLower(norm.NFKC.String(name))), " ")
}

// rowGroup is the rows of one histogram.
type rowGroup struct {
	name string
	rows []int
}

func readHistograms(t *table.Table) (Histograms, error) {
	groups, err := groupRows(t)
	if err != nil {
		return Histograms{}, err
	}
	newBuilder := binBuilder
	if t.Matches(durationHeadings...) != nil && t.Matches(lowerHeadings...) == nil {
		newBuilder = curveBuilder
	}
	build, err := newBuilder(t, groups)
	if err != nil {
		return Histograms{}, err
	}
	all := Histograms{byKey: map[string]dist.Histogram{}}
	for _, group := range groups {
		histogram, err := build(group.rows)
		if err != nil {
			return Histograms{}, err
		}
		if err := histogram.Err(); err != nil {
			return Histograms{}, textfile.Errorf(t.Line(group.rows[0]), "in the rows that start here: %w", err)
		}
		all.names, all.byKey[nameKey(group.name)] = append(all.names, group.name), histogram
	}
	return all, nil
}

func groupRows(t *table.Table) ([]rowGroup, error) {
	names, err := rowNames(t)
	if err != nil {
		return nil, err
	}
	var groups []rowGroup
	places := map[string]int{}
	for i, name := range names {
		key := nameKey(name)
		if _, ok := places[key]; !ok {
			places[key], groups = len(groups), append(groups, rowGroup{name: name})
		}
		groups[places[key]].rows = append(groups[places[key]].rows, i)
	}
	return groups, nil
}

func rowNames(t *table.Table) ([]string, error) {
	names := make([]string, t.Len())
	if t.Matches(nameHeadings...) == nil {
		return names, nil
	}
	column, err := t.Column(nameHeadings...)
	if err != nil {
		return nil, err
	}
	for i := range names {
		if names[i] = t.Cell(i, column); nameKey(names[i]) == "" {
			return nil, textfile.Errorf(t.Line(i), "the name in the column %s is missing; every row needs one", quote(t.Names[column]))
		}
	}
	return names, nil
}

// histogramBuilder makes the histogram of some of a table's rows.
type histogramBuilder func(rows []int) (dist.Histogram, error)

func binBuilder(t *table.Table, groups []rowGroup) (histogramBuilder, error) {
	columns, err := numberColumns(t, lowerHeadings, upperHeadings, weightHeadings)
	if err != nil {
		return nil, err
	}
	lower, upper, weight := columns[0], columns[1], columns[2]
	if err := cmp.Or(checkOneUnit(t, lowerHeadings, upperHeadings), checkStrayRows(t, groups, lower, upper)); err != nil {
		return nil, err
	}
	return func(rows []int) (dist.Histogram, error) {
		rows = slices.SortedStableFunc(slices.Values(rows), func(a, b int) int {
			return cmp.Or(cmp.Compare(lower[a], lower[b]), cmp.Compare(upper[a], upper[b]))
		})
		bins := make([]dist.Bin, len(rows))
		for k, i := range rows {
			switch {
			case upper[i] < lower[i]:
				return dist.Histogram{}, textfile.Errorf(t.Line(i), "the upper bound %g is below the lower bound %g", upper[i], lower[i])
			case weight[i] < 0:
				return dist.Histogram{}, textfile.Errorf(t.Line(i), "the weight %g is negative", weight[i])
			case k > 0 && lower[i] < bins[k-1].Upper:
				return dist.Histogram{}, textfile.Errorf(t.Line(i), "the bin from %g to %g overlaps that on line %d; to keep histograms apart, name them in a column %q",
					lower[i], upper[i], t.Line(rows[k-1]), nameHeadings[0])
			}
			bins[k] = dist.Bin{Lower: lower[i], Upper: upper[i], Weight: weight[i]}
		}
		return dist.NewHistogram(bins), nil
	}, nil
}

// checkStrayRows refuses a lone bin that joins on to the histogram beside it under a like name.
// A misspelt name would otherwise quietly take a bin away.
func checkStrayRows(t *table.Table, groups []rowGroup, lower, upper []float64) error {
	groupOf := make([]rowGroup, t.Len())
	for _, group := range groups {
		for _, i := range group.rows {
			groupOf[i] = group
		}
	}
	for i, own := range groupOf {
		for _, k := range []int{max(i-1, 0), min(i+1, t.Len()-1)} {
			other := groupOf[k]
			if len(own.rows) > 1 || len(other.rows) == 1 || lower[i] != upper[k] && upper[i] != lower[k] {
				continue
			}
			if suggest.Hint(own.name, []string{other.name}) != "" || strings.Contains(table.Key(own.name), table.Key(other.name)) {
				return textfile.Errorf(t.Line(i), "only this row is named %s; did you mean %s?", quote(own.name), quote(other.name))
			}
		}
	}
	return nil
}

func curveBuilder(t *table.Table, _ []rowGroup) (histogramBuilder, error) {
	columns, err := numberColumns(t, durationHeadings, valueHeadings)
	if err != nil {
		return nil, err
	}
	return func(rows []int) (dist.Histogram, error) {
		curve := make([]dist.DurationPoint, len(rows))
		for k, i := range rows {
			curve[k] = dist.DurationPoint{Duration: columns[0][i], Value: columns[1][i]}
			if k > 0 && curve[k].Duration < curve[k-1].Duration {
				return dist.Histogram{}, textfile.Errorf(t.Line(i), "the duration %g is below the %g before it, but durations rise along a curve", curve[k].Duration, curve[k-1].Duration)
			}
		}
		return dist.NewHistogramFromDurations(curve), nil
	}, nil
}
