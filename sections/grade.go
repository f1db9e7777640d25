package sections

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/internal/suggest"
	"github.com/steelrel/steelrel/unit"
)

// Steel is the nominal material of one member, in pascals.
type Steel struct {
	// Name is a label for reports. It may be empty.
	Name string
	// Fy is the yield stress, E the modulus of elasticity and G the shear modulus.
	Fy, E, G float64
}

var (
	megapascal   = plausible.Unit{Symbol: "MPa", Size: unit.Megapascal}
	gigapascal   = plausible.Unit{Symbol: "GPa", Size: unit.Gigapascal}
	ksi          = plausible.Unit{Symbol: "ksi", Size: unit.Ksi}
	yieldRange   = plausible.Range{Min: 100e6, Max: 1500e6, SI: "Pa", Likely: []plausible.Unit{megapascal, ksi}}
	elasticRange = plausible.Range{Min: 100e9, Max: 300e9, SI: "Pa", Likely: []plausible.Unit{gigapascal, megapascal, ksi}}
	shearRange   = plausible.Range{Min: 35e9, Max: 125e9, SI: "Pa", Likely: []plausible.Unit{gigapascal, megapascal, ksi}}
)

// Validate reports a value that no steel has, and suggests the unit that was probably meant.
func (s Steel) Validate() error {
	if s == (Steel{}) {
		return diag.Errorf(diag.ErrInvalid, "grade", "no steel is given")
	}
	return cmp.Or(
		yieldRange.Check("yield stress", s.Fy),
		elasticRange.Check("modulus of elasticity", s.E),
		shearRange.Check("shear modulus", s.G),
	)
}

// Grade is a kind of steel, whose yield stress depends on the thickness.
// It comes from [LookupGrade], [CustomGrade] or [ParseGrade], and is a string in JSON.
type Grade struct {
	name, standard string
	e, g           float64
	// bands is from the product standard, and codeBands from EN 1993-1-1 Table 3.1.
	bands, codeBands []band
}

// band is a yield stress and the greatest thickness at which it holds.
type band struct{ thickness, fy float64 }

// european has the elastic constants of EN 1993-1-1 3.2.6: E = 210 GPa and G = 81 GPa.
// The yield stresses are in MPa.
func european(name, standard string, product, code []float64) Grade {
	bands := func(millimetres, stresses []float64) []band {
		all := make([]band, len(stresses))
		for i, fy := range stresses {
			all[i] = band{millimetres[i] / 1000, fy * unit.Megapascal}
		}
		return all
	}
	return Grade{
		name: name, standard: standard, e: 210 * unit.Gigapascal, g: 81 * unit.Gigapascal,
		bands:     bands([]float64{16, 40, 63, 80, 100, 150, 200, 250}, product),
		codeBands: bands([]float64{40, 80}, code),
	}
}

// american has the elastic constants of AISC 360.
func american(name string, fy float64) Grade {
	return Grade{name: name, standard: "ASTM " + name, e: 29000 * unit.Ksi, g: 11200 * unit.Ksi, bands: []band{{8 * unit.Inch, fy}}}
}

var grades = []Grade{
	european("S235", "EN 10025-2", []float64{235, 225, 215, 215, 215, 195, 185, 175}, []float64{235, 215}),
	european("S275", "EN 10025-2", []float64{275, 265, 255, 245, 235, 225, 215, 205}, []float64{275, 255}),
	european("S355", "EN 10025-2", []float64{355, 345, 335, 325, 315, 295, 285, 275}, []float64{355, 335}),
	european("S420", "EN 10025-3", []float64{420, 400, 390, 370, 360, 340, 330, 320}, []float64{420, 390}),
	european("S450", "EN 10025-2:2004", []float64{450, 430, 410, 390, 380, 380}, []float64{440, 410}),
	european("S460", "EN 10025-2:2019", []float64{460, 440, 420, 400, 390, 390}, []float64{460, 430}),
	european("S460N", "EN 10025-3", []float64{460, 440, 430, 410, 400, 380, 370}, []float64{460, 430}),
	american("A36", 36*unit.Ksi),
	american("A992", 50*unit.Ksi),
}

// Grades lists the names that [LookupGrade] knows.
func Grades() []string {
	names := make([]string, len(grades))
	for i, g := range grades {
		names[i] = g.name
	}
	return names
}

var (
	gradeSpacing = regexp.MustCompile(`[\s\pZ\pPd_]|^ASTM`)
	// gradeSuffix captures the strength and whether the steel is fine-grained.
	gradeSuffix = regexp.MustCompile(`^(S\d{3})(?:JR|J0|JO|J2|K2|([NM])L?)(?:\+(?:N|M|AR))?$`)
)

// LookupGrade finds a grade by name: S235, S275, S355, S420, S450, S460, S460N, A36 or A992.
// Case and spaces are ignored, and so is a quality such as JR or J2+N. The N and M steels
// take the yield stresses of EN 10025-3, which those of EN 10025-4 equal or exceed.
func LookupGrade(name string) (Grade, error) {
	key := gradeSpacing.ReplaceAllString(strings.ToUpper(strings.TrimSpace(name[:min(len(name), longestName)])), "")
	names := Grades()
	if match := gradeSuffix.FindStringSubmatch(key); match != nil {
		key = match[1]
		if match[2] != "" && slices.Contains(names, key+"N") {
			key += "N"
		}
	}
	if i := slices.Index(names, key); i >= 0 {
		return grades[i], nil
	}
	return Grade{}, diag.Errorf(diag.ErrUnknown, "grade", "unknown steel grade %.40q: the grades are %s%s", name, strings.Join(names, ", "), suggest.Hint(key, names))
}

// CustomGrade returns a grade that is the given steel at every thickness.
// Zero moduli mean 210 and 81 GPa, as [Grade.With] sets out. The values are checked when the grade is used.
func CustomGrade(steel Steel) Grade {
	return european("custom steel", "", nil, nil).With(steel)
}

// With returns the grade with each value that is not zero in steel in place of its own.
// A yield stress then holds at every thickness, and an E without a G gives G = E / 2.6.
func (g Grade) With(steel Steel) Grade {
	g.name, g.e, g.g = cmp.Or(steel.Name, g.name), cmp.Or(steel.E, g.e), cmp.Or(steel.G, steel.E/2.6, g.g)
	if steel.Fy != 0 {
		g.standard, g.bands, g.codeBands = "", []band{{thicknessRange.Max, steel.Fy}}, nil
	}
	return g
}

// String returns the grade's name.
func (g Grade) String() string { return g.name }

// Standard names the source of the yield stresses. It is empty for a custom grade.
func (g Grade) Standard() string { return g.standard }

// Simplified returns the grade with the yield stresses of EN 1993-1-1:2005 Table 3.1, which has
// one value up to 40 mm and one up to 80 mm. The National Annex says which of the two to use.
func (g Grade) Simplified() (Grade, error) {
	if len(g.codeBands) == 0 {
		return Grade{}, diag.Errorf(diag.ErrUnsupported, "grade", "the grade %q is not in EN 1993-1-1 Table 3.1", g.name)
	}
	g.standard, g.bands = simplifiedStandard, g.codeBands
	return g, nil
}

// thicknessRounding keeps a plate of 16 mm in its band, whichever way its product with a unit was rounded.
const thicknessRounding = 1e-12

// Fy returns the nominal yield stress of a plate of the given thickness.
func (g Grade) Fy(thickness float64) (float64, error) {
	if len(g.bands) == 0 {
		return 0, diag.Errorf(diag.ErrInvalid, "grade", "no steel grade or yield stress is given")
	}
	if err := thicknessRange.Check("thickness", thickness); err != nil {
		return 0, err
	}
	for _, b := range g.bands {
		if thickness <= b.thickness+thicknessRounding {
			if err := yieldRange.Check("yield stress", b.fy); err != nil {
				return 0, err
			}
			return b.fy, nil
		}
	}
	return 0, diag.Errorf(diag.ErrUnsupported, "grade", "%s gives no yield stress for %s at a thickness of %.6g mm; it ends at %.6g mm",
		g.standard, g.name, mm(thickness), mm(g.bands[len(g.bands)-1].thickness))
}

// Steel returns the material of a section, with the yield stress of its thickest plate.
func (g Grade) Steel(s Section) (Steel, error) { return g.SteelOf(s) }

// SteelOf is [Grade.Steel] for any shape.
func (g Grade) SteelOf(s Shape) (Steel, error) {
	if err := ValidateShape(s); err != nil {
		return Steel{}, err
	}
	fy, err := g.Fy(s.thickest())
	if err != nil {
		return Steel{}, err
	}
	steel := Steel{Name: g.name, Fy: fy, E: g.e, G: g.g}
	if err := steel.Validate(); err != nil {
		return Steel{}, err
	}
	return steel, nil
}
