package report

import (
	"fmt"
	"math"

	"github.com/steelrel/steelrel/collapse"
	"github.com/steelrel/steelrel/diag"
)

// CollapseJSON holds the keys of "steelrel collapse". See [collapse.Result].
type CollapseJSON struct {
	Section    string `json:"section"`
	Fy         Number `json:"fy"`
	LoadFactor Number `json:"load_factor"`
	EndedBy    string `json:"ended_by"`
	// CriticalFactor is null, and CriticalMode absent, where the straight member never buckles.
	CriticalFactor Number `json:"critical_factor"`
	CriticalMode   string `json:"critical_mode,omitempty"`
	Bow            Number `json:"bow"`
	ResidualStress Number `json:"residual_stress"`
	Seconds        Number `json:"seconds"`

	Path  List[PathPointJSON]  `json:"path"`
	Shape List[ShapePointJSON] `json:"shape"`
	Yield List[YieldJSON]      `json:"yield"`
	NotesJSON
}

// DisplacementJSON is a [collapse.Displacement].
type DisplacementJSON struct {
	Lateral  Number `json:"lateral"`
	Vertical Number `json:"vertical"`
	Twist    Number `json:"twist"`
}

func newDisplacementJSON(d collapse.Displacement) DisplacementJSON {
	return DisplacementJSON{Number(d.Lateral), Number(d.Vertical), Number(d.Twist)}
}

// PathPointJSON is a [collapse.Point].
type PathPointJSON struct {
	LoadFactor Number `json:"load_factor"`
	DisplacementJSON
}

// ShapePointJSON is a [collapse.Station].
type ShapePointJSON struct {
	Position Number `json:"position"`
	DisplacementJSON
}

// YieldJSON is a [collapse.Yield].
type YieldJSON struct {
	Position Number `json:"position"`
	Share    Number `json:"share"`
}

// JSON returns the report for programs.
func (r Collapse) JSON() CollapseJSON {
	result := r.Result
	object := CollapseJSON{
		Section: fmt.Sprint(r.Member.Section), Fy: Number(r.Member.Steel.Fy), LoadFactor: Number(result.LoadFactor), EndedBy: string(result.EndedBy),
		CriticalFactor: Number(result.CriticalFactor), Bow: Number(result.Bow), ResidualStress: Number(result.ResidualStress), Seconds: Number(r.Seconds),
		NotesJSON: newNotesJSON(diag.Messages(r.Diagnostics), r.Diagnostics, r.Assumptions),
	}
	if !math.IsInf(result.CriticalFactor, 1) {
		object.CriticalMode = result.CriticalMode.String()
	}
	for _, p := range result.Path {
		object.Path = append(object.Path, PathPointJSON{Number(p.LoadFactor), newDisplacementJSON(p.Displacement)})
	}
	for _, s := range result.Shape {
		object.Shape = append(object.Shape, ShapePointJSON{Number(s.Position), newDisplacementJSON(s.Displacement)})
	}
	for _, y := range result.Yield {
		object.Yield = append(object.Yield, YieldJSON{Number(y.Position), Number(y.Share)})
	}
	return object
}
