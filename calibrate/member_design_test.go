package calibrate_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

var members = flag.Int("members", 3, "number of random members to screen")

func shapes(t *testing.T, names ...string) (all []sections.Shape) {
	t.Helper()
	for _, name := range names {
		shape, err := sections.LookupShape(name)
		require.NoError(t, err)
		all = append(all, shape)
	}
	return all
}

// floorBeam just passes as an IPE 330, with a reference β of 3.43.
func floorBeam() member.Member {
	return member.Member{Steel: "S355", Length: 6, Actions: []member.Action{{Kind: loads.PermanentKind, Line: 5e3}, {Kind: loads.ImposedKind, Line: 8e3}}}
}

func TestMemberDesignDoesNotFollowTheCheck(t *testing.T) {
	design := calibrate.MemberDesign{Member: floorBeam(), Target: calibrate.Target{Beta: 3.3},
		Sections: shapes(t, "IPE 360", "IPE 330", "IPE 200", "SHS 200x5 cold-formed")}
	design.Member.Factors.GammaM = 5
	var tried int64
	design.Progress = func(done, _ int64) { tried = done }
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	assert.Nil(t, choice.ByCode)
	assert.Equal(t, "IPE 330", choice.ByReliability.Member.Section)
	assert.InDelta(t, 3.43, choice.ByReliability.Beta, 0.07)
	require.Len(t, choice.Skipped, 1)
	assert.Regexp(t, "no pf.*cold-formed", choice.Skipped[0].Reason)
	assert.EqualValues(t, 4, tried)
}

func TestMemberDesignEndsAtADoubtedLoad(t *testing.T) {
	design := calibrate.MemberDesign{Member: floorBeam(), Sections: shapes(t, "IPE 400", "IPE 450")}
	model, err := loads.ImposedKind.Model()
	require.NoError(t, err)
	model.Understated, design.Member.Actions[1].Model = true, &model
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, reliability.Undecided, choice.ByCode.Verdict(reliability.RC2.Pf()))
	assert.Nil(t, choice.ByReliability)
	assert.Len(t, choice.Skipped, 1)
}

func TestMemberDesignRefusesASharedFault(t *testing.T) {
	for want, change := range map[string]func(*calibrate.MemberDesign){
		"-3":        func(d *calibrate.MemberDesign) { d.Member.Length = -3 },
		"statistic": func(d *calibrate.MemberDesign) { d.Member.Statistics = []string{"h:mean=600mm"} },
		"section 1": func(d *calibrate.MemberDesign) { d.Sections[0] = nil },
	} {
		design := calibrate.MemberDesign{Member: floorBeam(), Sections: shapes(t, "IPE 330", "IPE 360")}
		change(&design)
		_, err := design.Run(t.Context())
		assert.ErrorContains(t, err, want)
		assert.ErrorIs(t, err, diag.ErrInvalid)
	}
}

// A design passes over a section on the screen alone. The members are loaded to near the targets in use.
func TestScreenKeepsAMemberThatMeetsTheTarget(t *testing.T) {
	if testing.Short() {
		t.Skip("assesses random members")
	}
	all, err := sections.Shapes("IPE", "HEA", "HEM", "UB", "CHS", "RHS")
	require.NoError(t, err)
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(texts ...string) string { return texts[random.IntN(len(texts))] }
	for done := 0; done < *members; {
		shape := all[random.IntN(len(all))]
		load := func() []string {
			return []string{fmt.Sprintf(pick("%.0fkN/m", "%.0fkN/m", "%.0fkN@1/3", "%.0f0kN:compression", "%.0f0kN:tension"), 1+9*random.Float64())}
		}
		in := member.Input{Section: shape.String(), Steel: pick("S235", "S355", "S460"), Length: fmt.Sprintf("%.2fm", shape.Depth()*(3+35*random.Float64())),
			Supports: pick("simple", "simple", "cantilever", "fixed"), Permanent: load(), DeflectionLimit: "none"}
		for range random.IntN(3) {
			require.NoError(t, in.Set(pick("imposed", "snow", "wind"), load()...))
		}
		if random.IntN(4) == 0 {
			in.Wind = []string{"-12kN/m"}
		}
		m, err := in.Member()
		require.NoError(t, err)
		check, err := m.Check(t.Context())
		require.NoError(t, err)
		scale := (0.7 + 0.6*random.Float64()) / check.Strength
		for i := range m.Actions {
			a := &m.Actions[i]
			a.Axial *= scale
			for k := range a.LineLoads {
				a.LineLoads[k].Intensity *= scale
			}
			for k := range a.PointLoads {
				a.PointLoads[k].Force *= scale
			}
		}
		a, err := m.Assess(t.Context(), member.Method{})
		if !assert.NoError(t, err, "%+v", in) || a.NoPf != "" {
			continue
		}
		if a.Pf == 0 || a.Pf == 1 {
			continue
		}
		// The target is one that the member only just meets, and then one that it misses by far.
		_, misses, err := m.Screen(t.Context(), a.Pf)
		require.NoError(t, err)
		assert.False(t, misses, "β %.2f: %+v", a.Beta, in)
		_, misses, err = m.Screen(t.Context(), dist.Phi(-a.Beta-2))
		require.NoError(t, err)
		assert.True(t, misses || a.Beta > 6, "β %.2f: %+v", a.Beta, in)
		done++
	}
}

// The mean load of 10.9 kN/m, with a cov of 0.18, deflects the three by 7.4, 5.4 and 3.8 mm, where 6 mm is allowed.
func TestMemberDesignMeetsTheDeflectionsTarget(t *testing.T) {
	design := calibrate.MemberDesign{Member: floorBeam(), Target: calibrate.Target{Beta: 3.3}, Sections: shapes(t, "IPE 330", "IPE 360", "IPE 400")}
	design.Member.DeflectionLimit = 1000
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	assert.Equal(t, "IPE 400", choice.ByReliability.Member.Section)
}
