package surrogate

import (
	"context"
	"math"
	"math/rand/v2"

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
	// variables counts those that are not constant.
	variables int

	// known holds the points that have been evaluated, in standard space.
	known [][]float64
	// population is the latest sample, and the uncertainty is that which it shows.
	population population
	uncertainty
	// settled says that the error met the target, and still did after fresh points had tested it.
	settled bool
	// probed counts the points that have looked for other failure regions.
	probed int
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
		l.modes = append(l.modes, &mode{name: m.Name, evaluator: evaluator{variables: model.Variables, state: m.LimitState, workers: s.Workers}, fitter: kriging.NewFitter(distributions)})
	}
	if l.variables = l.modes[0].fitter.Variables(); l.variables == 0 || l.variables > mostVariables {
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
	// leastTests is the number of probes, and then of points on the failure surface, that must confirm an error that meets the target.
	leastTests = 4
	// probeBeyond is how far beyond β to look for other failure regions. A plane there adds a tenth to pf or less.
	probeBeyond = 0.75
	// probingCOV is the error of pf at which β is known well enough for that. A budget that ends sooner probes sooner.
	probingCOV = 0.15
	// farthestProbe keeps probes where a user's model is still likely to run.
	farthestProbe = 6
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
		met := l.cov <= l.learningTarget() || !p.reached
		if !met {
			metAt = 0
		} else if metAt == 0 {
			metAt = len(l.known)
		}
		l.settled = met && l.tested() && l.probed >= leastTests && len(l.known) >= metAt+leastTests
		switch count := l.nextCount(); {
		case l.settled || count == 0:
			return nil
		case !p.reached:
			next = l.probes(count)
		case l.probed < leastTests && (met || l.cov < probingCOV || l.tested() && l.left() <= 3*leastTests):
			next, metAt = l.probes(count), 0
		default:
			next = c.choose(count)
		}
	}
}

// firstDesign returns the medians and points spread over a ball around them: whole batches, unless
// the budget is so small that they would leave little to test them with.
func (l *learner) firstDesign() [][]float64 {
	size := (max(leastDesign, 2*l.variables+2) + l.Batch - 1) / l.Batch * l.Batch
	size = min(size, max(l.left()/2, min(l.variables+2, l.left()-1)))
	// In many variables even ordinary samples lie at a distance of √dimension.
	dimension := len(l.model.Variables)
	radius := max(designRadius, 1.2*math.Sqrt(float64(dimension)))
	medians := [][]float64{make([]float64, dimension)}
	return append(medians, design.Ball(l.random, medians, dimension, size-1, radius, designRadius)...)
}

// probes returns points a little beyond the failure surface's distance, in the directions least explored.
func (l *learner) probes(count int) [][]float64 {
	l.probed += count
	beta := math.Abs(dist.InversePhi(max(l.population.below(0), leastProbability)))
	return design.Farthest(l.known, count, func() []float64 {
		return design.OnSphere(l.random, len(l.model.Variables), min(beta+probeBeyond, farthestProbe))
	})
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
			m.test(g, x)
		}
		m.margins = append(m.margins, g...)
	}
	l.known = append(l.known, u...)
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
