package collapse

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
)

const (
	// precision is the relative error allowed in locating collapse within a step.
	precision = 2e-5
	// firstStep is the share of the way to first yield or to buckling that one long step goes.
	firstStep = 0.7
	// wantedTurn, in rad, is how far the path should bend in a step, and mostTurn how far it may. With
	// steps a sixth as long, 98 of 100 random members collapse within 0.1 % of the same load.
	wantedTurn, mostTurn = 0.3, 0.75
	// Steps as shares of the path's length: the longest, one that may cross a corner, and one too short to go on with.
	longStep, shortStep, leastStep = 0.3, 0.01, precision / 10
)

// state is a point of equilibrium.
type state struct {
	u      []float64
	factor float64
	// direction is the change of u for a unit rise of the load factor.
	direction []float64
	// distance is from the start of the step, and rate the rise of the load factor with it.
	distance, rate float64
	unstable       bool
	// used is the largest share of a limit that the state has reached.
	used  float64
	limit Ending
}

// path follows a structure's equilibrium by arc length, from no load to collapse.
type path struct {
	structure structure
	// bifurcation is a load factor at which to stop.
	bifurcation float64
	// travelled is the length of the path so far, and scale that or the first step's if it is more.
	travelled, scale float64
	// low is the last state before collapse, and high the first that is known to be beyond it.
	low, high, trial state
	elastic, factors matrix
	// normal is that of the planes on which a step's states lie, and heading the last step's unit tangent.
	normal, heading                             []float64
	plane, predicted, correction, mode, product []float64
	ends, sums                                  []float64
}

// start unloads the structure, and returns the length of the first step.
func (p *path) start(critical float64) (step float64, err error) {
	s := &p.structure
	s.unload()
	for _, vector := range [...]*[]float64{&p.low.u, &p.low.direction, &p.high.u, &p.high.direction, &p.trial.u, &p.trial.direction,
		&p.normal, &p.heading, &p.plane, &p.predicted, &p.correction, &p.mode, &p.product} {
		*vector = zeroed(*vector, s.size())
	}
	p.low, p.travelled = state{u: p.low.u, direction: p.low.direction}, 0
	s.assemble(p.low.u, 0)
	p.elastic, p.factors = append(p.elastic[:0], s.tangent...), append(p.factors[:0], s.tangent...)
	if p.factors.factorise() > 0 {
		return 0, diag.Errorf(diag.ErrInvalid, "residual stress", "the member is a mechanism: it twists under its residual stress alone")
	}
	copy(p.low.direction, s.loads)
	p.factors.solve(p.low.direction)
	perFactor := p.norm(p.low.direction)
	if !(perFactor > 0) {
		return 0, diag.Errorf(diag.ErrInvalid, "load", "the member has no load that bends it or stretches it, so it cannot collapse")
	}
	// A strain energy of 1 J keeps the probe linear.
	floats.ScaleTo(p.trial.u, 1/perFactor, p.low.direction)
	yieldUsed := p.meanStrain(p.trial.u) * perFactor * s.section.e / s.section.fy
	return firstStep * perFactor / math.Hypot(yieldUsed, 1/critical), nil
}

// follow fills in the result.
func (p *path) follow(ctx context.Context, r *Result) error {
	const mostSteps = 2000
	step, err := p.start(r.CriticalFactor)
	if err != nil {
		return err
	}
	r.LoadFactor, r.Path = 0, append(r.Path[:0], Point{})
	elasticRate := p.aim()
	p.scale = step
	for range mostSteps {
		if err := ctx.Err(); err != nil {
			return err
		}
		floats.AddScaledTo(p.trial.u, p.low.u, step, p.heading)
		p.trial.factor, p.trial.distance = p.low.factor+step*p.low.rate, step
		result := p.try(step)
		next := step / 3
		if result == converged {
			turn := p.turn(elasticRate)
			// The length follows the state, not the count of iterations, so that the load is smooth in the inputs.
			next = step * min(2.5, max(0.2, wantedTurn/turn))
			switch {
			case turn > mostTurn && step > shortStep*p.scale:
				// Fibres that yield and unload again within one step would leave no trace.
			case !p.collapsed(&p.trial):
				p.low, p.trial = p.trial, p.low
				p.advance(r)
				step = min(max(next, min(shortStep/2*p.scale, 2.5*step)), longStep*p.scale)
				continue
			default:
				if r.EndedBy = p.locate(); r.EndedBy != "" {
					p.record(r)
					return nil
				}
				// Go on from the last sound state.
				if next = (p.high.distance - p.low.distance) / 3; p.low.distance > 0 {
					p.advance(r)
				}
			}
		}
		if step = next; step < leastStep*p.scale {
			if result == stalled {
				break
			}
			// No stable equilibrium lies however near.
			r.EndedBy = LossOfStability
			return nil
		}
	}
	return diag.Errorf(diag.ErrNotConverged, "", "the collapse analysis found no equilibrium beyond a load factor of %.5g", p.low.factor)
}

// try brings the trial state to equilibrium.
func (p *path) try(step float64) outcome {
	result := p.equilibrate(&p.trial, step)
	if result == converged {
		p.measure(&p.trial)
	}
	return result
}

// collapsed reports whether a state lies beyond collapse.
func (p *path) collapsed(at *state) bool {
	return at.unstable || at.used > 1 || at.factor < (1-precision)*p.low.factor
}

// aim starts a step from the low state along its tangent, and returns the rate at which the load rises.
func (p *path) aim() float64 {
	p.low.distance, p.low.rate = 0, 1/p.norm(p.low.direction)
	floats.ScaleTo(p.heading, p.low.rate, p.low.direction)
	floats.ScaleTo(p.normal, p.low.rate, p.product)
	return p.low.rate
}

// advance makes the low state the start of the next step.
func (p *path) advance(r *Result) {
	p.travelled += p.low.distance
	p.scale = max(p.scale, p.travelled)
	p.record(r)
	p.aim()
}

// turn measures how far the path has bent and flattened between the low state and the trial.
func (p *path) turn(elasticRate float64) float64 {
	rate := math.Copysign(1/p.norm(p.trial.direction), p.trial.rate)
	return math.Sqrt(max(0, 2-2*rate/p.trial.rate)) + math.Abs(rate-p.low.rate)/elasticRate
}

// record commits the low state, and makes it the result so far.
func (p *path) record(r *Result) {
	s, u := &p.structure, p.low.u
	r.LoadFactor, r.Yield = p.low.factor, s.commit(u, r.Yield[:0])
	r.Shape = r.Shape[:0]
	floats.SubTo(p.product, s.total, s.initial)
	for i := range s.nodes {
		at := p.product[i*stride:]
		r.Shape = append(r.Shape, Station{s.nodes[i].x, Displacement{at[lateral], -at[vertical], at[twist]}})
	}
	r.Path = append(r.Path, Point{r.LoadFactor, Displacement{s.largest(p.product, lateral, 0), -s.largest(p.product, vertical, 0), s.largest(p.product, twist, 0)}})
}
