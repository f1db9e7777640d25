package main

import (
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/problem"
)

func TestPointFunctionIsTheFilesLimitState(t *testing.T) {
	file, err := problem.Load(reference.Project(kalaFile))
	require.NoError(t, err)
	rng, x := rand.New(rand.NewPCG(1, 1)), make([]float64, len(file.Model.Variables))
	for range 100 {
		for j, v := range file.Model.Variables {
			x[j] = v.Dist.FromNormal(rng.NormFloat64())
		}
		require.InDelta(t, file.Model.LimitState.Margin(x), kalaMargin(x), 1e-6, "N·mm, of margins near 10⁷")
	}
}

func TestReportTakesTheMedianOfEachRoundsRatio(t *testing.T) {
	runs := func(seconds ...float64) (m []measurement) {
		for _, s := range seconds {
			m = append(m, measurement{Evaluations: 1e9, Seconds: s})
		}
		return m
	}
	ours, theirs := &contender{name: "ours", runs: runs(1, 2, 10)}, &contender{name: "theirs", runs: runs(3, 8, 10)}
	missing := &contender{name: "missing", peer: true, command: []string{"no-such-program"}}
	require.NoError(t, missing.run())
	alone := &contender{name: "alone", runs: runs(4e5)}
	rows := []row{faster("a", ours, theirs), timed(alone.whole()), faster("b", ours, missing)}
	var text strings.Builder
	report(&text, rows)
	assert.Contains(t, text.String(), "| a | 3 | 1–4 |\n| b | skipped |")
	assert.Contains(t, text.String(), "| ours | 2 ns a sample |")
	assert.Contains(t, text.String(), "| alone | 400 µs |")
}

func TestGoBenchmarkMustBeTheOnlyOne(t *testing.T) {
	const line = "BenchmarkBuckle \t 8000\t 1500.5 ns/op\t 3 B/op\n"
	m, err := benchmarkClock.read([]byte(line), 0)
	require.NoError(t, err)
	assert.InEpsilon(t, 1.5005e-6, m.Seconds, 1e-15)
	_, err = benchmarkClock.read([]byte(line+line), 0)
	assert.ErrorContains(t, err, "2 benchmarks")
}

func TestOnlyTheChosenRowsFilesAreWritten(t *testing.T) {
	s := &setup{folder: t.TempDir(), makers: map[string]func(string) error{}}
	rows := s.rows(regexp.MustCompile("^scaling: .* terms alone"))
	require.Len(t, rows, 1)
	delete(s.makers, s.steelrel(""))
	require.NoError(t, s.prepare(contendersOf(rows)))
	files, err := os.ReadDir(s.folder)
	require.NoError(t, err)
	assert.Len(t, files, 2)
}

// BenchmarkKalaFile is the run to profile.
func BenchmarkKalaFile(b *testing.B) {
	file, err := problem.Load(reference.Project(kalaFile))
	require.NoError(b, err)
	_, err = montecarlo.Crude{Samples: int64(b.N), Workers: 1}.Solve(b.Context(), file.Model)
	require.NoError(b, err)
}
