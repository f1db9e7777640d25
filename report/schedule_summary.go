package report

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/steelrel/steelrel/check"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/textfile"
	"github.com/steelrel/steelrel/reliability"
)

// rowSummary is what the summary and the table of results show of a member.
type rowSummary struct {
	section, steel      string
	length, utilisation float64
	governing           check.Name
	passes              bool
	// pf and beta are NaN where there is no probability.
	pf, beta, target float64
	betaText         string
	verdict          reliability.Verdict
	// notes are the member's warnings, and the checks that it needs and lacks.
	notes []string
}

func summarise(r *Member, checkOnly bool) rowSummary {
	a, c := &r.Assessment, &r.Assessment.Check
	s := rowSummary{section: fmt.Sprint(c.Section.Shape), steel: r.Member.Steel, length: r.Member.Length,
		utilisation: c.Utilisation, governing: c.Governing().Name, passes: c.Passes(), pf: math.NaN(), beta: math.NaN(), notes: c.Warnings}
	if !checkOnly {
		s.pf, s.beta, s.target, s.verdict, s.betaText, s.notes = a.Pf, a.Beta, r.Target.Index(), r.verdict(), betaOf(a.Result), a.Warnings
	}
	for _, o := range c.Omitted {
		if o.Needed {
			s.notes = append(slices.Clip(s.notes), fmt.Sprintf("Not checked: %s, which the member needs. %s", o.Name, o.Reason))
		}
	}
	return s
}

func (s *rowSummary) checkOutcome() string {
	switch {
	case s.passes:
		return "passes"
	case s.utilisation > 1:
		return "fails"
	}
	return "incomplete"
}

// rank puts first the members that fail their check with no pf to say how badly, then those that miss
// their target, and then those of which too little is known.
func (s *rowSummary) rank() int {
	switch noPf := math.IsNaN(s.pf); {
	case noPf && s.utilisation > 1:
		return 0
	case s.verdict == reliability.NotMet:
		return 1
	case noPf && !s.passes:
		return 2
	case noPf:
		return 3
	}
	return 4
}

// ranked returns the rows that have a result, the least safe first.
func (s Schedule) ranked() (rows []*ScheduleRow) {
	for i := range s.Rows {
		if s.Rows[i].Err == nil {
			rows = append(rows, &s.Rows[i])
		}
	}
	slices.SortStableFunc(rows, func(x, y *ScheduleRow) int {
		a, b := &x.summary, &y.summary
		return cmp.Or(a.rank()-b.rank(), cmp.Compare(a.beta, b.beta), cmp.Compare(b.utilisation, a.utilisation))
	})
	return rows
}

// Text returns the summary for people, with the least safe member first.
func (s Schedule) Text() string { return text(s.write) }

func (s Schedule) write(w io.Writer) {
	writeTitle(w, s.Path+", the least safe first")
	if table := s.summaryRows(); len(table.rows) > 1 {
		table.write(w)
	}
	s.writeFaults(w)
	fmt.Fprintf(w, "\n%s\n", s.outcome())
}

func (s Schedule) writeFaults(w io.Writer) {
	writeList(w, "Warnings", s.warnings())
	var errs []string
	for _, row := range s.badRows() {
		errs = append(errs, row.located().Error())
	}
	writeList(w, "Errors", errs)
}

func (s Schedule) summaryRows() (table columns) {
	headings := []string{"mark", "line", "section", "length", "utilisation", "check", "governed by", "pf", "β", "target", "verdict"}
	if s.CheckOnly {
		headings = headings[:slices.Index(headings, "pf")]
	}
	table.head(headings...)
	for _, row := range s.ranked() {
		r := &row.summary
		pf, beta := formatPf(r.pf), r.betaText
		if math.IsNaN(r.pf) {
			pf, beta = "no pf", ""
		}
		table.add([]string{textfile.Excerpt(row.Mark), fmt.Sprint(row.Line), r.section, s.Units.along(r.length), formatUtilisation(r.utilisation),
			r.checkOutcome(), string(r.governing), pf, beta, fmt.Sprint(r.target), r.verdict.String()}[:len(headings)]...)
	}
	return table
}

// warnings lists those of the file, and then each of the members' once, after the marks that have it.
func (s Schedule) warnings() []string {
	var notes []string
	marks := map[string][]string{}
	for _, row := range s.ranked() {
		for _, note := range row.summary.notes {
			if marks[note] == nil {
				notes = append(notes, note)
			}
			marks[note] = append(marks[note], textfile.Excerpt(row.Mark))
		}
	}
	for i, note := range notes {
		notes[i] = strings.Join(marks[note], ", ") + ": " + note
	}
	return append(diag.Messages(s.Diagnostics), notes...)
}

// outcome counts the members by their results.
func (s Schedule) outcome() string {
	rows, counts := s.ranked(), map[string]int{}
	for _, row := range rows {
		counts[row.summary.checkOutcome()]++
		counts[row.summary.verdict.String()]++
	}
	tally := func(names ...string) string {
		names = slices.DeleteFunc(names, func(name string) bool { return counts[name] == 0 })
		for i, name := range names {
			names[i] = fmt.Sprint(name, " ", counts[name])
		}
		return strings.Join(names, ", ")
	}
	sentence := fmt.Sprintf("Members assessed: %d of %d", len(rows), len(s.Rows))
	if s.Interrupted {
		sentence += ", when the run was interrupted"
	}
	if len(rows) > 0 {
		sentence += ". Design check: " + tally("fails", "incomplete", "passes")
	}
	if len(rows) > 0 && !s.CheckOnly {
		sentence += ". Target: " + tally(reliability.NotMet.String(), reliability.Undecided.String(), reliability.Met.String())
	}
	return sentence + "."
}
