package report

import (
	"fmt"
	"io"

	"github.com/steelrel/steelrel/frame"
	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/problem"
)

// FrameCriterion reports one criterion of a frame, as "steelrel frame --criterion" does.
type FrameCriterion struct {
	// Solution is that of the criterion's [frame.Assessment.Model], by any method.
	Solution  Solution
	Criterion frame.Criterion
	// Target is the [frame.Assessment.Target] of the criterion's mode. Zero leaves out the verdict.
	Target float64
	// Input is for HTML. A frame that is made in Go needs to set only its Assessment.
	Input problem.Frame
}

// Text returns the report for people.
func (r FrameCriterion) Text() string { return text(r.write) }

func (r FrameCriterion) write(w io.Writer) {
	writeTitle(w, r.Solution.Title)
	fmt.Fprintf(w, "Criterion: %s\n\n", words.OneLine(r.Criterion.String()))
	r.writeSolution(w)
}

func (r FrameCriterion) writeSolution(w io.Writer) {
	s := r.Solution
	s.writeEstimate(w)
	if r.Target > 0 {
		fmt.Fprintf(w, "\nThe target of pf = %s is %s.\n", formatPf(r.Target), s.Verdict(r.Target))
	}
	s.writeDesignPoint(w)
	s.writeNotes(w)
}

// FrameCriterionJSON holds the keys of "steelrel frame --criterion".
type FrameCriterionJSON struct {
	Title     string `json:"title,omitempty"`
	Criterion string `json:"criterion"`
	// Target is the greatest allowed pf. It and the Verdict are absent where there is no one target.
	Target  Number `json:"target,omitempty"`
	Verdict string `json:"verdict,omitempty"`
	SolutionJSON
}

// JSON returns the report for programs.
func (r FrameCriterion) JSON() FrameCriterionJSON {
	object := FrameCriterionJSON{Criterion: r.Criterion.String(), SolutionJSON: r.Solution.JSON()}
	object.Title, object.SolutionJSON.Title = r.Solution.Title, ""
	if r.Target > 0 {
		object.Target, object.Verdict = Number(r.Target), r.Solution.Verdict(r.Target).String()
	}
	return object
}
