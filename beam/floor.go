package beam

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/internal/plausible"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Floor is a simply supported beam under uniform downward load, whose top flange the floor holds
// along its length so that it cannot buckle sideways. The slab adds no strength or stiffness.
// It follows Sule, Okere and Awodiji, "Reliability assessment of a fully laterally restrained
// steel floor beam to Eurocode 3", and needs a Section of class 1 to 3, a Grade and a Length.
type Floor struct {
	Section sections.Section
	Grade   sections.Grade
	// Length is the span in m.
	Length float64
	// Permanent and Variable are the characteristic line loads in N/m. Either may be zero.
	Permanent, Variable float64
	// SelfWeight adds the beam's own weight to Permanent.
	SelfWeight bool

	// SpanRatio sets the deflection limit, as 250 does for L/250. Zero means 350.
	SpanRatio float64
	// VariableDeflection applies that limit to the variable load alone, not to the total.
	VariableDeflection bool
	// ShearArea is Av in m². Zero means that of EN 1993-1-1 6.2.6(3).
	ShearArea float64

	// Factors are the partial factors of the check, which follows expression 6.10 and so has no ξ.
	Factors loads.Factors

	// Statistics replaces the distributions of the variables that [Floor.Inputs] names, in any mode.
	// Each is that of the variable divided by its nominal value, so its mean is the bias.
	Statistics map[string]dist.Distribution
	// Factored keeps the partial factors inside the limit states, deflection included, as Sule
	// et al. do. β is then not comparable with the targets of EN 1990. The check is unchanged.
	Factored bool
	// Proportional makes the permanent load a fixed multiple of the random variable load,
	// as Sule et al. do, in place of a variable of its own.
	Proportional bool
}

// FloorCheck is the design check of a floor beam.
type FloorCheck struct {
	// Steel is the nominal material, and Class the section's class in bending.
	Steel sections.Steel
	Class int
	// Permanent is the characteristic permanent load with any self-weight,
	// and DesignLoad the factored total w. Both are in N/m.
	Permanent, DesignLoad float64
	// Bending sets w L²/8 against Wy fy/γM, in N·m (EN 1993-1-1 6.2.5).
	Bending FloorCriterion
	// Shear sets w L/2 against Av fy/(√3 γM), in N (6.2.6), or against the resistance to shear buckling (EN 1993-1-5 5.2).
	Shear FloorCriterion
	// Deflection sets 5 wk L⁴/(384 E Iy), under the unfactored load wk, against its limit, in m.
	Deflection FloorCriterion

	// Warnings are reasons to doubt the check, and Assumptions the choices behind it.
	Warnings, Assumptions []string
	// Diagnostics are the Warnings with their codes, which the package lists.
	Diagnostics []diag.Diagnostic `json:",omitempty"`
}

// FloorCriterion is an Effect of the loads beside its Limit. Utilisation is their ratio.
type FloorCriterion struct{ Effect, Limit, Utilisation float64 }

func newFloorCriterion(effect, limit float64) FloorCriterion {
	return FloorCriterion{effect, limit, effect / limit}
}

// Passes reports whether all three criteria are met. It does not look at the Warnings.
func (c FloorCheck) Passes() bool {
	return c.Bending.Limit > 0 && max(c.Bending.Utilisation, c.Shear.Utilisation, c.Deflection.Utilisation) <= 1
}

// Check verifies bending, shear and deflection. Under a uniform load, the interaction
// of bending and shear (6.2.8) never governs where both pass alone.
func (f Floor) Check() (FloorCheck, error) {
	s, err := f.span()
	if err != nil {
		return FloorCheck{}, err
	}
	design, err := s.Factors.Design(s.Permanent, s.Variable)
	if err != nil {
		return FloorCheck{}, err
	}
	service, length := s.Variable, s.Length
	if !s.VariableDeflection {
		service += s.Permanent
	}
	web := s.web()
	c := FloorCheck{
		Steel: s.steel, Class: s.class, Permanent: s.Permanent, DesignLoad: design,
		Bending:     newFloorCriterion(design*length*length/8, s.modulus*s.steel.Fy/s.Factors.GammaM),
		Shear:       newFloorCriterion(design*length/2, web.Design),
		Deflection:  newFloorCriterion(5*service*math.Pow(length, 4)/(384*s.steel.E*s.properties.Iy), length/s.SpanRatio),
		Assumptions: f.checkAssumptions(s),
	}
	diag.Add(&c.Warnings, &c.Diagnostics, shearBuckling(web)...)
	if !f.SelfWeight {
		weight := s.Factors.KFI * s.Factors.GammaG * s.properties.Mass * unit.StandardGravity
		diag.Add(&c.Warnings, &c.Diagnostics, plausible.OmittedWeight(weight*length*length/8/c.Bending.Limit)...)
	}
	given := (f.Permanent + f.Variable) * length * length / 8 / c.Bending.Limit
	diag.Add(&c.Warnings, &c.Diagnostics, slices.Concat(shortSpan(length, s.Section.H), plausible.Utilisation(given), raisedResistance(f.Factors), s.missingLoads())...)
	return c, nil
}

// web returns the design resistance to shear, with the floor's own shear area.
func (s floorSpan) web() check.Shear {
	section := s.checked
	section.Properties.Av = s.ShearArea
	return check.Rules{Factors: s.Factors}.ShearResistance(section)
}

// missingLoads warns of a criterion that passes only because no load counts towards it.
func (s floorSpan) missingLoads() []diag.Diagnostic {
	switch {
	case s.Variable == 0 && s.Permanent == 0:
		return warning("no-load", "load", "The beam carries no load.")
	case s.Variable == 0 && s.VariableDeflection:
		return warning("no-load", "deflection", "The deflection is limited under the variable load alone, and there is none.")
	}
	return nil
}

// floorSpan is a floor beam that has been checked, with its defaults and self-weight filled in.
type floorSpan struct {
	Floor
	steel      sections.Steel
	properties sections.Properties
	checked    check.Section
	class      int
	modulus    float64
}

func (f Floor) span() (s floorSpan, err error) {
	s.Floor = f
	if s.checked, err = check.NewSection(f.Section, f.Grade); err != nil {
		return floorSpan{}, err
	}
	s.properties, s.steel = s.checked.Properties, s.checked.Steel
	if s.modulus, err = f.Section.Modulus(s.steel.Fy); err != nil {
		return floorSpan{}, err
	}
	classification, err := f.Section.Class(s.steel.Fy)
	s.class, s.Factors = classification.Class, f.Factors.WithDefaults()
	s.SpanRatio, s.ShearArea = cmp.Or(f.SpanRatio, 350), cmp.Or(f.ShearArea, s.properties.Av)
	if err := cmp.Or(err, lengthRange.Check("length", f.Length), f.Factors.Validate(), s.checkNumbers()); err != nil {
		return floorSpan{}, err
	}
	if f.SelfWeight {
		s.Permanent += s.properties.Mass * unit.StandardGravity
	}
	return s, nil
}

func (s floorSpan) checkNumbers() error {
	const heaviest = 1e9
	for i, load := range [...]float64{s.Permanent, s.Variable} {
		if !(load >= 0 && load <= heaviest) {
			field := [...]string{"permanent load", "variable load"}[i]
			return diag.Errorf(diag.ErrInvalid, field, "the %s is %g N/m, but must lie between 0 and %g: a floor does not hold the bottom flange against uplift",
				field, load, heaviest)
		}
	}
	if !(s.SpanRatio >= 10 && s.SpanRatio <= 10_000) {
		return diag.Errorf(diag.ErrInvalid, "deflection limit", "the span over the allowed deflection is %g, but must lie between 10 and 10000: write 250 for L/250", s.SpanRatio)
	}
	if area := s.properties.A; !(s.ShearArea >= area/100 && s.ShearArea <= area) {
		return diag.Errorf(diag.ErrInvalid, "shear area", "the shear area is %g m², but must lie between 1 %% and all of the section's %.4g m²", s.ShearArea, area)
	}
	return nil
}

func (f Floor) checkAssumptions(s floorSpan) []string {
	weight, service := "is not added to", "the total"
	if f.SelfWeight {
		weight = "is part of"
	}
	if f.VariableDeflection {
		service = "the variable"
	}
	notes := []string{
		"The beam is simply supported, and the floor holds its top flange but adds no strength or stiffness.",
		fmt.Sprintf("The self-weight of %.3g kN/m %s the permanent load.", s.properties.Mass*unit.StandardGravity/unit.KilonewtonPerMeter, weight),
		fmt.Sprintf("The deflection is limited to L/%g under %s characteristic load.", s.SpanRatio, service),
	}
	if f.Factors.GammaG == 0 || f.Factors.GammaQ == 0 || f.Factors.GammaM == 0 {
		notes = append(notes, fmt.Sprintf("The check uses γG %.4g, γQ %.4g, γM %.4g and KFI %.4g, in EN 1990 expression 6.10.",
			s.Factors.GammaG, s.Factors.GammaQ, s.Factors.GammaM, s.Factors.KFI))
	}
	return append(notes, "Vibration, shear deformation, the web at the supports and buckling during construction are not checked.")
}
