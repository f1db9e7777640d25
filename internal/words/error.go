package words

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// KeyError is the fault of the input with a key. A command spells the key as a flag.
type KeyError struct {
	Key string
	Err error
}

func (e *KeyError) Error() string { return fmt.Sprintf("%s: %v", e.Key, e.Err) }

func (e *KeyError) Unwrap() error { return e.Err }

// EntryError is the fault of one entry in a list. Its message is Err's, and a reader of files adds the entry's line.
type EntryError struct {
	Index int
	Err   error
}

func (e *EntryError) Error() string { return e.Err.Error() }

func (e *EntryError) Unwrap() error { return e.Err }

// Beside reports whether err joins another fault to the target, as a failure to clean up after an interruption.
func Beside(err, target error) bool {
	var joined interface{ Unwrap() []error }
	if errors.As(err, &joined) {
		return slices.ContainsFunc(joined.Unwrap(), func(part error) bool { return Beside(part, target) })
	}
	return !errors.Is(err, target)
}

// Point names the values of the first count variables, as far as they fit in a line or two.
func Point(x []float64, count int, name func(j int) string) string {
	const shown = 12
	var values []string
	for j, value := range x[:min(len(x), count, shown)] {
		values = append(values, fmt.Sprintf("%s = %.6g", name(j), value))
	}
	if len(x) > shown {
		values = append(values, fmt.Sprintf("and %d more", len(x)-shown))
	}
	return strings.Join(values, ", ")
}
