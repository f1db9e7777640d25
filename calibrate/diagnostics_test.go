package calibrate

import (
	"encoding/json"
	"errors"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/beam"
	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/reliability"
	"github.com/steelrel/steelrel/sections"
)

func TestSweepKeepsErrorsAndWarnings(t *testing.T) {
	section, err := sections.Lookup("IPE 200")
	require.NoError(t, err)
	own := errors.New("the caller's own")
	table, err := Sweep{
		Parameters: []Parameter{{"length", []float64{12, -1, 0}}},
		Solver:     reliability.FORM{},
		Model: func(values []float64) (reliability.Model, error) {
			if values[0] == 0 {
				return reliability.Model{}, own
			}
			return beam.Beam{Section: section, Grade: sections.CustomGrade(sections.Steel{Fy: 235e6}), Length: values[0], Variable: beam.Load{Moment: 5e3}}.Model()
		},
	}.Run(t.Context())
	assert.ErrorIs(t, err, own)
	assert.ErrorIs(t, err, diag.ErrInvalid)
	assert.EqualError(t, err, table.Err().Error())

	stored, err := json.Marshal(table)
	require.NoError(t, err)
	var read Table
	require.NoError(t, json.Unmarshal(stored, &read))
	require.NotEmpty(t, read.Points[0].Diagnostics)
	assert.Equal(t, "self-weight-omitted", read.Points[0].Diagnostics[0].Code)
	assert.Equal(t, table.Points[0], read.Points[0])
}

func TestFitWarnsOfASituationWithNoWeight(t *testing.T) {
	model := func(factors []float64) (reliability.Model, error) {
		section, err := sections.Lookup("IPE 200")
		if err != nil {
			return reliability.Model{}, err
		}
		return beam.Beam{Section: section, Grade: sections.CustomGrade(sections.Steel{Fy: 235e6}), Length: 3, Variable: beam.Load{Moment: 35e3 / factors[0]}}.Model()
	}
	fitted, err := Fit{Factors: []Factor{{"γQ", 1.5}}, Solver: reliability.FORM{},
		Situations: []Situation{{Name: "office", Weight: 1, Model: model}, {Name: "roof", Model: model}}}.Run(t.Context())
	require.NoError(t, err)
	require.Len(t, fitted.Diagnostics, 1)
	assert.Equal(t, "weight-zero", fitted.Diagnostics[0].Code)
	assert.Contains(t, fitted.Diagnostics[0].Subject, "roof")
}
