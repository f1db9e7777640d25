package kriging

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/lapack/lapack64"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// The parameters form one vector: these six, then the logarithm of each variable's length,
// then each one's bend in standard deviations of its prior, and last any fitted directions.
const (
	logAmplitude = iota
	logSlope
	logCurvature
	logNugget
	outputCentre
	logOutputWidth
	firstLength
)

// priors holds the mean and the standard deviation of the first parameters. All are vague.
var priors = [firstLength][2]float64{
	logAmplitude:   {-1, 4},
	logSlope:       {-3, 3},
	logCurvature:   {-11, 4},
	logNugget:      {-20, 8},
	outputCentre:   {0, 1.5},
	logOutputWidth: {1, 1.2},
}

const (
	// The logarithms of the lengths scatter by lengthScatter around their mean, which keeps a few
	// points from switching a variable off. The mean scatters by meanLengthScatter around ln(2√variables).
	lengthScatter, meanLengthScatter = 1.0, 1.5
	// directionScatter is that of each part of a fitted direction. Each also bears a fixed cost, as in
	// Akaike's criterion, since more parameters always fit better.
	directionScatter, directionCost = 0.3, 1.0
	// directionUnit makes a step in a direction about as telling as one in any other parameter, which the search needs.
	directionUnit = 0.03
	// leastWidth bounds the warp of the output, which could otherwise gain without limit on values that are equal.
	leastWidth = 0.25
	// jitter is the least nugget, as a share of the prior variance. It keeps the factorisation sound.
	jitter = 1e-12
)

// data are the observations: standardised inputs by columns, and values over their scale.
type data struct {
	inputs []input
	t      [][]float64
	g      []float64
	scale  float64
}

// condition returns the process with the given parameters, or nil if its covariance cannot be factorised.
func (d *data) condition(k kernel, parameters []float64) *Process {
	n, variables := len(d.g), len(d.inputs)
	p := &Process{data: d, parameters: parameters, kappa: make([]float64, variables)}
	p.output = output{parameters[outputCentre], leastWidth + math.Exp(parameters[logOutputWidth])}
	p.covariance = covariance{kernel: k, weight: make([]float64, variables), amplitude: math.Exp(parameters[logAmplitude]), slope: math.Exp(parameters[logSlope])}
	p.directions = slices.Clone(parameters[firstLength+2*variables:])
	floats.Scale(directionUnit, p.directions)
	p.curvature = math.Exp(parameters[logCurvature])
	p.nugget = math.Exp(parameters[logNugget]) + jitter*(levelVariance+p.amplitude+p.slope*float64(variables))
	z, scratch := sample.Columns(variables, n), make([]float64, 2*n)
	for j, in := range d.inputs {
		mean, sd := in.bendPrior()
		p.weight[j], p.kappa[j] = math.Exp(-2*parameters[firstLength+j]), mean+sd*parameters[firstLength+variables+j]
		copy(scratch, d.t[j])
		bend(z[j], scratch[:n], p.kappa[j])
	}
	p.known = p.newPoints(z)

	matrix := blas64.Symmetric{Uplo: blas.Lower, N: n, Stride: n, Data: make([]float64, n*n)}
	for i := range n {
		p.row(matrix.Data[i*n:i*n+i], p.known, i, p.known, scratch)
		matrix.Data[i*n+i] = p.variance(p.known, i)
	}
	var ok bool
	if p.factor, ok = lapack64.Potrf(matrix); !ok {
		return nil
	}
	p.alpha = make([]float64, n)
	for i, g := range d.g {
		p.alpha[i] = p.output.warp(g)
		p.cost += math.Log(p.factor.Data[i*n+i]) - p.output.logSlope(g)
	}
	alpha := blas64.Vector{N: n, Inc: 1, Data: p.alpha}
	blas64.Trsv(blas.NoTrans, p.factor, alpha)
	p.cost += floats.Dot(p.alpha, p.alpha)/2 + priorCost(nil, parameters, variables)
	blas64.Trsv(blas.Trans, p.factor, alpha)
	if math.IsNaN(p.cost) || math.IsInf(p.cost, 0) {
		return nil
	}
	return p
}

// priorCost is minus the logarithm of the prior density. It adds its gradient to grad, unless that is nil.
func priorCost(grad, parameters []float64, variables int) (cost float64) {
	add := func(i int, mean, sd float64) {
		z := (parameters[i] - mean) / sd
		cost += z * z / 2
		if grad != nil {
			grad[i] += z / sd
		}
	}
	for i, prior := range priors {
		add(i, prior[0], prior[1])
	}
	for i := firstLength + 2*variables; i < len(parameters); i++ {
		add(i, 0, directionScatter/directionUnit)
		cost += directionCost
	}
	count := float64(variables)
	mean := floats.Sum(parameters[firstLength:][:variables]) / count
	z := (mean - math.Log(2*math.Sqrt(count))) / meanLengthScatter
	for j := range variables {
		add(firstLength+j, mean, lengthScatter)
		add(firstLength+variables+j, 0, 1)
		if grad != nil {
			grad[firstLength+j] += z / meanLengthScatter / count
		}
	}
	return cost + z*z/2
}

// gradient sets grad to the derivatives of the cost: half the trace of W ∂K, where W = K⁻¹ − ααᵀ.
func (p *Process) gradient(grad []float64) {
	n, variables := len(p.g), len(p.inputs)
	w := p.inverse()
	clear(grad)
	var trace float64
	size := p.kernel.termSize(variables)
	share := p.amplitude * float64(size) / float64(variables)
	value, slope, trend := make([]float64, n), make([]float64, n), make([]float64, n)
	byRidges := make([]float64, variables)
	for i := range n {
		row := w[i*n : (i+1)*n]
		vec.AddScaled(row, p.alpha, -p.alpha[i])
		trace += row[i]
		products(value, p.known, i, p.known)
		floats.MulTo(trend, row, value)
		grad[logSlope] += p.slope * floats.Sum(trend) / 2
		grad[logCurvature] += p.curvature * floats.Dot(trend, value) / 2
		vec.Affine(trend, trend, 2*p.curvature, 0)
		vec.AddScaled(trend, row, p.slope)
		for first := 0; first < variables; first += size {
			p.squaredDistances(slope, p.known, i, p.known, first)
			p.kernel.correlate(value, slope)
			grad[logAmplitude] += share * floats.Dot(row, value) / 2
			floats.Mul(slope, row)
			total := floats.Sum(slope)
			clear(byRidges)
			for m, along := range p.known.along {
				byAlong := 2 * share * (along[i]*total - floats.Dot(slope, along))
				for j, column := range p.known.z {
					grad[firstLength+(2+m)*variables+j] += byAlong * column[i] * directionUnit
					byRidges[j] += byAlong * p.directions[m*variables+j]
				}
			}
			for j := first; j < first+size; j++ {
				column := p.known.z[j]
				// The derivatives with respect to this point's coordinate, through the kernel and through the trend.
				byKernel := 2 * share * p.weight[j] * (column[i]*total - floats.Dot(slope, column))
				byTrend := floats.Dot(trend, column)
				_, sd := p.inputs[j].bendPrior()
				grad[firstLength+j] -= byKernel * column[i]
				grad[firstLength+variables+j] += (byKernel + byRidges[j] + byTrend) * bendSlope(column[i], p.t[j][i], p.kappa[j]) * sd
			}
		}
	}
	grad[logNugget] = trace / 2 * math.Exp(p.parameters[logNugget])
	grad[logAmplitude] += trace / 2 * jitter * p.amplitude
	grad[logSlope] += trace / 2 * jitter * p.slope * float64(variables)
	p.outputGradient(grad)
	priorCost(grad, p.parameters, variables)
}

// outputGradient differentiates the output's warp by central differences, since it costs next to nothing.
func (p *Process) outputGradient(grad []float64) {
	const step = 1e-5
	cost := func(centre, width float64) (sum float64) {
		o := output{centre, width}
		for i, g := range p.g {
			sum += p.alpha[i]*o.warp(g) - o.logSlope(g)
		}
		return sum
	}
	centre, width := p.output.centre, p.output.width
	grad[outputCentre] = (cost(centre+step, width) - cost(centre-step, width)) / (2 * step)
	wider := step * (width - leastWidth)
	grad[logOutputWidth] = (cost(centre, width+wider) - cost(centre, width-wider)) / (2 * step)
}

// inverse returns K⁻¹ in full, by rows. It is several times faster than gonum's Potri at these sizes.
func (p *Process) inverse() []float64 {
	n := len(p.g)
	lower, inverse := make([]float64, n*n), make([]float64, n*n)
	// Rows are padded with zeros to whole vectors.
	upTo := func(matrix []float64, row, last int) []float64 { return matrix[row*n:][:min(n, (last+16)&^15)] }
	for i := range n {
		lower[i*n+i] = 1
		for k, l := range p.factor.Data[i*n : i*n+i] {
			vec.AddScaled(upTo(lower, i, k), lower[k*n:], -l)
		}
		floats.Scale(1/p.factor.Data[i*n+i], upTo(lower, i, i))
	}
	for i := range n {
		for k := i; k < n; k++ {
			vec.AddScaled(upTo(inverse, i, i), lower[k*n:], lower[k*n+i])
		}
		for k := range i {
			inverse[k*n+i] = inverse[i*n+k]
		}
	}
	return inverse
}
