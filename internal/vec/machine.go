package vec

import "math"

// Strip is the number of points that a Routine works on at once.
const Strip = 128

// Opcode is an operation on the accumulator A, which holds one strip in vector registers.
// Keeping it there spares most of the loads and stores of one kernel an operation.
type Opcode uint64

// P and Q are columns, and K and L constants. gen lists the operations in the same order.
const (
	Load       Opcode = iota // A = P
	Store                    // P = A
	ScaleShift               // A = K·A + L
	AddTimes                 // A = A + K·P
	ScaleAdd                 // A = K·A + P
	Mul                      // A = A·P
	Square                   // A = A·A
	MulAdd                   // A = Q + A·P
	MulSub                   // A = Q − A·P
	AddProduct               // A = A + P·Q
	SubProduct               // A = A − P·Q
	Div                      // A = A/P
	DivInto                  // A = P/A
	Sqrt                     // A = √A
	Abs                      // A = |A|
	Min                      // A = min(A, P), and NaN if either is
	stop
)

// Instruction is an operation with its operands.
type Instruction struct {
	Op   Opcode
	P, Q int
	K, L float64
}

// Routine is a list of instructions, ready to run. It must start with a Load.
type Routine struct {
	passes  []pass
	encoded [][4]uint64
	columns int
}

// NewRoutine encodes the instructions.
func NewRoutine(instructions []Instruction) Routine {
	r := Routine{columns: 1}
	for _, in := range instructions {
		if in.Op >= stop || in.P < 0 || in.Q < 0 {
			panic("vec: malformed instruction")
		}
		r.columns = max(r.columns, in.P+1, in.Q+1)
		r.encoded = append(r.encoded, [4]uint64{uint64(in.Op), uint64(in.P) | uint64(in.Q)<<32, math.Float64bits(in.K), math.Float64bits(in.L)})
	}
	r.encoded = append(r.encoded, [4]uint64{uint64(stop)})
	r.passes = passesOf(instructions)
	return r
}

// Run executes the routine on one strip of each column.
func (r Routine) Run(columns []*[Strip]float64) {
	if len(columns) < r.columns {
		panic("vec: too few columns for the routine")
	}
	if active != pureGo {
		r.runVector(columns)
		return
	}
	runPasses(r.passes, columns)
}
