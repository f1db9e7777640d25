package frame

import (
	"cmp"
	"context"
	"slices"

	"github.com/steelrel/steelrel/diag"
)

// Analysis sums up a frame's response to its loads as they are written.
type Analysis struct {
	Order Order
	// CriticalFactor is that of [Frame.CriticalFactor].
	CriticalFactor float64
	// Nodes and Members are in the order of the frame's. Supports repeats the nodes that have one.
	Nodes, Supports []NodeResponse
	Members         []MemberAnalysis

	// Warnings, Assumptions and Diagnostics are as in a [Result].
	Warnings, Assumptions []string
	Diagnostics           []diag.Diagnostic
}

// MemberAnalysis is the response of one member.
type MemberAnalysis struct {
	Name string
	// Stations is as [Solution.Along] gives it.
	Stations []Response
	Extremes Extremes
	// Utilisation is the greatest stress over Fy. It is not finite for a member without Fy or WelY.
	Utilisation float64
	// Slack marks a tension-only member that has gone slack.
	Slack bool
}

// Analyse leaves out the variables and the limits, and analyses the frame to the assessment's order.
// Its errors are those of [Frame.AnalyseContext].
func (a Assessment) Analyse(ctx context.Context) (Analysis, error) {
	solution, err := a.Frame.AnalyseContext(ctx, a.Order)
	if err != nil {
		return Analysis{}, err
	}
	r := Analysis{
		Order: a.Order, Nodes: solution.Nodes, Warnings: solution.Warnings, Diagnostics: solution.Diagnostics, Assumptions: a.analysisAssumptions(),
	}
	if r.CriticalFactor, _, err = solution.structure.criticalFactor(ctx); err != nil {
		return Analysis{}, err
	}
	for i, node := range a.Frame.Nodes {
		if node.Support != (Support{}) {
			r.Supports = append(r.Supports, r.Nodes[i])
		}
	}
	for i, m := range a.Frame.Members {
		member := MemberAnalysis{Name: m.Name, Extremes: solution.extremes(i)}
		member.Utilisation = member.Extremes.Stress.Stress / m.Fy
		if member.Stations, err = solution.Along(m.Name, a.Stations); err != nil || ctx.Err() != nil {
			return Analysis{}, cmp.Or(err, ctx.Err())
		}
		r.Members = append(r.Members, member)
	}
	for _, i := range solution.solver.Ties {
		r.Members[solution.solver.Elements[i].Member].Slack = solution.solver.Slack[i]
	}
	if len(a.Deflections)+len(a.Drifts) > 0 {
		diag.Add(&r.Warnings, &r.Diagnostics,
			diag.New("limits-unchecked", "limits", "the limits on deflection and drift are not checked: only an assessment does that"))
	}
	return r, nil
}

func (a Assessment) analysisAssumptions() []string {
	assumptions := []string{
		"the frame is elastic, and is held against buckling out of its plane",
		"all loads act together at their written values, with no partial factors, and " + a.Frame.weightAssumption(),
	}
	if slices.ContainsFunc(a.Frame.Members, func(m Member) bool { return m.E == 0 }) {
		assumptions = append(assumptions, "E is 210 GPa where it is not given")
	}
	if len(a.Variables) > 0 {
		assumptions = append(assumptions, "the file's variables are left out, with any imperfection or strength that only they give")
	}
	return assumptions
}
