package lanes

import (
	"slices"

	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/frame/internal/tape"
	"github.com/steelrel/steelrel/internal/vec"
)

// recordFirstStep starts from the median displacements. Unless it is unrolled, it only stores them.
func (c *compiler) recordFirstStep(unrolled bool) {
	start := make([]tape.Expr, len(c.Mesh.Held))
	c.u = make([]tape.Expr, len(start))
	for _, i := range c.Mesh.Profile.Unknown {
		if start[i], c.u[i] = tape.Constant(c.median.U[i]), tape.Row(c.NewRow()); !unrolled {
			c.Store(c.Row(c.u[i]), start[i])
		}
	}
	if unrolled {
		c.recordStep(start)
	}
}

// recordStep records u = from + K⁻¹·residual(from). Each element is evaluated when the forward
// substitution first needs it, so that few of their forces are held at once.
func (c *compiler) recordStep(from []tape.Expr) {
	const stepsPerElement = 150
	c.Grow(2*c.Mesh.Profile.Size() + stepsPerElement*len(c.parts))
	factor := sparse.NewCholesky(c.median.Matrix)
	unknowns, residual := c.Mesh.Profile.Unknown, slices.Clone(c.loads)
	resist := func(strain sparse.Vector, force tape.Expr) {
		for _, t := range strain {
			residual[t.Index] = residual[t.Index].Plus(-t.Weight, force)
		}
	}
	for _, spring := range c.Mesh.Springs {
		resist(spring.Strain, tape.Dot(spring.Strain, from).Times(spring.Stiffness))
	}
	y, energy := make([]int, len(unknowns)), tape.ZeroRow
	for row, elements := range elementsByFirstRow(c.Mesh) {
		if c.cancelled() {
			return
		}
		for _, i := range elements {
			c.recordForces(i, from, resist)
		}
		y[row] = c.substitute(residual[unknowns[row]], factor.Diagonal[row], factor.Rows[row], y)
		c.Load(tape.Row(y[row]))
		c.MultiplyAdd(y[row], energy)
		c.Step(vec.StepStore, c.energy, 0)
		energy = c.energy
	}
	step := make([]int, len(unknowns))
	for row, i := range slices.Backward(unknowns) {
		if c.cancelled() {
			return
		}
		step[row] = c.substitute(tape.Row(y[row]), factor.Diagonal[row], factor.Columns[row], step)
		if from[i].IsConstant() {
			c.Store(c.Row(c.u[i]), tape.Row(step[row]).Plus(1, from[i]))
			continue
		}
		c.Load(tape.Row(step[row]))
		c.MultiplyAdd(c.active, c.Row(from[i]))
		c.Step(vec.StepStore, c.Row(c.u[i]), 0)
	}
}

// substitute records (right − Σ entries·known)/diagonal, and returns its row.
func (c *compiler) substitute(right tape.Expr, diagonal float64, entries sparse.Vector, known []int) int {
	sum := right.Times(1 / diagonal)
	sum.Rows = slices.Grow(sum.Rows, len(entries))
	for _, t := range entries {
		sum.Rows = append(sum.Rows, sparse.Entry{Index: known[t.Index], Weight: -t.Weight / diagonal})
	}
	c.Load(sum)
	return c.Row(c.Temporary())
}

// recordGuards keeps each element's final state for the checks, and refuses the lanes in which a
// polynomial is out of its interval, a tie is not slack or taut as the median's is, or the frame is not sure to be stable.
func (c *compiler) recordGuards() {
	pressure, softening, seen := tape.Expr{}, tape.Constant(1), map[sparse.Entry]bool{}
	for i := range c.parts {
		part, e := &c.parts[i], &c.Mesh.Elements[i]
		part.state = c.recordState(i, c.u, c.Keep)
		c.axial = append(c.axial, part.state.n)
		if s := c.intervals[i]; s.low < s.high {
			c.FlagOutside(refusedFlag, part.state.x, s.low-s.origin(), s.high-s.origin())
		}
		if e.Tie {
			c.recordTieGuard(i)
		}
		pressure = c.Max(pressure, part.state.n.Times(-1/c.safe[i]))
		median := c.median.States[i]
		for _, ratio := range []tape.Expr{part.flexibility.Times(median.EI), c.rigidity(-1, e, stiffness.OfA).Times(median.EA)} {
			if !ratio.IsConstant() && !seen[ratio.Rows[0]] {
				seen[ratio.Rows[0]], softening = true, c.Max(softening, ratio)
			}
		}
	}
	c.Store(c.instability, c.Product(pressure, softening))
	c.Flag(refusedFlag, tape.Row(c.instability))
}

func (c *compiler) recordTieGuard(i int) {
	const rounding = 1e-6 // newtons
	wrongForce := tape.Dot(c.Mesh.Elements[i].Stretch, c.u).Times(c.median.AxialStiffness(i))
	if !c.median.Slack[i] {
		wrongForce = wrongForce.Times(-1)
	}
	c.Flag(refusedFlag, wrongForce.Times(1/rounding))
}

// elementsByFirstRow lists for each equation the elements that no earlier equation needs.
func elementsByFirstRow(m *stiffness.Mesh) [][]int {
	lists := make([][]int, len(m.Profile.Unknown))
	for i, e := range m.Elements {
		first := len(lists)
		for _, t := range slices.Concat(e.Stretch, e.Chord, e.Difference) {
			if row := m.Profile.Row[t.Index]; row >= 0 {
				first = min(first, row)
			}
		}
		if first < len(lists) {
			lists[first] = append(lists[first], i)
		}
	}
	return lists
}
