package calibrate

import (
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/internal/numeric"
)

// tableVersion is the version of a table's JSON.
const tableVersion = 1

type storedTable struct {
	Version    int               `json:"version"`
	Parameters []storedParameter `json:"parameters"`
	Points     []storedPoint     `json:"points"`
}

type storedParameter struct {
	Name   string    `json:"name"`
	Values []float64 `json:"values"`
}

type storedPoint struct {
	Index       int               `json:"index"`
	Method      string            `json:"method,omitempty"`
	Pf          *storedFloat      `json:"pf"`
	Beta        *storedFloat      `json:"beta"`
	Evaluations int64             `json:"evaluations"`
	Samples     int64             `json:"samples"`
	COV         *storedFloat      `json:"cov"`
	CI95        [2]*storedFloat   `json:"ci95"`
	Warnings    []string          `json:"warnings,omitempty"`
	Assumptions []string          `json:"assumptions,omitempty"`
	Diagnostics []diag.Diagnostic `json:"diagnostics,omitempty"`
	Error       string            `json:"error,omitempty"`
}

// storedFloat is a JSON number, or "NaN", "+Inf" or "-Inf", which null could not tell apart.
type storedFloat float64

func (x storedFloat) MarshalJSON() ([]byte, error) {
	if !numeric.Finite(float64(x)) {
		return json.Marshal(fmt.Sprint(float64(x)))
	}
	return json.Marshal(float64(x))
}

func (x *storedFloat) UnmarshalJSON(data []byte) error {
	switch text := string(data); text {
	case `"NaN"`, `"+Inf"`, `"-Inf"`:
		value, err := strconv.ParseFloat(text[1:len(text)-1], 64)
		*x = storedFloat(value)
		return err
	}
	return json.Unmarshal(data, (*float64)(x))
}

// MarshalJSON writes the table with a format version. Numbers that are not finite are the strings "NaN", "+Inf" and "-Inf".
func (t Table) MarshalJSON() ([]byte, error) {
	if _, err := t.check(); err != nil {
		return nil, err
	}
	stored := storedTable{Version: tableVersion, Points: make([]storedPoint, len(t.Points))}
	for _, p := range t.Parameters {
		stored.Parameters = append(stored.Parameters, storedParameter(p))
	}
	store := func(x float64) *storedFloat { return (*storedFloat)(&x) }
	for i, p := range t.Points {
		stored.Points[i] = storedPoint{p.Index, p.Method, store(p.Pf), store(p.Beta), p.Evaluations, p.Samples,
			store(p.COV), [2]*storedFloat{store(p.CI95[0]), store(p.CI95[1])}, p.Warnings, p.Assumptions, p.Diagnostics, p.Error}
	}
	return json.Marshal(stored)
}

// UnmarshalJSON reads what MarshalJSON wrote. It refuses a newer format, and a point that lacks a number.
func (t *Table) UnmarshalJSON(data []byte) error {
	var head struct {
		Version int `json:"version"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return err
	}
	if head.Version != tableVersion {
		return diag.Errorf(diag.ErrUnsupported, "version", "the table has format version %d, but this release reads version %d", head.Version, tableVersion)
	}
	var stored storedTable
	if err := json.Unmarshal(data, &stored); err != nil {
		return err
	}
	read := Table{Points: make([]Point, len(stored.Points))}
	for _, p := range stored.Parameters {
		read.Parameters = append(read.Parameters, Parameter(p))
	}
	for i, p := range stored.Points {
		if p.Pf == nil || p.Beta == nil || p.COV == nil || p.CI95[0] == nil || p.CI95[1] == nil {
			return diag.Errorf(diag.ErrInvalid, "points", "point %d lacks one of pf, beta, cov and ci95", p.Index)
		}
		read.Points[i] = Point{p.Index, valuesAt(read.Parameters, p.Index), p.Method, float64(*p.Pf), float64(*p.Beta),
			p.Evaluations, p.Samples, float64(*p.COV), [2]float64{float64(*p.CI95[0]), float64(*p.CI95[1])},
			p.Warnings, p.Assumptions, p.Diagnostics, p.Error}
	}
	if _, err := read.check(); err != nil {
		return err
	}
	*t = read
	return nil
}
