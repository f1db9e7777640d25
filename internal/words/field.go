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
	return diag.Errorf(typed.Kind, key, "%s: %w", key, err)
}
