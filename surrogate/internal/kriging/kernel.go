package kriging

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/vec"
)

// kernel is a family of correlation functions.
type kernel int

const (
	gaussian kernel = iota // for analytic functions
	matern                 // of order 5/2, for functions with kinks or fine detail
	additive               // a sum of Gaussian kernels of one variable each (Durrande, Ginsbourger and Roustant, 2012)
	// ridged is Matérn's with a distance that also counts a few fitted directions, for functions that
	// vary along no axis (Rasmussen and Williams's factor analysis distance).
	ridged
	kernels
)

// ridges is the number of fitted directions.
const ridges = 3

// termSize is the number of variables in each term of the kernel.
func (k kernel) termSize(variables int) int {
	if k == additive {
		return 1
	}
	return variables
}

// correlate sets value to one term's correlation at the squared distances r2, which it replaces
// by the derivative with respect to them.
func (k kernel) correlate(value, r2 []float64) {
	if k == gaussian || k == additive {
		vec.Affine(r2, r2, -0.5, 0)
		vec.Exp(value, r2)
		vec.Affine(r2, value, -0.5, 0)
		return
	}
	for i, v := range r2 {
		r2[i] = -math.Sqrt(5 * math.Abs(v))
	}
	vec.Exp(value, r2)
	for i, e := range value {
		s := -r2[i]
		value[i], r2[i] = e*(1+s+s*s*(1.0/3)), -5.0/6*e*(1+s)
	}
}

// points are warped points, by columns.
type points struct {
	z [][]float64
	// along holds the coordinates in the fitted directions.
	along [][]float64
	// norm is each point's squared length, in units of the kernel's lengths.
	norm []float64
}

func (p points) len() int { return len(p.norm) }

// covariance is the prior covariance of the warped function.
type covariance struct {
	kernel kernel
	// weight is 1/length² for each variable.
	weight []float64
	// directions holds the fitted directions one after another, each over its length.
	directions []float64
	// These are the variances of the kernel, of each slope and each curvature of the trend, and of the nugget.
	amplitude, slope, curvature, nugget float64
}

// levelVariance is the prior variance of the constant, for values that are scaled to about one.
const levelVariance = 4

func (c *covariance) newPoints(z [][]float64) points {
	p := points{z: z, norm: make([]float64, len(z[0]))}
	for direction := range slices.Chunk(c.directions, len(z)) {
		along := make([]float64, p.len())
		for j, column := range z {
			vec.AddScaled(along, column, direction[j])
		}
		for i, v := range along {
			p.norm[i] += v * v
		}
		p.along = append(p.along, along)
	}
	for j, column := range z {
		for i, v := range column {
			p.norm[i] += c.weight[j] * v * v
		}
	}
	return p
}

// squaredDistances sets r2 to the distances from point i of a to the first points of b, within the
// term that starts at variable j.
func (c *covariance) squaredDistances(r2 []float64, a points, i int, b points, j int) {
	if c.kernel == additive {
		v, w := a.z[j][i], c.weight[j]
		vec.Cubic(r2, b.z[j], [4]float64{w * v * v, -2 * w * v, w, 0})
		return
	}
	vec.Affine(r2, b.norm, 1, a.norm[i])
	for j, column := range b.z {
		vec.AddScaled(r2, column, -2*c.weight[j]*a.z[j][i])
	}
	for m, column := range b.along {
		vec.AddScaled(r2, column, -2*a.along[m][i])
	}
}

// row sets dst to the covariance, without the nugget, between point i of a and the first points of b.
// scratch is twice as long as dst.
func (c *covariance) row(dst []float64, a points, i int, b points, scratch []float64) {
	r2, value := scratch[:len(dst)], scratch[len(dst):2*len(dst)]
	size := c.kernel.termSize(len(a.z))
	clear(dst)
	for j := 0; j < len(a.z); j += size {
		c.squaredDistances(r2, a, i, b, j)
		c.kernel.correlate(value, r2)
		vec.AddScaled(dst, value, c.amplitude*float64(size)/float64(len(a.z)))
	}
	products(value, a, i, b)
	vec.Cubic(value, value, [4]float64{levelVariance, c.slope, c.curvature, 0})
	vec.AddScaled(dst, value, 1)
}

// products sets dst to the scalar products of point i of a with the first points of b.
func products(dst []float64, a points, i int, b points) {
	clear(dst)
	for j, column := range b.z {
		vec.AddScaled(dst, column, a.z[j][i])
	}
}

// variance is the prior variance at point i, with the nugget.
func (c *covariance) variance(p points, i int) float64 {
	var square float64
	for _, column := range p.z {
		square += column[i] * column[i]
	}
	return levelVariance + c.amplitude + c.nugget + (c.slope+c.curvature*square)*square
}
