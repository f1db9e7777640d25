package loads

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestCombineWarnsOfActionsThatCountForNothing(t *testing.T) {
	c, err := Factors{}.Combine(Expression610, 10, Action{Category: Office}, Action{Characteristic: 5, Psi: &Psi{}},
		Action{Characteristic: 5, Category: Roof, Psi: &Psi{}})
	require.NoError(t, err)
	require.Len(t, c.Diagnostics, 2)
	assert.Equal(t, []string{"load-zero", "psi-zero"}, []string{c.Diagnostics[0].Code, c.Diagnostics[1].Code})
}
