package report

import (
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
)

// EstimateJSON holds the keys of any one probability.
type EstimateJSON struct {
	Pf Number `json:"pf"`
	// Beta is null where Pf is 0 or 1. CI95 then bounds it.
	Beta Number `json:"beta"`
	// COV and the 95 % interval of Pf are given only by a method that samples.
	COV  Optional `json:"cov,omitzero"`
	CI95 []Number `json:"ci95,omitempty"`
	// Doubt is a range in which Pf may lie instead, for a reason that a warning or a step gives.
	Doubt []Number `json:"doubt,omitempty"`
}

func newEstimateJSON(r reliability.Result) EstimateJSON {
	object := EstimateJSON{Pf: Number(r.Pf), Beta: Number(r.Beta)}
	if r.Samples > 0 {
		object.COV, object.CI95 = Optional{Number(r.COV), true}, []Number{Number(r.CI95[0]), Number(r.CI95[1])}
	}
	if r.Doubt != [2]float64{} {
		object.Doubt = []Number{Number(r.Doubt[0]), Number(r.Doubt[1])}
	}
	return object
}

// NotesJSON holds what a reader should know beside the numbers.
type NotesJSON struct {
	// Warnings are reasons to doubt the result. Diagnostics has each again, with its code and subject.
	Warnings    List[string]          `json:"warnings"`
	Diagnostics List[diag.Diagnostic] `json:"diagnostics"`
	// Assumptions are the choices that the user did not make.
	Assumptions List[string] `json:"assumptions"`
}

func newNotesJSON(warnings []string, diagnostics []diag.Diagnostic, assumptions []string) NotesJSON {
	return NotesJSON{warnings, diag.Of(warnings, diagnostics), assumptions}
}

// SolutionJSON holds the keys of "steelrel solve", which other reports share. See [reliability.Result].
type SolutionJSON struct {
	Title  string `json:"title,omitempty"`
	Method string `json:"method"`
	EstimateJSON
	Samples     int64  `json:"samples,omitempty"`
	Evaluations int64  `json:"evaluations"`
	Seconds     Number `json:"seconds"`
	Interrupted bool   `json:"interrupted"`

	// DesignPoint and Alpha repeat X and Alpha of the nearest of the DesignPoints.
	DesignPoint  ByName            `json:"design_point,omitempty"`
	Alpha        ByName            `json:"alpha,omitempty"`
	DesignPoints []DesignPointJSON `json:"design_points,omitempty"`
	Modes        []ModeJSON        `json:"modes,omitempty"`
	Steps        []StepJSON        `json:"steps,omitempty"`
	Sensitivity  []IndexJSON       `json:"sensitivity,omitempty"`

	NotesJSON
}

// DesignPointJSON is a [reliability.DesignPoint], with each column by the variables' names.
type DesignPointJSON struct {
	Beta        Number `json:"beta"`
	X           ByName `json:"x"`
	U           ByName `json:"u"`
	Alpha       ByName `json:"alpha"`
	BetaPerMean ByName `json:"beta_per_mean"`
	BetaPerSD   ByName `json:"beta_per_sd"`
	// Correlations has a row for each of the model's.
	Correlations []CorrelationJSON `json:"correlations,omitempty"`
}

// ModeJSON is one limit state of a system, taken alone.
type ModeJSON struct {
	Name string `json:"name"`
	EstimateJSON
}

// StepJSON is a [reliability.Step].
type StepJSON struct {
	Method      string `json:"method"`
	Pf          Number `json:"pf"`
	COV         Number `json:"cov"`
	Evaluations int64  `json:"evaluations"`
	Note        string `json:"note"`
}

// JSON returns the report for programs.
func (s Solution) JSON() SolutionJSON {
	object := SolutionJSON{
		Title: s.Title, Method: s.Method, EstimateJSON: newEstimateJSON(s.Result),
		Samples: s.Samples, Evaluations: s.Evaluations, Seconds: Number(s.Seconds), Interrupted: s.Interrupted,
		Sensitivity: newIndicesJSON(s.Sensitivity), NotesJSON: newNotesJSON(s.Warnings, s.Diagnostics, s.Assumptions),
	}
	for _, point := range s.DesignPoints {
		object.DesignPoints = append(object.DesignPoints, newDesignPointJSON(point))
	}
	if len(object.DesignPoints) > 0 {
		object.DesignPoint, object.Alpha = object.DesignPoints[0].X, object.DesignPoints[0].Alpha
	}
	for _, mode := range s.Modes {
		object.Modes = append(object.Modes, ModeJSON{mode.Name, newEstimateJSON(mode.Result)})
	}
	for _, step := range s.Steps {
		object.Steps = append(object.Steps, StepJSON{step.Method, Number(step.Pf), Number(step.COV), step.Evaluations, step.Note})
	}
	return object
}

func newDesignPointJSON(point reliability.DesignPoint) DesignPointJSON {
	object := DesignPointJSON{Beta: Number(point.Beta)}
	for _, v := range point.Variables {
		object.X = append(object.X, NamedNumber{v.Name, v.X})
		object.U = append(object.U, NamedNumber{v.Name, v.U})
		object.Alpha = append(object.Alpha, NamedNumber{v.Name, v.Alpha})
		object.BetaPerMean = append(object.BetaPerMean, NamedNumber{v.Name, v.BetaPerMean})
		object.BetaPerSD = append(object.BetaPerSD, NamedNumber{v.Name, v.BetaPerSD})
	}
	for _, c := range point.Correlations {
		object.Correlations = append(object.Correlations, CorrelationJSON{[2]string{c.A, c.B}, Number(c.Rho), c.Rank, Number(c.BetaPerRho)})
	}
	return object
}
