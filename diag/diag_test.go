package diag_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/steelrel/steelrel/diag"
)

func TestAddKeepsTheListsInStep(t *testing.T) {
	warnings, diagnostics := append(make([]string, 0, 8), "plain"), []diag.Diagnostic(nil)
	shared := warnings[:2]
	left, right := diag.New("slender", "left", "too slender"), diag.New("slender", "right", "too slender")
	diag.Add(&warnings, &diagnostics, left, right)
	assert.Equal(t, []string{"plain", "too slender", "too slender"}, warnings)
	assert.Equal(t, []diag.Diagnostic{{Code: "other", Message: "plain"}, left, right}, diagnostics)
	assert.Empty(t, shared[1])
	assert.Equal(t, diagnostics, diag.Of(warnings, diagnostics))
	assert.Equal(t, []diag.Diagnostic{left}, diag.Of(warnings[1:2], diagnostics))
}

func TestErrorKeepsItsCause(t *testing.T) {
	err := diag.Errorf(diag.ErrNotConverged, "", "the search stopped: %w", context.Canceled)
	assert.EqualError(t, err, "the search stopped: context canceled")
	assert.ErrorIs(t, err, context.Canceled)
	assert.ErrorIs(t, err, diag.ErrNotConverged)
	assert.NotErrorIs(t, err, diag.ErrInvalid)
}
