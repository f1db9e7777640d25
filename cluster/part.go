package cluster

import (
	"cmp"
	"encoding/json"
	"iter"

	"github.com/steelrel/steelrel/diag"
)

// encodePart returns a part that holds any items, along with the error that may have cut it short.
func encodePart[T any](part T, items int64, cut error) (json.RawMessage, error) {
	if items == 0 {
		return nil, cut
	}
	data, err := json.Marshal(part)
	return data, cmp.Or(cut, err)
}

// addParts reads each part as a T, and adds them in order to the zero T.
func addParts[T any](parts iter.Seq[json.RawMessage], add func(total, part T) (T, error)) (total T, err error) {
	for data := range parts {
		var part T
		if err := json.Unmarshal(data, &part); err != nil {
			return total, diag.Errorf(diag.ErrInvalid, "result", "a shard's result is not one of this job: %w", err)
		}
		if total, err = add(total, part); err != nil {
			return total, err
		}
	}
	return total, nil
}
