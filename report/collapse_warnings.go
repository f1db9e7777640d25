package report

import (
	"math"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
)

// collapseWarnings sets the first-order forces at collapse against EN 1993-1-1's limits on shear and local buckling.
func collapseWarnings(m collapse.Member, factor float64) ([]diag.Diagnostic, error) {
	p, err := m.Section.Properties()
	if err != nil {
		return nil, err
	}
	diagram, err := m.Span.Diagram()
	if err != nil {
		return nil, err
	}
	found := m.Span.Diagnostics()
	resistance := check.Rules{}.ShearResistance(check.Section{Shape: m.Section, Properties: p, Steel: m.Steel}).Nominal
	if share := factor * diagram.MaxShear() / resistance; share > 1 {
		found = append(found, diag.New("shear-governs", "load_factor",
			"The web fails in shear first, at a load factor of about %s. The analysis leaves that out, so its load is too high.", figures(factor/share)))
	} else if share > 0.5 {
		found = append(found, diag.New("shear-high", "load_factor",
			"The shear at collapse is %.0f %% of its resistance. Where it meets a large moment it weakens the section, which the analysis leaves out.", 100*share))
	}
	sagging, hogging := diagram.Extremes()
	for _, moment := range []float64{factor * sagging, -factor * hogging} {
		if moment == 0 {
			continue
		}
		axial := factor * m.Span.Axial
		class, err := sections.Classify(m.Section, m.Steel.Fy, sections.ClassCase{Axial: axial, Moment: moment})
		if err != nil {
			return nil, err
		}
		// Class 2 may reach its plastic moment but not shed it to other sections. Class 3 may only reach first yield.
		used := math.Abs(moment) / (p.WplY * m.Steel.Fy)
		if class.Class > 2 {
			used = (math.Abs(axial)/p.A + math.Abs(moment)/p.WelY) / m.Steel.Fy
		}
		if class.Class > 1 && used > 1.001 {
			return append(found, diag.New("local-buckling", "load_factor",
				"The section is of class %d, which allows a load factor of only %s. Beyond that it may buckle locally, which the analysis leaves out.", class.Class, figures(factor/used))), nil
		}
	}
	return found, nil
}
