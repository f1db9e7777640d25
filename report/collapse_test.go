package report

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func analyse(t *testing.T, keys string) Collapse {
	t.Helper()
	in, err := ReadJSON[CollapseInput](strings.NewReader(`{"steel": "S355", ` + keys + "}"))
	require.NoError(t, err)
	r, err := in.Analyse(t.Context())
	require.NoError(t, err)
	return r
}

func TestCollapseWarnsOfWhatTheAnalysisLeavesOut(t *testing.T) {
	for keys, want := range map[string]string{
		`"section": "HEB 300", "length": "1m", "load": ["100kN"]`:                        "shear-governs",
		`"section": "HEB 300", "length": "2m", "load": ["100kN"]`:                        "shear-high",
		`"section": "HEA 300", "length": "2m", "load": ["100kNm"]`:                       "local-buckling",
		`"section": "IPE 200", "length": "3m", "load": ["-5kN/m"]`:                       "uplift-on-top",
		`"section": "IPE 200", "length": "3m", "load": ["-5kN/m"], "load_height": "top"`: "",
		`"section": "HEA 300", "length": "12m", "load": ["100kNm"]`:                      "",
	} {
		var codes []string
		for _, d := range analyse(t, keys).JSON().Diagnostics {
			codes = append(codes, d.Code)
		}
		assert.Equal(t, want, strings.Join(codes, " "), keys)
	}
}

// An IPE 200 has an area of 28.48 cm².
func TestATieYieldsAndHasNoCriticalLoad(t *testing.T) {
	r := analyse(t, `"section": "IPE 200", "length": "3m", "load": ["100kN:tension"]`)
	assert.InEpsilon(t, 28.48e-4*355e6/100e3, r.Result.LoadFactor, 0.005)
	assert.Contains(t, survives(t, r.JSON()), `"critical_factor":null`)
	assert.Contains(t, r.Text(), "does not buckle")
	assert.NoError(t, r.Figure().WriteSVG(io.Discard))
}

// An IPE 200 weighs 22.4 kg/m.
func TestSelfWeightActsAtTheCentroid(t *testing.T) {
	weight := analyse(t, `"section": "IPE 200", "length": "8m", "self_weight": true`)
	load := analyse(t, `"section": "IPE 200", "length": "8m", "load": ["219.3N/m"], "load_height": "centroid"`)
	assert.InEpsilon(t, load.Result.LoadFactor, weight.Result.LoadFactor, 0.002)
}
