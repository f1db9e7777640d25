package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestAFlagGivenTwiceIsNoted(t *testing.T) {
	got := runContext(t.Context(), strings.Fields(headlineBeam+"--method form --length=4m --permanent 1kNm --steel S235")...)
	require.Zero(t, got.status)
	assert.Equal(t, "steelrel: --length is given twice: \"4m\" replaces \"3.02m\"\n", got.stderr)
	assert.Contains(t, got.stdout, "span 4 m")
}

func TestAnotherWordForAFlagFindsOurs(t *testing.T) {
	assert.Contains(t, runFails(t, "member", "--variable", "8kN/m"), "--imposed, --snow or --wind")
	assert.Contains(t, runFails(t, "beam", "--dead", "3kN/m"), `did you mean "--permanent"?`)
	assert.Contains(t, runFails(t, "frame", "--plot", "out"), `did you mean "--figures"?`)
	assert.NotContains(t, runFails(t, "snow", "--span", "3m"), "--length")
}

func TestScatterUnderTheWrongKeyDrawsAWarning(t *testing.T) {
	warnings := func(spec string) string {
		path := tempFile(t, "tie.toml", "limit_state = 'R - S'\n[variables]\nS = {dist = 'normal', mean = 150, sd = 50}\nR = {mean = 280, "+spec+"}")
		return strings.Join(solveJSONOf(t, path, "--method", "form").Warnings, "\n")
	}
	assert.Contains(t, warnings("dist = 'normal', cov = 7"), "line 4: variables.R.cov: 7 means 700 %; for 7 % write 0.07")
	assert.Contains(t, warnings("dist = 'lognormal', sd = 0.07"), "line 4: variables.R.sd: 0.07 is only 0.025 % of the mean")
	assert.Empty(t, warnings("dist = 'lognormal', cov = 0.07"))
	assert.Empty(t, warnings("dist = 'normal', sd = 0.07"))
}

func TestSlipsInAFrameFileAreTracedToTheirLine(t *testing.T) {
	portal, err := os.ReadFile("../../testdata/frames/portal.toml")
	require.NoError(t, err)
	with := func(right, wrong string) string {
		return tempFile(t, "portal.toml", strings.Replace(string(portal), right, wrong, 1))
	}
	assert.Contains(t, runFails(t, "frame", with("310 MPa", "310 Pa")), `line 37: variable "fy"`)
	assert.Contains(t, runFails(t, "frame", with(`"5 mm"`, `"5 m"`)), `line 39: variable "bow"`)
	assert.Contains(t, runOK(t, "frame", with("cov = 0.07", "cov = 7"), "--samples", "10"), "line 37: variables.fy.cov")
}

func TestYearsAreNotFittedAsSnow(t *testing.T) {
	assert.Contains(t, runFails(t, "snow", "../../problem/testdata/snow.csv", "--column", "1"), "holds years")
}

func TestDesignSaysWhichSectionANoteIsFor(t *testing.T) {
	report := runOK(t, strings.Fields("beam --design IPE --steel S235 --length 10m --permanent 0.5kNm --variable 7kNm --method form --samples 10")...)
	assert.Contains(t, report, "IPE 220: The self-weight of 0.257 kN/m")
	assert.Contains(t, report, "- Both ends are forks")
	assert.Contains(t, report, "takes no notice of --samples")
}

func TestFloorTakesATargetAsBeamDoes(t *testing.T) {
	type mode struct {
		TargetBeta float64 `json:"target_beta"`
		Verdict    string
	}
	const floor = "floor --section IPE360 --steel S235 --permanent 15kN/m --variable 15kN/m "
	got := runJSON[struct{ Bending, Deflection mode }](t, strings.Fields(floor+"--length 6m --target-beta 6")...)
	assert.Equal(t, mode{6, "not met"}, got.Bending)
	assert.Equal(t, mode{1.5, "met"}, got.Deflection)
	assert.Contains(t, runFails(t, strings.Fields(floor+"--length 6m --target-beta 6 --class RC3")...), "not both")
}
