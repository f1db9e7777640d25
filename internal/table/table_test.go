package table

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func snow(text string) ([]float64, error) {
	t, err := Parse(text, "year")
	if err != nil {
		return nil, err
	}
	return t.Numbers(len(t.Names) - 1)
}

// sameTables all end in a column of 96.4, 1234 and -0.5.
var sameTables = []string{
	"year,snow\n1951,96.4\n1952,1234\n1953,-0.5\n",
	"YEAR;Snow\n1951;96,4\n1952;1234\n1953;−0,5",
	"year\tnote\tsnow\n1951\t\t96,4\n1952\ta, b; c\t1\u00a0234\n1953\t\t-,5\n",
	"\"year\", \"snow\"\n\"1951\", \"96,4\"\n\"1952\", \"1.234,0\"\n\"1953\", \"-0,5\"\n",
	"sep=;\nyear;snow;\n1951;96.4;\n;;\n1952;1,234.0;\n  \n1953;-5e-1;\n;;\n",
	"Madison, Wisconsin\nElevation,261\n\nyear,snow\n,mm\n1951,96.4\n1952,1234\n1953,-0.5\n",
	"Elevation, 261\nJahr;Schnee\n1951;96,4\n1952;1234\n1953;-0,5\n",
	"Report,\nwhen,snow\n-,(mm)\n1951,96.4\n1952,1234\n1953,-0.5\n",
	"```csv\n# exported\nDetails,Values\nyear,snow\n1951,96.4\n1952,1234\n1953,-0.5\n```\n",
	"#,snow\n#1,96.4\n#2,1234\n#3,-0.5\n",
	"winter,note,snow\n1950/51,\"two\nlines\",96.4\n1951/52,6\" pipe,1234\n1952/53,maximum,-0.5\n",
	"1951,96.4\n1952,1234\n1953,-0.5\n",
	"96.4\n1234\n-0.5\n",
	"Madison\nsnow\n96.4\n1234\n-0.5\n",
	"snow\n96,4\n1234\n-0,5\n",
	"year,snow\n1951,96.4\n1952,1234\n1953,-0.5\n\nSource: NOAA\nChecked in 2020\n",
	"24-hour snow\n96.4\n1234\n-0.5\n",
	"year snow\n1951 96.4\n1952 1234\n1953 -0.5\n",
	"  stn   year   snow \n  TST   1951   96,4\n  TST   1952   1234\n  TST   1953   -0,5\nData by MET, CC BY 4.0\n",
	"Station name   Year   Snow depth\nNew York       1951   96.4\nNew York       1952   1234\nNew York       1953   -0.5\n",
	"\"site\" \"snow\"\n\"New York\" 96.4\n\"New York\" 1234\n\"New York\" -0.5\n",
	"1951 96.4\n1952 1234\n1953 -0.5\n",
	"site;year;snow\nA;1951;96,4\nA;1952;1234\nA;1953;-0,5\nData er gyldig per 01.02.2021;;\n",
	"year,snow\n1951,96.4\n1952,1234\n1953,-0.5\n© Weather Service, 2021, all rights reserved\n",
	"date,snow\n1 Jan 1951,96.4\n1 Jan 1952,1234\n1 Jan 1953,-0.5\n",
	"snow\n96.4\n1234\n-0.5\nSource: NOAA\n",
	"snow;\n96,4;\n1234;\n-0,5;\n",
}

func TestTablesAsPeopleSaveThem(t *testing.T) {
	for _, text := range sameTables {
		values, err := snow(text)
		if assert.NoError(t, err, text) {
			assert.Equal(t, []float64{96.4, 1234, -0.5}, values, text)
		}
	}
}

var faultyTables = map[string]string{
	"":                                  "the file is empty",
	"year,snow\n":                       "no rows of numbers",
	"year,snow\n1951,\n1952,3\n":        `line 2: the value of "snow" is missing`,
	"year,snow\n1951\n1952,3\n1953,4\n": `line 2: the row "1951" ends before the column "snow"`,
	"snow\nn/a\n3\n4\n":                 `line 2: the value of "snow" is missing ("n/a")`,
	"snow\n-\n3\n4\n":                   `line 2: the value of "snow" is missing ("-")`,
	"snow\n3\n#N/A\n4\n":                `line 3: the value of "snow" is missing`,
	"stn year snow\nA 1951 3\nA 4\nA 1953 5\n":                    "line 3: 2 cells in a table of 3 columns",
	"max snow\n1 234\n1 100\n":                                    "write numbers without spaces",
	"snow\n96 mm\n61 mm\n":                                        "a unit belongs in the header",
	"year,snow\n1951,3\n1952,4\nthe year of the flood,broken,5\n": "line 4: 3 cells",
	"snow\n3\nNaN\n":                                              `line 3: the value of "snow" is missing`,
	"snow\n3\n1e999\n":                                            "line 3: \"1e999\" in the column \"snow\" is too large",
	"snow\n3\n0x10\n":                                             "line 3: \"0x10\" in the column \"snow\" is not a number",
	"snow\nabout 96\n3\n4\n":                                      "line 2: cannot tell whether",
	"96.4 mm\n3\n4\n":                                             "line 1: cannot tell whether",
	"9O.4\n3\n4\n":                                                "line 1: cannot tell whether",
	"Madison\n\n96.4x\n3\n4\n":                                    "line 3: cannot tell whether",
	"year,snow\n1951,3\n1952,4\n\n1953\n":                         `line 5: the row "1953" ends before`,
	"site,snow\nA,3\nB,4\nC\n":                                    `line 4: the row "C" ends before`,
	"site,snow\nA,broken\nB,3\nC,4\n":                             "line 2: cannot tell whether",
	"year,snow\n1951,96 mm\n":                                     "a unit belongs in the header",
	"snow\n3\n1951 96.4\n":                                        "separate the columns",
	"year;snow\n1951;987\n1952;1,234\n":                           "line 3: \"1,234\" in the column \"snow\" may have a decimal mark or a thousands separator; write 1,2340 or 1234",
	"year;snow\n1951;98,7\n1952;1.234\n":                          "line 3: \"1.234\"",
	"year,snow\n1951,98.7\n1952,\"1,234\"\n":                      "line 3: \"1,234\"",
	"snow\n987\n1.234\n":                                          "line 3: \"1.234\"",
	"snow\n987\n1,234\n":                                          "line 3: \"1,234\"",
	"year,snow\n1951,96,4\n":                                      "line 2: 3 cells in a table of 2 columns",
	"96,4\n61,4\n":                                                `line 1: "96,4" may be one number or two`,
	"Madison\n1951,96\n1953,61\n":                                 `line 2: "1951,96" may be one number or two`,
	"year,snow;\n1951,96;\n1952,61;\n":                            "may be one number or two",
	"year,snow\n1951,3\n1952,4\nTotal,7\n":                        `line 4: the row "Total" sums up the others`,
	"1950,3\nyear,snow\n1951,3\n":                                 "line 1: this row of numbers stands above the header on line 2",
	"year,snow\n1951,3\nyear,snow\n1952,4\n":                      `line 3: "snow" in the column "snow" is not a number`,
	"year,a,snow\n1951,\"x,3\n1952,y,4\n":                         "line 2: a quotation mark is not closed",
	"snow\n3\n" + strings.Repeat("1;", 1001):                      "line 3: the row has more than the limit of 1000 columns",
}

func TestFaultsNameTheirLine(t *testing.T) {
	for text, want := range faultyTables {
		_, err := snow(text)
		assert.ErrorContains(t, err, want, text)
	}
	_, err := snow(strings.Repeat("1\n", MaxRows+1))
	assert.ErrorContains(t, err, "limit of 200000 rows")
	_, err = snow(strings.Repeat("a,", MaxColumns) + strings.Repeat("\n1", MaxCells/MaxColumns+1))
	assert.ErrorContains(t, err, "limit of 5000000 cells")
	_, err = snow("snow\n" + strings.Repeat(",", maxLine+1))
	assert.ErrorContains(t, err, "line 2: the line is longer")
}

func TestThreeDecimalsWithProof(t *testing.T) {
	for _, text := range []string{"year;snow\n1951;1,234\n1952;0,500\n", "year,snow\n1951,1.234\n", "a\tb\n0.5\t1.234\n", "snow\n1.234\n2.345\n"} {
		values, err := snow(text)
		require.NoError(t, err, text)
		assert.Equal(t, 1.234, values[0])
	}
}

func TestColumnByName(t *testing.T) {
	table, err := Parse("Year,Max SWE (mm),depth,Depth,e\u0301\n1951,1,2,3,4\n")
	require.NoError(t, err)
	for name, want := range map[string]int{"year": 0, "max_swe": 1, "max_swe_mm": 1, "depth": 2, "Depth": 3, "É": 4} {
		column, err := table.Column(name)
		require.NoError(t, err)
		assert.Equal(t, want, column, name)
	}
	_, err = table.Column("DEPTH")
	assert.EqualError(t, err, `line 1: columns 3 and 4 could both be "DEPTH"`)
	_, err = table.Column("yaer")
	assert.EqualError(t, err, `line 1: there is no column "yaer"; did you mean "Year"?`)
}

func TestAnyDialectGivesTheSameNumbersOrAnError(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	read := 0
	for range 500 {
		separator, mark := string(",;\t"[random.IntN(3)]), string(".,"[random.IntN(2)])
		text := []string{"", "Title\n", "A title; long, with 3 parts\n\n"}[random.IntN(3)] + "year" + separator + "snow\n"
		want := make([]float64, 1+random.IntN(6))
		for i := range want {
			want[i] = float64(random.IntN(30000)) / math.Pow10(random.IntN(5))
			cell := strings.Replace(strconv.FormatFloat(want[i], 'f', -1, 64), ".", mark, 1)
			if separator == mark {
				cell = `"` + cell + `"`
			}
			text += fmt.Sprint(1951+i, separator, cell, "\n")
		}
		got, err := snow(text)
		if err != nil {
			require.ErrorContains(t, err, "thousands separator", text)
			continue
		}
		require.Equal(t, want, got, text)
		read++
	}
	assert.Greater(t, read, 450)
}

func FuzzParse(f *testing.F) {
	for _, text := range sameTables {
		f.Add(text)
	}
	for text := range faultyTables {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		values, err := snow(text)
		if err != nil {
			assert.NotContains(t, err.Error(), "\n")
			return
		}
		require.NotEmpty(t, values)
		for _, value := range values {
			assert.False(t, math.IsNaN(value) || math.IsInf(value, 0))
		}
	})
}
