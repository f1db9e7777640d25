package report

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/member"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/unit"
)

// Member reports the assessment of a member, as "steelrel member" does.
type Member struct {
	Member member.Member
	// Assessment is what the Member's Assess returned.
	Assessment member.Assessment
	Target     Target
	Units      Units
	// Seconds and Interrupted are as in a [Solution].
	Seconds     float64
	Interrupted bool
}

// AssessMember calls [member.Member.Assess], and is timed and interrupted as [Solve] is.
func AssessMember(ctx context.Context, m member.Member, method member.Method) (Member, error) {
	start := time.Now()
	a, err := m.Assess(ctx, method)
	r := Member{Member: m, Assessment: a, Seconds: time.Since(start).Seconds()}
	if err == nil {
		return r, nil
	}
	if a.Samples == 0 || !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
		return Member{}, err
	}
	s := r.solution()
	s.interrupt()
	r.Assessment.Result, r.Interrupted = s.Result, true
	return r, err
}

// Text returns the report for people.
func (r Member) Text() string { return text(r.write) }

func (r Member) check() MemberCheck {
	return MemberCheck{Member: r.Member, Check: r.Assessment.Check, Units: r.Units}
}

func (r Member) solution() Solution {
	return Solution{Result: r.Assessment.Result, Seconds: r.Seconds, Interrupted: r.Interrupted}
}

func (r Member) verdict() reliability.Verdict { return r.Assessment.Verdict(r.Target.Pf()) }

func (r Member) deflectionVerdict() reliability.Verdict {
	return r.Assessment.Deflection.Verdict(dist.Phi(-member.DeflectionBeta))
}

func (r Member) write(w io.Writer) {
	a, check := &r.Assessment, r.check()
	check.writeGiven(w)
	check.writeSummary(w)
	if a.NoPf != "" {
		check.writeSteps(w)
	}
	check.writeOmitted(w)
	if a.NoPf == "" {
		r.writeCollapse(w)
		r.writeProbability(w)
	}
	fmt.Fprintln(w, "\nVerdict")
	table := r.verdictRows()
	table.write(w)
	r.solution().writeNotes(w)
}

func (r Member) writeProbability(w io.Writer) {
	a := &r.Assessment
	fmt.Fprintln(w)
	s := r.solution()
	s.Modes = nil
	s.writeEstimate(w)
	r.writeModes(w)
	inputs := make([]beam.Input, len(a.Variables))
	for i, v := range a.Variables {
		inputs[i] = v.Input
	}
	r.Units.writeVariables(w, inputs, a.Ranking, a.DesignPoints)
}

func (r Member) writeCollapse(w io.Writer) {
	fmt.Fprintln(w, "\nCollapse load")
	table := r.collapseRows()
	table.write(w)
}

func (r Member) collapseRows() (table columns) {
	a, c := &r.Assessment, &r.Assessment.Collapse
	resolved, _ := r.Member.Resolve() // The assessment has resolved it.
	var parts []string
	for i, factor := range c.Factors {
		if name := resolved.Actions[i].Name; factor == 1 {
			parts = append(parts, name)
		} else if factor != 0 {
			parts = append(parts, fmt.Sprintf("%.3g %s", factor, name))
		}
	}
	table.add("mean", fmt.Sprintf("%s × (%s): %s", figures(c.Mean), strings.Join(parts, " + "), r.Units.describeTotal(ltb.Beam{Length: c.Span.Length, Left: c.Span.Left, Right: c.Span.Right}.Plus(c.Mean, c.Span))))
	table.add("scatter", fmt.Sprintf("cov %.1f %%, before the model uncertainty", 100*c.COV))
	table.add("ends by", string(c.Typical.EndedBy))
	analyses := formatCount(a.Analyses)
	if a.SurfaceError > 0.2 {
		analyses += "; the response surface is rough: see the warnings"
	} else if a.SurfaceError > 0 {
		analyses += fmt.Sprintf("; the response surface may put pf out by about %.1f %%, which the interval includes", max(0.1, 100*a.SurfaceError))
	}
	table.add("analyses", analyses)
	return table
}

// describeTotal sums up the loads: by their intensity if they are all uniform, and else by their largest moment.
func (u Units) describeTotal(b ltb.Beam) string {
	var parts []string
	if b.Axial != 0 {
		parts = append(parts, u.describeLoad(beam.Load{Axial: b.Axial})...)
	}
	intensity := 0.0
	for _, l := range b.LineLoads {
		intensity += l.Intensity
	}
	partial := func(l ltb.LineLoad) bool { return l.Rise != 0 || l.From != 0 || l.To != 0 && l.To != b.Length }
	if diagram, _ := b.Diagram(); len(b.PointLoads) > 0 || b.EndMoments != [2]float64{} || slices.ContainsFunc(b.LineLoads, partial) {
		parts = append(parts, "a largest moment of "+u.show(diagram.MaxMoment(), unit.Moment))
	} else if intensity != 0 {
		parts = append(parts, u.show(intensity, unit.LineLoad))
	}
	return strings.Join(parts, " with ")
}

func (r Member) writeModes(w io.Writer) {
	if table := r.modeRows(); len(table.rows) > 2 {
		fmt.Fprintln(w, "\nEach mode alone")
		table.write(w)
	}
}

func (r Member) modeRows() (table columns) {
	a := &r.Assessment
	table.head(slices.Concat([]string{"mode"}, estimateHeadings, []string{"share"})...)
	for _, mode := range a.Modes {
		table.add(slices.Concat([]string{mode.Name}, estimateCells(mode.Result), []string{fmt.Sprintf("%5.1f %%", 100*a.Share(mode.Name))})...)
	}
	if a.Deflection.Samples > 0 {
		table.add(slices.Concat([]string{"deflection"}, estimateCells(a.Deflection), []string{"not in pf"})...)
	}
	return table
}

func (r Member) verdictRows() (table columns) {
	a := &r.Assessment
	table.add("design check", r.check().outcome())
	if a.NoPf != "" {
		table.add("reliability", "no pf: "+a.NoPf)
		return table
	}
	table.add("reliability", fmt.Sprintf("%v: %v, with β %s", r.Target, r.verdict(), betaOf(a.Result)))
	switch undoubted := (reliability.Result{Pf: a.Pf, Beta: a.Beta, Samples: a.Samples, CI95: a.CI95}); {
	case r.verdict() != undoubted.Verdict(r.Target.Pf()):
		table.add("", "pf alone would decide, but there is a reason to doubt it: see the warnings, and what is not checked")
	case r.verdict() == reliability.Undecided:
		table.add("", "the 95 % interval straddles the target; more --samples, or --exact, may decide")
	}
	if beta := a.BetaAtCodeLimit; !math.IsNaN(beta) {
		whose := ""
		replaced := len(r.Member.Statistics)+len(r.Member.Ratios) > 0 || slices.ContainsFunc(r.Member.Actions, func(a member.Action) bool { return a.Model != nil })
		if beta < r.Target.Index() {
			if whose = ", so the code itself falls short of the target here"; replaced {
				whose = ", so with these statistics the check does not reach the target"
			}
		}
		table.add("code limit", fmt.Sprintf("%s times the loads would just meet the checks of strength, with β %s%s", figures(a.CodeLimit), formatFixed(beta, 2), whose))
	}
	if a.Deflection.Samples > 0 {
		table.add("deflection", fmt.Sprintf("β ≥ %g: %v, with β %s", member.DeflectionBeta, r.deflectionVerdict(), betaOf(a.Deflection)))
	}
	return table
}

// betaOf shows β to two decimals, or its bound where every sample or none failed.
func betaOf(r reliability.Result) string {
	switch {
	case r.Samples > 0 && r.Pf == 0:
		return "> " + formatFixed(-dist.InversePhi(r.CI95[1]), 2)
	case r.Samples > 0 && r.Pf == 1:
		return "< " + formatFixed(-dist.InversePhi(r.CI95[0]), 2)
	}
	return formatFixed(r.Beta, 2)
}
