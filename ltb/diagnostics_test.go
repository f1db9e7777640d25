package ltb

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/sections"
)

func TestResultsWarnOfARestraintThatHoldsNothing(t *testing.T) {
	section, err := sections.Lookup("IPE 200")
	require.NoError(t, err)
	b := Beam{Section: section, Length: 6, EndMoments: [2]float64{1e3, 1e3}, Restraints: []Restraint{{Position: 3}}}
	buckling, err := b.Buckle()
	require.NoError(t, err)
	resistance, err := b.Resistance(nil, 235e6)
	require.NoError(t, err)
	require.Len(t, buckling.Diagnostics, 1)
	assert.Equal(t, "restraint-empty", buckling.Diagnostics[0].Code)
	assert.Equal(t, buckling.Diagnostics, resistance.Diagnostics)
}
