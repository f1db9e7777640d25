package sections

import (
	"cmp"
	"fmt"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/unit"
)

// Section is an I-section with parallel flanges, by its nominal dimensions in metres.
type Section struct {
	// Name is a label for reports. It may be empty.
	Name string
	// H is the overall depth, B the flange width, Tw the web thickness and Tf the flange thickness.
	H, B, Tw, Tf float64
	// R is the radius of the four root fillets. A rolled section has one; a section of plates has none.
	R float64
	// BottomB and BottomTf make a welded section monosymmetric: B and Tf are then those of the
	// top flange. Zero means the same as the top flange.
	BottomB, BottomTf float64
	// Welded selects the rules for welded sections: buckling curve, shear area and compactness.
	// Set on a catalogue section, it gives the "equivalent welded section" of the same shape.
	Welded bool
}

// String returns the name, or else the dimensions in millimetres.
func (s Section) String() string {
	if s.Name != "" {
		return s.Name
	}
	kind := "rolled"
	if s.Welded {
		kind = "welded"
	}
	text := fmt.Sprintf("%s I %.6gx%.6gx%.6gx%.6g", kind, mm(s.H), mm(s.B), mm(s.Tw), mm(s.Tf))
	if !s.DoublySymmetric() {
		text += fmt.Sprintf(" with bottom flange %.6gx%.6g", mm(s.bottom().width), mm(s.bottom().thickness))
	}
	return text
}

// Depth returns H.
func (s Section) Depth() float64 { return s.H }

func (s Section) thickest() float64 { return max(s.Tw, s.Tf, s.BottomTf) }

// DoublySymmetric reports whether the two flanges are alike.
func (s Section) DoublySymmetric() bool { return s.top() == s.bottom() }

// Flipped returns the section upside down. Its behaviour under sagging is that of s under hogging.
func (s Section) Flipped() Section {
	if !s.DoublySymmetric() {
		top, bottom := s.top(), s.bottom()
		s.B, s.Tf, s.BottomB, s.BottomTf = bottom.width, bottom.thickness, top.width, top.thickness
	}
	return s
}

type flange struct{ width, thickness float64 }

func (s Section) top() flange { return flange{s.B, s.Tf} }

func (s Section) bottom() flange { return flange{cmp.Or(s.BottomB, s.B), cmp.Or(s.BottomTf, s.Tf)} }

// webDepth is the clear distance between the flanges.
func (s Section) webDepth() float64 { return s.H - s.Tf - s.bottom().thickness }

func mm(length float64) float64 { return length / unit.Millimeter }

func sizeRange(lowest, highest float64) plausible.Range {
	return plausible.Range{Min: lowest, Max: highest, SI: "m", Likely: []plausible.Unit{{Symbol: "mm", Size: unit.Millimeter}}}
}

var (
	depthRange     = sizeRange(0.02, 10)
	widthRange     = sizeRange(0.01, 5)
	thicknessRange = sizeRange(0.0005, 0.4)
)

// Validate reports dimensions that are implausible, that do not fit together,
// or that lie outside the range of the formulas in [Section.Properties].
func (s Section) Validate() error {
	if s == (Section{}) {
		return errNoSection
	}
	if err := s.validateSizes(); err != nil {
		return err
	}
	if err := s.validateFit(); err != nil {
		return err
	}
	return s.validateProportions()
}

func (s Section) validateSizes() error {
	err := cmp.Or(
		depthRange.Check("depth h", s.H),
		widthRange.Check("flange width b", s.B),
		thicknessRange.Check("web thickness tw", s.Tw),
		thicknessRange.Check("flange thickness tf", s.Tf),
		widthRange.Check("bottom flange width", s.bottom().width),
		thicknessRange.Check("bottom flange thickness", s.bottom().thickness),
	)
	if err == nil && s.R != 0 {
		err = thicknessRange.Check("root radius r", s.R)
	}
	return err
}

func (s Section) validateFit() error {
	narrowest := min(s.B, s.bottom().width)
	switch {
	case !s.DoublySymmetric() && (!s.Welded || s.R != 0):
		return diag.Errorf(diag.ErrInvalid, "section", "a section with unequal flanges must be welded, with no root radius")
	case !s.Welded && s.R == 0:
		return diag.Errorf(diag.ErrInvalid, "section", "a rolled section needs a root radius r; mark a section of plates as welded")
	case s.webDepth()-2*s.R <= 0:
		return diag.Errorf(diag.ErrInvalid, "section", "the flanges and fillets take %.6g mm and leave no web in a depth of %.6g mm", mm(s.H-s.webDepth()+2*s.R), mm(s.H))
	case narrowest <= s.Tw+2*s.R:
		return diag.Errorf(diag.ErrInvalid, "section", "the web and fillets take %.6g mm and leave no outstand on a flange %.6g mm wide", mm(s.Tw+2*s.R), mm(narrowest))
	}
	return nil
}

// The torsion constant is that of thin plates, and its fillet term is a fit to rolled proportions.
const (
	leastPlateAspect = 3
	mostWebToFlange  = 1.25
	mostRootToFlange = 2.5
)

func (s Section) validateProportions() error {
	for _, plate := range []flange{s.top(), s.bottom(), {s.webDepth(), s.Tw}} {
		if plate.width < leastPlateAspect*plate.thickness {
			return diag.Errorf(diag.ErrUnsupported, "section", "a plate of %.6g by %.6g mm is too stocky for the thin-walled formulas, which need a width of %d thicknesses or more",
				mm(plate.width), mm(plate.thickness), leastPlateAspect)
		}
	}
	if s.R > 0 && (s.Tw > mostWebToFlange*s.Tf || s.R > mostRootToFlange*s.Tf) {
		return diag.Errorf(diag.ErrUnsupported, "section", "tw/tf is %.3g and r/tf is %.3g, but the torsion constant of a filleted section holds up to %g and %g",
			s.Tw/s.Tf, s.R/s.Tf, mostWebToFlange, mostRootToFlange)
	}
	return nil
}
