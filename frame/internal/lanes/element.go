package lanes

import (
	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/frame/internal/tape"
)

// element is an element as the lanes see it: its exact functions, as polynomials in z.
type element struct {
	// ea and ei are EA/L and EI/L, and flexibility is 1/ei.
	ea, ei, flexibility tape.Expr
	// initialRotation is the chord's initial rotation.
	initialRotation tape.Expr
	// actions, and what follows, are in the order of actionsOf. The first two sizes are unused.
	actions                  []action
	sizes                    []tape.Expr
	symmetric, antisymmetric []polynomial
	// state is the final one.
	state state
}

type state struct {
	// n is the axial force, and x the polynomials' variable.
	n, x tape.Expr
	// sizes holds the size of each action.
	sizes []tape.Expr
}

// The places of the actions that every element has.
const differenceAction, sumAction, bowAction = 0, 1, 2

// rigidity returns E times A or Iy over the element's length, to the power 1 or −1.
func (c *compiler) rigidity(exponent float64, e *stiffness.Element, property int) tape.Expr {
	product := c.power(exponent, c.Mesh.PropertyIndex(e.Member, stiffness.OfE), c.Mesh.PropertyIndex(e.Member, property))
	if exponent < 0 {
		return product.Times(e.Length)
	}
	return product.Times(1 / e.Length)
}

func (c *compiler) recordElements() {
	for i := 0; i < len(c.Mesh.Elements) && !c.cancelled(); i++ {
		c.parts = append(c.parts, c.newElement(i))
	}
}

func (c *compiler) newElement(i int) element {
	e := &c.Mesh.Elements[i]
	height := c.value(c.Mesh.PropertyIndex(e.Member, stiffness.OfBow))
	part := element{
		ea: c.rigidity(1, e, stiffness.OfA), ei: c.rigidity(1, e, stiffness.OfIy), flexibility: c.rigidity(-1, e, stiffness.OfIy),
		initialRotation: c.Keep(c.value(stiffness.SwayIndex).Times(e.ChordPerSway).Plus(e.ChordPerBow, height)),
		actions:         actionsOf(e), sizes: []tape.Expr{bowAction: height},
	}
	if c.median.Slack[i] {
		part.ea = tape.Expr{}
	}
	for _, load := range e.Loads {
		part.sizes = append(part.sizes, c.Keep(c.ofValues(load.Across)))
	}
	for _, from := range part.actions {
		symmetric, antisymmetric, ok := c.fitters.of(c.intervals[i], from).endMoments(c.accuracy)
		part.symmetric, part.antisymmetric = append(part.symmetric, symmetric), append(part.antisymmetric, antisymmetric)
		c.failed = c.failed || !ok
	}
	return part
}

// recordState records an element's state at the displacements u, passing each piece through hold.
func (c *compiler) recordState(i int, u []tape.Expr, hold func(tape.Expr) tape.Expr) state {
	e, part := &c.Mesh.Elements[i], &c.parts[i]
	state := state{n: hold(c.Product(tape.Dot(e.Stretch, u), part.ea)), sizes: append([]tape.Expr{}, part.sizes...)}
	state.sizes[bowAction] = hold(c.Product(state.n, part.sizes[bowAction]))
	if c.Theory.Deflections {
		state.x = hold(c.Product(state.n, part.flexibility).Times(-e.Length).Plus(-1, tape.Constant(c.intervals[i].origin())))
	}
	state.sizes[differenceAction] = hold(c.Product(tape.Dot(e.Difference, u), part.ei))
	state.sizes[sumAction] = hold(c.Product(tape.Dot(e.Sum, u), part.ei))
	return state
}

// recordForces is the lanes' form of the solver's residual, for one element.
func (c *compiler) recordForces(i int, u []tape.Expr, resist func(strain sparse.Vector, force tape.Expr)) {
	e, part := &c.Mesh.Elements[i], &c.parts[i]
	state, rotation := c.recordState(i, u, c.Evaluate), part.initialRotation
	if c.Theory.Deflections {
		rotation = rotation.Plus(1, tape.Dot(e.Chord, u))
	}
	resist(e.Stretch, state.n)
	resist(e.Chord, c.Product(rotation.Times(e.Length), state.n))
	resist(e.Difference, c.superpose(state, part.symmetric))
	resist(e.Sum, c.superpose(state, part.antisymmetric))
}

// superpose sums each action's size times its polynomial.
func (c *compiler) superpose(state state, responses []polynomial) (sum tape.Expr) {
	for k, response := range responses {
		sum = c.AddPolynomial(sum, state.sizes[k], response.coefficients, state.x)
	}
	return c.Evaluate(sum)
}
