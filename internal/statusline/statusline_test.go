package statusline

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestALogGetsEachNoteOnceAndATerminalAll(t *testing.T) {
	for columns, want := range map[int]string{0: "held\n", 5: "\r\rlong\r    \rheld\n\r\rok\r  \r"} {
		var screen strings.Builder
		line := New(&screen)
		line.columns = columns
		line.Show("longer")
		line.Note("held")
		line.Note("held")
		line.Show("ok")
		line.Show("")
		require.Equal(t, want, screen.String())
	}
}
