package problem

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/internal/reference"
)

func writeFile(t testing.TB, dir, name, text string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func tableFile(t *testing.T, text string) string {
	t.Helper()
	return writeFile(t, t.TempDir(), "table.csv", text)
}

func TestMadisonSeries(t *testing.T) {
	series, err := LoadSeries(reference.Shared(t, "data/snow-madison.csv"), "")
	require.NoError(t, err)
	assert.Equal(t, "max_swe_mm", series.Column)
	assert.Len(t, series.Values, 70)
	assert.InDelta(t, 50.746, stat.Mean(series.Values, nil), 5e-4)
}

func TestSeriesFindsItsColumn(t *testing.T) {
	for _, c := range []struct{ text, column string }{
		{"year,snow\n1951,96\n1952,61.5\n1953,0\n", ""},
		{"snow;Anno Domini;note\n96;1951;x\n61,5;1952\n0;1953\n", ""},
		{",winter,snow\n0,1950/51,96\n1,1951/52,61.5\n2,1952/53,0\n", ""},
		{"day,snow\n3.2.1951,96\n9.1.1952,61.5\n1.3.1953,0\n", ""},
		{"1951,96\n1952,61.5\n1953,0\n", ""},
		{"1951,96,7\n1952,61.5,9\n1953,0,2\n", "2"},
		{"year,depth,SWE (mm)\n1951,,96\n1952,n/a,61.5\n1953,3,0\n", "swe"},
		{"\xff\xfe9\x006\x00\r\x006\x001\x00.\x005\x00\r\x000\x00", ""},
	} {
		series, err := LoadSeries(writeFile(t, t.TempDir(), "snow.csv", c.text), c.column)
		if assert.NoError(t, err, c.text) {
			assert.Equal(t, []float64{96, 61.5, 0}, series.Values, c.text)
			assert.Empty(t, series.Warnings)
		}
	}
}

func TestSeriesFaults(t *testing.T) {
	for text, want := range map[string]string{
		"year\n1951\n1952\n":                                    `no column of measured values among "year"`,
		"year,depth,swe\n1951,9,3\n1952,7,5\n":                  `choose the column to read: "depth", "swe"`,
		"year,depth,swe\n1951,9,3 mm\n1952,7,5 mm\n":            "choose the column",
		"year,snow\n1951,3\n1952,-9999\n":                       "line 3: the value -9999 is negative",
		"year,snow\n1951,3\n1952,999.9\n":                       "line 3: 999.9 looks like a code",
		"year,snow\n1951,3\n1952,5\n,8\n":                       `line 4: "" in the column "year" is no year`,
		"year,snow\n1951,3\n1952,5\nAll years,8\n":              `line 4: "All years" in the column "year" is no year`,
		"year,14837\n1951,3\n1952,5\n1953,9\n":                  `line 1: "year" in the column "column 1" is no year`,
		"year,month,snow\n2000,Jan,3\n2000,Feb,5\n2000,Mar,4\n": "line 4: this is the third row",
		"snow\n3\n5\n9\n4\n21\n":                                "line 6: 21 is the sum of the values above it",
	} {
		path := writeFile(t, t.TempDir(), "snow.csv", text)
		_, err := LoadSeries(path, "")
		assert.ErrorContains(t, err, path+": "+want, text)
	}
}

func TestSeriesWarnsOfRepeatedAndAbsentYears(t *testing.T) {
	series, err := LoadSeries(tableFile(t, "year,snow\n1951,3\n1951,5\n1955,9\n"), "")
	require.NoError(t, err)
	assert.Equal(t, []string{
		"lines 2 and 3 are both for \"1951\", but each year should have one maximum",
		"the file has no value for 3 of the years from 1951 to 1955",
	}, series.Warnings)
}

func TestSeriesWarnsOfAnEmptyCellInItsOnlyColumn(t *testing.T) {
	for _, text := range []string{"snow\n3\n\n9\n", "snow\n3\n\"\"\n9\n"} {
		series, err := LoadSeries(tableFile(t, text), "")
		require.NoError(t, err)
		assert.Equal(t, []float64{3, 9}, series.Values)
		assert.Equal(t, []string{"line 3 has no value and is left out; a year without snow needs a 0"}, series.Warnings)
	}
}

func TestSeriesListsTheColumnsToChooseFrom(t *testing.T) {
	_, err := LoadSeries(writeFile(t, t.TempDir(), "snow.csv", "year,depth,swe\n1951,9,3\n1952,7,5\n"), "")
	var ambiguous *AmbiguousColumnError
	require.ErrorAs(t, err, &ambiguous)
	assert.Equal(t, []string{"depth", "swe"}, ambiguous.Columns)
}
