package frame

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

func codesOf(diagnostics []diag.Diagnostic) (codes []string) {
	for _, d := range diagnostics {
		codes = append(codes, d.Code+" "+d.Subject)
	}
	return codes
}

// postUnder adds a post whose top "top" is at (x, y).
func postUnder(f Frame, x, y float64) Frame {
	f.Nodes = append(f.Nodes, Node{Name: "foot", X: x, Y: y - 3, Support: Fixed()}, Node{Name: "top", X: x, Y: y})
	f.Members = append(f.Members, f.Members[0].between("post", "foot", "top"))
	return f
}

func TestAMissingJointLeavesTheVerdictUndecided(t *testing.T) {
	for want, top := range map[string][2]float64{"node-on-member top": {2, 0.667}, "coincident-nodes top": {6, 2}, "": {2, 0.6}} {
		f := postUnder(bar(6, Pinned(), Roller()), top[0], top[1])
		f.Nodes[1].Y, f.LineLoads = 2, []LineLoad{{Case: "dead", Member: "m", Y: -5e3}}
		a := Assessment{Frame: f, Variables: []Variable{{Name: "dead", Dist: dist.NewNormal(1, 0.5)}}, Samples: 100, SafetyTarget: 0.1}
		if want != "" {
			assert.Equal(t, []string{want}, codesOf(analyse(t, f, FirstOrder).Diagnostics))
			assert.Equal(t, reliability.Undecided, run(t, a).AnyFailure.Verdict)
			model, err := a.Model(Criterion{Mode: Yield})
			require.NoError(t, err)
			form, err := reliability.FORM{}.Solve(t.Context(), model)
			require.NoError(t, err)
			assert.Contains(t, codesOf(form.Diagnostics), want)
			assert.Equal(t, reliability.Undecided, form.Verdict(0.1))
			a.Frame.Nodes[3].Separate = true
		}
		r := run(t, a)
		assert.Empty(t, r.Warnings)
		assert.Equal(t, reliability.Met, r.AnyFailure.Verdict)
	}
}

func TestAShortLinkIsNoMissingJoint(t *testing.T) {
	f := bar(8, Fixed(), Support{})
	f.Nodes = append(f.Nodes, Node{Name: "c", X: 8, Y: 0.005})
	f.Members = append(f.Members, f.Members[0].between("link", "b", "c"))
	s, err := newStructure(t.Context(), f)
	require.NoError(t, err)
	assert.Empty(t, s.missingJoints(t.Context()))
}

func TestASlenderColumnNeedsItsEquivalentBow(t *testing.T) {
	const length = 8
	euler := math.Pi * math.Pi * testEI / (length * length)
	for _, c := range []struct {
		share, bow float64
		warns      bool
		verdict    reliability.Verdict
	}{
		{0.2, length / 1000.0, false, reliability.Met},
		{0.3, length / 1000.0, true, reliability.Met},
		{0.3, -length / 300.0, true, reliability.Met},
		{0.3, -length / 200.0, false, reliability.Met},
		{0.6, length / 1000.0, true, reliability.Undecided},
	} {
		f := pushed(bar(length, Pinned(), Roller()), c.share*euler)
		f.Members[0].Bow, f.Members[0].Curve = c.bow, "c"
		r := run(t, Assessment{Frame: f, Variables: []Variable{{Name: "push", Dist: dist.NewNormal(1, 0.01)}}, Samples: 100, SafetyTarget: 0.1})
		want := map[bool][]string{true: {"bow-too-small m"}}[c.warns]
		assert.Equal(t, want, codesOf(r.Diagnostics), c)
		assert.Equal(t, want, codesOf(analyse(t, f, SecondOrder).Diagnostics), c)
		assert.Equal(t, c.verdict, r.Yield.Verdict, c)
	}
	_, err := EquivalentBow("e", length)
	assert.ErrorIs(t, err, diag.ErrUnknown)
}

func TestZeroValuesThatFlatterDrawAWarning(t *testing.T) {
	for want, omit := range map[string]func(*Frame){
		"load-position-zero B1.1": func(f *Frame) { f.PointLoads = []PointLoad{{Member: "B1.1", Y: -1e5}} },
		"load-zero N1.1":          func(f *Frame) { f.NodalLoads = []NodalLoad{{Node: "N1.1"}} },
		"no-stress loads":         func(f *Frame) { f.LineLoads[0].Y, f.LineLoads[1].Y = 0, 0 },
		"sway-omitted sway": func(f *Frame) {
			f.Nodes[0].Support, f.Nodes[1].Support = Pinned(), Pinned()
			f.NodalLoads = []NodalLoad{{Node: "N1.1", Y: -5e5}, {Node: "N1.2", Y: -5e5}}
		},
	} {
		a := loadedPortal(t)
		omit(&a.Frame)
		assert.Contains(t, codesOf(run(t, a).Diagnostics), want)
	}
	f := bar(12, Pinned(), Roller())
	f.Members[0].Fy, f.LineLoads = 100e6, []LineLoad{{Case: "snow", Member: "m", Y: -1e3}}
	a := Assessment{Frame: f, Variables: []Variable{{Name: "snow", Dist: dist.NewNormal(1, 0.1)}}, Samples: 10}
	assert.Equal(t, []string{"self-weight-omitted m"}, codesOf(run(t, a).Diagnostics))
	a.Frame.SelfWeight = true
	assert.Empty(t, run(t, a).Diagnostics)
}
