package vec

import (
	"math"
	"unsafe"
)

// Lanes is the number of samples that a Tape works on at once: one for each bit of a flag.
const Lanes = 64

// LaneRow holds one number for each lane.
type LaneRow [Lanes]float64

// StepKind says what a Step does to the accumulator, acc, in every lane.
type StepKind uint32

// The kinds of step, in the order that the assembly expects.
const (
	StepAddScaled   StepKind = iota // acc += Scale·row
	StepHorner                      // acc = acc·row + Scale
	StepStore                       // row = acc
	StepStart                       // acc = Scale·row + Shift
	StepMultiplyAdd                 // acc = acc·row + other
	StepAbsolute                    // acc = |acc|
	StepMaximum                     // acc = acc if it is the greater, and otherwise row
	StepFlag                        // set this lane's bit of flag number Row, unless acc ≤ 1
	StepInvert                      // acc = 1/acc
	stepStop
)

// Step is one operation of a Tape.
type Step struct {
	Kind         StepKind
	Row, Other   int
	Scale, Shift float64
}

// Tape is a long straight-line calculation, such as a sparse solution, over thousands of rows. Its
// rows are short and lie together, where those of a Routine are long and few. It is safe for concurrent use.
type Tape struct {
	// encoded holds for each step its kind and its row's offset in bytes, its Scale, and its Shift or the other row's offset.
	encoded     [][3]uint64
	rows, flags int
}

const rowBytes = 8 * Lanes

// NewTape encodes the steps. It panics at a kind, row or flag that cannot be encoded.
func NewTape(steps []Step) Tape {
	t := Tape{encoded: make([][3]uint64, 0, len(steps)+1), rows: 1}
	for _, s := range steps {
		if s.Kind >= stepStop || min(s.Row, s.Other) < 0 || max(s.Row, s.Other) > math.MaxInt32/rowBytes {
			panic("vec: a step of the tape is out of range")
		}
		offset, last := uint64(s.Row)*rowBytes, uint64(s.Other)*rowBytes
		switch s.Kind {
		case StepFlag:
			offset, t.flags = uint64(s.Row)*8, max(t.flags, s.Row+1)
		case StepStart:
			last = math.Float64bits(s.Shift)
			fallthrough
		default:
			t.rows = max(t.rows, s.Row+1, s.Other+1)
		}
		t.encoded = append(t.encoded, [3]uint64{uint64(s.Kind) | offset<<32, math.Float64bits(s.Scale), last})
	}
	t.encoded = append(t.encoded, [3]uint64{uint64(stepStop)})
	return t
}

// Len is the number of steps.
func (t Tape) Len() int { return max(len(t.encoded)-1, 0) }

// Play runs the tape, with acc zero at first. No lane's result depends on another's. It panics
// if the tape names more rows or flags than it is given, or if there is not one of each.
func (t Tape) Play(rows []LaneRow, flags []uint64) {
	if t.Len() == 0 {
		return
	}
	_, _ = &rows[t.rows-1], &flags[max(t.flags-1, 0)]
	if active == pureGo {
		t.playGo(rows, flags)
	} else {
		t.playVector(rows, flags)
	}
}

func (t Tape) playGo(rows []LaneRow, flags []uint64) {
	var acc LaneRow
	a := acc.quads()
	for _, step := range t.encoded {
		kind, offset := StepKind(step[0]), step[0]>>32
		if kind == StepFlag {
			flags[offset/8] |= acc.aboveOne()
			continue
		}
		row, scale := &rows[offset/rowBytes], repeated(math.Float64frombits(step[1]))
		switch x := row.quads(); kind {
		case StepAddScaled:
			for i := range a {
				a[i] = a[i].add(x[i].mul(scale))
			}
		case StepHorner:
			for i := range a {
				a[i] = a[i].mul(x[i]).add(scale)
			}
		case StepStore:
			*row = acc
		case StepStart:
			shift := repeated(math.Float64frombits(step[2]))
			for i := range a {
				a[i] = x[i].mul(scale).add(shift)
			}
		case StepMultiplyAdd:
			other := rows[step[2]/rowBytes].quads()
			for i := range a {
				a[i] = a[i].mul(x[i]).add(other[i])
			}
		default:
			acc.applyRare(kind, row)
		}
	}
}

func (r *LaneRow) quads() *[Lanes / 4]quad { return (*[Lanes / 4]quad)(unsafe.Pointer(r)) }

func (r *LaneRow) applyRare(kind StepKind, row *LaneRow) {
	for i := range r {
		switch {
		case kind == StepAbsolute:
			r[i] = math.Abs(r[i])
		case kind == StepInvert:
			r[i] = 1 / r[i]
		case kind == StepMaximum && !(r[i] > row[i]):
			r[i] = row[i]
		}
	}
}

func (r *LaneRow) aboveOne() (lanes uint64) {
	for i, x := range r {
		if !(x <= 1) {
			lanes |= 1 << i
		}
	}
	return lanes
}

// NewLaneRows returns rows of zeros that start on a cache line.
func NewLaneRows(count int) []LaneRow {
	const line = 8
	numbers := make([]float64, count*Lanes+line)
	skip := -uintptr(unsafe.Pointer(&numbers[0])) / 8 % line
	return unsafe.Slice((*LaneRow)(numbers[skip:]), count)
}
