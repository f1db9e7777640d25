package sections

import (
	"cmp"
	"fmt"
	"math"

	"github.com/steelrel/steelrel/diag"
)

// Hollow is a circular (CHS), square (SHS) or rectangular (RHS) hollow section,
// by its nominal dimensions in metres.
type Hollow struct {
	// H is the outside depth, B the outside width and T the wall thickness. A circular section has
	// the diameter H, and its B is H or zero. It bends about y, in the plane of H, even where B is larger.
	H, B, T  float64
	Circular bool
	// HotFinished selects EN 10210. Otherwise the section is cold-formed to EN 10219,
	// with rounder corners and a lower buckling curve.
	HotFinished bool
}

// String returns a name that [LookupShape] reads, such as "RHS 200x100x8 hot-finished".
func (h Hollow) String() string {
	process := "cold-formed"
	if h.HotFinished {
		process = "hot-finished"
	}
	if h.Circular {
		return fmt.Sprintf("CHS %.6gx%.6g %s", mm(h.H), mm(h.T), process)
	}
	return fmt.Sprintf("%s %.6gx%.6gx%.6g %s", h.outline(), mm(h.H), mm(h.B), mm(h.T), process)
}

func (h Hollow) outline() string {
	switch {
	case h.Circular:
		return "CHS"
	case h.H == h.B:
		return "SHS"
	}
	return "RHS"
}

// Family returns CHS, SHS or RHS, with CF before it when cold-formed.
func (h Hollow) Family() string {
	if h.HotFinished {
		return h.outline()
	}
	return "CF" + h.outline()
}

// Depth returns H.
func (h Hollow) Depth() float64 { return h.H }

// Width returns B, or the diameter.
func (h Hollow) Width() float64 {
	if h.Circular {
		return h.H
	}
	return h.B
}

func (h Hollow) thickest() float64 { return h.T }

// Radii returns the outer and inner corner radii that EN 10210-2 and EN 10219-2 give for calculation.
// A circle is all corner: its radii are those of its two faces.
func (h Hollow) Radii() (outer, inner float64) {
	switch {
	case h.Circular:
		return h.H / 2, h.H/2 - h.T
	case h.HotFinished:
		return 1.5 * h.T, h.T
	case h.T <= 0.006+thicknessRounding:
		return 2 * h.T, h.T
	case h.T <= 0.010+thicknessRounding:
		return 2.5 * h.T, 1.5 * h.T
	}
	return 3 * h.T, 2 * h.T
}

// Validate reports dimensions that are implausible, or a wall too thick for the outline.
func (h Hollow) Validate() error {
	if h == (Hollow{}) {
		return errNoSection
	}
	if err := cmp.Or(
		depthRange.Check("depth h", h.H),
		widthRange.Check("width b", h.Width()),
		thicknessRange.Check("wall thickness t", h.T),
	); err != nil {
		return err
	}
	if h.Circular && h.B != 0 && h.B != h.H {
		return diag.Errorf(diag.ErrInvalid, "section", "a circular section of diameter %.6g mm cannot be %.6g mm wide", mm(h.H), mm(h.B))
	}
	outer, inner := h.Radii()
	if side := min(h.H, h.Width()); inner <= 0 || side < 2*max(outer, inner+h.T)-thicknessRounding {
		return diag.Errorf(diag.ErrInvalid, "section", "a wall of %.6g mm is too thick for a hollow section %.6g mm across", mm(h.T), mm(side))
	}
	return nil
}

// Properties computes the section's constants, or returns the error of [Hollow.Validate].
//
// Area, second moments and moduli are exact for the shape with its [Hollow.Radii]. Iw is zero.
// It is 2 I for a circle. Otherwise, with the length p of the wall's mid-line and the area Ah inside it,
//
//	It = t³ p/3 + 4 Ah² t/p   (EN 10210-2)
//
// The shear area Av is 2 A/π for a circle, and else A h/(b + h), by EN 1993-1-1 6.2.6(3).
func (h Hollow) Properties() (Properties, error) {
	if err := h.Validate(); err != nil {
		return Properties{}, err
	}
	p, b := Properties{Zc: h.H / 2, Zs: h.H / 2}, h.Width()
	p.A, p.Iy, p.WplY = h.wall(h.H, b)
	_, p.Iz, p.WplZ = h.wall(b, h.H)
	p.WelY, p.WelZ = 2*p.Iy/h.H, 2*p.Iz/b
	p.WelYTop, p.WelYBottom = p.WelY, p.WelY
	p.RadiusY, p.RadiusZ = math.Sqrt(p.Iy/p.A), math.Sqrt(p.Iz/p.A)
	p.Mass = Density * p.A
	if h.Circular {
		p.It, p.Av = 2*p.Iy, 2*p.A/math.Pi
		return p, nil
	}
	outer, inner := h.Radii()
	radius := (outer + inner) / 2
	perimeter := 2*(h.H+b-2*h.T) - 2*radius*(4-math.Pi)
	enclosed, _, _ := roundedRectangle(h.H-h.T, b-h.T, radius)
	p.It = cube(h.T)*perimeter/3 + 4*enclosed*enclosed*h.T/perimeter
	p.Av = p.A * h.H / (b + h.H)
	return p, nil
}

// wall is the outline less the hole, bent in the plane of the depth.
func (h Hollow) wall(depth, width float64) (area, inertia, plastic float64) {
	outer, inner := h.Radii()
	area, inertia, plastic = roundedRectangle(depth, width, outer)
	a, i, w := roundedRectangle(depth-2*h.T, width-2*h.T, inner)
	return area - a, inertia - i, plastic - w
}

func roundedRectangle(depth, width, radius float64) (area, inertia, plastic float64) {
	corner, offset, own := fillet(radius)
	z := depth/2 - offset
	return depth*width - 4*corner, width*cube(depth)/12 - 4*(own+corner*z*z), width*depth*depth/4 - 4*corner*z
}
