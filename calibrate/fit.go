package calibrate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/reliability"
)

// Fit finds the one set of partial factors that brings a weighted set of design situations closest
// to a target: it minimises Σ w (β − β target)², as in the code calibration of ISO 2394.
// It takes up to 20 factors and 10 000 situations.
type Fit struct {
	// Factors are those to fit. Hold the others fixed inside the situations' models: only
	// the products of a resistance factor with the load factors matter, so one of them must be fixed.
	Factors    []Factor
	Situations []Situation
	Target     Target
	// Solver is montecarlo.Auto when nil.
	Solver reliability.Solver
	// Workers is how many situations are solved at once. Zero means all cores.
	Workers int
}

// Factor is a named partial factor. In a Fit, Value is the positive value to start from.
type Factor struct {
	Name  string
	Value float64
}

// Situation is one kind of structure that a code covers.
type Situation struct {
	Name string
	// Weight is how much it counts. When every weight is zero, all count the same.
	Weight float64
	// Model designs the structure to full utilisation with the factors, given in the Fit's order,
	// and returns its model. It is called from several goroutines at once.
	Model func(factors []float64) (reliability.Model, error)
}

// Fitted is what a Fit found.
type Fitted struct {
	Factors []Factor
	// Results holds each situation's reliability with those factors.
	Results []reliability.Result
	// Deviation is the weighted root mean square of β − β target.
	Deviation float64
	// Diagnostics has the code "weight-zero" for each situation that took no part in the fit.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// fitting is a checked Fit. It works in the logarithms of the factors, which keeps them positive.
type fitting struct {
	Fit
	beta float64
	// roots holds the square roots of the weights, whose squares sum to one.
	roots []float64
}

// state is the outcome of one set of factors.
type state struct {
	logs    []float64
	results []reliability.Result
	// misfit holds each situation's weighted β − β target, and noise is the 95 % bound of sampling on its norm.
	misfit []float64
	noise  float64
}

// Run fits by Gauss–Newton steps. Its differences span ±2 % of each factor, so that sampling noise does
// not swamp them as it would gonum's optimisers. Factors that the situations cannot tell apart are an error.
func (f Fit) Run(ctx context.Context) (Fitted, error) {
	const maxSteps = 40
	fit, logs, err := f.check()
	if err != nil {
		return Fitted{}, err
	}
	now, err := fit.evaluate(ctx, logs)
	if err != nil {
		return Fitted{}, err
	}
	for range maxSteps {
		next, moved, err := fit.improve(ctx, now)
		if err != nil {
			return Fitted{}, err
		}
		if !moved {
			return Fitted{fit.factors(now.logs), now.results, floats.Norm(now.misfit, 2), fit.unweighted()}, nil
		}
		now = next
	}
	return Fitted{}, diag.Errorf(diag.ErrNotConverged, "", "the fit did not converge in %d steps; it reached %s", maxSteps, fit.describe(now.logs))
}

func (f Fit) check() (fitting, []float64, error) {
	const maxFactors, maxSituations = 20, 10_000
	target, err := f.Target.resolve()
	switch {
	case err != nil:
		return fitting{}, nil, err
	case len(f.Factors) == 0 || len(f.Factors) > maxFactors:
		return fitting{}, nil, diag.Errorf(diag.ErrInvalid, "factors", "a fit takes 1 to %d factors, not %d", maxFactors, len(f.Factors))
	case len(f.Situations) < len(f.Factors) || len(f.Situations) > maxSituations:
		return fitting{}, nil, diag.Errorf(diag.ErrInvalid, "situations", "a fit of %d factors takes %[1]d to %d situations, not %d", len(f.Factors), maxSituations, len(f.Situations))
	}
	var logs, roots []float64
	for _, factor := range f.Factors {
		if !numeric.Finite(factor.Value) || factor.Value <= 0 {
			return fitting{}, nil, diag.Errorf(diag.ErrInvalid, "factors", "factor %q starts at %g, but must be positive and finite", factor.Name, factor.Value)
		}
		logs = append(logs, math.Log(factor.Value))
	}
	for i, s := range f.Situations {
		if !numeric.Finite(s.Weight) || s.Weight < 0 {
			return fitting{}, nil, diag.Errorf(diag.ErrInvalid, "weight", "%s has the weight %g, which must be finite and not negative", s.title(i), s.Weight)
		}
		if s.Model == nil {
			return fitting{}, nil, diag.Errorf(diag.ErrInvalid, "model", "%s has no model", s.title(i))
		}
		roots = append(roots, math.Sqrt(s.Weight))
	}
	if slices.Max(roots) == 0 {
		floats.AddConst(1, roots)
	}
	floats.Scale(1/floats.Norm(roots, 2), roots)
	return fitting{f, target.Beta, roots}, logs, nil
}

func (f fitting) unweighted() (found []diag.Diagnostic) {
	for i, root := range f.roots {
		if root == 0 {
			title := f.Situations[i].title(i)
			found = append(found, diag.New("weight-zero", title, "The fit leaves out %s, which has no weight while others have one.", title))
		}
	}
	return found
}

func (s Situation) title(index int) string {
	if s.Name == "" {
		return fmt.Sprintf("situation %d", index+1)
	}
	return fmt.Sprintf("situation %q", s.Name)
}

func (f fitting) factors(logs []float64) []Factor {
	factors := slices.Clone(f.Factors)
	for k := range factors {
		factors[k].Value = math.Exp(logs[k])
	}
	return factors
}

func (f fitting) describe(logs []float64) string {
	var parts []string
	for _, factor := range f.factors(logs) {
		parts = append(parts, fmt.Sprintf("%s = %.4g", factor.Name, factor.Value))
	}
	return strings.Join(parts, ", ")
}

var errUnbounded = diag.Errorf(diag.ErrNotConverged, "", "β has no finite estimate; take more samples, use another solver or start nearer")

func (f fitting) evaluate(ctx context.Context, logs []float64) (state, error) {
	s := state{logs: logs, results: make([]reliability.Result, len(f.Situations)), misfit: make([]float64, len(f.Situations))}
	noise := make([]float64, len(f.Situations))
	err := parallel.Each(ctx, f.Workers, len(f.Situations), func(ctx context.Context, i int) error {
		var values []float64
		for _, factor := range f.factors(logs) {
			values = append(values, factor.Value)
		}
		result, err := solve(ctx, f.Solver, func() (reliability.Model, error) { return f.Situations[i].Model(values) })
		if s.results[i] = result; err == nil && f.roots[i] > 0 {
			s.misfit[i], noise[i] = f.roots[i]*(result.Beta-f.beta), f.roots[i]*betaNoise(result)
			if !numeric.Finite(s.misfit[i] + noise[i]) {
				err = errUnbounded
			}
		}
		if err != nil {
			return fmt.Errorf("%s with %s: %w", f.Situations[i].title(i), f.describe(logs), err)
		}
		return nil
	})
	s.noise = floats.Norm(noise, 2)
	return s, err
}

// improve takes the longest share of a step that lowers the misfit. It does not move from the minimum.
func (f fitting) improve(ctx context.Context, now state) (next state, moved bool, err error) {
	const longestStep, shortestStep = 0.3, 1e-6
	step, gain, err := f.direction(ctx, now)
	if err != nil {
		return state{}, false, err
	}
	length, misfit := floats.Norm(step, math.Inf(1)), floats.Norm(now.misfit, 2)
	// gain is how far the whole step would move β, so a share of it below the noise cannot be judged.
	for share := min(1, longestStep/length); share*length > shortestStep && share*gain > now.noise/10; share /= 2 {
		next, err = f.evaluate(ctx, floats.AddScaledTo(make([]float64, len(step)), now.logs, share, step))
		if err != nil && !errors.Is(err, errUnbounded) {
			return state{}, false, err
		}
		if err == nil && floats.Norm(next.misfit, 2) < misfit {
			return next, true, nil
		}
	}
	if promised := misfit - math.Sqrt(max(0, misfit*misfit-gain*gain)); promised > max(1e-3, 2*now.noise) {
		return state{}, false, diag.Errorf(diag.ErrNotConverged, "", "the fit is stuck at %s, where β does not change smoothly with the factors", f.describe(now.logs))
	}
	return state{}, false, nil
}

// direction returns the Gauss–Newton step, and the norm of the change in the misfit that it predicts.
func (f fitting) direction(ctx context.Context, now state) (step []float64, gain float64, err error) {
	const span = 0.02
	jacobian := mat.NewDense(len(f.Situations), len(f.Factors), nil)
	for k := range f.Factors {
		var sides [2]state
		for side, shift := range []float64{-span, span} {
			logs := slices.Clone(now.logs)
			logs[k] += shift
			if sides[side], err = f.evaluate(ctx, logs); err != nil {
				return nil, 0, err
			}
		}
		for i := range f.Situations {
			jacobian.Set(i, k, (sides[1].misfit[i]-sides[0].misfit[i])/(2*span))
		}
	}
	var svd mat.SVD
	if !svd.Factorize(jacobian, mat.SVDThin) {
		return nil, 0, diag.Errorf(diag.ErrNotConverged, "", "the slopes of β at %s cannot be factorised", f.describe(now.logs))
	}
	// A mix of factors that moves β by less than the noise of the differences is not determined.
	if values := svd.Values(nil); values[len(values)-1] <= max(values[0]/500, now.noise/(4*span)) {
		return nil, 0, f.undetermined(&svd, now.noise > 0)
	}
	var solution, change mat.VecDense
	svd.SolveVecTo(&solution, mat.NewVecDense(len(now.misfit), now.misfit), len(f.Factors))
	change.MulVec(jacobian, &solution)
	solution.ScaleVec(-1, &solution)
	return solution.RawVector().Data, change.Norm(2), nil
}

// undetermined names the factors that make up the weakest direction.
func (f fitting) undetermined(svd *mat.SVD, sampled bool) error {
	var directions mat.Dense
	svd.VTo(&directions)
	var names []string
	for k, factor := range f.Factors {
		if math.Abs(directions.At(k, len(f.Factors)-1)) > 0.1 {
			names = append(names, factor.Name)
		}
	}
	advice := "hold one fixed, or add situations that differ"
	if sampled {
		advice += ", or take more samples"
	}
	return diag.Errorf(diag.ErrInvalid, "situations", "the situations do not determine the factors %q: %s", names, advice)
}
