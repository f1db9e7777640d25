package suggest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDistance(t *testing.T) {
	assert.Equal(t, 3, Distance("kitten", "sitting"))
	assert.Equal(t, 1, Distance("gumbel", "gumble"))
	assert.Equal(t, 0, Distance("Normal", "normal"))
	assert.Equal(t, 2, Distance("", "ab"))
}

func TestHintOffersOnlyCloseNames(t *testing.T) {
	names := []string{"normal", "lognormal", "gumbel"}
	assert.Equal(t, `; did you mean "gumbel"?`, Hint("gumble", names))
	assert.Empty(t, Hint("triangular", names))
	assert.Empty(t, Hint("x", nil))
	assert.Equal(t, []string{"normal", "lognormal"}, Nearest("nornal", names, 2))
}
