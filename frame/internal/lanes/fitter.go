package lanes

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// action is one cause of an element's bending: a unit difference or sum of its end slopes, or a unit load.
type action struct {
	difference, sum float64
	loaded          bool
	load            beamcolumn.Load
	// size is the order of the moments that it causes.
	size float64
}

// actionsOf lists the difference, the sum, the bow and the loads.
func actionsOf(e *stiffness.Element) []action {
	actions := []action{{difference: 1, size: 1}, {sum: 1, size: 1}, {loaded: true, load: e.Bow(), size: 0.1}}
	for i := range e.Loads {
		start, end := e.Loads[i].LeverShares()
		actions = append(actions, action{loaded: true, load: e.Loads[i].Load, size: (math.Abs(start) + math.Abs(end)) / 10})
	}
	return actions
}

// fitter fits the responses of an element to one action.
type fitter struct {
	interval
	action
	columns [fitNodes]beamcolumn.Element
	ends    [fitNodes]beamcolumn.Ends
	// fitted holds the answers of at, which is always asked for the same accuracy.
	fitted map[response]polynomial
}

// response is W, for a derivative of 0, or the moment, for 2, at a place in an element.
type response struct {
	xi         float64
	side       beamcolumn.Side
	derivative int
}

// fitters lets like elements share their polynomials, which in a large frame take most of the time to compile.
type fitters map[fitterKey]*fitter

type fitterKey struct {
	interval
	action
}

func (known fitters) of(s interval, from action) *fitter {
	const most = 2000 // some 30 MB
	key := fitterKey{s, from}
	if known[key] == nil {
		if len(known) == most {
			clear(known)
		}
		known[key] = newFitter(s, from)
	}
	return known[key]
}

func newFitter(s interval, from action) *fitter {
	f := &fitter{interval: s, action: from, fitted: map[response]polynomial{}}
	for j := range f.columns {
		f.columns[j] = beamcolumn.New(s.node(j))
		if from.loaded {
			f.ends[j] = from.load.Ends(s.node(j))
		}
	}
	return f
}

// endMoments fits the symmetric and the antisymmetric end moment.
func (f *fitter) endMoments(accuracy float64) (symmetric, antisymmetric polynomial, ok bool) {
	var first, second [fitNodes]float64
	for j, column := range f.columns {
		first[j], second[j] = column.Stiffness().EndMoments(&f.ends[j], f.difference, f.sum)
	}
	symmetric, firstOK := f.fit(&first, accuracy*f.size)
	antisymmetric, ok = f.fit(&second, accuracy*f.size)
	return symmetric, antisymmetric, ok && firstOK
}

func (f *fitter) at(r response, accuracy float64) (p polynomial, ok bool) {
	if p, ok = f.fitted[r]; ok {
		return p, true
	}
	var values [fitNodes]float64
	for j, column := range f.columns {
		var c beamcolumn.Curve
		if f.loaded {
			c = f.load.Particular(column.Z, r.xi, r.side)
		}
		values[j] = column.Complete(c, f.ends[j], f.difference, f.sum, r.xi)[r.derivative]
	}
	if r.derivative == 0 {
		accuracy /= 30 // W is about a thirtieth of the moment that causes it
	}
	if p, ok = f.fit(&values, accuracy*f.size); ok {
		f.fitted[r] = p
	}
	return p, ok
}
