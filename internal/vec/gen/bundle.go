package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// bundle is several vectors that go through the same instructions side by side.
// A bundle of one operand stands for that operand in every place.
type bundle []operand.Op

func all(op operand.Op) bundle { return bundle{op} }

func (b bundle) at(i int) operand.Op { return b[i%len(b)] }

// memory addresses count vectors in a row.
func (s isa) memory(from operand.Mem, count int) bundle {
	b := make(bundle, count)
	for i := range b {
		b[i] = from.Offset(i * s.bytes())
	}
	return b
}

func (s isa) fresh(count int) bundle {
	b := make(bundle, count)
	for i := range b {
		b[i] = s.vector()
	}
	return b
}

func (s isa) zeros(count int) bundle {
	b := s.fresh(count)
	emit(build.VXORPD, b, b, b)
	return b
}

// emit writes the instruction once for each vector, with operands in the assembler's order.
func emit(instruction func(...operand.Op), operands ...bundle) {
	for i := range operands[len(operands)-1] {
		row := make([]operand.Op, len(operands))
		for j, b := range operands {
			row[j] = b.at(i)
		}
		instruction(row...)
	}
}

func (s isa) load(from bundle) bundle {
	b := s.fresh(len(from))
	emit(build.VMOVUPD, from, b)
	return b
}

func store(to, b bundle) { emit(build.VMOVUPD, b, to) }

// apply returns "a instruction b" in new registers. Only b may be in memory.
func (s isa) apply(instruction func(...operand.Op), a, b bundle) bundle {
	result := s.fresh(max(len(a), len(b)))
	emit(instruction, b, a, result)
	return result
}

// polynomial evaluates the coefficients, the constant term first, by Horner's rule.
func (s isa) polynomial(x bundle, coefficients []float64) bundle {
	last := len(coefficients) - 1
	sum := s.fresh(len(x))
	emit(build.VMOVUPD, all(s.constant(coefficients[last])), sum)
	for i := last - 1; i >= 0; i-- {
		emit(build.VFMADD213PD, all(s.constant(coefficients[i])), x, sum)
	}
	return sum
}
