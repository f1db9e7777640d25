package statusline

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestProgressNeedsATerminal(t *testing.T) {
	var screen strings.Builder
	piped := NewBar(&screen)
	piped.Update(1, 2)
	piped.Close()
	assert.Empty(t, screen.String())

	shown := &Bar{terminal: &screen, start: time.Now().Add(-time.Hour)}
	shown.Update(1, 1000)
	shown.Close()
	assert.Contains(t, screen.String(), "1/1000", "a long run must show life before its first per cent")
}
