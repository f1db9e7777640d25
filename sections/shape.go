package sections

import (
	"fmt"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
)

// Shape is a cross-section: a [Section] or a [Hollow]. A type switch gives its dimensions.
type Shape interface {
	fmt.Stringer
	// Validate reports dimensions that are implausible or do not fit together.
	Validate() error
	// Properties computes the constants, or returns the error of Validate.
	Properties() (Properties, error)
	// Depth is the overall depth in m.
	Depth() float64
	// Family is one of [ShapeFamilies], or "" for an I-section that is not in the catalogue.
	Family() string

	// thickest is the thickness that decides the yield stress.
	thickest() float64
}

var errNoSection = diag.Errorf(diag.ErrInvalid, "section", "no section is given")

// ValidateShape is [Shape.Validate], but also refuses nil, and any type other than Section and Hollow.
func ValidateShape(s Shape) error {
	switch s.(type) {
	case nil:
		return errNoSection
	case Section, Hollow:
		return s.Validate()
	}
	return diag.Errorf(diag.ErrInvalid, "section", "the section is a %T, but must be a sections.Section or a sections.Hollow", s)
}

// LookupShape finds an I-section as [Lookup] does, or a hollow section: "CHS 244.5x10",
// "SHS 200x6.3", "200x100x8 RHS cold-formed" or "CFRHS 200x100x8".
//
// A hollow section is hot-finished unless its name says otherwise, or the catalogue has that size
// only cold-formed. A name that says which may have any size. "RHS 100x200x8" lies on its side.
func LookupShape(name string) (Shape, error) {
	var (
		shape Shape
		err   error
	)
	if d := parseName(name); hollowName.MatchString(d.family) {
		shape, err = lookupHollow(name, d)
	} else {
		shape, err = Lookup(name)
	}
	if err != nil {
		return nil, err
	}
	return shape, nil
}

// ShapeFamilies lists the [Families] of I-sections, then the hot-finished CHS, SHS and RHS,
// and the cold-formed CFCHS, CFSHS and CFRHS.
func ShapeFamilies() []string {
	families := Families()
	for _, h := range hollows() {
		families = append(families, h.Family())
	}
	return slices.Compact(families)
}

// Shapes is [Catalogue] over the [ShapeFamilies].
func Shapes(families ...string) ([]Shape, error) {
	wanted, err := familyFilter(families, ShapeFamilies())
	if err != nil {
		return nil, err
	}
	var found []Shape
	for _, e := range entries() {
		if wanted(e.family) {
			found = append(found, e.section)
		}
	}
	for _, h := range hollows() {
		if wanted(h.Family()) {
			found = append(found, h)
		}
	}
	return found, nil
}

// familyFilter accepts the families as people type them, or all that are known when there are none.
func familyFilter(families, known []string) (func(family string) bool, error) {
	wanted := map[string]bool{}
	for _, family := range families {
		d := parseName(family)
		if d.size != (size{}) || !slices.Contains(known, d.family) {
			return nil, diag.Errorf(diag.ErrUnknown, "family", "unknown family %.40q: the families are %s%s", family, strings.Join(known, ", "), suggest.Hint(family, known))
		}
		wanted[d.family] = true
	}
	return func(family string) bool { return len(wanted) == 0 || wanted[family] }, nil
}
