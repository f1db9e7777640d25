package member

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// usage is a utilisation as a function of the variables. The member fails where it exceeds one.
type usage func(x []float64) float64

// model returns the reliability problem with all loads scaled.
func (p *problem) model(used usage, scale float64) reliability.Model {
	return reliability.Model{Variables: p.random, LimitState: reliability.Func(func(x []float64) float64 { return 1 - scale*used(x) })}
}

// designPoints runs FORM on one failure region of a load case. There is no point if the region is out of reach.
//
// Two things give a region several points, which a search from the medians would miss. Any of the actions'
// maxima may be the large one, so each is sought with the others held. And a bow in the plane may be harmful
// either way, so with bothWays each sign is sought alone.
func (p *problem) designPoints(ctx context.Context, c loadCase, used usage, scale float64, bothWays bool) (points []reliability.DesignPoint, err error) {
	searches := [][]reliability.Variable{p.random}
	for _, large := range p.leaders() {
		for k := range c[large] {
			if len(p.actions[large].maxima) > 1 {
				searches = append(searches, p.drivenBy(c, large, k))
			}
		}
	}
	if w := p.own[inPlaneBow]; bothWays && w >= 0 && symmetric(p.variables[w].Ratio) {
		var signed [][]reliability.Variable
		for _, variables := range searches {
			down, up := slices.Clone(variables), slices.Clone(variables)
			down[w].Dist, up[w].Dist = dist.NewTruncated(down[w].Dist, 0, math.Inf(1)), dist.NewTruncated(up[w].Dist, math.Inf(-1), 0)
			signed = append(signed, down, up)
		}
		searches = signed
	}
	for _, variables := range searches {
		found, err := p.search(ctx, variables, used, scale)
		if err != nil {
			return nil, err
		}
		points = append(points, found...)
	}
	if points == nil && p.withinReach(used, scale) {
		return nil, errNoDesignPoint
	}
	return nearestFirst(points), nil
}

var errNoDesignPoint = diag.Errorf(diag.ErrNotConverged, "", "the member can fail in a way for which no design point is found")

// withinReach reports whether the medians are safe, but not the farthest point down the steepest slope from them.
func (p *problem) withinReach(used usage, scale float64) bool {
	return scale*used(p.at(0)) < 1 && scale*used(p.uphill(used, 1, farthest)) > 1
}

// uphill returns the point at a distance from the medians in standard space, in the direction in which a function
// rises fastest over the given step. It returns the medians if the function is level there.
func (p *problem) uphill(f usage, step, distance float64) []float64 {
	x, u := p.at(0), make([]float64, len(p.random))
	median := f(x)
	for i, v := range p.random {
		x[i] = v.Dist.FromNormal(step)
		u[i], x[i] = f(x)-median, v.Dist.FromNormal(0)
	}
	if length := floats.Norm(u, 2); length > 0 {
		p.space.FromNormal(x, floats.ScaleTo(u, distance/length, u))
	}
	return x
}

const (
	// An action that does not drive the failure still lies a little above its median at the design point.
	accompanying = 0.5
	// A maximum is held this low to keep it from hiding another of the same action.
	hidden = -5
)

// drivenBy returns the variables with every maximum but one held constant.
func (p *problem) drivenBy(c loadCase, action, maximum int) []reliability.Variable {
	variables := slices.Clone(p.random)
	hold := func(v int, u float64) { variables[v].Dist = dist.NewConstant(variables[v].Dist.FromNormal(u)) }
	for _, i := range p.leaders() {
		a := &p.actions[i]
		for k, v := range a.maxima[:c[i]] {
			if i != action && k == c[i]-1 {
				hold(v, accompanying)
				hold(a.theta, accompanying)
			} else if i != action || k != maximum {
				hold(v, hidden)
			}
		}
	}
	return variables
}

// search runs FORM with some variables restricted, and places its point in the space of the problem's own.
func (p *problem) search(ctx context.Context, variables []reliability.Variable, used usage, scale float64) ([]reliability.DesignPoint, error) {
	// The log is close to a plane in standard space. Below this utilisation it goes on as its tangent.
	const least = 0.01
	margin := reliability.Func(func(x []float64) float64 {
		u := scale * used(x)
		return max(0, 1-u/least) - math.Log(max(u, least))
	})
	r, err := reliability.FORM{Tolerance: 1e-4, MaxDesignPoints: 1}.Solve(ctx, reliability.Model{Variables: variables, LimitState: margin})
	if stuck := new(reliability.ConvergenceError); errors.As(err, &stuck) {
		return nil, nil
	}
	for k := range r.DesignPoints {
		point := &r.DesignPoints[k]
		for i, v := range point.Variables {
			if own := p.random[i].Dist; own.SD() > 0 && variables[i].Dist.SD() != own.SD() {
				if point.Variables[i].U = own.ToNormal(v.X); v.X == own.FromNormal(hidden) {
					point.Variables[i].U, point.Variables[i].X = 0, own.FromNormal(0)
				}
			}
		}
		point.History = nil
	}
	return r.DesignPoints, err
}

func nearestFirst(points []reliability.DesignPoint) []reliability.DesignPoint {
	slices.SortStableFunc(points, func(a, b reliability.DesignPoint) int { return cmp.Compare(a.Beta, b.Beta) })
	return points
}

// nearest is the β of the first point.
func nearest(points []reliability.DesignPoint) float64 {
	if len(points) == 0 {
		return math.Inf(1)
	}
	return points[0].Beta
}

// locate finds the design points of every region. One whose search fails keeps those that it had.
func (p *problem) locate(ctx context.Context) error {
	for _, at := range p.regions {
		for k, scale := range p.scales {
			if k == atCodeLimit && scale == p.scales[asGiven] {
				at.centres[k] = at.centres[asGiven]
				continue
			}
			points, err := p.designPoints(ctx, at.loadCase, func(x []float64) float64 { return p.regionUsed(at, x) }, scale, at.fitted())
			if err != nil && (at.centres[k] == nil || !errors.Is(err, errNoDesignPoint)) {
				return err
			}
			if points != nil {
				at.centres[k] = points
			}
		}
	}
	return nil
}

// centres returns the design points of all regions at one scale.
func (p *problem) centres(scale int) (points []reliability.DesignPoint) {
	for _, at := range p.regions {
		points = append(points, at.centres[scale]...)
	}
	return nearestFirst(points)
}

// points returns a mode's design points at a scale of the loads.
func (p *problem) points(ctx context.Context, m mode, scale int) (points []reliability.DesignPoint, err error) {
	if m.name == CollapseMode {
		return p.centres(scale), nil
	}
	for _, part := range m.parts {
		more, err := p.designPoints(ctx, part.loadCase, part.used, p.scales[scale], false)
		if err != nil {
			return nil, err
		}
		points = append(points, more...)
	}
	return nearestFirst(points), nil
}

// share estimates a region's pf over that of the likeliest one.
func (p *problem) share(at *region, scale int) float64 {
	return relative(nearest(at.centres[scale]), nearest(p.centres(scale)))
}

// relative estimates the pf at one β over that at the least.
func relative(beta, least float64) float64 {
	if beta, least = max(0, beta), max(0, least); math.IsInf(beta, 1) {
		return 0
	}
	return math.Exp((least*least - beta*beta) / 2)
}

func physical(point reliability.DesignPoint) []float64 {
	x := make([]float64, len(point.Variables))
	for i, v := range point.Variables {
		x[i] = v.X
	}
	return x
}
