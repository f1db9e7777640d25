package lanes

import (
	"github.com/steelrel/steelrel/frame/internal/stiffness"
	"github.com/steelrel/steelrel/frame/internal/tape"
	"github.com/steelrel/steelrel/internal/vec"
)

// boundMargin keeps a bound above the utilisations in spite of rounding.
const boundMargin = 1e-7

// point is a point of a group, with the response there to each action.
type point struct {
	stiffness.Point
	station   int
	responses []polynomial
	// direct is the axial force, for yield, or the part of the deflection that is not the element's bending.
	direct tape.Expr
}

// points lists a group's points, element by element. It records nothing but lasting values.
func (c *compiler) points(g *stiffness.Group) (byElement [][]point) {
	derivative := 0
	if g.Effect == stiffness.Stress {
		derivative = 2
	}
	var fitters []*fitter
	for k, station := range g.Places {
		for _, p := range station.Points {
			if len(byElement) == 0 || byElement[len(byElement)-1][0].Element != p.Element {
				byElement, fitters = append(byElement, nil), nil
				for _, from := range c.parts[p.Element].actions {
					fitters = append(fitters, c.fitters.of(c.intervals[p.Element], from))
				}
			}
			lp := point{Point: p, station: k, direct: c.direct(g, p, station.Share)}
			if c.cancelled() {
				return nil
			}
			lp.responses = make([]polynomial, len(fitters))
			for i, f := range fitters {
				if !c.parts[p.Element].state.sizes[i].IsZero() {
					fitted, ok := f.at(response{p.Xi, p.Side, derivative}, c.accuracy)
					lp.responses[i], c.failed = fitted, c.failed || !ok
				}
			}
			byElement[len(byElement)-1] = append(byElement[len(byElement)-1], lp)
		}
	}
	return byElement
}

func (c *compiler) direct(g *stiffness.Group, p stiffness.Point, share float64) tape.Expr {
	e := &c.Mesh.Elements[p.Element]
	if g.Effect == stiffness.Stress {
		n := c.parts[p.Element].state.n
		for _, load := range e.Loads {
			excess, _ := load.Axial(p.Xi, p.Side)
			n = n.Plus(excess/e.Length, c.ofValues(load.Along))
		}
		return n
	}
	across := e.Across[0].Times(1-p.Xi).Plus(p.Xi, e.Across[1])
	if !g.Absolute {
		if e.From == 0 && e.To == 1 {
			return tape.Expr{}
		}
		start, end := c.Mesh.MemberChord(g.Member)
		across = across.Plus(share-1, start).Plus(-share, end)
	}
	return tape.Dot(across, c.u)
}

// weights returns what the bending and the direct part are multiplied by to make a utilisation.
func (c *compiler) weights(g *stiffness.Group, element int) (bending, direct tape.Expr) {
	if g.Effect == stiffness.Stress {
		fy := c.Mesh.PropertyIndex(g.Member, stiffness.OfFy)
		return c.power(-1, fy, c.Mesh.PropertyIndex(g.Member, stiffness.OfWelY)), c.power(-1, fy, c.Mesh.PropertyIndex(g.Member, stiffness.OfA))
	}
	return c.parts[element].flexibility.Times(c.Mesh.Elements[element].Length / g.Limit), tape.Constant(1 / g.Limit)
}

// recordUtilisations is the lanes' form of Solver.Utilisations.
func (c *compiler) recordUtilisations(g *stiffness.Group, byElement [][]point, emit func(station int, utilisation tape.Expr)) {
	for _, drift := range g.Drifts {
		emit(0, c.Abs(tape.Dot(drift, c.u).Times(1/g.Limit)))
	}
	for _, points := range byElement {
		bendingWeight, directWeight := c.weights(g, points[0].Element)
		var direct tape.Expr
		for k, p := range points {
			if k == 0 || !p.direct.Equal(points[k-1].direct) {
				if direct = c.Product(p.direct, directWeight); g.Effect == stiffness.Stress {
					direct = c.Abs(direct)
				}
			}
			bending := c.Product(c.superpose(c.parts[p.Element].state, p.responses), bendingWeight)
			if g.Effect == stiffness.Stress {
				emit(p.station, c.Abs(bending).Plus(1, direct))
			} else {
				emit(p.station, c.Abs(bending.Plus(1, direct)))
			}
		}
	}
}

// recordBound records a number that no utilisation of the points, all in one element, can pass.
func (c *compiler) recordBound(g *stiffness.Group, points []point) tape.Expr {
	var bending, direct tape.Expr
	for k, size := range c.parts[points[0].Element].state.sizes {
		largest := 0.0
		for _, p := range points {
			largest = max(largest, p.responses[k].bound)
		}
		bending = bending.Plus(1, c.Abs(size.Times(largest)))
	}
	for k, p := range points {
		if k == 0 || !p.direct.Equal(points[k-1].direct) {
			direct = c.Max(direct, c.Abs(p.direct))
		}
	}
	bendingWeight, directWeight := c.weights(g, points[0].Element)
	return c.Product(bending, bendingWeight).Plus(1, c.Product(direct, directWeight)).Times(1 + boundMargin)
}

// recordBounds ends the last tape with a bound on each group's utilisations. Most groups are then seen
// not to matter, and their checks are never played, nor even recorded.
func (c *compiler) recordBounds() {
	for i := range c.Groups {
		g := &c.Groups[i]
		var bound tape.Expr
		for _, inElement := range c.points(g) {
			bound = c.Max(bound, c.recordBound(g, inElement))
		}
		c.recordUtilisations(g, nil, func(_ int, drift tape.Expr) { bound = c.Max(bound, drift) })
		if c.goal == Count {
			c.Flag(groupFlag(i), bound)
		} else {
			c.bounds = append(c.bounds, c.NewRow())
			c.Store(c.bounds[i], bound)
		}
	}
}

// recordChecks returns the tape of one group: it flags each check that fails, or raises the row of
// the worst utilisation.
func (c *compiler) recordChecks(g *stiffness.Group) vec.Tape {
	if c.goal == Count {
		c.recordUtilisations(g, c.points(g), func(k int, utilisation tape.Expr) { c.Flag(c.checkFlag(k), utilisation) })
		return c.Finish()
	}
	worst := tape.Row(c.worst)
	c.recordUtilisations(g, c.points(g), func(_ int, utilisation tape.Expr) { worst = c.Max(worst, utilisation) })
	c.Store(c.worst, worst)
	return c.Finish()
}
