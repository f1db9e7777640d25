package sparse

import "slices"

// Vector is sparse. Most often it is a strain: the weights of the displacements that make it up.
type Vector []Entry

// Entry is a component of a vector.
type Entry struct {
	Index  int
	Weight float64
}

// Unit returns the vector with a one at index.
func Unit(index int) Vector { return Vector{{index, 1}} }

// Plus returns f + weight·other.
func (f Vector) Plus(weight float64, other Vector) Vector {
	if weight == 0 {
		return f
	}
	sum := append(make(Vector, 0, len(f)+len(other)), f...)
	for _, t := range other {
		if i := slices.IndexFunc(sum, func(own Entry) bool { return own.Index == t.Index }); i >= 0 {
			sum[i].Weight += weight * t.Weight
		} else {
			sum = append(sum, Entry{t.Index, weight * t.Weight})
		}
	}
	return slices.DeleteFunc(sum, func(t Entry) bool { return t.Weight == 0 })
}

// Times returns weight·f.
func (f Vector) Times(weight float64) Vector { return Vector(nil).Plus(weight, f) }

// Dot returns the scalar product with a dense vector.
func (f Vector) Dot(x []float64) float64 {
	sum := 0.0
	for _, t := range f {
		sum += t.Weight * x[t.Index]
	}
	return sum
}

// AddTo adds size·f to dst. For a strain, these are the nodal forces of a stress of that size.
func (f Vector) AddTo(dst []float64, size float64) {
	for _, t := range f {
		dst[t.Index] += t.Weight * size
	}
}
