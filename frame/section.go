package frame

import "github.com/steelrel/steelrel/sections"

// Section holds what a member's cross-section gives for bending in the plane of the frame.
type Section struct {
	// A is the area in m², and Iy the second moment of area in m⁴.
	A, Iy float64
	// WelY is the elastic modulus in m³. Only stresses need it.
	WelY float64
}

// SectionOf returns an I-section or a hollow section bent about its y, with its depth in the plane of the
// frame. If weak is set it is bent about its z, and its Iz serves as the frame's Iy.
func SectionOf(shape sections.Shape, weak bool) (Section, error) {
	if err := sections.ValidateShape(shape); err != nil {
		return Section{}, err
	}
	p, err := shape.Properties()
	if weak {
		return Section{A: p.A, Iy: p.Iz, WelY: p.WelZ}, err
	}
	return Section{A: p.A, Iy: p.Iy, WelY: p.WelY}, err
}

// StrongAxis returns an I-section bent about its strong axis, with its web in the plane of the frame.
func StrongAxis(shape sections.Section) (Section, error) { return SectionOf(shape, false) }

// WeakAxis returns an I-section bent about its weak axis.
func WeakAxis(shape sections.Section) (Section, error) { return SectionOf(shape, true) }

// LookupSection returns a section of the catalogue, such as "HEB 200" or "SHS 150x8", bent about its strong axis.
func LookupSection(name string) (Section, error) {
	shape, err := sections.LookupShape(name)
	if err != nil {
		return Section{}, err
	}
	return SectionOf(shape, false)
}
