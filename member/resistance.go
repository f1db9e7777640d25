package member

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/reliability"
)

// Collapse describes the collapse load in the failure region that is likeliest.
type Collapse struct {
	// Span carries each action, in the order of [Member.Resolve], times its entry in Factors. That is 1 for an action
	// of the load case and 0 for any other. Where such loads would nearly cancel or reverse, the design point's are taken.
	Factors []float64
	Span    ltb.Beam
	// Mean and COV are those of the load factor at collapse, without the model uncertainty θR.
	Mean, COV float64
	// Typical is the analysis of the member with every variable at its median.
	Typical collapse.Result
	// Load and Resistance are models for [montecarlo.Response], which gives their histograms. Each returns, in place of
	// a margin, a multiple of the Span's loads that includes its model uncertainty.
	Load, Resistance reliability.Model `json:"-"`
}

func (p *problem) describeCollapse(ctx context.Context) (c Collapse, err error) {
	at := p.regions[0]
	if at.surface == nil {
		return c, errNoDesignPoint
	}
	design := p.loads(at.loadCase, physical(append(at.centres[asGiven], at.centres[atCodeLimit]...)[0]))
	t := trial{ratios: p.typical()}
	gross := 0.0
	for _, i := range p.present(at.loadCase) {
		t.loads[i], gross = 1, gross+math.Abs(at.slopes[i])
	}
	if p.weigh(&at.slopes, &t.loads) < 0.2*gross {
		t.loads = design
	}
	m := p.imperfect(&t)
	p.analyses.Add(1)
	if c.Typical, err = m.Analyse(ctx); err != nil {
		return c, err
	}
	// The surface gives the scatter about that one analysis.
	typical := c.Typical.LoadFactor * p.utilisation(at, &t.ratios, &design)
	resistance := func(x []float64) float64 {
		r := p.ratios(x)
		return typical / p.utilisation(at, &r, &design)
	}
	const pairs = 1000 // Antithetic, so the mean is good to 0.05 % and the cov to a fortieth of itself.
	random, values, x := rand.New(rand.NewPCG(1, 1)), []float64{}, [2][]float64{p.at(0), p.at(0)}
	for range pairs {
		for _, i := range p.own[:resistanceFactor] {
			if u := random.NormFloat64(); i >= 0 {
				x[0][i], x[1][i] = p.random[i].Dist.FromNormal(u), p.random[i].Dist.FromNormal(-u)
			}
		}
		values = append(values, resistance(x[0]), resistance(x[1]))
	}
	mean, sd := stat.MeanStdDev(values, nil)
	c.Factors, c.Span, c.Mean, c.COV = t.loads[:len(p.Actions)], m.Span, mean, sd/mean
	c.Resistance = reliability.Model{Variables: p.random, LimitState: reliability.Func(func(x []float64) float64 {
		return x[p.own[resistanceFactor]] * resistance(x)
	})}
	c.Load = reliability.Model{Variables: p.random, LimitState: reliability.Func(func(x []float64) float64 {
		f := p.loads(at.loadCase, x)
		return x[p.own[effectFactor]] * c.Typical.LoadFactor * p.utilisation(at, &t.ratios, &f)
	})}
	return c, nil
}
