package words

import (
	"errors"

	"github.com/steelrel/steelrel/diag"
)

// InField makes an error, if there is one, that of the input with this key. It keeps the error's kind.
func InField(key string, err error) error {
	if err == nil {
		return nil
	}
	typed := &diag.Error{Kind: diag.ErrInvalid}
	errors.As(err, &typed)
	return &diag.Error{Kind: typed.Kind, Field: key, Err: &KeyError{key, err}}
}

// Field reads the text of a key that may be absent.
func Field[T any](key, text string, parse func(string) (T, error)) (value T, err error) {
	if text != "" {
		value, err = parse(text)
	}
	return value, InField(key, err)
}

// Optional reads a value for which nil, and not zero, stands for the default.
func Optional[T any](parse func(string) (T, error)) func(string) (*T, error) {
	return func(text string) (*T, error) {
		value, err := parse(text)
		return &value, err
	}
}
