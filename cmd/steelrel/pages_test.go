package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// The root package tests the commands that a page shows with their output. These are the indented ones, and those of --help.
func TestCommandsOfThePagesRunAsWritten(t *testing.T) {
	if testing.Short() {
		t.Skip("runs some twenty commands")
	}
	pages, err := filepath.Glob("../../docs/*.md")
	require.NoError(t, err)
	text := "\n" + strings.ReplaceAll("\n"+newBeamCommand().Example+"\n"+newFloorCommand().Example+"\n"+newSectionCommand().Example, "\n  ", "\n    ")
	for _, page := range pages {
		content, err := os.ReadFile(page)
		require.NoError(t, err)
		text += "\n" + strings.ReplaceAll(string(content), "\r", "")
	}
	clone := t.TempDir()
	for _, data := range []string{"testdata", "problem/testdata"} {
		require.NoError(t, os.CopyFS(filepath.Join(clone, data), os.DirFS("../../"+data)))
	}
	t.Chdir(clone)
	lines := regexp.MustCompile(`(?m)^    steelrel (.*)$`).FindAllStringSubmatch(strings.ReplaceAll(text, "\\\n", ""), -1)
	require.Greater(t, len(lines), 15)
	for _, line := range lines {
		if strings.Contains(line[1], "--slurm") || strings.Contains(line[1], " -- ") { // They need Slurm or CalculiX, which .ci/run installs.
			continue
		}
		args := regexp.MustCompile(`"[^"]*"|\S+`).FindAllString(line[1], -1)
		for i := range args {
			args[i] = strings.Trim(args[i], `"`)
		}
		if strings.Contains(line[1], "--shards") {
			args = append(args, "--samples", "1e4")
		}
		got := runContext(t.Context(), args...)
		assert.Zero(t, got.status, "%s\n%s", line[0], got.stderr)
	}
}
