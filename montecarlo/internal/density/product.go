package density

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// A coordinate of a product density is uniform within each of these cells, which span ±cellReach.
// A cell is a sixteenth of a standard deviation, and Φ(−16) is far below any pf of interest.
const (
	cells     = 512
	cellReach = 16.0
	cellWidth = 2 * cellReach / cells

	// maxProductVariables bounds the tables, of 10 kB a variable.
	maxProductVariables = 1000
)

// product is a density whose coordinates are independent, each with a histogram of its own. It suits
// what no mixture of normal densities can cover: a sum of skewed variables, a corner of many, or any
// k of n members failing.
type product struct {
	shapes   []*shape
	logScale float64
}

// shape is the density of one coordinate.
type shape struct {
	cumulative [cells + 1]float64
	// logs is the logarithm of the density in each cell, times √(2π).
	logs [cells]float64
	// guide holds the cell at each of as many evenly spaced cumulative probabilities.
	guide [2 * cells]uint16
}

// histogram holds a share for each cell.
type histogram [cells]float64

var normalHistogram = func() (h histogram) {
	for k := range cells / 2 {
		edge := float64(k)*cellWidth - cellReach
		h[k] = dist.Phi(edge+cellWidth) - dist.Phi(edge)
		h[cells-1-k] = h[k]
	}
	return h
}()

func cellOf(u float64) int { return int(max(0, min(cells-1, (u+cellReach)*(1/cellWidth)))) }

// NewProduct fits weighted failed points, each worth the given share of an independent one.
// It returns nil for too many variables, or if they come near the end of the cells, beyond which it draws nothing.
func NewProduct(points []Point, independence, logScale float64) Density {
	const tail = 4 // standard deviations of room beyond the furthest point
	n := len(points[0].U)
	if n > maxProductVariables {
		return nil
	}
	var total, squares float64
	for _, p := range points {
		total, squares = total+p.Weight, squares+p.Weight*p.Weight
	}
	seen, pooled := make([]histogram, n), new(histogram)
	for _, p := range points {
		count := p.Weight * independence * total / squares
		for j, u := range p.U {
			if math.Abs(u) > cellReach-tail {
				return nil
			}
			seen[j][cellOf(u)] += count
			pooled[cellOf(u)] += count
		}
	}
	// Variables that play the same part share one fit, which has far less noise than their own.
	common, _ := pooled.refine(&normalHistogram)
	p := &product{logScale: logScale}
	for j := range seen {
		fitted, changes := seen[j].refine(common)
		if own, fewer := seen[j].refine(&normalHistogram); fewer < changes {
			fitted = own
		}
		p.shapes = append(p.shapes, newShape(fitted))
	}
	return p
}

// refine halves the range again and again, and divides each part's share between its halves as the
// prior does, unless the counts in h are clear evidence against that. It returns how often they were.
func (h *histogram) refine(prior *histogram) (fitted *histogram, changes int) {
	const significant = 9 // twice the log of a likelihood ratio, as at three standard errors
	fitted = new(histogram)
	var divide func(from, to int, share float64)
	divide = func(from, to int, share float64) {
		if to-from == 1 {
			fitted[from] = share
			return
		}
		middle := (from + to) / 2
		low, high := floats.Sum(prior[from:middle]), floats.Sum(prior[middle:to])
		low, high = low/(low+high), high/(low+high)
		below, above := floats.Sum(h[from:middle]), floats.Sum(h[middle:to])
		if count := below + above; 2*(deviance(below, count*low)+deviance(above, count*high)) > significant {
			// The prior counts as one more point, so that no half is left empty.
			low, high = (below+low)/(count+1), (above+high)/(count+1)
			changes++
		}
		divide(from, middle, share*low)
		divide(middle, to, share*high)
	}
	divide(0, cells, 1)
	return fitted, changes
}

// deviance is one cell's term of the log-likelihood ratio (the G-test).
func deviance(seen, expected float64) float64 {
	if seen == 0 {
		return 0
	}
	return seen * math.Log(seen/expected)
}

func newShape(h *histogram) *shape {
	// A little of the true density bounds the weight that any one coordinate can add (a defensive mixture).
	const defence = 1e-3
	s := new(shape)
	for k, share := range h {
		share = (1-defence)*share + defence*normalHistogram[k]
		s.cumulative[k+1] = s.cumulative[k] + share
		s.logs[k] = math.Log(share / cellWidth * math.Sqrt2 * math.SqrtPi)
	}
	k := 0
	for i := range s.guide {
		for s.cumulative[k+1] <= s.cumulative[cells]*float64(i)/float64(len(s.guide)) {
			k++
		}
		s.guide[i] = uint16(k)
	}
	return s
}

func (p *product) Draw(u [][]float64, count int, stream *vec.Stream) {
	for j, column := range u {
		s := p.shapes[j]
		stream.Uniform(column)
		for i, v := range column[:count] {
			k := int(s.guide[int(v*float64(len(s.guide)))])
			for v *= s.cumulative[cells]; s.cumulative[k+1] < v; {
				k++
			}
			column[i] = (float64(k)+(v-s.cumulative[k])/(s.cumulative[k+1]-s.cumulative[k]))*cellWidth - cellReach
		}
	}
}

func (p *product) NewRatio(u [][]float64) func() []float64 {
	columns := sample.Columns(2, sample.Block)
	logs, ratios := columns[0], columns[1]
	return func() []float64 {
		vec.Affine(logs, u[0], 0, p.logScale)
		for j, column := range u {
			s := p.shapes[j]
			for i, v := range column {
				logs[i] += s.logs[cellOf(v)] + v*v/2
			}
		}
		vec.Exp(ratios, logs)
		return ratios
	}
}

func (p *product) Scale() float64 { return math.Exp(p.logScale) }

func (p *product) Cost() int {
	const perLookUp = 60 // the cost of a table look-up, off the vector path
	return perLookUp * len(p.shapes)
}
