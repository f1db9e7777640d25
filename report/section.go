package report

import (
	"fmt"
	"io"
	"math"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Section reports the properties of a section, as "steelrel section" does. Make one with [NewSection].
type Section struct {
	section     sections.Shape
	properties  sections.Properties
	grade       sections.Grade
	steel       sections.Steel
	class       sections.Classification
	compactness sections.Compactness
}

// NewSection returns the report of a section, with its classes in bending unless grade is nil.
func NewSection(s sections.Shape, grade *sections.Grade) (r Section, err error) {
	if err := sections.ValidateShape(s); err != nil {
		return Section{}, err
	}
	r.section = s
	if r.properties, err = s.Properties(); err != nil || grade == nil {
		return r, err
	}
	r.grade = *grade
	if r.steel, err = grade.SteelOf(s); err != nil {
		return Section{}, fmt.Errorf("%v: %w", s, err)
	}
	if r.class, err = sections.Classify(s, r.steel.Fy, sections.ClassCase{Moment: 1}); err != nil {
		return Section{}, err
	}
	if i, ok := s.(sections.Section); ok {
		r.compactness, err = i.Compactness(r.steel)
	}
	return r, err
}

// Text returns the report for people.
func (r Section) Text() string { return text(r.write) }

// outline returns the dimensions. A tube's walls are its web and flanges, and its radius is the outer one.
func (r Section) outline() (s sections.Section, hollow bool) {
	tube, hollow := r.section.(sections.Hollow)
	if !hollow {
		s, _ = r.section.(sections.Section)
		return s, false
	}
	outer, _ := tube.Radii()
	return sections.Section{Name: tube.String(), H: tube.H, B: tube.Width(), Tw: tube.T, Tf: tube.T, R: outer}, true
}

func (r Section) classified() bool { return r.class.Class > 0 }

// SectionJSON holds the keys of "steelrel section". See [sections.Section] and [sections.Properties].
// Fy and the classes are given only with a steel.
type SectionJSON struct {
	Name   string `json:"name"`
	Welded bool   `json:"welded"`
	H      Number `json:"h"`
	B      Number `json:"b"`
	Tw     Number `json:"tw"`
	Tf     Number `json:"tf"`
	R      Number `json:"r"`
	// T is a tube's wall, which Tw and Tf repeat. Its R is the outer radius.
	T        Number `json:"t,omitempty"`
	BottomB  Number `json:"bottom_b,omitempty"`
	BottomTf Number `json:"bottom_tf,omitempty"`
	A        Number `json:"A"`
	Iy       Number `json:"Iy"`
	Iz       Number `json:"Iz"`
	WelY     Number `json:"Wel_y"`
	WelZ     Number `json:"Wel_z"`
	WplY     Number `json:"Wpl_y"`
	WplZ     Number `json:"Wpl_z"`
	It       Number `json:"It"`
	Iw       Number `json:"Iw"`
	// These are not iy and iz, since some JSON readers ignore the case of keys.
	RadiusY Number `json:"radius_y"`
	RadiusZ Number `json:"radius_z"`
	Av      Number `json:"Av"`
	Zc      Number `json:"zc"`
	Zs      Number `json:"zs"`
	Zj      Number `json:"zj"`
	Mass    Number `json:"mass"`
	Fy      Number `json:"fy,omitempty"`
	Class   int    `json:"class,omitempty"`
	Flange  string `json:"aisc_flange,omitempty"`
	Web     string `json:"aisc_web,omitempty"`
	// Diagnostics is here as in every report, though a section draws no warning.
	Diagnostics List[diag.Diagnostic] `json:"diagnostics"`
}

// JSON returns the report for programs.
func (r Section) JSON() SectionJSON {
	s, hollow := r.outline()
	p := r.properties
	object := SectionJSON{
		Name: s.String(), Welded: s.Welded, H: Number(s.H), B: Number(s.B), Tw: Number(s.Tw), Tf: Number(s.Tf), R: Number(s.R),
		A: Number(p.A), Iy: Number(p.Iy), Iz: Number(p.Iz), It: Number(p.It), Iw: Number(p.Iw),
		WelY: Number(p.WelY), WelZ: Number(p.WelZ), WplY: Number(p.WplY), WplZ: Number(p.WplZ),
		RadiusY: Number(p.RadiusY), RadiusZ: Number(p.RadiusZ), Av: Number(p.Av),
		Zc: Number(p.Zc), Zs: Number(p.Zs), Zj: Number(p.Zj), Mass: Number(p.Mass),
	}
	if !s.DoublySymmetric() {
		object.BottomB, object.BottomTf = Number(s.Flipped().B), Number(s.Flipped().Tf)
	}
	if r.classified() {
		object.Fy, object.Class = Number(r.steel.Fy), r.class.Class
	}
	if hollow {
		object.T = Number(s.Tw)
	} else if r.classified() {
		object.Flange, object.Web = r.compactness.Flange.String(), r.compactness.Web.String()
	}
	return object
}

// sectionRow is a quantity whose unit is a power of length.
type sectionRow struct {
	symbol, american, meaning string
	value                     float64
	power                     int
}

func (r Section) rows() []sectionRow {
	s, hollow := r.outline()
	p := r.properties
	rows := []sectionRow{
		{"h", "d", "depth", s.H, 1}, {"b", "bf", "flange width", s.B, 1},
		{"tw", "tw", "web thickness", s.Tw, 1}, {"tf", "tf", "flange thickness", s.Tf, 1}, {"r", "", "root radius", s.R, 1},
	}
	if hollow {
		rows = []sectionRow{rows[0], {"b", "", "width", s.B, 1}, {"t", "", "wall thickness", s.Tw, 1}, {"r", "", "outer radius", s.R, 1}}
	}
	rows = append(rows, []sectionRow{
		{"A", "A", "area", p.A, 2}, {"Av", "", "shear area (EN 1993-1-1)", p.Av, 2},
		{"Iy", "Ix", "second moment, strong axis", p.Iy, 4}, {"Iz", "Iy", "second moment, weak axis", p.Iz, 4},
		{"Wel,y", "Sx", "elastic modulus, strong axis", p.WelY, 3}, {"Wel,z", "Sy", "elastic modulus, weak axis", p.WelZ, 3},
		{"Wpl,y", "Zx", "plastic modulus, strong axis", p.WplY, 3}, {"Wpl,z", "Zy", "plastic modulus, weak axis", p.WplZ, 3},
		{"iy", "rx", "radius of gyration, strong axis", p.RadiusY, 1}, {"iz", "ry", "radius of gyration, weak axis", p.RadiusZ, 1},
		{"It", "J", "torsion constant", p.It, 4}, {"Iw", "Cw", "warping constant", p.Iw, 6},
	}...)
	if s.DoublySymmetric() {
		return rows
	}
	return append(rows, []sectionRow{
		{"b2", "", "bottom flange width", s.Flipped().B, 1}, {"tf2", "", "bottom flange thickness", s.Flipped().Tf, 1},
		{"zc", "", "centroid above the underside", p.Zc, 1}, {"zs", "", "shear centre above the underside", p.Zs, 1},
		{"zj", "", "monosymmetry parameter", p.Zj, 1},
	}...)
}

func (r Section) write(w io.Writer) {
	fmt.Fprintln(w, r.section)
	american := r.section.Family() == "W"
	var table columns
	for _, row := range r.rows() {
		power := []string{1: "", 2: "²", 3: "³", 4: "⁴", 6: "⁶"}[row.power]
		in := func(size float64, symbol string) string {
			return figures(row.value/math.Pow(size, float64(row.power))) + " " + symbol + power
		}
		cells := []string{row.meaning, row.symbol, in(unit.Centimeter, "cm")}
		if row.power == 1 {
			cells[2] = in(unit.Millimeter, "mm")
		}
		if american && row.american != "" {
			cells = append(cells, "AISC "+row.american, in(unit.Inch, "in"))
		}
		table.add(cells...)
	}
	table.add("mass", "", figures(r.properties.Mass)+" kg/m")
	table.write(w)
	if r.classified() {
		r.writeClass(w)
	}
}

func (r Section) writeClass(w io.Writer) {
	fmt.Fprintf(w, "\nUnder a sagging moment, in %s\n", SI.describeSteel(r.grade, r.steel))
	var table columns
	table.add("EN 1993-1-1", "section", fmt.Sprintf("class %d", r.class.Class), fmt.Sprintf("ε = %.3f", r.class.Epsilon))
	part := func(name string, p sections.Part) {
		table.add("", name, fmt.Sprintf("class %d", p.Class),
			fmt.Sprintf("c/t = %.3g against %.3g, %.3g and %.3g", p.Ratio, p.Limits[0], p.Limits[1], p.Limits[2]))
	}
	element := func(code, name string, e sections.Element) {
		table.add(code, name, e.String(), fmt.Sprintf("λ = %.3g against %.3g and %.3g", e.Ratio, e.CompactLimit, e.NoncompactLimit))
	}
	part("flange", r.class.Flange)
	part("web", r.class.Web)
	if _, hollow := r.outline(); !hollow {
		element("AISC 360", "flange", r.compactness.Flange)
		element("", "web", r.compactness.Web)
	}
	table.write(w)
}
