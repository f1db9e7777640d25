package vec

import "unsafe"

// The pure Go column machine. Its accumulator is in memory, and loads and stores are most of its time.
// So it runs a routine as passes that each read and write any columns, and do up to two operations.

// accumulator stands for A where a pass names a column.
const accumulator = -1

// formula is what a pass computes from the columns x, y and z and the constants k, l and shift.
type formula uint8

const (
	copied          formula = iota // x
	scaled                         // k·x + shift
	sum                            // x + k·y
	product                        // x·y
	square                         // x²
	quotient                       // x/y
	root                           // √x
	magnitude                      // |x|
	least                          // min(x, y)
	productAdded                   // z + x·y
	productTaken                   // z − x·y
	scaledTimes                    // (k·x + shift)·z
	scaledRoot                     // √(k·x + shift)
	sumTimes                       // (x + k·y)·z
	sumSquared                     // (x + k·y)²
	sumPlus                        // (x + k·y) + l·z
	sumOver                        // (x + k·y)/z
	overSum                        // z/(x + k·y)
	productSquared                 // (x·y)²
	productTimes                   // (x·y)·z
	productPlus                    // x·y + l·z
	productWeighted                // z + l·(x·y)
	overProduct                    // z/(x·y)
)

// pass sets the column dst to a formula.
type pass struct {
	formula      formula
	dst, x, y, z int32
	k, l, shift  float64
}

// passesOf turns each Load into an operand of the next pass, and each Store into the destination of the last.
func passesOf(instructions []Instruction) (passes []pass) {
	a := int32(accumulator) // the column that holds A
	for _, in := range instructions {
		var last *pass // the pass that gave A, if no column has its result
		if a == accumulator && len(passes) > 0 {
			last = &passes[len(passes)-1]
		}
		switch {
		case in.Op == Load:
			a = int32(in.P)
		case in.Op == Store && last != nil:
			a, last.dst = int32(in.P), int32(in.P)
		case in.Op == Store:
			passes = append(passes, pass{formula: copied, dst: int32(in.P), x: a})
		case last == nil || !last.join(in):
			next := passOf(in, a)
			a, next.dst = accumulator, accumulator
			passes = append(passes, next)
		}
	}
	return passes
}

func passOf(in Instruction, a int32) pass {
	p, q := int32(in.P), int32(in.Q)
	return [...]pass{
		ScaleShift: {formula: scaled, x: a, k: in.K, shift: in.L},
		AddTimes:   {formula: sum, x: a, y: p, k: in.K},
		ScaleAdd:   {formula: sum, x: p, y: a, k: in.K},
		Mul:        {formula: product, x: a, y: p},
		Square:     {formula: square, x: a, y: a},
		MulAdd:     {formula: productAdded, x: a, y: p, z: q},
		MulSub:     {formula: productTaken, x: a, y: p, z: q},
		AddProduct: {formula: productAdded, x: p, y: q, z: a},
		SubProduct: {formula: productTaken, x: p, y: q, z: a},
		Div:        {formula: quotient, x: a, y: p},
		DivInto:    {formula: quotient, x: p, y: a},
		Sqrt:       {formula: root, x: a},
		Abs:        {formula: magnitude, x: a},
		Min:        {formula: least, x: a, y: p},
	}[in.Op]
}

// joined has the pairs of operations that are common in section properties and limit states. No pair gives copied.
var joined = [...][stop]formula{
	scaled:  {Mul: scaledTimes, Sqrt: scaledRoot},
	sum:     {Mul: sumTimes, Square: sumSquared, AddTimes: sumPlus, Div: sumOver, DivInto: overSum},
	product: {Mul: productTimes, Square: productSquared, AddTimes: productPlus, ScaleAdd: productWeighted, DivInto: overProduct},
	square:  {Mul: productTimes, Square: productSquared, AddTimes: productPlus, ScaleAdd: productWeighted, DivInto: overProduct},
}

// join makes the pass do the instruction too, and reports whether it could.
func (s *pass) join(in Instruction) bool {
	if int(s.formula) >= len(joined) || joined[s.formula][in.Op] == copied {
		return false
	}
	s.formula, s.z, s.l = joined[s.formula][in.Op], int32(in.P), in.K
	return true
}

type quads [Strip / 4]quad

func runPasses(passes []pass, columns []*[Strip]float64) {
	var a quads
	column := func(i int32) *quads {
		if i == accumulator {
			return &a
		}
		return (*quads)(unsafe.Pointer(columns[i]))
	}
	for i := range passes {
		s := &passes[i]
		s.run(column(s.dst), column(s.x), column(s.y), column(s.z))
	}
}

func (s *pass) run(dst, x, y, z *quads) {
	_, _, _, _ = dst[0], x[0], y[0], z[0] // one nil check for all the loops
	k, l, shift := repeated(s.k), repeated(s.l), repeated(s.shift)
	switch s.formula {
	case copied:
		*dst = *x
	case scaled:
		for i := range dst {
			dst[i] = x[i].mul(k).add(shift)
		}
	case sum:
		for i := range dst {
			dst[i] = x[i].add(y[i].mul(k))
		}
	case product:
		for i := range dst {
			dst[i] = x[i].mul(y[i])
		}
	case square:
		for i := range dst {
			dst[i] = x[i].square()
		}
	case quotient:
		for i := range dst {
			dst[i] = x[i].div(y[i])
		}
	case root:
		for i := range dst {
			dst[i] = x[i].sqrt()
		}
	case magnitude:
		for i := range dst {
			dst[i] = x[i].abs()
		}
	case least:
		for i := range dst {
			dst[i] = x[i].min(y[i])
		}
	case productAdded:
		for i := range dst {
			dst[i] = z[i].add(x[i].mul(y[i]))
		}
	case productTaken:
		for i := range dst {
			dst[i] = z[i].sub(x[i].mul(y[i]))
		}
	case scaledTimes:
		for i := range dst {
			dst[i] = x[i].mul(k).add(shift).mul(z[i])
		}
	case scaledRoot:
		for i := range dst {
			dst[i] = x[i].mul(k).add(shift).sqrt()
		}
	case sumTimes:
		for i := range dst {
			dst[i] = x[i].add(y[i].mul(k)).mul(z[i])
		}
	case sumSquared:
		for i := range dst {
			dst[i] = x[i].add(y[i].mul(k)).square()
		}
	case sumPlus:
		for i := range dst {
			dst[i] = x[i].add(y[i].mul(k)).add(z[i].mul(l))
		}
	case sumOver:
		for i := range dst {
			dst[i] = x[i].add(y[i].mul(k)).div(z[i])
		}
	case overSum:
		for i := range dst {
			dst[i] = z[i].div(x[i].add(y[i].mul(k)))
		}
	case productSquared:
		for i := range dst {
			dst[i] = x[i].mul(y[i]).square()
		}
	case productTimes:
		for i := range dst {
			dst[i] = x[i].mul(y[i]).mul(z[i])
		}
	case productPlus:
		for i := range dst {
			dst[i] = x[i].mul(y[i]).add(z[i].mul(l))
		}
	case productWeighted:
		for i := range dst {
			dst[i] = z[i].add(x[i].mul(y[i]).mul(l))
		}
	case overProduct:
		for i := range dst {
			dst[i] = z[i].div(x[i].mul(y[i]))
		}
	}
}
