package cubic

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// The cubic 3x − x³ from 0 to 2 peaks at x = 1.
var nodes = [4]float64{0, 3, -2, -9}

func TestShapesReproduceACubic(t *testing.T) {
	value, slope, curvature := At(0.25, 2)
	assert.InDeltaSlice(t, []float64{1.375, 2.25, -3}, []float64{value.Of(&nodes), slope.Of(&nodes), curvature.Of(&nodes)}, 1e-14)
}

func TestPeak(t *testing.T) {
	for _, c := range []struct {
		nodes    [4]float64
		peak, at float64
	}{{nodes, 2, 0.5}, {[4]float64{0, 1, 2, 1}, 2, 1}, {[4]float64{0, 2, 0, -2}, 1, 0.5}, {[4]float64{}, 0, 0}} {
		peak, at := Peak(c.nodes, 2)
		assert.InDeltaSlice(t, []float64{c.peak, c.at}, []float64{peak, at}, 1e-14)
	}
}
