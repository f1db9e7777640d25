package collapse

import (
	"math"
	"slices"
	"sort"

	"github.com/steelrel/steelrel/internal/cubic"
	"github.com/steelrel/steelrel/ltb"
)

// node is a point of the mesh. As in ltb, its lateral unknown is measured at the height of its restraint.
type node struct {
	x, height float64
	// springs has a stiffness for each unknown: zero, finite or [ltb.Rigid].
	springs [perNode]float64
	// hinge marks a place where the moment may peak in a corner.
	hinge bool
}

// element is cubic in lateral movement, twist and vertical movement.
type element struct {
	length float64
	points [2]point
	// slopes is the exact integral of the products of the shape functions' slopes.
	slopes block
	// weighted has each shape function's value, slope and curvature, each at both points and times their weights.
	weighted [4][6]float64
}

// point is a cross-section at which an element is integrated.
type point struct {
	x, weight               float64
	value, slope, curvature cubic.Shapes
	// initial is the strain that the imperfection stands for, and initialRate its rate of twist.
	initial     resultants
	initialRate float64
	history
}

// divide lays out the mesh: that of the buckling analysis, with a short element on each side of a possible hinge.
func (s *structure) divide(b *ltb.Beam, coarse []ltb.Node) {
	// The section at a hinge then stands for a quarter of the short element, and never for over half a depth.
	const hingeShare, shortest = 0.25, 1.0 / 200
	s.nodes = s.nodes[:0]
	for i, c := range coarse {
		n := node{x: c.Position, height: c.Height, springs: [perNode]float64{c.Lateral, c.LateralBending, c.Twist, c.Warping}, hinge: mayHinge(b, c.Position)}
		if i > 0 {
			before := s.nodes[len(s.nodes)-1]
			if h := n.x - before.x; h > shortest*b.Length {
				short := min(hingeShare*h, max(2*s.depth, hingeShare*shortest*b.Length))
				if before.hinge {
					s.nodes = append(s.nodes, node{x: before.x + short})
				}
				if n.hinge {
					s.nodes = append(s.nodes, node{x: n.x - short})
				}
			}
		}
		s.nodes = append(s.nodes, n)
	}
	s.nodes[0].support(b.Left.Support)
	s.nodes[len(s.nodes)-1].support(b.Right.Support)
	s.elements = resized(s.elements, len(s.nodes)-1)
	for i := range s.elements {
		s.elements[i].place(&s.nodes[i], &s.nodes[i+1])
	}
}

func (n *node) support(kind ltb.Support) {
	if kind != ltb.Free {
		n.springs[vertical] = ltb.Rigid
	}
	if fixed(kind) {
		n.springs[vertical+1] = ltb.Rigid
	}
}

func fixed(kind ltb.Support) bool { return kind == ltb.FixedInPlane || kind == ltb.BuiltIn }

// mayHinge reports whether x has a point load, a couple, or an end that carries a moment.
func mayHinge(b *ltb.Beam, x float64) bool {
	switch x {
	case 0:
		return fixed(b.Left.Support) || b.EndMoments[0] != 0
	case b.Length:
		return fixed(b.Right.Support) || b.EndMoments[1] != 0
	}
	// A load this close to a restraint gets no node of its own.
	near := func(position float64) bool { return math.Abs(position-x) <= b.Length/2000 }
	return slices.ContainsFunc(b.PointLoads, func(l ltb.PointLoad) bool { return near(l.Position) }) ||
		slices.ContainsFunc(b.Couples, func(c ltb.Couple) bool { return near(c.Position) })
}

// place chooses the integration points: Gauss's, or beside a hinge Radau's, which has one on the hinge.
// With Gauss's there, the moment at the hinge itself could exceed the plastic one.
func (e *element) place(left, right *node) {
	h := right.x - left.x
	at, share := gauss, 0.5
	switch {
	case left.hinge:
		at, share = [2]float64{0, 2.0 / 3}, 0.25
	case right.hinge:
		at, share = [2]float64{1.0 / 3, 1}, 0.75
	}
	for k := range e.points {
		p := &e.points[k]
		p.x, p.weight = left.x+at[k]*h, share*h
		p.value, p.slope, p.curvature = cubic.At(at[k], h)
		share = 1 - share
		for i := range e.weighted {
			shapes := &e.weighted[i]
			shapes[k], shapes[2+k], shapes[4+k] = p.weight*p.value[i], p.weight*p.slope[i], p.weight*p.curvature[i]
		}
	}
	a, b, c := 6/(5*h), 2*h/15, -h/30
	e.length, e.slopes = h, block{{a, 0.1, -a, 0.1}, {0.1, b, -0.1, c}, {-a, -0.1, a, -0.1}, {0.1, c, -0.1, b}}
}

// locate returns the element at x, with the shape functions' values and slopes there.
func (s *structure) locate(x float64) (e int, value, slope cubic.Shapes) {
	e = sort.Search(len(s.elements)-1, func(i int) bool { return x < s.nodes[i+1].x })
	h := s.elements[e].length
	value, slope, _ = cubic.At((x-s.nodes[e].x)/h, h)
	return e, value, slope
}

// resized returns a slice of length n, which keeps whatever it held.
func resized[S ~[]E, E any](s S, n int) S { return slices.Grow(s[:0], n)[:n] }

func zeroed(s []float64, n int) []float64 {
	s = resized(s, n)
	clear(s)
	return s
}
