package member

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// The modes of failure.
const (
	// CollapseMode is the collapse of the imperfect member in any load case.
	CollapseMode = "collapse"
	// ShearMode is the web's yield or buckling in shear.
	ShearMode = "shear"
	// SectionMode is first yield of a section of class 3, which may then buckle locally.
	SectionMode = "elastic section"
)

// mode is a way to fail.
type mode struct {
	name string
	used usage
	// parts are the failure regions of an elastic mode. One that has none cannot happen.
	parts []casePart
}

// casePart is one failure region of one load case.
type casePart struct {
	loadCase
	used usage
}

// modes lists those that the member has in a class.
func (e *elastic) modes(collapseUsed usage, class int) []mode {
	modes := []mode{{name: CollapseMode, used: collapseUsed}}
	if shear := e.shearMode(); shear.parts != nil {
		modes = append(modes, shear)
	}
	if class == 3 {
		modes = append(modes, e.sectionMode())
	}
	return modes
}

// series returns the problem in which any of the modes fails.
func (p *problem) series(modes []mode, scale float64) reliability.Model {
	if len(modes) == 1 {
		return p.model(modes[0].used, scale)
	}
	var parts []reliability.Mode
	for _, m := range modes {
		parts = append(parts, reliability.Mode{Name: m.name, LimitState: p.model(m.used, scale).LimitState})
	}
	return reliability.Model{Variables: p.random, LimitState: reliability.Series(parts...)}
}

// exactUsed analyses a sample in each load case. It is NaN if an analysis fails.
func (p *problem) exactUsed(ctx context.Context) usage {
	return func(x []float64) (used float64) {
		for _, c := range p.cases {
			t := trial{ratios: p.ratios(x), loads: p.loads(c, x)}
			if ctx.Err() != nil || p.analyse(ctx, &t) != nil {
				return math.NaN()
			}
			used = max(used, t.utilisation)
		}
		return p.modelFactor(x) * used
	}
}

// Model returns the member's failure in 50 years as a problem for any solver, sweep or shard. Its margin is
// 1 − E/R, for collapse, shear and the cap of class 3 in series. The variables are the [Member.Variables].
//
// The collapse load is that of the fitted response surface, whose error is the model's Doubt where it is
// large. For a sweep, choose FORM or importance sampling: the automatic method takes seconds on it.
// With [Method.Exact], each evaluation runs the analyses and takes milliseconds. They are smooth only to
// 0.02 %, so FORM then needs a Step of 0.1 and a Tolerance of 0.02.
//
// A section of class 4 or a cold-formed one gives an error of the kind [diag.ErrUnsupported].
func (m Member) Model(ctx context.Context, method Method) (reliability.Model, error) {
	p, err := m.problem(ctx, method.Workers)
	if err != nil {
		return reliability.Model{}, err
	}
	e, err := p.elastic()
	if err != nil {
		return reliability.Model{}, err
	}
	used := p.surfaceUsed
	if method.Exact {
		used, err = p.exactUsed(context.WithoutCancel(ctx)), p.findCases(ctx)
	} else {
		err = p.learn(ctx, method.Seed)
	}
	if err != nil {
		return reliability.Model{}, err
	}
	model := p.series(e.modes(used, p.class), 1)
	model.Assumptions, model.Diagnostics = p.assumptions(), slices.Concat(p.check.Diagnostics, p.doubts())
	if err := p.surfaceError(asGiven, nil); err > allowedError {
		pf := dist.Phi(-nearest(p.centres(asGiven)))
		model.Doubt = [2]float64{pf * math.Exp(-err), min(1, 2*pf*math.Exp(err))}
	}
	if p.understated() {
		model.Doubt = [2]float64{cmp.Or(model.Doubt[0], 1), 1}
	}
	return model, nil
}
