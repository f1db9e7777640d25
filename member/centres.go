package member

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/reliability"
)

// usage is a utilisation as a function of the variables. The member fails where it exceeds one.
type usage func(x []float64) float64

// model returns the reliability problem with all loads scaled.
func (p *problem) model(used usage, scale float64) reliability.Model {
	return reliability.Model{Variables: p.random, LimitState: reliability.Func(func(x []float64) float64 { return 1 - scale*used(x) })}
}

// designPoints runs FORM on one failure region. A bow in the plane may be harmful either way, so each way has a point.
// There is none if the region is out of reach.
func (p *problem) designPoints(ctx context.Context, used usage, scale float64, bothWays bool) (points []reliability.DesignPoint, err error) {
	// The log is close to a plane in standard space. Below this utilisation it goes on as its tangent.
	const least = 0.01
	model := reliability.Model{Variables: slices.Clone(p.random), LimitState: reliability.Func(func(x []float64) float64 {
		u := scale * used(x)
		return max(0, 1-u/least) - math.Log(max(u, least))
	})}
	sides, w := [][2]float64{{}}, p.own[inPlaneBow]
	if bothWays = bothWays && w >= 0 && symmetric(p.variables[w].Ratio); bothWays {
		sides = [][2]float64{{0, math.Inf(1)}, {math.Inf(-1), 0}}
	}
	for _, side := range sides {
		if bothWays {
			model.Variables[w].Dist = dist.NewTruncated(p.random[w].Dist, side[0], side[1])
		}
		r, err := reliability.FORM{Tolerance: 1e-4, MaxDesignPoints: 1}.Solve(ctx, model)
		if stuck := new(reliability.ConvergenceError); errors.As(err, &stuck) {
			continue
		} else if err != nil {
			return nil, err
		}
		for _, point := range r.DesignPoints {
			if bothWays {
				point.Variables[w].U = p.random[w].Dist.ToNormal(point.Variables[w].X)
			}
			point.History = nil
			points = append(points, point)
		}
	}
	return nearestFirst(points), nil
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
			points, err := p.designPoints(ctx, func(x []float64) float64 { return p.regionUsed(at, x) }, scale, at.surface != nil)
			if err != nil {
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

// share estimates a region's pf over that of the likeliest one.
func (p *problem) share(at *region, scale int) float64 {
	if len(at.centres[scale]) == 0 {
		return 0
	}
	beta, least := max(0, nearest(at.centres[scale])), max(0, nearest(p.centres(scale)))
	return math.Exp((least*least - beta*beta) / 2)
}

func physical(point reliability.DesignPoint) []float64 {
	x := make([]float64, len(point.Variables))
	for i, v := range point.Variables {
		x[i] = v.X
	}
	return x
}
