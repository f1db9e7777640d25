package frame

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"gonum.org/v1/gonum/mat"
)

// fineMesh is an independent model: textbook cubic elements with a consistent geometric stiffness,
// sixteen to a member, with supports as stiff springs and a dense solution.
type fineMesh struct {
	Frame
	pieces  []finePiece
	springs []fineSpring
	nodal   []float64
	u       *mat.VecDense
}

type finePiece struct {
	dofs                [6]int
	h, cos, sin, ea, ei float64
	n                   float64
	// load and initial are in the piece's own axes.
	load, initial [6]float64
}

type fineSpring struct {
	k       float64
	dofs    [2]int
	weights [2]float64
}

const finePieces = 16

func newFineMesh(f Frame) *fineMesh {
	m := &fineMesh{Frame: f, nodal: make([]float64, 3*len(f.Nodes))}
	for i, node := range f.Nodes {
		sin, cos := math.Sincos(node.Support.Angle)
		for k, spring := range []fineSpring{
			{node.Support.SpringX, [2]int{3 * i, 3*i + 1}, [2]float64{cos, sin}},
			{node.Support.SpringY, [2]int{3 * i, 3*i + 1}, [2]float64{-sin, cos}},
			// A trace of stiffness holds a node where only hinges meet.
			{node.Support.SpringRotation + 1e-6, [2]int{3*i + 2, 0}, [2]float64{1, 0}},
		} {
			if [3]bool{node.Support.HoldX, node.Support.HoldY, node.Support.HoldRotation}[k] {
				spring.k = 1e14
			}
			m.springs = append(m.springs, spring)
		}
		for _, load := range f.NodalLoads {
			if load.Node == node.Name {
				m.nodal[3*i], m.nodal[3*i+1], m.nodal[3*i+2] = load.X, load.Y, load.Moment
			}
		}
	}
	for _, member := range f.Members {
		m.addMember(member)
	}
	return m
}

func (m *fineMesh) newDOF() int {
	m.nodal = append(m.nodal, 0)
	return len(m.nodal) - 1
}

func (m *fineMesh) end(node int, joint Joint) [3]int {
	dofs := [3]int{3 * node, 3*node + 1, 3*node + 2}
	if joint.Released {
		dofs[2] = m.newDOF()
		m.springs = append(m.springs, fineSpring{joint.Stiffness, [2]int{3*node + 2, dofs[2]}, [2]float64{1, -1}})
	}
	return dofs
}

func (m *fineMesh) addMember(member Member) {
	ends, length := endsOf(m.Frame, member), lengthOf(m.Frame, member)
	a, b := m.Nodes[ends[0]], m.Nodes[ends[1]]
	start := m.end(ends[0], member.StartJoint)
	for k := range finePieces {
		var end [3]int
		if k < finePieces-1 {
			end = [3]int{m.newDOF(), m.newDOF(), m.newDOF()}
		} else {
			end = m.end(ends[1], member.EndJoint)
		}
		p := finePiece{
			dofs: [6]int(append(start[:], end[:]...)), h: length / finePieces, cos: (b.X - a.X) / length, sin: (b.Y - a.Y) / length,
			ea: 210e9 * member.Section.A, ei: 210e9 * member.Section.Iy,
		}
		for j := range 2 {
			x := float64(k+j) * p.h
			sin, cos := math.Sincos(math.Pi * x / length)
			p.initial[3*j+1] = member.Bow*sin - m.Sway*x*p.sin*p.sin
			p.initial[3*j+2] = member.Bow*cos*math.Pi/length - m.Sway*p.sin*p.sin
		}
		p.addLoads(m.Frame, member, float64(k)*p.h, length)
		m.pieces, start = append(m.pieces, p), end
	}
}

func (p *finePiece) local(x, y float64, axes Axes) (along, across float64) {
	switch axes {
	case Local:
		return x, y
	case Projected:
		return p.local(x*math.Abs(p.sin), y*math.Abs(p.cos), Global)
	}
	return x*p.cos + y*p.sin, y*p.cos - x*p.sin
}

func (p *finePiece) addLoads(f Frame, member Member, x, length float64) {
	h := p.h
	for _, l := range f.PointLoads {
		if l.Member == member.Name && math.Abs(l.Position-x-h) < h/4 {
			p.load[3], p.load[4] = p.local(l.X, l.Y, l.Axes)
			p.load[5] = l.Moment
		}
	}
	for _, l := range f.LineLoads {
		if l.To == 0 {
			l.To = length
		}
		if l.Member != member.Name || x+h/2 < l.From || x+h/2 > l.To {
			continue
		}
		s0, s1 := (x-l.From)/(l.To-l.From), (x+h-l.From)/(l.To-l.From)
		a0, q0 := p.local(l.X+s0*l.RiseX, l.Y+s0*l.RiseY, l.Axes)
		a1, q1 := p.local(l.X+s1*l.RiseX, l.Y+s1*l.RiseY, l.Axes)
		for i, share := range []float64{
			(2*a0 + a1) / 6, (7*q0 + 3*q1) / 20, h * (3*q0 + 2*q1) / 60, (a0 + 2*a1) / 6, (3*q0 + 7*q1) / 20, -h * (2*q0 + 3*q1) / 60,
		} {
			p.load[i] += h * share
		}
	}
}

// matrices returns the local stiffness and load, and the rotation into local axes.
func (p *finePiece) matrices(factor float64) (k *mat.Dense, load *mat.VecDense, turn *mat.Dense) {
	h, bend := p.h, []int{1, 2, 4, 5}
	elastic := [4][4]float64{{12, 6 * h, -12, 6 * h}, {6 * h, 4 * h * h, -6 * h, 2 * h * h}, {-12, -6 * h, 12, -6 * h}, {6 * h, 2 * h * h, -6 * h, 4 * h * h}}
	geometric := [4][4]float64{{36, 3 * h, -36, 3 * h}, {3 * h, 4 * h * h, -3 * h, -h * h}, {-36, -3 * h, 36, -3 * h}, {3 * h, -h * h, -3 * h, 4 * h * h}}
	k, turn, own := mat.NewDense(6, 6, nil), mat.NewDense(6, 6, nil), p.load
	for i, row := range bend {
		for j, column := range bend {
			g := factor * p.n * geometric[i][j] / (30 * h)
			k.Set(row, column, p.ei*elastic[i][j]/(h*h*h)+g)
			own[row] -= g * p.initial[column]
		}
	}
	for _, i := range []int{0, 3} {
		k.Set(i, i, p.ea/h)
		k.Set(i, 3-i, -p.ea/h)
		turn.Slice(i, i+3, i, i+3).(*mat.Dense).Copy(mat.NewDense(3, 3, []float64{p.cos, p.sin, 0, -p.sin, p.cos, 0, 0, 0, 1}))
	}
	return k, mat.NewVecDense(6, own[:]), turn
}

// solve takes the axial forces times factor, and reports whether the frame is stable.
func (m *fineMesh) solve(factor float64) bool {
	size := len(m.nodal)
	entries, forces := make([]float64, size*size), append([]float64{}, m.nodal...)
	for _, s := range m.springs {
		for i := range 4 {
			entries[s.dofs[i/2]*size+s.dofs[i%2]] += s.k * s.weights[i/2] * s.weights[i%2]
		}
	}
	for _, p := range m.pieces {
		k, load, turn := p.matrices(factor)
		k.Product(turn.T(), mat.DenseCopyOf(k), turn)
		load.MulVec(turn.T(), load)
		for i, row := range p.dofs {
			forces[row] += load.AtVec(i)
			for j, column := range p.dofs {
				entries[row*size+column] += k.At(i, j)
			}
		}
	}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(mat.NewSymDense(size, entries)) {
		return false
	}
	m.u = mat.NewVecDense(size, nil)
	_ = cholesky.SolveVecTo(m.u, mat.NewVecDense(size, forces)) // the stiff supports only trip its warning
	return true
}

// state returns a piece's local displacements and end forces.
func (m *fineMesh) state(p finePiece) (u, forces *mat.VecDense) {
	k, load, turn := p.matrices(1)
	u, forces = mat.NewVecDense(6, nil), mat.NewVecDense(6, nil)
	for i, dof := range p.dofs {
		u.SetVec(i, m.u.AtVec(dof))
	}
	u.MulVec(turn, u)
	forces.MulVec(k, u)
	forces.SubVec(forces, load)
	return u, forces
}

// settle iterates on the axial forces, and reports whether the frame stayed stable.
func (m *fineMesh) settle(passes int) bool {
	for change := math.Inf(1); passes > 0 && change > 1; passes-- {
		if !m.solve(1) {
			return false
		}
		change = 0
		for i, p := range m.pieces {
			u, _ := m.state(p)
			m.pieces[i].n = p.ea / p.h * (u.AtVec(3) - u.AtVec(0))
			change = max(change, math.Abs(m.pieces[i].n-p.n))
		}
	}
	return true
}

func TestRandomFramesMatchAFineMesh(t *testing.T) {
	frames := 24
	if testing.Short() {
		frames = 3
	}
	for seed := range uint64(frames) {
		f := randomFrame(t, rand.New(rand.NewPCG(seed, 0)), 0.4)
		fine := newFineMesh(f)
		require.True(t, fine.settle(1))
		factor := criticalFactor(t, f)
		assert.True(t, fine.solve(0.999*factor), "seed %d", seed)
		assert.False(t, fine.solve(1.001*factor), "seed %d", seed)
		if !fine.settle(40) {
			_, err := f.Analyse(SecondOrder)
			assert.ErrorAs(t, err, new(*BucklingError), "seed %d", seed)
			continue
		}
		fine.requireResponses(t, analyse(t, f, SecondOrder), seed)
	}
}

func (m *fineMesh) requireResponses(t *testing.T, solution *Solution, seed uint64) {
	want, got := map[string][]float64{}, map[string][]float64{}
	add := func(name string, fine, ours float64) {
		want[name], got[name] = append(want[name], fine), append(got[name], ours)
	}
	for i, p := range m.pieces {
		member := m.Members[i/finePieces]
		r := at(t, solution, member.Name, float64(i%finePieces)*p.h)
		u, forces := m.state(p)
		add("displacement", m.u.AtVec(p.dofs[0]), r.X)
		add("displacement", m.u.AtVec(p.dofs[1]), r.Y)
		add("rotation", u.AtVec(2), r.Rotation)
		add("N", -forces.AtVec(0), r.N)
		add("M", -forces.AtVec(2), r.M)
		add("V", forces.AtVec(1)+r.N*(u.AtVec(2)+p.initial[2]), r.V)
	}
	for i, node := range solution.Nodes {
		var reaction [3]float64
		for _, s := range m.springs[3*i : 3*i+3] {
			force := -s.k * (s.weights[0]*m.u.AtVec(s.dofs[0]) + s.weights[1]*m.u.AtVec(s.dofs[1]))
			reaction[s.dofs[0]%3] += force * s.weights[0]
			reaction[s.dofs[1]%3] += force * s.weights[1]
		}
		for k, ours := range []float64{node.ReactionX, node.ReactionY, node.ReactionMoment} {
			add("reaction", reaction[k], ours)
		}
	}
	for name := range want {
		scale := mat.Norm(mat.NewVecDense(len(want[name]), want[name]), math.Inf(1))
		require.InDeltaSlice(t, want[name], got[name], 1e-3*scale, "%s, seed %d", name, seed)
	}
}
