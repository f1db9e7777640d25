package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/report"
)

func TestSectionJSONHasThePublishedValuesInSI(t *testing.T) {
	object := runJSON[map[string]any](t, "section", "HE", "300", "B")
	assert.Equal(t, "HEB 300", object["name"])
	for key, want := range map[string]float64{
		"h": 0.3, "b": 0.3, "tw": 0.011, "tf": 0.019, "r": 0.027, "A": 149.1e-4, "Iy": 25170e-8, "Iz": 8563e-8,
		"Wel_y": 1678e-6, "Wel_z": 570.9e-6, "Wpl_y": 1869e-6, "Wpl_z": 870.1e-6,
	} {
		assert.InEpsilon(t, want, object[key], 0.001, key)
	}
	object = runJSON[map[string]any](t, "section", "hea550")
	assert.InEpsilon(t, 360.356e-8, object["It"], 1e-5)
	assert.InEpsilon(t, 7.20159e-6, object["Iw"], 1e-5)
}

func TestSectionReport(t *testing.T) {
	text := runOK(t, "section", "W21X48", "--steel", "A992")
	assert.Regexp(t, `Wpl,y .* AISC Zx +10[67](\.\d)? in³`, text)
	assert.Regexp(t, `flange +noncompact`, text)

	girder := runJSON[report.SectionJSON](t, strings.Fields("section --depth 600mm --width 300mm --tw 10mm --tf 20mm --bottom-width 150mm --steel S355")...)
	assert.True(t, girder.Welded)
	assert.InEpsilon(t, 146e-4, float64(girder.A), 1e-9)
	assert.Equal(t, report.Number(345e6), girder.Fy)
}

func TestSectionList(t *testing.T) {
	listed := runJSON[struct{ Sections []report.SectionJSON }](t, "section", "--family", "ipe,HEA")
	require.Len(t, listed.Sections, 18+24)
	assert.Equal(t, "IPE 80", listed.Sections[0].Name)
	assert.Equal(t, runOK(t, "section", "--family", "UC"), runOK(t, "section", "uc"))
	assert.Equal(t, 1+532, strings.Count(runOK(t, "section", "--list"), "\n"))
}

func TestSectionFaults(t *testing.T) {
	for line, want := range map[string]string{
		"":                                 "needs a name",
		"IPE 205":                          "IPE 200, IPE 220",
		"--family IPN":                     `did you mean "IPE"`,
		"IPE200 --list":                    "not both",
		"IPE200 --tf 9mm":                  "not both",
		"IPE200 --steel S999":              "unknown steel grade",
		"IPE200 --fy 235Pa":                "did you mean 235 MPa?",
		"IPE200 --fy 0MPa":                 "must be positive",
		"IPE200 --table-3.1":               "needs --steel or --fy",
		"--depth 200mm":                    "needs --width, --tw, --tf",
		"W14x873 --steel S355 --table-3.1": "ends at 80 mm",
		"--depth 200m --width 100mm --tw 6mm --tf 9mm": "did you mean 200 mm?",
	} {
		assert.Contains(t, runFails(t, strings.Fields("section "+line)...), want, line)
	}
}
