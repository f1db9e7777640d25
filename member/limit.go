package member

import (
	"context"
	"math"
	"slices"

	"github.com/steelrel/steelrel/internal/numeric"
	"github.com/steelrel/steelrel/ltb"
)

// codeLimit returns the multiple of the loads at which the checks of strength are just met, and the class there.
func (p *problem) codeLimit(ctx context.Context) (scale float64, class int, err error) {
	const precision = 1e-4
	m, r := p.Member, p.check.Result
	m.DeflectionLimit = math.Inf(1)
	// excess is the log of the utilisation at the log of a scale. For a beam it is a line of slope one.
	excess := func(log float64) float64 {
		m.Actions = slices.Clone(p.Actions)
		for i := range m.Actions {
			m.Actions[i].Loads = ltb.Beam{}.Plus(math.Exp(log), m.Actions[i].Loads)
		}
		var failed error
		if r, failed = m.Check(ctx); failed != nil {
			err = failed
			return math.NaN()
		}
		// Bending has no resistance left as the axial force reaches its own, and its utilisation is then boundless.
		const most = 3
		return min(most, math.Log(r.Strength))
	}
	log := -math.Log(r.Strength)
	if miss := excess(log); math.Abs(miss) > precision {
		// An interaction grows faster than the loads, so the root lies within the miss. A change of class may leave a step there.
		if root, ok := numeric.Root(excess, min(log, log-1.5*miss), max(log, log-1.5*miss), precision); ok {
			log = root
		}
		if miss = excess(log - precision); !(miss < precision) || miss < -0.2 {
			return 1, 4, ctx.Err()
		}
	}
	if err != nil {
		// The code does not cover the member under those loads.
		return 1, 4, ctx.Err()
	}
	class, err = classOf(ctx, m, r)
	return math.Exp(log), class, err
}
