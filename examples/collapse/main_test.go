package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Nominal imperfections are worse than average ones, so the analysis should lie near the lower fractile of the tests.
func TestTheAnalysisLiesInTheLowerHalfOfTheTests(t *testing.T) {
	for _, k := range kinds {
		lines, err := k.curves(t.Context(), []float64{0.4, 0.8, 1.2, 1.6})
		require.NoError(t, err)
		for i, chi := range lines[0].Y {
			assert.Less(t, chi, lines[2].Y[i], k.title)
			assert.Greater(t, chi, 0.97*lines[3].Y[i], k.title)
		}
	}
}
