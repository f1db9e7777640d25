package report_test

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/report"
)

// gerberBeam is a cantilever of 4 m that carries a span of 6 m on a hinge, under 5 kN/m, with an EI of 10⁷ Nm².
func gerberBeam() frame.Assessment {
	section := frame.Section{A: 5e-3, Iy: 5e-5, WelY: 5e-4}
	return frame.Assessment{Samples: 100, Variables: []frame.Variable{{Name: "dead", Dist: dist.NewNormal(1, 0.1)}}, Frame: frame.Frame{
		Nodes: []frame.Node{{Name: "A", Support: frame.Fixed()}, {Name: "B", X: 4}, {Name: "C", X: 10, Support: frame.Roller()}},
		Members: []frame.Member{
			{Name: "l", Start: "A", End: "B", EndJoint: frame.Hinge(), Section: section, E: 2e11, Fy: 355e6},
			{Name: "r", Start: "B", End: "C", StartJoint: frame.Hinge(), Section: section, E: 2e11, Fy: 355e6},
		},
		LineLoads: []frame.LineLoad{{Case: "dead", Member: "l", Y: -5e3}, {Case: "dead", Member: "r", Y: -5e3}},
	}}
}

// reread returns the object as it reads back, which must write the same text.
func reread[T any](t *testing.T, object T) (read T) {
	text, err := json.Marshal(object)
	require.NoError(t, err)
	require.NoError(t, json.Unmarshal(text, &read))
	again, err := json.Marshal(read)
	require.NoError(t, err)
	assert.JSONEq(t, string(text), string(again))
	return read
}

func TestAHingedNodeGivesItsMembersRotations(t *testing.T) {
	analysis, err := gerberBeam().Analyse(t.Context())
	require.NoError(t, err)
	r := report.FrameAnalysis{Analysis: analysis}
	got := reread(t, r.JSON())
	assert.True(t, got.Nodes[1].Hinged && math.IsNaN(float64(got.Nodes[1].Rotation)))
	const tip, sink = (5e3*64/6 + 15e3*16/2) / 1e7, (5e3*256/8 + 15e3*64/3) / 1e7
	assert.InEpsilon(t, -tip, float64(got.Members[0].EndRotation), 1e-10)
	assert.InEpsilon(t, sink/6-5e3*216/24/1e7, float64(got.Members[1].StartRotation), 1e-10)
	assert.Regexp(t, `(?s)B +0.00 +-48.00 +hinged.*l +0.00 +-17.33`, r.Text())
}

func TestFrameReportsReadBack(t *testing.T) {
	a := gerberBeam()
	result, err := a.Run(t.Context())
	require.NoError(t, err)
	whole := reread(t, report.FrameAssessment{Result: result, Interrupted: true}.JSON())
	assert.Equal(t, "interrupted", whole.Diagnostics[0].Code)
	assert.Contains(t, whole.Criteria, "any")

	yield := frame.Criterion{Mode: frame.Yield, Of: "l"}
	model, err := a.Model(yield)
	require.NoError(t, err)
	form, err := reliability.FORM{}.Solve(t.Context(), model)
	require.NoError(t, err)
	one := reread(t, report.FrameCriterion{Solution: report.Solution{Result: form, Title: "Gerber"}, Criterion: yield, Target: a.Target(yield.Mode)}.JSON())
	assert.InEpsilon(t, (355.0/200-1)/0.1, float64(one.Beta), 1e-4)
	assert.Equal(t, [2]string{"Gerber", "met"}, [2]string{one.Title, one.Verdict})
}
