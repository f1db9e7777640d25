package tape

import (
	"slices"

	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/internal/vec"
)

// ZeroRow is never written.
const ZeroRow = 0

// Recorder writes tapes. Rows from NewRow last from one tape to the next. Temporary rows have
// negative numbers until Finish packs them into as few as it can, so that they stay in the cache.
type Recorder struct {
	steps []vec.Step
	Rows  int
	// scratch lists the rows that every tape uses for its temporaries.
	scratch     []int
	temporaries int
}

// NewRecorder returns a recorder with an empty tape.
func NewRecorder() *Recorder { return &Recorder{Rows: ZeroRow + 1} }

// NewRow returns a row that lasts from one tape to the next.
func (r *Recorder) NewRow() int {
	r.Rows++
	return r.Rows - 1
}

// Reserve makes sure of rows for so many temporaries at once, so that a later tape needs no new ones.
func (r *Recorder) Reserve(temporaries int) {
	for len(r.scratch) < temporaries {
		r.scratch = append(r.scratch, r.NewRow())
	}
}

// Grow makes room for so many more steps, which spares a long tape from being copied as it grows.
func (r *Recorder) Grow(steps int) { r.steps = slices.Grow(r.steps, steps) }

// Step records one step.
func (r *Recorder) Step(kind vec.StepKind, row int, scale float64) {
	r.steps = append(r.steps, vec.Step{Kind: kind, Row: row, Scale: scale})
}

// Load brings an expression into the accumulator.
func (r *Recorder) Load(e Expr) {
	first := sparse.Entry{Index: ZeroRow, Weight: 0}
	if !e.IsConstant() {
		first, e.Rows = e.Rows[0], e.Rows[1:]
	}
	stored := vec.Step{Kind: vec.StepStore, Row: first.Index}
	if first.Weight != 1 || e.constant != 0 || len(r.steps) == 0 || r.steps[len(r.steps)-1] != stored {
		r.steps = append(r.steps, vec.Step{Kind: vec.StepStart, Row: first.Index, Scale: first.Weight, Shift: e.constant})
	}
	for _, t := range e.Rows {
		r.Step(vec.StepAddScaled, t.Index, t.Weight)
	}
}

// Temporary stores the accumulator in a row that lasts until the tape ends.
func (r *Recorder) Temporary() Expr {
	r.temporaries++
	r.Step(vec.StepStore, -r.temporaries, 0)
	return Row(-r.temporaries)
}

// Store records row = e.
func (r *Recorder) Store(row int, e Expr) {
	r.Load(e)
	r.Step(vec.StepStore, row, 0)
}

// Evaluate returns e as a constant or as a multiple of one row.
func (r *Recorder) Evaluate(e Expr) Expr {
	if e.IsConstant() || len(e.Rows) == 1 && e.constant == 0 {
		return e
	}
	r.Load(e)
	return r.Temporary()
}

// Keep is Evaluate for an expression that later tapes will use.
func (r *Recorder) Keep(e Expr) Expr {
	if e.IsConstant() || len(e.Rows) == 1 && e.constant == 0 && e.Rows[0].Index > 0 {
		return e
	}
	row := r.NewRow()
	r.Store(row, e)
	return Row(row)
}

// Row returns a row that holds exactly e.
func (r *Recorder) Row(e Expr) int {
	if e.IsZero() {
		return ZeroRow
	}
	if len(e.Rows) != 1 || e.constant != 0 || e.Rows[0].Weight != 1 {
		r.Load(e)
		e = r.Temporary()
	}
	return e.Rows[0].Index
}

// Product records a·b.
func (r *Recorder) Product(a, b Expr) Expr {
	switch {
	case a.IsConstant():
		return b.Times(a.constant)
	case b.IsConstant():
		return a.Times(b.constant)
	}
	factor := r.Evaluate(b).Rows[0]
	r.Load(a.Times(factor.Weight))
	r.Step(vec.StepHorner, factor.Index, 0)
	return r.Temporary()
}

// AddPolynomial returns sum + factor·p(x), with p's constant term first.
func (r *Recorder) AddPolynomial(sum, factor Expr, p []float64, x Expr) Expr {
	switch {
	case len(p) == 0 || factor.IsZero():
		return sum
	case len(p) == 1 || x.IsConstant():
		value := 0.0
		for _, c := range slices.Backward(p) {
			value = value*x.constant + c
		}
		return sum.Plus(value, factor)
	}
	variable, multiplier := r.Evaluate(x).Rows[0], sparse.Entry{Index: ZeroRow, Weight: factor.constant}
	if !factor.IsConstant() {
		multiplier = r.Evaluate(factor).Rows[0]
	}
	addend := r.Row(sum)
	scaled, power := make([]float64, len(p)), multiplier.Weight
	for k, c := range p {
		scaled[k], power = c*power, power*variable.Weight
	}
	last := len(p) - 1
	r.Load(Expr{scaled[last-1], sparse.Vector{{Index: variable.Index, Weight: scaled[last]}}})
	for _, c := range slices.Backward(scaled[:last-1]) {
		r.Step(vec.StepHorner, variable.Index, c)
	}
	if factor.IsConstant() {
		r.Step(vec.StepAddScaled, addend, 1)
	} else {
		r.MultiplyAdd(multiplier.Index, addend)
	}
	return r.Temporary()
}

// MultiplyAdd multiplies the accumulator by one row and adds another.
func (r *Recorder) MultiplyAdd(factor, addend int) {
	r.steps = append(r.steps, vec.Step{Kind: vec.StepMultiplyAdd, Row: factor, Other: addend})
}

// Abs records |e|.
func (r *Recorder) Abs(e Expr) Expr {
	if e.IsConstant() {
		return Constant(max(e.constant, -e.constant))
	}
	r.Load(e)
	r.Step(vec.StepAbsolute, ZeroRow, 0)
	return r.Temporary()
}

// Inverse records 1/e.
func (r *Recorder) Inverse(e Expr) Expr {
	if e.IsConstant() {
		return Constant(1 / e.constant)
	}
	r.Load(e)
	r.Step(vec.StepInvert, ZeroRow, 0)
	return r.Temporary()
}

// Max records the greater of a and b.
func (r *Recorder) Max(a, b Expr) Expr {
	if a.IsConstant() && b.IsConstant() {
		return Constant(max(a.constant, b.constant))
	}
	row := r.Row(a)
	r.Load(b)
	r.Step(vec.StepMaximum, row, 0)
	return r.Temporary()
}

// Flag marks the lanes in which e is not at most one.
func (r *Recorder) Flag(flag int, e Expr) {
	r.Load(e)
	r.Step(vec.StepFlag, flag, 0)
}

// FlagOutside marks the lanes in which e is not between low and high.
func (r *Recorder) FlagOutside(flag int, e Expr, low, high float64) {
	r.Flag(flag, r.Abs(e.Plus(-1, Constant((low+high)/2)).Times(2/(high-low))))
}

// Finish returns the steps so far as a tape, and begins the next. Going backward, a temporary
// takes a row at its last use and frees it at its store, which is dropped if it has no use.
func (r *Recorder) Finish() vec.Tape {
	places, free := make([]int, r.temporaries+1), slices.Clone(r.scratch)
	place := func(row *int) {
		if *row >= 0 {
			return
		}
		if places[-*row] == ZeroRow {
			if len(free) == 0 {
				r.Reserve(len(r.scratch) + 1)
				free = append(free, r.Rows-1)
			}
			places[-*row], free = free[len(free)-1], free[:len(free)-1]
		}
		*row = places[-*row]
	}
	kept := len(r.steps)
	for _, s := range slices.Backward(r.steps) {
		if s.Kind == vec.StepStore && s.Row < 0 {
			if places[-s.Row] == ZeroRow {
				continue
			}
			free = append(free, places[-s.Row])
		}
		place(&s.Row)
		place(&s.Other)
		kept--
		r.steps[kept] = s
	}
	tape := vec.NewTape(r.steps[kept:])
	r.steps, r.temporaries = nil, 0
	return tape
}
