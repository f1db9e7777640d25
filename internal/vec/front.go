package vec

const (
	// FrontSize is the order of a Front.
	FrontSize = 14
	// frontPivots is the number of unknowns that the assembly eliminates: all but the right node's.
	frontPivots = 8
	frontWidth  = 16
)

// FrontRow is a row of a Front, padded to whole vectors.
type FrontRow [frontWidth]float64

// Front is the symmetric matrix of one finite element, as a frontal solver works on it.
type Front [FrontSize]FrontRow

// Combine sets r to the sum of weights[i]·rows[i]. There is at least one weight.
func (r *FrontRow) Combine(weights []float64, rows []FrontRow) {
	rows = rows[:len(weights)]
	if active != pureGo {
		combineAVX2(&r[0], &weights[0], &rows[0][0], len(weights))
		return
	}
	// In two halves, since some processors have only sixteen registers.
	for half := 0; half < frontWidth; half += 8 {
		var low, high quad
		for i, w := range weights {
			row := (*[8]float64)(rows[i][half:])
			low, high = low.add(quadOf(row[:4]).mul(repeated(w))), high.add(quadOf(row[4:]).mul(repeated(w)))
		}
		low.store(r[half:])
		high.store(r[half+4:])
	}
}

// Eliminate overwrites the upper triangle of the first rows with U of Uᵀ D U, their diagonal with 1/D, and
// the rest of the upper triangle with the Schur complement. It spoils the lower triangle.
func (f *Front) Eliminate(pivots int) {
	first := byAssembly(pivots)
	if first > 0 {
		eliminateAVX2(&f[0][0])
	}
	for p := first; p < pivots; p++ {
		pivot := &f[p]
		pivot[p] = 1 / pivot[p]
		for i := p + 1; i < FrontSize; i++ {
			row, ratio := &f[i], pivot[i]*pivot[p]
			for j := i; j < FrontSize; j++ {
				row[j] -= ratio * pivot[j]
			}
			pivot[i] = ratio
		}
	}
}

// Forward overwrites x with U⁻ᵀ x, after Eliminate.
func (f *Front) Forward(x *[FrontSize]float64, pivots int) {
	first := byAssembly(pivots)
	if first > 0 {
		forwardAVX2(&f[0][0], &x[0])
	}
	for p := first; p < pivots; p++ {
		row, value := &f[p], x[p]
		for j := p + 1; j < FrontSize; j++ {
			x[j] -= row[j] * value
		}
	}
}

// Backward solves for the eliminated unknowns of x, after Forward and once the others are known.
func (f *Front) Backward(x *[FrontSize]float64, pivots int) {
	first := byAssembly(pivots)
	for p := pivots - 1; p >= first; p-- {
		row := &f[p]
		sum := x[p] * row[p]
		for j := FrontSize - 1; j > p; j-- {
			sum -= row[j] * x[j]
		}
		x[p] = sum
	}
	if first > 0 {
		backwardAVX2(&f[0][0], &x[0])
	}
}

// byAssembly is how many of the pivots the assembly takes.
func byAssembly(pivots int) int {
	if active == pureGo || pivots < frontPivots {
		return 0
	}
	return frontPivots
}
