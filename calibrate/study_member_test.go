package calibrate_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/member"
)

// A member that is designed with the study's γM, and assessed by itself, has the target's β.
func TestMemberStudyAgreesWithTheMembersOwnAssessment(t *testing.T) {
	cases := []struct {
		section, steel         string
		kind                   loads.Kind
		slenderness, loadRatio float64
	}{
		{"IPE 200", "S235", loads.SnowKind, 1, 0.5},
		{"IPE 200", "S235", loads.ImposedKind, 3, 0},
		{"IPE 200", "S235", loads.ImposedKind, 0.2, 1},
		{"HEA 300", "S355", loads.WindKind, 0.6, 0.1}, // class 3
	}
	if testing.Short() {
		cases = cases[:1]
	}
	for _, c := range cases {
		study := studyOf(t, c.section, c.steel)
		study.Member, study.Variable, study.Slendernesses, study.Samples = true, c.kind, []float64{c.slenderness}, 1
		calibration, err := study.Run(t.Context())
		require.NoError(t, err)
		gammaM, err := calibration.GammaM(t.Context(), calibrate.Target{}, loads.Factors{}, c.loadRatio)
		require.NoError(t, err)

		b := beam.Beam{Section: study.Section, Grade: study.Grade}
		b.Length, err = b.LengthFor(c.slenderness)
		require.NoError(t, err)
		check, err := b.Check()
		require.NoError(t, err)
		moment := check.MbRd / gammaM[0] / (1.35*(1-c.loadRatio) + 1.5*c.loadRatio)
		steel, err := study.Grade.MarshalText()
		require.NoError(t, err)
		a, err := member.Member{Section: c.section, Steel: string(steel), Length: b.Length, AnyDeflection: true, Actions: []member.Action{
			{Kind: loads.PermanentKind, Moment: (1 - c.loadRatio) * moment}, {Kind: c.kind, Moment: c.loadRatio * moment}}}.Assess(t.Context(), member.Method{})
		require.NoError(t, err)
		t.Logf("γM %.3f, β %.3f", gammaM[0], a.Beta)
		assert.InDelta(t, 3.8, a.Beta, 0.02, "%+v", c)
	}
}

func TestMemberStudyRefusesWhatItCannotDo(t *testing.T) {
	study := studyOf(t, "IPE 200", "S235")
	study.Variable = loads.SnowKind
	_, err := study.Run(t.Context())
	assert.ErrorContains(t, err, "needs Member")
	study.Member, study.Slendernesses = true, []float64{0, 1}
	_, err = study.Run(t.Context())
	assert.ErrorIs(t, err, diag.ErrUnsupported)
}
