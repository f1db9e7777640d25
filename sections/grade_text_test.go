package sections

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
)

func TestGradesSurviveJSON(t *testing.T) {
	all := []Grade{{}, CustomGrade(Steel{Fy: 345e6}), CustomGrade(Steel{Name: "Q345, old", Fy: 1e9 / 3, E: 206e9})}
	for _, g := range grades {
		all = append(all, g, g.With(Steel{Fy: 300e6}), g.With(Steel{E: 205e9}), g.With(Steel{E: 205e9, G: 81e9}), g.With(Steel{Name: "stock"}))
		if simplified, err := g.Simplified(); err == nil {
			all = append(all, simplified, simplified.With(Steel{G: 80e9}))
		}
	}
	for _, g := range all {
		text, err := json.Marshal(g)
		require.NoError(t, err)
		var again Grade
		require.NoError(t, json.Unmarshal(text, &again))
		assert.Equal(t, g, again, "%s", text)
	}
}

func TestGradeText(t *testing.T) {
	for typed, want := range map[string]string{"s355 j2": "S355", "S355,table 3.1": "S355, Table 3.1", "A992, fy 55 ksi": "A992, fy 55ksi", "fy 345MPa": "fy 345MPa"} {
		g, err := ParseGrade(typed)
		require.NoError(t, err)
		text, err := g.MarshalText()
		require.NoError(t, err)
		assert.Equal(t, want, string(text))
	}
	for _, typed := range []string{"", "S355, S235", "S355, fy 0MPa", "fy 345", "A36, Table 3.1", "fy 300MPa, fy 400MPa"} {
		_, err := ParseGrade(typed)
		assert.Error(t, err, typed)
	}
}

func TestErrorsCanBeToldApart(t *testing.T) {
	_, err := ParseGrade("S356")
	assert.ErrorIs(t, err, diag.ErrUnknown)
	_, err = Section{H: 1.5, B: 0.3, Tw: 0.006, Tf: 0.02, Welded: true}.Modulus(355e6)
	assert.ErrorIs(t, err, diag.ErrUnsupported)
}
