package cluster

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/steelrel/steelrel/internal/numeric"
)

// Trait is one named part of a model's fingerprint. It holds numbers rather than their hash,
// so that a processor which rounds differently can still recognise them.
type Trait struct {
	// Name completes the sentence "the … is not the same", as "mean of R" does.
	Name string
	// Text must match exactly.
	Text string
	// Values must match within the relative Tolerance.
	Values    []float64
	Tolerance float64

	// slack is a further, absolute tolerance for each value.
	slack []float64
	// input marks values that a person may have typed, and that are then free of rounding.
	input bool
}

// storedTrait holds the values as one text, since JSON has no NaN or infinity.
type storedTrait struct {
	Name   string `json:"name"`
	Text   string `json:"text,omitempty"`
	Values string `json:"values,omitempty"`
}

// MarshalJSON writes the trait without its tolerance, which the job that is compared with it supplies.
func (t Trait) MarshalJSON() ([]byte, error) {
	return json.Marshal(storedTrait{Name: t.Name, Text: t.Text, Values: formatNumbers(t.Values)})
}

// UnmarshalJSON reads what MarshalJSON wrote.
func (t *Trait) UnmarshalJSON(data []byte) error {
	var stored storedTrait
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	values, err := parseNumbers(stored.Values)
	*t = Trait{Name: stored.Name, Text: stored.Text, Values: values}
	return err
}

func formatNumbers(values []float64) string {
	words := make([]string, len(values))
	for i, v := range values {
		words[i] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strings.Join(words, " ")
}

func parseNumbers(text string) ([]float64, error) {
	var values []float64
	for word := range strings.FieldsSeq(text) {
		v, err := strconv.ParseFloat(word, 64)
		if err != nil {
			return nil, fmt.Errorf("%s is not a number", quote(word))
		}
		values = append(values, v)
	}
	return values, nil
}

// firstDifference names where a live fingerprint departs from a recorded one, or returns "".
func firstDifference(recorded, live []Trait) string {
	names := make(map[string]bool, len(recorded))
	for _, t := range recorded {
		names[t.Name] = true
	}
	for i, t := range live {
		switch {
		case i >= len(recorded) || !names[asStored(t.Name)]:
			return fmt.Sprintf("there it has no %s", t.Name)
		case recorded[i].Name != asStored(t.Name):
			return fmt.Sprintf("here it has no %s", recorded[i].Name)
		}
		if difference := t.difference(recorded[i]); difference != "" {
			return difference
		}
	}
	if len(recorded) > len(live) {
		return fmt.Sprintf("here it has no %s", recorded[len(live)].Name)
	}
	return ""
}

// asStored returns text as it comes back from JSON, which replaces each byte that is not UTF-8.
func asStored(text string) string { return string([]rune(text)) }

func (t Trait) difference(recorded Trait) string {
	const quotable = 60
	differs := fmt.Sprintf("the %s is not the same", t.Name)
	if asStored(t.Text) != recorded.Text {
		if max(len(t.Text), len(recorded.Text)) > quotable {
			return differs
		}
		return thereAndHere(t.Name, quote(recorded.Text), quote(t.Text))
	}
	if len(t.Values) != len(recorded.Values) {
		return differs
	}
	for i, there := range recorded.Values {
		switch {
		case t.accepts(i, there):
		case len(t.Values) == 1 && t.Text == "":
			return thereAndHere(t.Name, there, t.Values[i])
		default:
			return fmt.Sprintf("%s (%v there, %v here)", differs, there, t.Values[i])
		}
	}
	return ""
}

// accepts reports whether value i and the recorded one differ by rounding at most.
func (t Trait) accepts(i int, recorded float64) bool {
	v := t.Values[i]
	if !numeric.Finite(v) || !numeric.Finite(recorded) {
		return v == recorded || math.IsNaN(v) && math.IsNaN(recorded)
	}
	if v == recorded || t.input && typed(v) && typed(recorded) {
		return v == recorded
	}
	return math.Abs(v-recorded) <= t.allowed(i)
}

// allowed is how far rounding may move value i.
func (t Trait) allowed(i int) float64 {
	allowed := t.Tolerance * math.Abs(t.Values[i])
	if i < len(t.slack) {
		allowed += t.slack[i]
	}
	return allowed
}

// typed reports whether 14 digits spell v. Two such numbers lie too far apart for rounding to explain.
func typed(v float64) bool {
	short, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 13, 64), 64)
	return err == nil && short == v
}
