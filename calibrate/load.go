package calibrate

import (
	"math"

	"github.com/steelrel/steelrel/dist"
)

// totalLoad is the distribution of G + θ Q when Gk + Qk = 1. It is not safe for concurrent use.
type totalLoad struct {
	// sums has G + θ Q at each node of θ, and weights those nodes' weights.
	sums    []sum
	weights []float64
	// known keeps the load's standard normal value at the multiples of loadStep that were needed.
	known map[int]float64
}

// sum is that of two independent loads.
type sum struct {
	// wide is the part with the larger standard deviation, whose tail is taken exactly.
	wide dist.Distribution
	// narrow holds the other part at its nodes.
	narrow, weights []float64
}

// loadStep is the step of the load's logarithm between which its standard normal value is interpolated.
const loadStep = 0.004

// newTotalLoad takes the loads for characteristic values of one, and Qk/(Gk + Qk).
func newTotalLoad(permanent, variable, theta dist.Distribution, ratio float64) *totalLoad {
	// For smooth distributions the rule converges exponentially, and this reach serves a pf down to 10⁻²⁵.
	step, reach := 0.125, 11.0
	if theta.SD() > 0 {
		// A double integral takes a coarser step, which serves where the smaller scatter lies on the nodes.
		if step = 0.5; variable.SD()/variable.Mean() < theta.SD()/theta.Mean() {
			variable, theta = theta, variable
		}
	}
	l := &totalLoad{known: map[int]float64{}}
	var thetas []float64
	thetas, l.weights = nodes(theta, step, reach)
	for _, factor := range thetas {
		wide, narrow := dist.Scale(permanent, 1-ratio), dist.Scale(variable, ratio*max(0, factor))
		if wide.SD() < narrow.SD() {
			wide, narrow = narrow, wide
		}
		values, weights := nodes(narrow, step, reach)
		l.sums = append(l.sums, sum{wide, values, weights})
	}
	return l
}

// nodes returns those of the trapezoidal rule in standard space.
func nodes(d dist.Distribution, step, reach float64) (values, weights []float64) {
	if d.SD() == 0 {
		return []float64{d.Mean()}, []float64{1}
	}
	for u := -reach; u <= reach; u += step {
		values, weights = append(values, d.FromNormal(u)), append(weights, step*math.Exp(-u*u/2)/math.Sqrt(2*math.Pi))
	}
	return values, weights
}

// exactSurvival returns the probability that the load exceeds exp(logarithm).
func (l *totalLoad) exactSurvival(logarithm float64) float64 {
	x, total := math.Exp(logarithm), 0.0
	for i, s := range l.sums {
		for k, part := range s.narrow {
			total += l.weights[i] * s.weights[k] * dist.Survival(s.wide, x-part)
		}
	}
	return min(total, 1)
}

func (l *totalLoad) toNormal(node int) float64 {
	u, ok := l.known[node]
	if !ok {
		u = -dist.InversePhi(l.exactSurvival(float64(node) * loadStep))
		l.known[node] = u
	}
	return u
}

// survival is exactSurvival, interpolated where the load changes gently.
func (l *totalLoad) survival(logarithm float64) float64 {
	const steepest = 0.25
	place := logarithm / loadStep
	node := math.Floor(place)
	below, above := l.toNormal(int(node)), l.toNormal(int(node)+1)
	switch {
	case below == above:
		return dist.Phi(-below)
	case math.Abs(above-below) <= steepest:
		return dist.Phi(-below - (place-node)*(above-below))
	}
	return l.exactSurvival(logarithm)
}
