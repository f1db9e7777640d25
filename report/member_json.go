package report

import (
	"github.com/steelrel/steelrel/member"
)

// MemberJSON holds the keys of "steelrel member". See [member.Assessment].
type MemberJSON struct {
	MemberCheckJSON
	TargetBeta Number `json:"target_beta"`
	// Verdict is "met", "not met" or "undecided".
	Verdict string `json:"verdict"`
	// NoPf says why there is no probability. The keys pf and beta are then null.
	NoPf            string `json:"no_pf,omitempty"`
	CodeLimit       Number `json:"code_limit"`
	BetaAtCodeLimit Number `json:"beta_at_code_limit"`
	Analyses        int64  `json:"analyses"`
	SurfaceError    Number `json:"surface_error"`
	// Shares has each mode's part of the sum of their pf.
	Shares     ByName             `json:"shares,omitempty"`
	Collapse   *CollapseLoadJSON  `json:"collapse,omitempty"`
	Deflection *DeflectionJSON    `json:"deflection,omitempty"`
	Variables  List[VariableJSON] `json:"variables"`
	SolutionJSON
}

// CollapseLoadJSON is a [member.Collapse]. Mean is a multiple of the actions, each times its entry in Factors.
type CollapseLoadJSON struct {
	Mean    Number       `json:"mean"`
	COV     Number       `json:"cov"`
	Factors List[Number] `json:"factors"`
	EndedBy string       `json:"ended_by"`
}

// DeflectionJSON is the probability that a member's deflection exceeds its limit.
type DeflectionJSON struct {
	EstimateJSON
	TargetBeta Number `json:"target_beta"`
	Verdict    string `json:"verdict"`
}

// VariableJSON is a [member.Variable], in SI units.
type VariableJSON struct {
	Name         string `json:"name"`
	Distribution string `json:"distribution"`
	Nominal      Number `json:"nominal"`
	Mean         Number `json:"mean"`
	SD           Number `json:"sd"`
	Source       string `json:"source"`
}

// JSON returns the report for programs.
func (r Member) JSON() MemberJSON {
	a := &r.Assessment
	object := MemberJSON{MemberCheckJSON: newMemberCheckJSON(a.Check.Result), TargetBeta: Number(r.Target.Index()), Verdict: r.verdict().String(), NoPf: a.NoPf,
		CodeLimit: Number(a.CodeLimit), BetaAtCodeLimit: Number(a.BetaAtCodeLimit), Analyses: a.Analyses, SurfaceError: Number(a.SurfaceError), SolutionJSON: r.solution().JSON()}
	if a.NoPf != "" {
		return object
	}
	for _, mode := range a.Modes {
		object.Shares = append(object.Shares, NamedNumber{mode.Name, a.Share(mode.Name)})
	}
	object.Collapse = &CollapseLoadJSON{Mean: Number(a.Collapse.Mean), COV: Number(a.Collapse.COV), EndedBy: string(a.Collapse.Typical.EndedBy)}
	for _, factor := range a.Collapse.Factors {
		object.Collapse.Factors = append(object.Collapse.Factors, Number(factor))
	}
	if a.Deflection.Samples > 0 {
		object.Deflection = &DeflectionJSON{newEstimateJSON(a.Deflection), member.DeflectionBeta, r.deflectionVerdict().String()}
	}
	for _, v := range a.Variables {
		object.Variables = append(object.Variables, VariableJSON{v.Name, familyName(v.Input), Number(v.Nominal), Number(v.Nominal * v.Ratio.Mean()), Number(v.Nominal * v.Ratio.SD()), v.Source})
	}
	return object
}
