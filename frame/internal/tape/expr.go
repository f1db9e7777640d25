package tape

import (
	"slices"

	"github.com/steelrel/steelrel/frame/internal/sparse"
	"github.com/steelrel/steelrel/internal/vec"
)

// Expr is a number in every lane: a constant plus a weighted sum of rows. Sums and multiples of
// expressions cost nothing until a recorder needs their value.
type Expr struct {
	constant float64
	Rows     sparse.Vector
}

// Constant returns x in every lane.
func Constant(x float64) Expr { return Expr{constant: x} }

// Row returns the content of a row.
func Row(row int) Expr { return Expr{Rows: sparse.Unit(row)} }

// Plus returns e + weight·other.
func (e Expr) Plus(weight float64, other Expr) Expr {
	return Expr{e.constant + weight*other.constant, e.Rows.Plus(weight, other.Rows)}
}

// Times returns weight·e.
func (e Expr) Times(weight float64) Expr { return Expr{}.Plus(weight, e) }

// IsConstant reports whether e depends on no row.
func (e Expr) IsConstant() bool { return len(e.Rows) == 0 }

// IsZero reports whether e is the constant zero.
func (e Expr) IsZero() bool { return e.IsConstant() && e.constant == 0 }

// Dot returns the scalar product of f and a dense vector of expressions.
func Dot(f sparse.Vector, x []Expr) (sum Expr) {
	for _, t := range f {
		sum = sum.Plus(t.Weight, x[t.Index])
	}
	return sum
}

// Equal reports whether two expressions are written alike.
func (e Expr) Equal(other Expr) bool {
	return e.constant == other.constant && slices.Equal(e.Rows, other.Rows)
}

// In returns the value in one lane, once a tape has been played. The rows must be lasting ones.
func (e Expr) In(rows []vec.LaneRow, lane int) float64 {
	value := e.constant
	for _, t := range e.Rows {
		value += t.Weight * rows[t.Index][lane]
	}
	return value
}
