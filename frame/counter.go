package frame

import (
	"context"
	"math/bits"

	"github.com/steelrel/steelrel/frame/internal/lanes"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/internal/vec"
)

// counter tallies samples on one goroutine: in the lanes where they can, and otherwise one at a time.
type counter struct {
	*plan
	batch  *lanes.Batch
	solver *stiffness.Solver
	// failed has, for each slot, a bit for each sample of the batch.
	failed      []uint64
	utilisation []float64
}

// slot numbers the utilisations of all groups: one for each check, and one more a group for the places between.
func (p *plan) slot(group, k int) int { return p.groups[group].First + group + k }

func (p *plan) slots() int { return p.checks + len(p.groups) }

// newCounter takes a nil program to use no lanes.
func newCounter(ctx context.Context, p *plan, program *lanes.Program) *counter {
	c := &counter{
		plan: p, solver: p.newSampleSolver(ctx),
		failed: make([]uint64, p.slots()), utilisation: make([]float64, stiffness.MostChecks(p.groups)),
	}
	if program != nil {
		c.batch = program.NewBatch()
	}
	return c
}

// count adds whole batches only, so that the tally stays sound when ctx ends.
func (c *counter) count(ctx context.Context, tally *Tally, x [][]float64) error {
	for from := 0; from < len(x[0]); from += vec.Lanes {
		size := min(vec.Lanes, len(x[0])-from)
		batch := Tally{Samples: int64(size)}
		clear(c.failed)
		for rest := lanes.FirstLanes(size) &^ c.countLanes(ctx, x, from, size); rest != 0 && ctx.Err() == nil; rest &= rest - 1 {
			c.countOne(&batch, x, from, bits.TrailingZeros64(rest))
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		c.addFailures(tally)
		tally.add(batch)
	}
	return nil
}

// countLanes returns the lanes whose failures it has marked.
func (c *counter) countLanes(ctx context.Context, x [][]float64, from, size int) (done uint64) {
	if c.batch == nil {
		return 0
	}
	done = c.batch.Solve(ctx, x, from, size)
	for i := 0; i < len(c.groups) && !c.solver.Matrix.Cancelled(); i++ {
		c.batch.Failures(c.failed[c.slot(i, 0):][:c.groups[i].Size()+1], i, done)
	}
	return done
}

func (c *counter) countOne(tally *Tally, x [][]float64, from, lane int) {
	switch c.analyse(c.solver, x, from+lane) {
	case stiffness.Buckled:
		tally.Buckled++
	case stiffness.Impossible:
		tally.Impossible++
	case stiffness.Solved:
		for i := range c.groups {
			for k, utilisation := range c.solver.Utilisations(c.utilisation, &c.groups[i]) {
				if !(utilisation <= 1) {
					c.failed[c.slot(i, k)] |= 1 << lane
				}
			}
		}
	default:
		tally.Unconverged++
	}
}

func (c *counter) addFailures(tally *Tally) {
	var modes [Buckling]uint64
	for i := range c.groups {
		g := &c.groups[i]
		union := c.failed[c.slot(i, g.Size())]
		for k, failed := range c.failed[c.slot(i, 0):][:g.Size()] {
			if failed != 0 {
				tally.Failures[g.First+k] += int64(bits.OnesCount64(failed))
				union |= failed
			}
		}
		tally.Failures[c.groupCount(i)] += int64(bits.OnesCount64(union))
		modes[modeOf(g.Effect)] |= union
	}
	modes[Serviceability] = modes[Deflection] | modes[Drift]
	modes[AnyFailure] = modes[Yield] | modes[Serviceability]
	for mode, failed := range modes {
		tally.Failures[c.modeCount(Mode(mode))] += int64(bits.OnesCount64(failed))
	}
}
