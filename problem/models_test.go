package problem

import (
	"context"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/reliability"
)

// FORM is exact on each of these, and each pf has a closed form.
func TestExactProbabilities(t *testing.T) {
	const normals = "{ dist = 'normal', mean = 0, sd = 1 }\ny = { dist = 'normal', mean = 0, sd = 1 }\n"
	for _, c := range []struct {
		margin, x string
		pf        float64
	}{
		{"x - 200", `{ dist = "gumbel_min", mean = 280, sd = 20 }`, 3.316e-3},
		{"150 - x", `{ dist = "GEV", location = 40, scale = 12, shape = 0.1 }`, 1.4935e-3},
		{"x - 210", `{ dist = "lognormal", mean = 280, sd = 25, lower = 150 }`, 3.715e-5},
		{"x - 1.1", `{ dist = "triangular", lower = 1, mode = 2, upper = 5 }`, 0.01 / 4},
		{"5 - 2*log1p(3*x)", `{ dist = "lognormal", mean = 1, sd = 0.3 }`, 1.84e-6},
		{"4 - x - y", normals + "[[correlation]]\nbetween = ['x', 'y']\nspearman = 0.25", 5.889e-3},
	} {
		p, err := Parse([]byte("limit_state = '" + c.margin + "'\n[variables]\nx = " + c.x))
		require.NoError(t, err)
		result, err := reliability.FORM{}.Solve(t.Context(), p.Model)
		require.NoError(t, err)
		assert.InEpsilon(t, c.pf, result.Pf, 2e-3, c.x)
	}
}

func TestNoHintLeadsToAnotherModel(t *testing.T) {
	for _, spec := range []string{
		`dist = "gumbel_l"`, `dist = "gumbel2"`, `dist = "loguniform"`, `dist = "weibull3"`, `dist = "weibull_max"`, `dist = "invgamma"`,
		`dist = "tnormal"`, `dist = "gpd"`, `dist = "lognormal", median = 1, sd = 1`, `dist = "normal", mean = 1, var = 1`,
	} {
		_, err := Parse([]byte(withVariable("{" + spec + "}")))
		require.ErrorIs(t, err, diag.ErrUnknown, spec)
		assert.NotContains(t, err.Error(), "did you mean")
	}
	_, err := Parse([]byte(withVariable(`{ dist = "weibull", shape = 2, scale = 1, lower = 3 }`)))
	assert.Regexp(t, "two models.*plus.*truncated", err)
	_, err = Parse([]byte("limit_state = 'fu'\n[variables]\nfy = 1"))
	assert.Regexp(t, `unknown name "fu"$`, err)
}

func TestNoBreakSpacesStayInPathsAndTitles(t *testing.T) {
	const text = "title\u00a0= \"é\u00a0\\\"b\u202fc\"\nlimit_state = 'x\u00a0- 1'\n[variables]\nx =\u00a0{ dist = 'histogram', file = 'my\u00a0bins.csv' }"
	for _, name := range []string{"my\u00a0bins.csv", "my bins.csv"} {
		dir := t.TempDir()
		require.NoError(t, os.WriteFile(filepath.Join(dir, name), []byte("lower,upper,weight\n0,4,1\n"), 0o666))
		p, err := parseProblem(t.Context(), text, dir)
		require.NoError(t, err)
		assert.Equal(t, "é\u00a0\"b\u202fc", p.Title)
		assert.InDelta(t, 2, p.Model.Variables[0].Dist.Mean(), 1e-12)
	}
}

func TestLoadModels(t *testing.T) {
	p, err := Parse([]byte(`limit_state = "100 - E*(G + S + Q)"
[variables]
E = { load = "effect_factor" }
G = { load = "self_weight", characteristic = 4 }
S = { load = "Snow", characteristic = 10 }
Q = { load = "imposed", characteristic = 2.7, years = 5, theta = 0.5 }`))
	require.NoError(t, err)
	require.Equal(t, []string{"E", "G", "S_max", "S_theta", "Q"}, namesOf(p.Model.Variables))
	// A tenth of the period lowers a Gumbel's mean by ln 10 of its scale.
	shorter := 1 - 0.26*math.Sqrt(6)/math.Pi*math.Ln10
	for j, want := range [][2]float64{{1, 0.1}, {4, 0.1}, {10 / 0.8208, 2 / 0.8208}, {0.81, 0.81 * 0.26}, {shorter, 0.26}} {
		d := p.Model.Variables[j].Dist
		assert.InDeltaSlice(t, want[:], []float64{d.Mean(), d.SD()}, 1e-12)
	}
	assert.Equal(t, 100.0-2*(3+4*5+6), p.Model.LimitState.Margin([]float64{2, 3, 4, 5, 6}))
	assert.Regexp(t, "^Q .*5-year maximum.*SC 10.*own theta", p.Model.Assumptions[3])

	for spec, want := range map[string]string{
		`{ load = "snow" }`:                                        `"characteristic" is missing`,
		`{ load = "snwo", characteristic = 1 }`:                    `did you mean "snow"`,
		`{ dist = "snow", characteristic = 1 }`:                    `write load = "snow"`,
		`{ load = "snow", characteristic = 1, cov = 0.3 }`:         `unknown key "cov"`,
		`{ load = "snow", characteristic = 1, years = 0 }`:         "positive number of years",
		`{ load = "snow", characteristic = 1, theta = -1 }`:        "model factor",
		`{ load = "permanent", characteristic = 1, years = 1 }`:    "takes no years",
		"{ load = 'wind', characteristic = 1 }\n[define]\nx = '1'": "already names a variable",
	} {
		_, err := Parse([]byte(withVariable(spec)))
		assert.ErrorContains(t, err, want)
	}
}

func TestALoadModelOnAFrame(t *testing.T) {
	f, err := parseFrame(t.Context(), `steel = "S235"
order = "first"
[nodes]
A = { x = 0, y = 0, support = "fixed" }
B = { x = "2 m", y = 0 }
[members]
arm = { start = "A", end = "B", section = "IPE 200" }
[[nodal_load]]
case = "snow"
on = "B"
y = "-5 kN"
[variables]
snow = { load = "snow" }`, "")
	require.NoError(t, err)
	model, err := f.Assessment.Model(frame.Criterion{})
	require.NoError(t, err)
	require.Equal(t, []string{"snow_max", "snow_theta"}, namesOf(model.Variables))
	assert.IsType(t, dist.Gumbel{}, model.Variables[0].Dist)
	assert.InEpsilon(t, model.LimitState.Margin([]float64{3, 1}), model.LimitState.Margin([]float64{2, 1.5}), 1e-12)
	assert.Less(t, model.LimitState.Margin([]float64{2, 1.5}), model.LimitState.Margin([]float64{2, 1}))
	assert.Contains(t, f.Assumptions[0], "SC 10")
}

func TestErrorsAndWarningsCanBeToldApart(t *testing.T) {
	for text, want := range map[string]diag.Error{
		"a = ":                                  {Kind: diag.ErrInvalid},
		"format = 2":                            {Kind: diag.ErrUnsupported, Field: "format"},
		"limit_state = 'y'\n[variables]\nx = 1": {Kind: diag.ErrUnknown, Field: "limit_state"},
		withVariable(`{ dist = "gumble" }`):     {Kind: diag.ErrUnknown, Field: "variables.x.dist"},
		withVariable(`{ dist = "normal", mean = 1, sd = "1" }`): {Kind: diag.ErrInvalid, Field: "variables.x.sd"},
	} {
		_, err := Parse([]byte(text))
		var got *diag.Error
		require.ErrorAs(t, err, &got)
		assert.Equal(t, want, diag.Error{Kind: got.Kind, Field: got.Field}, text)
	}
	_, err := Load(filepath.Join(t.TempDir(), "absent.toml"))
	assert.ErrorIs(t, err, fs.ErrNotExist)

	p, err := Parse([]byte(withVariable(`{ dist = "normal", mean = 1, cov = 7 }`)))
	require.NoError(t, err)
	assert.Equal(t, []diag.Diagnostic{{Code: "cov-implausible", Subject: "variables.x.cov", Message: p.Warnings[0]}}, p.Model.Diagnostics)
}

func TestLoadStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := LoadContext(ctx, "../testdata/problems/hard/correlated-chain-30.toml")
	assert.ErrorIs(t, err, context.Canceled)
}
