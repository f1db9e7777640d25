package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const (
	pageLoads = " --steel S355 --length 6m --imposed 8kN/m --check-only"
	pageFrame = "frame ../../testdata/frames/portal.toml "
)

func TestEveryFormOfMemberAndFrameWritesItsPage(t *testing.T) {
	for line, want := range map[string]string{
		"member --section IPE330 --mark B1 --json" + pageLoads:              "<h1>B1: IPE 330",
		"member --design IPE" + pageLoads:                                   "<h1>Choice of section",
		"member ../../testdata/schedules/office.csv --check-only --json":    "<h1>B2: IPE 400",
		"member ../../testdata/schedules/office.csv --check-only --mark B2": "<title>B2: IPE 400",
		pageFrame + "--analyse":                                             "<td>IPE 300</td>",
		pageFrame + "--samples 1000":                                        "Serviceability",
		pageFrame + "--criterion drift --method form":                       "Design point",
	} {
		path := filepath.Join(t.TempDir(), "page.html")
		got := runContext(t.Context(), append(strings.Fields(line), "--report", path)...)
		require.Zero(t, got.status, got.stderr)
		page, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Contains(t, string(page), want)
		assert.Contains(t, string(page), "<pre>steelrel "+strings.Join(strings.Fields(line)[:2], " "))
	}
}

func TestABadPathForThePageStopsTheWork(t *testing.T) {
	dir := t.TempDir()
	input := filepath.Join(dir, "input.html")
	require.NoError(t, os.WriteFile(input, []byte("kept"), 0o600))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "folder.html"), 0o700))
	for path, want := range map[string]string{"/./input.html": "is the input", "/none/a.html": "cannot write", "/folder.html": "folder", "/a.pdf": "must end in .html"} {
		for _, args := range [][]string{{"frame", input}, {"member", input}, {"member", "--snow-record", input}} {
			got := runContext(t.Context(), append(args, "--report", dir+path)...)
			assert.NotZero(t, got.status)
			assert.Contains(t, got.stderr, want)
			assert.Empty(t, got.stdout)
		}
	}
	assert.Contains(t, runContext(t.Context(), "member", "--mark", "B1").stderr, "--mark needs --report")
}
