package vec

import "math"

// quad is four values of a column. The compiler keeps a struct of up to four numbers in registers,
// and inlines these methods, so the pure Go kernels use it to unroll their loops.
type quad struct{ a, b, c, d float64 }

func repeated(k float64) quad { return quad{k, k, k, k} }

func quadOf(x []float64) quad { return quad{x[0], x[1], x[2], x[3]} }

func (x quad) store(to []float64) { to[3], to[0], to[1], to[2] = x.d, x.a, x.b, x.c }

func (x quad) add(y quad) quad { return quad{x.a + y.a, x.b + y.b, x.c + y.c, x.d + y.d} }
func (x quad) sub(y quad) quad { return quad{x.a - y.a, x.b - y.b, x.c - y.c, x.d - y.d} }
func (x quad) div(y quad) quad { return quad{x.a / y.a, x.b / y.b, x.c / y.c, x.d / y.d} }
func (x quad) min(y quad) quad {
	return quad{min(x.a, y.a), min(x.b, y.b), min(x.c, y.c), min(x.d, y.d)}
}
func (x quad) square() quad { return x.mul(x) }
func (x quad) abs() quad    { return quad{math.Abs(x.a), math.Abs(x.b), math.Abs(x.c), math.Abs(x.d)} }
func (x quad) sqrt() quad {
	return quad{math.Sqrt(x.a), math.Sqrt(x.b), math.Sqrt(x.c), math.Sqrt(x.d)}
}

// mul rounds its product. A compiler may fuse it with a sum in one loop and not in another, and joining
// two operations would then change the bits.
func (x quad) mul(y quad) quad {
	return quad{float64(x.a * y.a), float64(x.b * y.b), float64(x.c * y.c), float64(x.d * y.d)}
}
