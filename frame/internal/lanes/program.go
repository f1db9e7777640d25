package lanes

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/frame/internal/tape"
	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/reliability"
)

const (
	// maxSteps bounds a program, at 24 bytes a step, were every group to be recorded. A grid of 20,000
	// members with a deflection limit on each fits. Beyond it, samples are solved one at a time.
	maxSteps = 100_000_000
	// maxUnrolled is the size of factor up to which the first step has a tape of its own. That is
	// quicker, since the median displacements are constants in it, but doubles the memory.
	maxUnrolled = 200_000
	// finerFits is how many times finer than the tolerance the polynomials are, since the errors of several add up.
	finerFits = 50
	// checkTemporaries is more than the tape of a group holds at once.
	checkTemporaries = 16
)

// Problem is a frame with random values, and its checks.
type Problem struct {
	Mesh     *stiffness.Mesh
	Theory   stiffness.Theory
	Groups   []stiffness.Group
	Space    *reliability.Space
	Products *stiffness.Products
	// Median holds the values when each variable is at its median.
	Median stiffness.Values
}

// Goal is what a program is to find.
type Goal int

// The goals.
const (
	Count  Goal = iota // which checks fail: [Batch.Failures]
	Margin             // the greatest utilisation: [Batch.Worst]
)

// tolerances end the iteration. That of a margin is finer, since solvers take differences of margins.
var tolerances = [...]float64{Count: 1e-7, Margin: 1e-9}

// Program is a compiled problem. It is safe for concurrent use.
type Program struct {
	layout
	// begin prepares the samples and, if unrolled, takes the first step from the median displacements.
	// iterate takes a further step in the active lanes. conclude refuses lanes, and bounds the utilisations.
	begin, iterate, conclude vec.Tape
	unrolled                 bool
	rows, flags              int
	medianEnergy, tolerance  float64
	// checks returns each group's tape, which is recorded when it is first needed.
	checks []func() vec.Tape
}

// layout says which rows hold what.
type layout struct {
	// inputs has a row for each variable, and bounds one for each group if the goal is Margin.
	inputs, bounds []int
	// active is one in the lanes that still iterate, energy is that of the last step, instability is an
	// upper bound on 1/αcr, and worst is the greatest utilisation so far.
	active, energy, instability, worst int
	// firstCheck is the flag of the first check of whichever group is played.
	firstCheck int
	// axial holds each element's axial force.
	axial []tape.Expr
}

// refusedFlag marks the lanes that are left to package stiffness.
const refusedFlag = 0

// groupFlag marks the lanes in which a group may fail.
func groupFlag(group int) int { return refusedFlag + 1 + group }

func (l *layout) checkFlag(k int) int { return l.firstCheck + k }

// compiler records a program.
type compiler struct {
	*tape.Recorder
	*Problem
	*pilot
	layout
	goal Goal
	// accuracy is that of the polynomials, and failed reports that one of them could not reach it.
	accuracy float64
	failed   bool
	// cancelled reports that compiling should be given up.
	cancelled func() bool
	fitters   fitters
	products  map[string]tape.Expr
	// u holds the displacements, and loads the forces that do not depend on them.
	u, loads []tape.Expr
	parts    []element
}

// Compile returns nil when the lanes cannot serve, or ctx ends.
func (p *Problem) Compile(ctx context.Context, goal Goal) *Program {
	if p.estimateSteps() > maxSteps {
		return nil
	}
	c := &compiler{Recorder: tape.NewRecorder(), Problem: p, goal: goal, accuracy: tolerances[goal] / finerFits, fitters: fitters{}, products: map[string]tape.Expr{}}
	c.cancelled = func() bool { return ctx.Err() != nil }
	if c.pilot = p.newPilot(ctx, c.accuracy); c.pilot == nil {
		return nil
	}
	c.active, c.energy, c.instability, c.worst, c.firstCheck = c.NewRow(), c.NewRow(), c.NewRow(), c.NewRow(), groupFlag(len(p.Groups))
	program := &Program{medianEnergy: c.work, tolerance: tolerances[goal], unrolled: p.Mesh.Profile.Size() <= maxUnrolled}
	for _, record := range []func(){
		c.recordInputs, c.recordLoads, c.recordElements,
		func() { c.recordFirstStep(program.unrolled) },
		func() { program.begin = c.Finish() },
		func() { c.recordStep(c.u) },
		func() { program.iterate = c.Finish() },
		c.recordGuards, c.recordBounds,
		func() { program.conclude = c.Finish() },
	} {
		if record(); c.failed || c.cancelled() {
			return nil
		}
	}
	c.Reserve(checkTemporaries)
	program.layout, program.rows, program.flags = c.layout, c.Rows, c.checkFlag(stiffness.MostChecks(p.Groups))
	// The program outlives ctx, and needs no more of the pilot run than its intervals.
	c.cancelled, c.pilot = func() bool { return false }, &pilot{intervals: c.intervals}
	var recording sync.Mutex
	for i := range p.Groups {
		program.checks = append(program.checks, sync.OnceValue(func() vec.Tape {
			recording.Lock()
			defer recording.Unlock()
			return c.recordChecks(&p.Groups[i])
		}))
	}
	return program
}

func (p *Problem) estimateSteps() int {
	const stepsPerPolynomial = 10
	steps := 2 * p.Mesh.Profile.Size()
	for _, g := range p.Groups {
		for _, station := range g.Places {
			steps += stepsPerPolynomial * len(station.Points) * (3 + len(p.Mesh.Elements[station.Points[0].Element].Loads))
		}
	}
	for _, e := range p.Mesh.Elements {
		steps += 4 * stepsPerPolynomial * (3 + len(e.Loads))
	}
	return steps
}

// recordInputs refuses the lanes that may be physically impossible.
func (c *compiler) recordInputs() {
	// Zero times a variable is zero, or NaN if that is not finite.
	var finite tape.Expr
	for range c.Space.Variables() {
		c.inputs = append(c.inputs, c.NewRow())
		finite.Rows = append(finite.Rows, sparse.Entry{Index: c.inputs[len(c.inputs)-1], Weight: 0})
	}
	c.Flag(refusedFlag, finite)
	checked := map[int]bool{}
	for member := range c.Mesh.Members {
		for property := range stiffness.OfBow {
			i := c.Mesh.PropertyIndex(member, property)
			if v := c.value(i); !v.IsConstant() && !checked[v.Rows[0].Index] {
				checked[v.Rows[0].Index] = true
				c.FlagOutside(refusedFlag, v, c.median.Values[i]/100, c.median.Values[i]*100)
			}
		}
	}
}

// value returns the product of some of the structure's values, as a constant or a multiple of a lasting row.
func (c *compiler) value(indices ...int) tape.Expr { return c.power(1, indices...) }

// power returns that product to the power 1 or −1. Members that share variables share the row.
func (c *compiler) power(exponent float64, indices ...int) tape.Expr {
	var factors []int
	scale := 1.0
	for _, i := range indices {
		factors, scale = append(factors, c.Products.Factors[i]...), scale*c.Products.Constants[i]
	}
	key := fmt.Sprint(exponent, factors)
	if _, known := c.products[key]; !known {
		product := tape.Constant(1)
		for _, j := range factors {
			product = c.Product(product, tape.Row(c.inputs[j]))
		}
		if exponent < 0 {
			product = c.Inverse(product)
		}
		c.products[key] = c.Keep(product)
	}
	return c.products[key].Times(math.Pow(scale, exponent))
}

// ofValues returns the value of a weighted sum of the structure's values.
func (c *compiler) ofValues(f sparse.Vector) (sum tape.Expr) {
	for _, t := range f {
		sum = sum.Plus(t.Weight, c.value(t.Index))
	}
	return sum
}

func (c *compiler) recordLoads() {
	c.loads = make([]tape.Expr, len(c.Mesh.Held))
	for _, f := range c.Mesh.Forces {
		for _, t := range f.Direction {
			c.loads[t.Index] = c.loads[t.Index].Plus(t.Weight, c.value(stiffness.CaseIndex(f.LoadCase)))
		}
	}
	for _, i := range c.Mesh.Profile.Unknown {
		c.loads[i] = c.Keep(c.loads[i])
	}
}
