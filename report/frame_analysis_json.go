package report

import (
	"math"

	"github.com/steelrel/steelrel/frame"
)

// FrameAnalysisJSON holds the keys of "steelrel frame --analyse". See [frame.Analysis].
type FrameAnalysisJSON struct {
	Title string `json:"title,omitempty"`
	// Order is "first" or "second". CriticalFactor is null when nothing is in compression.
	Order          string                 `json:"order"`
	CriticalFactor Number                 `json:"critical_factor"`
	Reactions      List[ReactionJSON]     `json:"reactions"`
	Nodes          List[NodeJSON]         `json:"nodes"`
	Members        List[MemberForcesJSON] `json:"members"`
	NotesJSON
}

// ReactionJSON is what a support exerts on a frame.
type ReactionJSON struct {
	Node   string `json:"node"`
	X      Number `json:"x"`
	Y      Number `json:"y"`
	Moment Number `json:"moment"`
}

// NodeJSON is a node's displacement. Where only hinges meet, it is Hinged and its Rotation is null.
type NodeJSON struct {
	Name     string `json:"name"`
	X        Number `json:"x"`
	Y        Number `json:"y"`
	Rotation Number `json:"rotation"`
	Hinged   bool   `json:"hinged,omitempty"`
}

// MemberForcesJSON is a [frame.MemberAnalysis].
type MemberForcesJSON struct {
	Name          string         `json:"name"`
	Extreme       ForcesJSON     `json:"extreme"`
	Utilisation   Number         `json:"utilisation"`
	Slack         bool           `json:"slack,omitempty"`
	StartRotation Number         `json:"start_rotation"`
	EndRotation   Number         `json:"end_rotation"`
	Stations      []ResponseJSON `json:"stations"`
}

// ForcesJSON holds the effects in a member that have an extreme.
type ForcesJSON struct {
	N          Number `json:"N"`
	V          Number `json:"V"`
	M          Number `json:"M"`
	Stress     Number `json:"stress"`
	Deflection Number `json:"deflection"`
}

// ResponseJSON is a [frame.Response].
type ResponseJSON struct {
	Position Number `json:"position"`
	ForcesJSON
	X        Number `json:"x"`
	Y        Number `json:"y"`
	Rotation Number `json:"rotation"`
}

func newForcesJSON(r frame.Response) ForcesJSON {
	return ForcesJSON{Number(r.N), Number(r.V), Number(r.M), Number(r.Stress), Number(r.Deflection)}
}

// JSON returns the report for programs.
func (r FrameAnalysis) JSON() FrameAnalysisJSON {
	a := r.Analysis
	object := FrameAnalysisJSON{
		Title: r.Title, Order: r.order(), CriticalFactor: Number(a.CriticalFactor), NotesJSON: newNotesJSON(a.Warnings, a.Diagnostics, a.Assumptions),
	}
	for _, n := range a.Supports {
		object.Reactions = append(object.Reactions, ReactionJSON{n.Name, Number(n.ReactionX), Number(n.ReactionY), Number(n.ReactionMoment)})
	}
	for _, n := range a.Nodes {
		if n.Hinged {
			n.Rotation = math.NaN()
		}
		object.Nodes = append(object.Nodes, NodeJSON{n.Name, Number(n.X), Number(n.Y), Number(n.Rotation), n.Hinged})
	}
	for _, m := range a.Members {
		start, end := endsOf(m)
		member := MemberForcesJSON{
			Name: m.Name, Extreme: newForcesJSON(extremeOf(m)), Utilisation: Number(m.Utilisation), Slack: m.Slack,
			StartRotation: Number(start.Rotation), EndRotation: Number(end.Rotation),
		}
		for _, s := range m.Stations {
			member.Stations = append(member.Stations, ResponseJSON{Number(s.Position), newForcesJSON(s), Number(s.X), Number(s.Y), Number(s.Rotation)})
		}
		object.Members = append(object.Members, member)
	}
	return object
}
