package reliability

import (
	"cmp"
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
)

// Difference is the limit state R − S of a model with two variables, the resistance and then the
// load effect. Every solver takes it, and [ClosedForm] and [Quadrature] take no other.
type Difference struct{}

// Margin implements [LimitState].
func (Difference) Margin(x []float64) float64 { return x[0] - x[1] }

// Gradient implements [GradientLimitState].
func (Difference) Gradient(dst, x []float64) float64 {
	dst[0], dst[1] = 1, -1
	return x[0] - x[1]
}

// NewColumnFunc implements [ColumnLimitState].
func (Difference) NewColumnFunc() ColumnFunc {
	return func(dst []float64, x [][]float64) { floats.SubTo(dst, x[0], x[1]) }
}

// pair is a resistance and a load, with the correlation of their normal variables.
type pair struct {
	resistance, load dist.Distribution
	rho              float64
}

func newPair(ctx context.Context, model Model) (pair, error) {
	space, err := model.SpaceContext(ctx)
	if err != nil {
		return pair{}, err
	}
	if _, ok := model.LimitState.(Difference); !ok {
		return pair{}, diag.Errorf(diag.ErrUnsupported, "limit state", "this method needs the limit state reliability.Difference, a resistance minus a load")
	}
	p := pair{resistance: model.Variables[0].Dist, load: model.Variables[1].Dist}
	if space.factor != nil {
		p.rho = space.CorrelationFactor()[1][0]
	}
	return p, ctx.Err()
}

// ClosedForm solves a [Difference] exactly, for these pairs of resistance R and load S:
//
//	both normal           β = (μR − μS) / √(σR² + σS² − 2ρ σR σS)
//	both lognormal        the same in the moments of ln R and ln S
//	normal, exponential   pf = Φ(−μR/σR) + exp(σR²/2μS² − μR/μS) Φ(μR/σR − σR/μS)
//
// The last is eq. 28 of Kudzys, Lukoševičienė and Baltrukėnaitė-Kroškienė, and needs independent
// variables. Any other pair is an error: use [Quadrature].
type ClosedForm struct{}

// Solve implements [Solver].
func (ClosedForm) Solve(ctx context.Context, model Model) (Result, error) {
	p, err := newPair(ctx, model)
	if err != nil {
		return Result{}, err
	}
	r, s := p.resistance, p.load
	var beta float64
	switch {
	case is[dist.Normal](r) && is[dist.Normal](s):
		beta = normalIndex(r.Mean()-s.Mean(), r.SD(), s.SD(), p.rho)
	case is[dist.Lognormal](r) && is[dist.Lognormal](s):
		beta = normalIndex(math.Log(r.FromNormal(0)/s.FromNormal(0)), logSD(r), logSD(s), p.rho)
	case is[dist.Normal](r) && is[dist.Exponential](s) && p.rho == 0:
		ratio, spread := r.Mean()/r.SD(), r.SD()/s.Mean()
		beta = -dist.InversePhi(min(1, dist.Phi(-ratio)+math.Exp(spread*(spread/2-ratio)+logPhi(ratio-spread))))
	default:
		return Result{}, diag.Errorf(diag.ErrUnsupported, "variables", "no closed form covers this %T resistance and %T load: use quadrature", r, s)
	}
	if math.IsNaN(beta) {
		return Result{}, diag.Errorf(diag.ErrInvalid, "variables", "the margin has no scatter: its standard deviations are %g and %g", r.SD(), s.SD())
	}
	return model.Annotate(Result{Method: "closed-form", Pf: dist.Phi(-beta), Beta: beta}), nil
}

func is[T dist.Distribution](d dist.Distribution) bool {
	_, ok := d.(T)
	return ok
}

func normalIndex(mean, a, b, rho float64) float64 {
	return mean / math.Hypot(a-rho*b, b*math.Sqrt(1-rho*rho))
}

func logSD(d dist.Distribution) float64 {
	cov := d.SD() / d.Mean()
	return math.Sqrt(math.Log1p(cov * cov))
}

// Quadrature solves a [Difference] of any two distributions, correlated or not, by the integral
// pf = ∫ f_R(x) P(S > x) dx (Kudzys et al., eqs. 24 and 27). It works in standard space, so its
// relative error of about 1e-9 holds however small pf is.
type Quadrature struct{}

// Solve implements [Solver].
func (Quadrature) Solve(ctx context.Context, model Model) (Result, error) {
	p, err := newPair(ctx, model)
	if err != nil {
		return Result{}, err
	}
	spread := math.Sqrt(1 - p.rho*p.rho)
	result, err := integrateFailure("quadrature", func(u float64) float64 {
		if ctx.Err() != nil {
			return math.NaN()
		}
		return logPhi((p.load.ToNormal(p.resistance.FromNormal(u)) - p.rho*u) / spread)
	})
	if err = cmp.Or(ctx.Err(), err); err != nil {
		return Result{}, err
	}
	return model.Annotate(result), nil
}
