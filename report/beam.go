package report

import (
	"fmt"
	"io"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// Beam reports the assessment of a beam, as "steelrel beam" does.
type Beam struct {
	Beam beam.Beam
	// Assessment is what the Beam's Assess returned.
	Assessment beam.Assessment
	Target     Target
	Units      Units
	// Seconds and Interrupted are as in a [Solution].
	Seconds     float64
	Interrupted bool
}

// Text returns the report for people.
func (r Beam) Text() string { return text(r.write) }

func (r Beam) solution() Solution {
	solved := Solution{Result: r.Assessment.Result, Seconds: r.Seconds, Interrupted: r.Interrupted}
	diag.Add(&solved.Warnings, &solved.Diagnostics, r.Assessment.Disagreement(r.Target.Pf())...)
	return solved
}

func (r Beam) properties() sections.Properties {
	properties, _ := r.Beam.Section.Properties() // The assessment has checked the section.
	return properties
}

func (r Beam) write(w io.Writer) {
	fmt.Fprintf(w, "%v, span %s\n", r.Beam.Section, r.Units.along(r.Beam.Length))
	r.writeGiven(w)
	r.writeCheck(w)
	fmt.Fprintln(w)
	r.solution().writeEstimate(w)
	r.Units.writeVariables(w, r.Assessment.Inputs, r.Assessment.Ranking, r.Assessment.DesignPoints)
	r.writeVerdict(w)
	r.solution().writeNotes(w)
}

func (r Beam) writeGiven(w io.Writer) {
	b, p := r.Beam, r.properties()
	var table columns
	table.add("steel", r.Units.describeSteel(b.Grade, r.Assessment.Check.Steel))
	constants := fmt.Sprintf("class %d, Iz %s, It %s, Iw %s", r.Assessment.Check.Class,
		r.Units.show(p.Iz, unit.Inertia), r.Units.show(p.It, unit.Inertia), r.Units.show(p.Iw, unit.WarpingConstant))
	if p.Zj != 0 {
		constants += ", zj " + r.Units.show(p.Zj, unit.Length)
	}
	table.add("section", constants)
	table.add("ends", r.Units.describeEnd(b.Left)+" and "+r.Units.describeEnd(b.Right))
	for _, restraint := range b.Restraints {
		table.add("restraint", r.Units.describeRestraint(restraint))
	}
	permanent := r.Units.describeLoad(b.Permanent)
	if b.SelfWeight {
		permanent = append(permanent, "self-weight "+r.Units.show(p.Mass*unit.StandardGravity, unit.LineLoad))
	}
	for _, load := range permanent {
		table.add("permanent", load)
	}
	for _, load := range r.Units.describeLoad(b.Variable) {
		table.add("variable", load)
	}
	table.write(w)
}

func (r Beam) writeVerdict(w io.Writer) {
	fmt.Fprintln(w, "\nVerdict")
	var table columns
	outcome := "fails"
	if r.Assessment.Check.Passes() {
		outcome = "passes"
	} else if r.Assessment.Check.Utilisation <= 1 {
		outcome = "fails in shear"
	}
	if len(r.Assessment.Check.Warnings) > 0 {
		outcome += "; see the warnings"
	}
	table.add("design check", outcome)
	verdict := r.Assessment.Verdict(r.Target.Pf())
	author := "Kala"
	if r.Assessment.ResistanceModel == beam.Kudzys {
		author = "Kudzys"
	}
	table.add("reliability", fmt.Sprintf("%v: %v, in bending, by %s's model", r.Target, verdict, author))
	if r.Assessment.Disagreement(r.Target.Pf()) != nil {
		table.add("", "Kala's and Kudzys's models differ on this verdict; \"steelrel member\" takes the resistance from mechanics")
	}
	switch {
	case verdict != r.Assessment.Result.Verdict(r.Target.Pf()):
		table.add("", "bending alone would meet the target, but the beam fails in shear, which pf leaves out")
	case verdict == reliability.Undecided:
		table.add("", "the 95 % interval straddles the target; more --samples or --method auto may decide")
	}
	table.write(w)
}
