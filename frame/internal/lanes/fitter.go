package lanes

import (
	"math"

	"github.com/steelrel/steelrel/frame/internal/beamcolumn"
	"github.com/steelrel/steelrel/frame/internal/stiffness"
)

// action is one cause of an element's bending: a unit difference or sum of its end slopes, or a unit load.
type action struct {
	difference, sum float64
	load            *beamcolumn.Load
	// size is the order of the moments that it causes.
	size float64
}

// actionsOf lists the difference, the sum, the bow and the loads.
func actionsOf(e *stiffness.Element) []action {
	curved := e.Bow()
	actions := []action{{difference: 1, size: 1}, {sum: 1, size: 1}, {load: &curved, size: 0.1}}
	for i := range e.Loads {
		start, end := e.Loads[i].LeverShares()
		actions = append(actions, action{load: &e.Loads[i].Load, size: (math.Abs(start) + math.Abs(end)) / 10})
	}
	return actions
}

// fitter fits the responses of an element to one action.
type fitter struct {
	interval
	action
	columns [fitNodes]beamcolumn.Element
	ends    [fitNodes]beamcolumn.Ends
}

func newFitter(s interval, from action) *fitter {
	f := &fitter{interval: s, action: from}
	for j := range f.columns {
		f.columns[j] = beamcolumn.New(s.node(j))
		if from.load != nil {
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

// at fits W, for a derivative of 0, or the moment, for 2.
func (f *fitter) at(p stiffness.Point, derivative int, accuracy float64) (polynomial, bool) {
	var values [fitNodes]float64
	for j, column := range f.columns {
		var c beamcolumn.Curve
		if f.load != nil {
			c = f.load.Particular(column.Z, p.Xi, p.Side)
		}
		values[j] = column.Complete(c, f.ends[j], f.difference, f.sum, p.Xi)[derivative]
	}
	if derivative == 0 {
		accuracy /= 30 // W is about a thirtieth of the moment that causes it
	}
	return f.fit(&values, accuracy*f.size)
}
