package main

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/report"
)

// Scripts depend on these keys. They are spelled out here, since a test that decodes
// into the command's own types would not notice a changed tag.
func TestTheJSONKeysThatScriptsRead(t *testing.T) {
	const (
		solved  = "method pf beta evaluations seconds interrupted warnings assumptions "
		sampled = solved + "cov ci95 samples "
	)
	problem := reference.Project("testdata/problems/benchmark/r-s.toml")
	portal := reference.Project("testdata/frames/portal.toml")
	beam := strings.Fields("beam --section IPE200 --steel S235 --length 3.02m --permanent 12kNm --variable 12kNm --samples 1000")
	for keys, args := range map[string][]string{
		sampled:                       {"solve", problem, "--method", "mc", "--samples", "1000"},
		solved + "design_point alpha": {"solve", problem, "--method", "form"},
		sampled + "mcr slenderness chi mb_rd utilisation":        beam,
		sampled + "verdict criteria members drifts":              {"frame", portal, "--samples", "100"},
		"order critical_factor reactions nodes members":          {"frame", portal, "--analyse"},
		"name h b tw tf r A Iy Iz Wel_y Wel_z Wpl_y Wpl_z It Iw": {"section", "IPE 200"},
		"count mean sd method location scale characteristic":     {"snow", reference.Project("problem/testdata/snow.csv"), "--column", "load"},
	} {
		object := runJSON[map[string]any](t, args...)
		for key := range strings.FieldsSeq(keys) {
			assert.Contains(t, object, key, args)
		}
	}
}

func TestTheManualListsEveryCommandAndMethod(t *testing.T) {
	manual, err := os.ReadFile(reference.Project("docs/command-line.md"))
	require.NoError(t, err)
	words := strings.Split(string(manual), "`")
	for _, cmd := range commands() {
		listed := slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, "steelrel "+cmd.Name()+" ") })
		assert.True(t, listed, cmd.Name())
	}
	assert.Subset(t, words, report.Methods())
}
