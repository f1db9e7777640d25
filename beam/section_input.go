package beam

import (
	"cmp"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/loads"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// SectionInput is a cross-section in words, as a [SpanInput] is a span.
type SectionInput struct {
	// Section is a name in the catalogue.
	Section string `json:"section,omitempty"`
	// These lengths, such as "600mm", describe any other I-section. It needs the first four, and is welded without a Radius.
	Depth       string `json:"depth,omitempty"`
	Width       string `json:"width,omitempty"`
	Tw          string `json:"tw,omitempty"`
	Tf          string `json:"tf,omitempty"`
	Radius      string `json:"radius,omitempty"`
	BottomWidth string `json:"bottom_width,omitempty"`
	BottomTf    string `json:"bottom_tf,omitempty"`
	// Welded applies the rules for welded sections to a rolled I-section.
	Welded bool `json:"welded,omitempty"`
}

func (in SectionInput) byName() bool {
	return in == SectionInput{Section: in.Section, Welded: in.Welded}
}

// Shape reads the input, which may name a hollow section.
func (in SectionInput) Shape() (sections.Shape, error) {
	if in.byName() {
		shape, err := sections.LookupShape(in.Section)
		if _, open := shape.(sections.Section); !open {
			if err == nil && in.Welded {
				return nil, diag.Errorf(diag.ErrInvalid, "welded", "%v is a hollow section, and welded applies to I-sections alone", shape)
			}
			return shape, err
		}
	}
	s, err := in.ISection()
	if err != nil {
		return nil, err
	}
	return s, nil
}

// ISection reads an input that must be an I-section.
func (in SectionInput) ISection() (s sections.Section, err error) {
	if in.byName() {
		s, err = sections.Lookup(in.Section)
		s.Welded = in.Welded
		return s, err
	}
	if in.Section != "" {
		return s, diag.Errorf(diag.ErrInvalid, "section", "give the section %.40q or its dimensions, not both", in.Section)
	}
	positive := words.Positive(unit.Length.Parse)
	read := func(key, text string, parse func(string) (float64, error), needed bool) float64 {
		if needed && text == "" {
			err = cmp.Or(err, diag.Errorf(diag.ErrInvalid, key, "a section given by its dimensions needs %s", key))
		}
		value, fault := words.Field(key, text, parse)
		err = cmp.Or(err, fault)
		return value
	}
	s.H, s.B = read("depth", in.Depth, positive, true), read("width", in.Width, positive, true)
	s.Tw, s.Tf = read("tw", in.Tw, positive, true), read("tf", in.Tf, positive, true)
	s.BottomB, s.BottomTf = read("bottom_width", in.BottomWidth, positive, false), read("bottom_tf", in.BottomTf, positive, false)
	s.R = read("radius", in.Radius, unit.Length.Parse, false)
	s.Welded = in.Welded || s.R == 0
	return s, cmp.Or(err, s.Validate())
}

// SteelInput is a grade in words. It needs Steel or Fy.
type SteelInput struct {
	// Steel is read by [sections.ParseGrade].
	Steel string `json:"steel,omitempty"`
	// These stresses, such as "345MPa", replace the grade's.
	Fy             string `json:"fy,omitempty"`
	ElasticModulus string `json:"elastic_modulus,omitempty"`
	ShearModulus   string `json:"shear_modulus,omitempty"`
	// Table31 takes the yield stress from EN 1993-1-1 Table 3.1, and not from EN 10025.
	Table31 bool `json:"table_3_1,omitempty"`
}

// Grade reads the input.
func (in SteelInput) Grade() (sections.Grade, error) {
	stress := words.Positive(unit.Stress.Parse)
	grade, gradeErr := words.Field("steel", in.Steel, sections.ParseGrade)
	fy, fyErr := words.Field("fy", in.Fy, stress)
	e, eErr := words.Field("elastic_modulus", in.ElasticModulus, stress)
	g, gErr := words.Field("shear_modulus", in.ShearModulus, stress)
	own := sections.Steel{Fy: fy, E: e, G: g}
	switch err := cmp.Or(gradeErr, fyErr, eErr, gErr); {
	case err != nil:
		return sections.Grade{}, err
	case in.Steel == "" && fy == 0:
		return sections.Grade{}, diag.Errorf(diag.ErrInvalid, "steel", "give a steel, such as S355, or its fy")
	case in.Table31 && fy != 0:
		return sections.Grade{}, diag.Errorf(diag.ErrInvalid, "fy", "give fy or Table 3.1, not both")
	case in.Steel == "":
		return sections.CustomGrade(own), nil
	case in.Table31:
		grade, err = grade.Simplified()
		return grade.With(own), err
	}
	return grade.With(own), nil
}

// FactorsInput is [loads.Factors] under the names of the flags. Zero means the recommended value.
type FactorsInput struct {
	GammaG    float64 `json:"gamma_g,omitempty"`
	GammaGInf float64 `json:"gamma_g_inf,omitempty"`
	GammaQ    float64 `json:"gamma_q,omitempty"`
	GammaM    float64 `json:"gamma_m,omitempty"`
	KFI       float64 `json:"kfi,omitempty"`
}

// Factors returns the factors.
func (in FactorsInput) Factors() loads.Factors {
	return loads.Factors{GammaG: in.GammaG, GammaGInf: in.GammaGInf, GammaQ: in.GammaQ, GammaM: in.GammaM, KFI: in.KFI}
}
