package surrogate

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/design"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/surrogate/internal/kriging"
)

// learner is the state of one solution.
type learner struct {
	Solver
	model     reliability.Model
	space     *reliability.Space
	transform *sample.Transform
	random    *rand.Rand
	modes     []*mode
	parallel  bool
	// varying lists the variables that are not constant, and variables counts them.
	varying   []int
	variables int

	// known holds the points that have been evaluated, in standard space.
	known [][]float64
	// population is the latest sample, and the uncertainty is that which it shows.
	population population
	uncertainty
	// covs holds the cov after each round.
	covs []float64
	// settled says that the error met the target, and still did after fresh points had tested it.
	settled bool
	// surprisedAt is the number of points when the last surprise came.
	surprisedAt int
	search
}

func newLearner(s Solver, model reliability.Model) (*learner, error) {
	space, err := model.Space()
	if err != nil {
		return nil, err
	}
	if s.Sensitivity != nil {
		if err := checkIndependent(model); err != nil {
			return nil, err
		}
	}
	l := &learner{Solver: s, model: model, space: space, random: rand.New(rand.NewPCG(s.Seed, 0))}
	var variables []sample.Variable
	var distributions []dist.Distribution
	for _, v := range model.Variables {
		variables, distributions = append(variables, sample.Variable{Name: v.Name, Dist: v.Dist}), append(distributions, v.Dist)
	}
	modes := []reliability.Mode{{LimitState: model.LimitState}}
	if system, ok := model.LimitState.(*reliability.System); ok {
		modes, l.parallel = system.Modes(), system.IsParallel()
	}
	for _, m := range modes {
		l.modes = append(l.modes, &mode{name: m.Name, evaluator: evaluator{variables: model.Variables, state: m.LimitState, workers: s.Workers}, fitter: kriging.NewFitter(distributions, s.Workers)})
	}
	l.varying = l.modes[0].fitter.Varying()
	if l.variables = len(l.varying); l.variables == 0 || l.variables > mostVariables {
		return nil, diag.Errorf(diag.ErrUnsupported, "variables", "the model has %d random variables, but a surrogate takes from 1 to %d", l.variables, mostVariables)
	}
	l.transform, err = sample.NewTransform(variables, space.CorrelationFactor())
	return l, err
}

const (
	// leastDesign is the size of the first design in few variables, as in AK-MCS (Echard, Gayton and Lemaire, 2011).
	leastDesign = 12
	// designRadius is how far the first points lie from the medians in standard space: far enough to
	// show the usual failure regions, and near enough for a normal variable with a cov of 0.25 to stay positive.
	designRadius = 3.95
	// leastTests is the number of fresh points that must confirm an error that meets the target.
	leastTests = 4
	// slowRounds is the number of batches after which one more is chosen in each round, since fits grow dear.
	slowRounds = 32
)

// learn evaluates points until pf is settled or the budget is spent.
func (l *learner) learn(ctx context.Context) error {
	next := l.firstDesign()
	// metAt is the number of points since which the target has been met.
	for metAt := 0; ; {
		if err := l.observe(ctx, next); err != nil {
			return err
		}
		p, err := l.populate(ctx)
		if err != nil {
			return err
		}
		var c candidates
		l.population = p
		l.uncertainty, c = l.assess(p)
		l.covs = append(l.covs, l.cov)
		met := l.cov <= l.learningTarget() || !p.reached
		if !met {
			metAt = 0
		} else if metAt == 0 {
			metAt = len(l.known)
		}
		calm := len(l.known) >= l.surprisedAt+2*leastTests+l.followUps()/2
		l.settled = met && calm && l.tested() && l.explored() && len(l.known) >= metAt+leastTests
		switch count := l.nextCount(); {
		case l.settled || count == 0:
			return nil
		case !p.reached:
			next = l.probes(count)
		case !l.explored() && (met || l.timeToProbe()):
			next, metAt = l.probes(count), 0
		default:
			// A surrogate that is all but exact could otherwise stay a hair on the safe side throughout.
			if next = c.choose(count); met && !l.sawFailure() {
				next[0] = slices.MinFunc(p.points, func(a, b prediction) int { return cmp.Compare(a.z, b.z) }).u
			}
		}
	}
}

// firstDesign returns the medians and points spread over a ball around them: whole batches, unless
// the budget is so small that they would leave little to test them with.
func (l *learner) firstDesign() [][]float64 {
	size := (max(leastDesign, l.variables+4) + l.Batch - 1) / l.Batch * l.Batch
	size = min(size, max(l.left()/2, min(l.variables+2, l.left()-1)))
	// In many variables even ordinary samples lie at a distance of √dimension.
	radius := max(designRadius, 1.2*math.Sqrt(float64(l.variables)))
	medians := [][]float64{make([]float64, l.variables)}
	points := append(medians, design.Ball(l.random, medians, l.variables, size-1, radius, designRadius)...)
	for i, u := range points {
		points[i] = l.withConstants(u)
	}
	return points
}

// withConstants makes a point of standard space of the varying variables' coordinates.
func (l *learner) withConstants(varying []float64) []float64 {
	u := make([]float64, len(l.model.Variables))
	for k, j := range l.varying {
		u[j] = varying[k]
	}
	return u
}

// sawFailure reports whether any margin was negative.
func (l *learner) sawFailure() bool {
	return slices.ContainsFunc(l.modes, func(m *mode) bool { return slices.Min(m.margins) < 0 })
}

// tested reports whether enough points have tested the processes for their errors to be believed.
func (l *learner) tested() bool { return len(l.modes[0].residuals) >= recentResiduals }

// The target's variance is shared between the processes' error and that of sampling them.
func (l *learner) samplingTarget() float64 { return l.TargetCOV / 4 }
func (l *learner) learningTarget() float64 { return l.TargetCOV * math.Sqrt(15) / 4 }

// nextCount is the number of points for the next round.
func (l *learner) nextCount() int {
	return min(l.left(), l.Batch*(1+len(l.known)/(slowRounds*max(l.Batch, defaultBatch))))
}

func (l *learner) left() int { return int(l.Samples) - len(l.known) }

// observe evaluates the limit state at the points u, tests the processes on them, and fits them anew.
func (l *learner) observe(ctx context.Context, u [][]float64) (err error) {
	x := l.physical(u)
	for _, m := range l.modes {
		g := make([]float64, len(u))
		if err := m.evaluator.margins(ctx, g, x); err != nil {
			return err
		}
		if m.process != nil {
			for i, surprise := range m.test(g, x) {
				if surprise != 0 {
					l.surprisedAt = len(l.known) + len(u)
				}
				if surprise < 0 && l.probing {
					l.addLead(u[i])
				}
			}
		}
		m.margins = append(m.margins, g...)
	}
	l.known, l.probing = append(l.known, u...), false
	if l.Progress != nil {
		l.Progress(int64(len(l.known)), l.Samples)
	}
	x = l.physical(l.known)
	for _, m := range l.modes {
		if m.process, err = m.fitter.Fit(ctx, x, m.margins); err != nil {
			return err
		}
	}
	return nil
}

// physical returns the points u in the variables' own units, by columns.
func (l *learner) physical(u [][]float64) [][]float64 {
	x := make([][]float64, len(u))
	for i := range u {
		x[i] = make([]float64, len(u[i]))
		l.space.FromNormal(x[i], u[i])
	}
	return columnsOf(x)
}
