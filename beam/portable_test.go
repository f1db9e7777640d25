package beam

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/steelrel/steelrel/diag"
	"github.com/steelrel/steelrel/dist"
	"github.com/steelrel/steelrel/ltb"
)

func throughJSON[T any](t *testing.T, value T) (again T, err error) {
	t.Helper()
	data, err := json.Marshal(value)
	if err == nil {
		err = json.Unmarshal(data, &again)
	}
	return again, err
}

func TestPortableSurvivesJSON(t *testing.T) {
	b := girder(t)
	b.Permanent, b.Variable, b.Restraints = evenLoad(10e3, Top), pointLoad(1.5, 60e3), []Restraint{{ltb.ForkAt(2), Top}}
	b.Statistics = map[string]dist.Distribution{"Q": dist.NewGumbel(0.7, 0.2)}
	for _, b.Curve = range []ltb.Curve{
		nil, ltb.EC3General{Alpha: ltb.Given(0)}, ltb.EC3Rolled{Alpha: ltb.Given(0.34), Plateau: ltb.Given(0.2), Beta: 1, Kc: 0.94},
		ltb.ECCS{N: 2.125}, ltb.AISC360{Cb: 1.3}, ltb.AISC1986{ResidualStress: ltb.Given(1e8 / 3)}, ltb.Kala{Bow: ltb.Given(0.004)},
	} {
		again, err := throughJSON(t, Portable(b))
		require.NoError(t, err)
		assert.Equal(t, b, Beam(again))
	}
	f := Floor{Section: b.Section, Grade: b.Grade, Length: 6, Variable: 5e3, Statistics: b.Statistics}
	again, err := throughJSON(t, PortableFloor(f))
	require.NoError(t, err)
	assert.Equal(t, f, Floor(again))

	b.Curve = stoppingCurve{}
	_, err = json.Marshal(Portable(b))
	assert.ErrorIs(t, err, diag.ErrUnsupported)
	assert.ErrorContains(t, json.Unmarshal([]byte(`{"Imposed": {}}`), new(Portable)), "Imposed")
}

func TestABeamComesBackFromJSONWholeOrNotAtAll(t *testing.T) {
	b := headline(t)
	again, err := throughJSON(t, b)
	require.NoError(t, err)
	assert.Equal(t, b, again)

	b.Statistics = map[string]dist.Distribution{"Q": dist.NewGumbel(0.7, 0.2)}
	_, err = throughJSON(t, b)
	assert.Error(t, err)
}
