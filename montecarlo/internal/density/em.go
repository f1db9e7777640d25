package density

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// trainingSet holds the weighted failed points to which a mixture is fitted.
// Its columns are padded to whole blocks with points of no weight.
type trainingSet struct {
	points  []Point
	columns *ratioColumns
	weights []float64 // sum to one
	// independence is the worth of a point as a share of an independent one.
	independence float64
	logScale     float64
	// density is q/φ of the mixture at each point. ratio is that of one component, and responsibility the
	// part of each point's weight that the component explains.
	density, ratio, responsibility, scratch []float64
}

func newTrainingSet(points []Point, independence, logScale float64) *trainingSet {
	n, size := len(points[0].U), (len(points)+sample.Block-1)/sample.Block*sample.Block
	columns := sample.Columns(n+5, size)
	c := &trainingSet{points: points, independence: independence, logScale: logScale, columns: newRatioColumns(columns[:n])}
	c.weights, c.density, c.ratio, c.responsibility, c.scratch = columns[n], columns[n+1], columns[n+2], columns[n+3], columns[n+4]
	for j, column := range columns[:n] {
		for i := range column {
			column[i] = points[i%len(points)].U[j]
		}
	}
	c.columns.update()
	for i, p := range points {
		c.weights[i] = p.Weight
	}
	floats.Scale(1/floats.Sum(c.weights), c.weights)
	return c
}

// size is the number of independent points that the training set is worth.
func (c *trainingSet) size() float64 { return c.independence / floats.Dot(c.weights, c.weights) }

// evaluate sets ratio to the component's q/φ.
func (c *trainingSet) evaluate(q Component) {
	c.columns.exp(c.ratio, q.logRatio(c.logScale))
}

func (c *trainingSet) setDensity(components []Component) {
	clear(c.density)
	for _, q := range components {
		c.evaluate(q)
		vec.AddScaled(c.density, c.ratio, q.Share)
	}
}

// stepEM takes one step of expectation–maximisation. A component that explains no point keeps its
// place and a token share, since the training set may have missed its region.
func (c *trainingSet) stepEM(components []Component) {
	const tokenShare = 1e-6
	c.setDensity(components)
	for k, q := range components {
		c.evaluate(q)
		for i, w := range c.weights {
			c.responsibility[i] = w * q.Share * c.ratio[i] / c.density[i]
		}
		components[k], _ = c.refit(q)
		components[k].Share = max(tokenShare, components[k].Share)
	}
}

// enoughForScatter is the number of points from which a component's standard deviations are fitted.
// One of a hundred regions has fewer, and a narrow fit to those would leave its tail unexplained.
const enoughForScatter = 150

// refit moves a component towards the moments of the points weighted by responsibility, as far as they are
// evidence for a move. It also returns the number of parameters that it has in effect fitted.
func (c *trainingSet) refit(q Component) (fitted Component, parameters float64) {
	const (
		fewest     = 4    // effective points, below which a mean is noise
		negligible = 1e-3 // of a typical responsibility: skipping such points saves most of the work
		narrowest  = 1e-4 // keeps a component from collapsing onto a repeated point
	)
	total, squares := floats.Sum(c.responsibility), floats.Dot(c.responsibility, c.responsibility)
	fitted = Component{Share: total, Mean: slices.Clone(q.Mean), SD: slices.Clone(q.SD)}
	size := c.independence * total * total / squares
	if !(size >= fewest) {
		return fitted, 0
	}
	shift, stretch := c.moments(q, negligible*squares/total)
	for j, second := range stretch {
		stretch[j] = math.Log(max(narrowest, (second-shift[j]*shift[j])*size/(size-1))) + 1/size
	}
	if size < enoughForScatter {
		clear(stretch)
	}
	// The variance of a mean is 1/size. That of a log variance is 2/(size − 1), and more for skewed points.
	parameters = shrink(shift, 1/size) + shrink(stretch, 3/(size-1))
	for j := range shift {
		fitted.Mean[j] += q.SD[j] * shift[j]
		if stretch[j] != 0 {
			fitted.SD[j] = max(narrowest, q.SD[j]*math.Exp(stretch[j]/2))
		}
	}
	return fitted, parameters
}

// moments returns the first two moments of the points whose responsibility exceeds least, standardised by q.
func (c *trainingSet) moments(q Component, least float64) (first, second []float64) {
	first, second = make([]float64, len(q.Mean)), make([]float64, len(q.Mean))
	total := 0.0
	for i, p := range c.points {
		if portion := c.responsibility[i]; portion > least {
			total += portion
			for j, u := range p.U {
				offset := u - q.Mean[j]
				first[j] += portion * offset
				second[j] += portion * offset * offset
			}
		}
	}
	for j, sd := range q.SD {
		first[j] /= total * sd
		second[j] /= total * sd * sd
	}
	return first, second
}

// shrink removes noise of the given variance from estimated changes, and returns the number of
// parameters that remain in effect. In many variables that noise would otherwise multiply the variance
// of the weights by exp(n·noise). Changes that stand out are kept. The rest are drawn towards their
// common mean (James and Stein), and that mean is dropped unless it stands out too.
func shrink(changes []float64, noise float64) (parameters float64) {
	const significant = 3.5 // standard errors, which chance exceeds for one coordinate in two thousand
	bound := significant * math.Sqrt(noise)
	var count, sum, squares float64
	for _, d := range changes {
		if math.Abs(d) <= bound {
			count, sum, squares = count+1, sum+d, squares+d*d
		}
	}
	common, kept := 0.0, 0.0
	if math.Abs(sum) > bound*math.Sqrt(count) {
		common = sum / count
		parameters++
	}
	if scatter := squares - count*common*common; scatter > noise*(count+3*math.Sqrt(2*count)) {
		kept = 1 - count*noise/scatter
	}
	for j, d := range changes {
		if math.Abs(d) <= bound {
			changes[j] = common + kept*(d-common)
		}
	}
	return parameters + kept*count + float64(len(changes)) - count
}
