package density

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// maxRotatedVariables bounds the work of finding principal axes, which grows as the cube.
const maxRotatedVariables = 300

// Rotation turns standard space, which leaves the normal density as it is. It brings a valley or a ridge of
// the failure region that runs across many variables onto one axis, where a sampling density can follow it.
// It is a product of Householder reflections, each given by its unit normal, so a few axes cost little.
type Rotation struct {
	mirrors [][]float64
	routine vec.Routine
}

// PrincipalRotation returns the rotation whose first axes are those along which the points scatter clearly more
// or less than standard normal ones, or nil if there are none. Each point is worth the given share of an independent one.
func PrincipalRotation(points []Point, independence float64) *Rotation {
	const perVariable = 4 // points, with fewer of which a covariance matrix is mostly noise
	n := len(points[0].U)
	if n < 2 || n > maxRotatedVariables || len(points) < perVariable*n {
		return nil
	}
	data := mat.NewDense(len(points), n, nil)
	for i, p := range points {
		data.SetRow(i, p.U)
	}
	var covariance mat.SymDense
	stat.CovarianceMatrix(&covariance, data, nil)
	var eigen mat.EigenSym
	if !eigen.Factorize(&covariance, true) {
		return nil
	}
	var axes mat.Dense
	eigen.VectorsTo(&axes)
	// Chance alone spreads the standard deviations this far from one (Marchenko and Pastur).
	const negligible = 0.1 // a change of scatter that is not worth an axis
	chance := negligible + math.Sqrt(float64(n)/(independence*float64(len(points))))
	r := new(Rotation)
	for k, variance := range eigen.Values(nil) {
		if math.Abs(math.Sqrt(max(0, variance))-1) > chance {
			r.addAxis(mat.Col(nil, k, &axes))
		}
	}
	if len(r.mirrors) == 0 {
		return nil
	}
	r.compile(n)
	return r
}

// addAxis takes a unit vector at right angles to the axes so far, and makes it the next.
func (r *Rotation) addAxis(axis []float64) {
	k, mirror := len(r.mirrors), r.rotate(axis)
	clear(mirror[:k])
	mirror[k] += math.Copysign(1, mirror[k])
	floats.Scale(1/Length(mirror), mirror)
	r.mirrors = append(r.mirrors, mirror)
}

// rotate returns the coordinates of u on the new axes.
func (r *Rotation) rotate(u []float64) []float64 {
	u = slices.Clone(u)
	for _, mirror := range r.mirrors {
		floats.AddScaled(u, -2*floats.Dot(mirror, u), mirror)
	}
	return u
}

// Rotate returns the points on the new axes. It takes a nil rotation for none.
func (r *Rotation) Rotate(points []Point) []Point {
	if r == nil {
		return points
	}
	points = slices.Clone(points)
	for i := range points {
		points[i].U = r.rotate(points[i].U)
	}
	return points
}

// Restore undoes rotate in place. It takes a nil rotation for none.
func (r *Rotation) Restore(u []float64) {
	if r != nil {
		for _, mirror := range slices.Backward(r.mirrors) {
			floats.AddScaled(u, -2*floats.Dot(mirror, u), mirror)
		}
	}
}

// compile builds the routine that undoes rotate on n strips, with one more for scratch.
func (r *Rotation) compile(n int) {
	var steps []vec.Instruction
	for k, mirror := range slices.Backward(r.mirrors) {
		steps = append(steps, vec.Instruction{Op: vec.Load, P: k}, vec.Instruction{Op: vec.ScaleShift, K: mirror[k]})
		for j := k + 1; j < n; j++ {
			steps = append(steps, vec.Instruction{Op: vec.AddTimes, P: j, K: mirror[j]})
		}
		steps = append(steps, vec.Instruction{Op: vec.Store, P: n})
		for j := k; j < n; j++ {
			steps = append(steps, vec.Instruction{Op: vec.Load, P: j}, vec.Instruction{Op: vec.AddTimes, P: n, K: -2 * mirror[j]}, vec.Instruction{Op: vec.Store, P: j})
		}
	}
	r.routine = vec.NewRoutine(steps)
}

// Cost is the cost of turning one point back, in the unit of a density's Cost. A nil rotation has none.
func (r *Rotation) Cost() (count int) {
	if r != nil {
		for k, mirror := range r.mirrors {
			count += 4 * (len(mirror) - k)
		}
	}
	return count
}

// NewRestorer returns a function, for one goroutine, that gives a block of points on the original axes.
// The next call overwrites them.
func (r *Rotation) NewRestorer() func(u [][]float64) [][]float64 {
	n := len(r.mirrors[0])
	columns, strips := sample.Columns(n+1, sample.Block), make([]*[vec.Strip]float64, n+1)
	return func(u [][]float64) [][]float64 {
		for j, column := range u {
			copy(columns[j], column)
		}
		for i := 0; i < sample.Block; i += vec.Strip {
			for j, column := range columns {
				strips[j] = (*[vec.Strip]float64)(column[i:])
			}
			r.routine.Run(strips)
		}
		return columns[:n]
	}
}
