package frame

import (
	"context"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/montecarlo"
)

func benchmarkAssessments(b *testing.B) map[string]Assessment {
	varied := standIn(b, Fixed())
	varied.Variables = append(varied.Variables,
		Variable{Name: "E", Property: E, Dist: dist.NewLognormal(210e9, 6e9)},
		Variable{Name: "plates", Property: SectionFactor, Dist: dist.NewNormal(1, 0.03), Independent: true})
	return map[string]Assessment{"fixed": standIn(b, Fixed()), "pinned": standIn(b, Pinned()), "random sections": varied}
}

// An operation is one sample on one core, from its random numbers to its counts.
func BenchmarkStandIn(b *testing.B) {
	for name, a := range benchmarkAssessments(b) {
		b.Run(name, func(b *testing.B) {
			a.Samples, a.Workers = int64(b.N), 1
			_, err := a.Run(b.Context())
			require.NoError(b, err)
		})
	}
}

func BenchmarkStandInModel(b *testing.B) {
	model, err := standIn(b, Pinned()).Model(Criterion{})
	require.NoError(b, err)
	_, err = montecarlo.Crude{Samples: int64(b.N), Workers: 1}.Solve(b.Context(), model)
	require.NoError(b, err)
}

// An operation is one sample of a grid of storeys by bays, once the assessment has been compiled.
func BenchmarkGrid(b *testing.B) {
	for _, size := range [][2]int{{30, 30}, {40, 30}, {60, 50}} {
		b.Run(fmt.Sprintf("%dx%d", size[0], size[1]), func(b *testing.B) {
			p, err := newPlan(b.Context(), tallGrid(b, size[0], size[1]))
			require.NoError(b, err)
			c := newCounter(b.Context(), p, p.compile(b.Context(), p.groups, lanes.Count))
			x, tally := drawColumns(p, 4*vec.Lanes, 1), Tally{Failures: make([]int64, p.counts())}
			for b.Loop() {
				require.NoError(b, c.count(b.Context(), &tally, x))
			}
			b.ReportMetric(float64(b.Elapsed())/float64(tally.Samples), "ns/op")
		})
	}
}

// An operation is the time from the end of the context to the return, at the worst of several moments.
func BenchmarkCancel(b *testing.B) {
	a := tallGrid(b, 100, 99)
	var worst time.Duration
	for b.Loop() {
		for _, after := range []time.Duration{1, 100, 300, 1000, 2000} {
			ctx, cancel := context.WithTimeout(b.Context(), after*time.Millisecond)
			_, err := a.Analyse(ctx)
			deadline, _ := ctx.Deadline()
			worst = max(worst, time.Since(deadline))
			cancel()
			require.ErrorIs(b, err, context.DeadlineExceeded)
		}
	}
	b.ReportMetric(float64(worst), "ns/op")
}

func BenchmarkAnalyseStandIn(b *testing.B) {
	f := standInCase(b, Pinned())
	for b.Loop() {
		analyse(b, f, SecondOrder)
	}
}

func BenchmarkAnalyse40By10(b *testing.B) {
	f := tower(b, 40, 10)
	for b.Loop() {
		analyse(b, f, SecondOrder)
	}
}

func BenchmarkCriticalFactor40By10(b *testing.B) {
	f := tower(b, 40, 10)
	for b.Loop() {
		criticalFactor(b, f)
	}
}
