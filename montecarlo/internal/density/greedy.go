package density

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/vec"
)

// MaxComponents limits a mixture, whose cost for each sample is in proportion.
const MaxComponents = 512

// Greedy fits a mixture to failed points, one component at a time (Vlassis and Likas, "A greedy EM
// algorithm for Gaussian mixture learning", 2002).
type Greedy struct {
	Components []Component
	// broad holds fits to all the failed points at once. They never adapt, and keep a share of the samples.
	broad []Component
	// Reference is a rough pf, against which a tangent plane's probability is judged. Zero means unknown.
	Reference float64
	// TangentFoot returns the point nearest the origin of the failure surface linearised at u, or nil.
	TangentFoot func(ctx context.Context, u []float64) ([]float64, error)
	// LogScale is that of the weights. Start sets it.
	LogScale float64
}

// grow adds components where the training set is badly explained, until several tries in a row have failed.
// Tries start in turn from the worst point and from one of the worse half.
func (g *Greedy) grow(ctx context.Context, c *trainingSet) error {
	const patience = 10 // tries in a row
	c.setDensity(g.Components)
	tried := make([]bool, len(c.points))
	for try, misses := 0, 0; misses < patience && len(g.Components) < MaxComponents; try++ {
		if err := ctx.Err(); err != nil {
			return err
		}
		seed := c.badlyExplained(tried, try)
		if seed < 0 {
			break
		}
		tried[seed] = true
		added, err := g.addAround(ctx, c, seed)
		if err != nil {
			return err
		}
		if misses++; added {
			misses = 0
		}
	}
	return nil
}

// badlyExplained returns the untried point that adds most to the variance, or −1.
// On odd tries it looks at a few points only, so that stray ones cannot hide a whole region.
func (c *trainingSet) badlyExplained(tried []bool, try int) int {
	const stride = 97 // a prime, so that it does not fall in step with the chains, which come in powers of two
	worst, highest, first, step := -1, 0.0, 0, 1
	if try%2 == 1 && len(tried) > stride {
		first, step = try/2%stride, stride
	}
	for i := first; i < len(tried); i += step {
		if harm := c.weights[i] / c.density[i]; !tried[i] && harm > highest {
			worst, highest = i, harm
		}
	}
	return worst
}

// addAround tries three guesses at the centre of the seed's region: the nearest point of its tangent
// plane, its outstanding coordinates alone, and the seed itself with its noise discounted.
func (g *Greedy) addAround(ctx context.Context, c *trainingSet, seed int) (added bool, err error) {
	const (
		likely      = 1e-4 // of pf: the least probability of a half-space that counts
		outstanding = 3    // standard deviations
		leastSignal = 0.25 // keeps the guess on the seed's side of the origin
	)
	u := c.points[seed].U
	foot, err := g.TangentFoot(ctx, u)
	if err != nil {
		return false, err
	}
	// A seed is no evidence for a component that was made from it, but a likely half-space is.
	if foot != nil && g.offer(c, foot, seed, g.Reference > 0 && dist.Phi(-Length(foot)) > likely*g.Reference) {
		return true, nil
	}
	sparse := slices.Clone(u)
	for j, v := range sparse {
		if math.Abs(v) < outstanding {
			sparse[j] = 0
		}
	}
	if Length(sparse) > 0 && g.offer(c, sparse, seed, false) {
		return true, nil
	}
	signal := max(leastSignal, 1-float64(len(u)-1)/floats.Dot(u, u))
	return g.offer(c, floats.ScaleTo(sparse, signal, u), seed, false), nil
}

// offer fits a component from a first guess at its centre, and adds it if it raises the likelihood
// of the training set by more than its parameters would by chance.
func (g *Greedy) offer(c *trainingSet, centre []float64, seed int, countSeed bool) bool {
	const (
		rounds, firstShare = 3, 0.1 // of expectation–maximisation, on the new component alone
		fewest             = 4      // points in its share, below which the guess is not refined
		// The log-likelihood must rise by this much. It is stricter than Akaike's criterion, since many guesses are tried.
		penalty, perParameter = 4, 1.5
	)
	if weight := c.weights[seed]; !countSeed {
		c.weights[seed] = 0
		defer func() { c.weights[seed] = weight }()
	}
	q, parameters := UnitComponent(centre), 0.0
	c.evaluate(q)
	share := c.bestShare(firstShare)
	for round := 0; round < rounds && share*float64(len(c.points)) > fewest; round++ {
		var moved float64
		if q, moved = c.refit(q); moved == 0 {
			break
		}
		parameters = max(parameters, moved)
		c.evaluate(q)
		share = c.bestShare(share)
	}
	if !(c.gain(share)*c.size() > penalty+perParameter*parameters) {
		return false
	}
	for k := range g.Components {
		g.Components[k].Share *= 1 - share
	}
	q.Share = share
	g.Components = append(g.Components, q)
	vec.Affine(c.density, c.density, 1-share, 0)
	vec.AddScaled(c.density, c.ratio, share)
	return true
}

// bestShare refines the share of the component last evaluated, and sets its responsibilities.
func (c *trainingSet) bestShare(share float64) float64 {
	const steps, most = 3, 0.95 // the other components always keep some
	for range steps {
		total := 0.0
		for i, w := range c.weights {
			own := share * c.ratio[i]
			c.responsibility[i] = w * own / (own + (1-share)*c.density[i])
			total += c.responsibility[i]
		}
		share = min(most, total)
	}
	return share
}

// gain is the rise in the mean log-likelihood from giving a share to the component last evaluated.
func (c *trainingSet) gain(share float64) float64 {
	for i, ratio := range c.ratio {
		c.responsibility[i] = 1 - share + share*ratio/c.density[i]
	}
	vec.Log(c.scratch, c.responsibility)
	return floats.Dot(c.weights, c.scratch)
}

// Density returns the density to sample from. Narrow components are widened a little, because the
// best density for sampling has longer tails than the best fit.
func (g *Greedy) Density() Density {
	const wider, broadShare = 0.3, 0.05 // the first over √n, as in NewMixture
	components := EvenShares(g.Components)
	for k := range components {
		components[k].SD = slices.Clone(components[k].SD)
		for j, sd := range components[k].SD {
			components[k].SD[j] = max(sd, min(1, sd*(1+wider/math.Sqrt(float64(len(components[k].SD))))))
		}
	}
	for _, q := range g.broad {
		q.Share = broadShare
		components = append(components, q)
	}
	return NewMixture(components, g.LogScale)
}

// Fit adapts the components to the points, and adds those that they lack.
// Each point is worth the given share of an independent one.
func (g *Greedy) Fit(ctx context.Context, points []Point, independence float64) error {
	c := newTrainingSet(points, independence, g.LogScale)
	c.stepEM(g.Components)
	before := len(g.Components)
	if err := g.grow(ctx, c); err != nil {
		return err
	}
	if len(g.Components) > before {
		c.stepEM(g.Components)
	}
	return nil
}

// Start places a component at each centre, and one on each set of points from Markov chains as a whole.
func (g *Greedy) Start(centres []Point, sets [][]Point) {
	nearest := math.Inf(1)
	for _, centre := range centres {
		g.Components = append(g.Components, UnitComponent(centre.U))
		nearest = min(nearest, floats.Dot(centre.U, centre.U))
	}
	for _, set := range sets {
		c := newTrainingSet(set, ChainIndependence, 0)
		copy(c.responsibility, c.weights)
		whole, _ := c.refit(UnitComponent(make([]float64, len(set[0].U))))
		g.Components, g.broad = append(g.Components, whole), append(g.broad, whole)
		for _, p := range set {
			nearest = min(nearest, max(0, floats.Dot(p.U, p.U)-float64(len(p.U))))
		}
	}
	for k := range g.Components {
		g.Components[k].Share = 1 / float64(len(g.Components))
	}
	g.LogScale = -nearest / 2
}
