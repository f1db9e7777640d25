package report

import (
	"context"
	"fmt"
	"io"
	"math"
	"time"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Collapse reports a collapse analysis, as "steelrel collapse" does. [AnalyseCollapse] makes one.
type Collapse struct {
	Member collapse.Member
	Result collapse.Result
	// Grade names the Member's steel.
	Grade sections.Grade
	Units Units
	// Seconds is the time of the analysis alone.
	Seconds float64
	// Diagnostics has the codes of [ltb.Beam.Diagnostics], and these where the load may be too high:
	//
	//	shear-governs    the web fails in shear at a lower load
	//	shear-high       the shear is over half its resistance, and so weakens the section in bending
	//	local-buckling   the section's class does not allow so much yield
	//	uplift-on-top    an upward load has the default height, which steadies the member
	Diagnostics []diag.Diagnostic
	Assumptions []string
}

// AnalyseCollapse runs and times the analysis, and warns where what it leaves out would matter.
func AnalyseCollapse(ctx context.Context, m collapse.Member) (Collapse, error) {
	start := time.Now()
	result, err := m.Analyse(ctx)
	if err != nil {
		return Collapse{}, err
	}
	r := Collapse{Member: m, Result: result, Grade: sections.CustomGrade(m.Steel), Seconds: time.Since(start).Seconds(), Assumptions: []string{
		"The steel and the dimensions are nominal, and no partial factor is applied.",
		"Local and distortional buckling, yield in shear and strain hardening are left out. One end slides along the span.",
	}}
	r.Diagnostics, err = collapseWarnings(m, result.LoadFactor)
	return r, err
}

// Text returns the report for people.
func (r Collapse) Text() string { return text(r.write) }

func (r Collapse) write(w io.Writer) {
	fmt.Fprintf(w, "%v, span %s\n", r.Member.Section, r.Units.along(r.Member.Span.Length))
	r.writeGiven(w)
	fmt.Fprintln(w, "\nCollapse")
	var table columns
	table.add("load factor", figures(r.Result.LoadFactor), "on all the loads; ended by "+string(r.Result.EndedBy))
	if math.IsInf(r.Result.CriticalFactor, 1) {
		table.add("elastic critical factor", "none", "the straight member does not buckle")
	} else {
		table.add("elastic critical factor", figures(r.Result.CriticalFactor), r.Result.CriticalMode.String())
	}
	if diagram, err := r.Member.Span.Diagram(); err == nil && diagram.MaxMoment() > 0 {
		table.add("largest moment", r.Units.show(r.Result.LoadFactor*diagram.MaxMoment(), unit.Moment), "by first-order elastic theory")
	}
	if axial := r.Member.Span.Axial; axial != 0 {
		table.add("axial force", r.Units.show(r.Result.LoadFactor*math.Abs(axial), unit.Force))
	}
	if path := r.Result.Path; len(path) > 0 {
		// Rounding keeps the noise of a movement that symmetry forbids out of the report.
		size := func(x float64) float64 { return math.Round(math.Abs(x)*1e5) / 1e5 }
		last := path[len(path)-1]
		table.add("lateral deflection", r.Units.show(size(last.Lateral), unit.Length), "beyond the bow")
		table.add("vertical deflection", r.Units.show(size(last.Vertical), unit.Length))
		table.add("twist", formatFixed(math.Abs(last.Twist), 3)+" rad")
	}
	var yielded float64
	for _, y := range r.Result.Yield {
		yielded = max(yielded, y.Share)
	}
	table.add("yielded", formatFixed(100*yielded, 0)+" %", "of the area of the worst cross-section")
	table.write(w)
	writeList(w, "Warnings", diag.Messages(r.Diagnostics))
	writeList(w, "Assumptions", r.Assumptions)
}

func (r Collapse) writeGiven(w io.Writer) {
	m, span := r.Member, r.Member.Span
	var table columns
	table.add("steel", r.Units.describeSteel(r.Grade, m.Steel))
	table.add("ends", r.Units.describeEnd(span.Left)+" and "+r.Units.describeEnd(span.Right))
	for _, restraint := range span.Restraints {
		table.add("restraint", r.Units.describeRestraint(beam.Restraint{Restraint: restraint}))
	}
	load := beam.Load{Axial: span.Axial, EndMoments: span.EndMoments, LineLoads: span.LineLoads, PointLoads: span.PointLoads}
	for _, part := range r.Units.describeLoad(load) {
		table.add("load", part)
	}
	for _, couple := range span.Couples {
		table.add("load", fmt.Sprintf("a couple of %s at %s", r.Units.show(couple.Moment, unit.Moment), r.Units.along(couple.Position)))
	}
	shape := "in the first buckling mode"
	if m.Imperfection == collapse.Sine {
		shape = "as a lateral half-sine"
	}
	table.add("bow", r.Units.show(r.Result.Bow, unit.Length)+", "+shape)
	if bow := m.InPlaneBow; bow != nil {
		table.add("bow in the plane", r.Units.show(bow.Length+bow.Share*span.Length, unit.Length))
	}
	pattern := "in the section's usual pattern"
	if m.Pattern != "" {
		pattern = "in the " + string(m.Pattern) + " pattern"
	}
	table.add("residual stress", r.Units.show(r.Result.ResidualStress, unit.Stress)+", "+pattern)
	table.write(w)
}
