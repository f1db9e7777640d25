package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/report"
)

var roofBeam = []string{"member", "--section", "IPE 330", "--steel", "S355", "--length", "6m", "--permanent", "5kN/m", "--snow", "8kN/m"}

func atStation(path, flags string) []string {
	return slices.Concat(roofBeam, []string{"--snow-record", path}, strings.Fields(flags))
}

func TestSnowierStationLowersBeta(t *testing.T) {
	if testing.Short() {
		t.Skip("assesses two members")
	}
	path := reference.Project("problem/testdata/snow-monthly.csv")
	light := runJSON[report.MemberJSON](t, atStation(path, "--snow-ground 2kPa --snow-unit cm --snow-density 150kg/m3")...)
	heavy := runJSON[report.MemberJSON](t, atStation(path, "--snow-ground 2kPa --snow-unit cm --snow-density 250kg/m3")...)
	assert.Greater(t, float64(light.Beta), float64(heavy.Beta)+1)
	assert.Equal(t, light.Utilisation, heavy.Utilisation)
	assert.Contains(t, strings.Join(light.Assumptions, "\n"), "snow-monthly.csv, a Gumbel fit to 30 winters")
}

func TestRisingSnowKeepsATargetFromBeingMet(t *testing.T) {
	if testing.Short() {
		t.Skip("assesses a member")
	}
	text := "year,load"
	for i := range 20 {
		text += fmt.Sprintf("\n%d,%d", 1990+i, 500+20*i+i%3*40)
	}
	got := runJSON[report.MemberJSON](t, atStation(snowFile(t, text), "--snow-ground 2.8kPa --snow-unit Pa")...)
	assert.Greater(t, float64(got.Beta), 3.8)
	assert.Contains(t, strings.Join(got.Warnings, "\n"), "significant trend")
	assert.NotEqual(t, "met", got.Verdict)
}

func TestStationsUnitsAreNeverGuessed(t *testing.T) {
	path := reference.Project("problem/testdata/snow-monthly.csv")
	for flags, want := range map[string]string{
		"--snow-ground 2kPa":                      "set --snow-unit",
		"--snow-ground 2kPa --snow-unit cm":       "set --snow-density",
		"--snow-unit cm --snow-density 200kg/m3":  "own 50-year value is 2.44 kPa; set --snow-ground",
		"--snow-unit cm --snow-station elsewhere": "set --snow-station",
	} {
		assert.Contains(t, runFails(t, atStation(path, flags)...), want)
	}
	assert.Contains(t, runFails(t, append(slices.Clone(roofBeam), "--snow-unit", "cm")...), "need --snow-record")
	noSnow := atStation(path, "--snow-ground 2kPa --snow-unit cm --snow-density 200kg/m3")
	noSnow[slices.Index(noSnow, "--snow")] = "--wind"
	assert.Contains(t, runFails(t, noSnow...), "snow is missing")
}
