package stiffness

import (
	"context"
	"math"
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"

	"github.com/steelrel/steelrel/frame/internal/sparse"
)

// linkage is a frame as rigid bodies joined by hinges. Whether it can move is a matter of geometry
// alone, so no contrast of stiffness and no fineness of division can be mistaken for a mechanism.
type linkage struct {
	// body gives each node's body, by one of its nodes. That node's three unknowns are the body's.
	body []int
	// radius is each body's reach from that node, and zero when it is only a pin.
	radius      []float64
	nodes       []Node
	constraints []sparse.Vector
}

// Mechanism is a way to move without straining.
type Mechanism struct {
	// Node moves the most, along X (a Direction of 0) or Y (1), or by rotating (2).
	Node, Direction int
}

// Mechanism returns nil if the structure cannot move without straining.
func (s *Structure) Mechanism(ctx context.Context) (*Mechanism, error) {
	hinged := s.HingedNodes()
	for _, load := range s.NodalLoads {
		if load.Moment != 0 && hinged[load.Node] {
			return &Mechanism{load.Node, 2}, nil
		}
	}
	l := s.linkage()
	mode, err := l.freeMode(ctx)
	if mode == nil {
		return nil, err
	}
	// A rotation is named only if nothing else moves, and of nodes that move alike the first is.
	const tiny = 1e-6
	free, largest := &Mechanism{}, 0.0
	for i, node := range s.Nodes {
		m := l.motion(i, node)
		for k, size := range []float64{m.X.Dot(mode), m.Y.Dot(mode), tiny * m.Turn.Dot(mode)} {
			if math.Abs(size) > largest*(1+tiny) {
				largest, *free = math.Abs(size), Mechanism{i, k}
			}
		}
	}
	return free, nil
}

// HingedNodes reports the nodes that have no rotation: only hinges meet there, and no support resists one.
func (s *Structure) HingedNodes() []bool {
	hinged := make([]bool, len(s.Nodes))
	for i, node := range s.Nodes {
		hinged[i] = !node.Supported(2)
	}
	for _, m := range s.Members {
		for end, joint := range m.Joints {
			hinged[m.Nodes[end]] = hinged[m.Nodes[end]] && joint.Hinged
		}
	}
	return hinged
}

func (s *Structure) linkage() *linkage {
	l := &linkage{body: s.rigidBodies(), radius: make([]float64, len(s.Nodes)), nodes: s.Nodes}
	for _, m := range s.Members {
		for end, joint := range m.Joints {
			if body := l.body[m.Nodes[end]]; !joint.Hinged {
				far := s.Nodes[m.Nodes[1-end]]
				l.radius[body] = max(l.radius[body], math.Hypot(far.X-s.Nodes[body].X, far.Y-s.Nodes[body].Y))
			}
		}
	}
	for _, m := range s.Members {
		l.addMember(m)
	}
	for i, node := range s.Nodes {
		m := l.motion(i, node)
		sin, cos := math.Sincos(node.Angle)
		for direction, f := range []sparse.Vector{m.along(cos, sin), m.along(-sin, cos), m.Turn} {
			if node.Supported(direction) {
				l.constraints = append(l.constraints, f)
			}
		}
	}
	return l
}

// rigidBodies joins the nodes that members without hinges connect.
func (s *Structure) rigidBodies() []int {
	body := make([]int, len(s.Nodes))
	for i := range body {
		body[i] = i
	}
	root := func(i int) int {
		for body[i] != i {
			body[i] = body[body[i]]
			i = body[i]
		}
		return i
	}
	for _, m := range s.Members {
		if !m.Joints[0].Hinged && !m.Joints[1].Hinged {
			body[root(m.Nodes[1])] = root(m.Nodes[0])
		}
	}
	for i := range body {
		body[i] = root(i)
	}
	return body
}

// motion returns the motion of a point that moves with a node's body. The turn is times the radius.
func (l *linkage) motion(node int, point Node) motion {
	body := l.body[node]
	m := motion{X: sparse.Unit(3 * body), Y: sparse.Unit(3*body + 1)}
	if radius := l.radius[body]; radius > 0 {
		m.Turn = sparse.Unit(3*body + 2)
		m.X = m.X.Plus((l.nodes[body].Y-point.Y)/radius, m.Turn)
		m.Y = m.Y.Plus((point.X-l.nodes[body].X)/radius, m.Turn)
	}
	return m
}

func (l *linkage) addMember(m Member) {
	own, hinge := m.Nodes[0], m.Nodes[1]
	if l.body[own] == l.body[hinge] {
		return
	}
	if m.Joints[0].Hinged {
		own, hinge = hinge, own
	}
	a, b := l.motion(own, l.nodes[hinge]), l.motion(hinge, l.nodes[hinge])
	gap := motion{X: a.X.Plus(-1, b.X), Y: a.Y.Plus(-1, b.Y)}
	l.constraints = append(l.constraints, gap.along(m.Cos, m.Sin))
	if !m.Joints[0].Hinged || !m.Joints[1].Hinged {
		l.constraints = append(l.constraints, gap.along(-m.Sin, m.Cos))
	}
}

// freeMode returns a motion that breaks no constraint, or nil. It is inverse iteration: it starts from an
// arbitrary motion and takes away, again and again, all that the constraints resist.
func (l *linkage) freeMode(ctx context.Context) ([]float64, error) {
	// negligible is the stiffness, against one for a constraint, below which a motion counts as free.
	const negligible, sweeps, vanished = 1e-14, 40, 1e-6
	unused := make([]bool, 3*len(l.body))
	for i := range unused {
		unused[i] = l.body[i/3] != i/3 || i%3 == 2 && l.radius[i/3] == 0
	}
	mode := arbitraryMotion(unused)
	p, err := sparse.NewProfile(unused, l.constraints)
	if err != nil {
		return nil, err
	}
	matrix := sparse.NewSkyline(ctx, p)
	for shift := negligible; !l.factorise(matrix, shift); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		shift *= 4
	}
	forces, step := make([]float64, len(mode)), make([]float64, len(mode))
	for range sweeps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		clear(forces)
		for _, c := range l.constraints {
			c.AddTo(forces, c.Dot(mode))
		}
		matrix.Solve(step, forces)
		for i := range mode {
			mode[i] -= step[i]
		}
		if sparse.Dot(mode, mode) < vanished*vanished {
			return nil, nil
		}
	}
	return mode, nil
}

func (l *linkage) factorise(matrix *sparse.Skyline, shift float64) bool {
	clear(matrix.Entries)
	for _, c := range l.constraints {
		matrix.Add(1, matrix.Stencil(c))
	}
	for _, place := range matrix.Diagonal {
		matrix.Entries[place] += shift * max(1, matrix.Entries[place])
	}
	return matrix.Factorise()
}

// arbitraryMotion starts an inverse iteration: it holds some of every mode, and is the same each time.
func arbitraryMotion(held []bool) []float64 {
	motion, random := make([]float64, len(held)), rand.New(rand.NewPCG(1, 1))
	for i := range motion {
		if !held[i] {
			motion[i] = 1 + random.Float64()
		}
	}
	return motion
}

func normalise(motion []float64) {
	floats.Scale(1/math.Sqrt(sparse.Dot(motion, motion)), motion)
}
