package reliability

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// FORM is the first-order reliability method (EN 1990 C5). It finds the design points, those of the
// failure surface that are locally nearest to the origin of standard space, and replaces the surface
// by its tangent planes there. It is exact for a plane, and has no estimate of its error otherwise,
// though it warns where one look along the surface finds it strongly curved.
//
// With one design point, Beta is its distance and Pf = Φ(−Beta). With several, Pf is the probability
// of failing beyond any of their planes, Beta = −Φ⁻¹(Pf) is less than the distance of the nearest,
// and a warning says so. No search is sure to find them all: check an unfamiliar problem by sampling.
//
// Gradients are exact for a [GradientLimitState], and central differences in standard space for any
// other. The search steps back from a NaN. Where it finds no design point, the error is a
// [*ConvergenceError]; where the limit state panics or is NaN at the medians, a [*PointError].
type FORM struct {
	// Tolerance is the error allowed in a design point, in standard space and relative to β
	// where that exceeds one. Zero means 1e-6.
	Tolerance float64
	// MaxIterations limits each local search. Zero means 100.
	MaxIterations int
	// MaxDesignPoints limits the design points that are kept. Zero means 16. One turns the search
	// for others off, which spares about five evaluations a variable and the searches that they prompt.
	MaxDesignPoints int
	// Step is that of the finite differences, in standard space. Zero means 1e-5.
	// A limit state that is itself an iteration may need a larger one, and a larger Tolerance.
	Step float64
}

// ConvergenceError reports a search that found no design point.
type ConvergenceError struct {
	// Reason says what went wrong.
	Reason string
	// History is the path of the search from the medians.
	History []Iteration
}

// Error gives the reason and the number of iterations.
func (e *ConvergenceError) Error() string {
	return fmt.Sprintf("the design point search %s (iterations: %d)", e.Reason, max(0, len(e.History)-1))
}

// Is reports whether target is [diag.ErrNotConverged].
func (e *ConvergenceError) Is(target error) bool { return target == diag.ErrNotConverged }

// Solve implements [Solver].
func (f FORM) Solve(ctx context.Context, model Model) (Result, error) {
	e, err := f.explore(ctx, model)
	if err != nil {
		return Result{}, err
	}
	return e.result("form", model, nil)
}

func (f FORM) check() error {
	switch {
	case !(f.Tolerance >= 0 && f.Tolerance <= 0.1):
		return diag.Errorf(diag.ErrInvalid, "tolerance", "a tolerance of %g is not between 0 and 0.1", f.Tolerance)
	case f.MaxIterations < 0:
		return diag.Errorf(diag.ErrInvalid, "iterations", "the limit of %d iterations is negative", f.MaxIterations)
	case f.MaxDesignPoints < 0:
		return diag.Errorf(diag.ErrInvalid, "design points", "the limit of %d design points is negative", f.MaxDesignPoints)
	}
	return nil
}

func (f FORM) explore(ctx context.Context, model Model) (*explorer, error) {
	if err := f.check(); err != nil {
		return nil, err
	}
	e := &explorer{limit: cmp.Or(f.MaxDesignPoints, 16)}
	e.tolerance, e.maxIterations = cmp.Or(f.Tolerance, 1e-6), cmp.Or(f.MaxIterations, 100)
	if err := e.prepare(ctx, model, f.Step); err != nil {
		return nil, err
	}
	if err := e.orient(); err != nil {
		return nil, err
	}
	e.allocate()
	e.start = e.vector()
	e.searchModes()
	if err := e.first(); err != nil {
		return nil, err
	}
	if e.limit > 1 {
		e.others()
	}
	for attempt := 0; attempt < 3 && e.missedNearer(); attempt++ {
		e.searchFromCrossing()
	}
	if e.err == nil && e.missedNearer() {
		return nil, &ConvergenceError{
			Reason: fmt.Sprintf("ended at a distance of %.4g, but the limit state changes sign within %.4g, where it jumps or is flat; use a sampler",
				e.found[0].distance, e.crossingDistance),
			History: e.history(e.found[0].path),
		}
	}
	return e, e.err
}

// searchModes starts from the design point of each mode of a series system, since the mode
// with the least margin near the origin can hide one that is likelier to fail.
func (e *explorer) searchModes() {
	system, ok := e.state.(*System)
	if !ok || system.parallel || e.side < 0 {
		return
	}
	whole, exact := e.state, e.exact
	for _, mode := range system.modes {
		e.state = mode.LimitState
		e.exact, _ = mode.LimitState.(GradientLimitState)
		c, end := e.run(e.vector(), nil, 0)
		e.state, e.exact = whole, exact
		if end == converged {
			e.searchFrom(c.u)
		}
	}
}

// result sums the design points' probabilities, each scaled by its factor where those are given.
func (e *explorer) result(method string, model Model, factors []float64) (Result, error) {
	r, links := Result{Method: method}, e.copula.links(e.ctx, model.Correlations)
	spaces := make([]halfSpace, len(e.found))
	for i, c := range e.found {
		spaces[i] = c.halfSpace
		r.DesignPoints = append(r.DesignPoints, e.designPoint(c, links))
		if err := e.ctx.Err(); err != nil {
			return Result{}, err
		}
	}
	r.Evaluations = e.evaluations
	r.Beta = r.DesignPoints[0].Beta
	r.Pf = dist.Phi(-r.Beta)
	if len(spaces) > 1 || factors != nil {
		if beyond := unionProbability(spaces, factors); beyond > 0 {
			r.Pf, r.Beta = beyond, -e.side*dist.InversePhi(beyond)
			if e.side < 0 {
				r.Pf = 1 - beyond
			}
		}
	}
	e.warn(&r)
	if factors == nil && e.found[0].stronglyCurved() {
		r.warn("strongly-curved", "pf", "the failure surface is strongly curved at the design point, so pf may be far off; check it with a sampler")
		bent := min(1, dist.Phi(-e.found[0].distance)*e.found[0].breitung())
		if e.side < 0 {
			bent = 1 - bent
		}
		if r.Doubt == [2]float64{} {
			r.Doubt = [2]float64{r.Pf, r.Pf}
		}
		r.Doubt = [2]float64{min(r.Doubt[0], bent), max(r.Doubt[1], bent)}
	}
	return model.Annotate(r), nil
}

func (e *explorer) warn(r *Result) {
	if len(e.found) > 1 {
		r.warn("several-design-points", "pf", "there are %d design points, the nearest at β = %.5f; pf and β are for all of them together",
			len(e.found), e.side*e.found[0].distance)
	}
	truncated := e.truncated && e.limit > 1
	if truncated {
		r.warn("region-missed", "pf", "only %d design points were kept and there are more, which pf leaves out; use a sampler", e.limit)
	}
	if e.unexplained {
		r.warn("region-missed", "pf", "the limit state also changes sign where no design point could be found, which pf leaves out; use a sampler")
	}
	if truncated || e.unexplained {
		// What is left out lies on the far side of the surface from the origin.
		if r.Doubt = [2]float64{r.Pf, 1}; e.side < 0 {
			r.Doubt = [2]float64{0, r.Pf}
		}
	}
	if slices.ContainsFunc(e.found, func(c candidate) bool { return c.corner }) {
		r.warn("corner", "pf", "a design point is a corner of the failure surface, which a plane fits badly, so pf may be far off; use a sampler")
	}
}

// breitung returns the factor that Breitung's formula would put on the probability if every curvature were the one measured.
func (c candidate) breitung() float64 {
	return math.Pow(max(0, 1+c.distance*c.curvature), -float64(len(c.u)-1)/2)
}

// stronglyCurved reports whether that would change it threefold.
func (c candidate) stronglyCurved() bool {
	return !c.corner && math.Abs(math.Log(c.breitung())) > math.Log(3)
}
