package sections

import (
	"errors"
	"fmt"
)

// The errors that callers can tell apart with [errors.Is].
var (
	// ErrUnknownSection is a name of a section or a family that is not in the catalogue.
	ErrUnknownSection = errors.New("unknown section")
	// ErrUnknownGrade is a name that is not one of the [Grades].
	ErrUnknownGrade = errors.New("unknown steel grade")
	// ErrClass4 is a section that buckles locally before it yields, given to a rule for classes 1 to 3.
	ErrClass4 = errors.New("class 4 section")
)

var errNoSection = errors.New("no section is given")

// detailed is one of those errors in the words of the case at hand.
type detailed struct {
	kind error
	text string
}

func (e detailed) Error() string { return e.text }
func (e detailed) Unwrap() error { return e.kind }

func errorOf(kind error, format string, args ...any) error {
	return detailed{kind, fmt.Sprintf(format, args...)}
}
