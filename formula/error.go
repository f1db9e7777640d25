package formula

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// Error is a fault in a [Source].
type Error struct {
	// Definition names the definition or variable at fault. It is empty for the main formula.
	Definition string
	// Offset counts the characters before the fault in that formula's text.
	// It is −1 when the fault is not at one place.
	Offset  int
	Message string
}

func (e *Error) Error() string {
	if e.Offset < 0 {
		return e.Message
	}
	where := "the formula"
	if e.Definition != "" {
		where = "the definition of " + shorten(e.Definition)
	}
	return fmt.Sprintf("%s, character %d: %s", where, e.Offset+1, e.Message)
}

// unknownPrefix starts the message of every unknown name. The kind has no field of its own,
// so that an Error stays equal to one that a program builds from the three fields.
const unknownPrefix = "unknown "

// Unwrap returns the fault as a [*diag.Error], whose field is the definition or "formula".
// Its kind is [diag.ErrUnknown] for a name or a function, and otherwise [diag.ErrInvalid].
func (e *Error) Unwrap() error {
	kind := diag.ErrInvalid
	if strings.HasPrefix(e.Message, unknownPrefix) {
		kind = diag.ErrUnknown
	}
	return &diag.Error{Kind: kind, Field: cmp.Or(e.Definition, "formula"), Err: errors.New(e.Message)}
}

// shorten keeps users' text from swelling a message. textfile.Excerpt would link in the text encodings.
func shorten(text string) string {
	const longest = 40
	if runes := []rune(text); len(runes) > longest {
		return string(runes[:longest]) + "…"
	}
	return text
}
