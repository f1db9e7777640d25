package member

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/steelrel/steelrel/reliability"
)

// The scales of the loads at which a member is assessed: as given, and with its check just met.
const (
	asGiven = iota
	atCodeLimit
	scales
)

const (
	// remote is the share of pf below which a region keeps its plane, whose pf may be a few times too low.
	remote = 1e-3
	// farthest is the β beyond which nothing is known of the variables, and they may leave the range of any steel.
	farthest = 8
	// useless is the scatter at which a surface cannot even tell that its region is remote.
	useless = 0.05
	// checks is the number of fresh analyses in each check of a surface.
	checks = 32
	// allowedError is the share of pf by which a surface may be out, and rounds the most times that it is refined.
	allowedError, rounds = 0.05, 4
)

// learn fits a response surface to each failure region that matters, and checks it.
func (p *problem) learn(ctx context.Context, seed uint64) error {
	if err := p.findCases(ctx); err != nil {
		return err
	}
	owners, err := p.plan(ctx)
	if err != nil {
		return err
	}
	for k, at := range owners {
		if err := p.train(ctx, at, rand.New(rand.NewPCG(seed, uint64(k)))); err != nil {
			return err
		}
	}
	return nil
}

// plan moves each plane to its design point, and returns the regions that get a surface.
// Those whose planes are alike share one.
func (p *problem) plan(ctx context.Context) (owners []*region, err error) {
	if err := p.locate(ctx); err != nil {
		return nil, err
	}
	matters := func(at *region) bool { return max(p.share(at, asGiven), p.share(at, atCodeLimit)) > remote }
	for _, at := range p.regions {
		if point := at.centres[atCodeLimit]; nearest(point) < farthest {
			f := p.loads(at.loadCase, physical(point[0]))
			slopes, err := p.slopes(ctx, f)
			if err != nil {
				return nil, err
			}
			// A plane that has lost sight of its first place belongs to another region, as where tension stops buckling.
			const kept = 0.6
			if p.weigh(&slopes, &at.reference) > kept*p.weigh(&at.slopes, &at.reference) {
				at.slopes, at.reference = slopes, f
			} else if p.weigh(&slopes, &f) > 0 {
				p.regions = append(p.regions, &region{loadCase: at.loadCase, slopes: slopes, reference: f})
			}
		}
	}
	if err := p.locate(ctx); err != nil {
		return nil, err
	}
	slices.SortStableFunc(p.regions, func(a, b *region) int { return cmp.Compare(nearest(a.centres[asGiven]), nearest(b.centres[asGiven])) })
	for _, at := range p.regions {
		similar := func(owner *region) bool {
			return p.weigh(&owner.slopes, &at.reference) > alike*p.weigh(&at.slopes, &at.reference) &&
				p.weigh(&at.slopes, &owner.reference) > alike*p.weigh(&owner.slopes, &owner.reference)
		}
		if !matters(at) {
			continue
		}
		if k := slices.IndexFunc(owners, similar); k >= 0 {
			at.slopes, at.surface = owners[k].slopes, owners[k].surface
		} else {
			at.surface, owners = new(surface), append(owners, at)
		}
	}
	return owners, nil
}

// train fits a region's surface to analyses about its design points. It then checks it with fresh
// analyses, and takes those in and checks again while the error in pf may be more than is allowed.
func (p *problem) train(ctx context.Context, at *region, random *rand.Rand) error {
	s := at.surface
	// The first design points only guess at the scatter of the member, so the first trials spread wider.
	const wide = 1.3
	terms := len(p.terms(nil, s, &p.median, &at.reference))
	fresh, err := p.draw(ctx, at, random, max(64, 2*terms), wide)
	for round := 0; err == nil; round++ {
		s.trials = append(s.trials, fresh...)
		if err := p.fit(at); err != nil {
			return err
		}
		if err := p.locate(ctx); err != nil {
			return err
		}
		if fresh, err = p.draw(ctx, at, random, checks<<round, 1); err != nil {
			return err
		}
		mean, sd := p.residuals(at, fresh)
		// A fit that cannot follow its own trials may have moved the design points away from the trouble.
		if _, own := p.residuals(at, s.trials); own > useless {
			sd = max(sd, own)
		}
		s.bias, s.scatter = math.Abs(mean)+2*sd/math.Sqrt(float64(len(fresh))), sd
		if round == rounds-1 || max(p.surfaceError(asGiven, s), p.surfaceError(atCodeLimit, s)) <= allowedError {
			break
		}
	}
	return err
}

// residuals returns the mean and the standard deviation of the error in the log of the trials' utilisation.
func (p *problem) residuals(at *region, trials []trial) (mean, sd float64) {
	logs := make([]float64, len(trials))
	for i := range trials {
		logs[i] = math.Log(trials[i].utilisation / p.utilisation(at, &trials[i].ratios, &trials[i].loads))
	}
	return stat.MeanStdDev(logs, nil)
}

// surfaceError is the share of the pf of collapse by which one surface may be out, or for nil all of them.
func (p *problem) surfaceError(scale int, only *surface) float64 {
	var sum, total float64
	for _, at := range p.regions {
		share, s, points := p.share(at, scale), at.surface, at.centres[scale]
		total += share
		if s == nil || only != nil && only != s || points == nil || nearest(points) > farthest && s.scatter < useless {
			continue
		}
		growth := p.growth(at, points[0])
		spread := growth * s.scatter
		// Scatter raises pf too, as a lognormal factor raises a mean. It may also hide a part of the region's share.
		sum += min(1, share*math.Exp(min(2*spread, 700))) * (growth*s.bias + spread*spread/2)
	}
	return sum / max(total, 1)
}

// growth is the derivative of the log of a region's pf by that of its utilisation: φ(β)/Φ(−β) over the
// standard deviation of the latter, linearised at the design point.
func (p *problem) growth(at *region, point reliability.DesignPoint) float64 {
	const step = 0.01
	x := physical(point)
	before := p.regionUsed(at, x)
	for i, v := range point.Variables {
		x[i] = p.random[i].Dist.FromNormal(v.U - step*v.Alpha)
	}
	// Birnbaum's upper bound on that ratio, which is within 26 % of it for any β above zero.
	hazard := (point.Beta + math.Sqrt(point.Beta*point.Beta+4)) / 2
	return hazard * step / math.Abs(math.Log(p.regionUsed(at, x)/before))
}

// draw analyses random members and loads on the planes that touch the failure surface at the design
// points, of every region that shares the surface. Each has a number of them that rises with its pf.
func (p *problem) draw(ctx context.Context, owner *region, random *rand.Rand, count int, spread float64) ([]trial, error) {
	type source struct {
		*region
		point reliability.DesignPoint
		upTo  float64
	}
	var sources []source
	total := 0.0
	for _, at := range p.regions {
		for scale, points := range at.centres {
			for _, point := range points {
				if at.surface == owner.surface {
					total += math.Sqrt(relative(point.Beta, nearest(p.centres(scale))))
					sources = append(sources, source{at, point, total})
				}
			}
		}
	}
	var trials []trial
	u, x := make([]float64, len(p.random)), make([]float64, len(p.random))
	for k := range count {
		from := sources[slices.IndexFunc(sources, func(s source) bool { return s.upTo >= (float64(k)+0.5)/float64(count)*total })]
		along := 0.0
		for i, v := range from.point.Variables {
			u[i] = spread * random.NormFloat64()
			along += u[i] * v.Alpha
		}
		for i, v := range from.point.Variables {
			u[i] += v.U*min(1, farthest/math.Abs(from.point.Beta)) - along*v.Alpha
		}
		p.space.FromNormal(x, u)
		t := trial{ratios: p.ratios(x), loads: p.loads(from.loadCase, x)}
		// Where opposed loads nearly cancel, the sample belongs to no region. The design point's loads take their place.
		if centre := p.loads(from.loadCase, physical(from.point)); p.weigh(&from.slopes, &t.loads) < 0.3*p.weigh(&from.slopes, &centre) {
			t.loads = centre
		}
		trials = append(trials, t)
	}
	return trials, p.analyseAll(ctx, trials)
}
