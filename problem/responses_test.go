package problem

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func withResponses(list, limitState string) (Problem, error) {
	return Parse([]byte("responses = " + list + "\nlimit_state = '" + limitState + "'\n[variables]\nx = { dist = 'normal', mean = 0, sd = 1 }\n[define]\nd = 'x - 2*v'\n"))
}

func TestResponsesFollowTheVariables(t *testing.T) {
	p, err := withResponses("['w', 'v']", "d")
	require.NoError(t, err)
	assert.Equal(t, []string{"w", "v"}, p.Responses)
	assert.Equal(t, 1.0, p.Model.LimitState.Margin([]float64{7, 100, 3}))
	assert.Empty(t, p.Warnings)
	_, err = p.Model.Space()
	assert.Error(t, err, "no solver may take the model without its program")

	p, err = withResponses("['v']", "x")
	require.NoError(t, err)
	assert.Equal(t, "responses-unused", p.Model.Diagnostics[0].Code)
}

func TestBadResponsesNameTheirLine(t *testing.T) {
	for _, list := range []string{"'v'", "['v', 1]", "['v', 'v']", "['v', 'x']", "['v', 'd']", "['v', 'a b']", "['v', '']"} {
		_, err := withResponses(list, "v")
		assert.ErrorContains(t, err, "line 1: responses", list)
	}
}
