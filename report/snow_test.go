package report

import (
	"encoding/json"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/problem"
)

func TestSnowReportHoldsTheWholeRecord(t *testing.T) {
	r, err := NewSnow("hill.csv", problem.Series{
		Values: []float64{79, 77, 74, 48, 57, 149, 46, 97, 63, 62, 0}, Warnings: []string{"a doubt"},
		LeftOut: []problem.Winter{{Year: 1990, Maximum: math.NaN()}},
	}, SnowOptions{})
	require.NoError(t, err)
	assert.Contains(t, r.Text(), "The record cannot tell the Gumbel, the GEV and the lognormal apart.")
	assert.Len(t, r.Figure().Series, 6)

	written, err := json.Marshal(r.JSON())
	require.NoError(t, err)
	assert.Contains(t, string(written), `"left_out":[{"year":1990,"maximum":null,"coverage":0}]`)
	var read SnowJSON
	require.NoError(t, json.Unmarshal(written, &read))
	again, err := json.Marshal(read)
	require.NoError(t, err)
	assert.Equal(t, string(written), string(again))
	assert.Equal(t, []int{11, 1, 3}, []int{read.Count, read.Zeros, len(read.Diagnostics)})
}

func TestZeroSnowReportIsEmpty(t *testing.T) {
	assert.Empty(t, Snow{}.Text())
	assert.Zero(t, Snow{}.JSON())
}
