package problem

import (
	_ "embed"
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/reference"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/reliability"
)

// everyFeature is a stored file, and is never changed: see stored_test.go.
//
//go:embed testdata/format-1/frame.toml
var everyFeature string

func TestEveryFeatureOfAFrame(t *testing.T) {
	file, err := parseFrame(t.Context(), everyFeature, "")
	require.NoError(t, err)
	a, f := file.Assessment, file.Assessment.Frame
	assert.Equal(t, frame.FirstOrder, a.Order)
	assert.Equal(t, 5, a.Stations)
	assert.Equal(t, 0.005, f.Sway)

	assert.Equal(t, frame.Pinned(), f.Nodes[0].Support)
	assert.InDelta(t, math.Pi/6, f.Nodes[1].Support.Angle, 1e-15)
	assert.Equal(t, frame.Support{SpringX: 5e5, HoldY: true, SpringRotation: 2e6, Angle: f.Nodes[1].Support.Angle}, f.Nodes[1].Support)
	assert.Equal(t, frame.Node{Name: "tip", X: 8, Y: 4, Support: frame.Roller()}, f.Nodes[4])

	for i, want := range [][]float64{ // Iy, Fy, E, Bow
		{5696e-8, 235e6, 210e9, 0.01},
		{2003e-8, 355e6, 210e9, -0.005},
		{8000e-8, 300e6, 0, 0},
		{(0.1*0.2*0.2*0.2 - 0.09*0.16*0.16*0.16) / 12, 225e6, 200e9, 0},
	} {
		m := f.Members[i]
		assert.InEpsilon(t, want[0], m.Section.Iy, 1e-3, m.Name)
		assert.InDeltaSlice(t, want[1:], []float64{m.Fy, m.E, m.Bow}, 1e-6, m.Name)
	}
	assert.Equal(t, [2]frame.Joint{frame.Hinge(), frame.SemiRigid(5e6)}, [2]frame.Joint{f.Members[2].StartJoint, f.Members[2].EndJoint})

	assert.Equal(t, []frame.NodalLoad{{Node: "N1.1", X: 1e3, Moment: 2e3}}, f.NodalLoads)
	assert.Equal(t, frame.LineLoad{Case: "q arm", Member: "arm", Y: -1e3, RiseY: -2e3, From: 0.5, To: 1.5, Axes: frame.Local}, f.LineLoads[1])
	assert.Equal(t, []frame.PointLoad{{Case: "crane", Member: "B1.1", Position: 2, Y: -4e3}}, f.PointLoads)

	model, err := a.Model(frame.Criterion{})
	require.NoError(t, err)
	assert.Equal(t, []string{"q[q B1.1]", "q[q arm]", "E", "fy", "lean", "size"}, namesOf(model.Variables))
	assert.Equal(t, 5e9, model.Variables[2].Dist.SD())
	assert.Zero(t, model.Variables[4].Dist.Mean())
	assert.Equal(t, []reliability.Correlation{{A: "q[q B1.1]", B: "q[q arm]", Rho: 0.5}}, a.Correlations)
	assert.Equal(t, []frame.DeflectionLimit{{Members: []string{"B1.1"}, SpanRatio: 250}, {Members: []string{"arm"}, Limit: 0.01, Absolute: true}}, a.Deflections)
	assert.Equal(t, []frame.DriftLimit{{Nodes: []string{"N1.1", "N1.2"}, RelativeTo: []string{"N0.1", "N0.2"}, Limit: 0.02}}, a.Drifts)
	assert.Equal(t, [2]float64{reliability.RC3.Pf(), 0.05}, [2]float64{a.SafetyTarget, a.ServiceabilityTarget})
	assert.Equal(t, []string{`these load cases have no variable, and always act at their full value: "crane"`}, file.Assumptions)
}

// frameFaults are edits to everyFeature, each with the start of its message.
var frameFaults = [][3]string{
	{`format = 1`, "format = 2\nnew = 1", "line 1: format: the file is in format 2, but"},
	{`[grid]`, `[grd]`, `line 6: unknown key "grd"; did you mean "grid"?`},
	{`"1/200"`, `0.5`, "line 3: the sway is 0.5 rad"},
	{`"6 m"`, `6`, `line 7: grid.bays: "6" has no unit`},
	{`"6 m"`, `"6 kN"`, `line 7: grid.bays: "6 kN"`},
	{`"pinned"`, `"pined"`, `line 9: grid.base: unknown support "pined"; did you mean "pinned"?`},
	{`"heb200"`, `"HEB 205"`, `line 10: grid.column.section: unknown section "HEB 205"`},
	{`section = "heb200",`, ``, `line 10: grid.column: the key "section" is missing`},
	{`"girder", fy`, `"girdre", fy`, `line 11: grid.beam.section: unknown section "girdre"; did you mean "girder"?`},
	{`fy = "300 MPa",`, ``, `line 5: steel: a grade's yield stress depends on thickness, so member "B1.1"`},
	{`"300 MPa"`, `"300 Pa"`, `line 11: member "B1.1": the yield stress Fy is 300 Pa`},
	{`"hinge"`, `"hing"`, `line 11: grid.beam.start_joint: unknown word "hing"; did you mean "hinge"?`},
	{`"N0.2" =`, `N0.2 =`, `line 13: nodes.N0.2: a name with a dot needs quotation marks: "N0.2"`},
	{`"N0.2" =`, `"N0.7" =`, `line 13: nodes.N0.7: there is no node "N0.7"`},
	{`"500 kN/m"`, `"-500 kN/m"`, `line 13: node "N0.2": the spring along X`},
	{`x = "8 m", `, ``, `line 14: nodes.tip: the key "x" is missing`},
	{`[sections]`, "loose = { x = 0, y = \"9 m\" }\n[sections]", `line 15: `},
	{`"C?.2"`, `"D*"`, `line 19: members.D*: there is no member "D*"`},
	{`end = "tip"`, `end = "top"`, `line 20: members.arm.end: there is no node "top"; did you mean "tip"?`},
	{`E = "200 GPa"`, `E = 0`, `line 20: members.arm.E: expected a positive stress`},
	{`["B*", "arm"]`, `["B*", "B1.1"]`, `line 27: line_load[1].on: the member "B1.1" is named twice`},
	{`["B*", "arm"]`, `[]`, `line 27: line_load[1].on: the list is empty`},
	{`to = "1.5 m"`, `to = "3 m"`, `line 25: line_load[1]: the position 3 m is off member "arm"`},
	{`"crane"`, `"Q arm"`, `line 33: point_load[1].case: the load cases "q arm" and "Q arm" differ only in capitals`},
	{`y = "-4 kN"`, ``, `line 32: point_load[1]: a load needs one or more`},
	{`on = "q *", `, ``, `line 38: variables.q: a variable multiplies the load case of its own name`},
	{`mean = "200 GPa"`, `mean = 200`, `line 39: variables.E.mean: "200" has no unit`},
	{`mean = "200 GPa", sd = "5 GPa"`, `mean = "200 Pa", sd = "5 Pa"`, `line 39: variable "E": member "arm": in a typical sample`},
	{`dist = "normal", mean = "200 GPa", sd = "5 GPa"`, `dist = "lognormal", log_mean = 5, log_sd = 1`, `line 39: variables.E: these values have no unit`},
	{`property = "sway",`, `property = "sway", on = "arm",`, `line 41: variable "lean": the sway is the whole frame's`},
	{`"q[q arm]"]`, `"q[arm]"]`, `line 44: correlation[1]: unknown variable "q[arm]"; did you mean "q[q arm]"?`},
	{`"L/250"`, `"-L/250"`, `line 46: deflection_limit[1]: the span ratio is -250`},
	{`"N0.*"`, `"N0.1"`, `line 53: drift limit "drift 1": it names 2 nodes`},
	{`serviceability = 0.05`, `serviceability = 1.5`, `line 59: targets.serviceability: expected a probability`},
}

func TestFrameFaultsNameTheirLine(t *testing.T) {
	for _, fault := range frameFaults {
		require.Contains(t, everyFeature, fault[0])
		_, err := parseFrame(t.Context(), strings.Replace(everyFeature, fault[0], fault[1], 1), "")
		assert.ErrorContains(t, err, fault[2])
	}
}

func TestPatternsHaveALimit(t *testing.T) {
	many := strings.Repeat(`"3 m",`, 60)
	_, err := parseFrame(t.Context(), "[grid]\nbays = ["+many+"]\nstoreys = ["+many+"]\nbase = 'fixed'\ncolumn.section = 'HEB 200'\nbeam.section = 'IPE 300'\n"+
		strings.Repeat("[[deflection_limit]]\non = '*'\nlimit = 'L/250'\n", 1000), "")
	assert.ErrorContains(t, err, "more than the limit of 1000000 names")
}

func TestTheManualsFilesLoad(t *testing.T) {
	read := func(name string) string {
		text, err := textfile.Read(reference.Project(name))
		require.NoError(t, err)
		return text
	}
	var shown []string
	for _, block := range regexp.MustCompile("(?s)```toml\n(.*?)```").FindAllStringSubmatch(read("docs/file-formats.md"), -1) {
		_, err := parseProblem(t.Context(), block[1], "")
		if !strings.Contains(block[1], "limit_state") {
			_, err = parseFrame(t.Context(), block[1], "")
		}
		assert.NoError(t, err, block[1])
		shown = append(shown, block[1])
	}
	assert.Contains(t, shown, read("testdata/frames/portal.toml"))
}

func FuzzFrame(f *testing.F) {
	f.Add(everyFeature)
	for _, fault := range frameFaults {
		f.Add(strings.Replace(everyFeature, fault[0], fault[1], 1))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := parseFrame(t.Context(), text, "")
		if err == nil {
			require.NotEmpty(t, file.Assessment.Frame.Members)
		} else {
			require.NotContains(t, err.Error(), "\n")
		}
	})
}

const bracedFile = `steel = "S355"
self_weight = true
[sections]
rod = { A = "314 mm2" }
[grid]
bays = "5 m"
storeys = "4.2 m"
base = "pinned"
column = { section = "HEB 200", axis = "weak", bow = "ec3" }
beam = { section = "SHS 100x100x5 cold-formed", start_joint = "hinge", end_joint = "hinge", bow = "-EC3" }
[nodes]
spare = { x = 0, y = "2 m", support = "fixed", separate = true }
[members]
"C1.2" = { section = "RHS 200x100x8" }
up = { start = "N0.1", end = "N1.2", section = "rod", fy = "235 MPa", tension_only = true, bow = "ec3" }
down = { start = "N1.1", end = "N0.2", section = "rod", fy = "235 MPa", tension_only = true }
[variables]
self_weight = { load = "self_weight" }
`

func TestRodsTubesWeightAndEquivalentBows(t *testing.T) {
	file, err := parseFrame(t.Context(), bracedFile, "")
	require.NoError(t, err)
	f := file.Assessment.Frame
	assert.True(t, f.SelfWeight && f.Nodes[4].Separate && f.Members[3].TensionOnly)
	// The curves are c, a and c.
	assert.InDeltaSlice(t, []float64{4.2 / 200, 4.2 / 300, -5.0 / 200}, []float64{f.Members[0].Bow, f.Members[1].Bow, f.Members[2].Bow}, 1e-15)
	assert.InEpsilon(t, 739e-8, f.Members[1].Section.Iy, 0.005, "EN 10210-2")
	assert.Equal(t, 355e6, f.Members[1].Fy)

	for _, fault := range [][3]string{
		{`, tension_only = true }`, ` }`, `line 4: sections.rod: the key "Iy" is missing`},
		{`tension_only = true }`, `tension_only = "yes" }`, `line 16: members.down.tension_only: expected`},
		{`tension_only = true }`, `tension_only = true, end_joint = "5 kNm/rad" }`, `line 16: member "down": it is tension-only`},
		{"self_weight = true", "", `no load has case = "self_weight"`},
		{"RHS 200x100x8", "RHS 200x100x80", "line 14: members.C1.2.section: "},
	} {
		_, err := parseFrame(t.Context(), strings.Replace(bracedFile, fault[0], fault[1], 1), "")
		assert.ErrorContains(t, err, fault[2])
	}
	_, err = parseFrame(t.Context(), strings.Replace(everyFeature, `"girder", fy`, `"girder", bow = "ec3", fy`, 1), "")
	assert.ErrorContains(t, err, "has no buckling curve")
}
