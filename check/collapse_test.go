package check

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

var members = flag.Int("members", 15, "how many random members to set against the collapse analysis")

// A member that just passes should carry about its design load with nominal imperfections.
// AISC's beam curve allows more than that analysis does at middling slenderness.
func TestMembersThatJustPassCarryTheirLoads(t *testing.T) {
	shapes, err := sections.Shapes("IPE", "HEA", "UC")
	require.NoError(t, err)
	for range 10 {
		shapes = append(shapes, unequal, unequal.Flipped(), sections.Hollow{H: 0.3, B: 0.1, T: 0.008, HotFinished: true}, sections.Hollow{H: 0.2, T: 0.008, Circular: true, HotFinished: true})
	}
	random := rand.New(rand.NewPCG(14, 2))
	ratios := map[Code][]float64{}
	for i := range *members {
		m := randomMember(t, random, shapes)
		var all ltb.Beam
		for _, a := range m.Actions {
			all = all.Plus(1, a.Loads)
		}
		all.Axial *= []float64{1, 4, 15}[i%3]
		m.DeflectionLimit = math.Inf(1)
		var (
			r      Result
			factor float64
		)
		for low, high := 1e-3, 1e3; high > 1.005*low; {
			scale := math.Sqrt(low * high)
			m.Actions = []Action{action(loads.ImposedKind, ltb.Beam{}.Plus(scale, all))}
			if trial := run(t, m); trial.Passes() {
				low, r, factor = scale, trial, scale*trial.Governing().Factors[0]
			} else {
				high = scale
			}
		}
		if !r.Passes() {
			continue
		}
		got, err := collapse.Member{Section: m.Shape, Steel: r.Section.Steel, Span: m.Span.Plus(factor, all)}.Analyse(t.Context())
		if errors.Is(err, diag.ErrUnsupported) {
			continue
		}
		require.NoError(t, err)
		ratios[r.Code] = append(ratios[r.Code], got.LoadFactor)
	}
	for code, all := range ratios {
		slices.Sort(all)
		t.Logf("%s: %d members, least %.3f, 5 %% %.3f, median %.3f", code, len(all), all[0], all[len(all)/20], all[len(all)/2])
		assert.Greater(t, all[0], map[Code]float64{EC3: 0.97, EC3Of2022: 0.97, AISC: 0.85}[code], code)
	}
}
