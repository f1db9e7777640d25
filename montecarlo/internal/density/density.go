package density

import "github.com/steelrel/steelrel/internal/vec"

// Density is a density q that importance sampling can draw from.
type Density interface {
	// Draw fills the first count points of u, whose columns hold a block.
	Draw(u [][]float64, count int, stream *vec.Stream)
	// NewRatio returns a function, for one goroutine, that gives q/φ times the scale at the block of
	// points that u holds at the time. That is the reciprocal of their weight. The next call overwrites it.
	NewRatio(u [][]float64) func() []float64
	// Scale is the unit of the weights, which keeps their squares in range however small pf is.
	Scale() float64
	// Cost is that of one weight, in multiplications on the vector path.
	Cost() int
}
