package stiffness

import "math"

// Imbalance returns the largest force left over at a node, as a share of the largest in the frame.
func (s *Solver) Imbalance() float64 {
	var worst, scale float64
	for i := range s.Elements {
		e := &s.Elements[i]
		for _, xi := range []float64{0, 1} {
			r := s.Response(Point{i, xi, Inside(xi)}, s.Ends(i))
			scale = max(scale, math.Abs(r.N), math.Abs(r.V), math.Abs(r.M)/s.Members[e.Member].Length)
		}
	}
	for i, node := range s.Nodes {
		for k := range 2 {
			scale = max(scale, math.Abs(node.Springs[k]*s.U[3*i+k]))
			if !s.Held[3*i+k] {
				worst = max(worst, math.Abs(s.Residual[3*i+k]))
			}
		}
	}
	for _, f := range s.Forces {
		for _, t := range f.Direction {
			scale = max(scale, math.Abs(t.Weight))
		}
	}
	return worst / max(scale, math.SmallestNonzeroFloat64)
}

// MissedCompression returns the most compression that a compressed member would gain if each chord,
// turning by ψ, drew its ends together by Lψ²/2, which the theory leaves out.
func (s *Solver) MissedCompression() (member int, missed float64) {
	pull := func(i int) float64 {
		turn := s.Elements[i].Chord.Dot(s.U)
		return s.States[i].EA * s.Elements[i].Length * turn * turn / 2
	}
	forces, step := make([]float64, len(s.U)), make([]float64, len(s.U))
	for i := range s.Elements {
		s.Elements[i].Stretch.AddTo(forces, -pull(i))
	}
	s.Matrix.Solve(step, forces)
	for i, e := range s.Elements {
		if gain := -pull(i) - s.States[i].EA*e.Stretch.Dot(step); gain > missed && s.States[i].N < 0 {
			member, missed = e.Member, gain
		}
	}
	return member, missed
}
