package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/report"
)

func checkOnly(flags string) []string { return strings.Fields("member --check-only " + flags) }

func TestMemberCheckHasItsKeys(t *testing.T) {
	args := checkOnly("--depth 1200mm --width 400mm --tw 10mm --tf 30mm --steel S235 --length 6m --permanent 600kN@0.8m --imposed 400kN@0.8m")
	girder := runJSON[report.MemberCheckOnlyJSON](t, args...)
	assert.InDelta(t, 973e3, float64(girder.VRd), 500)
	assert.InDelta(t, 1222.0/973, float64(girder.Utilisation), 0.001)
	assert.False(t, girder.Passes)
	text := runContext(t.Context(), args...).stdout
	assert.Contains(t, text, "Shear, EN 1993-1-5 5.2")
	assert.Contains(t, text, "The member fails")

	column := runJSON[map[string]any](t, checkOnly("--section SHS200x6.3 --steel S355 --length 6m --imposed 500kN:compression")...)
	assert.InEpsilon(t, 1149.4e3, column["nb_rd"], 1e-3)
	assert.Equal(t, true, column["passes"])
	assert.NotEmpty(t, column["checks"])
	assert.NotContains(t, column, "mb_rd")
}

func TestMemberNamesTheFlagAtFault(t *testing.T) {
	got := runContext(t.Context(), checkOnly("--section IPE200 --steel S355 --length 6m --snow 1kN --load-height up")...)
	require.Equal(t, exitUsage, got.status)
	assert.Contains(t, got.stderr, "--load-height: ")
}

func TestSectionShowsTubes(t *testing.T) {
	tube := runJSON[report.SectionJSON](t, "section", "RHS 200x100x8", "--steel", "S355")
	assert.InEpsilon(t, 44.8e-4, float64(tube.A), 2e-3)
	assert.InEpsilon(t, 0.008, float64(tube.T), 1e-12)
	assert.Equal(t, 1, tube.Class)
	assert.Contains(t, runContext(t.Context(), "section", "CHS").stdout, "CHS 244.5x10 hot-finished")
}

// The IPE 330 just passes with a reference β of 3.43, and the IPE 300 has two thirds of its resistance.
func TestMemberDesign(t *testing.T) {
	const flags = "--design IPE --steel S355 --length 6m --permanent 5kN/m --imposed 8kN/m"
	both := runJSON[report.MemberDesignJSON](t, strings.Fields("member "+flags)...)
	assert.Equal(t, "IPE 330", both.ByCode.Section)
	assert.Equal(t, "not met", both.ByCode.Verdict)
	assert.Equal(t, "IPE 360", both.ByReliability.Section)
	assert.InDelta(t, 57.1, float64(both.ByReliability.Mass), 0.05)

	checked := runJSON[report.MemberDesignJSON](t, checkOnly(flags)...)
	assert.Equal(t, "IPE 330", checked.ByCode.Section)
	assert.Nil(t, checked.ByCode.MemberJSON)
	assert.NotContains(t, runOK(t, checkOnly(flags)...), "by reliability")

	cold := runOK(t, strings.Fields("member --design CFSHS --steel S355 --length 3m --imposed 300kN:compression")...)
	assert.Regexp(t, `by the check +SHS .* cold-formed .* no pf\n +by reliability +none`, cold)
	assert.Contains(t, runFails(t, checkOnly(flags+" --section IPE200")...), "give none")
}
