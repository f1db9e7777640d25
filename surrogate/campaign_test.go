package surrogate_test

import (
	"flag"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/problem"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate"
)

var (
	seeds  = flag.Int("seeds", 0, "run TestCampaign with this many seeds of each problem")
	budget = flag.Int64("budget", 0, "the budget of evaluations in TestCampaign")
)

// known is a problem with its pf, and the median count of evaluations to stay within.
type known struct {
	name            string
	model           reliability.Model
	pf, evaluations float64
}

// problemsIn reads a folder's expected.csv. The pf in testdata/smooth, regions and rough are those of
// montecarlo.Auto on the formulas themselves, at a cov of 0.2 %.
func problemsIn(tb testing.TB, folder string) (all []known) {
	for _, row := range reference.Rows(tb, filepath.Join(folder, "expected.csv")) {
		p, err := problem.Load(filepath.Join(folder, row["problem"]+".toml"))
		require.NoError(tb, err)
		pf, err := strconv.ParseFloat(row["pf"], 64)
		require.NoError(tb, err)
		evaluations, _ := strconv.ParseFloat(row["evaluations"], 64) // zero where there is no aim
		all = append(all, known{row["problem"], p.Model, pf, evaluations})
	}
	return all
}

// TestCampaign prints the figures of docs/surrogate.md.
func TestCampaign(t *testing.T) {
	if *seeds == 0 {
		t.Skip("takes minutes: run with -seeds 10")
	}
	for _, folder := range []string{"testdata/dear", "testdata/smooth", "testdata/regions", "testdata/rough", "../testdata/problems/benchmark"} {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			for _, p := range problemsIn(t, folder) {
				t.Run(p.name, func(t *testing.T) { campaign(t, p) })
			}
		})
	}
}

func campaign(t *testing.T, p known) {
	var counts []int64
	var errs []float64
	var near, held, warned, silent int
	start := time.Now()
	for seed := range uint64(*seeds) {
		r, err := surrogate.Solver{Samples: *budget, Seed: seed + 1, Workers: 1}.Solve(t.Context(), p.model)
		require.NoError(t, err)
		counts, errs = append(counts, r.Evaluations), append(errs, 100*(r.Pf/p.pf-1))
		isNear, isHeld := math.Abs(r.Pf/p.pf-1) <= 0.05, r.CI95[0] <= p.pf && p.pf <= r.CI95[1]
		near, held, warned = near+count(isNear), held+count(isHeld), warned+count(len(r.Warnings) > 0)
		silent += count(!isNear && !isHeld && len(r.Warnings) == 0)
	}
	slices.Sort(counts)
	fmt.Printf("%-17s near %d held %d warned %d silent %d; median %3d max %3d; %.1f s; %+.1f\n",
		p.name, near, held, warned, silent, counts[len(counts)/2], slices.Max(counts), time.Since(start).Seconds()/float64(*seeds), errs)
}

func count(b bool) int {
	if b {
		return 1
	}
	return 0
}
