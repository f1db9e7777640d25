package member

import (
	"context"
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

// typed reads cells such as "length=6m" over those of an IPE 330.
func typed(cells ...string) (Member, error) {
	in := Input{Section: "IPE 330", Steel: "S355", Length: "6m", Permanent: []string{"5kN/m"}}
	for _, cell := range cells {
		name, text, given := strings.Cut(cell, "=")
		texts := []string{text}
		if !given {
			texts = nil
		}
		if err := in.Set(name, texts...); err != nil {
			return Member{}, err
		}
	}
	return in.Member()
}

func checkOf(t *testing.T, cells ...string) Check {
	t.Helper()
	m, err := typed(cells...)
	require.NoError(t, err)
	c, err := m.Check(t.Context())
	require.NoError(t, err)
	return c
}

func TestAMemberInBendingAgreesWithBeam(t *testing.T) {
	section, err := sections.Lookup("IPE 330")
	require.NoError(t, err)
	grade, err := sections.LookupGrade("S355")
	require.NoError(t, err)
	for _, supports := range []string{"simple", "cantilever", "fixed"} {
		m, err := typed("imposed=-40kN@2m", "supports="+supports, "restraint=4m:top", "self weight=yes")
		require.NoError(t, err)
		want, err := beam.Beam{Section: section, Grade: grade, Length: 6, Left: m.Left, Right: m.Right, Restraints: m.Restraints, SelfWeight: true,
			Permanent: beam.Load{LineLoads: []ltb.LineLoad{{Intensity: 5e3}}, Level: beam.Top},
			Variable:  beam.Load{PointLoads: []ltb.PointLoad{{Position: 2, Force: -40e3}}, Level: beam.Top}}.Check()
		require.NoError(t, err)
		got, err := m.Check(t.Context())
		require.NoError(t, err)
		assert.InEpsilon(t, want.Utilisation, got.Strength, 1e-3, supports)
		assert.InEpsilon(t, want.MbRd, got.MbRd, 1e-3, supports)
		assert.InEpsilon(t, want.Shear.VRd, got.VRd, 1e-12, supports)
	}
}

func TestEachActionHasItsOwnHeight(t *testing.T) {
	top, centre := checkOf(t).MbRd, checkOf(t, "load-height=shear-centre").MbRd
	assert.Less(t, top, 0.85*centre)
	assert.InEpsilon(t, top, checkOf(t, "load-height=bottom", "permanent-height=165mm").MbRd, 1e-9)
}

func TestNamedLoadsActAlone(t *testing.T) {
	added, named := checkOf(t, "wind=8kN/m; -9kN/m"), checkOf(t, "wind=down=8kN/m; up=-9kN/m")
	require.Len(t, added.Diagnostics, 1)
	assert.Equal(t, "opposed-loads", added.Diagnostics[0].Code)
	assert.Empty(t, named.Warnings)
	assert.Equal(t, "1.35 permanent + 1.5 wind (down)", named.Governing().Combination)
}

func TestARestraintBesideASupportIsNoClamp(t *testing.T) {
	c := checkOf(t, "restraint=30mm")
	assert.InEpsilon(t, checkOf(t).MbRd, c.MbRd, 1e-12)
	require.Len(t, c.Diagnostics, 1)
	assert.Equal(t, "close-restraints", c.Diagnostics[0].Code)
}

func TestNationalParameters(t *testing.T) {
	c := checkOf(t, "imposed=1kN/m", "snow=2kN/m", "expression=6.10ab", "xi=0.925", "psi0-imposed=1", "gamma-m0=1.05", "gamma-m1=1.1", "kfi=1.1")
	bending, _ := c.Item(check.Bending)
	assert.InEpsilon(t, 1.1*(0.925*1.35*5+1.5*1+1.5*2)*1e3*36/8, bending.Effect, 1e-9)
	assert.InEpsilon(t, 804.3e-6*355e6/1.05, bending.Resistance, 1e-3)
	assert.InEpsilon(t, checkOf(t).MbRd/1.1, c.MbRd, 1e-6)
}

func TestAMemberSurvivesJSON(t *testing.T) {
	for _, cells := range [][]string{
		{"section=SHS 200x6.3", "imposed=500kN:compression; 3kNm@left", "Table 3.1=yes", "deflection_limit=none", "psi0-imposed=0", "code=EC3-2022"},
		{"section", "depth=600mm", "width=300mm", "tw=10mm", "tf=20mm", "fy=345MPa", "left=built-in", "right=fork:warping", "restraint=mid:top; 2m", "curve=ec3-rolled:kc=1"},
	} {
		m, err := typed(cells...)
		require.NoError(t, err)
		data, err := json.Marshal(m)
		require.NoError(t, err)
		var again Member
		require.NoError(t, json.Unmarshal(data, &again))
		assert.Equal(t, m, again)
		_, err = again.Check(t.Context())
		assert.NoError(t, err)
	}
}

func TestEveryFieldIsSetByItsName(t *testing.T) {
	for i, field := range Fields() {
		var in Input
		require.NoError(t, in.Set(strings.ToUpper(field.Name), "1"), field.Name)
		assert.False(t, reflect.ValueOf(in).Field(i).IsZero(), field.Name)
		assert.NotEmpty(t, field.Help, field.Name)
	}
}

func TestBadCellsNameTheirField(t *testing.T) {
	for cell, field := range map[string]string{
		"imposd=3kN": "imposd", "imposed=": "imposed", "imposed=3": "imposed", "snow=3kN;;4kN": "snow", "length=6m;7m": "length", "length": "length",
		"self-weight=perhaps": "self_weight", "gamma-g=0": "gamma_g", "gamma-q=x": "gamma_q", "code=bs": "code", "wind-height=up": "wind_height",
		"steel=S999": "steel", "depth=300mm": "section", "permanent": "load", "deflection-limit=20mm": "deflection_limit",
	} {
		_, err := typed(cell)
		var fault *diag.Error
		require.ErrorAs(t, err, &fault, cell)
		assert.Equal(t, field, fault.Field, cell)
	}
}

func TestXiWithoutItsExpressionIsNotIgnoredInSilence(t *testing.T) {
	for expression, warns := range map[string]bool{"6.10": true, "6.10ab": false} {
		m, err := typed("xi=0.925", "expression="+expression)
		require.NoError(t, err)
		c, err := m.Check(context.Background())
		require.NoError(t, err)
		assert.Equal(t, warns, strings.Contains(strings.Join(c.Warnings, " "), "ξ = 0.925"), expression)
	}
}
