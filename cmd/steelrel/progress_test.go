package main

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestProgressNeedsATerminal(t *testing.T) {
	var screen strings.Builder
	piped := newProgress(&screen)
	piped.update(1, 2)
	piped.close()
	assert.Empty(t, screen.String())

	shown := &progress{terminal: &screen, start: time.Now().Add(-time.Hour)}
	shown.update(1, 1000)
	shown.close()
	assert.Contains(t, screen.String(), "1/1000", "a long run must show life before its first per cent")
}
