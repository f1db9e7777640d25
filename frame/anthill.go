package frame

import (
	"context"

	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/montecarlo"
)

const (
	defaultAnts = 500
	// maxAnts bounds the responses of all anthills together, to 72 MB.
	maxAnts = 1_000_000
)

// Anthill is the scatter of one member's response (Marek and Křivý, figure 2).
type Anthill struct {
	Member string
	// Samples holds, for each sample, the response at the member's stations as [Solution.Along] gives it.
	Samples [][]Response
}

// Anthills returns the responses of every member in the first samples of [Assessment.Run], leaving
// out those that have no equilibrium. They depend on the seed alone, however the run is divided.
// A million responses may be kept; zero samples means 500, or as many as fit.
func (a Assessment) Anthills(ctx context.Context, samples int) ([]Anthill, error) {
	p, err := newPlan(ctx, a)
	if err != nil {
		return nil, err
	}
	anthills, points := make([]Anthill, len(p.mesh.Members)), 0
	for i := range anthills {
		anthills[i].Member = p.groups[i].Name
		for _, station := range p.groups[i].Stations {
			points += len(station.Points)
		}
	}
	most := max(maxAnts/points, 1)
	if samples < 0 || samples > most {
		return nil, invalid("samples", "the anthills are to hold %d samples, but for this frame must hold from 1 to %d", samples, most)
	}
	if samples == 0 {
		samples = min(defaultAnts, most)
	}
	// Each part lists its samples' members one after another.
	draw := montecarlo.Draw{Space: p.space, Seed: a.Seed, Samples: int64(samples), Workers: a.Workers}
	_, err = montecarlo.Walk(ctx, draw, func() montecarlo.Visitor[[][]Response] {
		s := p.newSampleSolver(ctx)
		return func(part *[][]Response, _ int64, x [][]float64) error {
			for i := 0; i < len(x[0]) && ctx.Err() == nil; i++ {
				if p.analyse(s, x, i) != stiffness.Solved {
					continue
				}
				for member := range anthills {
					*part = append(*part, along(s, p.groups[member].Stations))
				}
			}
			return ctx.Err()
		}
	}, func(part *[][]Response) bool {
		for k, responses := range *part {
			anthill := &anthills[k%len(anthills)]
			anthill.Samples = append(anthill.Samples, responses)
		}
		return true
	})
	return anthills, err
}
