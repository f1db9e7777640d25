package member

import (
	"fmt"
	"math"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
)

// doubts lists the reasons to doubt the model.
func (p *problem) doubts() (found []diag.Diagnostic) {
	for _, action := range p.actions {
		for _, d := range action.model.Diagnostics {
			if !slices.Contains(found, d) {
				found = append(found, d)
			}
		}
	}
	if nearest(p.centres(asGiven)) > farthest {
		if len(p.centres(asGiven)) > 0 {
			found = append(found, diag.New("beyond-data", "pf", "Collapse needs values far beyond the data behind the statistics: so small a pf of that mode is not to be taken literally."))
		}
	}
	if share := p.surfaceError(asGiven, nil); share > allowedError {
		found = append(found, diag.New("surface-rough", "pf",
			"The response surface failed its check: it may put pf out by a factor of %.3g, which the interval includes. The exact method does without it.", math.Exp(share)))
	}
	return found
}

// bowNote tells where the typical member's bow is not the one listed, which is for the length between rigid restraints.
func (p *problem) bowNote(typical float64) []string {
	ratio := typical / math.Abs(p.median[bow]*p.variables[p.own[bow]].Nominal)
	if !(math.Abs(ratio-1) > 0.05) || typical == 0 {
		return nil
	}
	return []string{fmt.Sprintf("The flange that buckles has a half-wave of %.2g times the length between rigid lateral restraints, and e0 is scaled by that.", ratio)}
}

// understated reports that the statistics of a load are known to flatter it, by an amount that is not known.
func (p *problem) understated() bool {
	return slices.ContainsFunc(p.actions, func(a actionVariables) bool { return a.model.Understated })
}

func (p *problem) assumptions() []string {
	notes := []string{
		"pf is for 50 years. Collapse is by a nonlinear analysis with residual stress and an imperfection in the buckling mode; " +
			"it leaves out local and distortional buckling, the bearing of loads on the web, and the connections.",
	}
	if p.class == 3 {
		notes = append(notes, "The section is class 3, so it also fails when it first yields.")
	}
	if _, hollow := p.Shape.(sections.Hollow); hollow {
		notes = append(notes, "A hollow section's nominal residual stress, a tenth of fy, is our choice.")
	}
	if len(p.leaders()) > 1 {
		notes = append(notes, "Each variable action leads in turn at its 50-year maximum. Another then takes its maximum over the longer of their renewal periods, or is absent if it relieves.")
	}
	var sources []string
	names := map[string]string{}
	for _, v := range p.variables {
		if !slices.Contains(sources, v.Source) {
			sources, names[v.Source] = append(sources, v.Source), v.Name
		} else {
			names[v.Source] += ", " + v.Name
		}
	}
	for _, source := range sources {
		notes = append(notes, fmt.Sprintf("Statistics of %s: %s.", names[source], source))
	}
	return notes
}
