package member

import (
	"fmt"
	"slices"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/sections"
)

// surfaceError is the share of the pf of collapse by which the surfaces may be out.
func (p *problem) surfaceError() float64 {
	var sum, total float64
	for _, at := range p.regions {
		if share := p.share(at, asGiven); at.surface != nil && share > 0 {
			sum, total = sum+share*p.growth(at)*at.surface.error, total+share
		}
	}
	return sum / max(total, 1)
}

// doubts lists the reasons to doubt the model of a problem.
func (m Member) doubts(p *problem) (found []diag.Diagnostic) {
	for _, action := range m.Actions {
		found = append(found, action.Doubts...)
	}
	if nearest(p.centres(asGiven)) > farthest {
		if len(p.centres(asGiven)) > 0 {
			found = append(found, diag.New("beyond-data", "pf", "Collapse needs values far beyond the data behind the statistics: so small a pf is not to be taken literally."))
		}
	} else if share := p.surfaceError(); share > allowedError {
		found = append(found, diag.New("surface-rough", "pf",
			"The response surface failed its check: it may put pf out by %.0f %%, which the interval includes. The exact method does without it.", 100*share))
	}
	return found
}

func (p *problem) assumptions() []string {
	notes := []string{
		"pf is for 50 years, and covers collapse and shear. Collapse is by a nonlinear analysis with residual stress and an imperfection in the buckling mode; " +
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
