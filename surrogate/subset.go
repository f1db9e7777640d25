package surrogate

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// population is a sample of the region where failure is plausible.
type population struct {
	points []prediction
	// probability is that of the region.
	probability float64
	// reached is false if no such region was found. The points are then those that came nearest.
	reached bool
}

const (
	// Each level of subset simulation keeps one point in chainLength as the start of a chain.
	chains, chainLength = 384, 5
	// lastChainLength is longer, because the last level gives the error of pf.
	lastChainLength = 12
	// leastProbability is where the search for failure ends, at a β of 8.5.
	leastProbability = 1e-17
	// bestAcceptance is the share of moves that the step is adapted to accept.
	bestAcceptance = 0.44
)

// populate samples the region where failure is plausible by subset simulation (Au and Beck, 2001), with
// the adaptive conditional sampling of Papaioannou, Betz, Zwirglmaier and Straub (2015).
// montecarlo.Subset does not serve, since it keeps its samples to itself.
func (l *learner) populate(ctx context.Context) (population, error) {
	predict := l.newPredict()
	p := population{points: make([]prediction, chains*chainLength), probability: 1}
	for i := range p.points {
		p.points[i].u = l.move(make([]float64, len(l.model.Variables)), 1)
	}
	if err := predict(p.points); err != nil {
		return p, err
	}
	for step, last := 0.6, math.Inf(1); !p.reached; {
		slices.SortStableFunc(p.points, func(a, b prediction) int { return cmp.Compare(a.low, b.low) })
		threshold, inside, length := p.points[chains].low, chains, chainLength
		if p.reached = threshold < 0; p.reached {
			threshold, length = 0, lastChainLength
			inside, _ = slices.BinarySearchFunc(p.points, 0.0, func(a prediction, zero float64) int { return cmp.Compare(a.low, zero) })
		} else if threshold >= last || p.probability < leastProbability {
			break
		}
		p.probability *= float64(inside) / float64(len(p.points))
		current := make([]prediction, chains)
		for c, i := range l.random.Perm(inside)[:chains] {
			current[c] = p.points[i]
		}
		p.points, last = slices.Clone(current), threshold
		for range length - 1 {
			moved := make([]prediction, chains)
			for c := range moved {
				moved[c].u = l.move(current[c].u, step)
			}
			if err := cmp.Or(ctx.Err(), predict(moved)); err != nil {
				return p, err
			}
			accepted := 0.0
			for c := range moved {
				if moved[c].low < threshold {
					current[c] = moved[c]
					accepted++
				}
			}
			step = min(1, step*math.Exp(accepted/chains-bestAcceptance))
			p.points = append(p.points, current...)
		}
	}
	return p, nil
}

// move returns a random point near u, in a way that keeps the standard normal distribution.
func (l *learner) move(u []float64, step float64) []float64 {
	moved, kept := make([]float64, len(u)), math.Sqrt(1-step*step)
	for j, v := range u {
		moved[j] = kept*v + step*l.random.NormFloat64()
	}
	return moved
}

// below estimates the probability that the predicted margin is less than z standard deviations.
func (p population) below(z float64) float64 {
	count := 0
	for _, point := range p.points {
		if point.z < z {
			count++
		}
	}
	return p.probability * float64(count) / float64(len(p.points))
}
