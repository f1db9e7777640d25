package density

import (
	"cmp"
	"slices"

	"github.com/steelrel/steelrel/internal/sample"
)

// HeldOut holds the importance weights φ/q that a density gives to a held-out sample: failed points of the
// true density that it was not fitted to. They show the large weights that its own sample is too small to meet.
type HeldOut []heldOutWeight

// heldOutWeight is one point's importance weight, and its share of the failure region.
type heldOutWeight struct{ weight, share float64 }

// NewHeldOut puts the largest weights first. total is the weight of the whole failure region.
func NewHeldOut(d Density, points []Point, total float64) (h HeldOut) {
	if len(points) == 0 {
		return nil
	}
	u := sample.Columns(len(points[0].U), sample.Block)
	ratio := d.NewRatio(u)
	for block := range slices.Chunk(points, sample.Block) {
		for i, p := range block {
			for j, column := range u {
				column[i] = p.U[j]
			}
		}
		for i, r := range ratio()[:len(block)] {
			h = append(h, heldOutWeight{d.Scale() / r, block[i].Weight / total})
		}
	}
	slices.SortStableFunc(h, func(a, b heldOutWeight) int { return cmp.Compare(b.weight, a.weight) })
	return h
}

// ShareAbove returns the share of the failure region where the weight exceeds the limit.
func (h HeldOut) ShareAbove(limit float64) (share float64) {
	for _, s := range h {
		if s.weight > limit {
			share += s.share
		}
	}
	return share
}

// LimitFor returns the least weight that at most the given share of the failure region exceeds.
func (h HeldOut) LimitFor(share float64) float64 {
	for _, s := range h {
		if share -= s.share; share < 0 {
			return s.weight
		}
	}
	return 0
}
