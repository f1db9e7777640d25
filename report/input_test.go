package report

import (
	"bytes"
	"context"
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

const ipe200 = `"section": "IPE 200", "steel": "S235", "length": "3.02m", "permanent": ["12kNm"], "variable": ["12kNm"]`

func assess(ctx context.Context, text string) (Beam, error) {
	in, err := ReadJSON[BeamInput](strings.NewReader(text))
	if err != nil {
		return Beam{}, err
	}
	return in.Assess(ctx)
}

// survives checks that an object is written the same after it has been read back.
func survives[T any](t *testing.T, object T) string {
	t.Helper()
	first, err := json.Marshal(object)
	require.NoError(t, err)
	read, err := ReadJSON[T](bytes.NewReader(first))
	require.NoError(t, err)
	second, err := json.Marshal(read)
	require.NoError(t, err)
	assert.Equal(t, string(first), string(second))
	return string(first)
}

func TestReportsSurviveJSON(t *testing.T) {
	for _, solver := range []string{`"method": "form"`, `"method": "mc", "samples": 100`, `"cov": 0.1`} {
		r, err := assess(t.Context(), "{"+ipe200+", "+solver+"}")
		require.NoError(t, err)
		assert.Contains(t, survives(t, r.JSON()), `"diagnostics":[`)
	}
	b, err := assess(t.Context(), "{"+ipe200+`, "method": "form"}`)
	require.NoError(t, err)
	family, err := sections.Catalogue("IPE")
	require.NoError(t, err)
	choice, err := calibrate.Design{Beam: b.Beam, Sections: family, Target: calibrate.Target{Beta: 2}, Solver: reliability.FORM{}}.Run(t.Context())
	require.NoError(t, err)
	design := Design{Choice: choice, Target: Target{Beta: 2}}.JSON()
	assert.Contains(t, survives(t, design), `"code":"check-fails"`)
	assert.Contains(t, diag.Messages(design.Diagnostics), "IPE 180: It fails the design check, which a notional pf does not replace.")

	section, err := NewSection(b.Beam.Section, &b.Beam.Grade)
	require.NoError(t, err)
	assert.Contains(t, survives(t, Catalogue{section}.JSON()), `"diagnostics":[]`)
}

func TestBeamInput(t *testing.T) {
	in, err := ReadJSON[BeamInput](strings.NewReader("\ufeff" + `{"section": "IPE 330", "steel": "S235", "length": "5.7m", "curve": "ec3-rolled",
		"permanent": ["9.56kN/m"], "variable": ["6.25kN/m"], "load_height": "top", "method": "form", "class": "RC3", "statistic": ["Q:cov=0.2"]}`))
	require.NoError(t, err)
	survives(t, in)
	r, err := in.Assess(t.Context())
	require.NoError(t, err)
	assert.InEpsilon(t, (1.35*9.56e3+1.5*6.25e3)*5.7*5.7/8, r.Assessment.Check.MEd, 1e-9)
	assert.InEpsilon(t, 92.24e3, r.Assessment.Check.MbRd, 0.005, "the published example")
	assert.InDelta(t, 0.6*0.2, r.Beam.Statistics["Q"].SD(), 1e-12)
	assert.Equal(t, Number(4.3), r.JSON().TargetBeta)
}

// β is from OpenTURNS and SciPy.
func TestFloorInput(t *testing.T) {
	in, err := ReadJSON[FloorInput](strings.NewReader(`{"section": "IPE 360", "steel": "S235", "length": "6m", "permanent": ["10kN/m", "5kN/m"], "variable": ["15kN/m"]}`))
	require.NoError(t, err)
	r, err := in.Assess(t.Context())
	require.NoError(t, err)
	survives(t, r.JSON())
	assert.InDelta(t, 4.501, float64(r.JSON().Bending.Beta), 5e-3)
	assert.InDelta(t, 2.227, float64(r.JSON().Deflection.Beta), 5e-3)
}

func TestBadInputNamesItsKey(t *testing.T) {
	with := func(old, text string) string { return "{" + strings.Replace(ipe200, old, text, 1) + "}" }
	plus := func(text string) string { return "{" + ipe200 + ", " + text + "}" }
	for text, key := range map[string]string{
		with("IPE 200", "IPE 205"):                  "section",
		with("S235", ""):                            "steel",
		with("3.02m", "3"):                          "length",
		with(`"3.02m"`, "3"):                        "length",
		with("12kNm", "12"):                         "permanent",
		with(`"variable"`, `"live"`):                "",
		plus(`"Variable": []`):                      "Variable",
		plus(`"supports": "fixed", "left": "fork"`): "supports",
		plus(`"restraint": ["1m:roof"]`):            "restraint",
		plus(`"load_height": "roof"`):               "load_height",
		plus(`"curve": "ec4"`):                      "curve",
		plus(`"statistic": ["fy"]`):                 "statistic",
		plus(`"target_beta": -3`):                   "target_beta",
		plus(`"method": "guess"`):                   "method",
		plus(`"seed": 1`) + "{}":                    "",
		"":                                          "",
	} {
		_, err := assess(t.Context(), text)
		var bad *diag.Error
		require.ErrorAs(t, err, &bad, text)
		assert.Equal(t, key, bad.Field, text)
	}
}

func TestMalformedInputNamesItsLine(t *testing.T) {
	_, err := assess(t.Context(), "{\n"+ipe200+",\n}")
	assert.ErrorContains(t, err, "line 3")
}
