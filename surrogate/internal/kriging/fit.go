package kriging

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/optimize"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/internal/sample"
)

const (
	// All kernels are tried afresh whenever the points have grown by this factor. In between,
	// the last parameters are refined.
	growth = 1.3
	// These bound the evaluations of the likelihood in a search from scratch, and in a refinement.
	freshEffort, refineEffort = 60, 15
	// Beyond this many points a refinement takes long and changes little, so its effort falls.
	manyPoints = 100
)

// Fitter fits one function again and again as its points grow in number.
type Fitter struct {
	inputs  []input
	workers int
	last    *Process
	// searched is the number of points at the last search from scratch.
	searched int
}

// NewFitter returns a fitter for a function of the variables. Its fits do not depend on the workers.
func NewFitter(variables []dist.Distribution, workers int) *Fitter {
	return &Fitter{inputs: newInputs(variables), workers: workers}
}

// Varying lists the variables that are not constant. Fit needs at least one.
func (f *Fitter) Varying() (indices []int) {
	for _, in := range f.inputs {
		indices = append(indices, in.index)
	}
	return indices
}

// Reconsider makes the next fit try all kernels afresh, while the points and variables are few enough for that to be quick.
func (f *Fitter) Reconsider() {
	const manyVariables = 10
	if f.searched*max(len(f.inputs), manyVariables) < manyPoints*manyVariables {
		f.searched = 0
	}
}

// Fit returns the process for the values g at the points x, which are by columns.
// An infinite value is taken as the largest finite one, with its own sign.
func (f *Fitter) Fit(ctx context.Context, x [][]float64, g []float64) (*Process, error) {
	d, n := f.newData(x, g), len(g)
	var best *Process
	if f.last != nil {
		effort := refineEffort * min(1, manyPoints*manyPoints/float64(n*n))
		best = d.improve(ctx, d.condition(f.last.kernel, f.last.parameters), int(effort))
	}
	if best == nil || float64(n) >= growth*float64(f.searched) {
		f.searched = n
		fresh, err := d.search(ctx, f.workers)
		if err != nil {
			return nil, err
		}
		best = better(best, fresh)
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if best == nil {
		return nil, errors.New("no Gaussian process fits the margins")
	}
	f.last = best
	return best, nil
}

func (f *Fitter) newData(x [][]float64, g []float64) *data {
	d := &data{inputs: f.inputs, t: sample.Columns(len(f.inputs), len(g)), g: make([]float64, len(g)), scale: 1}
	for j, in := range f.inputs {
		in.standardise(d.t[j], x[in.index])
	}
	sizes := []float64{}
	for _, v := range g {
		if v != 0 && !math.IsInf(v, 0) {
			sizes = append(sizes, math.Abs(v))
		}
	}
	if len(sizes) == 0 {
		sizes = append(sizes, 1)
	}
	slices.Sort(sizes)
	// The scale is that of the first points, which are spread widely, since later ones crowd around zero.
	if d.scale = sizes[len(sizes)/2]; f.last != nil {
		d.scale = f.last.scale
	}
	largest := sizes[len(sizes)-1]
	for i, v := range g {
		d.g[i] = max(-largest, min(largest, v)) / d.scale
	}
	return d
}

// search tries each kernel from scratch. Fitted directions need more variables than they are, and more points than parameters.
func (d *data) search(ctx context.Context, workers int) (best *Process, err error) {
	var found [kernels]*Process
	err = parallel.Each(ctx, workers, len(found), func(ctx context.Context, i int) error {
		// The slowest starts first.
		if k, variables := kernels-1-kernel(i), len(d.inputs); k != ridged {
			found[k] = d.improve(ctx, d.start(k), freshEffort)
		} else if variables > ridges && len(d.g) > ridges*variables {
			found[k] = d.improve(ctx, d.startRidged(), 2*freshEffort)
		}
		return nil
	})
	for _, p := range found {
		best = better(best, p)
	}
	return best, err
}

func better(a, b *Process) *Process {
	if a == nil || b != nil && b.cost < a.cost {
		return b
	}
	return a
}

// start returns the best of a few processes with equal lengths, because the likelihood has several peaks.
func (d *data) start(k kernel) (best *Process) {
	variables := len(d.inputs)
	for _, length := range []float64{0.3, 1, 3} {
		for _, nugget := range []float64{1e-7, 1e-3} {
			parameters := make([]float64, firstLength+2*variables)
			for i, prior := range priors {
				parameters[i] = prior[0]
			}
			parameters[logNugget] = math.Log(nugget)
			for j := range variables {
				parameters[firstLength+j] = math.Log(length * math.Sqrt(float64(k.termSize(variables))))
			}
			best = better(best, d.condition(k, parameters))
		}
	}
	return best
}

// startRidged returns a process whose short, arbitrary directions the search can turn and stretch.
func (d *data) startRidged() *Process {
	start := d.start(matern)
	if start == nil {
		return nil
	}
	random, parameters := rand.New(rand.NewPCG(uint64(len(d.g)), 0)), slices.Clone(start.parameters)
	for range ridges * len(d.inputs) {
		parameters = append(parameters, 0.3*math.Exp(-parameters[firstLength])*random.NormFloat64()/directionUnit)
	}
	return d.condition(ridged, parameters)
}

// improve returns the best process that L-BFGS meets within the given number of evaluations.
func (d *data) improve(ctx context.Context, start *Process, effort int) *Process {
	if start == nil || effort < 2 {
		return start
	}
	best, current := start, start
	at := func(parameters []float64) *Process {
		if current == nil || !slices.Equal(parameters, current.parameters) {
			current = d.condition(start.kernel, slices.Clone(parameters))
			best = better(best, current)
		}
		return current
	}
	problem := optimize.Problem{
		Func: func(parameters []float64) float64 {
			if p := at(parameters); p != nil {
				return p.cost
			}
			return math.MaxFloat32
		},
		Grad: func(grad, parameters []float64) {
			if clear(grad); at(parameters) != nil {
				current.gradient(grad)
			}
		},
		Status: func() (optimize.Status, error) { return optimize.NotTerminated, ctx.Err() },
	}
	// A hundredth in the logarithm of a density is of no consequence.
	settings := optimize.Settings{FuncEvaluations: effort, Converger: &optimize.FunctionConverge{Absolute: 0.01, Iterations: 3}}
	// The line search often ends in rounding noise, which leaves the best process as good as it was.
	_, _ = optimize.Minimize(problem, start.parameters, &settings, &optimize.LBFGS{})
	return best
}
