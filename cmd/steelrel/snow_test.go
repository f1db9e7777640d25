package main

import (
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/report"
)

// fiveWinters has the mean 30 and the standard deviation √250.
const fiveWinters = "year,load\n2001,30\n2002,10\n2003,50\n2004,20\n2005,40\n"

func snowFile(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "station.csv")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return path
}

func TestSnowFitsMadison(t *testing.T) {
	got := runJSON[report.SnowJSON](t, "snow", reference.Shared(t, "data/snow-madison.csv"))
	assert.Equal(t, 70, got.Count)
	assert.InDeltaSlice(t, []float64{50.746, 30.865, 36.810, 23.557},
		[]float64{float64(got.Mean), float64(got.SD), float64(got.Location), float64(got.Scale)}, 5e-4)
}

func TestSnowByMomentsFollowsTheClosedForm(t *testing.T) {
	got := runJSON[report.SnowJSON](t, "snow", snowFile(t, fiveWinters), "--method", "Moments", "--years", "30", "--fractile", "0,9", "--roof-factor", "1.2")
	scale := math.Sqrt(250*6) / math.Pi
	location := 30 - 0.5772156649*scale
	sk := location - scale*math.Log(-math.Log(0.98))
	assert.InEpsilon(t, sk, float64(got.Characteristic.Value), 1e-9)
	assert.InEpsilon(t, 1.2*sk, float64(got.Characteristic.Roof), 1e-9)
	assert.Less(t, float64(got.Characteristic.CI95[0]), sk)
	assert.Greater(t, float64(got.Characteristic.CI95[1]), sk)
	assert.Equal(t, report.SnowReturnJSON{Years: 50, SnowLoadJSON: got.Characteristic}, got.ReturnValues[2])
	assert.InEpsilon(t, 30+scale*math.Log(30), float64(got.Maximum.Mean), 1e-9)
	assert.InEpsilon(t, location+scale*math.Log(-30/math.Log(0.9)), float64(got.Maximum.Value), 1e-9)
}

func TestSnowReportAndPaper(t *testing.T) {
	paper := filepath.Join(t.TempDir(), "paper.svg")
	text := runOK(t, "snow", snowFile(t, fiveWinters+"2008,0\n"), "--plot", paper)
	for _, want := range []string{`column "load": 6 annual maxima`, "mean 25.00", "no value for 2 of the years", "only 6 years", "0 in 1 of the 6 years"} {
		assert.Contains(t, text, want)
	}
	drawn, err := os.ReadFile(paper)
	require.NoError(t, err)
	assert.Contains(t, string(drawn), "finite-sample fit")
}

func TestSnowDoubtsDailyValues(t *testing.T) {
	assert.Contains(t, runOK(t, "snow", snowFile(t, "depth\n"+strings.Repeat("3\n8\n5\n", 122))), "daily or monthly")
}

func TestSnowChoosesAColumnOnlyWhenTold(t *testing.T) {
	path := snowFile(t, "year;depth;water\n2001;30;3,5\n2002;10;1,5\n2003;50;7\n")
	assert.Contains(t, runFails(t, "snow", path), "--column")
	assert.InEpsilon(t, 4, float64(runJSON[report.SnowJSON](t, "snow", path, "--column", "WATER").Mean), 1e-15)
}

func TestSnowRefusals(t *testing.T) {
	for text, want := range map[string]string{
		fiveWinters + "2006,-9999\n":          "line 7",
		fiveWinters + "2006,\n":               "line 7",
		"year,load\n2001,30\n2002,10\n":       "given 2",
		"year,load\n2001,7\n2002,7\n2003,7\n": "no spread",
	} {
		assert.Contains(t, runFails(t, "snow", snowFile(t, text)), want)
	}
	path := snowFile(t, fiveWinters)
	for flag, want := range map[string]string{
		"--method=moment":   `did you mean "moments"`,
		"--fractile=95":     "between 0 and 1",
		"--years=0":         "number of years",
		"--years=1,000":     "number of years",
		"--roof-factor=NaN": "roof factor",
		"--plot=" + path:    ".svg",
	} {
		assert.Contains(t, runFails(t, "snow", path, flag), want)
	}
}

func TestSnowTakesDownloadsAsTheyStand(t *testing.T) {
	// The published ranges have three figures, and span the choices of which winters to keep.
	for file, want := range map[string]struct {
		flags     string
		low, high float64
	}{
		"noaa-monthly-new-york.csv": {"--column=EMSD", 586, 592},
		"meteoswiss-daily-sion.csv": {"--column=hto000d0", 59.95, 60.95},
		"annual-two-stations.csv":   {"--station=XX0001", 124.15, 124.25},
		"monthly-german.txt":        {"--column=SH_MAX", 124.15, 124.25},
		"annual-footer.csv":         {"", 124.15, 124.25},
		"annual-spaces.txt":         {"", 124.15, 124.25},
		"monthly-excel.csv":         {"", 124.15, 124.25},
		"monthly-finnish.csv":       {"", 124.15, 124.25},
		"monthly-norwegian.csv":     {"", 124.15, 124.25},
	} {
		if testing.Short() && want.high != 124.25 {
			continue
		}
		got := runJSON[report.SnowJSON](t, append([]string{"snow", reference.Shared(t, "data/weather/"+file)}, strings.Fields(want.flags)...)...)
		assert.InDelta(t, (want.low+want.high)/2, float64(got.Characteristic.Value), (want.high-want.low)/2, file)
	}
}

func TestSnowNamesTheFlagThatMendsAnError(t *testing.T) {
	stations := snowFile(t, "site,year,load\nA,2001,3\nA,2002,5\nA,2003,4\nB,2001,7\nB,2002,8\nB,2003,12\n")
	assert.Contains(t, runFails(t, "snow", stations), `"A", "B"; set --station`)
	assert.InEpsilon(t, 9, float64(runJSON[report.SnowJSON](t, "snow", stations, "--station", "b").Mean), 1e-15)
	assert.Contains(t, runFails(t, "snow", stations, "--winter-start", "13"), "--winter-start")
	assert.Contains(t, runFails(t, "snow", snowFile(t, "when,load\n01/02/2001,3\n02/11/2001,9\n03/12/2001,4\n01/02/2002,5\n")), "--date-order")
}
