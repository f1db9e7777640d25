package density

import (
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// Component is a normal density in standard space with independent coordinates.
type Component struct {
	Share    float64
	Mean, SD []float64
}

// UnitComponent returns the standard normal density moved to a mean.
func UnitComponent(mean []float64) Component {
	return Component{Share: 1, Mean: slices.Clone(mean), SD: slices.Repeat([]float64{1}, len(mean))}
}

// mixture is a density made of normal components.
type mixture struct {
	components []Component
	ratios     []logRatio
	logScale   float64
}

// NewMixture takes components whose shares are in proportion. It gives a wider twin to each that
// needs one, or to all if they are few: a density that is too narrow has rare and huge weights,
// which a sample is likely to miss. Weights are in units of exp(logScale).
func NewMixture(components []Component, logScale float64) Density {
	const (
		twinShare = 0.15 // raises the variance by 18 % at most, where the twin was not needed
		few       = 16   // components, up to which twice as many cost little beside drawing the points
		narrow    = 0.8  // near 1/√2, the standard deviation below which the weights' variance is infinite
		wider     = 0.7  // over √n: the twin's shell then lies one standard deviation of the radius further out
	)
	total := 0.0
	for _, c := range components {
		total += c.Share
	}
	m := &mixture{logScale: logScale}
	for _, c := range components {
		c.Share /= total
		if len(components) <= few || slices.Min(c.SD) < narrow {
			twin := Component{Share: twinShare * c.Share, Mean: c.Mean}
			for _, sd := range c.SD {
				twin.SD = append(twin.SD, max(1, sd)*(1+wider/math.Sqrt(float64(len(c.SD)))))
			}
			c.Share -= twin.Share
			m.components = append(m.components, twin)
		}
		m.components = append(m.components, c)
	}
	for _, c := range m.components {
		m.ratios = append(m.ratios, c.logRatio(logScale))
	}
	return m
}

func (m *mixture) Cost() int {
	const perExp = 16 // the cost of an exponential
	count := 0
	for _, r := range m.ratios {
		count += r.terms + perExp
	}
	return count
}

// Draw gives the components consecutive runs of points, in proportion to their shares (systematic sampling).
func (m *mixture) Draw(u [][]float64, count int, stream *vec.Stream) {
	var uniform [vec.DrawMultiple]float64
	stream.Uniform(uniform[:])
	for _, column := range u {
		stream.Normal(column)
	}
	from, cumulative := 0, 0.0
	for k, c := range m.components {
		cumulative += c.Share
		to := min(count, int(cumulative*float64(count)+uniform[0]))
		if k == len(m.components)-1 {
			to = count
		}
		for j := 0; j < len(u) && from < to; j++ {
			if c.SD[j] != 1 || c.Mean[j] != 0 {
				vec.Affine(u[j][from:to], u[j][from:to], c.SD[j], c.Mean[j])
			}
		}
		from = to
	}
}

func (m *mixture) Scale() float64 { return math.Exp(m.logScale) }

func (m *mixture) NewRatio(u [][]float64) func() []float64 {
	points, columns := newRatioColumns(u), sample.Columns(2, sample.Block)
	total, ratio := columns[0], columns[1]
	return func() []float64 {
		points.update()
		clear(total)
		for k, r := range m.ratios {
			points.exp(ratio, r)
			vec.AddScaled(total, ratio, m.components[k].Share)
		}
		return total
	}
}

// EvenShares spreads a fifth of the shares equally, since those of the lesser components are the least sure.
func EvenShares(components []Component) []Component {
	const even = 0.2
	total := 0.0
	for _, c := range components {
		total += c.Share
	}
	components = slices.Clone(components)
	for k := range components {
		components[k].Share = (1-even)*components[k].Share/total + even/float64(len(components))
	}
	return components
}
