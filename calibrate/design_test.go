package calibrate_test

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/calibrate"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

// headlineDesign is the IPE 200 whose utilisation is 0.983 and whose pf is 8.41e-6, β = 4.30.
func headlineDesign(t *testing.T, families ...string) calibrate.Design {
	t.Helper()
	catalogue, err := sections.Catalogue(families...)
	require.NoError(t, err)
	slices.Reverse(catalogue)
	return calibrate.Design{Sections: catalogue, Solver: reliability.FORM{}, Beam: beam.Beam{
		Grade: studyOf(t, "IPE 200", "S235").Grade, Length: 3.02, Permanent: beam.Load{Moment: 12e3}, Variable: beam.Load{Moment: 12e3}}}
}

func TestDesignFollowsTheTarget(t *testing.T) {
	design := headlineDesign(t, "IPE")
	for beta, want := range map[float64]string{2: "IPE 180", 3.8: "IPE 200", 4.7: "IPE 220"} {
		design.Target.Beta = beta
		choice, err := design.Run(t.Context())
		require.NoError(t, err)
		assert.Equal(t, "IPE 200", choice.ByCode.Section.Name)
		assert.InDelta(t, 0.983, choice.ByCode.Check.Utilisation, 0.001)
		assert.InDelta(t, 22.4, choice.ByCode.Mass, 0.05)
		assert.InDelta(t, 4.3, choice.ByCode.Beta, 0.1)
		assert.Equal(t, want, choice.ByReliability.Section.Name)
		assert.Empty(t, choice.Skipped)
	}
}

func TestDesignDoesNotTrustAnUndecidedSample(t *testing.T) {
	design := headlineDesign(t, "IPE")
	design.Solver = montecarlo.Crude{Samples: 10_000}
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	assert.Nil(t, choice.ByReliability)
	assert.Equal(t, "IPE 200", choice.Skipped[0].Section.Name)
	assert.Contains(t, choice.Skipped[0].Reason, "straddles the target")
}

func TestDesignByReliabilityRespectsShear(t *testing.T) {
	design := headlineDesign(t, "IPE")
	design.Beam.Length, design.Beam.Variable = 1, beam.Load{}
	design.Beam.Permanent = beam.Load{PointLoads: []ltb.PointLoad{{Position: 0.01, Force: 250e3}}}
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	// VEd = 334 kN, and Av fy/√3 is 300 kN for the IPE 270 and 348 kN for the IPE 300.
	assert.Equal(t, "IPE 300", choice.ByReliability.Section.Name)
}

func TestDesignSkipsASectionButNotASharedFault(t *testing.T) {
	design := headlineDesign(t, "IPE")
	slender := sections.Section{Name: "thin", H: 0.5, B: 0.1, Tw: 0.002, Tf: 0.003, Welded: true}
	design.Sections = append(design.Sections, slender)
	choice, err := design.Run(t.Context())
	require.NoError(t, err)
	require.Len(t, choice.Skipped, 1)
	assert.Contains(t, choice.Skipped[0].Reason, "class 4")

	design.Beam.Permanent.Moment = 1e8
	choice, err = design.Run(t.Context())
	require.NoError(t, err)
	assert.Nil(t, choice.ByCode)
	assert.Nil(t, choice.ByReliability)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = design.Run(cancelled)
	assert.ErrorIs(t, err, context.Canceled)

	design.Beam.Length = -3
	_, err = design.Run(t.Context())
	assert.ErrorContains(t, err, "-3")
	design.Sections = nil
	_, err = design.Run(t.Context())
	assert.ErrorContains(t, err, "sections to choose from")
}
