//go:build !amd64 || purego || noasm

package vec

func bestPath() path { return pureGo }

// The pure Go path calls none of these. They let the callers compile without build tags.

const noAssembly = "vec: this build has no assembly"

func affineVector(_, _ []float64, _, _ float64)       { panic(noAssembly) }
func cubicVector(_, _ []float64, _ [4]float64)        { panic(noAssembly) }
func addScaledVector(_, _ []float64, _ float64)       { panic(noAssembly) }
func countNegativeVector([]float64) (_, nanLanes int) { panic(noAssembly) }
func clearOfZeroVector([]float64, float64) int        { panic(noAssembly) }
func compareVector(_, _, _ []float64, _ Outcomes)     { panic(noAssembly) }
func chooseVector(_, _, _, _ []float64)               { panic(noAssembly) }
func expVector(_, _ []float64)                        { panic(noAssembly) }
func logVector(_, _ []float64)                        { panic(noAssembly) }
func sinVector(_, _ []float64)                        { panic(noAssembly) }
func cosVector(_, _ []float64)                        { panic(noAssembly) }
func tanVector(_, _ []float64)                        { panic(noAssembly) }
func (*Table) lookUpVector(_, _ []float64)            { panic(noAssembly) }
func (Routine) runVector([]*[Strip]float64)           { panic(noAssembly) }
func (*Stream) signedUnitsVector([]float64)           { panic(noAssembly) }
func boxMullerVector(_, _ []float64, _, _ float64)    { panic(noAssembly) }

func combineAVX2(_, _, _ *float64, _ int)                         { panic(noAssembly) }
func eliminateAVX2(*float64)                                      { panic(noAssembly) }
func forwardAVX2(_, _ *float64)                                   { panic(noAssembly) }
func backwardAVX2(_, _ *float64)                                  { panic(noAssembly) }
func excessAVX2(_, _, _, _ *float64, _ float64) (uint64, float64) { panic(noAssembly) }
func addRowsAVX2(_, _, _, _ *float64, _ uint64)                   { panic(noAssembly) }
