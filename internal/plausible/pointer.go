package plausible

import (
	"reflect"

	"github.com/steelrel/steelrel/diag"
)

// NotNilPointer refuses an interface value that holds a nil pointer. Such a value is not nil,
// so it gets no default, and its methods panic.
func NotNilPointer[Interface any](name string, x Interface) error {
	if value := reflect.ValueOf(x); value.Kind() == reflect.Pointer && value.IsNil() {
		return diag.Errorf(diag.ErrInvalid, name, "the %s is a nil %T", name, x)
	}
	return nil
}
