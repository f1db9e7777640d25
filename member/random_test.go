package member

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/montecarlo"
)

var randomMembers = flag.Int("assess", 2, "the number of random members to assess")

// randomText writes a member whose actions have any shape and sign.
func randomText(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 0))
	pick := func(choices ...string) string { return choices[r.IntN(len(choices))] }
	parts := []string{"section " + pick("IPE 240", "IPE 400", "HEA 200", "HEB 240", "HEA 300", "SHS 150x8", "RHS 200x100x8"),
		fmt.Sprintf("length %.1fm", 2+7*r.Float64()), "supports " + pick("simple", "simple", "simple", "cantilever", "fixed", "propped")}
	if r.IntN(3) == 0 {
		parts = append(parts, "restraint mid")
	}
	for i, kind := range []string{"permanent", "imposed", "snow", "wind"} {
		if size := 1 + 4*r.Float64(); i == 0 || r.IntN(2) == 0 {
			load := pick("%.2fkN/m", "%.2fkN/m", "-%.2fkN/m", "%.2fe1kN@1/3", "-%.2fe1kN@3/4", "%.2fe2kN:compression", "%.2fe2kN:tension")
			parts = append(parts, kind+" "+fmt.Sprintf(load, size), kind+"-height "+pick("top", "top", "bottom"))
		}
	}
	return strings.Join(parts, ", ")
}

// literal analyses every leader with every choice of its companions, and the permanent actions alone.
func literal(t *testing.T, p *problem, x []float64) (used float64) {
	leaders := p.leaders()
	for _, leader := range append(leaders, -1) {
		for absent := range 1 << len(leaders) {
			c, repeated := p.caseOf(leader), false
			for k, i := range leaders {
				if absent>>k&1 == 1 {
					repeated, c[i] = repeated || i == leader || leader < 0, 0
				}
			}
			if !repeated {
				one := trial{ratios: p.ratios(x), loads: p.loads(c, x)}
				require.NoError(t, p.analyse(t.Context(), &one))
				used = max(used, one.utilisation)
			}
		}
	}
	return used * p.modelFactor(x)
}

// No failure region is lost: not by the choice of load cases, by the surface, or by the choice of design points.
func TestRandomMembersLoseNoFailureRegion(t *testing.T) {
	if testing.Short() {
		t.Skip("takes thousands of analyses")
	}
	compared := 0
	defer func() { assert.Greater(t, compared, *randomMembers) }()
	// The first fails in one case either as a strut or by a plastic mechanism.
	texts := []string{"section RHS 200x100x8, length 3.7m, supports fixed, permanent 494kN:compression, imposed 170kN:tension, snow -45.5kN@3/4"}
	for seed := range uint64(*randomMembers) {
		texts = append(texts, randomText(seed+9))
	}
	for seed, text := range texts {
		p, err := written(t, text).problem(t.Context(), 0)
		if errors.Is(err, diag.ErrUnsupported) {
			continue // It is class 4.
		}
		require.NoError(t, err, text)
		scale, _, err := p.codeLimit(t.Context())
		require.NoError(t, err, text)
		p.scales = [scales]float64{scale, scale}
		require.NoError(t, p.learn(t.Context(), 0), text)
		model := p.model(p.surfaceUsed, scale)
		ours, err := sampler{p, montecarlo.Importance{Samples: 40_000}}.solve(t.Context(), model, p.centres(asGiven), 1)
		require.NoError(t, err, text)
		auto, err := montecarlo.Auto{TargetCOV: 0.03}.Solve(t.Context(), model)
		require.NoError(t, err, text)
		assert.InDelta(t, 0, math.Log(ours.Pf/auto.Pf), 4*math.Hypot(ours.COV, auto.COV), text)

		// Each load variable in turn is raised to where failure is likely, whatever the surface says of it.
		random, worst := rand.New(rand.NewPCG(uint64(seed), 1)), 0.0
		u, x := make([]float64, len(p.random)), make([]float64, len(p.random))
		for large := p.actions[0].maxima[0]; large < len(u); large++ {
			for i := range u {
				u[i] = 0.7 * random.NormFloat64()
			}
			u[large], u[p.own[effectFactor]] = ours.Beta+0.5, 2
			p.space.FromNormal(x, u)
			if exact := scale * literal(t, p, x); exact > 0.75 {
				compared++
				miss := scale*p.surfaceUsed(x)/exact - 1
				if math.Abs(miss) > math.Abs(worst) {
					worst = miss
				}
				assert.InDelta(t, 0, miss, 0.05, "%s, with %s large", text, p.random[large].Name)
			}
		}
		t.Logf("β %.2f, cov %.3f, %+.3f off auto; %d cases, %d regions, error %.3f, worst %+.3f: %s", ours.Beta, ours.COV, ours.Pf/auto.Pf-1, len(p.cases), len(p.regions), p.surfaceError(asGiven, nil), worst, text)
	}
}
