// Package vec holds the vector kernels: random streams, column arithmetic, table look-up, a small
// machine that runs compiled formulas, and the fibres and matrix of a beam element.
//
// Each kernel has AVX-512 and AVX2 assembly, generated from one description in gen and chosen at
// start-up, and a pure Go twin for other processors and for the purego and noasm build tags.
// The assembly paths give the same bits, and the twins agree with them to rounding. A value's
// result never depends on its place in a column. GODEBUG=cpu.avx512f=off selects AVX2,
// which the element's kernels always use.
//
// gonum's floats package has only SSE2 assembly, and no random or elementary kernels.
package vec

//go:generate go run -C gen . -set columns
//go:generate go run -C gen . -set element
//go:generate go run -C gen . -set machine
//go:generate go run -C gen . -set random
//go:generate go run -C gen . -set tape
