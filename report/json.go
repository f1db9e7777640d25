package report

import (
	"bytes"
	"encoding/json"
	"io"
	"math"
)

// WriteJSON writes what a report's JSON method returns, indented as the command prints it.
func WriteJSON[T any](w io.Writer, object T) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(object)
}

// Number is a float64 that is null in JSON when it is not finite. Null reads back as NaN.
type Number float64

// MarshalJSON implements [json.Marshaler].
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	if n == 0 {
		return []byte("0"), nil // never -0
	}
	return json.Marshal(float64(n))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (n *Number) UnmarshalJSON(data []byte) error {
	value := math.NaN() // Null leaves it so.
	err := json.Unmarshal(data, &value)
	*n = Number(value)
	return err
}

// Optional is a Number whose key is in the JSON only if it is Given. An absent key is not the same as null.
type Optional struct {
	Number
	Given bool
}

// UnmarshalJSON implements [json.Unmarshaler].
func (o *Optional) UnmarshalJSON(data []byte) error {
	o.Given = true
	return o.Number.UnmarshalJSON(data)
}

// List is a slice that is [] in JSON when it is empty, never null.
type List[T any] []T

// MarshalJSON implements [json.Marshaler].
func (l List[T]) MarshalJSON() ([]byte, error) {
	if len(l) == 0 {
		return []byte("[]"), nil
	}
	return json.Marshal([]T(l))
}

// ByName is a JSON object of numbers that keeps their order.
type ByName []NamedNumber

// NamedNumber is one key of a [ByName].
type NamedNumber struct {
	Name  string
	Value float64
}

// MarshalJSON implements [json.Marshaler].
func (b ByName) MarshalJSON() ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	text.WriteByte('{')
	for i, entry := range b {
		if i > 0 {
			text.WriteByte(',')
		}
		if err := encoder.Encode(entry.Name); err != nil {
			return nil, err
		}
		text.WriteByte(':')
		if err := encoder.Encode(Number(entry.Value)); err != nil {
			return nil, err
		}
	}
	text.WriteByte('}')
	return text.Bytes(), nil
}

// UnmarshalJSON implements [json.Unmarshaler].
func (b *ByName) UnmarshalJSON(data []byte) error {
	// A map checks the form, and the tokens then give the order.
	var values map[string]Number
	if err := json.Unmarshal(data, &values); err != nil {
		return err
	}
	*b = nil
	for decoder := json.NewDecoder(bytes.NewReader(data)); len(values) > 0; {
		token, err := decoder.Token()
		if err != nil {
			return err
		}
		name, isKey := token.(string)
		if value, unread := values[name]; isKey && unread {
			*b = append(*b, NamedNumber{name, float64(value)})
			delete(values, name)
		}
	}
	return nil
}
