package member

import (
	"flag"
	"math"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/unit"
)

// written reads a member from "name value" pairs with commas between them.
func written(tb testing.TB, text string) Member {
	values, in := map[string][]string{"steel": {"S355"}}, Input{}
	for pair := range strings.SplitSeq(text, ", ") {
		name, value, _ := strings.Cut(pair, " ")
		if name == "steel" {
			values[name] = nil
		}
		values[name] = append(values[name], value)
	}
	for name, texts := range values {
		require.NoError(tb, in.Set(name, texts...))
	}
	m, err := in.Member()
	require.NoError(tb, err, text)
	return m
}

func assess(tb testing.TB, text string) Assessment {
	a, err := written(tb, text).Assess(tb.Context(), Method{})
	require.NoError(tb, err, text)
	return a
}

const floorBeam = "section IPE 330, length 6m, permanent 5kN/m, imposed 8kN/m"

func TestReferenceIndices(t *testing.T) {
	for _, row := range reference.Rows(t, "testdata/member-beta.csv") {
		number := func(key string) float64 {
			x, err := strconv.ParseFloat(row[key], 64)
			require.NoError(t, err)
			return x
		}
		kinds := []string{"imposed", "snow", "wind"}
		if testing.Short() {
			kinds = kinds[:1]
		}
		for _, kind := range kinds {
			a := assess(t, "section "+row["section"]+", steel "+row["steel"]+", length "+row["length"]+", permanent "+row["permanent"]+", "+kind+" "+row["variable"])
			mean, _, err := unit.Parse(row["mean_collapse"], unit.LineLoad, unit.Moment, unit.Force)
			require.NoError(t, err)
			b := a.Collapse.Span
			load := b.Axial + b.EndMoments[0]
			for _, l := range b.LineLoads {
				load += l.Intensity
			}
			t.Logf("%s, %s: β %.3f for %.3f, collapse %.4g for %.4g, cov %.3f", row["section"], kind, a.Beta, number("beta_"+kind), a.Collapse.Mean*load, mean, a.Collapse.COV)
			assert.InDelta(t, number("beta_"+kind), a.Beta, 0.07)
			assert.InEpsilon(t, mean, a.Collapse.Mean*load, 0.01)
			assert.InDelta(t, number("cov_collapse"), a.Collapse.COV, 0.005)
		}
	}
}

var varied = []string{
	"section IPE 300, length 6m, permanent 1.5kN/m, snow 3kN/m, wind -7kN/m",
	"section HEB 200, length 5m, permanent 250kN:compression, imposed 250kN:compression, wind 4kN/m",
	floorBeam,
	"section IPE 270, length 3m, supports cantilever, permanent 6kN@3m, imposed 12kN@3m",
	"section IPE 400, length 9m, restraint 1/3, restraint 2/3, permanent 10kN/m, imposed 12kN/m",
	"section IPE 240, length 7m, permanent 0.8kN/m, wind -4kN/m, self-weight yes",
	"section IPE 360, length 7m, permanent 4kN/m, imposed 4kN/m, snow 3kN/m",
	"section HEA 240, length 8m, permanent 4kN/m, imposed 20kN, snow 2kN/m, wind 2kN/m",
	"section HEB 200, length 4m, permanent 500kN:compression, imposed 500kN:compression",
	"section HEB 160, length 8m, restraint 1/4, restraint mid, restraint 3/4, permanent 200kN:compression, snow 200kN:compression",
	"section SHS 150x6.3, length 5m, permanent 250kN:compression, imposed 250kN:compression",
	"section CHS 168.3x8, length 4m, permanent 200kN:compression, wind 12kN",
	"section RHS 200x100x8, length 5m, permanent 10kN/m, imposed 12kN/m",
	"section IPE 330, length 7m, supports fixed, permanent 8kN/m, imposed 10kN/m",
	"section HEA 300, length 6m, permanent 25kN/m, imposed 35kN/m",
	"section HEB 300, length 1m, permanent 300kN, imposed 900kN",
	"depth 600mm, width 300mm, tw 12mm, tf 20mm, bottom-width 200mm, length 9m, permanent 8kN/m, imposed 60kN@1/3",
	"section IPE 200, steel S235, length 3.02m, permanent 12kNm, imposed 12kNm",
	"section HEA 140, length 5m, permanent 300kN:tension, wind 400kN:compression",
	"section W18x50, steel A992, code aisc, length 35ft, restraint mid, permanent 0.45kip/ft, imposed 0.75kip/ft",
}

var exactSamples = flag.Int64("exact", 0, "compare all the varied members with this many samples of the true analysis")

func TestSurfaceAgreesWithTheTrueAnalysis(t *testing.T) {
	members, samples := varied[:2], int64(1500)
	if *exactSamples > 0 {
		members, samples = varied, *exactSamples
	} else if testing.Short() {
		t.Skip("takes thousands of analyses")
	}
	for _, text := range members {
		m := written(t, text)
		exact, err := m.Assess(t.Context(), Method{Exact: true, Samples: samples})
		require.NoError(t, err, text)
		// The same samples on the surface leave only its own error.
		same, err := m.Assess(t.Context(), Method{Samples: samples})
		require.NoError(t, err, text)
		a := assess(t, text)
		t.Logf("β %.3f, %d analyses, error ≤ %.1f %%: pf %+.1f %% off exact (cov %.1f %%), %+.1f %% on its samples: %s",
			a.Beta, a.Analyses, 100*a.SurfaceError, 100*(a.Pf/exact.Pf-1), 100*exact.COV, 100*(same.Pf/exact.Pf-1), text)
		assert.InEpsilon(t, exact.Pf, same.Pf, 0.05, text)
		assert.InDelta(t, 0, math.Log(a.Pf/exact.Pf), 3*math.Hypot(exact.COV, a.COV), text)
	}
}

func BenchmarkAssess(b *testing.B) {
	m := written(b, floorBeam)
	for b.Loop() {
		if _, err := m.Assess(b.Context(), Method{}); err != nil {
			b.Fatal(err)
		}
	}
}
