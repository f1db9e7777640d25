package lanes

import (
	"context"
	"math"
	"math/bits"

	"github.com/steelrel/steelrel/internal/vec"
)

const (
	// maxLaneIterations is enough for the slowest lane to gain seven digits.
	maxLaneIterations = 60
	// slowestLane is the ratio of the energies of successive steps above which a lane is given up.
	// Below it, the error left is at most three times the last step.
	slowestLane = 0.56
)

// Batch runs a program on one goroutine.
type Batch struct {
	*Program
	rows  []vec.LaneRow
	flags []uint64
}

// NewBatch returns the workspace of one goroutine.
func (p *Program) NewBatch() *Batch {
	return &Batch{Program: p, rows: vec.NewLaneRows(p.rows), flags: make([]uint64, p.flags)}
}

// FirstLanes returns a bit for each of so many lanes.
func FirstLanes(count int) uint64 { return 1<<count - 1 }

// Solve takes size samples from number from of the columns, and returns the lanes that it has
// solved. A lane stops when it has converged, so its result does not depend on the others.
func (b *Batch) Solve(ctx context.Context, x [][]float64, from, size int) (done uint64) {
	clear(b.flags)
	for j, row := range b.inputs {
		copy(b.rows[row][:], x[j][from:from+size])
	}
	b.begin.Play(b.rows, b.flags)
	energy, active := &b.rows[b.energy], &b.rows[b.active]
	for lane := range active {
		active[lane] = 1
	}
	if !b.unrolled {
		b.iterate.Play(b.rows, b.flags)
	}
	var enough, previous vec.LaneRow
	for lane := range enough {
		// The first step may be small by chance, so the second is not held to it.
		enough[lane], previous[lane] = b.tolerance*b.tolerance*(b.medianEnergy+energy[lane]), math.MaxFloat64
	}
	running := FirstLanes(size) &^ b.flags[refusedFlag]
	for iteration := 0; running != 0 && iteration < maxLaneIterations && ctx.Err() == nil; iteration++ {
		b.iterate.Play(b.rows, b.flags)
		for rest := running; rest != 0; rest &= rest - 1 {
			lane := bits.TrailingZeros64(rest) % vec.Lanes
			if energy[lane] > enough[lane] && energy[lane] <= slowestLane*previous[lane] {
				previous[lane] = energy[lane]
				continue
			}
			running, active[lane] = running&^(1<<lane), 0
			if energy[lane] <= enough[lane] && enough[lane] <= math.MaxFloat64 {
				done |= 1 << lane
			}
		}
	}
	b.conclude.Play(b.rows, b.flags)
	return done &^ b.flags[refusedFlag]
}

// Failures sets dst[k] to those of the solved lanes that fail check k of a group, as
// [stiffness.Solver.Utilisations] numbers them. It leaves dst alone if none can fail.
func (b *Batch) Failures(dst []uint64, group int, solved uint64) {
	if b.flags[groupFlag(group)]&solved == 0 {
		return
	}
	failed := b.flags[b.firstCheck:][:len(dst)]
	clear(failed)
	b.checks[group]().Play(b.rows, b.flags)
	for k := range dst {
		dst[k] = failed[k] & solved
	}
}

// Worst returns the greatest utilisation in each of the solved lanes, and an upper bound on 1/αcr.
func (b *Batch) Worst(ctx context.Context, solved uint64) (utilisation, instability *vec.LaneRow) {
	worst := &b.rows[b.worst]
	clear(worst[:])
	for group, row := range b.bounds {
		for lane, bound := range &b.rows[row] {
			if solved>>lane&1 == 1 && !(bound <= worst[lane]) && ctx.Err() == nil {
				b.checks[group]().Play(b.rows, b.flags)
				break
			}
		}
	}
	return worst, &b.rows[b.instability]
}

// Compression sets dst to the compression of each element in a solved lane.
func (b *Batch) Compression(dst []float64, lane int) {
	for i, force := range b.axial {
		dst[i] = -force.In(b.rows, lane)
	}
}
