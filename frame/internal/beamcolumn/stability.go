package beamcolumn

import "math"

// Stiffness holds (s − sc)/2 and (s + sc)/2 of Livesley's stability functions: 1 and 3 at z = 0.
type Stiffness struct{ Symmetric, Antisymmetric float64 }

// StiffnessAt equals New(z).Stiffness() to rounding, in a tenth of the time. With t = z/4, the two functions
// are √t cot √t = 1 − t/a and a, where a = 3 − t/(5 − t/(7 − …)) is Lambert's continued fraction.
func StiffnessAt(z float64) Stiffness {
	if math.Abs(z) > ClampedBuckling {
		return New(z).Stiffness()
	}
	// The fraction as far as 27, multiplied out.
	t := z / 4
	a := (213458046676875 + t*(-31623414322500+t*(1159525191825+t*(-15713497800+t*(87297210+t*(-185640+t*(105))))))) /
		(71152682225625 + t*(-5797625959125+t*(135528918525+t*(-1222160940+t*(4408950+t*(-5355+t))))))
	return Stiffness{1 - t/a, a}
}

// Slope returns the derivatives of the stability functions at z, to four figures.
func (k Stiffness) Slope(z float64) Stiffness {
	if math.Abs(z) < 0.1 {
		return Stiffness{-1.0/12 - z/360, -1.0/20 - z/1400} // The closed forms cancel.
	}
	inverse := 1 / z
	symmetric := (k.Symmetric*(1-k.Symmetric) - z/4) * inverse / 2
	return Stiffness{symmetric, k.Antisymmetric * (1 + 4*k.Antisymmetric*symmetric) * inverse}
}

// AddEnds adds to ends those of a particular solution for a load of the given size, which serve only for
// EndMoments. The commonest loads have closed forms in k, the stiffness at z.
func (p Load) AddEnds(ends *Ends, size, z float64, k Stiffness) {
	const euler = math.Pi * math.Pi
	switch {
	case p == Load{Uniform, 0, 1}:
		clamped := size / (4 * k.Antisymmetric)
		ends.Start[2], ends.End[2] = ends.Start[2]+clamped, ends.End[2]+clamped
	case p == Load{Bow, 0, 1} && math.Abs(z-euler) > 1:
		pinned := size * math.Pi / (z - euler)
		ends.Start[1], ends.End[1] = ends.Start[1]+pinned, ends.End[1]-pinned
	default:
		own := p.Ends(z)
		ends.Start.Add(size, own.Start)
		ends.End.Add(size, own.End)
	}
}
