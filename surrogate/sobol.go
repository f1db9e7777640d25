package surrogate

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/sample"
	"github.com/steelrel/steelrel/montecarlo"
	"github.com/steelrel/steelrel/reliability"
)

// Indices are Sobol's shares of the margin's variance. They describe its scatter as a whole,
// where the α of a design point describe its tail.
type Indices struct {
	// Variables has one entry for each of the model's variables, in order.
	Variables []Index
	// Evaluations counts the points at which the true limit state was evaluated.
	Evaluations int64
}

// Index is one variable's share of the variance.
type Index struct {
	Name string
	// First is the share that it causes alone. Total adds all that it causes together with others.
	First, Total         float64
	FirstCI95, TotalCI95 [2]float64
}

// Sobol estimates the indices of a limit state that is cheap to evaluate, by the estimators of Saltelli
// and others ("Variance based sensitivity analysis of model output", 2010). For a dear one, use
// [Solver.Sensitivity]. The result does not depend on the workers.
type Sobol struct {
	// Samples is the number of pairs of points, at least 256. Each takes two evaluations, and one more for each
	// variable. Zero means 2²⁰, which gives the indices to about ±0.003, and fewer beyond 20 variables.
	Samples int64
	Seed    uint64
	// Workers is the number of goroutines. Zero means all cores.
	Workers int
}

// ratio holds the sums for an index Σa/Σv and its standard error, where v estimates the variance.
type ratio struct{ a, aa, av float64 }

// sobolSums are the sums of a run of samples.
type sobolSums struct {
	v, vv        float64
	first, total []ratio
}

// Indices samples the model, whose variables must be independent and whose margin must be finite.
func (s Sobol) Indices(ctx context.Context, model reliability.Model) (Indices, error) {
	if _, err := model.Space(); err != nil {
		return Indices{}, err
	}
	if err := checkIndependent(model); err != nil {
		return Indices{}, err
	}
	n := len(model.Variables)
	// The work grows with the square of the number of variables.
	samples := cmp.Or(s.Samples, max(sample.Block, min(1<<20, 1<<20*20*20/int64(n*n))))
	if samples < sample.Block {
		return Indices{}, diag.Errorf(diag.ErrInvalid, "samples", "Sobol indices need at least %d samples, not %d", sample.Block, samples)
	}
	// Each sample is a pair of independent points.
	pair := slices.Concat(model.Variables, model.Variables)
	for j := range pair {
		pair[j].Name = strconv.Itoa(j)
	}
	space, err := reliability.NewSpace(pair, nil)
	if err != nil {
		return Indices{}, err
	}
	draw := montecarlo.Draw{Space: space, Seed: s.Seed, Samples: samples, Workers: s.Workers}
	centre, err := typicalMargin(ctx, model, draw)
	if err != nil {
		return Indices{}, err
	}
	all := sobolSums{first: make([]ratio, n), total: make([]ratio, n)}
	newVisitor := func() montecarlo.Visitor[sobolSums] { return pickAndFreeze(ctx, model, centre) }
	if _, err := montecarlo.Walk(ctx, draw, newVisitor, all.merge); err != nil {
		return Indices{}, err
	}
	if !(all.v > 0 && all.vv < math.Inf(1)) {
		return Indices{}, diag.Errorf(diag.ErrUnsupported, "limit state", "the margin's variance is %g, so it has no Sobol indices", all.v/float64(samples))
	}
	indices := Indices{Variables: make([]Index, n), Evaluations: samples*int64(n+2) + sample.Block}
	for j := range indices.Variables {
		index := &indices.Variables[j]
		index.Name = model.Variables[j].Name
		index.First, index.FirstCI95 = all.estimate(all.first[j])
		index.Total, index.TotalCI95 = all.estimate(all.total[j])
	}
	return indices, nil
}

func checkIndependent(model reliability.Model) error {
	for _, c := range model.Correlations {
		if c.Rho != 0 {
			return diag.Errorf(diag.ErrUnsupported, "correlation", "Sobol indices need independent variables, but %q and %q are correlated; the α of the design point allow for that", c.A, c.B)
		}
	}
	return nil
}

// typicalMargin is the mean of one block. Taking it off the margins lessens the scatter of the first-order indices.
func typicalMargin(ctx context.Context, model reliability.Model, draw montecarlo.Draw) (float64, error) {
	e, g := evaluator{variables: model.Variables, state: model.LimitState, workers: 1}, make([]float64, sample.Block)
	visit := func(_ *struct{}, _ int64, x [][]float64) error { return e.margins(ctx, g, x[:len(e.variables)]) }
	draw.Samples = sample.Block
	_, err := montecarlo.Walk(ctx, draw, func() montecarlo.Visitor[struct{}] { return visit }, func(*struct{}) bool { return true })
	return stat.Mean(g, nil), err
}

// pickAndFreeze evaluates points A and B, and A with each variable in turn taken from B.
func pickAndFreeze(ctx context.Context, model reliability.Model, centre float64) montecarlo.Visitor[sobolSums] {
	n := len(model.Variables)
	e, scratch := evaluator{variables: model.Variables, state: model.LimitState, workers: 1}, sample.Columns(5, sample.Block)
	return func(sums *sobolSums, _ int64, x [][]float64) error {
		count := len(x[0])
		a, b, mixed, v, term := scratch[0][:count], scratch[1][:count], scratch[2][:count], scratch[3][:count], scratch[4][:count]
		if sums.first == nil {
			sums.first, sums.total = make([]ratio, n), make([]ratio, n)
		}
		if err := cmp.Or(e.margins(ctx, a, x[:n]), e.margins(ctx, b, x[n:])); err != nil {
			return err
		}
		for i := range v {
			v[i] = (a[i] - b[i]) * (a[i] - b[i]) / 2
		}
		sums.v, sums.vv = sums.v+floats.Sum(v), sums.vv+floats.Dot(v, v)
		floats.AddConst(-centre, b)
		add := func(r *ratio) { r.add(ratio{floats.Sum(term), floats.Dot(term, term), floats.Dot(term, v)}) }
		columns := slices.Clone(x[:n])
		for j := range n {
			columns[j] = x[n+j]
			if err := e.margins(ctx, mixed, columns); err != nil {
				return err
			}
			columns[j] = x[j]
			floats.Sub(mixed, a)
			floats.MulTo(term, mixed, b)
			add(&sums.first[j])
			floats.Scale(0.5, floats.MulTo(term, mixed, mixed))
			add(&sums.total[j])
		}
		return nil
	}
}

func (r *ratio) add(other ratio) { r.a, r.aa, r.av = r.a+other.a, r.aa+other.aa, r.av+other.av }

func (s *sobolSums) merge(part *sobolSums) bool {
	s.v, s.vv = s.v+part.v, s.vv+part.vv
	for j := range part.first {
		s.first[j].add(part.first[j])
		s.total[j].add(part.total[j])
	}
	return true
}

// estimate returns a ratio with its interval by the delta method, all within 0 and 1.
func (s *sobolSums) estimate(r ratio) (float64, [2]float64) {
	index := r.a / s.v
	half := z95 * math.Sqrt(max(0, r.aa-2*index*r.av+index*index*s.vv)) / s.v
	share := func(x float64) float64 { return max(0, min(1, x)) }
	return share(index), [2]float64{share(index - half), share(index + half)}
}
