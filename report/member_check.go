package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/sections"
	"github.com/steelrel/steelrel/unit"
)

// MemberCheck reports the design check of a member, as "steelrel member --check-only" does.
type MemberCheck struct {
	Member member.Member
	// Check is what the Member's Check returned.
	Check member.Check
	Units Units
}

// Text returns the report for people.
func (r MemberCheck) Text() string { return text(r.write) }

func (r MemberCheck) write(w io.Writer) {
	r.writeGiven(w)
	r.writeSummary(w)
	r.writeSteps(w)
	r.writeOmitted(w)
	writeList(w, "Warnings", r.Check.Warnings)
	writeList(w, "Assumptions", r.Check.Assumptions)
	fmt.Fprintf(w, "\nThe member %s.\n", r.outcome())
}

// outcome follows "The member".
func (r MemberCheck) outcome() string {
	c, worst := r.Check, r.Check.Governing()
	switch {
	case c.Utilisation > 1:
		return fmt.Sprintf("fails: utilisation %s in %s", formatUtilisation(c.Utilisation), worst.Name)
	case !c.Complete():
		return "does not pass: it needs a check that is not made"
	}
	return fmt.Sprintf("passes: utilisation %s in %s", formatUtilisation(c.Utilisation), worst.Name)
}

func (r MemberCheck) writeGiven(w io.Writer) {
	m, section := r.Member, r.Check.Section
	fmt.Fprintf(w, "%v, length %s\n", section.Shape, r.Units.along(m.Length))
	var table columns
	grade, _ := sections.ParseGrade(m.Steel) // The check has read it, and the loads.
	table.add("steel", r.Units.describeSteel(grade, section.Steel))
	p := section.Properties
	constants := fmt.Sprintf("A %s, Iy %s, Iz %s, It %s", r.Units.show(p.A, unit.Area),
		r.Units.show(p.Iy, unit.Inertia), r.Units.show(p.Iz, unit.Inertia), r.Units.show(p.It, unit.Inertia))
	if p.Iw != 0 {
		constants += ", Iw " + r.Units.show(p.Iw, unit.WarpingConstant)
	}
	if r.Check.Class > 0 {
		constants = fmt.Sprintf("class %d, %s", r.Check.Class, constants)
	}
	table.add("section", constants)
	table.add("ends", r.Units.describeEnd(m.Left)+" and "+r.Units.describeEnd(m.Right))
	for _, restraint := range m.Restraints {
		table.add("restraint", r.Units.describeRestraint(restraint))
	}
	for _, action := range m.Actions {
		load, _ := action.Load()
		for _, part := range r.Units.describeLoad(load) {
			table.add(action.Label(), part)
		}
	}
	if m.SelfWeight {
		table.add(member.SelfWeightName, r.Units.show(p.Mass*unit.StandardGravity, unit.LineLoad))
	}
	table.write(w)
}

func (r MemberCheck) writeSummary(w io.Writer) {
	fmt.Fprintf(w, "\nDesign check by %s\n", r.Check.Code.Title())
	var table columns
	table.head("check", "effect", "resistance", "utilisation", "combination")
	for _, item := range r.Check.Checks {
		effect, resistance := "", ""
		if item.Kind != 0 {
			effect, resistance = r.Units.show(item.Effect, item.Kind), r.Units.show(item.Resistance, item.Kind)
		}
		table.add(string(item.Name), effect, resistance, formatUtilisation(item.Utilisation), item.Combination)
	}
	if len(r.Check.Checks) > 0 {
		table.write(w)
	}
}

func (r MemberCheck) writeSteps(w io.Writer) {
	for _, item := range r.Check.Checks {
		fmt.Fprintf(w, "\n%s%s, %s\n", strings.ToUpper(string(item.Name[:1])), item.Name[1:], item.Clause)
		var table columns
		table.add("given", r.listSteps(item.Inputs))
		if len(item.Steps) > 0 {
			table.add("steps", r.listSteps(item.Steps))
		}
		table.add("check", item.Formula+" = "+formatUtilisation(item.Utilisation))
		for _, note := range item.Notes {
			table.add("", note)
		}
		table.write(w)
	}
}

// symbols writes the names of steps as the codes do.
var symbols = strings.NewReplacer("lambda ", "λ", "lambda", "λ", "chi before", "χ before", "chi ", "χ", "chi", "χ", "gamma ", "γ",
	"alpha", "α", "epsilon", "ε", "rho", "ρ", "Phi", "Φ", "phi", "φ")

func (r MemberCheck) listSteps(steps []ltb.Step) string {
	parts := make([]string, len(steps))
	for i, step := range steps {
		parts[i] = symbols.Replace(step.Name) + " = " + r.Units.stepValue(step)
	}
	return strings.Join(parts, ", ")
}

func (r MemberCheck) writeOmitted(w io.Writer) {
	var lines []string
	for _, o := range r.Check.Omitted {
		needed := ""
		if o.Needed {
			needed = ", which the member needs"
		}
		lines = append(lines, fmt.Sprintf("%s%s. %s", o.Name, needed, o.Reason))
	}
	writeList(w, "Not checked", lines)
}

// MemberCheckJSON holds the keys of a member's design check. See [check.Result].
type MemberCheckJSON struct {
	Section     string              `json:"section"`
	Fy          Number              `json:"fy"`
	Code        check.Code          `json:"code"`
	Class       int                 `json:"class,omitempty"`
	Utilisation Number              `json:"utilisation"`
	Passes      bool                `json:"passes"`
	Governing   check.Name          `json:"governing"`
	MbRd        Number              `json:"mb_rd,omitempty"`
	NbRd        Number              `json:"nb_rd,omitempty"`
	VRd         Number              `json:"v_rd,omitempty"`
	Checks      List[CheckItemJSON] `json:"checks"`
	NotChecked  List[OmissionJSON]  `json:"not_checked"`
}

// CheckItemJSON is a [check.Item].
type CheckItemJSON struct {
	Name        check.Name   `json:"name"`
	Clause      string       `json:"clause"`
	Combination string       `json:"combination"`
	Effect      Number       `json:"effect"`
	Resistance  Number       `json:"resistance"`
	Utilisation Number       `json:"utilisation"`
	Formula     string       `json:"formula"`
	Inputs      ByName       `json:"inputs"`
	Steps       ByName       `json:"steps"`
	Notes       List[string] `json:"notes"`
}

// OmissionJSON is a [check.Omission].
type OmissionJSON struct {
	Name   check.Name `json:"name"`
	Reason string     `json:"reason"`
	Needed bool       `json:"needed"`
}

func newMemberCheckJSON(c check.Result) MemberCheckJSON {
	object := MemberCheckJSON{Section: fmt.Sprint(c.Section.Shape), Fy: Number(c.Section.Steel.Fy), Code: c.Code, Class: c.Class,
		Utilisation: Number(c.Utilisation), Passes: c.Passes(), Governing: c.Governing().Name, MbRd: Number(c.MbRd), NbRd: Number(c.NbRd), VRd: Number(c.VRd)}
	byName := func(steps []ltb.Step) (named ByName) {
		for _, step := range steps {
			named = append(named, NamedNumber{step.Name, step.Value})
		}
		return named
	}
	for _, item := range c.Checks {
		object.Checks = append(object.Checks, CheckItemJSON{item.Name, item.Clause, item.Combination, Number(item.Effect), Number(item.Resistance),
			Number(item.Utilisation), item.Formula, byName(item.Inputs), byName(item.Steps), item.Notes})
	}
	for _, o := range c.Omitted {
		object.NotChecked = append(object.NotChecked, OmissionJSON(o))
	}
	return object
}

// MemberCheckOnlyJSON holds the keys of "steelrel member --check-only".
type MemberCheckOnlyJSON struct {
	MemberCheckJSON
	NotesJSON
}

// JSON returns the report for programs.
func (r MemberCheck) JSON() MemberCheckOnlyJSON {
	return MemberCheckOnlyJSON{newMemberCheckJSON(r.Check.Result), newNotesJSON(r.Check.Warnings, r.Check.Diagnostics, r.Check.Assumptions)}
}
