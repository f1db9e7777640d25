package beam

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/steelrel/steelrel/internal/words"
	"github.com/steelrel/steelrel/ltb"
	"github.com/steelrel/steelrel/unit"
)

// SpanInput is a [Span] in the words of a flag, a spreadsheet's cell or a JSON string.
type SpanInput struct {
	// Length has its unit, as in "6m" or "20ft".
	Length string `json:"length"`
	// Supports is read by [ltb.ParseSupports], or else Left and Right by [ltb.ParseEnd]. An end that is not given is a fork.
	Supports string `json:"supports,omitempty"`
	Left     string `json:"left,omitempty"`
	Right    string `json:"right,omitempty"`
	// Restraints are read by [Span.ParseRestraint].
	Restraints []string `json:"restraint,omitempty"`
}

// Span reads the input. The JSON key at fault is the Field of its error, and starts the message.
func (in SpanInput) Span() (s Span, err error) {
	if s.Length, err = unit.Length.Parse(in.Length); err != nil {
		return Span{}, words.InField("length", err)
	}
	if s.Length <= 0 {
		return Span{}, words.InField("length", fmt.Errorf("the length is %g m, but must be positive", s.Length))
	}
	var leftErr, rightErr error
	s.Left, leftErr = ltb.ParseEnd(cmp.Or(in.Left, "fork"))
	s.Right, rightErr = ltb.ParseEnd(cmp.Or(in.Right, "fork"))
	if err := cmp.Or(words.InField("left", leftErr), words.InField("right", rightErr)); err != nil {
		return Span{}, err
	}
	if in.Supports != "" {
		if in.Left != "" || in.Right != "" {
			return Span{}, words.InField("supports", errors.New("give them or the left and right ends, not both"))
		}
		ends, err := ltb.ParseSupports(in.Supports)
		if err != nil {
			return Span{}, words.InField("supports", err)
		}
		s.Left, s.Right = ends[0], ends[1]
	}
	for _, text := range in.Restraints {
		restraint, err := s.ParseRestraint(text)
		if err != nil {
			return Span{}, words.InField("restraint", err)
		}
		s.Restraints = append(s.Restraints, restraint)
	}
	return s, nil
}
