package calibrate

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/samplemv"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/reliability"
)

const (
	// replicates is the number of independent scramblings. Their spread is the sampling error.
	replicates = 16
	// centreCount is the number of normal densities in the sampling mixture.
	centreCount = 8
	// batch is the number of points that gives each centre of each replicate one block.
	batch = replicates * centreCount * sample.Block

	// binWidth is the step of ln R between bins. It biases pf by (binWidth·d ln pf/d ln R)²/12, which is under 0.1 %.
	binWidth = 0.001
	// binReach bounds |ln(R/Rk)|. Any load breaks a weaker beam, and no load a stronger one.
	binReach = 7
)

// normalPoints holds scrambled Halton points in standard space: one matrix a replicate, one row a variable.
type normalPoints [replicates]*mat.Dense

func newNormalPoints(variables, batches int, seed uint64) normalPoints {
	var points normalPoints
	for r := range points {
		rows := mat.NewDense(batches*batch/replicates, variables, nil)
		samplemv.Halton{Kind: samplemv.Owen, Q: distmv.NewUnitUniform(variables, nil), Src: rand.NewPCG(seed, uint64(r))}.Sample(rows)
		rows.Apply(func(_, _ int, p float64) float64 { return dist.InversePhi(min(max(p, 0x1p-53), 1-0x1p-53)) }, rows)
		points[r] = mat.DenseCopyOf(rows.T())
	}
	return points
}

// capacity is the distribution of a resistance R over its characteristic value Rk, as one weighted
// histogram a replicate. Bin k lies at ln(R/Rk) = (first + k)·binWidth.
type capacity struct {
	first int
	bins  [][replicates]float64
}

// sampleCapacity samples a model whose margin is the resistance itself. Plain sampling would seldom
// see the weak beams that decide a small pf, so most points are drawn around those, and weighted.
func sampleCapacity(model reliability.Model, characteristic float64, points normalPoints) (capacity, error) {
	sampler, err := newWeakSampler(model)
	if err != nil {
		return capacity{}, err
	}
	const middle = int(binReach / binWidth)
	bins := make([][replicates]float64, 2*middle+2)
	var totals [replicates]float64
	for r, rows := range points {
		_, count := rows.Dims()
		for from := 0; from < count; from += sample.Block {
			if err := sampler.draw(rows, from, from*centreCount/count); err != nil {
				return capacity{}, err
			}
			for i, resistance := range sampler.resistances {
				// Sharing a point between its two bins keeps the mean of ln R exact.
				place := min(max(math.Log(max(resistance, 0)/characteristic), -binReach), binReach)/binWidth + float64(middle)
				k, weight := int(place), sampler.weights[i]
				bins[k][r] += weight * (float64(k+1) - place)
				bins[k+1][r] += weight * (place - float64(k))
				totals[r] += weight
			}
		}
	}
	return trimmed(capacity{-middle, bins}, totals), nil
}

// trimmed drops the empty bins at both ends, and scales each replicate to sum to one.
func trimmed(c capacity, totals [replicates]float64) capacity {
	var empty [replicates]float64
	for c.bins[0] == empty {
		c.first, c.bins = c.first+1, c.bins[1:]
	}
	for c.bins[len(c.bins)-1] == empty {
		c.bins = c.bins[:len(c.bins)-1]
	}
	c.bins = slices.Clone(c.bins)
	for k := range c.bins {
		floats.Div(c.bins[k][:], totals[:])
	}
	return c
}

// weakSampler draws blocks from an equal mixture of unit normal densities around its centres.
type weakSampler struct {
	model    reliability.Model
	centres  [][]float64
	mapper   *sample.Mapper
	evaluate reliability.ColumnFunc

	u, x                        [][]float64
	resistances, weights, terms []float64
}

func newWeakSampler(model reliability.Model) (*weakSampler, error) {
	space, err := model.Space()
	if err != nil {
		return nil, err
	}
	var variables []sample.Variable
	for _, v := range model.Variables {
		variables = append(variables, sample.Variable{Name: v.Name, Dist: v.Dist})
	}
	transform, err := sample.NewTransform(variables, space.CorrelationFactor())
	if err != nil {
		return nil, err
	}
	x, scratch := make([]float64, len(variables)), sample.Columns(3, sample.Block)
	centres := weakCentres(len(variables), func(u []float64) float64 {
		space.FromNormal(x, u)
		return model.LimitState.Margin(x)
	})
	return &weakSampler{model, centres, transform.NewMapper(), onColumns(model),
		sample.Columns(len(variables), sample.Block), sample.Columns(len(variables), sample.Block), scratch[0], scratch[1], scratch[2]}, nil
}

func onColumns(model reliability.Model) reliability.ColumnFunc {
	if columns, ok := model.LimitState.(reliability.ColumnLimitState); ok {
		return columns.NewColumnFunc()
	}
	point := make([]float64, len(model.Variables))
	return func(margins []float64, x [][]float64) {
		for i := range margins {
			for j := range point {
				point[j] = x[j][i]
			}
			margins[i] = model.LimitState.Margin(point)
		}
	}
}

// weakCentres returns the weakest points at four distances from the origin. It descends from either
// side of the origin, because a bow weakens a beam whichever way it points. The centres at the origin
// itself bound every weight by 4, and a poor centre costs precision but brings no bias.
func weakCentres(variables int, resistance func(u []float64) float64) [][]float64 {
	const steps, nudge = 6, 0.01
	var centres [][]float64
	for _, side := range []float64{-nudge, nudge} {
		centres = append(centres, make([]float64, variables))
		u := slices.Repeat([]float64{side}, variables)
		for _, distance := range []float64{1.5, 3, 4.5} {
			for range steps {
				slope := fd.Gradient(nil, resistance, u, &fd.Settings{Step: nudge / 100})
				if length := floats.Norm(slope, 2); length > 0 && numeric.Finite(length) {
					floats.AddScaled(u, -distance/length, slope)
					floats.Scale(distance/floats.Norm(u, 2), u)
				}
			}
			centres = append(centres, slices.Clone(u))
		}
	}
	return centres
}

// draw sets the resistances and weights of one block of points, moved to a centre.
func (s *weakSampler) draw(points *mat.Dense, from, centre int) error {
	for j, u := range s.u {
		vec.Affine(u, points.RawRowView(j)[from:from+sample.Block], 1, s.centres[centre][j])
	}
	if err := s.mapper.FromNormal(s.x, s.u); err != nil {
		return err
	}
	s.evaluate(s.resistances, s.x)
	if i := slices.IndexFunc(s.resistances, math.IsNaN); i >= 0 {
		fault := &reliability.PointError{Variables: s.model.Variables, Cause: "is not a number"}
		for _, x := range s.x {
			fault.X = append(fault.X, x[i])
		}
		return fault
	}
	// The mixture's density over the standard one is the mean of exp(c·u − c·c/2) over its centres c.
	clear(s.weights)
	for _, c := range s.centres {
		vec.Affine(s.terms, s.u[0], c[0], -floats.Dot(c, c)/2)
		for j := 1; j < len(c); j++ {
			vec.AddScaled(s.terms, s.u[j], c[j])
		}
		vec.Exp(s.terms, s.terms)
		floats.Add(s.weights, s.terms)
	}
	for i, sum := range s.weights {
		s.weights[i] = centreCount / sum
	}
	return nil
}

// failure returns each replicate's pf when the load is scaled so that Rk is the overall factor times Gk + Qk.
func (c capacity) failure(load *totalLoad, overall float64) (pf [replicates]float64) {
	shift := math.Log(overall)
	for k := range c.bins {
		exceeded := load.survival(float64(c.first+k)*binWidth + shift)
		if exceeded == 0 {
			break
		}
		floats.AddScaled(pf[:], exceeded, c.bins[k][:])
	}
	return pf
}
