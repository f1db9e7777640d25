package report

import (
	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/sections"
)

// BeamCheckJSON holds the keys of a beam's design check. See [beam.Check].
type BeamCheckJSON struct {
	Section          string `json:"section"`
	Fy               Number `json:"fy"`
	Class            int    `json:"class"`
	Curve            string `json:"curve"`
	Mcr              Number `json:"mcr"`
	Slenderness      Number `json:"slenderness"`
	Chi              Number `json:"chi"`
	MbRd             Number `json:"mb_rd"`
	MEd              Number `json:"m_ed"`
	Utilisation      Number `json:"utilisation"`
	VEd              Number `json:"v_ed"`
	VplRd            Number `json:"vpl_rd"`
	VRd              Number `json:"v_rd"`
	ShearUtilisation Number `json:"shear_utilisation"`
	Interaction      Number `json:"interaction"`
	Passes           bool   `json:"passes"`
}

func newBeamCheckJSON(s sections.Section, c beam.Check) BeamCheckJSON {
	return BeamCheckJSON{
		Section: s.String(), Fy: Number(c.Steel.Fy), Class: c.Class, Curve: c.Method,
		Mcr: Number(c.Mcr), Slenderness: Number(c.Slenderness), Chi: Number(c.Chi), MbRd: Number(c.MbRd),
		MEd: Number(c.MEd), Utilisation: Number(c.Utilisation), VEd: Number(c.Shear.VEd), VplRd: Number(c.Shear.VplRd), VRd: Number(c.Shear.VRd),
		ShearUtilisation: Number(c.Shear.Utilisation), Interaction: Number(c.Shear.Interaction), Passes: c.Passes(),
	}
}

// BeamJSON holds the keys of "steelrel beam".
type BeamJSON struct {
	BeamCheckJSON
	Model      string `json:"resistance_model"`
	TargetBeta Number `json:"target_beta"`
	// Verdict is "met", "not met" or "undecided".
	Verdict string `json:"verdict"`
	SolutionJSON
}

// JSON returns the report for programs.
func (r Beam) JSON() BeamJSON {
	return BeamJSON{newBeamCheckJSON(r.Beam.Section, r.Assessment.Check), r.Assessment.ResistanceModel.String(), Number(r.Target.Index()),
		r.Assessment.Verdict(r.Target.Pf()).String(), r.solution().JSON()}
}
