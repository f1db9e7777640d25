package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Catalogue reports sections in one table, as "steelrel section --list" does.
type Catalogue []Section

// CatalogueJSON holds the keys of "steelrel section --list".
type CatalogueJSON struct {
	Sections    List[SectionJSON]     `json:"sections"`
	Diagnostics List[diag.Diagnostic] `json:"diagnostics"`
}

// JSON returns the report for programs.
func (c Catalogue) JSON() (object CatalogueJSON) {
	for _, s := range c {
		object.Sections = append(object.Sections, s.JSON())
	}
	return object
}

// Text returns the report for people.
func (c Catalogue) Text() string { return text(c.write) }

func (c Catalogue) write(w io.Writer) {
	var table columns
	table.add("name", "h mm", "b mm", "tw mm", "tf mm", "kg/m", "A cm²", "Iy cm⁴", "Iz cm⁴", "Wpl,y cm³")
	if slices.ContainsFunc(c, Section.classified) {
		table.rows[0] = append(table.rows[0], "class")
	}
	for _, r := range c {
		s, _ := r.outline()
		p := r.properties
		row := []string{s.Name, figures(s.H * 1e3), figures(s.B * 1e3), figures(s.Tw * 1e3), figures(s.Tf * 1e3),
			figures(p.Mass), figures(p.A * 1e4), figures(p.Iy * 1e8), figures(p.Iz * 1e8), figures(p.WplY * 1e6)}
		if r.classified() {
			row = append(row, fmt.Sprint(r.class.Class))
		}
		table.add(row...)
	}
	table.write(w)
}
