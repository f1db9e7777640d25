package member

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

// maxActions is the most that package check takes, with the self-weight. A fixed size keeps a sample's factors off the heap.
const maxActions = 13

// factors has a number for each action.
type factors [maxActions]float64

// problem is a member made ready for its probability.
type problem struct {
	check.Member
	statistics
	check Check
	// class is by EN 1993-1-1, whatever the code.
	class int
	// random holds the variables as solvers take them, and space maps to them.
	random []reliability.Variable
	space  *reliability.Space
	// sizes measure the actions against each other: M/Mpl + N/Npl.
	sizes   factors
	cases   []loadCase
	regions []*region
	median  ratios
	scales  [scales]float64

	workers  int
	analyses atomic.Int64
}

// problem checks the member. If it has no pf, the error is of the kind [diag.ErrUnsupported], and the check is returned too.
func (m Member) problem(ctx context.Context, workers int) (p *problem, err error) {
	p = &problem{workers: workers}
	if p.check, err = m.Check(ctx); err != nil {
		return nil, err
	}
	p.Member, _ = m.Resolve() // The check has resolved it.
	if p.statistics, err = m.statistics(p.Member, p.check.Section); err != nil {
		return nil, err
	}
	if p.class, err = classOf(ctx, p.Member, p.check.Result); err != nil {
		return nil, err
	}
	if reason := p.whyNoPf(); reason != "" {
		return p, diag.Errorf(diag.ErrUnsupported, "section", "%s", reason)
	}
	for i, v := range p.variables {
		d := dist.Scale(v.Ratio, v.Nominal)
		if i == p.own[bow] && symmetric(v.Ratio) {
			// Its sign makes no difference, and without it there is one design point and not two.
			d = dist.NewTruncated(d, 0, math.Inf(1))
		}
		p.random = append(p.random, reliability.Variable{Name: v.Name, Dist: d})
	}
	if p.space, err = reliability.NewSpace(p.random, nil); err != nil {
		return nil, err
	}
	p.median, p.scales = p.ratios(p.at(0)), [scales]float64{1, 1}
	for i := range p.Actions {
		var alone factors
		alone[i] = 1
		if p.sizes[i], err = p.size(combine(&p.Member, alone[:])); err != nil {
			return nil, err
		}
	}
	if p.sizes == (factors{}) {
		return p, diag.Errorf(diag.ErrUnsupported, "load", "no load bends or stretches the member")
	}
	return p, nil
}

func symmetric(d dist.Distribution) bool {
	_, normal := d.(dist.Normal)
	return normal && d.Mean() == 0 && d.SD() > 0
}

func (p *problem) whyNoPf() string {
	switch hollow, ok := p.Shape.(sections.Hollow); {
	case ok && !hollow.HotFinished:
		return fmt.Sprintf("%v has stresses and hardened corners from its forming, which the collapse analysis lacks", p.Shape)
	case p.class == 4:
		return fmt.Sprintf("%v is class 4 under these loads, so it buckles locally, which the collapse analysis does not see", p.Shape)
	case len(p.Actions) > maxActions:
		return fmt.Sprintf("the member has %d actions, and the most is %d", len(p.Actions), maxActions)
	}
	return ""
}

// combine returns a member's span under multiples of the actions.
func combine(m *check.Member, f []float64) ltb.Beam {
	b := m.Span
	for i, action := range m.Actions {
		b = b.Plus(f[i], action.Loads)
	}
	return b
}

func (p *problem) size(b ltb.Beam) (float64, error) {
	diagram, err := b.Diagram()
	s := &p.check.Section
	return (diagram.MaxMoment()/s.Properties.WplY + math.Abs(b.Axial)/s.Properties.A) / s.Steel.Fy, err
}

// weigh returns the sum of a number for each action times its factor.
func (p *problem) weigh(weights, f *factors) (sum float64) {
	for i := range p.Actions {
		sum += weights[i] * f[i]
	}
	return sum
}

// ratios are a sample of the member's own variables over their nominal values.
type ratios [ownVariables]float64

func (p *problem) ratios(x []float64) (r ratios) {
	for k, i := range &p.own {
		if i >= 0 {
			r[k] = x[i] / p.variables[i].Nominal
		}
	}
	return r
}

// modelFactor turns a utilisation by our mechanics into the real one.
func (p *problem) modelFactor(x []float64) float64 {
	if resistance := x[p.own[resistanceFactor]]; resistance > 0 {
		return x[p.own[effectFactor]] / resistance
	}
	return math.MaxFloat32
}

// sampled returns the shape and the steel of a sample.
func (p *problem) sampled(r *ratios) (sections.Shape, sections.Steel) {
	steel := p.check.Section.Steel
	steel.Fy, steel.E, steel.G = r[yield]*steel.Fy, r[modulus]*steel.E, r[modulus]*steel.G
	if h, ok := p.Shape.(sections.Hollow); ok {
		h.H, h.B, h.T = r[depth]*h.H, r[width]*h.B, r[flange]*h.T
		return h, steel
	}
	s := p.Shape.(sections.Section)
	s.H, s.Tw = r[depth]*s.H, r[web]*s.Tw
	s.B, s.BottomB, s.Tf, s.BottomTf = r[width]*s.B, r[width]*s.BottomB, r[flange]*s.Tf, r[flange]*s.BottomTf
	return s, steel
}

// at returns the point whose variables all lie at u in standard space.
func (p *problem) at(u float64) []float64 {
	x := make([]float64, len(p.random))
	for i, v := range p.random {
		x[i] = v.Dist.FromNormal(u)
	}
	return x
}
