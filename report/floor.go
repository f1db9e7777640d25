package report

import (
	"fmt"
	"io"
	"slices"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/unit"
)

// Floor reports the assessment of a floor beam, as "steelrel floor" does.
type Floor struct {
	Floor beam.Floor
	// Assessment is what the Floor's Assess returned.
	Assessment beam.FloorAssessment
	// Target is for bending and shear. Deflection keeps that of serviceability.
	Target Target
	Units  Units
	// Seconds holds the solver's time for each of the Assessment's Modes, if that was measured.
	Seconds []float64
	// Interrupted marks the last of them as the estimate so far.
	Interrupted bool
}

// Text returns the report for people.
func (r Floor) Text() string { return text(r.write) }

type floorSolution struct {
	mode beam.FloorMode
	Solution
}

func (r Floor) modes() []floorSolution {
	modes := make([]floorSolution, len(r.Assessment.Modes))
	for i, m := range r.Assessment.Modes {
		modes[i] = floorSolution{m.Mode, Solution{Result: m.Result, Interrupted: r.Interrupted && i == len(modes)-1}}
		if i < len(r.Seconds) {
			modes[i].Seconds = r.Seconds[i]
		}
	}
	return modes
}

func (t Target) betaOf(mode beam.FloorMode) float64 {
	if mode == beam.FloorDeflection {
		return mode.TargetBeta(t.class())
	}
	return t.Index()
}

func (s floorSolution) verdict(target Target) string {
	return s.Verdict(dist.Phi(-target.betaOf(s.mode))).String()
}

// FloorJSON holds the keys of "steelrel floor". See [beam.FloorCheck].
type FloorJSON struct {
	Section    string        `json:"section"`
	Fy         Number        `json:"fy"`
	Class      int           `json:"class"`
	Passes     bool          `json:"passes"`
	Bending    FloorModeJSON `json:"bending"`
	Shear      FloorModeJSON `json:"shear"`
	Deflection FloorModeJSON `json:"deflection"`
	NotesJSON
}

// FloorModeJSON is the check of one mode. Its SolutionJSON is nil, and its Verdict empty, where the mode was not solved.
type FloorModeJSON struct {
	Effect      Number `json:"effect"`
	Limit       Number `json:"limit"`
	Utilisation Number `json:"utilisation"`
	TargetBeta  Number `json:"target_beta"`
	Verdict     string `json:"verdict,omitempty"`
	*SolutionJSON
}

// JSON returns the report for programs.
func (r Floor) JSON() FloorJSON {
	c := r.Assessment.Check
	return FloorJSON{
		Section: r.Floor.Section.String(), Fy: Number(c.Steel.Fy), Class: c.Class, Passes: c.Passes(),
		Bending: r.modeJSON(beam.FloorBending, c.Bending), Shear: r.modeJSON(beam.FloorShear, c.Shear),
		Deflection: r.modeJSON(beam.FloorDeflection, c.Deflection), NotesJSON: newNotesJSON(c.Warnings, c.Diagnostics, c.Assumptions),
	}
}

func (r Floor) modeJSON(mode beam.FloorMode, c beam.FloorCriterion) FloorModeJSON {
	object := FloorModeJSON{Effect: Number(c.Effect), Limit: Number(c.Limit), Utilisation: Number(c.Utilisation), TargetBeta: Number(r.Target.betaOf(mode))}
	for _, s := range r.modes() {
		if s.mode == mode {
			solved := s.JSON()
			object.Verdict, object.SolutionJSON = s.verdict(r.Target), &solved
		}
	}
	return object
}

func (r Floor) write(w io.Writer) {
	c := r.Assessment.Check
	fmt.Fprintf(w, "%v, span %s, held along its length\n", r.Floor.Section, r.Units.along(r.Floor.Length))
	var table columns
	table.add("steel", r.Units.describeSteel(r.Floor.Grade, c.Steel))
	table.add("section", fmt.Sprintf("class %d", c.Class))
	table.add("permanent", r.Units.show(c.Permanent, unit.LineLoad))
	table.add("variable", r.Units.show(r.Floor.Variable, unit.LineLoad))
	table.add("design load w", r.Units.show(c.DesignLoad, unit.LineLoad))
	table.write(w)
	r.writeCheck(w)
	r.writeReliability(w)
	r.writeVariables(w)
	r.writeNotes(w)
}

func (r Floor) writeCheck(w io.Writer) {
	outcome := "fails"
	if r.Assessment.Check.Passes() {
		outcome = "passes"
	}
	if len(r.Assessment.Check.Warnings) > 0 {
		outcome += "; see the warnings"
	}
	fmt.Fprintf(w, "\nDesign check by EN 1993-1-1: %s\n", outcome)
	var table columns
	table.add("mode", "effect", "limit", "utilisation")
	row := func(mode beam.FloorMode, c beam.FloorCriterion, kind unit.Kind, formula string) {
		table.add(mode.String(), r.Units.show(c.Effect, kind), r.Units.show(c.Limit, kind), formatUtilisation(c.Utilisation), formula)
	}
	row(beam.FloorBending, r.Assessment.Check.Bending, unit.Moment, "w L²/8 against Wy fy/γM (6.2.5)")
	web := "Av fy/(√3 γM) (6.2.6)"
	if slices.ContainsFunc(r.Assessment.Check.Diagnostics, func(d diag.Diagnostic) bool { return d.Code == "shear-buckling" }) {
		web = "Vb,Rd (EN 1993-1-5 5.2)"
	}
	row(beam.FloorShear, r.Assessment.Check.Shear, unit.Force, "w L/2 against "+web)
	row(beam.FloorDeflection, r.Assessment.Check.Deflection, unit.Length, "5 wk L⁴/(384 E Iy), with wk unfactored")
	table.write(w)
}

func (r Floor) writeReliability(w io.Writer) {
	fmt.Fprintf(w, "\nProbability of failure in 50 years, against %s\n", r.Target.name())
	var table columns
	table.add(slices.Concat([]string{"mode", "method"}, estimateHeadings, []string{"target β", "verdict"})...)
	for _, s := range r.modes() {
		target := figures(r.Target.betaOf(s.mode))
		table.add(slices.Concat([]string{s.mode.String(), s.Method}, estimateCells(s.Result), []string{target, s.verdict(r.Target)})...)
	}
	table.write(w)
}

func (r Floor) writeVariables(w io.Writer) {
	fmt.Fprintln(w, "\nVariables")
	var table columns
	table.add("name", "meaning", "distribution", "mean", "cov")
	solved := slices.DeleteFunc(r.modes(), func(s floorSolution) bool { return len(s.DesignPoints) == 0 })
	for _, s := range solved {
		table.rows[0] = append(table.rows[0], " α "+s.mode.String())
	}
	for _, in := range r.Assessment.Inputs {
		cells := []string{in.Name, in.Meaning, familyName(in), r.Units.show(in.Nominal*in.Ratio.Mean(), in.Kind), formatFixed(in.Ratio.SD()/in.Ratio.Mean(), 3)}
		for _, s := range solved {
			cells = append(cells, s.alpha(in.Name))
		}
		table.add(cells...)
	}
	table.write(w)
}

func (s floorSolution) alpha(name string) string {
	for _, v := range s.DesignPoints[0].Variables {
		if v.Name == name {
			return fmt.Sprintf("%6s", formatFixed(v.Alpha, 3))
		}
	}
	return ""
}

func (r Floor) writeNotes(w io.Writer) {
	warnings, assumptions := slices.Clone(r.Assessment.Check.Warnings), slices.Clone(r.Assessment.Check.Assumptions)
	for _, s := range r.modes() {
		for _, warning := range s.Warnings {
			warnings = append(warnings, s.mode.String()+": "+warning)
		}
		for _, note := range s.Assumptions {
			if !slices.Contains(assumptions, note) {
				assumptions = append(assumptions, note)
			}
		}
	}
	writeList(w, "Warnings", warnings)
	writeList(w, "Assumptions", assumptions)
}
