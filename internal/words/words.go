// Package words reads the words that users type, and makes their text safe to print.
package words

import (
	"slices"
	"strings"
	"unicode"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/suggest"
)

// Key is a word without its case and the space around it.
func Key(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

// Choices are the words that an input takes, each with its value.
type Choices[T any] struct {
	field  string
	names  []string
	values []T
}

// NewChoices pairs the names, which spaces separate, with the values. Errors name the field.
func NewChoices[T any](field, names string, values ...T) Choices[T] {
	return Choices[T]{field, strings.Fields(names), values}
}

// Names lists the words in order.
func (c Choices[T]) Names() []string { return slices.Clone(c.names) }

func (c Choices[T]) String() string { return strings.Join(c.names, ", ") }

// Parse returns the value of a word.
func (c Choices[T]) Parse(text string) (T, error) {
	if i := slices.Index(c.names, Key(text)); i >= 0 {
		return c.values[i], nil
	}
	var none T
	return none, diag.Errorf(diag.ErrUnknown, c.field, "%q is not one of %v%s", text, c, suggest.Hint(text, c.names))
}

// Printable keeps users' text from steering the terminal.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}

// OneLine is Printable without line breaks.
func OneLine(text string) string { return strings.ReplaceAll(Printable(text), "\n", " ") }
