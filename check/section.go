package check

import (
	"cmp"
	"math"

	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Section is a shape in its steel. [NewSection] gives the nominal one, and a caller may fill in another.
type Section struct {
	Shape      sections.Shape
	Properties sections.Properties
	Steel      sections.Steel
	// WebFy is the yield stress in Pa of a welded web, which is often thinner and so stronger
	// than the flanges. Only shear buckling uses it. Zero means Steel.Fy.
	WebFy float64
}

// NewSection returns a shape with its properties, and with the grade's yield stress at its thickness.
func NewSection(shape sections.Shape, grade sections.Grade) (s Section, err error) {
	s.Shape = shape
	if s.Steel, err = grade.SteelOf(shape); err != nil {
		return Section{}, err
	}
	if s.Properties, err = shape.Properties(); err != nil {
		return Section{}, err
	}
	if i, ok := shape.(sections.Section); ok && i.Welded && i.R == 0 {
		s.WebFy, err = grade.Fy(i.Tw)
	}
	return s, err
}

func (s Section) webFy() float64 { return cmp.Or(s.WebFy, s.Steel.Fy) }

func epsilon(fy float64) float64 { return math.Sqrt(235 * unit.Megapascal / fy) }

func (s Section) symmetric() bool {
	i, ok := s.Shape.(sections.Section)
	return !ok || i.DoublySymmetric()
}

// web returns the clear depth and the thickness of a web, and how many there are. A circular tube has none.
func (s Section) web() (depth, thickness, count float64) {
	switch shape := s.Shape.(type) {
	case sections.Section:
		return shape.H - shape.Tf - shape.Flipped().Tf, shape.Tw, 1
	case sections.Hollow:
		if !shape.Circular {
			return shape.H - 2*shape.T, shape.T, 2
		}
	}
	return 0, 1, 0
}

// modulus is Wy of a class from 1 to 3.
func (s Section) modulus(class int) float64 {
	if class <= 2 {
		return s.Properties.WplY
	}
	return s.Properties.WelY
}

// effectiveArea is Aeff in uniform compression by EN 1993-1-5 4.4, for a doubly symmetric
// section of flat plates with that classification.
func (s Section) effectiveArea(class sections.Classification) float64 {
	// The buckling factors kσ and the constants of eqs. 4.2 and 4.3, at ψ = 1.
	internal, outstand := [2]float64{4, 0.22}, [2]float64{0.43, 0.188}
	lost := func(part sections.Part, thickness float64, rule [2]float64) float64 {
		if part.Class < 4 {
			return 0
		}
		slenderness := part.Ratio / (28.4 * class.Epsilon * math.Sqrt(rule[0]))
		rho := min(1, (slenderness-rule[1])/(slenderness*slenderness))
		return (1 - rho) * part.Ratio * thickness * thickness
	}
	if i, ok := s.Shape.(sections.Section); ok {
		return s.Properties.A - lost(class.Web, i.Tw, internal) - 4*lost(class.Flange, i.Tf, outstand)
	}
	_, t, _ := s.web()
	return s.Properties.A - 2*lost(class.Web, t, internal) - 2*lost(class.Flange, t, internal)
}
