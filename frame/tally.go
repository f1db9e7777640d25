package frame

import (
	"context"
	"slices"

	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/montecarlo"
)

// Tally counts the failures of an [Assessment] over a range of samples. It holds whole numbers
// only, so the tallies of adjoining ranges add up to exactly that of one run over them all.
type Tally struct {
	Samples int64 `json:"samples"`
	// Buckled, Unconverged and Impossible are as in [Result].
	Buckled     int64 `json:"buckled"`
	Unconverged int64 `json:"unconverged"`
	Impossible  int64 `json:"impossible"`
	// Failures counts the other samples that fail each criterion, in an order that [Assessment.Result] knows.
	Failures []int64 `json:"failures"`
}

// Add returns the tally of both sets of samples, which must not overlap. It changes neither.
// The zero Tally adds to any other.
func (t Tally) Add(other Tally) (Tally, error) {
	if t.Samples == 0 && len(t.Failures) == 0 {
		t, other = other, t
	}
	if len(t.Failures) != len(other.Failures) && (other.Samples != 0 || len(other.Failures) != 0) {
		return Tally{}, invalid("tally", "the tallies count %d and %d criteria, so they are of different assessments", len(t.Failures), len(other.Failures))
	}
	t.Failures = slices.Clone(t.Failures)
	t.add(other)
	return t, nil
}

func (t *Tally) add(other Tally) {
	t.Samples += other.Samples
	t.Buckled += other.Buckled
	t.Unconverged += other.Unconverged
	t.Impossible += other.Impossible
	for i, count := range other.Failures {
		t.Failures[i] += count
	}
}

// unsolved counts the samples that fail every criterion.
func (t Tally) unsolved() int64 { return t.Buckled + t.Unconverged + t.Impossible }

// Failures holds a count for each check, then for each group, then for each mode.
func (p *plan) groupCount(group int) int { return p.checks + group }

func (p *plan) modeCount(mode Mode) int { return p.checks + len(p.groups) + int(mode) }

func (p *plan) counts() int { return p.modeCount(Buckling) + 1 }

func (p *plan) checkTally(t Tally) error {
	if len(t.Failures) != p.counts() {
		return invalid("tally", "the tally counts %d criteria and the assessment has %d, so it is of another assessment", len(t.Failures), p.counts())
	}
	least, most := slices.Min(t.Failures), slices.Max(t.Failures)
	if min(least, t.Buckled, t.Unconverged, t.Impossible) < 0 ||
		max(most, t.Buckled, t.Unconverged, t.Impossible) > t.Samples || most+t.unsolved() > t.Samples {
		return invalid("tally", "the tally is damaged: its counts do not lie between 0 and its %d samples", t.Samples)
	}
	return nil
}

// Count tallies the given number of samples, starting at number first, in place of a.Samples.
// When ctx ends, it returns the tally so far with the context's error.
func (a Assessment) Count(ctx context.Context, first, samples int64) (Tally, error) {
	p, err := newPlan(ctx, a)
	if err != nil {
		return Tally{}, err
	}
	return p.count(ctx, first, samples)
}

func (p *plan) count(ctx context.Context, first, samples int64) (Tally, error) {
	total, program := Tally{Failures: make([]int64, p.counts())}, p.compile(ctx, p.groups, lanes.Count)
	draw := montecarlo.Draw{Space: p.space, Seed: p.Seed, First: first, Samples: samples, Workers: p.Workers, Progress: p.Progress}
	_, err := montecarlo.Walk(ctx, draw, func() montecarlo.Visitor[Tally] {
		c := newCounter(ctx, p, program)
		return func(part *Tally, _ int64, x [][]float64) error {
			if part.Failures == nil {
				part.Failures = make([]int64, p.counts())
			}
			return c.count(ctx, part, x)
		}
	}, func(part *Tally) bool {
		total.add(*part)
		return true
	})
	return total, err
}
