package paper

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/plots"
)

func sample(extra ...Row) Paper {
	return Paper{Author: "euler", Title: "Euler: struts", Run: func(_ context.Context, r *Report) error {
		r.Section("Strut")
		r.Add(Row{ID: "euler.load", Label: "Load |N|", Unit: "kN", Printed: 10, Ours: math.Pi * math.Pi, Reason: "It rounds π²."},
			Row{ID: "euler.pf", Label: "pf", Printed: 0.00011, Ours: 1.1e-4})
		r.Section("Tie")
		r.Add(Row{Label: "β", Ours: 3.8})
		r.Add(extra...)
		r.Note("No id.")
		if r.WantsFigures() {
			f := plots.Figure{Series: []plots.Series{plots.Function("", 0, 1, math.Sin)}}
			r.Figure("fig01", f)
			r.Figure("fig02", f)
		}
		return nil
	}}
}

func output(t *testing.T, o options) string {
	t.Helper()
	var out strings.Builder
	o.format = "svg"
	require.NoError(t, sample().main(t.Context(), &out, o, nil))
	return out.String()
}

func TestTable(t *testing.T) {
	assert.Equal(t, `Euler: struts

Strut
  Result    Unit  Printed     Ours  Difference  Why
  Load |N|  kN         10    9.870      -1.3 %  (1)
  pf               1.1e-4  1.10e-4       0.0 %
  (1) It rounds π².

Tie
  Result   Ours
  β       3.800
  No id.
`, output(t, options{}))
}

func TestJSONStandsAloneBesideFigures(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "new")
	assert.JSONEq(t, `{"euler.load": 9.869604401089358, "euler.pf": 0.00011}`, output(t, options{json: true, figures: folder}))
	assert.FileExists(t, filepath.Join(folder, "fig02.svg"))
}

func TestPageKeepsItsProseAndOnlyItsFigures(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "euler.md")
	require.NoError(t, os.WriteFile(path, []byte("Prose\n<!-- table -->\nstale\n<!-- /table -->\n![a](euler/fig02.svg)\n"), 0o600))
	output(t, options{docs: folder})
	output(t, options{docs: folder})
	page, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Regexp(t, `(?s)^Prose\n<!-- table -->\n\n### Strut\n.*No id.\n\n### Why they differ\n\n\(1\) It rounds π².\n\n<!-- /table -->\n!\[a\]`, string(page))
	assert.Equal(t, 1, strings.Count(string(page), `| Load \|N\| | kN | 10 | 9.870 | -1.3 % | (1) |`))
	assert.FileExists(t, filepath.Join(folder, "euler", "fig02.svg"))
	assert.NoFileExists(t, filepath.Join(folder, "euler", "fig01.svg"))
}

func TestBadRowsAreRefused(t *testing.T) {
	for want, row := range map[string]Row{
		"not a number": {Label: "x", Ours: math.NaN()},
		"euler.pf":     {ID: "euler.pf"},
		"other.pf":     {ID: "other.pf"},
	} {
		_, err := sample(row).Compute(t.Context(), false)
		assert.ErrorContains(t, err, want)
	}
}

func TestALostTableIsAnError(t *testing.T) {
	closed, err := os.Create(filepath.Join(t.TempDir(), "table.txt"))
	require.NoError(t, err)
	require.NoError(t, closed.Close())
	assert.ErrorIs(t, sample().main(t.Context(), closed, options{format: "svg"}, nil), os.ErrClosed)
}
