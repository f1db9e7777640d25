package surrogate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/internal/vec"
)

// candidates are points that might be evaluated next. They are a sample of the error that is to be reduced.
type candidates struct {
	points []prediction
	// covariance is that of the predictions' errors, each over its standard deviation.
	covariance [][]float64
}

const (
	// leastCandidates is enough to find a good point, and few enough for their covariance to be cheap.
	leastCandidates = 192
	// leastCorrelation is the least mean correlation that is credited to the errors along the failure
	// surface. Errors that a process takes to cancel out may share a cause that it does not know.
	leastCorrelation = 0.25
)

// uncertainty is the error of pf that is due to the processes.
type uncertainty struct {
	// cov is the error over pf, and rough the share of the margins' variance that is roughness.
	cov, rough float64
}

// assess returns the error of pf, and the points that cause it.
//
// To first order, an error of ε standard deviations at a point changes pf by ε φ(z) times the point's
// probability. So the variance of pf is (∫φ(z))² times the mean correlation between points drawn by φ(z).
func (l *learner) assess(p population) (uncertainty, candidates) {
	weights := make([]float64, len(p.points))
	var expected float64
	for i, point := range p.points {
		weights[i] = distuv.UnitNormal.Prob(point.z)
		expected += dist.Phi(-point.z)
	}
	total := floats.Sum(weights)
	// If every sign is certain, the least certain points serve to test that.
	if total < 1 {
		for i, point := range p.points {
			weights[i] = 1 / (1 + point.z*point.z)
		}
	}
	c := l.newCandidates(p.points, weights)
	var correlation, rough float64
	for a, row := range c.covariance {
		correlation += floats.Sum(row) / float64(len(row)*len(row))
		rough += c.points[a].rough / float64(len(row))
	}
	each, pf := p.probability/float64(len(p.points)), p.below(0)
	if pf == 0 {
		return uncertainty{math.Inf(1), rough}, c
	}
	sd := each * total * math.Sqrt(max(correlation, leastCorrelation*(1-rough)))
	return uncertainty{math.Hypot(sd, each*expected-pf) / pf, rough}, c
}

// newCandidates draws points in proportion to their weights, by systematic resampling.
func (l *learner) newCandidates(points []prediction, weights []float64) candidates {
	count := max(leastCandidates, 2*l.nextCount())
	cumulative := floats.CumSum(make([]float64, len(weights)), weights)
	c, offset := candidates{covariance: sample.Columns(count, count)}, l.random.Float64()
	members := make([][]int, len(l.modes))
	for a := range count {
		i, _ := slices.BinarySearch(cumulative, (float64(a)+offset)/float64(count)*cumulative[len(cumulative)-1])
		point := points[min(i, len(points)-1)]
		c.points, members[point.mode] = append(c.points, point), append(members[point.mode], a)
	}
	for k, m := range l.modes {
		var u [][]float64
		for _, a := range members[k] {
			u = append(u, c.points[a].u)
		}
		if len(u) == 0 {
			continue
		}
		for a, row := range m.process.Correlations(l.physical(u)) {
			for b, correlation := range row {
				c.covariance[members[k][a]][members[k][b]] = correlation
			}
		}
	}
	return c
}

// choose takes, count times, the candidate whose margin would explain the most of the others' variance,
// and conditions them on it. This is stepwise uncertainty reduction (Bect, Ginsbourger, Li, Picheny and
// Vazquez, 2012). It returns fewer points if the candidates hold no more that differ.
func (c candidates) choose(count int) (chosen [][]float64) {
	const explained = 1e-3 // added to a variance, so that rounding in a tiny one does not look like knowledge
	for len(chosen) < count {
		best, most := -1, -1.0
		for a, row := range c.covariance {
			gain := floats.Dot(row, row) / (max(0, row[a]) + explained)
			if gain > most && !slices.ContainsFunc(chosen, func(u []float64) bool { return slices.Equal(u, c.points[a].u) }) {
				best, most = a, gain
			}
		}
		if best < 0 {
			break
		}
		chosen = append(chosen, c.points[best].u)
		pivot := slices.Clone(c.covariance[best])
		for a, row := range c.covariance {
			vec.AddScaled(row, pivot, -pivot[a]/(max(0, pivot[best])+explained))
		}
	}
	return chosen
}
