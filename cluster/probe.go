package cluster

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/reliability"
)

// reach is how far probes go in standard space, which is as far as a sampler does.
const reach = 8.5

// effort says how closely a limit state is probed.
type effort struct {
	// points are probed in each of four clouds, and up to crossings of them searched for a change of sign.
	points, crossings int
	// axes bounds the work for many variables, which then share axes.
	axes int
}

var (
	thorough = effort{points: 128, crossings: 16, axes: 128}
	brief    = effort{points: 4, crossings: 1}
)

// probe is a point with its margin, which is NaN where the limit state panics.
type probe struct {
	x []float64
	g float64
	// noise is how far g moves when x changes in its last digits.
	noise float64
}

// prober evaluates a limit state at points that are the same on every machine, but for rounding.
type prober struct {
	space *reliability.Space
	limit reliability.LimitState
	// random is PCG's raw output, which unlike the library's normal deviates is fixed for ever.
	random    *rand.PCG
	tolerance float64
	// scale and noise are typical of the margin near the centre.
	scale, noise float64
}

// probeTraitCount is the number of probeTraits, which end a fingerprint.
const probeTraitCount = 2

// probeTraits hold margins, which show any change to a smooth limit state, and the places
// where the margin changes sign, which show that a step has moved.
func probeTraits(space *reliability.Space, limit reliability.LimitState, tolerance float64, e effort) []Trait {
	p := prober{space: space, limit: limit, random: rand.NewPCG(1, 2), tolerance: tolerance}
	margins := Trait{Name: "margin in the probes"}
	surface := Trait{Name: "place of the failure surface"}
	core := p.cloud(e.points, 1)
	p.setScale(core)
	for _, points := range [][]probe{core, p.cloud(e.points, 2.5), p.cloud(e.points, 5), p.cloud(e.points, reach)} {
		p.addMargins(&margins, points)
		found := 0
		for i := 1; i < len(points) && found < e.crossings; i++ {
			if p.addCrossing(&surface, core[0], points[i]) {
				found++
			}
		}
	}
	variables := space.Variables()
	for axis := range min(len(variables), e.axes) {
		points := p.axis(variables, core[0], axis, e.axes)
		p.addMargins(&margins, points)
		for i := 1; i < len(points); i++ {
			p.addCrossing(&surface, points[i-1], points[i])
		}
	}
	return []Trait{margins, surface}
}

// uniform returns an exact binary fraction between −1 and 1.
func (p *prober) uniform() float64 { return float64(int64(p.random.Uint64())>>11) / (1 << 52) }

// cloud returns points spread evenly over a cube in standard space.
func (p *prober) cloud(count int, halfWidth float64) []probe {
	points := make([]probe, count)
	u := make([]float64, len(p.space.Variables()))
	for i := range points {
		for j := range u {
			u[j] = halfWidth * p.uniform()
		}
		x := make([]float64, len(u))
		p.space.FromNormal(x, u)
		points[i] = p.at(x)
	}
	return points
}

// axis returns points in a row that takes one variable from tail to tail, with the others held near the centre.
func (p *prober) axis(variables []reliability.Variable, centre probe, first, step int) []probe {
	var points []probe
	for _, u := range []float64{-reach, -6.1, -4.1, -2.1, 0.1, 2.1, 4.1, 6.1, reach} {
		x := slices.Clone(centre.x)
		for j := first; j < len(x); j += step {
			x[j] = variables[j].Dist.FromNormal(u)
		}
		points = append(points, p.at(x))
	}
	return points
}

func (p *prober) at(x []float64) probe {
	point := probe{x: x, g: p.margin(x)}
	near := make([]float64, len(x))
	for range 2 {
		for j := range x {
			near[j] = x[j] * (1 + lastDigits*p.uniform())
		}
		if change := math.Abs(p.margin(near) - point.g); numeric.Finite(change) {
			point.noise = max(point.noise, change)
		}
	}
	return point
}

// margin survives a limit state that panics far outside the range for which it was written.
func (p *prober) margin(x []float64) (g float64) {
	defer func() {
		if recover() != nil {
			g = math.NaN()
		}
	}()
	return p.limit.Margin(x)
}

// setScale takes the median size and noise of the margins.
func (p *prober) setScale(points []probe) {
	var sizes, noises []float64
	for _, point := range points {
		if numeric.Finite(point.g) {
			sizes, noises = append(sizes, math.Abs(point.g)), append(noises, point.noise)
		}
	}
	if len(sizes) > 0 {
		slices.Sort(sizes)
		slices.Sort(noises)
		p.scale, p.noise = sizes[len(sizes)/2], noises[len(noises)/2]
	}
}

// slack is how far rounding may move a point's margin. Noise counts only up to a bound,
// since a step at a constant variable's very value would pass for it.
func (p *prober) slack(point probe) float64 {
	size := p.scale + math.Abs(point.g)
	return p.tolerance*size + min(4*max(point.noise, p.noise), 1e-6*size)
}

func (p *prober) addMargins(trait *Trait, points []probe) {
	for _, point := range points {
		trait.Values, trait.slack = append(trait.Values, point.g), append(trait.slack, p.slack(point))
	}
}

// addCrossing bisects between two points if one of them fails and the other is safe,
// and records how far along the line the sign changes.
func (p *prober) addCrossing(trait *Trait, a, b probe) bool {
	if math.IsNaN(a.g) || math.IsNaN(b.g) || a.g < 0 == (b.g < 0) {
		return false
	}
	x := make([]float64, len(a.x))
	low, high := 0.0, 1.0
	for range 40 {
		middle := (low + high) / 2
		for j := range x {
			x[j] = a.x[j] + middle*(b.x[j]-a.x[j])
		}
		if p.margin(x) < 0 == (a.g < 0) {
			low = middle
		} else {
			high = middle
		}
	}
	// A step has no noise of its own, so its place is as sure as the coordinates are.
	slack := 100 * p.tolerance
	for j := range x {
		if length := math.Abs(b.x[j] - a.x[j]); length > 0 {
			slack = max(slack, min(lastDigits*math.Abs(x[j])/length, 1e-6))
		}
	}
	trait.Values, trait.slack = append(trait.Values, low), append(trait.slack, slack)
	return true
}
