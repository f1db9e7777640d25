package report

import (
	"github.com/steelrel/steelrel/frame"
)

// FrameAssessmentJSON holds the keys of "steelrel frame". Those of solve, and the Verdict, are for any failure
// anywhere. Criteria is keyed by [frame.Mode.Key]. See [frame.Result].
type FrameAssessmentJSON struct {
	SolutionJSON
	Verdict     string                   `json:"verdict"`
	Buckled     int64                    `json:"buckled"`
	Unconverged int64                    `json:"unconverged"`
	Impossible  int64                    `json:"impossible"`
	Criteria    map[string]CriterionJSON `json:"criteria"`
	Drifts      List[DriftJSON]          `json:"drifts"`
	Members     List[MemberPfJSON]       `json:"members"`
}

// CriterionJSON is a [frame.Estimate].
type CriterionJSON struct {
	EstimateJSON
	Failures int64  `json:"failures"`
	Target   Number `json:"target,omitempty"`
	Verdict  string `json:"verdict"`
}

// DriftJSON is the estimate of one drift limit.
type DriftJSON struct {
	Name string `json:"name"`
	CriterionJSON
}

// MemberPfJSON is a [frame.MemberResult].
type MemberPfJSON struct {
	Name       string       `json:"name"`
	Yield      *PfCurveJSON `json:"yield"`
	Deflection *PfCurveJSON `json:"deflection,omitempty"`
}

// PfCurveJSON is a [frame.Curve]: failure anywhere in a member, and at each station.
type PfCurveJSON struct {
	CriterionJSON
	Stations []StationPfJSON `json:"stations"`
}

// StationPfJSON is failure at a distance from a member's start.
type StationPfJSON struct {
	Position Number `json:"position"`
	CriterionJSON
}

func newCriterionJSON(e frame.Estimate) CriterionJSON {
	return CriterionJSON{newEstimateJSON(e.Result), e.Failures, Number(e.Target), e.Verdict.String()}
}

func newPfCurveJSON(curve *frame.Curve) *PfCurveJSON {
	if curve == nil {
		return nil
	}
	object := &PfCurveJSON{CriterionJSON: newCriterionJSON(curve.Anywhere)}
	for i, station := range curve.Stations {
		object.Stations = append(object.Stations, StationPfJSON{Number(curve.Positions[i]), newCriterionJSON(station)})
	}
	return object
}

// JSON returns the report for programs.
func (r FrameAssessment) JSON() FrameAssessmentJSON {
	object := FrameAssessmentJSON{
		SolutionJSON: r.solution().JSON(), Verdict: r.Result.AnyFailure.Verdict.String(),
		Buckled: r.Result.Buckled, Unconverged: r.Result.Unconverged, Impossible: r.Result.Impossible,
		Criteria: map[string]CriterionJSON{},
	}
	for _, e := range r.Result.Estimates() {
		object.Criteria[e.Criterion.Mode.Key()] = newCriterionJSON(e)
	}
	for _, e := range r.Result.Drifts {
		object.Drifts = append(object.Drifts, DriftJSON{e.Criterion.Of, newCriterionJSON(e)})
	}
	for _, m := range r.Result.Members {
		object.Members = append(object.Members, MemberPfJSON{m.Name, newPfCurveJSON(&m.Yield), newPfCurveJSON(m.Deflection)})
	}
	return object
}
