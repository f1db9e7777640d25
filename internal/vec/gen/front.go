package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These match package vec.
const frontSize, frontPivots, frontWidth = 14, 8, 16

func entry(front operand.Mem, row, column int) operand.Mem {
	return front.Offset(8 * (row*frontWidth + column))
}

// tail addresses a row of a front, from the vector that holds the column.
func (s isa) tail(front operand.Mem, row, column int) bundle {
	return s.memory(entry(front, row, 0), frontWidth/s.lanes)[column/s.lanes:]
}

func combine(s isa) {
	s.begin("combine", "func(dst, weights, rows *float64, n int)")
	dst, weights, rows, n := pointerParam("dst"), pointerParam("weights"), pointerParam("rows"), integerParam("n")
	sum := s.zeros(frontWidth / s.lanes)
	build.Label("loop")
	emit(build.VFMADD231PD, s.tail(rows, 0, 0), all(s.broadcast(weights)), sum)
	build.ADDQ(operand.U32(8), weights.Base)
	build.ADDQ(operand.U32(8*frontWidth), rows.Base)
	build.DECQ(n)
	build.JG(operand.LabelRef("loop"))
	store(s.tail(dst, 0, 0), sum)
	s.end()
}

func eliminate(s isa) {
	s.begin("eliminate", "func(front *float64)")
	front, one := pointerParam("front"), all(s.constant(1))
	for p := range frontPivots {
		inverse := s.vector()
		build.VDIVPD(s.broadcast(entry(front, p, p)), one[0], inverse)
		ratios := s.apply(build.VMULPD, all(inverse), s.tail(front, p, p+1))
		for i := p + 1; i < frontSize; i++ {
			row := s.load(s.tail(front, i, i))
			emit(build.VFNMADD231PD, ratios[len(ratios)-len(row):], all(s.broadcast(entry(front, p, i))), row)
			store(s.tail(front, i, i), row)
		}
		store(s.tail(front, p, p+1), ratios)
		build.VMOVSD(inverse.AsX(), entry(front, p, p))
	}
	s.end()
}

// substitution runs a triangular solution with each unknown in a register of its own.
func (s isa) substitution(name string, solve func(front operand.Mem, x []reg.VecVirtual)) {
	s.begin(name, "func(front, x *float64)")
	front, memory, x := pointerParam("front"), pointerParam("x"), make([]reg.VecVirtual, frontSize)
	for i := range x {
		x[i] = build.XMM()
		build.VMOVSD(memory.Offset(8*i), x[i])
	}
	solve(front, x)
	for i := range x {
		build.VMOVSD(x[i], memory.Offset(8*i))
	}
	build.RET()
}

func forward(s isa) {
	s.substitution("forward", func(front operand.Mem, x []reg.VecVirtual) {
		for p := range frontPivots {
			for j := p + 1; j < frontSize; j++ {
				build.VFNMADD231SD(entry(front, p, j), x[p], x[j])
			}
		}
	})
}

func backward(s isa) {
	s.substitution("backward", func(front operand.Mem, x []reg.VecVirtual) {
		for p := range frontPivots {
			build.VMULSD(entry(front, p, p), x[p], x[p])
		}
		for j := frontSize - 1; j > 0; j-- {
			for p := min(j, frontPivots) - 1; p >= 0; p-- {
				build.VFNMADD231SD(entry(front, p, j), x[j], x[p])
			}
		}
	})
}
