package problem

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/ltb"
)

func TestSeveralHistogramsInAFile(t *testing.T) {
	all, err := LoadHistograms(reference.Project("testdata/frames/duration-histograms.csv"))
	require.NoError(t, err)
	assert.Equal(t, []string{"dead", "long", "short", "snow", "wind", "yield"}, all.Names())
	long, err := all.Get("LONG")
	require.NoError(t, err)
	assert.InDelta(t, 0.15*0.05+0.10*0.325+0.65*0.625+0.10*0.85, long.Mean(), 1e-12)
	_, err = all.Get("wnid")
	assert.EqualError(t, err, `there is no histogram "wnid"; did you mean "wind"?`)
	_, err = all.Get("")
	assert.ErrorContains(t, err, "give the name of one")
}

// sameHistograms all hold three quarters between 0 and 0.5, and the rest between 0.5 and 2.
var sameHistograms = []string{
	"lower,upper,weight\n0,0.5,3\n0.5,2,1\n",
	"Office floors\n\nFrequency [%];To;From;Name\n25;2;0,5;Long\n75;0,5;0;long \n",
	"duration\tload (kN)\n0\t2\n25\t0,5\n100\t0\n",
	"curve,value,duration\na,0,0\na,0.5,0.75\na,2,1\n",
}

func TestHistogramsAndDurationCurves(t *testing.T) {
	for _, text := range sameHistograms {
		all, err := LoadHistograms(tableFile(t, text))
		require.NoError(t, err, text)
		histogram, err := all.Get("")
		require.NoError(t, err, text)
		assert.Equal(t, []dist.Bin{{Lower: 0, Upper: 0.5, Weight: 0.75}, {Lower: 0.5, Upper: 2, Weight: 0.25}}, histogram.Bins(), text)
	}
}

func TestLikeNamesStayApart(t *testing.T) {
	all, err := LoadHistograms(tableFile(t, "name,lower,upper,weight\nwind-,-2,-1,1\nwind-,-1,0,1\nwind,0,1,1\nwind,1,2,1\nwind2,0,3,1\n"))
	require.NoError(t, err)
	assert.Equal(t, []string{"wind-", "wind", "wind2"}, all.Names())
}

var faultyHistograms = map[string]string{
	"lower,upper,wieght\n0,1,1\n":                                        `line 1: there is no column "weight"; did you mean "wieght"?`,
	"lower,upper,weight\n0,1,1\n1,2,\n":                                  `line 3: the value of "weight" is missing`,
	"lower,upper,weight\n0,1,1\n1,2,-1\n":                                "line 3: the weight -1 is negative",
	"lower,upper,weight\n1,0,1\n":                                        "line 2: the upper bound 0 is below",
	"lower,upper,weight\n0,1,1\n0.5,2,1\n":                               "line 3: the bin from 0.5 to 2 overlaps that on line 2",
	"lower,upper,weight\n0,1,0\n":                                        "line 2: in the rows that start here",
	"name,lower,upper,weight\nwind,0,1,1\n,1,2,1\n":                      `line 3: the name in the column "name" is missing`,
	"name,lower,upper,weight\nwind,0,1,1\nwind,1,2,1\nwnid,2,3,1":        `line 4: only this row is named "wnid"; did you mean "wind"?`,
	"name,lower,upper,weight\nwind,0,1,1\nTotal,0,1,1":                   `line 3: the row "Total" sums up`,
	"name,lower,upper,weight\n<b>wind</b>,0,1,1\nwind,1,2,1\nwind,2,3,1": `line 2: only this row is named "<b>wind</b>"`,
	"lower (kPa),upper (Pa),weight\n0,900,1\n":                           "must be in one unit",
	"duration,value\n0,3\n2,2\n1,1\n":                                    "line 4: the duration 1 is below",
}

func TestHistogramFaults(t *testing.T) {
	for text, want := range faultyHistograms {
		_, err := LoadHistograms(tableFile(t, text))
		assert.ErrorContains(t, err, want, text)
	}
}

func TestBucklingTests(t *testing.T) {
	for _, text := range []string{
		"slenderness,chi\n0.5,0.95\n2,0.25\n",
		"Series B\nSpecimen;χ_LT;λ_LT\nB1;0,95;0,5\nB2;0,25;2\n",
		"Mu,Mp,Mcr\nkN m,kNm,(kN·m)\n95,100,400\n50,200,50\n",
		"Mu (kNm)\tMp (kNm)\tMcr (kNm)\n95\t100\t400\n50\t200\t50\n",
	} {
		points, err := LoadBucklingTests(writeFile(t, t.TempDir(), "tests.csv", text))
		require.NoError(t, err, text)
		assert.Equal(t, []ltb.TestPoint{{Slenderness: 0.5, Chi: 0.95}, {Slenderness: 2, Chi: 0.25}}, points, text)
	}
	for text, want := range map[string]string{
		"slenderness,chi\n0.5,95\n":                   "line 2: the slenderness 0.5 and chi 95 are not those of a test",
		"Mu (kNm),Mp,Mcr [kNcm]\n80,100,12000\n":      `"Mu (kNm)" is in "kNm" and "Mcr [kNcm]" in "kNcm"`,
		"Mu,Mp,Mcr\nkip-ft,kip-ft,kip-in\n8,10,120\n": `"Mu" is in "kip-ft" and "Mcr" in "kip-in"`,
		"Mu,Mp,Mcr\n1,2,0\n":                          "line 2: Mu, Mp and Mcr are 1, 2 and 0",
		"Mu,Mp\n1,2\n":                                `line 1: there is no column "Mcr"`,
	} {
		_, err := LoadBucklingTests(tableFile(t, text))
		assert.ErrorContains(t, err, want)
	}
}

func FuzzTables(f *testing.F) {
	for _, text := range append(sameHistograms, "year,snow\n1951,3\n", "Mu,Mp,Mcr\n1,2,3\n") {
		f.Add(text)
	}
	for text := range faultyHistograms {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if all, err := LoadHistograms(tableFile(t, text)); err == nil {
			for _, name := range all.Names() {
				histogram, err := all.Get(name)
				require.NoError(t, err)
				require.NoError(t, histogram.Err())
			}
		}
		if series, err := LoadSeries(tableFile(t, text), ""); err == nil {
			require.NotEmpty(t, series.Values)
		}
		if points, err := LoadBucklingTests(tableFile(t, text)); err == nil {
			require.NotEmpty(t, points)
		}
	})
}
