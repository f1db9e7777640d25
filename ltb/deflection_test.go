package ltb

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/sections"
)

func TestDeflectionsFollowTheElasticLine(t *testing.T) {
	b := Beam{Properties: sections.Properties{Iy: 1e-4, Iz: 1e-5, It: 1e-7}, E: 2e11, Length: 4, Left: End{Support: Free}, Right: End{Support: BuiltIn},
		PointLoads: []PointLoad{{Position: 0, Force: 6e3}}, LineLoads: []LineLoad{{From: 1, To: 3}}}
	deflections, err := b.Deflections([]float64{0, 2, 4})
	require.NoError(t, err)
	// P x² (3 L − x)/6 E I, with x from the root.
	assert.InDeltaSlice(t, []float64{6.4e-3, 2e-3, 0}, deflections, 1e-12)
	_, err = b.Deflections([]float64{5})
	assert.ErrorContains(t, err, "position")
}
