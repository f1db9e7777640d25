package formula

import (
	"cmp"
	"slices"

	"github.com/steelrel/steelrel/internal/vec"
)

type strips = []*[vec.Strip]float64

// plan evaluates a lowered formula on one strip of points. Its columns are numbered: the result
// is column 0, and each other is an input or a scratch column that many values use in turn.
type plan struct {
	steps   []func(columns strips)
	columns int
	// inputs maps a variable that the formula uses to its column.
	inputs []input
	// constants maps a column to the value that fills it for good.
	constants map[int]float64
}

type input struct{ variable, column int }

const resultColumn = 0

// planner assigns columns. A value that only the next operation uses stays in the accumulator.
type planner struct {
	plan
	nodes []node
	// uses counts the operations that have yet to read each node.
	uses   []int
	column []int
	free   []int
	// held is the node in the accumulator, and stored says whether a column has it too.
	held    ref
	stored  bool
	pending []vec.Instruction
}

func newPlan(nodes []node) *plan {
	p := planner{
		plan:  plan{columns: resultColumn + 1, constants: map[int]float64{}},
		nodes: nodes, uses: countUses(nodes), column: make([]int, len(nodes)), held: none,
	}
	for r, n := range nodes {
		switch n.op {
		case opVariable:
			p.column[r] = p.allocate()
			p.inputs = append(p.inputs, input{int(n.k), p.column[r]})
		case opConstant:
			p.column[r] = p.allocate()
			p.constants[p.column[r]] = n.k
		}
	}
	stepped := isStepped(nodes)
	for _, r := range schedule(nodes) {
		if kernel := columnKernel(nodes[r], stepped); kernel != nil {
			p.callKernel(r, kernel)
		} else {
			p.accumulate(r)
		}
	}
	p.hold(ref(len(nodes) - 1))
	p.pending = append(p.pending, vec.Instruction{Op: vec.Store, P: resultColumn})
	p.flush()
	return &plan{steps: p.steps, columns: p.columns, inputs: p.inputs, constants: p.constants}
}

// schedule orders the operations depth first, the tallest operand first, so few values wait at once.
func schedule(nodes []node) (order []ref) {
	height, seen := make([]int, len(nodes)), make([]bool, len(nodes))
	for r := range nodes {
		for _, arg := range nodes[r].operands() {
			height[r] = max(height[r], height[arg]+1)
		}
	}
	// A negative entry stands for the node whose operands are all done.
	for stack := []ref{ref(len(nodes) - 1)}; len(stack) > 0; {
		r := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if r < 0 {
			order = append(order, ^r)
		} else if !seen[r] && height[r] > 0 {
			seen[r] = true
			stack = append(append(stack, ^r), nodes[r].operands()...)
			slices.SortFunc(stack[len(stack)-int(nodes[r].arity):], func(a, b ref) int { return cmp.Compare(height[a], height[b]) })
		}
	}
	return order
}

func (p *planner) allocate() int {
	if last := len(p.free) - 1; last >= 0 {
		column := p.free[last]
		p.free = p.free[:last]
		return column
	}
	p.columns++
	return p.columns - 1
}

// spill stores the accumulator if more than the given number of reads of it remain.
func (p *planner) spill(readsInPlace int) {
	if p.held != none && !p.stored && p.uses[p.held] > readsInPlace {
		p.column[p.held], p.stored = p.allocate(), true
		p.pending = append(p.pending, vec.Instruction{Op: vec.Store, P: p.column[p.held]})
	}
}

// hold gets a node into the accumulator for an operation that will overwrite it.
func (p *planner) hold(r ref) {
	if p.held == r {
		p.spill(1)
		return
	}
	p.spill(0)
	p.pending = append(p.pending, vec.Instruction{Op: vec.Load, P: p.column[r]})
	p.held, p.stored = r, true
}

// release frees the scratch columns that the operation was the last to read.
func (p *planner) release(n *node) {
	for _, arg := range n.operands() {
		p.uses[arg]--
		if p.uses[arg] == 0 && p.nodes[arg].arity > 0 && p.column[arg] != resultColumn {
			p.free = append(p.free, p.column[arg])
		}
	}
}

func (p *planner) accumulate(r ref) {
	n := &p.nodes[r]
	place := max(0, slices.Index(n.operands(), p.held))
	if n.op == opMul && n.args[0] == n.args[1] {
		// A square reads its operand once.
		p.uses[n.args[0]]--
		n.arity = 1
	}
	p.hold(n.args[place])
	var others []int
	for i, arg := range n.operands() {
		if i != place {
			others = append(others, p.column[arg])
		}
	}
	p.pending = append(p.pending, instruction(n, place, others))
	p.release(n)
	p.held, p.stored = r, false
}

func (p *planner) callKernel(r ref, kernel kernel) {
	p.spill(0)
	p.flush()
	n := &p.nodes[r]
	p.column[r] = p.allocate()
	dst, a, b, c := p.column[r], p.column[n.args[0]], p.column[n.args[1]], p.column[n.args[2]]
	p.steps = append(p.steps, func(columns strips) { kernel(columns[dst][:], columns[a][:], columns[b][:], columns[c][:]) })
	p.release(n)
}

// flush ends a routine of the column machine, which loses the accumulator.
func (p *planner) flush() {
	if len(p.pending) > 0 {
		p.steps = append(p.steps, vec.NewRoutine(p.pending).Run)
	}
	p.pending, p.held = nil, none
}
