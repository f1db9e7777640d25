package sparse

import (
	"cmp"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// These bound the memory and the time of one factorisation. A frame of 200 storeys and 40 bays needs a tenth of each.
const (
	maxProfile = 4e7
	maxWork    = 1e10
)

// Profile is the layout of a symmetric matrix stored by rows, each from its first entry to the
// Diagonal, after reordering. gonum's band Cholesky would store the widest row for all, and allocate.
type Profile struct {
	// Row gives each unknown's row, or −1 when it is held. Unknown is its inverse.
	Row, Unknown []int
	// first is the first column of each row, and Diagonal the place of its last entry.
	first, Diagonal []int
}

// NewProfile orders the unknowns that are not held. Each coupling joins all that it contains.
func NewProfile(held []bool, couplings []Vector) (*Profile, error) {
	neighbours := couplingGraph(held, couplings)
	p := &Profile{Row: slices.Repeat([]int{-1}, len(held)), Unknown: reverseCuthillMcKee(neighbours, held)}
	for row, unknown := range p.Unknown {
		p.Row[unknown] = row
	}
	size, work := 0, 0.0
	for row, unknown := range p.Unknown {
		first := row
		for _, other := range neighbours[unknown] {
			first = min(first, p.Row[other])
		}
		size += row - first + 1
		work += float64(row-first) * float64(min(row-first, size/(row+1))) / 2
		if size > maxProfile || work > maxWork {
			return nil, diag.Errorf(diag.ErrUnsupported, "", "the frame's %d equations are too densely coupled: the limit is %g stored terms and %g operations",
				len(p.Unknown), maxProfile, maxWork)
		}
		p.first, p.Diagonal = append(p.first, first), append(p.Diagonal, size-1)
	}
	return p, nil
}

// Size is the number of entries that are stored.
func (p *Profile) Size() int {
	if len(p.Diagonal) == 0 {
		return 0
	}
	return p.Diagonal[len(p.Diagonal)-1] + 1
}

// couplingGraph lists the neighbours of each unknown, itself among them.
func couplingGraph(held []bool, couplings []Vector) [][]int {
	neighbours := make([][]int, len(held))
	var free []int
	for _, coupling := range couplings {
		free = free[:0]
		for _, t := range coupling {
			if !held[t.Index] {
				free = append(free, t.Index)
			}
		}
		for _, i := range free {
			neighbours[i] = append(neighbours[i], free...)
		}
	}
	for i, list := range neighbours {
		slices.Sort(list)
		neighbours[i] = slices.Compact(list)
	}
	return neighbours
}

// reverseCuthillMcKee orders each connected part breadth first from one of its far ends, and reverses the whole
// (Cuthill and McKee, Reducing the bandwidth of sparse symmetric matrices, 1969).
func reverseCuthillMcKee(neighbours [][]int, held []bool) []int {
	byDegree := func(a, b int) int { return cmp.Or(len(neighbours[a])-len(neighbours[b]), a-b) }
	var order []int
	visited, pass := make([]int, len(held)), 0
	for root := range held {
		if held[root] || visited[root] > 0 {
			continue
		}
		begin := len(order)
		// Each sweep starts where the last one ended, which leads to a far end.
		for range 3 {
			pass++
			order, visited[root] = append(order[:begin], root), pass
			for next := begin; next < len(order); next++ {
				found := len(order)
				for _, other := range neighbours[order[next]] {
					if visited[other] != pass {
						order, visited[other] = append(order, other), pass
					}
				}
				slices.SortFunc(order[found:], byDegree)
			}
			root = order[len(order)-1]
		}
	}
	slices.Reverse(order)
	return order
}
