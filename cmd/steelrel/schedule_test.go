package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestScheduleRowIsTheMemberAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "s.csv")
	require.NoError(t, os.WriteFile(path, []byte("Mark;Length (m)\nB1;6,5\nB2;long\n"), 0o600))
	methods := []string{"--check-only", "--samples 5000 --seed 3 --class RC3", "--method sorm"}
	if testing.Short() {
		methods = methods[:1]
	}
	for _, method := range methods {
		args := strings.Fields("member --json --section IPE330 --steel S355 --imposed 9kN/m " + method)
		got := runContext(t.Context(), append(args, path)...)
		assert.Equal(t, exitFailed, got.status)
		assert.Contains(t, got.stderr, `line 3 (B2): length: "long"`)
		var schedule struct{ Members []map[string]any }
		require.NoError(t, json.Unmarshal([]byte(got.stdout), &schedule))
		assert.Contains(t, schedule.Members[1]["error"], "line 3")

		row, alone := schedule.Members[0], runJSON[map[string]any](t, append(args, "--length", "6.5m")...)
		alone["mark"], alone["line"], alone["seconds"], row["seconds"] = "B1", 2.0, 0, 0
		assert.Equal(t, alone, row)
	}
}

func TestScheduleRefusesFlagsBeforeItsWork(t *testing.T) {
	const office = "../../testdata/schedules/office.xlsx"
	for _, args := range []string{office + " --shards 2", office + "#Members --out " + office, office + " --out results.txt",
		office + " --out absent/results.csv", office + " more.csv", "--out results.csv", "--section IPE 330"} {
		got := runContext(t.Context(), strings.Fields("member "+args)...)
		assert.Equal(t, exitUsage, got.status, args)
		assert.Empty(t, got.stdout, args)
	}
}
