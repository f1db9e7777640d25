package diag

import (
	"errors"
	"fmt"
)

// The kinds of error, for [errors.Is].
var (
	// ErrUnknown is a name that is not known, as of a section, a grade, a curve or a variable.
	ErrUnknown = errors.New("unknown name")
	// ErrInvalid is a value that cannot be meant, or text that cannot be read.
	ErrInvalid = errors.New("invalid value")
	// ErrUnsupported is sound input outside the range of a rule or a method, as a section of class 4 is.
	ErrUnsupported = errors.New("not supported")
	// ErrNotConverged is an analysis or a search that did not settle on an answer.
	ErrNotConverged = errors.New("not converged")
)

// Error is an error of a known kind.
type Error struct {
	// Kind is one of this package's sentinels.
	Kind error
	// Field names the input at fault in the words of the message, as "length" or "section".
	// It is empty where no one input is.
	Field string
	// Err has the message, and any cause.
	Err error
}

// Errorf returns an [*Error] whose message is formatted as by [fmt.Errorf].
func Errorf(kind error, field, format string, args ...any) error {
	return &Error{Kind: kind, Field: field, Err: fmt.Errorf(format, args...)}
}

// Error returns the message alone.
func (e *Error) Error() string { return fmt.Sprint(e.Err) }

// Is reports whether target is the error's Kind.
func (e *Error) Is(target error) bool { return target == e.Kind }

// Unwrap returns Err.
func (e *Error) Unwrap() error { return e.Err }
