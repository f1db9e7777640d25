package member

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/internal/parallel"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

var workspaces = sync.Pool{New: func() any { return new(collapse.Workspace) }}

// trial is one collapse analysis: a sample of the member, and its loads.
type trial struct {
	ratios
	loads factors
	// utilisation is the loads' share of those at collapse.
	utilisation float64
}

// imperfect returns the member of a trial.
func (p *problem) imperfect(t *trial) collapse.Member {
	m := collapse.Member{Span: combine(&p.Member, t.loads[:]), AnyClass: true}
	m.Section, m.Steel = p.sampled(&t.ratios)
	nominal := func(k int) float64 { return t.ratios[k] * p.variables[p.own[k]].Nominal }
	// Our bow follows the length that buckles. The user's is the size given.
	if m.Bow = (&collapse.Bow{Share: math.Abs(t.ratios[bow]) / 1000}); p.variables[p.own[bow]].Source == given {
		m.Bow = &collapse.Bow{Length: math.Abs(nominal(bow))}
	}
	if p.own[inPlaneBow] >= 0 {
		m.InPlaneBow = &collapse.Bow{Length: nominal(inPlaneBow)}
	}
	// The analysis takes a stress of a few Pa for a slip of the unit.
	if m.ResidualStress = ltb.Given(0); nominal(residual) > 0.01*unit.Megapascal {
		*m.ResidualStress = min(nominal(residual), m.Steel.Fy)
	}
	return m
}

// analyse fills in the trial's utilisation.
func (p *problem) analyse(ctx context.Context, t *trial) error {
	m := p.imperfect(t)
	// Actions that cancel leave nothing but rounding.
	if size, err := p.size(m.Span); err != nil || size <= 1e-9*p.weigh(&p.sizes, &t.loads) {
		t.utilisation = 0
		return err
	}
	w := workspaces.Get().(*collapse.Workspace)
	defer workspaces.Put(w)
	p.analyses.Add(1)
	r, err := w.Analyse(ctx, m)
	if err != nil && ctx.Err() == nil {
		return fmt.Errorf("a random sample of the member, %v with fy = %.4g MPa: %w", m.Section, m.Steel.Fy/unit.Megapascal, err)
	}
	t.utilisation = 1 / r.LoadFactor
	return err
}

func (p *problem) analyseAll(ctx context.Context, trials []trial) error {
	return parallel.Each(ctx, p.workers, len(trials), func(ctx context.Context, i int) error { return p.analyse(ctx, &trials[i]) })
}
