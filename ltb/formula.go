package ltb

import (
	"cmp"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
)

// Loading holds the factors of [Formula]: C1 for the moment diagram and C2 for the height of the load.
// The zero value is uniform moment.
//
// Those that this package supplies are from NCCI SN003, Tables 3.1 and 3.2, and hold for
// K = Kw = 1. They are approximations, up to 14 % from the eigenvalue of [Beam.Buckle].
type Loading struct{ C1, C2 float64 }

// UniformLoad returns the factors of a simply supported span under a uniform load.
func UniformLoad() Loading { return Loading{1.127, 0.454} }

// MidspanLoad returns the factors of a simply supported span under a point load at midspan.
func MidspanLoad() Loading { return Loading{1.348, 0.630} }

// UniformLoadFixedEnds is [UniformLoad] with both ends fixed in the plane of bending.
func UniformLoadFixedEnds() Loading { return Loading{2.578, 1.554} }

// MidspanLoadFixedEnds is [MidspanLoad] with both ends fixed in the plane of bending.
func MidspanLoadFixedEnds() Loading { return Loading{1.683, 1.645} }

// EndMoments returns the factors of a moment that runs linearly from M to psi·M,
// for −1 ≤ psi ≤ 1. It interpolates between the tabulated quarters.
func EndMoments(psi float64) (Loading, error) {
	if err := within("the ratio of the end moments", psi, -1, 1, ""); err != nil {
		return Loading{}, err
	}
	c1 := [...]float64{1, 1.14, 1.31, 1.52, 1.77, 2.05, 2.33, 2.57, 2.55}
	place := 4 * (1 - psi)
	i := min(int(place), len(c1)-2)
	return Loading{C1: c1[i] + (place-float64(i))*(c1[i+1]-c1[i])}, nil
}

// Formula gives the elastic critical moment in closed form, by NCCI SN003 (Kudzys eq. 6):
//
//	Mcr = C1 Pz (√((K/Kw)² Iw/Iz + G It/Pz + (C2 Height)²) − C2 Height),  Pz = π² E Iz / (K Length)²
//
// It holds for a doubly symmetric section whose ends are held against twist and lateral movement.
// A monosymmetric section is accepted under uniform sagging moment with K = Kw, where the
// formula is exact with −Zj in place of C2 Height.
type Formula struct {
	Section sections.Section
	// Properties, if set, replaces all the properties computed from Section, say by published ones.
	Properties sections.Properties
	// E and G are the moduli in Pa. A zero E is 210 GPa, and a zero G is 81/210 of E.
	E, G float64
	// Length is the distance between lateral restraints, in m.
	Length  float64
	Loading Loading
	// K and Kw are the effective length factors for lateral bending and for warping,
	// from 0.5 (both ends fixed) to 1 (both free). Zero means 1.
	K, Kw float64
	// Height is zg, the height of a downward load above the shear centre, in m.
	Height float64
}

// Mcr returns the largest moment in the span at buckling, in N·m.
func (f Formula) Mcr() (float64, error) {
	s, err := newElastic(f.Section, f.Properties, f.E, f.G)
	if err != nil {
		return 0, err
	}
	f.Loading = cmp.Or(f.Loading, Loading{C1: 1})
	f.K, f.Kw = cmp.Or(f.K, 1), cmp.Or(f.Kw, 1)
	if err := f.check(s); err != nil {
		return 0, err
	}
	pz, ratio := s.eulerLoad(f.K*f.Length), f.K/f.Kw
	return f.Loading.C1 * pz * rootLess(ratio*ratio*s.Iw/s.Iz+s.g*s.It/pz, f.Loading.C2*f.Height-s.Zj), nil
}

func (f Formula) check(s elastic) error {
	if err := cmp.Or(
		checkLength(f.Length),
		within("C1", f.Loading.C1, 0.1, 20, ""),
		within("C2", f.Loading.C2, 0, 20, ""),
		within("K", f.K, 0.5, 1, ""),
		within("Kw", f.Kw, 0.5, 1, ""),
		checkHeight("the height of the load", f.Height),
	); err != nil {
		return err
	}
	if f.Height != 0 && f.Loading.C2 == 0 {
		return diag.Errorf(diag.ErrInvalid, "height", "the height of the load is %g m, but would be ignored because C2 is zero", f.Height)
	}
	if s.Zj != 0 && (f.Loading != Loading{C1: 1} || f.K != f.Kw) {
		return diag.Errorf(diag.ErrUnsupported, "section", "the formula holds for a monosymmetric section only under uniform moment with K = Kw: use the finite-element solution")
	}
	return nil
}
