package kriging

import (
	"math"

	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// Process is a Gaussian process that has been fitted to points. It is safe for concurrent use.
// Its means and standard deviations are on the warped scale, which has the function's sign.
type Process struct {
	*data
	covariance
	parameters []float64
	kappa      []float64
	output     output
	known      points
	// factor is the Cholesky factor of the known points' covariance K, and alpha is K⁻¹ times their values.
	factor blas64.Triangular
	alpha  []float64
	// cost is minus the logarithm of the posterior density of the parameters.
	cost float64
}

// Warp takes a value of the function to the warped scale.
func (p *Process) Warp(g float64) float64 { return p.output.warp(g / p.scale) }

// Unwarp undoes Warp.
func (p *Process) Unwarp(y float64) float64 { return p.output.unwarp(y) * p.scale }

// Roughness is the variance of the part of the function that no neighbouring point predicts.
func (p *Process) Roughness() float64 { return p.nugget }

// Predictor predicts at up to a fixed number of points at once. Each goroutine needs its own.
type Predictor struct {
	*Process
	z [][]float64
	// solved has a row for each known point: L⁻¹ times the covariances with the new points.
	solved       [][]float64
	row, scratch []float64
}

// NewPredictor returns a predictor for up to size points.
func (p *Process) NewPredictor(size int) *Predictor {
	longest := max(size, len(p.g))
	return &Predictor{Process: p, z: sample.Columns(len(p.inputs), size), row: make([]float64, longest), scratch: make([]float64, 2*longest)}
}

func (p *Predictor) warpInputs(x [][]float64, count int) points {
	for j, in := range p.inputs {
		p.z[j] = p.z[j][:count]
		in.standardise(p.row[:count], x[in.index])
		bend(p.z[j], p.row[:count], p.kappa[j])
	}
	return p.newPoints(p.z)
}

// Mean sets mean to the predictions at the first points of x, which is by columns.
func (p *Predictor) Mean(mean []float64, x [][]float64) {
	at := p.warpInputs(x, len(mean))
	if len(mean) == 1 { // the vectors then run along the known points
		row := p.row[:len(p.g)]
		p.covariance.row(row, at, 0, p.known, p.scratch)
		mean[0] = floats.Dot(row, p.alpha)
		return
	}
	row := p.row[:len(mean)]
	clear(mean)
	for i, alpha := range p.alpha {
		p.covariance.row(row, p.known, i, at, p.scratch)
		vec.AddScaled(mean, row, alpha)
	}
}

// Predict is Mean with the standard deviations, which take far longer.
func (p *Predictor) Predict(mean, sd []float64, x [][]float64) {
	p.predict(mean, sd, p.warpInputs(x, len(mean)))
}

func (p *Predictor) predict(mean, sd []float64, at points) {
	n := len(p.g)
	if p.solved == nil {
		p.solved = sample.Columns(n, cap(p.z[0]))
	}
	clear(mean)
	clear(sd)
	for i := range n {
		row := p.solved[i][:at.len()]
		p.covariance.row(row, p.known, i, at, p.scratch)
		vec.AddScaled(mean, row, p.alpha[i])
		for k, l := range p.factor.Data[i*n : i*n+i] {
			vec.AddScaled(row, p.solved[k], -l)
		}
		vec.Affine(row, row, 1/p.factor.Data[i*n+i], 0)
		for c, v := range row {
			sd[c] += v * v
		}
	}
	for c, explained := range sd {
		sd[c] = math.Sqrt(max(p.variance(at, c)-explained, p.nugget))
	}
}

// Correlations returns the correlations between the errors of the predictions at the points x.
func (p *Process) Correlations(x [][]float64) [][]float64 {
	count := len(x[0])
	predictor, sd, rows := p.NewPredictor(count), make([]float64, count), sample.Columns(count, count)
	at := predictor.warpInputs(x, count)
	predictor.predict(make([]float64, count), sd, at)
	for a, row := range rows {
		p.row(row[:a], at, a, at, predictor.scratch)
		for _, solved := range predictor.solved {
			vec.AddScaled(row[:a], solved, -solved[a])
		}
		for b := range a {
			row[b] = max(-1, min(1, row[b]/(sd[a]*sd[b])))
			rows[b][a] = row[b]
		}
		row[a] = 1
	}
	return rows
}
