package beam

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/sections"
)

func TestParseLoad(t *testing.T) {
	load, err := Span{Length: 6}.ParseLoad(Height{Top, 0.05}, "20kN@1/3", "5kN/m@25%..right", "3kNm", "4kNm@right", "500kN:compression", "100kN:Tension")
	require.NoError(t, err)
	assert.Equal(t, Load{
		Level: Top, Moment: 3e3, EndMoments: [2]float64{0, 4e3}, Axial: 400e3,
		PointLoads: []ltb.PointLoad{{Position: 2, Force: 20e3, Height: 0.05}},
		LineLoads:  []ltb.LineLoad{{Intensity: 5e3, From: 1.5, To: 6, Height: 0.05}},
	}, load)

	for _, text := range []string{"", "20", "20kN@", "20kN@1/0", "-500kN:compression", "5kN/m:compression", "500kN:axial", "5kNm@mid"} {
		_, err := Span{Length: 6}.ParseLoad(Height{}, text)
		assert.ErrorIs(t, err, diag.ErrInvalid, text)
	}
}

func TestResolvePlacesLevelsOnAHollowSection(t *testing.T) {
	shape, err := sections.LookupShape("RHS 200x100x8")
	require.NoError(t, err)
	span := Span{Length: 6}
	brace, err := span.ParseRestraint("mid:bottom")
	require.NoError(t, err)
	span.Restraints = []Restraint{brace}
	load, err := span.ParseLoad(Height{Top, 0.05}, "20kN", "500kN:tension")
	require.NoError(t, err)

	b, err := span.Resolve(shape, load)
	require.NoError(t, err)
	assert.InDelta(t, 0.15, b.PointLoads[0].Height, 1e-12)
	assert.InDelta(t, -0.1, b.Restraints[0].Height, 1e-12)
	assert.Equal(t, -500e3, b.Axial)
	assert.Equal(t, 0.05, load.PointLoads[0].Height, "the load is left as it was")
}

func TestSectionInput(t *testing.T) {
	tube, err := SectionInput{Section: "RHS 200x100x8"}.Shape()
	require.NoError(t, err)
	assert.IsType(t, sections.Hollow{}, tube)
	plates, err := SectionInput{Depth: "1m", Width: "0.25m", Tw: "0.01m", Tf: "0.02m"}.Shape()
	require.NoError(t, err)
	assert.Equal(t, sections.Section{H: 1, B: 0.25, Tw: 0.01, Tf: 0.02, Welded: true}, plates)

	for field, in := range map[string]SectionInput{
		"welded": {Section: "RHS 200x100x8", Welded: true}, "section": {Section: "IPE 200", Depth: "1m"},
		"tf": {Depth: "1m", Width: "250mm", Tw: "10mm"}, "depth": {Depth: "1", Width: "250mm", Tw: "10mm", Tf: "20mm"},
	} {
		_, err := in.Shape()
		var bad *diag.Error
		require.ErrorAs(t, err, &bad, field)
		assert.Equal(t, field, bad.Field)
	}
}
