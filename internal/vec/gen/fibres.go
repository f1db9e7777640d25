package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// These match package vec.
const fibres, levers, wordBits, weightedWidth = 128, 4, 64, 8

// excess works on the fibres of one word of the set.
func excess(s isa) {
	s.begin("excess", "func(dst, base, levers, weights *float64, limit float64) (beyond uint64, largest float64)")
	dst, base, columns, weights := pointerParam("dst"), pointerParam("base"), pointerParam("levers"), pointerParam("weights")
	var weight [1 + levers]bundle
	for j := range weight {
		weight[j] = all(s.broadcast(weights.Offset(8 * j)))
	}
	limit, magnitude, largest := all(s.floatParam("limit")), all(s.bits(signBit-1)), s.zeros(1)
	lowest, beyond := s.apply(build.VSUBPD, largest, limit), build.GP64()
	build.XORQ(beyond, beyond)
	for i := 0; i < wordBits; i += s.lanes {
		v := s.apply(build.VADDPD, weight[0], all(base.Offset(8*i)))
		for j := range levers {
			emit(build.VFMADD231PD, all(columns.Offset(8*(j*fibres+i))), weight[1+j], v)
		}
		clamped := s.apply(build.VMAXPD, s.apply(build.VMINPD, v, limit), lowest)
		store(all(dst.Offset(8*i)), s.apply(build.VSUBPD, v, clamped))
		size := s.apply(build.VANDPD, v, magnitude)
		emit(build.VMAXPD, largest, size, largest) // In this order NaN is passed over.
		lanes := s.laneMask(limit[0], less, size[0])
		build.SHLQ(operand.U8(i), lanes)
		build.ORQ(lanes, beyond)
	}
	// Swap the halves, then the neighbours.
	for _, order := range [...]operand.U8{0b01_00_11_10, 0b10_11_00_01} {
		largest = s.apply(build.VMAXPD, largest, s.apply(build.VPERMPD, largest, all(order)))
	}
	result := s.vector()
	build.VMOVUPD(largest[0], result)
	build.VZEROUPPER()
	build.Store(beyond, build.Return("beyond"))
	build.Store(result.AsX(), build.Return("largest"))
	build.RET()
}

// addRows adds the rows that the bits of a word choose, of which there is at least one.
func addRows(s isa) {
	s.begin("addRows", "func(plain, weighted, rows, weights *float64, chosen uint64)")
	plainTo, weightedTo := s.tail(pointerParam("plain"), 0, 0), s.memory(pointerParam("weighted"), weightedWidth/s.lanes)
	rows, weights, chosen := pointerParam("rows"), pointerParam("weights"), integerParam("chosen")
	plain, weighted, i := s.load(plainTo), s.load(weightedTo), build.GP64()
	build.Label("loop")
	build.TZCNTQ(chosen, i)
	weight := all(s.broadcast(weights.Idx(i, 8)))
	build.IMUL3Q(operand.U32(8*frontWidth), i, i)
	row := s.load(s.tail(rows.Idx(i, 1), 0, 0))
	emit(build.VADDPD, row, plain, plain)
	emit(build.VFMADD231PD, row, weight, weighted)
	build.LEAQ(operand.Mem{Base: chosen, Disp: -1}, i)
	build.ANDQ(i, chosen)
	build.JNE(operand.LabelRef("loop"))
	store(plainTo, plain)
	store(weightedTo, weighted)
	s.end()
}
