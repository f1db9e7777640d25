// Package strictjson reads JSON of which nothing may be passed over, as a load under a mistyped key would be.
package strictjson

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"github.com/steelrel/steelrel/diag"
)

// Unmarshal is [json.Unmarshal], but refuses an unknown key and a repeated one, and skips a byte order mark.
// Its errors are of type [*diag.Error].
func Unmarshal[T any](data []byte, into *T) error {
	data = bytes.TrimPrefix(data, []byte("\ufeff"))
	err := unmarshal(data, into)
	var (
		typed     *diag.Error
		unfit     *json.UnmarshalTypeError
		malformed *json.SyntaxError
	)
	switch {
	case err == nil || errors.As(err, &typed):
		return err
	case errors.As(err, &malformed):
		return diag.Errorf(diag.ErrInvalid, "", "line %d is not JSON: %w", 1+bytes.Count(data[:min(malformed.Offset, int64(len(data)))], []byte("\n")), err)
	case errors.As(err, &unfit) && unfit.Field != "":
		key := unfit.Field[strings.LastIndex(unfit.Field, ".")+1:]
		return diag.Errorf(diag.ErrInvalid, key, "%s is a JSON %s, but must be of type %v", key, unfit.Value, unfit.Type)
	}
	return &diag.Error{Kind: diag.ErrInvalid, Err: err}
}

func unmarshal[T any](data []byte, into *T) error {
	// This refuses text after the value, and bounds the depth that checkKeys descends to.
	if err := json.Unmarshal(data, new(json.RawMessage)); err != nil {
		return err
	}
	if err := checkKeys(json.NewDecoder(bytes.NewReader(data))); err != nil {
		return err
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return decoder.Decode(into)
}

// checkKeys reads one value. Keys that differ only in case are repeats, since they fill the same field.
func checkKeys(decoder *json.Decoder) error {
	opening, err := decoder.Token()
	if _, nested := opening.(json.Delim); !nested {
		return err
	}
	seen := map[string]bool{}
	for decoder.More() {
		if opening == json.Delim('{') {
			token, err := decoder.Token()
			if err != nil {
				return err
			}
			key, _ := token.(string)
			if seen[strings.ToLower(key)] {
				return diag.Errorf(diag.ErrInvalid, key, "the key %.40q is given twice", key)
			}
			seen[strings.ToLower(key)] = true
		}
		if err := checkKeys(decoder); err != nil {
			return err
		}
	}
	_, err = decoder.Token()
	return err
}
