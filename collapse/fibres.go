package collapse

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/internal/vec"
	"github.com/steelrel/steelrel/sections"
)

const (
	// strips divide each plate. Ten put an edge on every kink and jump of the residual stress.
	strips = 10
	// fibreCount holds three plates with two by two Gauss points in each strip, and the fillets.
	// The few that are left over have no area.
	fibreCount = vec.Fibres
)

// gauss holds the two points of Gauss's rule on [0, 1].
var gauss = [2]float64{0.5 - 0.5/math.Sqrt(3), 0.5 + 0.5/math.Sqrt(3)}

// fibres is a cross-section, with y and z measured from its shear centre.
type fibres struct {
	count int
	// levers turn the section's strains after the first into a fibre's: −y, −z, −ω and y² + z².
	levers         [strains - 1]vec.FibreColumn
	area, residual vec.FibreColumn
	// flanges are the heights of the flanges' middle planes.
	flanges [2]float64
}

func (f *fibres) add(y, z, warping, area, residual float64) {
	i := f.count
	f.levers[0][i], f.levers[1][i], f.levers[2][i], f.levers[3][i] = -y, -z, -warping, y*y+z*z
	f.area[i], f.residual[i] = area, residual
	f.count++
}

// addISection lays out the plates and fillets. The bottom face is at the height z.
func (f *fibres) addISection(s sections.Section, z float64, pattern Pattern, stress float64) {
	width, thickness := [2]float64{s.B, cmp.Or(s.BottomB, s.B)}, [2]float64{s.Tf, cmp.Or(s.BottomTf, s.Tf)}
	under, web := [2]float64{z + s.H - thickness[0], z}, s.H-thickness[0]-thickness[1]
	f.flanges = [2]float64{under[0] + thickness[0]/2, under[1] + thickness[1]/2}
	for i := range 2 * strips {
		along := (float64(i/2) + gauss[i%2]) / strips
		fromMiddle := math.Abs(2*along - 1)
		for _, through := range gauss {
			for k := range width {
				y, z := (along-0.5)*width[k], under[k]+through*thickness[k]
				f.add(y, z, y*z, width[k]*thickness[k]/(4*strips), stress*pattern.at(fromMiddle))
			}
			f.add((through-0.5)*s.Tw, z+thickness[1]+along*web, 0, web*s.Tw/(4*strips), stress*pattern.at(1-fromMiddle))
		}
	}
	area, offset := (1-math.Pi/4)*s.R*s.R, s.R*(10-3*math.Pi)/(12-3*math.Pi)
	for _, y := range [...]float64{-s.Tw/2 - offset, s.Tw/2 + offset} {
		for _, z := range [...]float64{under[0] - offset, z + thickness[1] + offset} {
			f.add(y, z, y*z, area, 0)
		}
	}
}

// at returns the residual stress over σr, tension positive, at a share of the way from the junction
// of flange and web to the flange's tip or the web's middle.
func (p Pattern) at(share float64) float64 {
	switch {
	case p != Welded:
		return 1 - 2*share
	case share < 0.2:
		return 1
	}
	return -0.25
}

// addHollow lays out a tube between its two faces. The outer half of the wall has the residual stress
// in compression, and the inner half the tension that balances it. A tube is taken not to warp.
func (f *fibres) addHollow(h sections.Hollow, stress float64) {
	const quarterStrips = fibreCount / 16
	outer, inner := h.Radii()
	f.flanges = [2]float64{(h.H - h.T) / 2, (h.T - h.H) / 2}
	for i := range 2 * quarterStrips {
		// A quarter of the wall runs over the flange from 0 to 1, the corner to 2 and the web to 3.
		side, count, strip := 1, quarterStrips, i/2
		if !h.Circular {
			side = min(strip/2, 2)
			count, strip = 2+side/2*2, strip-2*side
		}
		along := (float64(strip) + gauss[i%2]) / float64(count)
		out, dOut := face(h.Width()/2, h.H/2, outer, side, along)
		in, dIn := face(h.Width()/2-h.T, h.H/2-h.T, inner, side, along)
		var at [2]complex128
		var area [2]float64
		for k, through := range gauss {
			share := complex(through, 0)
			at[k] = out + share*(in-out)
			tangent, across := dOut+share*(dIn-dOut), in-out
			area[k] = math.Abs(real(tangent)*imag(across)-imag(tangent)*real(across)) / float64(4*count)
		}
		residual := [2]float64{-stress * area[1] / area[0], stress}
		for k, p := range at {
			for _, mirrored := range [...]complex128{p, -p, complex(real(p), -imag(p)), complex(-real(p), imag(p))} {
				f.add(real(mirrored), imag(mirrored), 0, area[k], residual[k])
			}
		}
	}
}

// face returns the point y + iz at a share along one side of a quarter of a rounded rectangle, and its derivative.
func face(y, z, radius float64, side int, along float64) (point, derivative complex128) {
	switch side {
	case 0:
		return complex(along*(y-radius), z), complex(y-radius, 0)
	case 2:
		return complex(y, along*(z-radius)), complex(0, z-radius)
	}
	sin, cos := math.Sincos(along * math.Pi / 2)
	return complex(y-radius+radius*sin, z-radius+radius*cos), complex(radius*cos, -radius*sin) * math.Pi / 2
}
