package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/report"
)

const ipe300Plates = "collapse --depth 300mm --width 150mm --tw 7.1mm --tf 10.7mm --fy 355MPa --elastic-modulus 210GPa --length 6m " +
	"--imperfection sine --residual-pattern rolled "

// The factors are those of collapse/testdata/collapse.csv.
func TestCollapseGivesTheReferenceLoads(t *testing.T) {
	for line, want := range map[string]float64{
		"--load 10kN/m":                      1.5064,
		"--load 10kN/m --load-height bottom": 2.4138,
		"--load 100kNm --length 4m --fy 235MPa --residual-stress 0MPa --bow 4mm":                           1.0251,
		"--load 50kNm --load 400kN:compression --depth 200mm --width 200mm --tw 9mm --tf 15mm --length 5m": 1.7318,
	} {
		result := runContext(t.Context(), strings.Fields(ipe300Plates+line+" --json")...)
		got, err := report.ReadJSON[report.CollapseJSON](strings.NewReader(result.stdout))
		assert.NoError(t, err, result.stderr)
		assert.InEpsilon(t, want, float64(got.LoadFactor), 0.005, line)
		assert.Empty(t, got.Diagnostics, line)
	}
}

func TestCollapseOutput(t *testing.T) {
	figure := filepath.Join(t.TempDir(), "collapse.svg")
	args := strings.Fields(ipe300Plates + "--load 10kN/m")
	assert.Regexp(t, `load factor +1.50\d .* peak`, runOK(t, append(args, "--plot", figure)...))
	assert.FileExists(t, figure)
	object := runJSON[map[string]any](t, args...)
	for _, key := range strings.Fields("load_factor ended_by critical_factor path seconds diagnostics") {
		assert.Contains(t, object, key)
	}
}

func TestCollapseFaults(t *testing.T) {
	for line, want := range map[string]string{
		"":                              "needs --load",
		"--load 10":                     "--load: ",
		"--load 5kN --right free":       "mechanism",
		"--load 5kN --bow 2m":           "L/50",
		"--load 5kN --imperfection sin": `did you mean "sine"`,
		"--load 5kN:compression":        "class 4",
		"--load 5kN --section IPE300":   "not both",
	} {
		assert.Contains(t, runFails(t, strings.Fields(ipe300Plates+line)...), want, line)
	}
}
