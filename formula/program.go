package formula

import (
	"math"
	"slices"
	"sync"

	"github.com/steelrel/steelrel/reliability"
)

// Program is a compiled formula, made by [Compile]. It is a [reliability.ColumnLimitState],
// a [reliability.GradientLimitState] and a [reliability.NamedLimitState], and is safe for concurrent use.
// Given the wrong number of variables, its methods return NaN.
type Program struct {
	source Source
	nodes  []node
	// plan is built on first use, since FORM and its kin never need it.
	plan    func() *plan
	scratch sync.Pool
}

func newProgram(source Source, nodes []node) *Program {
	p := &Program{source: source, nodes: nodes}
	p.plan = sync.OnceValue(func() *plan { return newPlan(lower(nodes)) })
	p.scratch.New = func() any { return &workspace{make([]float64, len(nodes)), make([]float64, len(nodes))} }
	return p
}

type workspace struct{ values, adjoints []float64 }

// Source returns what was compiled.
func (p *Program) Source() Source { return p.source.clone() }

// VariableNames returns the variables in the order that the other methods take them.
func (p *Program) VariableNames() []string { return slices.Clone(p.source.Variables) }

func (p *Program) takes(variables int) bool {
	return len(p.nodes) > 0 && variables == len(p.source.Variables)
}

// Margin returns the formula's value at x.
func (p *Program) Margin(x []float64) float64 {
	if !p.takes(len(x)) {
		return math.NaN()
	}
	w := p.scratch.Get().(*workspace)
	defer p.scratch.Put(w)
	return evaluate(w.values, p.nodes, x)
}

// Gradient sets dst to the derivatives at x, exact to rounding, and returns the formula's value.
// At a kink of abs, min or max it gives the slope of one side. That of sign, floor and ceil is zero.
func (p *Program) Gradient(dst, x []float64) float64 {
	if !p.takes(len(x)) || len(dst) != len(x) {
		return math.NaN()
	}
	w := p.scratch.Get().(*workspace)
	defer p.scratch.Put(w)
	margin := evaluate(w.values, p.nodes, x)
	differentiate(dst, w.adjoints, w.values, p.nodes)
	return margin
}

// NewColumnFunc returns a function that evaluates many points at once, for the use of one goroutine.
func (p *Program) NewColumnFunc() reliability.ColumnFunc {
	return (&columnEvaluator{program: p}).evaluate
}
